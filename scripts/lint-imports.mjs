// Lint rules that keep data flowing one way: sheet, series, job, result, store, report, then screen or file.

import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import typescript from 'typescript';

/** @import { Rule } from 'eslint' */

const NUMERICS = ['shared', 'engine', 'model engine'];
const MODELS = [...NUMERICS, 'report', 'model'];
const ANALYSES = [...MODELS, 'registry', 'analysis engine', 'analysis report'];
const PLATFORM = /^(node:|electron$|better-sqlite3$)/;
const ELECTRON = /^electron$/;

/** A file is in the first layer whose pattern it matches. It may import its own layer, and those in `imports`. */
const LAYERS = [
  { name: 'shared', pattern: /^src-shared\//, imports: [] },
  { name: 'renderer', pattern: /^src-renderer\//, imports: ['shared'] },
  { name: 'engine', pattern: /^src-main\/engine\//, imports: ['shared'] },
  {
    name: 'model engine',
    pattern: /^src-main\/(families|systems)\/([^/]+\/)?(engine\/|notes\.ts|system\.ts)/,
    imports: NUMERICS,
  },
  { name: 'report', pattern: /^src-main\/report\//, imports: ['shared', 'engine'] },
  { name: 'model', pattern: /^src-main\/(families|systems)\/([^/]+\/|module\.ts)/, imports: MODELS },
  { name: 'registry', pattern: /^src-main\/(families|systems)\//, imports: MODELS },
  {
    name: 'analysis engine',
    pattern: /^src-main\/analyses\/[^/]+\/(engine\/|notes\.ts)/,
    imports: [...NUMERICS, 'registry'],
  },
  { name: 'analysis report', pattern: /^src-main\/analyses\/[^/]+\/(report[/.]|summary\.ts)/, imports: ANALYSES },
  { name: 'sheets', pattern: /^src-main\/sheets\//, imports: ['shared'], forbids: ELECTRON },
  { name: 'store', pattern: /^src-main\/store\//, imports: ['shared', 'engine'], forbids: ELECTRON },
  // Engines run the tasks of analyses, and analyses ask the pool to run them.
  { name: 'jobs', pattern: /^src-main\/jobs\//, imports: [...ANALYSES, 'sheets', 'analysis'], forbids: ELECTRON },
  { name: 'analysis', pattern: /^src-main\/analyses\//, imports: [...ANALYSES, 'store', 'jobs'], forbids: ELECTRON },
  {
    name: 'app',
    pattern: /^src-main\/app\//,
    imports: [...ANALYSES, 'sheets', 'store', 'jobs', 'analysis'],
    forbids: ELECTRON,
  },
];

/** @type {(root: string, file: string) => (typeof LAYERS)[number] | undefined} */
const layerOf = (root, file) => LAYERS.find(({ pattern }) => pattern.test(relative(root, file).replaceAll(sep, '/')));

/**
 * The source file that an import names; undefined for a package or an asset.
 * @type {(root: string, from: string, specifier: string) => string | undefined}
 */
function resolveImport(root, from, specifier) {
  const aliased = specifier.replace(/^@(shared|main)\//, 'src-$1/');
  if (aliased === specifier && !specifier.startsWith('.')) return undefined;
  const base = join(aliased === specifier ? dirname(from) : root, aliased);
  return [`${base}.ts`, join(base, 'index.ts'), base].find((file) => /\.(ts|svelte)$/.test(file) && existsSync(file));
}

/**
 * Calls `visit` for each import, re-export and dynamic import.
 * @type {(visit: (node: any, specifier: string) => void) => Rule.RuleListener}
 */
function onImports(visit) {
  const withSource = (/** @type {any} */ node) =>
    typeof node.source?.value === 'string' && visit(node, node.source.value);
  const kinds = ['ImportDeclaration', 'ExportNamedDeclaration', 'ExportAllDeclaration', 'ImportExpression'];
  return Object.fromEntries(kinds.map((kind) => [kind, withSource]));
}

/** @type {Rule.RuleModule} */
const layers = {
  create(context) {
    const { cwd, filename } = context;
    const own = layerOf(cwd, filename);
    if (!own) return {};
    return onImports((node, specifier) => {
      if ((own.forbids ?? PLATFORM).test(specifier)) {
        return context.report({ node, message: `The layer "${own.name}" must run without ${specifier}.` });
      }
      const target = resolveImport(cwd, filename, specifier);
      const name = target && (layerOf(cwd, target)?.name ?? 'hosts');
      if (!name || name === own.name || own.imports.includes(name)) return;
      context.report({ node, message: `The layer "${own.name}" may not import the layer "${name}".` });
    });
  },
};

const parsed = new Map();

/**
 * The files that must be loaded before this one can be. Types are erased, and a dynamic import comes later.
 * @type {(root: string, file: string) => string[]}
 */
function loadedBy(root, file) {
  const { mtimeMs } = statSync(file);
  if (parsed.get(file)?.mtimeMs !== mtimeMs) {
    const text = readFileSync(file, 'utf8');
    const code = file.endsWith('.svelte') ? text.match(/(?<=<script[^>]*>)[^]*?(?=<\/script>)/g)?.join('\n') : text;
    const { statements } = typescript.createSourceFile(file, code ?? '', typescript.ScriptTarget.Latest);
    const files = statements
      .filter((each) => typescript.isImportDeclaration(each) || typescript.isExportDeclaration(each))
      .filter((each) => !(typescript.isImportDeclaration(each) ? each.importClause : each)?.isTypeOnly)
      .flatMap(
        ({ moduleSpecifier: name }) =>
          (name && typescript.isStringLiteral(name) && resolveImport(root, file, name.text)) || [],
      );
    parsed.set(file, { mtimeMs, files });
  }
  return parsed.get(file).files;
}

/**
 * A chain of imports from one file to another, leaving out the files in `seen`.
 * @type {(root: string, from: string, to: string, seen: Set<string>) => string[] | undefined}
 */
function chain(root, from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of loadedBy(root, from)) {
    const rest = chain(root, next, to, seen);
    if (rest) return [from, ...rest];
  }
}

/** @type {Rule.RuleModule} */
const noCycle = {
  create(context) {
    const { cwd, filename } = context;
    const seen = new Set();
    return onImports((node, specifier) => {
      if (node.type === 'ImportExpression' || (node.importKind ?? node.exportKind) === 'type') return;
      const target = resolveImport(cwd, filename, specifier);
      // A component may draw itself.
      const cycle = target && target !== filename && chain(cwd, target, filename, seen);
      if (cycle)
        context.report({ node, message: `Import cycle: ${cycle.map((file) => relative(cwd, file)).join(' → ')}.` });
    });
  },
};

export default { rules: { layers, 'no-cycle': noCycle } };
