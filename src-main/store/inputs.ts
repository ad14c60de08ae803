import type { Database } from 'better-sqlite3';
import { statement } from './statements';

/** Something that an analysis reads: a series, a column beside a series, or the membership of a group. */
export type Input = { kind: 'series'; id: number; column?: string } | { kind: 'group'; id: number };

/** What the input `i` is now: NULL once it has been deleted. Format 1 knew a batch only by its whole dataset. */
const CURRENT = `
  CASE i.kind
    WHEN 'group' THEN (SELECT fingerprint FROM groups WHERE id = i.item_id AND NOT deleted)
    WHEN 'dataset' THEN (SELECT content FROM datasets WHERE id = i.item_id)
    ELSE (SELECT iif(i.column_name = '', fingerprint, i.latest) FROM live_series WHERE id = i.item_id)
  END`;

/** Whether an input of the analysis `a` has changed. */
export const OUT_OF_DATE = `EXISTS (SELECT 1 FROM inputs i WHERE i.analysis_id = a.id AND i.fingerprint IS NOT ${CURRENT})`;

/** All that the columns beside the series `i.item_id` depend on. */
const READING = `(SELECT d.content || s.choice FROM live_series s JOIN datasets d ON d.id = s.dataset_id WHERE s.id = i.item_id)`;

export interface UncheckedColumn {
  seriesId: number;
  column: string;
  reading: string;
}

/** The inputs of each analysis, with their fingerprints when it began. */
export class Inputs {
  constructor(private readonly database: Database) {}

  /** A column gets its fingerprint when it is first checked. */
  record(analysisId: number, inputs: Input[]): void {
    statement(this.database, 'DELETE FROM inputs WHERE analysis_id = ?').run(analysisId);
    const insert = 'INSERT OR IGNORE INTO inputs (analysis_id, kind, item_id, column_name) VALUES (?, ?, ?, ?)';
    for (const input of inputs) {
      statement(this.database, insert).run(analysisId, input.kind, input.id, ('column' in input && input.column) || '');
    }
    statement(this.database, `UPDATE inputs AS i SET fingerprint = ${CURRENT} WHERE analysis_id = ?`).run(analysisId);
  }

  /** Columns are not stored apart, so they are read again whenever their table or their series' choice has changed. */
  uncheckedColumns(): UncheckedColumn[] {
    const sql = `SELECT DISTINCT item_id AS seriesId, column_name AS column, ${READING} AS reading FROM inputs i
                 WHERE column_name <> '' AND reading IS NOT NULL AND checked IS NOT reading`;
    return statement<UncheckedColumn>(this.database, sql).all();
  }

  checkColumn({ seriesId, column, reading }: UncheckedColumn, latest: string): void {
    const sql = `UPDATE inputs SET latest = @latest, fingerprint = coalesce(fingerprint, @latest), checked = @reading
                 WHERE kind = 'series' AND item_id = @seriesId AND column_name = @column AND column_name <> ''`;
    statement(this.database, sql).run({ seriesId, column, reading, latest });
  }

  copy(fromAnalysis: number, toAnalysis: number): void {
    const sql = `INSERT INTO inputs SELECT ?, kind, item_id, column_name, fingerprint, latest, checked
                 FROM inputs WHERE analysis_id = ?`;
    statement(this.database, sql).run(toAnalysis, fromAnalysis);
  }
}
