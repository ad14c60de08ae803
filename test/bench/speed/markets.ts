// A study of markets as a user runs it: the whole command, from a cold process.
import { writeFileSync } from 'node:fs';
import { Random } from '@main/engine/math/random';
import { median } from '@main/engine/math/statistics';
import { isoDate } from '@shared/calendar';
import { seriesOf } from '../../support/data';
import { LAUNCHER } from '../../support/product';
import { simulateMarkets } from '../../support/systems';
import { commandTime, inScratchFolder, repeated, table, verdict } from './measure';

const TARGET_MS = 2000;

function marketsCsv(count, months) {
  const pulls = Array.from({ length: count }, (_, i) => (i === 0 ? 0 : 0.3));
  const logs = simulateMarkets(new Random(1), months, pulls, { garch: true });
  const rows = Array.from(seriesOf(logs[0]).times, (time, t) => [
    isoDate(time),
    ...logs.map((y) => Math.exp(y[t]).toFixed(1)),
  ]);
  return [['date', ...logs.map((_, i) => `market ${i + 1}`)], ...rows].join('\n');
}

export function markets() {
  const row = table('A study of markets, 240 months', 'ms', 'Target');
  return inScratchFolder((folder) => {
    const time = (count, runs, ...flags) => {
      writeFileSync(folder.file('markets.csv'), marketsCsv(count, 240));
      const args = [LAUNCHER, 'markets', 'markets.csv', '--by', 'each-column', ...flags];
      return median(repeated(runs, () => commandTime(folder, process.execPath, args)));
    };
    const whole = time(4, 5);
    row('4 markets: the whole study, with bands and backtest', whole, TARGET_MS, verdict(whole <= TARGET_MS));
    row(
      '4 markets: vecm(2,3) with bands, and no forecasts',
      time(4, 3, '--log', '--model', 'vecm(2,3)', '--horizon', '0'),
    );
    row('12 markets: the whole study', time(12, 1));
    row('60 markets, in pairs', time(60, 1));
  });
}
