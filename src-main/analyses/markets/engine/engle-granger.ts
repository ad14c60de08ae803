// y(t) = a + b x(t) + u(t) by least squares, and then an augmented Dickey–Fuller test of u, with no constant
// (Engle and Granger 1987). The null hypothesis is that the two are not cointegrated.

import { isNote } from '@shared/notes';
import { dickeyFullerPValue } from '../../../engine/diagnostics/dickey-fuller-law';
import { lagsByBic, lagTerms, regressOnLags } from '../../../engine/diagnostics/lag-regression';
import { countPresent, standardise } from '../../../engine/diagnostics/standardise';
import { blankTest, REASONS, type TestResult } from '../../../engine/diagnostics/test-result';
import { differenced } from '../../../engine/diagnostics/transform';
import { mostLags } from '../../../engine/diagnostics/unit-root';
import { leastSquares } from '../../../engine/math/regression';

export interface EngleGranger extends TestResult {
  intercept: number;
  slope: number;
}

export function longRunGaps(
  y: Float64Array,
  x: Float64Array,
): { intercept: number; slope: number; gaps: Float64Array } {
  const { coefficients, residuals } = leastSquares(y, [new Float64Array(y.length).fill(1), x]);
  return { intercept: coefficients[0], slope: coefficients[1], gaps: residuals };
}

/** With the given lags, or those that minimise BIC. */
export function engleGranger(y: Float64Array, x: Float64Array, givenLags?: number): EngleGranger {
  const { gaps, ...line } = longRunGaps(y, x);
  const level = gaps.some((gap, t) => Math.abs(gap) > 1e-9 * Math.abs(y[t])) ? standardise(gaps) : null;
  if (!level) return { ...line, ...blankTest(REASONS.exact) };
  const changes = differenced(level, 1);
  const kept = [{ values: level, lag: 1 }];
  const lags = givenLags ?? lagsByBic(changes, kept, mostLags(countPresent(level)));
  const fit = regressOnLags(changes, [...kept, ...lagTerms(changes, lags)]);
  if (isNote(fit)) return { ...line, ...blankTest(fit) };
  const statistic = fit.tRatio(0);
  return { ...line, statistic, lags, ...dickeyFullerPValue(statistic, fit.count, 'pair') };
}
