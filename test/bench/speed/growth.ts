// How time and memory grow with the number of observations.
import { dirname, join } from 'node:path';
import { Random } from '@main/engine/math/random';
import { median, sum } from '@main/engine/math/statistics';
import { ParticleFilter } from '@main/families/sv/engine/particle/filter';
import { particlePaths } from '@main/families/sv/engine/particle/smoother';
import { childProcessEngines } from '@main/jobs/child-process';
import { Pool } from '@main/jobs/pool';
import { DEFAULT_FIT_SETTINGS } from '@shared/settings';
import { seriesOf } from '../../support/data';
import { LAUNCHER } from '../../support/product';
import { simulateSv, volatilityOf } from '../../support/sv';
import { elapsed, repeated, table, verdict } from './measure';
import { childrenOf, peakMemory } from './memory';

const MODELS = [
  'arma(1,1)',
  'arma(auto)',
  'ar(1)+garch(1,1)',
  'ar(1)+egarch(1,1)+t',
  'ar(1)+sv',
  'ar(1)+sv(qml)',
  'ar(1)+sv(particle)',
  'mar(2;1,1)',
  'mar-arch(2;1,1;1,1)',
  'gmtd(2)',
  'auto',
];
const MOST_RATIO = 12;
/** The steps of a search differ from sample to sample, so the time is the mean over several. */
const SEEDS = [1, 2, 3];
const ENOUGH_MS = 500;

const simulated = (length, seed) => simulateSv(volatilityOf(), length, seed, { ar: 0.5 }).values;

/** In a fresh engine: the warm time of estimation, and the peak memory of whole fits with their checks and forecasts. */
async function measureFit(model, length) {
  const pool = new Pool(childProcessEngines(join(dirname(LAUNCHER), '..', 'out', 'main', 'engine.js')), 1);
  const others = childrenOf(process.pid);
  const fit = async (seed) => {
    const series = seriesOf(simulated(length, seed), { calendar: { frequency: 'none' } });
    return 1000 * (await pool.run('fit', { series, model, settings: DEFAULT_FIT_SETTINGS })).seconds;
  };
  const typicalTime = async (seed) => {
    const times = [];
    for (const start = performance.now(); performance.now() - start < ENOUGH_MS;) times.push(await fit(seed));
    return median(times);
  };
  try {
    await typicalTime(0);
    const times = [];
    for (const seed of SEEDS) times.push(await typicalTime(seed));
    const engine = childrenOf(process.pid).find((pid) => !others.includes(pid));
    return { ms: sum(times) / times.length, mb: peakMemory(engine) };
  } finally {
    pool.close();
  }
}

export async function growth() {
  const row = table('From 1,000 to 10,000 observations', 'ms', 'ms', 'Peak MB', 'Peak MB', 'Ratio', 'Target');
  for (const model of MODELS) {
    const [short, long] = [await measureFit(model, 1000), await measureFit(model, 10_000)];
    const ratio = long.ms / short.ms;
    row(model, short.ms, long.ms, short.mb, long.mb, ratio, String(MOST_RATIO), verdict(ratio <= MOST_RATIO));
  }
}

export function smoother() {
  const row = table('Particle smoother', 'ms', 'ns a step', 'Peak MB');
  for (const [length, count] of [
    [1000, 1000],
    [10_000, 1000],
    [10_000, 10_000],
  ]) {
    const filter = new ParticleFilter(volatilityOf(), simulateSv(volatilityOf(), length, 1).values, count, 1);
    const ms = median(repeated(3, () => elapsed(() => particlePaths(filter, new Random(1)))));
    row(
      `${length} points by ${count} particles`,
      ms,
      (1e6 * ms) / (length * count),
      process.resourceUsage().maxRSS / 1024,
    );
  }
}
