// Tests of constant variance. Each regresses a squared shock on what came before it, and refers n·R² to chi-square.

import { isNote, type Note } from '@shared/notes';
import { fPValue, studentPValue } from '../math/special';
import { ljungBox } from './correlogram';
import { constantTerm, lagTerms, regressOnLags, rSquared } from './lag-regression';
import { diagnosticNote } from './notes';
import { countPresent, squaredDeviations, standardise } from './standardise';
import { blankTest, chiSquareTest, REASONS, type TestResult } from './test-result';

export interface ArchTests {
  archLm: TestResult;
  /** The F form of the same regression, which many papers print as "the ARCH-LM statistic". */
  archF: TestResult;
}

export interface SignBiasTests {
  signBias: TestResult;
  negativeSizeBias: TestResult;
  positiveSizeBias: TestResult;
  jointSignBias: TestResult;
}

/** The standardised squared deviations, or the reason why there is nothing in them to test. */
function squaresToTest(values: Float64Array): Float64Array | Note {
  return standardise(squaredDeviations(values)) ?? (standardise(values) ? REASONS.constantSize : REASONS.constant);
}

/** The number of values that have all of their last `lags` before them. */
function completeRows(values: Float64Array, lags: number): number {
  let rows = 0;
  for (let t = 0, run = 0; t < values.length; t++) {
    run = Number.isNaN(values[t]) ? 0 : run + 1;
    if (run > lags) rows++;
  }
  return rows;
}

/**
 * One seasonal cycle of quarters, weekdays or months, and otherwise 5 lags, within a tenth of the sample.
 * Fewer where gaps, as of a market that closes each summer, would cost over half of the values.
 */
export function archLags(values: Float64Array, period: number): number {
  const count = countPresent(values);
  let lags = Math.min(period >= 4 && period <= 12 ? period : 5, Math.floor(count / 10));
  while (lags > 1 && completeRows(values, lags) < count / 2) lags--;
  return Math.max(1, lags);
}

/** Ljung–Box on the squared deviations from the mean (McLeod and Li 1983). */
export function ljungBoxOfSquares(values: Float64Array, lags: number): TestResult {
  const squares = squaresToTest(values);
  return isNote(squares) ? blankTest(squares) : ljungBox(squares, lags);
}

/** Engle (1982), on the deviations from the mean. */
export function archTests(values: Float64Array, lags: number): ArchTests {
  const squares = squaresToTest(values);
  const fit = isNote(squares)
    ? squares
    : regressOnLags(squares, [constantTerm(squares.length), ...lagTerms(squares, lags)]);
  if (isNote(fit)) return { archLm: blankTest(fit), archF: blankTest(fit) };
  const explained = rSquared(fit);
  const residualDf = fit.count - lags - 1;
  const f = (explained * residualDf) / ((1 - explained) * lags);
  return {
    archLm: { ...chiSquareTest(fit.count * explained, lags), lags },
    archF: { statistic: f, pValue: fPValue(f, lags, residualDf), lags },
  };
}

/** Engle and Ng (1993): z²(t) on [z < 0], [z < 0]·z and [z ≥ 0]·z at t − 1, in one regression. */
export function signBiasTests(z: Float64Array): SignBiasTests {
  const squares = standardise(z.map((value) => value * value));
  const shapes = [(x: number) => Number(x < 0), (x: number) => Math.min(x, 0), (x: number) => Math.max(x, 0)];
  const terms = [constantTerm(z.length), ...shapes.map((shape) => ({ values: z.map(shape), lag: 1 }))];
  const bothSigns = z.some((value) => value < 0) && z.some((value) => value > 0);
  const fit = !squares
    ? REASONS.constantSize
    : bothSigns
      ? regressOnLags(squares, terms)
      : diagnosticNote('untested-one-sign');
  const single = (term: number): TestResult => {
    if (isNote(fit)) return blankTest(fit);
    const df = fit.count - terms.length;
    return { statistic: fit.tRatio(term), pValue: studentPValue(fit.tRatio(term), df), df };
  };
  return {
    signBias: single(1),
    negativeSizeBias: single(2),
    positiveSizeBias: single(3),
    jointSignBias: isNote(fit) ? blankTest(fit) : chiSquareTest(fit.count * rSquared(fit), shapes.length),
  };
}
