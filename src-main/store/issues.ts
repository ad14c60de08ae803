import type { Database } from 'better-sqlite3';
import type { IssueEntry } from '@shared/bulletin';
import { Refusal } from '@shared/refusal';
import type { Contents } from './contents';
import type { Typed } from './results';
import { statement } from './statements';
import type { StoredType } from './stored-type';

export interface NewIssue extends Pick<IssueEntry, 'groupId' | 'period' | 'origin'> {
  /** The same for the same forecasts and words. */
  digest: string;
  issued: Typed;
  data: Typed;
}

const SELECT = `SELECT id, group_id AS groupId, period, origin, issued_at AS issuedAt, withdrawn_at AS withdrawnAt, reason FROM issues`;

/** Published forecasts. They refer to no analysis, and Undo does not reach them. */
export class Issues {
  constructor(
    private readonly database: Database,
    private readonly contents: Contents,
  ) {}

  list(): IssueEntry[] {
    return statement<IssueEntry>(this.database, `${SELECT} ORDER BY id`).all();
  }

  get(id: number): IssueEntry {
    const entry = statement<IssueEntry>(this.database, `${SELECT} WHERE id = ?`).get(id);
    if (!entry) throw new Refusal(`There is no issue ${id}. The record lists them.`);
    return entry;
  }

  /** The group's latest standing issue, if it is of just these forecasts. */
  standing(groupId: number, digest: string): IssueEntry | undefined {
    const latest = 'SELECT max(id) FROM issues WHERE group_id = ? AND withdrawn_at IS NULL';
    return statement<IssueEntry>(this.database, `${SELECT} WHERE digest = ? AND id = (${latest})`).get(digest, groupId);
  }

  read<Value>(type: StoredType<Value>, id: number): Value {
    return this.contents.data(type, this.keysOf(id).content);
  }

  readData<Value>(type: StoredType<Value>, id: number): Value {
    return this.contents.data(type, this.keysOf(id).data);
  }

  add({ groupId, period, origin, digest, issued, data }: NewIssue): number {
    const sql =
      'INSERT INTO issues (group_id, period, origin, digest, issued_at, content, data) VALUES (?, ?, ?, ?, ?, ?, ?)';
    const keys = [issued, data].map((value) => this.contents.putData(...value));
    const issuedAt = new Date().toISOString();
    return Number(
      statement(this.database, sql).run(groupId, period, origin, digest, issuedAt, ...keys).lastInsertRowid,
    );
  }

  withdraw(id: number, reason: string): void {
    if (this.get(id).withdrawnAt) throw new Refusal(`Issue ${id} has been withdrawn already.`);
    const sql = 'UPDATE issues SET withdrawn_at = ?, reason = ? WHERE id = ?';
    statement(this.database, sql).run(new Date().toISOString(), reason, id);
  }

  private keysOf(id: number): { content: string; data: string } {
    const sql = 'SELECT content, data FROM issues WHERE id = ?';
    return statement<{ content: string; data: string }>(this.database, sql).get(id) ?? { content: '', data: '' };
  }
}
