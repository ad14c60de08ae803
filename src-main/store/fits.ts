import type { Database } from 'better-sqlite3';
import { decode, encode } from '@shared/codec';
import { upgradeSeries } from '@shared/import/notes';
import type { Member } from '@shared/project';
import { Refusal } from '@shared/refusal';
import type { FitOutcome, FittedSeries } from '../engine/evaluation/result';
import type { Contents } from './contents';
import { withSavedSentences } from './format-1-notes';
import { statement } from './statements';

interface FitRow extends Member {
  series: string | null;
  result: string | null;
}

/** The fits of each analysis. Each is saved as it finishes, so a stopped analysis loses none. */
export class Fits {
  constructor(
    private readonly database: Database,
    private readonly contents: Contents,
  ) {}

  list(analysisId: number): Member[] {
    const sql = 'SELECT position, label, model, error FROM fits WHERE analysis_id = ? ORDER BY position';
    return statement<Member>(this.database, sql).all(analysisId);
  }

  get(analysisId: number, position: number): FittedSeries {
    const sql = 'SELECT * FROM fits WHERE analysis_id = ? AND position = ?';
    const row = statement<FitRow>(this.database, sql).get(analysisId, position);
    if (!row?.series || !row.result) throw new Refusal(row?.error ?? 'That model has not been fitted. Run it first.');
    return {
      series: upgradeSeries(this.contents.data(row.series)),
      fit: withSavedSentences(this.contents.data(row.result)),
    };
  }

  /** The fits at these positions, as a ranking takes them. */
  outcomes(analysisId: number, positions: number[]): FitOutcome[] {
    return this.list(analysisId)
      .filter(({ position }) => positions.includes(position))
      .map(({ position, label: model, error }) =>
        error === null ? { model, fit: this.get(analysisId, position).fit } : { model, error },
      );
  }

  /** The short form that was saved with a fit, which a batch reads in place of thousands of results. */
  summary<Summary>(analysisId: number, position: number): Summary {
    const sql = 'SELECT summary FROM fits WHERE analysis_id = ? AND position = ?';
    const text = statement<string>(this.database, sql).pluck().get(analysisId, position);
    return withSavedSentences(decode(text ?? 'null') as Summary);
  }

  save(analysisId: number, position: number, label: string, { series, fit }: FittedSeries, summary?: unknown): void {
    statement(this.database, 'INSERT OR REPLACE INTO fits VALUES (?, ?, ?, ?, ?, ?, ?, NULL)').run(
      analysisId,
      position,
      label,
      fit.model,
      this.contents.putData(series),
      this.contents.putData(fit),
      encode(summary),
    );
  }

  saveError(analysisId: number, position: number, label: string, error: string): void {
    statement(this.database, 'INSERT OR REPLACE INTO fits VALUES (?, ?, ?, NULL, NULL, NULL, NULL, ?)').run(
      analysisId,
      position,
      label,
      error,
    );
  }

  copy(fromAnalysis: number, toAnalysis: number): void {
    const sql = `INSERT INTO fits SELECT ?, position, label, model, series, result, summary, error
                 FROM fits WHERE analysis_id = ?`;
    statement(this.database, sql).run(toAnalysis, fromAnalysis);
  }
}
