import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

test('the lock file keeps npm 10 from running node-gyp for SQLite', () => {
  const { packages } = JSON.parse(readFileSync(new URL('../package-lock.json', import.meta.url), 'utf8'));
  const remedy = 'Put "gypfile": false back in this entry of package-lock.json; docs/development/building.md says why';
  expect(packages['node_modules/better-sqlite3'].gypfile, remedy).toBe(false);
});
