import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Linter } from 'eslint';
import { afterAll, expect, test } from 'vitest';
import imports from '../scripts/lint-imports.mjs';

const root = mkdtempSync(join(tmpdir(), 'agrivol-lint-'));
afterAll(() => rmSync(root, { recursive: true }));

const FILES = {
  'src-main/families/registry.ts': "import './auto';",
  'src-main/families/auto/index.ts': "import './engine';",
  'src-main/families/auto/engine/index.ts': '',
  'src-main/engine/a.ts': "import './b';",
  'src-main/engine/b.ts': "import type { C } from './c'; import './d';",
  'src-main/engine/c.ts': '',
  'src-main/engine/d.ts': '',
  'src-main/report/table.ts': '',
  'src-main/store/project.ts': '',
};
for (const [file, text] of Object.entries(FILES)) {
  mkdirSync(dirname(join(root, file)), { recursive: true });
  writeFileSync(join(root, file), text);
}

const config = { files: ['**/*.ts'], plugins: { imports }, rules: { 'imports/layers': 2, 'imports/no-cycle': 2 } };

test.each([
  ['src-main/engine/x.ts', "import '../families/registry';", ['layers']],
  ['src-main/engine/x.ts', "import('@main/report/table');", ['layers']],
  ['src-main/families/auto/engine/index.ts', "import '../../registry';", ['layers', 'no-cycle']],
  ['src-main/systems/var/engine/x.ts', "import 'node:fs';", ['layers']],
  ['src-main/analyses/fit/engine/x.ts', "export * from '../../../store/project';", ['layers']],
  ['src-main/analyses/fit/engine/x.ts', "import '../../../families/registry';", []],
  ['src-renderer/x.ts', "import '@main/engine/a';", ['layers']],
  ['src-main/engine/d.ts', "import './a';", ['no-cycle']],
  ['src-main/engine/c.ts', "import './a';", []],
])('%s with %s', (file, code, expected) => {
  const messages = new Linter({ cwd: root }).verify(code, config, join(root, file));
  expect(messages.map(({ ruleId }) => ruleId.replace('imports/', ''))).toEqual(expected);
});
