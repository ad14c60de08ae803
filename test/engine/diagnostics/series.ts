import { Random } from '@main/engine/math/random';
import { difference } from '@main/engine/series/difference';
import { readColumn } from '../../support/data';

// In the R calls quoted by these tests, p is `pepper`, y is `logPepper` and r is `returns`.
// They ran on R 4.2 with urca 1.3, tseries 0.10 and forecast 8.20.
export const pepper = readColumn('pepper.csv', 'black');
export const logPepper = pepper.map(Math.log);
export const returns = difference(logPepper, 1);
export const airline = readColumn('airline.csv');

export function noise(length, seed) {
  const random = new Random(seed);
  return new Float64Array(length).map(() => random.normal());
}

/** x(t) = phi · x(t − lag) + shock(t) */
export function autoregress(shocks, phi, lag = 1) {
  const values = shocks.slice();
  for (let t = lag; t < values.length; t++) values[t] += phi * values[t - lag];
  return values;
}

export function garchShocks(length, seed, alpha = 0.25, beta = 0.65) {
  let variance = 1;
  return noise(length, seed).map((z) => {
    const shock = z * Math.sqrt(variance);
    variance = 1 - alpha - beta + alpha * shock * shock + beta * variance;
    return shock;
  });
}

export function withGaps(values, share, seed) {
  const random = new Random(seed, 1);
  return values.map((value, t) => (t > 0 && t < values.length - 1 && random.uniform() < share ? NaN : value));
}

/** The share of seeded samples in which a test rejects at 5%. */
export function rejectionRate(samples, testOf) {
  const pValues = Array.from({ length: samples }, (_, seed) => testOf(seed + 1).pValue);
  if (pValues.some(Number.isNaN)) throw new Error('The test was blank.');
  return pValues.filter((pValue) => pValue < 0.05).length / samples;
}
