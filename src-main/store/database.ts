import { existsSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { Refusal } from '@shared/refusal';
import { isSound, keepChecksums } from './integrity';
import { MIGRATIONS, type Migration } from './migrations';

/** "AGRV" in the file's header tells a project from any other SQLite file. */
const APPLICATION_ID = 0x41475256;
/** Results are written once and seldom read twice, so a larger cache would only grow with a batch. */
const PAGE_CACHE_KB = 2000;

/** `create` also opens a project that exists. `read` never writes to the file. */
export type OpenMode = 'create' | 'write' | 'read';

/** The refusal of a file that cannot be read as a project, for which there may be a backup. */
export class UnreadableProject extends Refusal {}

const notAProject = (name: string): Refusal =>
  new UnreadableProject(
    `"${name}" is not an Agrivol project. Choose a file that Agrivol saved, or open it as a spreadsheet.`,
  );

const damaged = (name: string): Refusal =>
  new UnreadableProject(`"${name}" is damaged. Open a backup, or copy the file again from its source.`);

/** SQLite's library is loaded when the first project is opened. The system says why it cannot be only in words. */
function cannotLoad(cause: string): Refusal {
  const remedy =
    process.platform === 'linux'
      ? 'It needs glibc 2.34 or later, as in Ubuntu 22.04, Debian 12 and RHEL 9. On an older system, upgrade it or use another computer; otherwise install Agrivol again.'
      : 'Install Agrivol again, and check that no antivirus program has removed one of its files.';
  return new Refusal(
    `The library that saves projects cannot be loaded on this computer. ${remedy} The system said: ${cause}`,
  );
}

/** The refusal that an error of SQLite stands for, or the error itself. */
export function explainStoreError(error: unknown, path: string): unknown {
  if ((error as NodeJS.ErrnoException | null)?.code === 'ERR_DLOPEN_FAILED')
    return cannotLoad((error as Error).message);
  if (!(error instanceof Sqlite.SqliteError)) return error;
  const name = basename(path) || 'the temporary project';
  const is = (...codes: string[]): boolean => codes.some((code) => error.code.startsWith(`SQLITE_${code}`));
  if (is('NOTADB')) return notAProject(name);
  if (is('BUSY')) return new Refusal(`"${name}" is open in another Agrivol window or command. Close it there first.`);
  if (is('CORRUPT')) return damaged(name);
  if (is('FULL', 'IOERR')) {
    return new Refusal(
      `The disk that holds "${name}" is full or cannot be reached, so the last change was not saved. ` +
        'Earlier work is safe. Free some space or reconnect the disk, and try again.',
    );
  }
  if (is('READONLY', 'CANTOPEN', 'PERM')) {
    return new Refusal(`"${name}" or its folder is read-only. Use a folder that you can write to, such as Documents.`);
  }
  return error;
}

export function formatVersionOf(database: Database): number {
  return database.pragma('user_version', { simple: true }) as number;
}

function checkedVersion(database: Database, path: string, mode: OpenMode, migrations: Migration[]): number {
  const newest = migrations.length;
  const blank = database.prepare('SELECT 1 FROM sqlite_schema').get() === undefined;
  if (blank && mode === 'create') return 0;
  if (database.pragma('application_id', { simple: true }) !== APPLICATION_ID) throw notAProject(basename(path));
  const version = formatVersionOf(database);
  if (version > newest) {
    throw new Refusal(
      `"${basename(path)}" was saved by a newer Agrivol (format ${version}; this one reads up to ${newest}). ` +
        'Install the newer version. The file has not been changed.',
    );
  }
  if (version < 1 || !isSound(database, migrations.slice(0, version))) throw damaged(basename(path));
  return version;
}

function migrate(database: Database, from: number, migrations: Migration[]): void {
  database.transaction(() => {
    for (const migration of migrations.slice(from)) migration(database);
    keepChecksums(database);
    database.pragma(`application_id = ${APPLICATION_ID}`);
    // Written even when nothing changed: the write takes the lock, and shows now whether saving will work.
    database.pragma(`user_version = ${migrations.length}`);
  })();
}

function backUp(database: Database, path: string, version: number): void {
  const backup = `${path}.format-${version}.bak`;
  try {
    writeFileSync(backup, database.serialize(), { flush: true });
  } catch {
    rmSync(backup, { force: true });
    throw new Refusal(
      `"${basename(path)}" needs an upgrade, but its backup could not be written beside it. ` +
        'Free some space, or copy it to a folder that you can write to.',
    );
  }
}

function refuseMissing(path: string, mode: OpenMode): void {
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw notAProject(basename(path));
  if (mode !== 'create' && !existsSync(path)) throw new Refusal(`There is no project at "${path}". Check the name.`);
  if (!existsSync(dirname(path))) throw new Refusal(`The folder "${dirname(path)}" does not exist. Create it first.`);
}

/** Refuses a project that another process has locked, and ignores any other fault of the file. */
export function refuseOpenElsewhere(path: string): void {
  let database: Database | undefined;
  try {
    database = new Sqlite(path, { timeout: 500 });
    database.exec('BEGIN EXCLUSIVE; ROLLBACK');
  } catch (error) {
    if (error instanceof Sqlite.SqliteError && error.code.startsWith('SQLITE_BUSY'))
      throw explainStoreError(error, path);
  } finally {
    database?.close();
  }
}

/** Opens a project file at the newest format. An empty path gives a temporary project that vanishes on closing. */
export function openDatabase(path: string, mode: OpenMode, migrations: Migration[] = MIGRATIONS): Database {
  if (path !== '') refuseMissing(path, mode);
  let database: Database | undefined;
  let isChecked = false;
  try {
    // Even a reader opens for writing where it may, so that SQLite can roll back what a crash left half done.
    database = new Sqlite(path, { timeout: 500 });
    // On macOS a plain fsync leaves the data in the drive's own cache, which a power cut empties.
    database.pragma('fullfsync = ON');
    const version = checkedVersion(database, path, mode, migrations);
    isChecked = true;
    database.pragma(`cache_size = -${PAGE_CACHE_KB}`);
    if (mode === 'read') {
      if (version === migrations.length) return database;
      const copy = new Sqlite(database.serialize());
      database.close();
      database = copy;
    } else if (version > 0 && version < migrations.length) {
      backUp(database, path, version);
    }
    // A rollback journal, unlike a write-ahead log, leaves one file and works on network drives.
    database.pragma('locking_mode = EXCLUSIVE');
    database.pragma('foreign_keys = ON');
    database.pragma('temp_store = MEMORY');
    if (version === 0) database.pragma('auto_vacuum = FULL');
    migrate(database, version, migrations);
    return database;
  } catch (error) {
    database?.close();
    // Before its version is known, a plain error of SQLite can only come from a changed header or schema,
    // and text that is not JSON from a changed row of format 1.
    const isPlain = !isChecked && error instanceof Sqlite.SqliteError && error.code === 'SQLITE_ERROR';
    if (isPlain || error instanceof SyntaxError) throw damaged(basename(path));
    throw explainStoreError(error, path);
  }
}
