import assert from 'node:assert/strict';
import { Random } from '@main/engine/math/random';
import { family } from '@main/families/arima/engine';
import { parseModel } from '@shared/model/parse';
import { estimateOptions, readColumn, sampleOf } from '../../support/data';

export const fit = (text, sample, options = {}) => family.estimate(parseModel(text), sample, estimateOptions(options));

export const byName = (model, field = 'estimate') =>
  Object.fromEntries(model.parameters.map((parameter) => [parameter.name, parameter[field]]));

export const airline = () => sampleOf(readColumn('airline.csv').map(Math.log), { period: 12, logged: true });

export const withGaps = (sample, gaps) => ({
  ...sample,
  values: sample.values.map((value, t) => (gaps.includes(t) ? NaN : value)),
});

/** y(t) = Σ ar[lag] y(t − lag) + e(t) + Σ ma[lag] e(t − lag), from rest. */
export function simulate(length, { ar = {}, ma = {}, seed = 1 } = {}) {
  const random = new Random(seed);
  const shocks = Float64Array.from({ length }, () => random.normal());
  const values = shocks.slice();
  for (let t = 0; t < length; t++) {
    for (const [lag, weight] of Object.entries(ar)) values[t] += weight * (values[t - lag] ?? 0);
    for (const [lag, weight] of Object.entries(ma)) values[t] += weight * (shocks[t - lag] ?? 0);
  }
  return values;
}

/** Arrays or records of numbers, entry by entry. */
export function expectNear(actual, expected, tolerance) {
  for (const [key, value] of Object.entries(expected)) {
    const near = Number.isNaN(value) ? Number.isNaN(actual[key]) : Math.abs(actual[key] - value) <= tolerance;
    assert.ok(near, `${key}: ${actual[key]} is not within ${tolerance} of ${value}`);
  }
}
