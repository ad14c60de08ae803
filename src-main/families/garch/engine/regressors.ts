// Regressors of the variance equation. Each enters as it stands at the same date, neither logged nor differenced.

import { Refusal } from '@shared/refusal';
import { leastSquares } from '../../../engine/math/regression';
import { mean, present } from '../../../engine/math/statistics';
import type { Sample } from '../../../engine/family';
import { regressorValues, termOf } from '../../../engine/regressors/values';
import { isRoundingNoise } from '../../../engine/series/rounding';

export interface VarianceRegressor {
  name: string;
  /** Over the estimation sample. It stands in for a missing value. */
  mean: number;
  least: number;
  range: number;
  /** Rescaled to run from 0 to 1. */
  column: Float64Array;
  missing: number;
}

/** The intercept of the variance equation, in the units of the sample. */
export interface Intercept {
  omega: number;
  regressors: { name: string; mean: number; coefficient: number }[];
  /** Holds the variance positive when a regressor leaves the range that it was estimated on. */
  floor: number;
}

function prepareRegressor(name: string, sample: Sample, start: number): VarianceRegressor {
  const source = regressorValues(name, sample);
  const values = sample.values.map((_, t) => (t >= start && Number.isFinite(source[t]) ? source[t] : NaN));
  const known = present(values).sort();
  const [least, centre] = [known[0], mean(known)];
  const constant = isRoundingNoise(
    known.map((value) => value - least),
    known,
  );
  const range = constant ? 1 : known[known.length - 1] - least;
  const column = values.map((value) => (constant ? 0 : ((Number.isNaN(value) ? centre : value) - least) / range));
  if (known.length === 0) throw new Refusal(`The variance regressor "${name}" has no values. Choose another column.`);
  return {
    name,
    mean: centre,
    least,
    range,
    column,
    missing: values.subarray(Math.max(start, termOf(name, sample).lag)).filter(Number.isNaN).length,
  };
}

/** `start` is the first time that has a variance. Refuses a regressor whose effect cannot be estimated. */
export function prepareRegressors(
  names: string[],
  sample: Sample,
  start: number,
  fixed: Record<string, number>,
): VarianceRegressor[] {
  const regressors = names.map((name) => prepareRegressor(name, sample, start));
  const free = regressors.filter(({ name }) => !Object.hasOwn(fixed, `vx_${name}`));
  if (free.length === 0) return regressors;
  const ones = new Float64Array(sample.values.length).fill(1);
  const [collinear] = leastSquares(ones, [ones, ...free.map(({ column }) => column)]).collinear;
  if (collinear === undefined) return regressors;
  throw new Refusal(
    `The variance regressor "${free[collinear - 1].name}" is constant, or is a combination of the others, so its effect cannot be told apart. Remove it.`,
  );
}

/** The intercept at times `from` to `to` − 1. Refuses a future date that lacks a regressor. */
export function interceptsBetween(
  { omega, regressors, floor }: Intercept,
  sample: Sample,
  from: number,
  to: number,
): Float64Array {
  const intercepts = new Float64Array(to - from).fill(omega);
  for (const { name, mean: usual, coefficient } of regressors) {
    const values = regressorValues(name, sample);
    for (let t = from; t < to; t++) {
      if (!Number.isFinite(values[t]) && t >= sample.values.length) {
        throw new Refusal(
          `The variance forecast for ${sample.label(t)} needs a value of "${name}". ` +
            `Add its future values in the rows after the last observation, or set the horizon to ${t - sample.values.length}.`,
        );
      }
      intercepts[t - from] += coefficient * (Number.isFinite(values[t]) ? values[t] : usual);
    }
  }
  return regressors.length > 0 ? intercepts.map((value) => Math.max(value, floor)) : intercepts;
}

export function hasRegressorsAt({ regressors }: Intercept, sample: Sample, t: number): boolean {
  return regressors.every(({ name }) => Number.isFinite(regressorValues(name, sample)[t]));
}
