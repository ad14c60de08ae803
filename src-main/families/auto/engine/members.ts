// The members disagree on purpose, about what a sample of prices cannot settle: whether a shock lasts or fades, and
// whether past growth goes on. Each forecasts the change from the origin.

import { MEMBER_NAMES } from '@shared/models/auto';
import type { Origin } from './origin';
import { clamp } from './ridge';
import type { Waves } from './season';

/** The share of a change that carries into the next, as it does in any average of daily prices. */
const CARRIED = 0.35;
/** The shares of a distance, or of the recent drift, that are left after a month. */
const LEFT_OF_SPIKE = 0.7;
const LEFT_OF_SWING = 0.9;
const LEFT_OF_RECENT_DRIFT = 0.95;

/** The usual sizes of the regressors, in mean absolute changes. Each is divided by its own, so one penalty suits all. */
const USUAL = { change: 1.3, distances: [2.6, 3.7, 5.5], meanChange: 0.2, seasonal: 0.6 };
const LARGEST_REGRESSOR = 4;

export const REGRESSION = MEMBER_NAMES.indexOf('regression');

/** What the members' forecasts of one step are made from. */
export interface Ingredients {
  step: number;
  seasonal: number;
  /** What shrinkage took from the seasonal change. */
  seasonalDoubt: number;
  /** The changes that the two autoregressions expect by then. */
  momentum: number;
  reversion: number;
}

/** Those of ascending steps. */
export function ingredientsOf(origin: Origin, steps: number[], waves: Waves): Ingredients[] {
  const { index, season, changes, momentum: a, reversion: b, above } = origin;
  let [a1, a2, a3] = changes;
  let [b1, b2] = changes;
  let [reached, momentum, reversion] = [0, 0, 0];
  return steps.map((step) => {
    for (; reached < step; reached++) {
      const carried = a[0] * a1 + a[1] * a2 + a[2] * a3;
      const pulled = b[0] * (above.mean60 + reversion) + b[1] * b1 + b[2] * b2;
      a3 = a2;
      a2 = a1;
      b2 = b1;
      momentum += a1 = carried;
      reversion += b1 = pulled;
    }
    const seasonal = waves.change(season.shrunk, index, index + step);
    const seasonalDoubt = waves.change(season.unshrunk, index, index + step) - seasonal;
    return { step, seasonal, seasonalDoubt, momentum, reversion };
  });
}

const sumOfPowers = (ratio: number, count: number): number => (ratio * (1 - ratio ** count)) / (1 - ratio);

/** Near `value` while that is small beside `bound`, and never beyond it. */
const softened = (value: number, bound: number): number => bound * Math.tanh(value / bound);

/** In the order of `MEMBER_NAMES`. That of the regression lacks its fitted part. */
export function memberForecasts(origin: Origin, ingredients: Ingredients, perMonth: number): number[] {
  const { drift, trendSlope, recentDrift, changes, scale, above, medianAge } = origin;
  const { step, seasonal, momentum, reversion } = ingredients;
  const months = step / perMonth;
  const growing = seasonal + step * drift;
  const carried = sumOfPowers(CARRIED, step);
  const spikeGone = 1 - LEFT_OF_SPIKE ** months;
  const swingGone = 1 - LEFT_OF_SWING ** months;
  const season = seasonal + carried * softened(changes[0], 1.5 * scale);
  const drifting = growing + momentum;
  const recent = drifting + sumOfPowers(LEFT_OF_RECENT_DRIFT ** (1 / perMonth), step) * recentDrift;
  const cycle = growing + reversion;
  const trend = growing + step * trendSlope - spikeGone * above.trend;
  const path = growing - spikeGone * above.median;
  const level = seasonal - spikeGone * (above.median + medianAge * drift);
  const swing = seasonal + carried * changes[0] - swingGone * (above.mean12 + (12 * perMonth - 1) * drift);
  // The regression learns its own drift, but has few changes over more than a year to learn it from.
  const regression = seasonal + momentum + Math.max(0, step - 12 * perMonth) * drift;
  return [0, season, drifting, recent, cycle, trend, path, level, swing, regression];
}

/** The state of the series as regressors: the last three changes, the distances from three means, and the mean change. */
export function stateOf({ scale, changes, abovePlainMeans, meanChange }: Origin, perMonth: number): number[] {
  const monthly = scale * Math.sqrt(perMonth);
  return [
    ...changes.map((change) => change / (USUAL.change * scale)),
    ...abovePlainMeans.map((distance, i) => distance / (USUAL.distances[i] * monthly)),
    (meanChange * perMonth) / (USUAL.meanChange * monthly),
  ].map((value) => clamp(value, -LARGEST_REGRESSOR, LARGEST_REGRESSOR));
}

export const STATE_SIZE = 7;

/** Those of the regression member. */
export function regressorsOf(
  state: number[],
  { scale }: Origin,
  { step, seasonal, seasonalDoubt }: Ingredients,
): number[] {
  const unit = USUAL.seasonal * scale * Math.sqrt(step);
  return [...state, seasonal / unit, seasonalDoubt / unit];
}

export const REGRESSOR_COUNT = STATE_SIZE + 2;
