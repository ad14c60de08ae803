// Least squares of several responses on the same regressors, by modified Gram–Schmidt. One pass serves every equation.

import type { TestResult } from '../../engine/diagnostics/test-result';
import { addScaled, cholesky, choleskySolve, dot, multiply, zeroMatrix, type Matrix } from '../../engine/math/matrix';
import { fPValue } from '../../engine/math/special';
import { transposed } from './algebra';

/** A column is collinear when the earlier ones leave less than this share of its length. */
const COLLINEARITY = 1e-9;

export interface JointRegression {
  /** Element `[response][regressor]`. */
  coefficients: Matrix;
  /** Element `[response][row]`. */
  residuals: Float64Array[];
  /** The sums of squares and products of the residuals. */
  products: Matrix;
  /** The inverse of R in X = QR, which is upper triangular. */
  inverseFactor: Matrix;
  residualDf: number;
}

export interface FTest extends TestResult {
  df: number;
  residualDf: number;
}

export function fTest(statistic: number, df: number, residualDf: number): FTest {
  return { statistic, pValue: fPValue(statistic, df, residualDf), df, residualDf };
}

/** Unit columns Q and the inverse of R, with X = QR. Null where the columns are collinear. */
export function orthonormalise(columns: Float64Array[]): { basis: Float64Array[]; inverseFactor: Matrix } | null {
  const basis: Float64Array[] = [];
  const inverseColumns = zeroMatrix(columns.length);
  for (let j = 0; j < columns.length; j++) {
    const vector = columns[j].slice();
    const length = Math.sqrt(dot(vector, vector));
    inverseColumns[j][j] = 1;
    for (let i = 0; i < j; i++) {
      const part = dot(basis[i], vector);
      addScaled(vector, -part, basis[i]);
      addScaled(inverseColumns[j], -part, inverseColumns[i]);
    }
    const left = Math.sqrt(dot(vector, vector));
    if (!(left > COLLINEARITY * length)) return null;
    for (let t = 0; t < vector.length; t++) vector[t] /= left;
    for (let i = 0; i <= j; i++) inverseColumns[j][i] /= left;
    basis.push(vector);
  }
  return { basis, inverseFactor: transposed(inverseColumns) };
}

export function productsOf(columns: Float64Array[]): Matrix {
  const products = zeroMatrix(columns.length);
  for (let i = 0; i < columns.length; i++) {
    for (let j = 0; j <= i; j++) products[i][j] = products[j][i] = dot(columns[i], columns[j]);
  }
  return products;
}

/** Null where the regressors are collinear, or explain a response exactly. */
export function regressJointly(responses: Float64Array[], regressors: Float64Array[]): JointRegression | null {
  const factors = orthonormalise(regressors);
  if (!factors) return null;
  const { basis, inverseFactor } = factors;
  const residuals = responses.map((response) => response.slice());
  const coefficients = zeroMatrix(responses.length, basis.length);
  const parts = new Float64Array(basis.length);
  residuals.forEach((left, i) => {
    for (let j = 0; j < basis.length; j++) addScaled(left, -(parts[j] = dot(basis[j], left)), basis[j]);
    for (let j = 0; j < basis.length; j++) coefficients[i][j] = dot(inverseFactor[j], parts);
  });
  const products = productsOf(residuals);
  if (responses.some((y, i) => !(products[i][i] > COLLINEARITY ** 2 * dot(y, y)))) return null;
  return { coefficients, residuals, products, inverseFactor, residualDf: responses[0].length - basis.length };
}

/** The standard error of a weighted sum of one equation's coefficients. */
export function combinationError(regression: JointRegression, equation: number, weights: Float64Array): number {
  const [spread] = multiply([weights], regression.inverseFactor);
  return Math.sqrt((dot(spread, spread) * regression.products[equation][equation]) / regression.residualDf);
}

/** Element `[response][regressor]`. */
export function coefficientErrors({ products, inverseFactor, residualDf }: JointRegression): Matrix {
  return products.map((row, i) =>
    Float64Array.from(inverseFactor, (r) => Math.sqrt((dot(r, r) * row[i]) / residualDf)),
  );
}

/** The F test that some regressors of one equation have no effect. */
export function exclusionTest(regression: JointRegression, equation: number, excluded: number[]): FTest {
  const { coefficients, products, inverseFactor, residualDf } = regression;
  const estimates = excluded.map((j) => coefficients[equation][j]);
  const lower = cholesky(productsOf(excluded.map((j) => inverseFactor[j])));
  const explained = lower ? dot(estimates, choleskySolve(lower, estimates)) : NaN;
  return fTest(
    (explained * residualDf) / (excluded.length * products[equation][equation]),
    excluded.length,
    residualDf,
  );
}
