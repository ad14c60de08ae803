// The built product, run as a user runs it. `npm test` builds it first.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const LAUNCHER = process.env.AGRIVOL_BIN ?? join(ROOT, 'resources', 'launcher.mjs');

/** A folder for one test's files and preferences. Its name has a space and non-Latin letters, as users' folders do. */
export function scratchFolder() {
  const path = mkdtempSync(join(tmpdir(), 'agrivol प्याज '));
  return {
    path,
    file: (name) => join(path, name),
    env: { ...process.env, AGRIVOL_HOME: path },
    remove: () => rmSync(path, { recursive: true, force: true, maxRetries: 5 }),
  };
}

export function agrivol(folder, ...args) {
  const options = { cwd: folder.path, env: folder.env, encoding: 'utf8', maxBuffer: 1 << 28 };
  return spawnSync(process.execPath, [LAUNCHER, ...args], options);
}

export function agrivolJson(folder, ...args) {
  const { status, stdout, stderr } = agrivol(folder, ...args, '--json');
  if (status !== 0) throw new Error(`agrivol ${args.join(' ')} exited with ${status}: ${stderr}`);
  return JSON.parse(stdout);
}

export function startAgrivol(folder, ...args) {
  return spawn(process.execPath, [LAUNCHER, ...args], { cwd: folder.path, env: folder.env });
}

export async function startHost(folder, ...args) {
  const child = startAgrivol(folder, 'serve', ...args);
  child.stderr.pipe(process.stderr);
  const exited = once(child, 'exit');
  const [address] = await Promise.race([once(createInterface(child.stdout), 'line'), exited]);
  if (typeof address !== 'string') throw new Error(`The browser host exited with ${address}.`);
  const stop = async () => {
    child.kill();
    await exited;
  };
  return { address, pid: child.pid, stop };
}
