// Whole `agrivol batch` commands on made-up markets.
import { once } from 'node:events';
import { median } from '@main/engine/math/statistics';
import { marketNames, marketRows, writeMarkets } from '../../support/markets';
import { LAUNCHER, startAgrivol } from '../../support/product';
import { commandTime, inScratchFolder, repeated, table, verdict } from './measure';
import { childrenOf, peakMemory } from './memory';

const MONTHS = 240;
const LEAST_GAIN = 1.7;

function batchArguments(folder, count, model) {
  const path = writeMarkets(folder.file('markets.csv'), marketRows(marketNames(count), MONTHS));
  return ['batch', path, '--by', 'market', '--value', 'price', '--log', '--model', model];
}

export function batch() {
  const row = table(`Batch of series of ${MONTHS} months`, '1 job, ms', '2 jobs, ms', 'Gain', 'Target');
  return inScratchFolder((folder) => {
    for (const [count, model] of [
      [100, 'auto'],
      [400, 'arima(1,1,0)+garch(1,1)'],
    ]) {
      const args = [LAUNCHER, ...batchArguments(folder, count, model)];
      const rounds = repeated(3, () =>
        ['1', '2'].map((jobs) => commandTime(folder, process.execPath, [...args, '--jobs', jobs])),
      );
      const [one, two] = [0, 1].map((k) => median(rounds.map((times) => times[k])));
      row(`${count} series, ${model}`, one, two, one / two, String(LEAST_GAIN), verdict(one / two >= LEAST_GAIN));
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
