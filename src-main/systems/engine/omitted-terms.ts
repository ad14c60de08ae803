// Tests for what every equation of a system has left out, in Rao's F form, which keeps its size in short samples
// (Edgerton and Shukur 1999).

import { blankTest, tooFew, type TestResult } from '../../engine/diagnostics/test-result';
import type { MeanFit, SystemSample } from '../system';
import { logDeterminant } from './algebra';
import { columnsOf, deterministicTerms, onGrid } from './design';
import { fTest, regressJointly } from './joint-regression';

function additionTest({ rows, design, regression }: MeanFit, columns: Float64Array[]): TestResult {
  const { residuals, products, residualDf } = regression;
  const [count, added] = [residuals.length, columns.length];
  const auxiliary = residualDf > added + count ? regressJointly(residuals, [...design, ...columns]) : null;
  if (!auxiliary) return blankTest(tooFew(design.length + added + count + 1, 'lagged', rows.length));
  const df = count * added;
  const power = df === 2 ? 1 : Math.sqrt((df ** 2 - 4) / (count ** 2 + added ** 2 - 5));
  const denominatorDf = (residualDf - added - (count - added + 1) / 2) * power - df / 2 + 1;
  const ratio = Math.exp((logDeterminant(products) - logDeterminant(auxiliary.products)) / power);
  return fTest(((ratio - 1) * denominatorDf) / df, df, denominatorDf);
}

/** Breusch and Godfrey's test. A lagged residual that does not exist counts as 0. */
export function autocorrelationTest(fit: MeanFit, lags: number): TestResult {
  const { rows, regression } = fit;
  const dated = regression.residuals.map((each) => onGrid(each, rows, rows[rows.length - 1] + 1));
  const lagged = Array.from({ length: dated.length * lags }, (_, at) =>
    Float64Array.from(rows, (t) => dated[at % dated.length][t - 1 - Math.floor(at / dated.length)] || 0),
  );
  return { ...additionTest(fit, lagged), lags };
}

/** Whether a fit without seasonal dummies needs those of `seasonal`. */
export function seasonalityTest(fit: MeanFit, seasonal: SystemSample): TestResult {
  const dummies = deterministicTerms(seasonal, fit.rows).free.filter(({ kind }) => kind === 'season');
  return additionTest(fit, columnsOf(dummies, seasonal, fit.rows));
}
