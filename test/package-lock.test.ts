import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { ROOT } from './support/product';

// An install from git uses git's copy. Any `npm install` rewrites the one in the folder.
const staged = spawnSync('git', ['show', ':./package-lock.json'], { cwd: ROOT, encoding: 'utf8', maxBuffer: 2 ** 24 });

test.skipIf(staged.status !== 0)('the lock file in git keeps npm 10 from running node-gyp for SQLite', () => {
  const { packages } = JSON.parse(staged.stdout);
  const remedy = 'Put "gypfile": false back in this entry of package-lock.json; docs/development/building.md says why';
  expect(packages['node_modules/better-sqlite3'].gypfile, remedy).toBe(false);
});
