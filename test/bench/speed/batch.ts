// Whole `agrivol batch` commands on made-up markets.
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { marketNames, marketRows, writeMarkets } from '../../support/markets';
import { LAUNCHER, startAgrivol } from '../../support/product';
import { commandTime, inScratchFolder, table, verdict } from './measure';
import { childrenOf, peakMemory } from './memory';

const MONTHS = 240;
const LEAST_GAIN = 1.7;

function batchArguments(folder, count, model) {
  const path = writeMarkets(folder.file('markets.csv'), marketRows(marketNames(count), MONTHS));
  return ['batch', path, '--by', 'market', '--value', 'price', '--log', '--model', model];
}

/** One job still has a second core for the host, the compiler and the collector, so one core needs Linux's `taskset`. */
export function batch() {
  const row = table(`Batch of series of ${MONTHS} months, ms`, 'One core', 'One job', 'Two jobs', 'Gain', 'Target');
  const canPin = spawnSync('taskset', ['-c', '0', 'true']).status === 0;
  return inScratchFolder((folder) => {
    for (const [count, model] of [
      [100, 'auto'],
      [400, 'arima(1,1,0)+garch(1,1)'],
    ]) {
      const args = [LAUNCHER, ...batchArguments(folder, count, model), '--jobs'];
      const pinned = canPin ? commandTime(folder, 'taskset', ['-c', '0', process.execPath, ...args, '1']) : NaN;
      const [one, two] = ['1', '2'].map((jobs) => commandTime(folder, process.execPath, [...args, jobs]));
      const gain = (canPin ? pinned : one) / two;
      row(`${count} series, ${model}`, pinned, one, two, gain, String(LEAST_GAIN), verdict(gain >= LEAST_GAIN));
    }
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
  command.stderr.pipe(process.stderr);
  const [status] = await once(command, 'exit').finally(() => clearInterval(watch));
  if (status !== 0) throw new Error(`The batch exited with ${status}.`);
  return peaks;
}

export function memory() {
  const model = 'arima(1,1,0)';
  const row = table(`Peak memory of a batch of ${model}, MB`, 'Host', 'An engine');
  return inScratchFolder(async (folder) => {
    for (const count of [20, 2000]) {
      const command = startAgrivol(folder, ...batchArguments(folder, count, model), '--jobs', '2');
      row(`${count} series`, ...(await peaksOf(command)));
    }
  });
}
