import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { today } from '@main/store/backups';
import { explainStoreError, openDatabase } from '@main/store/database';
import { Project } from '@main/store/project';
import { startApplication } from '../support/application';
import { agrivol } from '../support/product';

let app;
let path;
const backups = () => app.application.session.backups.list(path);
const seriesNames = () => app.tree().series.map(({ name }) => name);
const filesBeside = () => readdirSync(dirname(path)).filter((name) => name.startsWith('onion'));

beforeEach(async () => {
  app = startApplication({ jobs: 1 });
  path = app.folder.file('onion.agrivol');
  await app.invoke('project.create', { path });
  await app.invoke('import.sample', { sample: 'pepper' });
});
afterEach(() => app.stop());

test.each([
  ['its first page', (bytes) => bytes.fill(0, 0, 4096)],
  ['its second half', (bytes) => bytes.subarray(0, bytes.length / 2)],
])('a project that has lost %s is restored from its backup, and the damaged file is kept', async (_, damage) => {
  await app.invoke('project.close', {});
  expect(filesBeside()).toEqual(['onion.agrivol']);
  const damaged = damage(readFileSync(path));
  writeFileSync(path, damaged);
  const { failure } = await app.application.reply('project.open', { path });
  expect(failure.message).toContain(`backup of ${today()}`);
  expect(agrivol(app.folder, 'show', path).stderr).toContain(failure.hints.backup.path);
  const kept = await app.invoke('project.restore', { path });
  expect(seriesNames()).toEqual(['Black pepper']);
  expect(readFileSync(app.folder.file(kept)).equals(damaged)).toBe(true);
});

test('a damaged backup is passed over, and with none the project is left as it is', async () => {
  const { session } = app.application;
  session.backups.save(session.project, '2020-01-01');
  await app.invoke('project.close', {});
  for (const file of [path, backups()[0].path]) writeFileSync(file, 'junk');
  expect((await app.application.reply('project.open', { path })).failure.hints.backup.date).toBe('2020-01-01');
  writeFileSync(backups()[1].path, 'junk');
  expect((await app.application.reply('project.open', { path })).failure.hints).toBeUndefined();
  await expect(app.invoke('project.restore', { path })).rejects.toThrow(/no backup/);
  expect(filesBeside()).toEqual(['onion.agrivol']);
});

test('the last five days are kept, and the last day of three earlier months', () => {
  const { session } = app.application;
  for (const month of [1, 2, 3, 4, 5])
    for (const day of [11, 12, 13]) session.backups.save(session.project, `2020-0${month}-${day}`);
  const days = ['05-13', '05-12', '05-11', '04-13', '04-12', '03-13', '02-13', '01-13'];
  expect(backups().map(({ date }) => date.slice(5))).toEqual(days);
  expect(readdirSync(dirname(backups()[0].path))).toHaveLength(days.length);
});

test('a backup keeps the lock on the project, and one that cannot be written stops nothing', async () => {
  const { session } = app.application;
  session.backups.save(session.project);
  expect(agrivol(app.folder, 'show', path).stderr).toMatch(/open in another/);
  await app.invoke('project.create', { path: app.folder.file('other.agrivol') });
  await app.invoke('import.sample', { sample: 'pepper' });
  const blocked = startApplication({ folders: { settings: join(path, 'no-folder'), projects: app.folder.path } });
  await blocked.invoke('project.open', { path });
  expect(blocked.tree().series).toHaveLength(1);
  await blocked.stop();
});

test('a new project in the place of another is empty, and the other is kept whole', async () => {
  const kept = await app.invoke('project.replace', { path });
  expect([kept, seriesNames()]).toEqual([`onion (replaced ${today()}).agrivol`, []]);
  await app.invoke('project.open', { path: app.folder.file(kept) });
  expect(seriesNames()).toEqual(['Black pepper']);
  expect(await app.invoke('project.replace', { path: app.folder.file('fresh.agrivol') })).toBeNull();
});

test('a project that is open elsewhere is not replaced', async () => {
  await app.invoke('project.close', {});
  const elsewhere = new Project(path, 'write');
  await expect(app.invoke('project.replace', { path })).rejects.toThrow(/open in another/);
  elsewhere.close();
  expect(existsSync(path) && filesBeside()).toEqual(['onion.agrivol']);
});

test('writes reach the drive itself on macOS, and a library that will not load is explained', () => {
  const database = openDatabase('', 'create');
  expect(database.pragma('fullfsync', { simple: true })).toBe(1);
  database.close();
  const cause = "/lib/libc.so.6: version `GLIBC_2.34' not found";
  const explained = explainStoreError(Object.assign(new Error(cause), { code: 'ERR_DLOPEN_FAILED' }), path);
  expect([explained.name, explained.message]).toEqual(['Refusal', expect.stringContaining(cause)]);
});
