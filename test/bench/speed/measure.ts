import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { median } from '@main/engine/math/statistics';
import { ROOT, scratchFolder } from '../../support/product';

const WARM_UP_MS = 2000;
const ROUND_MS = 100;
const ROUNDS = 9;

/** NHRDF's monthly onion prices may not be redistributed, so they are looked for beside the repository. */
export function onionFile(named) {
  const beside = join(ROOT, '..', 'shared', 'reference', 'data', 'nhrdf-onion-monthly.csv');
  return named ? resolve(named) : existsSync(beside) ? beside : null;
}

export function elapsed(job) {
  const start = performance.now();
  job();
  return performance.now() - start;
}

export const repeated = (count, job) => Array.from({ length: count }, job);

/** Milliseconds for one run once the compiler has settled: the median of several rounds. */
export function warmTime(job) {
  let runs = 0;
  const start = performance.now();
  for (; runs < 2 || performance.now() - start < WARM_UP_MS; runs++) job();
  const each = (performance.now() - start) / runs;
  const repeats = Math.ceil(ROUND_MS / each);
  return median(repeated(each > 3 * ROUND_MS ? 3 : ROUNDS, () => elapsed(() => repeated(repeats, job)) / repeats));
}

/** Milliseconds from start to exit. A command that fails is not a measurement. */
export function commandTime(folder, program, args) {
  return elapsed(() => {
    const options = { cwd: folder.path, env: folder.env, stdio: ['ignore', 'ignore', 'pipe'] };
    const { status, stderr } = spawnSync(program, args, options);
    if (status !== 0) throw new Error(`${args.join(' ')} exited with ${status}: ${stderr}`);
  });
}

export async function inScratchFolder(work) {
  const folder = scratchFolder();
  try {
    return await work(folder);
  } finally {
    folder.remove();
  }
}

const figure = (value) =>
  Number.isNaN(value) ? 'n/a' : value >= 100 ? Math.round(value).toLocaleString('en') : value.toPrecision(3);

export const verdict = (met) => (met ? 'met' : 'NOT MET');

/** Prints a heading, and returns the function that prints each row as it is measured. */
export function table(...heading) {
  const row = (name, ...cells) => {
    const texts = cells.map((cell) => (typeof cell === 'number' ? figure(cell) : cell).padStart(11));
    console.log(name.padEnd(62) + texts.join(''));
  };
  console.log();
  row(...heading);
  return row;
}

/** A table of times in milliseconds and units, each against its target in units if it has one. */
export function unitTable(title, unit) {
  const row = table(title, 'ms', 'Units', 'Target');
  return (name, ms, target?) =>
    row(name, ms, ms / unit, ...(target ? [target.toLocaleString('en'), verdict(ms / unit <= target)] : []));
}
