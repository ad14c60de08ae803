import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT, scratchFolder } from '../support/product';

test('an engine that never returns to its event loop ends with its host', async () => {
  const folder = scratchFolder();
  onTestFinished(folder.remove);
  const engine = pathToFileURL(join(ROOT, 'out', 'main', 'engine.js'));
  writeFileSync(
    folder.file('busy.mjs'),
    `await import(${JSON.stringify(engine)});
     setTimeout(() => { process.stdout.write('busy'); Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 30000); process.stdout.write('outlived'); });`,
  );
  const script = "require('node:child_process').fork(process.argv[1], { execArgv: [], detached: true })";
  const host = spawn(process.execPath, ['-e', script, folder.file('busy.mjs')]);
  let said = '';
  host.stdout.on('data', (text) => (said += text));
  await once(host.stdout, 'data');
  host.kill('SIGKILL');
  // The engine holds the pipe open for as long as it lives.
  await once(host.stdout, 'close');
  expect(said).toBe('busy');
}, 60_000);
