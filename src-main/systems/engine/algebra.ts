import { EigenvalueDecomposition } from 'ml-matrix';
import { cholesky, choleskySolve, zeroMatrix, type Matrix } from '../../engine/math/matrix';
import type { Complex } from '../../engine/math/polynomial';

export function matrixOf(rows: number, columns: number, element: (i: number, j: number) => number): Matrix {
  const matrix = zeroMatrix(rows, columns);
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) matrix[i][j] = element(i, j);
  return matrix;
}

export const identity = (size: number): Matrix => matrixOf(size, size, (i, j) => Number(i === j));

export const transposed = (a: Matrix): Matrix => matrixOf(a[0]?.length ?? 0, a.length, (i, j) => a[j][i]);

export const scaled = (a: Matrix, factor: number): Matrix =>
  matrixOf(a.length, a[0].length, (i, j) => factor * a[i][j]);

export const correlationsOf = (products: Matrix): Matrix =>
  matrixOf(products.length, products.length, (i, j) => products[i][j] / Math.sqrt(products[i][i] * products[j][j]));

/** NaN unless the matrix is positive definite. */
export function logDeterminant(a: Matrix): number {
  return cholesky(a)?.reduce((total, row, i) => total + 2 * Math.log(row[i]), 0) ?? NaN;
}

/** Null unless the matrix is positive definite. */
export function positiveInverse(a: Matrix): Matrix | null {
  const lower = cholesky(a);
  return lower && identity(a.length).map((unit) => choleskySolve(lower, unit));
}

const plain = (a: Matrix): number[][] => a.map((row) => Array.from(row));

/** The largest eigenvalue first. Each eigenvector is a row. */
export function symmetricEigen(a: Matrix): { values: number[]; vectors: Matrix } {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(plain(a), { assumeSymmetric: true });
  const last = a.length - 1;
  return {
    values: realEigenvalues.toReversed(),
    vectors: matrixOf(a.length, a.length, (i, j) => eigenvectorMatrix.get(j, last - i)),
  };
}

export function eigenvalues(a: Matrix): Complex[] {
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(plain(a));
  return realEigenvalues.map((re, i) => ({ re, im: imaginaryEigenvalues[i] }));
}
