// Q = n (n + 2) Σ r(k)² / (n − k), of Ljung and Box (1978). With gaps, n − k becomes the number of complete pairs
// at lag k, which keeps the size of the test (Stoffer and Toloi 1992).

import { dot } from '../math/matrix';
import { normalQuantile } from '../math/special';
import { firstObserved, lastObserved } from '../series/gaps';
import { diagnosticNote } from './notes';
import { countPresent, standardise } from './standardise';
import { blankTest, chiSquareTest, REASONS, SIGNIFICANCE, tooFew, type TestResult } from './test-result';

/** Element k − 1 of each array belongs to lag k. All are empty if the values do not vary. */
export interface Correlogram {
  acf: Float64Array;
  pacf: Float64Array;
  /** White noise stays within ± this 95% of the time. */
  band: Float64Array;
  q: Float64Array;
  pValue: Float64Array;
}

/** Σ x(t) x(t − lag) over the pairs that have no gap, and their number. */
export function laggedProducts(values: Float64Array, lag: number): { total: number; pairs: number } {
  let total = 0;
  let pairs = 0;
  for (let t = lag; t < values.length; t++) {
    const product = values[t] * values[t - lag];
    if (Number.isNaN(product)) continue;
    total += product;
    pairs++;
  }
  return { total, pairs };
}


/**
 * The correlation of the complete pairs, shrunk by the factor that gives the usual estimate where there are no gaps.
 * The pairs' mean product over the variance of all the values can pass 1 for a price in levels, and leaves no PACF.
 * `z` starts and ends with a value.
 */
function autocorrelation(z: Float64Array, lag: number, total: number, n: number): number {
  let [later, earlier, laterPaired, earlierPaired] = [0, 0, 0, 0];
  for (let t = lag; t < z.length; t++) {
    const now = z[t] * z[t];
    const before = z[t - lag] * z[t - lag];
    later += now || 0;
    earlier += before || 0;
    if (Number.isNaN(now + before)) continue;
    laterPaired += now;
    earlierPaired += before;
  }
  const correlation = (total / n) * Math.sqrt((later / laterPaired) * (earlier / earlierPaired));
  return total === 0 ? 0 : Math.max(-1, Math.min(1, correlation));
}

/** The Durbin–Levinson recursion. It stops, leaving NaN, where gaps have made the autocorrelations inconsistent. */
function partialAutocorrelations(acf: Float64Array): Float64Array {
  const pacf = new Float64Array(acf.length).fill(NaN);
  let ar: number[] = [];
  let unexplained = 1;
  for (let k = 0; k < acf.length; k++) {
    const partial = ar.reduce((rest, phi, j) => rest - phi * acf[k - 1 - j], acf[k]) / unexplained;
    if (!(Math.abs(partial) < 1)) break;
    ar = [...ar.map((phi, j) => phi - partial * ar[k - 1 - j]), partial];
    unexplained *= 1 - partial * partial;
    pacf[k] = partial;
  }
  return pacf;
}

/** The autocorrelations, their band and Q, and the number of lags up to each that have a complete pair. */
function portmanteau(values: Float64Array, lags: number): Record<'acf' | 'band' | 'q' | 'used', Float64Array> {
  const z = standardise(values);
  const n = countPresent(values);
  const length = z ? Math.min(lags, n - 1) : 0;
  const [acf, band, q, used] = [0, 1, 2, 3].map(() => new Float64Array(length).fill(NaN));
  const critical = normalQuantile(1 - SIGNIFICANCE / 2);
  const span = z?.subarray(firstObserved(z), lastObserved(z) + 1);
  for (let lag = 1, statistic = 0, count = 0; span && lag <= length; lag++) {
    const unbroken = span.length === n;
    const { total, pairs } = unbroken
      ? { total: dot(span.subarray(lag), span), pairs: n - lag }
      : laggedProducts(span, lag);
    if (pairs > 0) {
      acf[lag - 1] = unbroken ? total / n : autocorrelation(span, lag, total, n);
      band[lag - 1] = critical / Math.sqrt(pairs + lag);
      statistic += (((n + 2) / n) * total * total) / pairs;
      count++;
    }
    q[lag - 1] = statistic;
    used[lag - 1] = count;
  }
  return { acf, band, q, used };
}

/** Up to `lags`, or as far as the values reach. Q loses a degree of freedom for each fitted ARMA parameter. */
export function correlogram(values: Float64Array, lags: number, fittedCount: number = 0): Correlogram {
  const { acf, band, q, used } = portmanteau(values, lags);
  const pValue = q.map((statistic, at) => chiSquareTest(statistic, used[at] - fittedCount).pValue);
  return { acf, pacf: partialAutocorrelations(acf), band, q, pValue };
}

export function ljungBox(values: Float64Array, lags: number, fittedCount: number = 0): TestResult {
  const needed = Math.max(lags + 2, 8);
  if (countPresent(values) < needed) return blankTest(tooFew(needed));
  const { acf, q } = portmanteau(values, lags);
  if (q.length === 0) return blankTest(REASONS.constant);
  const df = countPresent(acf) - fittedCount;
  if (df < 1) return blankTest(diagnosticNote('untested-few-lags'));
  return { ...chiSquareTest(q[lags - 1], df), lags };
}

/** Two seasonal cycles (one, if they are long) and at least 10 lags, within a fifth of the sample. */
export function portmanteauLags(count: number, period: number): number {
  const wanted = Math.max(10, period <= 12 ? 2 * period : period);
  return Math.max(1, Math.min(wanted, Math.floor(count / 5)));
}

/** Enough to show three seasonal cycles (one and a bit, if they are long), within half the sample. */
export function correlogramLags(count: number, period: number): number {
  const wanted = Math.max(24, period <= 12 ? 3 * period : period + 8);
  return Math.max(1, Math.min(wanted, Math.floor(count / 2)));
}
