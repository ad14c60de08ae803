// y(t) = A(1) y(t−1) + … + A(p) y(t−p) + Φ d(t) + e(t), each equation by least squares (Lütkepohl 2005, chapter 3).

import { cholesky } from '../../../engine/math/matrix';
import { scaled } from '../../engine/algebra';
import { columnsOf, completeRows, deterministicTerms, laggedSeries } from '../../engine/design';
import { regressJointly } from '../../engine/joint-regression';
import type { MeanFit, SystemSample } from '../../system';

/** Give `rows` to compare orders on one sample. */
export function estimateVar(
  sample: SystemSample,
  order: number,
  rows: Int32Array = completeRows(sample, order),
): MeanFit | null {
  const count = sample.values.length;
  const { restricted, free } = deterministicTerms(sample, rows);
  const terms = [...free, ...restricted];
  const regressors = [...terms, ...laggedSeries('lag', count, 1, order)];
  if (rows.length < regressors.length + count) return null;
  const design = columnsOf(regressors, sample, rows);
  const regression = regressJointly(columnsOf(laggedSeries('lag', count, 0, 0), sample, rows), design);
  if (!regression || !cholesky(regression.products)) return null;
  const { coefficients, products, residualDf } = regression;
  const lags = Array.from({ length: order }, (_, j) =>
    coefficients.map((row) => row.slice(terms.length + j * count, terms.length + (j + 1) * count)),
  );
  const termCoefficients = coefficients.map((row) => row.slice(0, terms.length));
  const form = { lags, terms, termCoefficients, covariance: scaled(products, 1 / residualDf) };
  return { form, rows, regressors, design, regression };
}
