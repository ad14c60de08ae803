import type { Note } from '@shared/notes';
import { chiSquarePValue } from '../math/special';
import { diagnosticNote, type Counted } from './notes';

/** The outcome of one test. Where it cannot be run, the statistic and p-value are NaN and `reason` says why. */
export interface TestResult {
  statistic: number;
  pValue: number;
  /** Set where the true p-value lies beyond the one given. */
  bound?: 'below' | 'above';
  lags?: number;
  df?: number;
  reason?: Note;
}

/** The level at which findings are drawn. */
export const SIGNIFICANCE = 0.05;

export const REASONS = {
  constant: diagnosticNote('untested-constant'),
  constantSize: diagnosticNote('untested-constant-size'),
  exact: diagnosticNote('untested-exact'),
  noSeason: diagnosticNote('untested-no-season'),
} as const;

export function tooFew(needed: number, of: Counted = 'values', has: number | null = null): Note {
  return diagnosticNote('untested-too-few', { needed, of, has });
}

export function blankTest(reason: Note): TestResult {
  return { statistic: NaN, pValue: NaN, reason };
}

export function chiSquareTest(statistic: number, df: number): TestResult {
  return { statistic, pValue: chiSquarePValue(statistic, df), df };
}

/** False for a test that could not be run. */
export function rejects(test: TestResult): boolean {
  return test.pValue < SIGNIFICANCE;
}
