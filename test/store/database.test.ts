import { chmodSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { formatVersionOf, openDatabase } from '@main/store/database';
import { MIGRATIONS } from '@main/store/migrations';
import { Project } from '@main/store/project';
import { scratchFolder } from '../support/product';

let folder;
let path;
beforeEach(() => {
  folder = scratchFolder();
  path = folder.file('prices.agrivol');
  const project = new Project(path, 'create');
  project.change(null, () =>
    project.datasets.add('onion', 'onion.csv', { key: 'k', packed: Uint8Array.of(1), rows: 3 }),
  );
  project.close();
});
afterEach(() => folder.remove());

function expectRefusedAndUntouched(open, message) {
  const before = readFileSync(path);
  expect(open).toThrow(expect.objectContaining({ name: 'Refusal', message: expect.stringMatching(message) }));
  expect(readFileSync(path).equals(before)).toBe(true);
}

test('a closed project is one file, and reading it changes nothing', () => {
  const before = readFileSync(path);
  const project = new Project(path, 'read');
  expect(project.tree().datasets).toMatchObject([{ name: 'onion', rows: 3 }]);
  project.close();
  expect(readdirSync(folder.path)).toEqual(['prices.agrivol']);
  expect(readFileSync(path).equals(before)).toBe(true);
});

test('a change that fails part way leaves nothing, and nothing to undo', () => {
  const project = new Project(path, 'write');
  const halfDone = () => {
    project.describe({ kind: 'dataset', id: 1 }, { name: 'garlic' });
    throw new Error('interrupted');
  };
  expect(() => project.change('the renaming', halfDone)).toThrow('interrupted');
  expect(project.tree()).toMatchObject({ datasets: [{ name: 'onion' }], undoable: null });
  project.close();
});

test('a project that is open cannot be opened again', () => {
  const first = new Project(path, 'write');
  expect(() => new Project(path, 'write')).toThrow('open in another');
  first.change(null, () => first.describe({ kind: 'dataset', id: 1 }, { note: 'still works' }));
  first.close();
});

test('a project from a newer version is refused', () => {
  openDatabase(path, 'write', [...MIGRATIONS, () => undefined]).close();
  expectRefusedAndUntouched(() => new Project(path, 'write'), /newer Agrivol/);
});

test('a file that is no project is refused, even where a new one may be made', () => {
  writeFileSync(path, 'date,price\n2020-01-01,5\n'.repeat(20));
  expectRefusedAndUntouched(() => new Project(path, 'create'), /not an Agrivol project/);
  path = folder.file('other.db');
  new Sqlite(path).exec('CREATE TABLE other (x)').close();
  expectRefusedAndUntouched(() => new Project(path, 'create'), /not an Agrivol project/);
});

test('a project that was cut short is called damaged', () => {
  writeFileSync(path, readFileSync(path).subarray(0, 9000));
  expectRefusedAndUntouched(() => new Project(path, 'write'), /damaged/);
});

test.skipIf(process.platform === 'win32')('in a read-only folder a project can be read, but not changed', () => {
  const NOBODY = 65534;
  const isRoot = process.geteuid() === 0;
  chmodSync(path, 0o666);
  chmodSync(folder.path, 0o555);
  // Permissions do not bind root.
  if (isRoot) process.seteuid(NOBODY);
  try {
    expectRefusedAndUntouched(() => new Project(path, 'write'), /read-only/);
    expectRefusedAndUntouched(() => new Project(folder.file('new.agrivol'), 'create'), /read-only/);
    const project = new Project(path, 'read');
    expect(project.datasets.list()).toHaveLength(1);
    project.close();
  } finally {
    if (isRoot) process.seteuid(0);
    chmodSync(folder.path, 0o755);
  }
});

const addColumn = (database) => database.exec("ALTER TABLE datasets ADD COLUMN origin TEXT DEFAULT 'file'");

test('a migration runs after a backup has been made', () => {
  const before = readFileSync(path);
  const database = openDatabase(path, 'write', [...MIGRATIONS, addColumn]);
  expect(database.prepare('SELECT name, origin FROM datasets').all()).toEqual([{ name: 'onion', origin: 'file' }]);
  expect(formatVersionOf(database)).toBe(MIGRATIONS.length + 1);
  database.close();
  const backup = `${path}.format-${MIGRATIONS.length}.bak`;
  expect(readFileSync(backup)).toHaveLength(before.length);
  const restored = new Project(backup, 'read');
  expect(restored.tree()).toMatchObject({ formatVersion: MIGRATIONS.length, datasets: [{ name: 'onion' }] });
  restored.close();
});

test('a migration that fails leaves the project as it was', () => {
  const before = readFileSync(path);
  const failing = (database) => database.exec('DROP TABLE members; SELECT * FROM nowhere');
  expect(() => openDatabase(path, 'write', [...MIGRATIONS, addColumn, failing])).toThrow('nowhere');
  expect(readFileSync(path).equals(before)).toBe(true);
});

test('a reader migrates a copy in memory', () => {
  const before = readFileSync(path);
  const database = openDatabase(path, 'read', [...MIGRATIONS, addColumn]);
  expect(database.prepare('SELECT origin FROM datasets').pluck().get()).toBe('file');
  database.close();
  expect(readFileSync(path).equals(before)).toBe(true);
  expect(existsSync(`${path}.format-${MIGRATIONS.length}.bak`)).toBe(false);
});
