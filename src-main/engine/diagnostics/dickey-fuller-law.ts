// Finite-sample p-values of the Dickey–Fuller t-ratio, by the method of MacKinnon (1996): each quantile is a
// polynomial in 1/n, and the normal score of the p-value is a local cubic in the quantiles.

import { normalCdf } from '../math/special';
import type { Deterministic } from './kpss';
import type { TestResult } from './test-result';

/** The rows of each surface are the quantiles at these normal scores. */
const SCORES = { first: -3.75, step: 0.5 };
const SMALLEST_SIMULATED = 8;
const SMALLEST_P_VALUE = 0.0001;

/** The coefficients of 1, 1/n, 1/n² and 1/n³, as `npm run study dickey-fuller` prints them. */
const SURFACES: Record<Deterministic, number[][]> = {
  constant: [
    [-4.6145, -30.131, 186.75, -2892.9],
    [-4.2097, -18.303, 48.18, -1106.3],
    [-3.7882, -10.629, -3.48, -374.5],
    [-3.3635, -6.326, -4.8, -157.1],
    [-2.9457, -3.523, -1.52, -64.8],
    [-2.5397, -1.549, 0.1, -23.5],
    [-2.1449, -0.282, 1.12, -9.3],
    [-1.7582, 0.424, 2.32, -10.0],
    [-1.3695, 0.856, 2.16, -8.2],
    [-0.9474, 1.21, 2.76, -4.6],
    [-0.4723, 1.629, 2.01, -2.3],
    [0.0263, 1.969, 1.38, 6.7],
    [0.5292, 2.49, 1.33, 29.4],
    [1.0315, 2.969, 16.24, -8.4],
    [1.5343, 4.561, 15.33, 125.9],
    [2.0331, 8.242, -15.09, 542.7],
  ],
  trend: [
    [-5.0632, -40.835, 366.9, -5603.4],
    [-4.6841, -26.844, 174.67, -2739.1],
    [-4.2927, -16.102, 54.2, -1131.8],
    [-3.8913, -9.341, 6.63, -406.4],
    [-3.4919, -5.344, 1.89, -165.8],
    [-3.1012, -2.629, 2.25, -66.6],
    [-2.7237, -0.708, 1.22, -15.3],
    [-2.3578, 0.439, 2.67, -4.7],
    [-2.0023, 1.111, 4.27, -11.2],
    [-1.6484, 1.737, 0.9, 13.5],
    [-1.2704, 2.189, 5.2, 6.4],
    [-0.8459, 2.786, 7.05, -1.8],
    [-0.3954, 3.426, 5.62, 22.0],
    [0.0637, 4.483, -3.59, 124.6],
    [0.5353, 5.52, -4.54, 245.5],
    [1.0096, 6.381, 12.57, 382.6],
  ],
};

/** The lower tail, for a regression with `count` rows. Beyond the simulated range it is a bound. */
export function dickeyFullerPValue(
  statistic: number,
  count: number,
  deterministic: Deterministic,
): Pick<TestResult, 'pValue' | 'bound'> {
  const n = Math.max(count, SMALLEST_SIMULATED);
  const quantiles = SURFACES[deterministic].map((surface) => surface.reduceRight((total, b) => total / n + b));
  const ratio = Math.max(quantiles[0], Math.min(statistic, quantiles[quantiles.length - 1]));
  const above = quantiles.findIndex((quantile) => quantile >= ratio);
  const first = Math.max(0, Math.min(above - 2, quantiles.length - 4));
  const nodes = quantiles.slice(first, first + 4);
  const row = nodes.reduce(
    (total, node, i) =>
      total + nodes.reduce((w, other, j) => (i === j ? w : (w * (ratio - other)) / (node - other)), i),
    first,
  );
  const pValue = normalCdf(SCORES.first + SCORES.step * row);
  if (pValue < SMALLEST_P_VALUE) return { pValue: SMALLEST_P_VALUE, bound: 'below' };
  return pValue > 1 - SMALLEST_P_VALUE ? { pValue: 1 - SMALLEST_P_VALUE, bound: 'above' } : { pValue };
}
