// The future of a mixture. Means and variances are linear and quadratic in the last max p + max q values, and
// linear in any lagged variance, so one recursion on their moments is exact for any orders and any horizon.

import { dot, multiplyVector, zeroMatrix, type Matrix } from '../../../engine/math/matrix';
import type { Random } from '../../../engine/math/random';
import {
  componentMean,
  componentVariance,
  recordVariances,
  varianceAt,
  varianceRows,
  type History,
  type Normals,
} from './filter';
import { memoryOf, type Component } from './structure';

export interface StepMoments {
  mean: number;
  /** The expected variance of the step given all before it. These shocks are uncorrelated. */
  shockVariance: number;
  /** Each component's expected mean and expected variance: the naive predictive law of Wong and Li (2001). */
  expected: Normals;
}

/** The autoregression that the conditional mean follows. */
export function meanAutoregression(components: Component[]): number[] {
  const order = Math.max(...components.map(({ ar }) => ar.length));
  return Array.from({ length: order }, (_, i) =>
    components.reduce((total, { weight, ar }) => total + weight * (ar[i] ?? 0), 0),
  );
}

/** Coefficients on the last `memory` values, the latest first, starting `shift` places back. */
export function padded(coefficients: number[], memory: number, shift: number = 0): Float64Array {
  const vector = new Float64Array(memory);
  vector.set(coefficients, shift);
  return vector;
}

/** What multiplies the last `memory` values in a component's error of `lag` periods ago. */
export function errorLoadings({ ar }: Component, lag: number, memory: number): Float64Array {
  return padded([1, ...ar.map((phi) => -phi)], memory, lag - 1);
}

function quadratic(matrix: Matrix, x: Float64Array): number {
  let total = 0;
  for (let i = 0; i < x.length; i++) if (x[i] !== 0) total += x[i] * dot(matrix[i], x);
  return total;
}

function pushFront(recent: Float64Array, value: number): void {
  recent.copyWithin(1, 0);
  recent[0] = value;
}

export function futureMoments(
  components: Component[],
  history: History,
  origin: number,
  horizon: number,
): StepMoments[] {
  const memory = memoryOf(components);
  const [recent, gaps] = [history.values, history.gapVariance].map((all) =>
    all.slice(origin - memory, origin).reverse(),
  );
  const covariance = zeroMatrix(memory);
  const average = padded(meanAutoregression(components), memory);
  const weights = components.map(({ weight }) => weight);
  const departures = components.map(({ ar }) => padded(ar, memory).map((phi, i) => phi - average[i]));
  const loadings = components.map((one) => one.arch.map((_, j) => errorLoadings(one, j + 1, memory)));
  let variances = components.map((one) => (one.garch ? varianceAt(one, history, origin - 1) : 0));
  const expectedVariance = ({ baseVariance, arch, garch, intercept }: Component, k: number): number =>
    loadings[k].reduce(
      (total, loading, j) =>
        total + arch[j] * ((dot(loading, recent) - intercept) ** 2 + quadratic(covariance, loading) + gaps[j]),
      baseVariance + (garch ? garch.weight * variances[k] : 0),
    );
  return Array.from({ length: horizon }, () => {
    const means = components.map(({ intercept, ar }) => intercept + dot(ar, recent));
    variances = components.map(expectedVariance);
    const mean = dot(weights, means);
    const spreads = means.map((own, k) => variances[k] + (own - mean) ** 2 + quadratic(covariance, departures[k]));
    const shockVariance = dot(weights, spreads);
    if (memory > 0) advance(covariance, average, shockVariance);
    pushFront(recent, mean);
    pushFront(gaps, 0);
    return { mean, shockVariance, expected: { weights, means, variances } };
  });
}

/** The covariance of the last values, one period on. */
function advance(covariance: Matrix, average: Float64Array, shockVariance: number): void {
  const withPast = multiplyVector(covariance, average);
  for (let i = covariance.length - 1; i > 0; i--) {
    covariance[i].set(covariance[i - 1]);
    pushFront(covariance[i], withPast[i - 1]);
  }
  covariance[0].set(withPast);
  pushFront(covariance[0], dot(average, withPast) + shockVariance);
}

/** Sees each simulated step's history before its value is drawn. The history is reused, so nothing may keep it. */
type StepVisitor = (path: number, step: number, history: History, t: number) => void;

/** Element `[step][path]`. */
export function simulateMixture(
  components: Component[],
  history: History,
  { origin, horizon, paths }: { origin: number; horizon: number; paths: number },
  random: Random,
  visit?: StepVisitor,
): Float64Array[] {
  const memory = memoryOf(components);
  const own: History = {
    values: new Float64Array(memory + horizon),
    gapVariance: new Float64Array(memory + horizon),
    variances: varianceRows(components, memory + horizon, (component) => varianceAt(component, history, origin - 1)),
  };
  own.values.set(history.values.subarray(origin - memory, origin));
  own.gapVariance.set(history.gapVariance.subarray(origin - memory, origin));
  const draws = zeroMatrix(horizon, paths);
  for (let path = 0; path < paths; path++) {
    const source = random.forkInTurn();
    for (let step = 0, t = memory; step < horizon; step++, t++) {
      recordVariances(own, t);
      visit?.(path, step, own, t);
      let k = 0;
      for (let rest = source.uniform(); k < components.length - 1 && (rest -= components[k].weight) > 0;) k++;
      const sd = Math.sqrt(componentVariance(components[k], own, t));
      draws[step][path] = own.values[t] = componentMean(components[k], own.values, t) + sd * source.normal();
    }
  }
  return draws;
}
