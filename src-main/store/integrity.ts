// SQLite notices a broken page but not a changed value, so every table has a checksum: the sum of its rows' own.
// Triggers keep it within the transaction of each write, so it holds after a crash too.

import { createHash } from 'node:crypto';
import Sqlite, { type Database } from 'better-sqlite3';
import type { Migration } from './migrations';

/** These are checked when they are read, so that one damaged result fails alone. */
const SELF_CHECKED = ['contents', 'members.summary'];
const SCHEMA = 'sqlite_schema';

function checksumOf(...values: unknown[]): number {
  return createHash('sha256').update(JSON.stringify(values)).digest().readUInt32LE();
}

function columnsByTable(database: Database): Map<string, string[]> {
  const sql = `SELECT t.name AS tableName, c.name AS columnName FROM sqlite_schema t, pragma_table_info(t.name) c
               WHERE t.type = 'table' AND t.name NOT LIKE 'sqlite%' AND t.name <> 'checksums' ORDER BY t.name, c.cid`;
  const columns = database
    .prepare<[], { tableName: string; columnName: string }>(sql)
    .all()
    .filter(
      ({ tableName, columnName }) =>
        ![tableName, `${tableName}.${columnName}`].some((name) => SELF_CHECKED.includes(name)),
    );
  const tables = Map.groupBy(columns, ({ tableName }) => tableName);
  return new Map([...tables].map(([name, own]) => [name, own.map(({ columnName }) => columnName)]));
}

const identifier = (name: string): string => `"${name.replaceAll('"', '""')}"`;
const rowChecksum = (row: string, columns: string[]): string =>
  `row_checksum(${columns.map((column) => `${row}.${identifier(column)}`)})`;

function schemaOf(database: Database): string {
  const statements = database.prepare<[], string>('SELECT sql FROM sqlite_schema WHERE sql NOT NULL ORDER BY name');
  return statements.pluck().all().join(';').replace(/--.*/g, '').replace(/\s+/g, ' ');
}

function computed(database: Database): Map<string, number> {
  database.function('row_checksum', { varargs: true, deterministic: true }, (...values) =>
    BigInt(checksumOf(...values)),
  );
  const sums = [...columnsByTable(database)].map(([table, columns]): [string, number] => {
    const sql = `SELECT coalesce(sum(${rowChecksum('t', columns)}), 0) FROM ${identifier(table)} t`;
    return [table, database.prepare<[], number>(sql).pluck().get() ?? 0];
  });
  return new Map([[SCHEMA, checksumOf(schemaOf(database))], ...sums]);
}

/** Format 1 has no checksums, but its tables are known. */
function hasTablesOf(database: Database, migrations: Migration[]): boolean {
  const model = new Sqlite(':memory:');
  try {
    for (const migration of migrations) migration(model);
    return schemaOf(model) === schemaOf(database);
  } finally {
    model.close();
  }
}

/** @param migrations those that the file has been through */
export function isSound(database: Database, migrations: Migration[]): boolean {
  if (database.pragma('integrity_check(1)', { simple: true }) !== 'ok') return false;
  if (!database.prepare("SELECT 1 FROM sqlite_schema WHERE name = 'checksums'").get()) {
    return hasTablesOf(database, migrations) && database.prepare('PRAGMA foreign_key_check').get() === undefined;
  }
  const stored = new Map(database.prepare<[], [string, number]>('SELECT name, total FROM checksums').raw().all());
  return [...computed(database)].every(([name, total]) => stored.get(name) === total);
}

/** Takes the tables as they are now, and follows every later write of this connection. */
export function keepChecksums(database: Database): void {
  database.exec('CREATE TABLE IF NOT EXISTS checksums (name TEXT PRIMARY KEY, total INTEGER NOT NULL) STRICT');
  const put = database.prepare('INSERT OR REPLACE INTO checksums VALUES (?, ?)');
  for (const [name, total] of computed(database)) put.run(name, total);
  // Without this, the row that INSERT OR REPLACE removes sets off no trigger.
  database.pragma('recursive_triggers = ON');
  for (const [table, columns] of columnsByTable(database)) {
    const [gained, lost] = [`+ ${rowChecksum('NEW', columns)}`, `- ${rowChecksum('OLD', columns)}`];
    for (const [event, change] of Object.entries({ INSERT: gained, DELETE: lost, UPDATE: gained + lost })) {
      database.exec(`
        CREATE TEMP TRIGGER ${identifier(`${table} ${event}`)} AFTER ${event} ON main.${identifier(table)}
        BEGIN UPDATE checksums SET total = total ${change} WHERE name = '${table.replaceAll("'", "''")}'; END`);
    }
  }
}

/** A short text with its checksum after it. */
export const withChecksum = (text: string): string => `${text}#${checksumOf(text)}`;

/** The text again; empty if it has changed. */
export function withoutChecksum(stored: string): string {
  const [, text = '', checksum] = /^(.*)#(\d+)$/s.exec(stored) ?? [];
  return Number(checksum) === checksumOf(text) ? text : '';
}
