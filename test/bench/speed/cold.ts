// Fits as a user meets them: the first few of a fresh engine, each timed by the product's own clock.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { median } from '@main/engine/math/statistics';
import { readColumn } from '../../support/data';
import { LAUNCHER } from '../../support/product';
import { inScratchFolder, repeated, unitTable } from './measure';

const FLAGS = ['--by', 'copy', '--value', 'value', '--jobs', '1', '--horizon', '0', '--json'];

/** The median over a batch of copies, each one observation shorter than the last. */
function batchTime(folder, model, values, copies) {
  const rows = repeated(copies, (_, k) => values.slice(0, values.length - k).map((value) => `Copy ${k},${value}`));
  writeFileSync(folder.file('copies.csv'), ['copy,value', ...rows.flat()].join('\n'));
  const args = [LAUNCHER, 'batch', folder.file('copies.csv'), '--model', model, ...FLAGS];
  const output = execFileSync(process.execPath, args, { env: folder.env, encoding: 'utf8', maxBuffer: 2 ** 28 });
  return median(JSON.parse(output).series.map(({ seconds }) => 1000 * seconds));
}

export function cold({ unit }) {
  const row = unitTable('Fits in a fresh engine', unit);
  const returns = [...readColumn('dem2gbp.csv')];
  const pepper = [...readColumn('pepper.csv', 'black')].map(Math.log);
  const changes = pepper.slice(1).map((value, t) => value - pepper[t]);
  return inScratchFolder((folder) => {
    for (const [name, model, values, copies, target] of [
      ['GARCH(1,1), dem2gbp', 'garch(1,1)', returns, 60, 0.4],
      ['AR(1)-EGARCH(1,1)-t, dem2gbp', 'ar(1)+egarch(1,1)+t', returns, 20, 2.5],
      ['Exact SV, dem2gbp', 'sv', returns, 5, 50],
      ['MAR(2;1,1), pepper log changes', 'mar(2;1,1)', changes, 20, 6],
    ]) {
      row(name, median(repeated(3, () => batchTime(folder, model, values, copies))), target);
    }
  });
}
