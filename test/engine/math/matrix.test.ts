import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cholesky, choleskySolve, dot, multiplyVector, spectralRadius } from '@main/engine/math/matrix';

const matrixOf = (...rows) => rows.map((row) => Float64Array.from(row));
const vectors = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 4, maxLength: 4 });

test('the Cholesky factor of a textbook matrix', () => {
  const lower = cholesky(matrixOf([4, 12, -16], [12, 37, -43], [-16, -43, 98]));
  expect(lower).toEqual(matrixOf([2, 0, 0], [6, 1, 0], [-8, 5, 3]));
});

test('a matrix that is not positive definite has no factor', () => {
  expect(cholesky(matrixOf([1, 2], [2, 1]))).toBeNull();
  expect(cholesky(matrixOf([1, 1], [1, 1]))).toBeNull();
  expect(cholesky(matrixOf([NaN]))).toBeNull();
});

test('solving undoes multiplying', () => {
  const property = fc.property(fc.array(vectors, { minLength: 4, maxLength: 4 }), vectors, (rows, x) => {
    const a = matrixOf(...rows.map((row, i) => rows.map((other, j) => dot(row, other) + Number(i === j))));
    choleskySolve(cholesky(a), multiplyVector(a, x)).forEach((value, i) => expect(value).toBeCloseTo(x[i], 9));
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  ['a rotation', matrixOf([0, -0.9], [0.9, 0]), 0.9],
  ['a repeated eigenvalue', matrixOf([0.5, 1], [0, 0.5]), 0.5],
  ['the Fibonacci matrix', matrixOf([1, 1], [1, 0]), (1 + Math.sqrt(5)) / 2],
  ['a nilpotent matrix', matrixOf([0, 1], [0, 0]), 0],
])('the spectral radius of %s', (_, matrix, radius) => {
  expect(spectralRadius(matrix)).toBeCloseTo(radius, 9);
});
