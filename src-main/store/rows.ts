import type { Database } from 'better-sqlite3';
import type { Item } from '@shared/items';
import { Refusal } from '@shared/refusal';
import { statement } from './statements';

export type Columns = Record<string, string | number | null>;

export interface Write {
  item: Item;
  before: Columns;
  after: Columns;
}

const TABLES: Record<Item['kind'], string> = {
  dataset: 'datasets',
  series: 'series',
  group: 'groups',
  analysis: 'analyses',
};

/** Writes the rows of the items in the tree, and notes each write so that it can be undone and redone. */
export class Rows {
  private writes: Write[] = [];

  constructor(private readonly database: Database) {}

  read<Row = Columns>({ kind, id }: Item): Row {
    const row = statement<Row>(this.database, `SELECT * FROM ${TABLES[kind]} WHERE id = ?`).get(id);
    if (!row) throw new Refusal(`That ${kind} is no longer in the project. Choose another.`);
    return row;
  }

  // Column names come from this folder's code, never from a user; values are always bound.
  insert(kind: Item['kind'], columns: Columns): number {
    const names = Object.keys(columns);
    const sql = `INSERT INTO ${TABLES[kind]} (${names}) VALUES (${names.map((name) => `@${name}`)})`;
    const id = Number(statement(this.database, sql).run(columns).lastInsertRowid);
    this.noteAdded({ kind, id });
    return id;
  }

  /** Undo hides the row, and Redo shows it again. */
  noteAdded(item: Item): void {
    this.writes.push({ item, before: { deleted: 1 }, after: { deleted: 0 } });
  }

  update(item: Item, after: Columns): void {
    const row = this.read(item);
    const changed = Object.keys(after).filter((name) => after[name] !== row[name]);
    if (changed.length === 0) return;
    this.write(item, after);
    this.writes.push({ item, before: Object.fromEntries(Object.keys(after).map((name) => [name, row[name]])), after });
  }

  /** Hands over every write since the last call. */
  takeWrites(): Write[] {
    return this.writes.splice(0);
  }

  revert(writes: Write[]): void {
    for (const { item, before } of writes.toReversed()) this.write(item, before);
  }

  repeat(writes: Write[]): void {
    for (const { item, after } of writes) this.write(item, after);
  }

  private write({ kind, id }: Item, columns: Columns): void {
    const assignments = Object.keys(columns).map((name) => `${name} = @${name}`);
    statement(this.database, `UPDATE ${TABLES[kind]} SET ${assignments} WHERE id = @id`).run({ ...columns, id });
  }
}
