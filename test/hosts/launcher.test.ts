import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT, scratchFolder } from '../support/product';

test('Node 22.13, on which SQLite would crash, is refused in words when no newer Node is installed', () => {
  const folder = scratchFolder();
  onTestFinished(folder.remove);
  cpSync(join(ROOT, 'resources', 'launcher.mjs'), folder.file('resources/launcher.mjs'));
  mkdirSync(folder.file('out/main'), { recursive: true });
  writeFileSync(folder.file('out/main/cli.js'), '');
  const versions = "Object.defineProperty(process, 'versions', { value: { node: '22.13.1', napi: '9' } })";
  const args = ['--import', `data:text/javascript,${versions}`, folder.file('resources/launcher.mjs'), 'serve'];
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  expect([status, stderr]).toEqual([1, 'Agrivol cannot run on Node 22.13.1. Install Node 24 from nodejs.org.\n']);
});

test.each([
  [['--version'], /^\d+\.\d+\.\d+/],
  [['compare', '--help'], /--by <column>/],
])('%s needs nothing that Node 20 lacks', (flags, expected) => {
  const older = 'delete Map.groupBy; delete Object.groupBy; delete Promise.withResolvers; delete Array.fromAsync';
  const args = ['--import', `data:text/javascript,${older}`, join(ROOT, 'resources', 'launcher.mjs'), ...flags];
  const { status, stdout } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  expect(status).toBe(0);
  expect(stdout).toMatch(expected);
});
