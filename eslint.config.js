import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const MAIN_LAYERS = ['engine', 'report', 'sheets', 'store', 'jobs', 'app', 'hosts'];
const PLATFORM = ['node:*', 'electron', 'better-sqlite3'];

/** Data flows one way, so each folder names the layers that it may import. */
function layer(folder, { imports = [], forbids = [] }) {
  const own = folder.split('/').at(-1);
  const closed = MAIN_LAYERS.filter((name) => name !== own && !imports.includes(name));
  const patterns = [
    {
      regex: `^(@main/|(\\.\\./)+(src-main/)?)(${closed.join('|')})/`,
      message: `${folder} may not import this layer.`,
    },
    ...(forbids.length > 0 ? [{ group: forbids, message: `${folder} must run without this module.` }] : []),
  ];
  // src-shared has folders of its own that share a name with a layer.
  if (folder === 'src-shared' || folder === 'src-renderer') patterns[0].regex = '^@main/|src-main/';
  return { files: [`${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['out', 'dist'] },
  js.configs.recommended,
  typescript.configs.strict,
  svelte.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { eqeqeq: 'error', '@typescript-eslint/consistent-type-imports': 'error' },
  },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: typescript.parser } },
  },
  {
    files: ['src-*/**/*.{ts,svelte}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  layer('src-shared', { forbids: PLATFORM }),
  layer('src-renderer', { forbids: PLATFORM }),
  layer('src-main/engine', { forbids: PLATFORM }),
  layer('src-main/report', { imports: ['engine'], forbids: PLATFORM }),
  layer('src-main/sheets', { forbids: ['electron'] }),
  layer('src-main/store', { imports: ['engine'], forbids: ['electron'] }),
  layer('src-main/jobs', { imports: ['engine', 'report', 'sheets'], forbids: ['electron'] }),
  layer('src-main/app', { imports: ['engine', 'report', 'sheets', 'store', 'jobs'], forbids: ['electron'] }),
  {
    files: ['src-main/engine/**'],
    rules: {
      'no-restricted-globals': ['error', 'Date', 'performance', 'process', 'Buffer'],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random', message: 'Pass a seeded Random.' }],
    },
  },
);
