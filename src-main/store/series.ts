import type { Database } from 'better-sqlite3';
import type { SeriesChoice } from '@shared/import/choice';
import { upgradeSeries } from '@shared/import/notes';
import type { SeriesEntry } from '@shared/project';
import { orRefusal, Refusal } from '@shared/refusal';
import { outlineOf, type Series, type SeriesOutline } from '@shared/series';
import type { ForecastView } from '@shared/settings';
import type { Contents } from './contents';
import { fingerprint } from './fingerprint';
import type { Columns, Rows } from './rows';
import { statement } from './statements';
import { fromStored, storedType, toStored } from './stored-type';

export const SERIES = storedType<Series>('series', 2, upgradeSeries);
export const CHOICE = storedType<SeriesChoice>('choice', 2);
const OUTLINE = storedType<SeriesOutline>('outline', 1);
const FORECAST_VIEW = storedType<ForecastView>('forecast-view', 1);

interface SeriesRow {
  id: number;
  name: string;
  note: string;
  dataset_id: number;
  choice: string;
  outline: string;
  content: string;
  forecast_view: string | null;
  used_alone: number;
}

const SELECT = `
  SELECT s.*, s.imported OR EXISTS (SELECT 1 FROM analyses WHERE series_id = s.id AND NOT deleted) AS used_alone`;

function toEntry(row: SeriesRow): SeriesEntry {
  const choice = fromStored(CHOICE, row.choice);
  return {
    id: row.id,
    name: row.name,
    note: row.note,
    datasetId: row.dataset_id,
    revision: row.content,
    choice,
    outline: fromStored(OUTLINE, row.outline),
    inGroupOnly: !row.used_alone && !row.note && !choice.corrections?.length,
    forecastView: row.forecast_view ? fromStored(FORECAST_VIEW, row.forecast_view) : {},
  };
}

/** How each series was chosen, and its values, so that a later importer cannot change a saved analysis. */
export class SeriesStore {
  constructor(
    private readonly database: Database,
    private readonly rows: Rows,
    private readonly contents: Contents,
  ) {}

  list(): SeriesEntry[] {
    return statement<SeriesRow>(this.database, `${SELECT} FROM live_series s ORDER BY s.id`).all().map(toEntry);
  }

  get(id: number): SeriesEntry {
    const row = statement<SeriesRow>(this.database, `${SELECT} FROM series s WHERE s.id = ?`).get(id);
    return toEntry(row ?? this.rows.read({ kind: 'series', id }));
  }

  /** Under the name that the user gave it. An entry gives the values that it had when it was listed. */
  values(series: number | SeriesEntry): Series {
    const { revision, name } = typeof series === 'number' ? this.get(series) : series;
    const values = orRefusal(() => this.contents.data(SERIES, revision));
    if (!(values instanceof Refusal)) return { ...values, name };
    throw new Refusal(
      `The saved values of "${name}" are damaged. Open a backup, or add the series again from its dataset.`,
    );
  }

  add(datasetId: number, name: string, choice: SeriesChoice, series: Series, imported: boolean = true): number {
    const origin = { name, dataset_id: datasetId, imported: Number(imported) };
    return this.rows.insert('series', { ...origin, ...this.columns(choice, series) });
  }

  wasMadeForGroup(id: number): boolean {
    return this.rows.read({ kind: 'series', id }).imported === 0;
  }

  /** A series that was made for a group gets a place of its own in the tree. */
  markImported(id: number): void {
    this.rows.update({ kind: 'series', id }, { imported: 1 });
  }

  setForecastView(id: number, view: ForecastView): void {
    this.rows.update({ kind: 'series', id }, { forecast_view: toStored(FORECAST_VIEW, view) });
  }

  revise(id: number, choice: SeriesChoice, series: Series): void {
    this.rows.update({ kind: 'series', id }, this.columns(choice, series));
  }

  private columns(choice: SeriesChoice, series: Series): Columns {
    return {
      choice: toStored(CHOICE, choice),
      outline: toStored(OUTLINE, outlineOf(series)),
      content: this.contents.putData(SERIES, series),
      fingerprint: fingerprint(series.times, series.values),
    };
  }
}
