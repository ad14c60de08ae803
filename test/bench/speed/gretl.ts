// The yardstick: gretl, on one thread and by its own stopwatch.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { median } from '@main/engine/math/statistics';
import { dataPath } from '../../support/data';
import { scratchFolder } from '../../support/product';

/** As measured on the machine of docs/validation/speed.md. */
const BASELINE_MS = 2.95;

/** The numbers that a script prints after "result", with dem2gbp open; null without gretl. */
function gretl(script) {
  const folder = scratchFolder();
  const opening = `open "${dataPath('dem2gbp.csv')}" --quiet\nsetobs 1 1 --special-time-series`;
  writeFileSync(folder.file('script.inp'), `${opening}\n${script}\n`);
  const env = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1', LC_ALL: 'C' };
  const run = spawnSync('gretlcli', ['--batch', 'script.inp'], { cwd: folder.path, env, encoding: 'utf8' });
  folder.remove();
  if (run.error?.code === 'ENOENT') return null;
  if (run.status !== 0) throw new Error(`gretl failed: ${run.error ?? run.stdout + run.stderr}`);
  return [...run.stdout.matchAll(/^result (\S+)/gm)].map(([, text]) => Number(text));
}

export function measureUnit() {
  const rounds = gretl(`
    loop 9 --quiet
      set stopwatch
      loop 40 --quiet
        garch 1 1 ; value const --quiet
      endloop
      printf "result %g\\n", 1000 * $stopwatch / 40
    endloop`);
  return rounds
    ? { ms: median(rounds), source: "gretl's GARCH(1,1) fit of dem2gbp, timed just now" }
    : { ms: BASELINE_MS, source: "a baseline from another machine, since gretl's gretlcli is not installed" };
}

/** The log-likelihoods up to ARMA(5,5), with q running fastest, and NaN where gretl finds none. */
export function gretlArmaGrid() {
  const results = gretl(`
    set stopwatch
    loop p=0..5 --quiet
      loop q=0..5 --quiet
        catch arma p q ; value --quiet
        printf "result %.6f\\n", $error ? NA : $lnl
      endloop
    endloop
    printf "result %g\\n", 1000 * $stopwatch`);
  return results && { logLiks: results.slice(0, -1), ms: results.at(-1) };
}
