// The predictive law of the level at chosen steps, always as a mixture of normals.

import { dot, zeroMatrix } from '../../../engine/math/matrix';
import type { Random } from '../../../engine/math/random';
import { ascending } from '../../../engine/math/sort';
import { sortedQuantile, standardDeviation } from '../../../engine/math/statistics';
import { componentMean, componentVariance, scaledNormals, type Normals } from './filter';
import { simulateMixture } from './future';
import type { MixtureRun, LevelForecast } from './run';

const MOST_PATHS = 20_000;
const LEAST_PATHS = 2000;
const MOST_DRAWS = 1_000_000;
const TAIL_WIDENING = 0.03;

export const pathCount = (horizon: number): number =>
  Math.max(LEAST_PATHS, Math.min(MOST_PATHS, Math.floor(MOST_DRAWS / horizon)));

/** How much of a step's residual reaches that step's level. */
const ownEffect = ({ steps, responses }: LevelForecast, step: number): number =>
  responses[step][step] / Math.sqrt(steps[step].shockVariance);

/**
 * Wong and Li's (2001) approximation puts expectations in place of the unknown values in each component.
 * Where earlier residuals carry into the level, as under differencing, their variance is added to every component.
 */
export function naiveNormals(levelForecast: LevelForecast, step: number): Normals {
  const { mean, expected } = levelForecast.steps[step];
  const scale = ownEffect(levelForecast, step);
  const carried = levelForecast.responses[step].map(
    (response, j) => response - scale * (levelForecast.paths[step][j + 1] - mean),
  );
  const normals = scaledNormals(expected, levelForecast.mean[step] - scale * mean, scale);
  return { ...normals, variances: normals.variances.map((variance) => variance + dot(carried, carried)) };
}

/** Gathers many normals into few. Those of nearly one mean and variance merge, keeping their first two moments. */
class NormalPool {
  private readonly bins = new Map<number, { weight: number; origin: number; first: number; second: number }>();
  private readonly widths: number[] = [];

  constructor(
    private readonly centre: number,
    private readonly leastVariance: number,
  ) {}

  add(weight: number, mean: number, ownVariance: number): void {
    // Paths are sparse in the tails, so normals widen with distance. That also keeps `place` within ±128.
    const variance = Math.max(ownVariance, this.leastVariance, (TAIL_WIDENING * (mean - this.centre)) ** 2);
    const widthClass = Math.floor(2 * Math.log2(variance / this.leastVariance));
    const width = (this.widths[widthClass] ??= Math.sqrt(this.leastVariance * 2 ** (widthClass / 2)));
    const place = Math.round((2 * (mean - this.centre)) / width);
    let bin = this.bins.get(256 * widthClass + place);
    if (!bin) this.bins.set(256 * widthClass + place, (bin = { weight: 0, origin: mean, first: 0, second: 0 }));
    const offset = mean - bin.origin;
    bin.weight += weight;
    bin.first += weight * offset;
    bin.second += weight * (offset * offset + variance);
  }

  normals(): Normals {
    const bins = [...this.bins.values()];
    return {
      weights: bins.map(({ weight }) => weight),
      means: bins.map(({ weight, origin, first }) => origin + first / weight),
      variances: bins.map(({ weight, first, second }) => second / weight - (first / weight) ** 2),
    };
  }
}

/** No normal is narrower than Silverman's bandwidth, or the noise of single paths would show as peaks. */
function poolFor(levels: Float64Array): NormalPool {
  const sorted = ascending(levels);
  const range = (tail: number): number => sortedQuantile(sorted, 1 - tail) - sortedQuantile(sorted, tail);
  const silverman = 0.9 * Math.min(range(0.25) / 1.34, standardDeviation(levels)) * levels.length ** -0.2;
  // A spike that holds the quartiles says nothing of the spread of the rest.
  const bandwidth = Math.max(silverman, range(0.02) / 100);
  return new NormalPool(sortedQuantile(sorted, 0.5), bandwidth * bandwidth);
}

/** The average, over simulated paths, of the exact law of a step given the path before it. `steps` count from 0. */
export function simulatedNormals(
  run: MixtureRun,
  origin: number,
  levelForecast: LevelForecast,
  steps: number[],
  random: Random,
): Normals[] {
  const { components } = run;
  const horizon = levelForecast.steps.length;
  const paths = pathCount(horizon);
  const [means, variances] = [0, 1].map(() => steps.map(() => zeroMatrix(components.length, paths)));
  const slots = Array.from({ length: horizon }, (_, step) => steps.indexOf(step));
  const residuals = simulateMixture(
    components,
    run.history,
    { origin, horizon, paths },
    random,
    (path, step, past, t) => {
      for (let k = 0; slots[step] >= 0 && k < components.length; k++) {
        means[slots[step]][k][path] = componentMean(components[k], past.values, t);
        variances[slots[step]][k][path] = componentVariance(components[k], past, t);
      }
    },
  );
  const levels = run.stage.recompose(origin, residuals);
  return steps.map((step, slot) => {
    const pool = poolFor(levels[step]);
    const scale = ownEffect(levelForecast, step);
    components.forEach(({ weight }, k) => {
      for (let path = 0; path < paths; path++) {
        const mean = levels[step][path] + scale * (means[slot][k][path] - residuals[step][path]);
        pool.add(weight / paths, mean, scale * scale * variances[slot][k][path]);
      }
    });
    return pool.normals();
  });
}
