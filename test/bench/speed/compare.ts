// The default comparison as a user runs it: the whole command, from a cold process, on every core.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { median } from '@main/engine/math/statistics';
import { dataPath } from '../../support/data';
import { LAUNCHER, ROOT } from '../../support/product';
import { commandTime, inScratchFolder, repeated, unitTable } from './measure';

/** NHRDF's monthly onion prices may not be redistributed, so they are looked for beside the repository. */
const ONION = join(ROOT, '..', 'shared', 'reference', 'data', 'nhrdf-onion-monthly.csv');

export function compare({ unit, onion }) {
  const [name, ...series] =
    onion || existsSync(ONION)
      ? ['Lasalgaon', resolve(onion ?? ONION), '--value', 'priceMod', '--where', 'market=LASALGAON(MS)']
      : ['pepper (no onion file)', dataPath('pepper.csv'), '--value', 'black'];
  const row = unitTable('The whole command', unit);
  return inScratchFolder((folder) => {
    const time = (...flags) =>
      median(repeated(5, () => commandTime(folder, process.execPath, [LAUNCHER, 'compare', ...series, ...flags])));
    row(`Default compare, ${name}`, time(), 1000);
    row('The same, with a workbook', time('--xlsx', 'comparison.xlsx'));
  });
}
