import type { Database } from 'better-sqlite3';
import type { AnalysisRequest } from '@shared/analyses';
import type { Scope } from '@shared/analyses/kind';
import type { SeriesChoice } from '@shared/import/choice';
import type { Item } from '@shared/items';
import type { Remedy } from '@shared/notes';
import type { AnalysisEntry, AnalysisState } from '@shared/project';
import { Refusal } from '@shared/refusal';
import { OUT_OF_DATE } from './inputs';
import type { Columns, Rows } from './rows';
import { CHOICE } from './series';
import { statement } from './statements';
import { fromStored, storedType, toStored } from './stored-type';

const REQUEST = storedType<AnalysisRequest>('request', 2);
/** Of the refusal that an analysis failed with. */
export const REMEDIES = storedType<Remedy[]>('remedies', 1);

interface AnalysisRow {
  id: number;
  name: string;
  note: string;
  dataset_id: number | null;
  series_id: number | null;
  group_id: number | null;
  request: string;
  choice: string;
  rolled: number;
  replaces: number | null;
  state: AnalysisState;
  error: string | null;
  created_at: string;
  product_version: string;
}

export interface AnalysisRecord extends Omit<AnalysisEntry, 'outOfDate'> {
  /** How its series, or the table of its group, was read when it began. */
  choice: SeriesChoice;
  productVersion: string;
  /** The out-of-date analysis that it will take the place of when it finishes, if that is still in the project. */
  replaces?: number;
}

export type NewAnalysis = Pick<
  AnalysisRecord,
  'name' | 'note' | 'datasetId' | 'request' | 'choice' | 'rolled' | 'replaces' | 'productVersion'
>;

function subjectOf({ series_id, group_id, dataset_id }: AnalysisRow): Item {
  if (series_id !== null) return { kind: 'series', id: series_id };
  return group_id === null ? { kind: 'dataset', id: dataset_id ?? 0 } : { kind: 'group', id: group_id };
}

function toEntry(row: AnalysisRow): Omit<AnalysisEntry, 'outOfDate'> {
  return {
    id: row.id,
    name: row.name,
    note: row.note,
    subject: subjectOf(row),
    datasetId: row.dataset_id,
    seriesId: row.series_id,
    request: fromStored(REQUEST, row.request),
    state: row.state,
    error: row.error,
    rolled: row.rolled === 1,
    createdAt: row.created_at,
  };
}

function requestColumns(request: AnalysisRequest): Columns {
  const { seriesId, groupId }: Scope = request;
  return { request: toStored(REQUEST, request), series_id: seriesId ?? null, group_id: groupId ?? null };
}

export class Analyses {
  constructor(
    private readonly database: Database,
    private readonly rows: Rows,
  ) {}

  list(): AnalysisEntry[] {
    const sql = `SELECT a.*, ${OUT_OF_DATE} AS out_of_date FROM live_analyses a ORDER BY a.id`;
    const rows = statement<AnalysisRow & { out_of_date: number }>(this.database, sql).all();
    return rows.map((row) => ({ ...toEntry(row), outOfDate: row.out_of_date === 1 }));
  }

  get(id: number): AnalysisRecord {
    const row = this.liveRow(id);
    if (!row) throw new Refusal('That analysis is no longer in the project. Choose another.');
    return {
      ...toEntry(row),
      choice: fromStored(CHOICE, row.choice),
      productVersion: row.product_version,
      replaces: this.liveRow(row.replaces)?.id,
    };
  }

  isOutOfDate(id: number): boolean {
    return statement(this.database, `SELECT ${OUT_OF_DATE} FROM analyses a WHERE a.id = ?`).pluck().get(id) === 1;
  }

  add({ name, note, datasetId, request, choice, rolled, replaces, productVersion }: NewAnalysis): number {
    return this.rows.insert('analysis', {
      name,
      note,
      dataset_id: datasetId,
      ...requestColumns(request),
      choice: toStored(CHOICE, choice),
      rolled: Number(rolled),
      replaces: replaces ?? null,
      state: 'running',
      created_at: new Date().toISOString(),
      product_version: productVersion,
    });
  }

  setRequest(id: number, request: AnalysisRequest): void {
    this.rows.update({ kind: 'analysis', id }, requestColumns(request));
  }

  setState(id: number, state: AnalysisState, error: string | null = null): void {
    this.rows.update({ kind: 'analysis', id }, { state, error });
  }

  /** Puts an updated analysis in the place of the one it came from. */
  supersede(oldId: number, newId: number): void {
    this.rows.update({ kind: 'analysis', id: oldId }, { deleted: 1 });
    this.rows.update({ kind: 'analysis', id: newId }, { replaces: null });
    this.rows.noteAdded({ kind: 'analysis', id: newId });
  }

  private liveRow(id: number | null): AnalysisRow | undefined {
    return statement<AnalysisRow>(this.database, 'SELECT * FROM live_analyses WHERE id = ?').get(id);
  }
}
