// Starting values, scattered about the single autoregression that each component would fit alone.

import type { Random } from '../../../engine/math/random';
import { expectation, maximisation } from './em';
import { makeFeasible, type Part, type Problem } from './problem';

/** Each component fitted to every observation by least squares, with no ARCH effect. */
export function pooledFit(problem: Problem): Float64Array {
  const parts = problem.parts.map((part) => ({ ...part, arch: 0, garch: false }));
  const theta = new Float64Array(problem.held.length);
  for (const { weightAt, varianceAt } of parts) theta[weightAt] = theta[varianceAt] = 1;
  expectation({ ...problem, parts }, makeFeasible(problem, theta));
  for (const { posterior } of parts) posterior.fill(1);
  return maximisation({ ...problem, parts }, theta);
}

/** Shifts the mean coefficients, keeping the component's line near the middle of the data. */
function scatterMean(problem: Problem, part: Part, theta: Float64Array, spread: number, random: Random): void {
  const { intercept, meanAt, varianceAt, lags } = part;
  const { rows, observations } = problem;
  let shift = 0;
  for (let at = meanAt + Number(intercept); at < varianceAt; at++) {
    const change = (spread * random.normal()) / Math.sqrt(lags.length);
    theta[at] += change;
    shift += change;
  }
  // On a persistent series, only changes that nearly cancel leave the line among the observations.
  let squares = 0;
  for (let i = 0; i < rows.length; i++) squares += observations.values[rows[i]] ** 2;
  const kept = Math.min(1, 2 * Math.sqrt((theta[varianceAt] * rows.length) / squares));
  if (lags.length > 0) theta[meanAt + Number(intercept)] -= (1 - kept) * shift;
  if (intercept) theta[meanAt] += spread * random.normal() * Math.sqrt(theta[varianceAt]);
}

/** Moves part of the variance onto its own last value. Every fourth start is left as one of MAR-ARCH. */
function scatterPersistence({ varianceAt, end }: Part, theta: Float64Array, index: number, random: Random): void {
  const gamma = index % 4 === 3 ? 0 : 0.97 * Math.sqrt(random.uniform());
  for (let at = varianceAt; at < end - 1; at++) theta[at] *= 1 - gamma;
  theta[end - 1] = gamma;
}

/** Components that differ mostly in variance, mostly in mean, and in both. */
const KINDS = [
  { mean: 0.15, variance: 1 },
  { mean: 0.7, variance: 0.3 },
  { mean: 0.5, variance: 1 },
];

export function randomStart(problem: Problem, pooled: Float64Array, index: number, random: Random): Float64Array {
  const kind = KINDS[index % KINDS.length];
  const theta = pooled.slice();
  const count = problem.parts.length;
  problem.parts.forEach((part, k) => {
    theta[part.weightAt] = random.gamma(2);
    scatterMean(problem, part, theta, kind.mean, random);
    // The components take turns to be the narrow one, since components of different orders are not interchangeable.
    const turn = index % 2 === 0 ? k + (index >> 1) : count - 1 - k + (index >> 1);
    const rank = ((turn % count) + random.uniform()) / count;
    theta[part.varianceAt] *= Math.exp(kind.variance * (6 * rank - 4) - 0.3);
    for (let lag = 1; lag <= part.arch; lag++) theta[part.varianceAt + lag] = (0.6 * random.uniform() ** 2) / part.arch;
    if (part.garch) scatterPersistence(part, theta, index, random);
  });
  return makeFeasible(problem, theta);
}
