import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  dividePolynomials,
  fromPartialAutocorrelations,
  inverseRoots,
  lagPolynomial,
  largestInverseRoot,
  multiplyPolynomials,
  toPartialAutocorrelations,
} from '@main/engine/math/polynomial';

test('seasonal factors multiply out, and divide back', () => {
  const seasonal = lagPolynomial([0.25], 1, 4);
  const product = multiplyPolynomials(lagPolynomial([0.5], -1), seasonal);
  expect([...product]).toEqual([1, -0.5, 0, 0, 0.25, -0.125]);
  expect([...dividePolynomials(product, seasonal, 7)]).toEqual([1, -0.5, 0, 0, 0, 0, 0]);
});

test('inverse roots come largest first, complex pairs together', () => {
  const roots = inverseRoots(multiplyPolynomials([1, 0.3], [1, -1.2, 0.72]));
  expect(roots.flatMap(({ re, im }) => [re, im])).toEqual(
    [0.6, 0.6, 0.6, -0.6, -0.3, 0].map((v) => expect.closeTo(v, 12)),
  );
  expect(inverseRoots([1, 0, 0])).toEqual([]);
  expect(largestInverseRoot([1, -2, 1])).toBeCloseTo(1, 6);
});

test('partial autocorrelations exist exactly where the roots are inside the circle, and lead back', () => {
  const coefficients = fc.array(
    fc.integer({ min: -900, max: 900 }).map((v) => v / 997),
    { minLength: 1, maxLength: 8 },
  );
  const property = fc.property(coefficients, (ar) => {
    const largest = largestInverseRoot(lagPolynomial(ar, -1));
    fc.pre(Math.abs(largest - 1) > 1e-6);
    const partial = toPartialAutocorrelations(ar);
    expect(partial !== null).toBe(largest < 1);
    if (partial) fromPartialAutocorrelations(partial).forEach((value, i) => expect(value).toBeCloseTo(ar[i], 9));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
