import type { Database } from 'better-sqlite3';
import { decode, encode } from '@shared/codec';
import type { SeriesChoice } from '@shared/import/choice';
import { upgradeSeries } from '@shared/import/notes';
import type { SeriesEntry } from '@shared/project';
import { outlineOf, type Series, type SeriesOutline } from '@shared/series';
import type { Contents } from './contents';
import type { Columns, Rows } from './rows';
import { statement } from './statements';

interface SeriesRow {
  id: number;
  name: string;
  note: string;
  dataset_id: number;
  choice: string;
  outline: string;
  content: string;
}

function toEntry({ id, name, note, dataset_id, content, choice, outline }: SeriesRow): SeriesEntry {
  const decoded = { choice: decode(choice) as SeriesChoice, outline: decode(outline) as SeriesOutline };
  return { id, name, note, datasetId: dataset_id, revision: content, ...decoded };
}

/** How each series was chosen, and its values, so that a later importer cannot change a saved analysis. */
export class SeriesStore {
  constructor(
    private readonly database: Database,
    private readonly rows: Rows,
    private readonly contents: Contents,
  ) {}

  list(): SeriesEntry[] {
    const sql = `SELECT s.* FROM series s JOIN datasets d ON d.id = s.dataset_id
                 WHERE NOT s.deleted AND NOT d.deleted ORDER BY s.id`;
    return statement<SeriesRow>(this.database, sql).all().map(toEntry);
  }

  get(id: number): SeriesEntry {
    return toEntry(this.rows.read<SeriesRow>({ kind: 'series', id }));
  }

  /** Under the name that the user gave it. */
  values(id: number): Series {
    const { revision, name } = this.get(id);
    return { ...upgradeSeries(this.contents.data(revision)), name };
  }

  add(datasetId: number, name: string, choice: SeriesChoice, series: Series): number {
    return this.rows.insert('series', { name, dataset_id: datasetId, ...this.columns(choice, series) });
  }

  revise(id: number, choice: SeriesChoice, series: Series): void {
    this.rows.update({ kind: 'series', id }, this.columns(choice, series));
  }

  private columns(choice: SeriesChoice, series: Series): Columns {
    return { choice: encode(choice), outline: encode(outlineOf(series)), content: this.contents.putData(series) };
  }
}
