// y = a + b t + e by least squares. With y in logs, exp(b) − 1 is the compound growth rate in one unit of t.
// Autocorrelation r of e leaves n (1 − r)/(1 + r) effective observations (Santer et al. 2000).

import { ROUNDING_NOISE } from '../../../engine/diagnostics/standardise';
import { blankTest, REASONS, type TestResult } from '../../../engine/diagnostics/test-result';
import { dot } from '../../../engine/math/matrix';
import { fPValue, studentPValue, studentQuantile } from '../../../engine/math/special';
import { mean, sum } from '../../../engine/math/statistics';
import { growthNote } from '../notes';

export const FEWEST_FOR_LINE = 3;

/** The test of b = 0, and the 95% limits of b. NaN where the line fits exactly. */
export interface SlopeTest {
  se: number;
  t: number;
  pValue: number;
  lower: number;
  upper: number;
}

export interface Line {
  intercept: number;
  slope: number;
  n: number;
  rSquared: number;
  sumOfSquares: number;
  ordinary: SlopeTest;
  /** Allows for the autocorrelation of the residuals. */
  adjusted: SlopeTest;
  autocorrelation: number;
  effectiveN: number;
}

export function firstAutocorrelation(residuals: Float64Array): number {
  return dot(residuals.subarray(1), residuals.subarray(0, -1)) / dot(residuals, residuals);
}

/** Whether residuals with this sum of squares are only the rounding of the values. */
export function isExact(sumOfSquares: number, values: Float64Array): boolean {
  return sumOfSquares <= ROUNDING_NOISE ** 2 * dot(values, values);
}

export function fitLine(y: Float64Array, t: Float64Array): Line {
  const n = y.length;
  const [meanY, meanT] = [mean(y), mean(t)];
  const [dy, dt] = [y.map((value) => value - meanY), t.map((time) => time - meanT)];
  const [total, spread] = [dot(dy, dy), dot(dt, dt)];
  const slope = isExact(total, y) ? 0 : dot(dy, dt) / spread;
  const residuals = dy.map((value, i) => value - slope * dt[i]);
  const sumOfSquares = isExact(dot(residuals, residuals), y) ? 0 : dot(residuals, residuals);
  const testWith = (count: number): SlopeTest => {
    if (sumOfSquares === 0) return { se: NaN, t: NaN, pValue: NaN, lower: NaN, upper: NaN };
    const se = Math.sqrt(sumOfSquares / (count - 2) / spread);
    const margin = studentQuantile(0.975, count - 2) * se;
    return {
      se,
      t: slope / se,
      pValue: studentPValue(slope / se, count - 2),
      lower: slope - margin,
      upper: slope + margin,
    };
  };
  const autocorrelation = sumOfSquares === 0 ? NaN : firstAutocorrelation(residuals);
  // Negative autocorrelation is not allowed to make a trend more certain.
  const effectiveN =
    autocorrelation > 0 ? Math.max(FEWEST_FOR_LINE, (n * (1 - autocorrelation)) / (1 + autocorrelation)) : n;
  return {
    intercept: meanY - slope * meanT,
    slope,
    n,
    rSquared: isExact(total, y) ? NaN : 1 - sumOfSquares / total,
    sumOfSquares,
    ordinary: testWith(n),
    adjusted: testWith(effectiveN),
    autocorrelation,
    effectiveN,
  };
}

export type ChowTest = TestResult & { denominatorDf?: number };

/** F test that the parts share the line of the whole (Chow 1960). */
export function chowTest(whole: Line, parts: Line[]): ChowTest {
  if (parts.length < 2 || sum(parts.map(({ n }) => n)) < whole.n) return blankTest(growthNote('growth-one-period'));
  const within = sum(parts.map(({ sumOfSquares }) => sumOfSquares));
  if (within === 0) return blankTest(REASONS.exact);
  const [df, denominatorDf] = [2 * (parts.length - 1), whole.n - 2 * parts.length];
  const statistic = Math.max(0, whole.sumOfSquares - within) / df / (within / denominatorDf);
  return { statistic, pValue: fPValue(statistic, df, denominatorDf), df, denominatorDf };
}
