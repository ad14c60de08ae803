// Runs before anything is installed, on whatever Node the user has, so it imports only Node's own modules.
import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

const BUILT_FROM = [
  'src-shared',
  'src-main',
  'src-renderer',
  'docs',
  'resources',
  'package.json',
  'package-lock.json',
  'electron.vite.config.ts',
  'wasm.config.ts',
];

/**
 * Runs npm without a shell, which Windows would otherwise need. Gives whether it succeeded.
 * @param {...string} args
 * @returns {boolean}
 */
export function npm(...args) {
  const program = process.env.npm_execpath;
  if (!program) throw new Error('Run this through npm, as "npm start" or "npm test".');
  // The Node that started npm: this script's own may be in node_modules, which `npm ci` empties.
  const node = process.env.npm_node_execpath ?? process.execPath;
  return spawnSync(node, [program, ...args], { cwd: root, stdio: 'inherit' }).status === 0;
}

/**
 * Runs a script of package.json, which gets the Node 24 that npm installed. Gives whether it succeeded.
 * @param {string} script
 * @returns {boolean}
 */
export function run(script) {
  return npm('run', '--silent', script);
}

/**
 * When a file, or the newest file of a folder, was changed; 0 if it is missing.
 * @param {string} path
 * @returns {number}
 */
function changedAt(path) {
  const entry = statSync(join(root, path), { throwIfNoEntry: false });
  if (!entry?.isDirectory()) return entry?.mtimeMs ?? 0;
  return Math.max(entry.mtimeMs, ...readdirSync(join(root, path)).map((name) => changedAt(join(path, name))));
}

/**
 * Installs and builds whatever is missing or older than its source.
 * @returns {void}
 */
export function installAndBuild() {
  const installed = changedAt('node_modules/.package-lock.json') >= changedAt('package-lock.json');
  // `npm ci` empties node_modules first, and Windows cannot delete the Node that is running from there.
  const nodeIsLocked = process.platform === 'win32' && process.execPath.includes('node_modules');
  const install = nodeIsLocked ? ['install', '--no-save'] : ['ci'];
  if (!installed) {
    // npm 10 would run node-gyp for better-sqlite3, which ships built. Only the package of Node 24 needs its script.
    const quiet = ['--include=dev', '--no-audit', '--no-fund', '--loglevel=error'];
    if (!npm(...install, '--ignore-scripts', ...quiet)) process.exit(1);
  }
  const hasNode = ['node', 'node.exe'].some((name) => changedAt(`node_modules/node/bin/${name}`) > 0);
  if (!hasNode && changedAt('node_modules/node') > 0) npm('rebuild', 'node', '--loglevel=error');
  const built = changedAt('out/renderer/index.html') >= Math.max(...BUILT_FROM.map(changedAt));
  if (!built && !run('build')) process.exit(1);
}
