// Finite-sample p-values of the Dickey–Fuller t-ratio, by the method of MacKinnon (1996): each quantile is a
// polynomial in 1/n, and the normal score of the p-value is a local cubic in the quantiles.

import { normalCdf } from '../math/special';
import type { Deterministic } from './kpss';
import type { TestResult } from './test-result';

/** `pair` is for the residuals of one series on a constant and another, as in Engle and Granger's test. */
type Regression = Deterministic | 'pair';

/** The rows of each surface are the quantiles at these normal scores. */
const SCORES = { first: -3.75, step: 0.5 };
const SMALLEST_SIMULATED = 8;
const SMALLEST_P_VALUE = 0.0001;

/** The coefficients of 1, 1/n, … 1/n⁴, as `npm run study dickey-fuller` prints them. */
const SURFACES: Record<Regression, number[][]> = {
  constant: [
    [-4.6841, -19.376, -157.74, 504.0, -9217],
    [-4.2262, -14.806, -70.17, 211.0, -4722],
    [-3.7971, -8.907, -66.07, 362.3, -2745],
    [-3.3664, -5.922, -17.54, -33.0, -353],
    [-2.9474, -3.486, 0.1, -106.9, 233],
    [-2.5409, -1.492, -0.26, -30.2, 56],
    [-2.1458, -0.281, 2.79, -38.8, 137],
    [-1.759, 0.482, 1.88, -14.8, 44],
    [-1.37, 0.913, 1.76, -14.2, 49],
    [-0.948, 1.253, 3.71, -32.5, 144],
    [-0.4717, 1.682, 1.16, -4.1, 45],
    [0.0277, 1.888, 4.44, -36.4, 188],
    [0.5305, 2.314, 10.45, -104.8, 569],
    [1.0344, 3.087, 14.7, -41.7, 290],
    [1.533, 4.031, 64.49, -737.2, 4069],
    [2.0245, 7.629, 26.32, 17.0, 2024],
  ],
  trend: [
    [-5.1865, -18.393, -575.72, 7355.3, -54392],
    [-4.7456, -15.441, -258.51, 2683.5, -21040],
    [-4.3094, -12.59, -78.25, 488.0, -6162],
    [-3.8978, -8.152, -42.78, 254.1, -2744],
    [-3.4948, -4.82, -20.12, 122.5, -1168],
    [-3.1027, -2.436, -5.44, 27.3, -354],
    [-2.7243, -0.667, 0.09, -4.2, -35],
    [-2.359, 0.554, -0.07, 19.7, -69],
    [-2.0037, 1.278, -0.18, 33.9, -154],
    [-1.6496, 1.765, 1.08, 7.9, 26],
    [-1.2716, 2.291, 4.1, 4.0, 39],
    [-0.8471, 2.887, 6.34, -13.0, 83],
    [-0.3952, 3.341, 13.1, -113.3, 648],
    [0.0668, 4.183, 10.35, -71.5, 810],
    [0.5426, 3.996, 63.64, -687.8, 3875],
    [1.0055, 7.452, 14.09, -44.5, 2850],
  ],
  pair: [
    [-5.0799, -39.115, 312.26, -5696.3, 21890],
    [-4.6812, -22.924, 35.11, -1757.7, 7732],
    [-4.2548, -14.836, -37.76, -199.9, 1208],
    [-3.8327, -10.43, -14.33, -85.1, 349],
    [-3.4238, -6.467, -19.64, 146.3, -587],
    [-3.0205, -3.898, -9.19, 59.1, -148],
    [-2.6286, -1.962, -10.4, 120.1, -449],
    [-2.2425, -1.059, 2.26, -29.3, 134],
    [-1.8622, -0.45, 4.16, -38.8, 117],
    [-1.4722, -0.184, 3.8, -42.2, 150],
    [-1.0391, -0.076, 0.73, -32.2, 202],
    [-0.5328, -0.172, -8.85, 93.5, -318],
    [0.0052, -0.567, -13.44, 74.4, -97],
    [0.5566, -1.755, -10.8, 33.6, -57],
    [1.1049, -3.448, 22.92, -569.0, 2524],
    [1.6843, -6.372, 28.31, -542.7, 2120],
  ],
};

/** The lower tail, for a regression with `count` rows. Beyond the simulated range it is a bound. */
export function dickeyFullerPValue(
  statistic: number,
  count: number,
  regression: Regression,
): Pick<TestResult, 'pValue' | 'bound'> {
  const n = Math.max(count, SMALLEST_SIMULATED);
  const quantiles = SURFACES[regression].map((surface) => surface.reduceRight((total, b) => total / n + b));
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

/** The statistic whose p-value is `size`, by bisection. */
export function dickeyFullerCriticalValue(size: number, count: number, regression: Regression): number {
  let [low, high] = [-20, 5];
  while (high - low > 1e-6) {
    const middle = (low + high) / 2;
    if (dickeyFullerPValue(middle, count, regression).pValue < size) low = middle;
    else high = middle;
  }
  return low;
}
