// Δy(t) = a + b·t + π·y(t−1) + Σ c(j) Δy(t−j) + e(t), with the null hypothesis π = 0, a unit root.
// Dickey and Fuller (1979) allow for autocorrelation with the lags; Phillips and Perron (1988) correct the t-ratio.

import { isNote } from '@shared/notes';
import { applyPolynomial, differencingPolynomial } from '../series/difference';
import { dickeyFullerPValue } from './dickey-fuller-law';
import { longRunVariance, shortBandwidth, type Deterministic } from './kpss';
import { constantTerm, lagsByBic, lagTerms, regressOnLags, trendTerm, type Term } from './lag-regression';
import { countPresent, standardise } from './standardise';
import { blankTest, REASONS, tooFew, type TestResult } from './test-result';

const LEAST_VALUES = 10;

export interface UnitRootTests {
  /** With the given lags, or those that minimise BIC. */
  adf(lags?: number): TestResult;
  phillipsPerron(lags?: number): TestResult;
}

/** Up to the 12 (n/100)^¼ of Schwert (1989), and a fifth of the sample. */
export function mostLags(count: number): number {
  return Math.floor(Math.min(12 * (count / 100) ** 0.25, count / 5));
}

export function unitRootTests(values: Float64Array, deterministic: Deterministic): UnitRootTests {
  const n = countPresent(values);
  const level = standardise(values);
  if (n < LEAST_VALUES || !level) {
    const blank = (): TestResult => blankTest(n < LEAST_VALUES ? tooFew(LEAST_VALUES) : REASONS.constant);
    return { adf: blank, phillipsPerron: blank };
  }
  const changes = applyPolynomial(differencingPolynomial(1), level);
  const trend = deterministic === 'trend' ? [trendTerm(level.length)] : [];
  const terms: Term[] = [{ values: level, lag: 1 }, constantTerm(level.length), ...trend];
  const result = (statistic: number, count: number, lags: number): TestResult => ({
    statistic,
    ...dickeyFullerPValue(statistic, count, deterministic),
    lags,
  });
  return {
    adf(lags = lagsByBic(changes, terms, mostLags(n))) {
      const fit = regressOnLags(changes, [...terms, ...lagTerms(changes, lags)]);
      return isNote(fit) ? blankTest(fit) : result(fit.tRatio(0), fit.count, lags);
    },
    phillipsPerron(lags = shortBandwidth(n)) {
      const fit = regressOnLags(changes, terms);
      if (isNote(fit)) return blankTest(fit);
      if (fit.count <= lags) return blankTest(tooFew(lags + 2, 'consecutive'));
      const residuals = fit.residuals();
      const [shortRun, longRun] = [0, lags].map((bandwidth) => longRunVariance(residuals, bandwidth));
      const bias = ((longRun - shortRun) * fit.count * fit.se(0)) / (2 * Math.sqrt(longRun * fit.variance));
      return result(Math.sqrt(shortRun / longRun) * fit.tRatio(0) - bias, fit.count, lags);
    },
  };
}
