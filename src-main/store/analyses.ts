import type { Database } from 'better-sqlite3';
import { decode, encode } from '@shared/codec';
import type { SeriesChoice } from '@shared/import/choice';
import type { AnalysisEntry, AnalysisRequest, AnalysisState } from '@shared/project';
import { Refusal } from '@shared/refusal';
import type { ComparisonPlan } from '../analyses/comparison/engine/plan';
import type { Ranking } from '../analyses/comparison/engine/rank';
import { withSavedSentences } from './format-1-notes';
import type { Rows } from './rows';
import { statement } from './statements';

interface AnalysisRow {
  id: number;
  name: string;
  note: string;
  dataset_id: number;
  series_id: number | null;
  request: string;
  choice: string;
  source: string;
  rolled: number;
  replaces: number | null;
  state: AnalysisState;
  error: string | null;
  plan: string | null;
  ranking: string | null;
  created_at: string;
  product_version: string;
  out_of_date: number;
}

/** A ranking, and the positions of the fits that had finished when it was made. */
export interface StoredRanking {
  positions: number[];
  ranking: Ranking;
}

export interface AnalysisRecord extends AnalysisEntry {
  choice: SeriesChoice;
  productVersion: string;
  rolled: boolean;
  /** The out-of-date analysis that it will take the place of when it finishes, if that is still in the project. */
  replaces?: number;
  /** Comparisons only. */
  plan: ComparisonPlan | null;
  ranking: StoredRanking | null;
}

export interface NewAnalysis {
  name: string;
  note: string;
  datasetId: number;
  request: AnalysisRequest;
  choice: SeriesChoice;
  source: string;
  rolled: boolean;
  replaces?: number;
  productVersion: string;
}

const SELECT_LIVE = `
  SELECT a.id, a.name, a.note, a.dataset_id, a.series_id, a.request, a.state, a.error, a.created_at,
         a.source <> coalesce(s.content, d.content) AS out_of_date
  FROM analyses a JOIN datasets d ON d.id = a.dataset_id LEFT JOIN series s ON s.id = a.series_id
  WHERE NOT a.deleted AND NOT d.deleted AND NOT coalesce(s.deleted, 0)`;

function toEntry(row: AnalysisRow): AnalysisEntry {
  const stored = decode(row.request) as AnalysisRequest;
  // A duplicate keeps the request of its original, so its place in the tree comes from the row.
  const place = stored.kind === 'batch' ? { datasetId: row.dataset_id } : { seriesId: row.series_id };
  return {
    id: row.id,
    name: row.name,
    note: row.note,
    datasetId: row.dataset_id,
    seriesId: row.series_id,
    request: { ...stored, ...place } as AnalysisRequest,
    state: row.state,
    error: row.error,
    outOfDate: row.out_of_date === 1,
    createdAt: row.created_at,
  };
}

export class Analyses {
  constructor(
    private readonly database: Database,
    private readonly rows: Rows,
  ) {}

  list(): AnalysisEntry[] {
    return statement<AnalysisRow>(this.database, `${SELECT_LIVE} ORDER BY a.id`).all().map(toEntry);
  }

  get(id: number): AnalysisRecord {
    const live = this.liveRow(id);
    if (!live) throw new Refusal('That analysis is no longer in the project. Choose another.');
    const row = this.rows.read<AnalysisRow>({ kind: 'analysis', id });
    return {
      ...toEntry(live),
      choice: decode(row.choice) as SeriesChoice,
      productVersion: row.product_version,
      rolled: row.rolled === 1,
      replaces: this.liveRow(row.replaces)?.id,
      plan: withSavedSentences(decode(row.plan ?? 'null') as ComparisonPlan | null),
      ranking: decode(row.ranking ?? 'null') as StoredRanking | null,
    };
  }

  add({ name, note, datasetId, request, choice, source, rolled, replaces, productVersion }: NewAnalysis): number {
    return this.rows.insert('analysis', {
      name,
      note,
      dataset_id: datasetId,
      series_id: request.kind === 'batch' ? null : request.seriesId,
      request: encode(request),
      choice: encode(choice),
      source,
      rolled: Number(rolled),
      replaces: replaces ?? null,
      state: 'running',
      created_at: new Date().toISOString(),
      product_version: productVersion,
    });
  }

  setState(id: number, state: AnalysisState, error: string | null = null): void {
    this.rows.update({ kind: 'analysis', id }, { state, error });
  }

  /** Puts an updated analysis in the place of the one it came from. */
  supersede(oldId: number, newId: number): void {
    this.rows.update({ kind: 'analysis', id: oldId }, { deleted: 1 });
    this.rows.update({ kind: 'analysis', id: newId }, { replaces: null });
    this.rows.deleteOnRevert({ kind: 'analysis', id: newId });
  }

  setPlan(id: number, plan: ComparisonPlan): void {
    this.rows.update({ kind: 'analysis', id }, { plan: encode(plan) });
  }

  setRanking(id: number, ranking: StoredRanking): void {
    this.rows.update({ kind: 'analysis', id }, { ranking: encode(ranking) });
  }

  private liveRow(id: number | null): AnalysisRow | undefined {
    return statement<AnalysisRow>(this.database, `${SELECT_LIVE} AND a.id = ?`).get(id);
  }
}
