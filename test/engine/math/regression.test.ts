import { expect, test } from 'vitest';
import { leastSquares } from '@main/engine/math/regression';

// The first of the four data sets of Anscombe (1973).
const x = [10, 8, 13, 9, 11, 14, 6, 4, 12, 7, 5];
const y = [8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68];
const ones = x.map(() => 1);

test("Anscombe's line and its standard errors", () => {
  const { coefficients, se, sumOfSquares } = leastSquares(y, [ones, x]);
  expect([...coefficients, ...se, sumOfSquares].map((value) => value.toFixed(4))).toEqual([
    '3.0001',
    '0.5001',
    '1.1247',
    '0.1179',
    '13.7627',
  ]);
});

test('a weight of 2 is a repeated row, and a missing value an absent one', () => {
  const weighted = leastSquares(
    [...y, NaN],
    [
      [...ones, 1],
      [...x, 3],
    ],
    [...ones.with(0, 2), 1],
  );
  const repeated = leastSquares(
    [...y, y[0]],
    [
      [...ones, 1],
      [...x, x[0]],
    ],
  );
  weighted.coefficients.forEach((value, j) => expect(value).toBeCloseTo(repeated.coefficients[j], 12));
  expect(weighted.nObs).toBe(11);
  expect(weighted.residuals[11]).toBeNaN();
});

test('a collinear column is named and left out, at any scale', () => {
  const { collinear, coefficients, se } = leastSquares(y, [ones, x.map((v) => 1e-9 * v), x.map((v) => 1e9 * (v + 2))]);
  expect(collinear).toEqual([2]);
  expect(coefficients[1] * 1e-9).toBeCloseTo(0.5001, 4);
  expect([coefficients[2], se[2]]).toEqual([0, NaN]);
});
