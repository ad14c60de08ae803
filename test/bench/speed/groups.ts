// Whole commands on many series: the second core's gain, and how time and memory grow with the group.
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { median } from '@main/engine/math/statistics';
import { marketNames, marketRows, writeMarkets } from '../../support/markets';
import { LAUNCHER, startAgrivol } from '../../support/product';
import { commandTime, inScratchFolder, onionFile, repeated, table, unitTable, verdict } from './measure';
import { childrenOf, peakMemory } from './memory';

const MONTHS = 120;
const LEAST_GAIN = 1.7;

function madeUp(folder, count) {
  const path = writeMarkets(folder.file(`${count}.csv`), marketRows(marketNames(count), MONTHS));
  return [path, '--by', 'market', '--value', 'price'];
}

/** One job still has a second core for the host and the compiler, so one core needs Linux's `taskset`. */
export function outlook({ unit, onion }) {
  const file = onionFile(onion);
  return inScratchFolder((folder) => {
    const data = file ? [file, '--by', 'market', '--value', 'priceMod'] : madeUp(folder, 120);
    const command = [process.execPath, LAUNCHER, 'outlook', ...data, '--jobs'];
    const time = ([program, ...args]) => median(repeated(3, () => commandTime(folder, program, args)));
    const row = unitTable(`Outlook of 120 ${file ? 'NHRDF' : 'made-up'} markets`, unit);
    const both = time([...command, '2']);
    row('Two cores', both, 5000);
    if (spawnSync('taskset', ['-c', '0', 'true']).status !== 0) return;
    const one = time(['taskset', '-c', '0', ...command, '1']);
    row('One core', one);
    console.log(
      `The second core gains ${(one / both).toFixed(2)}, against ${LEAST_GAIN}: ${verdict(one / both >= LEAST_GAIN)}`,
    );
  });
}

/** The peaks of the host and of its largest engine. */
async function peaksOf(command) {
  const peaks = [NaN, NaN];
  const watch = setInterval(() => {
    [[command.pid], childrenOf(command.pid)].forEach((pids, k) => {
      for (const peak of pids.map(peakMemory)) if (peak > (peaks[k] || 0)) peaks[k] = peak;
    });
  }, 20);
  command.stdout.resume();
  command.stderr.resume();
  const [status] = await once(command, 'exit').finally(() => clearInterval(watch));
  if (status !== 0) throw new Error(`The outlook exited with ${status}.`);
  return peaks;
}

export function groups() {
  const row = table(`An issued outlook of series of ${MONTHS} months`, 'ms', 'Host, MB', 'Engine, MB');
  return inScratchFolder(async (folder) => {
    for (const [k, model] of ['naive', 'auto(together)'].entries()) {
      for (const count of [200, 2000]) {
        const flags = ['--model', model, '--issue', '--project', folder.file(`${k}-${count}.agrivol`), '--jobs', '2'];
        const data = madeUp(folder, count);
        const start = performance.now();
        const peaks = await peaksOf(startAgrivol(folder, 'outlook', ...data, ...flags));
        row(`${count} series, ${model}`, performance.now() - start, ...peaks);
      }
    }
  });
}
