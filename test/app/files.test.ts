import { spawnSync } from 'node:child_process';
import { linkSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { isSameFile, refuseBadTarget, writeFileSafely } from '@main/app/files';
import { scratchFolder } from '../support/product';

const folder = scratchFolder();
afterAll(folder.remove);
mkdirSync(folder.file('data'));
symlinkSync(folder.file('data'), folder.file('shortcut'), 'junction');
for (const name of ['onion.xlsx', 'garlic.xlsx']) writeFileSync(folder.file(`data/${name}`), 'prices');
// As another letter case is where the disk ignores case, this is a second name that no tidying of the path reveals.
linkSync(folder.file('data/onion.xlsx'), folder.file('data/pyaz.xlsx'));

test.each([
  ['data/onion.xlsx', 'shortcut/onion.xlsx', true],
  ['data/onion.xlsx', 'data/pyaz.xlsx', true],
  ['data/new.agrivol', 'shortcut/NEW.agrivol', true],
  ['data/onion.xlsx', 'data/garlic.xlsx', false],
  ['data/onion.xlsx', 'data/new.xlsx', false],
  ['data/new.xlsx', 'new.xlsx', false],
])('%s and %s are one file: %s', (one, other, expected) => {
  expect(isSameFile(folder.file(one), folder.file(other))).toBe(expected);
});

test('a name is refused only where the system forbids it', async () => {
  const path = folder.file('which?.xlsx');
  expect(() => refuseBadTarget(path, 'win32')).toThrow('Windows allows no ?');
  expect(() => refuseBadTarget(path, 'linux')).not.toThrow();
  await expect(writeFileSafely(folder.file('a'.repeat(300)), Uint8Array.of(1))).rejects.toThrow('does not accept');
});

test('an export never takes the place of a project, under any name, but a copy of a project may', async () => {
  const project = Buffer.from('SQLite format 3\0 and the rest');
  for (const name of ['work.agrivol', 'work.agrivol.format-1.bak', 'renamed.xlsx']) {
    writeFileSync(folder.file(name), project);
    await expect(writeFileSafely(folder.file(name), Buffer.from('PK'))).rejects.toThrow('must not write over');
    expect(readFileSync(folder.file(name))).toEqual(project);
  }
  await writeFileSafely(folder.file('work.agrivol'), project.subarray(0, 20));
  expect(readFileSync(folder.file('work.agrivol'))).toHaveLength(20);
});

test('an export clears what a killed one left, and nothing else', async () => {
  mkdirSync(folder.file('out'));
  const { pid: dead } = spawnSync(process.execPath, ['--version']);
  const kept = [`busy.xlsx.${process.ppid}.part`, `film.${dead}.part`];
  for (const name of [...kept, `old.docx.${dead}.part`]) writeFileSync(folder.file(`out/${name}`), '');
  await writeFileSafely(folder.file('out/new.xlsx'), Buffer.from('PK'));
  expect(readdirSync(folder.file('out')).sort()).toEqual([...kept, 'new.xlsx']);
});
