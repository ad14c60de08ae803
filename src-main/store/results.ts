import type { Database } from 'better-sqlite3';
import type { SeriesChoice } from '@shared/import/choice';
import type { Remedy } from '@shared/notes';
import type { Member } from '@shared/project';
import { Refusal } from '@shared/refusal';
import type { Series } from '@shared/series';
import { REMEDIES } from './analyses';
import type { Contents } from './contents';
import { withChecksum, withoutChecksum } from './integrity';
import { CHOICE, SERIES } from './series';
import { statement } from './statements';
import { fromStored, toStored, type StoredType } from './stored-type';

export type Typed<Value = unknown> = [type: StoredType<Value>, value: Value];

/** The saved series behind a member of a group's analysis, as it was read then. */
export interface MemberOrigin {
  seriesId: number;
  choice: SeriesChoice;
}

export interface NewMember {
  model: string | null;
  /** As it was analysed. */
  series: Series;
  result: Typed;
  /** A short form, which a table of thousands of members reads in place of their results. */
  summary?: Typed;
  origin?: MemberOrigin;
}

interface MemberRow extends Member {
  series: string | null;
  result: string | null;
  summary: string | null;
  series_id: number | null;
  choice: string | null;
}

/**
 * What one analysis has produced: its members, each saved as it finishes so that a stopped analysis loses none, and
 * at most one value of any other type.
 */
export class Results {
  constructor(
    private readonly database: Database,
    private readonly contents: Contents,
    private readonly analysisId: number,
  ) {}

  get<Value>(type: StoredType<Value>): Value | null {
    const sql = 'SELECT content FROM results WHERE analysis_id = ? AND type = ?';
    const key = statement<string>(this.database, sql).pluck().get(this.analysisId, type.name);
    return key === undefined ? null : this.contents.data(type, key);
  }

  put<Value>(type: StoredType<Value>, value: Value): void {
    const sql = 'INSERT OR REPLACE INTO results VALUES (?, ?, ?)';
    statement(this.database, sql).run(this.analysisId, type.name, this.contents.putData(type, value));
  }

  members(): Member[] {
    const sql = `SELECT position, label, model, error, iif(error IS NULL, NULL, summary) AS summary
                 FROM members WHERE analysis_id = ? ORDER BY position`;
    return statement<Member & Pick<MemberRow, 'summary'>>(this.database, sql)
      .all(this.analysisId)
      .map(({ summary, ...member }) =>
        summary ? { ...member, remedies: fromStored(REMEDIES, withoutChecksum(summary)) } : member,
      );
  }

  member(position: number): Member & { origin?: MemberOrigin } {
    const { label, model, error, series_id: seriesId, choice } = this.row(position);
    const origin = seriesId === null || choice === null ? undefined : { seriesId, choice: fromStored(CHOICE, choice) };
    return { position, label, model, error, origin };
  }

  series(position: number): Series {
    return this.contents.data(SERIES, this.finished(position, 'series'));
  }

  result<Value>(type: StoredType<Value>, position: number): Value {
    return this.contents.data(type, this.finished(position, 'result'));
  }

  summary<Value>(type: StoredType<Value>, position: number): Value {
    return fromStored(type, withoutChecksum(this.finished(position, 'summary')));
  }

  /** The summary of a member that was refused is its remedies. */
  saveMember(position: number, label: string, member: NewMember | { error: string; remedies?: Remedy[] }): void {
    const made = 'error' in member ? undefined : member;
    const summary: Typed | undefined =
      'error' in member ? member.remedies && [REMEDIES, member.remedies] : member.summary;
    statement(this.database, 'INSERT OR REPLACE INTO members VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)').run(
      this.analysisId,
      position,
      label,
      made?.model ?? null,
      made ? this.contents.putData(SERIES, made.series) : null,
      made ? this.contents.putData(...made.result) : null,
      summary ? withChecksum(toStored(...summary)) : null,
      'error' in member ? member.error : null,
      made?.origin?.seriesId ?? null,
      made?.origin ? toStored(CHOICE, made.origin.choice) : null,
    );
  }

  copyTo(analysisId: number): void {
    const copies = [
      `INSERT INTO members SELECT ?, position, label, model, series, result, summary, error, series_id, choice
       FROM members WHERE analysis_id = ?`,
      'INSERT INTO results SELECT ?, type, content FROM results WHERE analysis_id = ?',
    ];
    for (const sql of copies) statement(this.database, sql).run(analysisId, this.analysisId);
  }

  private row(position: number): MemberRow {
    const sql = 'SELECT * FROM members WHERE analysis_id = ? AND position = ?';
    const row = statement<MemberRow>(this.database, sql).get(this.analysisId, position);
    if (!row) throw new Refusal('That model has not been fitted. Run it first.');
    return row;
  }

  private finished(position: number, part: 'series' | 'result' | 'summary'): string {
    const row = this.row(position);
    if (row.error !== null) throw new Refusal(row.error);
    return row[part] ?? '';
  }
}
