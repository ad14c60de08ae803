// The default comparison as a user runs it: the whole command, from a cold process, on every core.
import { median } from '@main/engine/math/statistics';
import { dataPath } from '../../support/data';
import { LAUNCHER } from '../../support/product';
import { commandTime, inScratchFolder, onionFile, repeated, unitTable } from './measure';

export function compare({ unit, onion }) {
  const file = onionFile(onion);
  const [name, ...series] = file
    ? ['Lasalgaon', file, '--value', 'priceMod', '--where', 'market=LASALGAON(MS)']
    : ['pepper (no onion file)', dataPath('pepper.csv'), '--value', 'black'];
  const row = unitTable('The whole command', unit);
  return inScratchFolder((folder) => {
    const time = (...flags) =>
      median(repeated(5, () => commandTime(folder, process.execPath, [LAUNCHER, 'compare', ...series, ...flags])));
    row(`Default compare, ${name}`, time(), 500);
    row('The same, with a workbook', time('--xlsx', 'comparison.xlsx'));
  });
}
