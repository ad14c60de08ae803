// What can be said of every pair of series on its own.

import { blankTest, tooFew } from '../../../engine/diagnostics/test-result';
import { differenced } from '../../../engine/diagnostics/transform';
import { dot, type Matrix } from '../../../engine/math/matrix';
import { mean, present } from '../../../engine/math/statistics';
import { matrixOf } from '../../../systems/engine/algebra';
import { completeRows } from '../../../systems/engine/design';
import type { SystemSample } from '../../../systems/system';
import { engleGranger, type EngleGranger } from './engle-granger';
import { asWald, GRANGER_FORMS, grangerTests, type GrangerForm, type TestMatrix } from './granger';

const LEAST_DEGREES_OF_FREEDOM = 10;

export interface PairTables {
  nObs: Matrix;
  lags: Matrix;
  correlation: Record<'levels' | 'changes', Matrix>;
  granger: Record<GrangerForm, TestMatrix>;
  /** Element `[regressor][dependent]`; null on the diagonal. */
  engleGranger: (EngleGranger | null)[][];
}

export interface Pair {
  sample: SystemSample;
  lags: number;
}

/** Of two series that are missing on the same dates. */
function correlation(pair: Float64Array[]): number {
  const [a, b] = pair.map(present).map((values) => {
    const centre = mean(values);
    return values.map((value) => value - centre);
  });
  return a.length > 2 ? dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b)) : NaN;
}

/** `pairOf(i, j)` is asked for each i below j. */
export function pairTables(count: number, extraLags: number, pairOf: (i: number, j: number) => Pair): PairTables {
  const numbers = (diagonal: number): Matrix => matrixOf(count, count, () => diagonal);
  const blanks = (): null[][] => Array.from({ length: count }, () => Array<null>(count).fill(null));
  const tables: PairTables = {
    nObs: numbers(NaN),
    lags: numbers(NaN),
    correlation: { levels: numbers(1), changes: numbers(1) },
    granger: { levels: blanks(), changes: blanks(), todaYamamoto: blanks() },
    engleGranger: blanks(),
  };
  for (let i = 0; i < count; i++) {
    for (let j = i + 1; j < count; j++) {
      const { sample: given, lags } = pairOf(i, j);
      const sample: SystemSample = { ...given, deterministic: 'constant' };
      const [first, second] = sample.values;
      const both = (matrix: Matrix, value: number): number => (matrix[i][j] = matrix[j][i] = value);
      both(tables.nObs, present(first).length);
      both(tables.lags, lags);
      both(tables.correlation.levels, correlation(sample.values));
      both(tables.correlation.changes, correlation(sample.values.map((values) => differenced(values, 1))));
      const rows = completeRows(sample, lags + extraLags).length;
      const needed = 2 * (lags + extraLags) + 1 + LEAST_DEGREES_OF_FREEDOM;
      const tooShort = rows < needed ? blankTest(tooFew(needed, 'lagged', rows)) : null;
      for (const form of GRANGER_FORMS) {
        const tests = tooShort ? null : grangerTests(sample, form, lags, extraLags);
        [tables.granger[form][i][j], tables.granger[form][j][i]] = [tests?.[0][1], tests?.[1][0]].map((test) =>
          test ? (form === 'todaYamamoto' ? asWald(test) : test) : tooShort,
        );
      }
      const untested = tooShort && { ...tooShort, intercept: NaN, slope: NaN };
      tables.engleGranger[i][j] = untested ?? engleGranger(second, first);
      tables.engleGranger[j][i] = untested ?? engleGranger(first, second);
    }
  }
  return tables;
}
