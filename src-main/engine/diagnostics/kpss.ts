// η = Σ S(t)² / (n² s²), where S sums the deviations from the mean or trend and s² is their long-run variance
// (Kwiatkowski, Phillips, Schmidt and Shin 1992). The null hypothesis is stationarity.

import { leastSquares } from '../math/regression';
import { present } from '../math/statistics';
import { laggedProducts } from './correlogram';
import { constantTerm, trendTerm } from './lag-regression';
import { countPresent, standardise } from './standardise';
import { blankTest, REASONS, tooFew, type TestResult } from './test-result';

/** The deterministic part of a unit-root or stationarity test. */
export type Deterministic = 'constant' | 'trend';

const LEAST_VALUES = 10;
const QUADRATURE_NODES = 64;

/** The bandwidth 4 (n/100)^¼ of Schwert (1989). */
export function shortBandwidth(count: number): number {
  return Math.floor(4 * (count / 100) ** 0.25);
}

/** Newey and West's estimate, with Bartlett weights, for residuals of mean 0. A gap counts as 0. */
export function longRunVariance(residuals: Float64Array, lags: number): number {
  const { total: squares, pairs: count } = laggedProducts(residuals, 0);
  let total = squares;
  for (let lag = 1; lag <= lags; lag++) total += 2 * (1 - lag / (lags + 1)) * laggedProducts(residuals, lag).total;
  return total / count;
}

/** The k-th positive root of tan x = x. */
function tangentRoot(k: number): number {
  let x = (k + 0.5) * Math.PI;
  for (let step = 0; step < 15; step++) x = k * Math.PI + Math.atan(x);
  return x;
}

/** The Fredholm determinant of each limit law at λ = u², and the k-th interval of u on which it is negative. */
const LIMIT_LAWS = {
  constant: {
    determinant: (u: number): number => Math.sin(u) / u,
    interval: (k: number): number[] => [(2 * k - 1) * Math.PI, 2 * k * Math.PI],
  },
  trend: {
    determinant: (u: number): number => (12 * (2 - u * Math.sin(u) - 2 * Math.cos(u))) / u ** 4,
    interval: (k: number): number[] => [2 * k * Math.PI, 2 * tangentRoot(k)],
  },
};

/** The upper tail of the limit law, by Smirnov's alternating series of integrals rather than from a table. */
export function kpssPValue(statistic: number, deterministic: Deterministic): number {
  // Below this the tail is 1 to machine precision, and the series is slow.
  if (statistic < 0.002) return 1;
  const { determinant, interval } = LIMIT_LAWS[deterministic];
  let tail = 0;
  for (let k = 1, integral = 1; integral > 1e-15 * tail; k++) {
    const [from, to] = interval(k);
    integral = 0;
    // Chebyshev nodes absorb the square-root poles at both ends.
    for (let node = 0.5; node < QUADRATURE_NODES; node++) {
      const angle = (Math.PI * node) / QUADRATURE_NODES;
      const u = (from + to - (to - from) * Math.cos(angle)) / 2;
      integral += (Math.exp((-statistic * u * u) / 2) * Math.sin(angle)) / (u * Math.sqrt(-determinant(u)));
    }
    integral *= (to - from) / QUADRATURE_NODES;
    tail += k % 2 === 1 ? integral : -integral;
  }
  return Math.min(1, tail);
}

/** Gaps are closed up, which leaves a stationary series stationary. */
export function kpss(values: Float64Array, lags?: number, deterministic: Deterministic = 'constant'): TestResult {
  const n = countPresent(values);
  const bandwidth = lags ?? shortBandwidth(n);
  const needed = Math.max(LEAST_VALUES, bandwidth + 2);
  if (n < needed) return blankTest(tooFew(needed));
  const z = standardise(values);
  if (!z) return blankTest(REASONS.constant);
  const trend = (): Float64Array[] => [constantTerm(z.length).values, trendTerm(z.length).values];
  const residuals = present(deterministic === 'trend' ? leastSquares(z, trend()).residuals : z);
  const variance = longRunVariance(residuals, bandwidth);
  if (!(variance > 1e-18)) return blankTest(REASONS.exact);
  let squares = 0;
  for (let t = 0, partialSum = 0; t < n; t++) squares += (partialSum += residuals[t]) ** 2;
  const statistic = squares / (n * n * variance);
  return { statistic, pValue: kpssPValue(statistic, deterministic), lags: bandwidth };
}
