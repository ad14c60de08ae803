// Inference on the long-run relations of a VECM (Johansen 1995, chapters 7, 8 and 13).

import { blankTest, chiSquareTest, REASONS, type TestResult } from '../../../engine/diagnostics/test-result';
import { dot, multiply, multiplyVector, type Matrix } from '../../../engine/math/matrix';
import { matrixOf, positiveInverse, scaled } from '../../engine/algebra';
import { productsOf, regressJointly, type JointRegression } from '../../engine/joint-regression';
import type { Cointegration } from './estimate';
import { canonicalAnalysis } from './reduced-rank';

/** Aligned with `beta`, and NaN where the normalisation fixes an element. */
export function betaErrors({ alpha, beta, data }: Cointegration, { products, residualDf }: JointRegression): Matrix {
  const rank = beta.length;
  const precision = positiveInverse(scaled(products, 1 / residualDf));
  const across =
    precision && positiveInverse(matrixOf(rank, rank, (i, j) => dot(alpha[i], multiplyVector(precision, alpha[j]))));
  const along = positiveInverse(productsOf(data.levels.slice(rank)));
  return matrixOf(rank, beta[0].length, (i, j) =>
    j >= rank && across && along ? Math.sqrt(across[i][i] * along[j - rank][j - rank]) : NaN,
  );
}

/**
 * The likelihood ratio against the same rank with these columns, which take one coefficient from each relation.
 */
function restrictionTest(
  { beta, eigenvalues, data }: Cointegration,
  changes: Float64Array[],
  levels: Float64Array[],
): TestResult {
  const restricted = canonicalAnalysis(changes, levels)?.eigenvalues;
  if (!restricted) return blankTest(REASONS.exact);
  const loss = beta.reduce((total, _, i) => total + Math.log((1 - restricted[i]) / (1 - eigenvalues[i])), 0);
  return chiSquareTest(Math.max(0, data.rows.length * loss), beta.length);
}

/** That the prices' coefficients sum to zero in every relation, so that a change common to all leaves no gap. */
export function onePriceTest(cointegration: Cointegration): TestResult {
  const { changes, levels } = cointegration.data;
  const last = changes.length - 1;
  const spreads = matrixOf(levels.length - 1, levels.length, (i, j) =>
    i < last ? Number(j === i) - Number(j === last) : Number(j === i + 1),
  );
  return restrictionTest(cointegration, changes, multiply(spreads, levels));
}

/** That one series adjusts to no relation. */
export function weakExogeneityTest(cointegration: Cointegration, series: number): TestResult {
  const { changes, levels } = cointegration.data;
  const others = changes.toSpliced(series, 1);
  const left = regressJointly([...others, ...levels], [changes[series]])?.residuals;
  if (!left) return blankTest(REASONS.exact);
  return restrictionTest(cointegration, left.slice(0, others.length), left.slice(others.length));
}
