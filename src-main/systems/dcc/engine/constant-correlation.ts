// Whether correlations are constant (Engle and Sheppard 2001). If they are, the products of pairs of jointly
// standardised residuals cannot be forecast from their own lags.

import { chiSquareTest, type TestResult } from '../../../engine/diagnostics/test-result';
import { dot, multiply } from '../../../engine/math/matrix';
import { correlationsOf, matrixOf, symmetricEigen } from '../../engine/algebra';
import { productsOf } from '../../engine/joint-regression';

const LAGS = 5;

/**
 * The score form, with one direction: a product against the mean of its last lags, pooled over the pairs. Its variance
 * is taken from the scores by date, so that heavy tails and dependence between pairs leave the size alone.
 */
export function constantCorrelationTest(columns: Float64Array[]): TestResult {
  const { values, vectors } = symmetricEigen(correlationsOf(productsOf(columns)));
  const count = columns.length;
  const inverseRoot = matrixOf(count, count, (i, j) =>
    values.reduce((total, value, m) => total + (vectors[m][i] * vectors[m][j]) / Math.sqrt(value), 0),
  );
  const joint = multiply(inverseRoot, columns);
  const scores = new Float64Array(columns[0].length);
  for (let i = 0; i < count; i++) {
    for (let j = 0; j < i; j++) {
      const products = joint[i].map((z, t) => z * joint[j][t]);
      for (let t = LAGS; t < scores.length; t++) {
        for (let lag = 1; lag <= LAGS; lag++) scores[t] += products[t] * products[t - lag];
      }
    }
  }
  return { ...chiSquareTest(scores.reduce((a, b) => a + b) ** 2 / dot(scores, scores), 1), lags: LAGS };
}
