import { readFileSync } from 'node:fs';
import { dataPath, readColumn, seriesOf } from './data';

export const MARKET_NAMES = ['north', 'south', 'east', 'west'];

/** The simulated group of docs/validation/scripts/markets.R, in which north leads and there is one common trend. */
export const fourMarkets = () => MARKET_NAMES.map((name) => seriesOf(readColumn('four-markets.csv', name), { name }));

/** What that script computes. */
export const fromR = () => JSON.parse(readFileSync(dataPath('four-markets-r.json'), 'utf8'));

export function systemSample(values, overrides = {}) {
  return { names: values.map((_, i) => `market ${i + 1}`), values, deterministic: 'constant', ...overrides };
}

export const fourLogs = (overrides = {}) =>
  systemSample(
    fourMarkets().map(({ values }) => values.map(Math.log)),
    overrides,
  );

export const monthsOf = (length) => Float64Array.from({ length }, (_, t) => t % 12);

/**
 * Log prices of which the first is a random walk, and each other closes `pulls[i]` of its gap from the first in a period.
 * `fallPulls` applies while it is above the first. Shocks have sd 0.05 and correlation 0.5; `garch` makes them cluster.
 */
export function simulateMarkets(
  random,
  length,
  pulls,
  { drift = 0, momentum = 0.3, fallPulls = pulls, garch = false } = {},
) {
  const burnIn = 50;
  const values = pulls.map(() => new Float64Array(length + burnIn).fill(7));
  const variances = pulls.map(() => 1);
  for (let t = 2; t < length + burnIn; t++) {
    const common = random.normal();
    values.forEach((y, i) => {
      const shock = Math.sqrt(variances[i] / 2) * (common + random.normal());
      if (garch) variances[i] = 0.05 + 0.15 * shock * shock + 0.8 * variances[i];
      const gap = values[0][t - 1] - y[t - 1];
      y[t] =
        y[t - 1] + drift + (gap > 0 ? pulls : fallPulls)[i] * gap + momentum * (y[t - 1] - y[t - 2]) + 0.05 * shock;
    });
  }
  return values.map((y) => y.slice(burnIn));
}

/** Two or more series of GARCH(1,1) shocks whose correlations follow DCC about 0.5. Written apart from the product's. */
export function simulateDcc(random, length, count, a, b) {
  const target = (i, j) => (i === j ? 1 : 0.5);
  const places = [...Array(count).keys()];
  const values = places.map(() => new Float64Array(length));
  let q = places.map((i) => places.map((j) => target(i, j)));
  let variances = places.map(() => 1);
  for (let t = 0; t < length; t++) {
    const lower = places.map(() => places.map(() => 0));
    for (const i of places) {
      for (let j = 0; j <= i; j++) {
        const rest = places.reduce(
          (left, k) => left - lower[i][k] * lower[j][k],
          q[i][j] / Math.sqrt(q[i][i] * q[j][j]),
        );
        lower[i][j] = i === j ? Math.sqrt(rest) : rest / lower[j][j];
      }
    }
    const normals = places.map(() => random.normal());
    const z = lower.map((row) => row.reduce((total, weight, k) => total + weight * normals[k], 0));
    for (const i of places) values[i][t] = z[i] * Math.sqrt(variances[i]);
    variances = variances.map((variance, i) => 0.1 + 0.1 * values[i][t] ** 2 + 0.8 * variance);
    q = q.map((row, i) => row.map((value, j) => (1 - a - b) * target(i, j) + a * z[i] * z[j] + b * value));
  }
  return values;
}
