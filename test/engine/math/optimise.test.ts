import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hessianFromGradient, numericalHessian, unboundedBox } from '@main/engine/math/derivatives';
import { minimise } from '@main/engine/math/optimise';

const rosenbrock = ([x, y]) => 100 * (y - x * x) ** 2 + (1 - x) ** 2;
const rosenbrockGradient = ([x, y], gradient) => {
  gradient.set([-400 * x * (y - x * x) - 2 * (1 - x), 200 * (y - x * x)]);
  return rosenbrock([x, y]);
};
const start = Float64Array.of(-1.2, 1);

describe.each([
  ['analytic', { value: rosenbrock, gradient: rosenbrockGradient }],
  ['numerical', { value: rosenbrock }],
])('with %s gradients', (_, objective) => {
  test("finds the foot of Rosenbrock's valley", () => {
    const { x, converged } = minimise(objective, start, unboundedBox(2));
    expect(converged).toBe(true);
    for (const value of x) expect(value).toBeCloseTo(1, 3);
  });

  test('lands exactly on a bound', () => {
    const { x, converged } = minimise(objective, start, { ...unboundedBox(2), upper: Float64Array.of(0.5, 9) });
    expect([converged, x[0]]).toEqual([true, 0.5]);
    expect(x[1]).toBeCloseTo(0.25, 4);
  });

  test('does not claim convergence when it runs out of iterations', () => {
    expect(minimise(objective, start, unboundedBox(2), { maxIterations: 3 }).converged).toBe(false);
  });
});

test('a wrong gradient is not taken for convergence at the start', () => {
  const gradient = (x, out) => (out.set([-1, 1]), rosenbrock(x));
  expect(minimise({ value: rosenbrock, gradient }, start, unboundedBox(2)).value).toBeLessThan(rosenbrock(start));
});

test('a function with no minimum fails', () => {
  expect(minimise({ value: ([x]) => -x }, Float64Array.of(0), unboundedBox(1)).converged).toBe(false);
});

test('a minimum at a kink counts, and the edge of the domain is reported', () => {
  const kinked = minimise({ value: ([x, y]) => 30 * Math.abs(x - 2) + (y - x) ** 2 }, start, unboundedBox(2));
  expect(kinked.converged).toBe(true);
  expect(kinked.value).toBeLessThan(1e-3);
  const walled = minimise({ value: ([x]) => (x < 1 ? -x : NaN) }, Float64Array.of(0), unboundedBox(1));
  expect(walled.blocked).toEqual([0]);
});

test('a bounded quadratic ends where the Kuhn–Tucker conditions hold', () => {
  const vector = fc.array(fc.double({ min: -3, max: 3, noNaN: true }), { minLength: 4, maxLength: 4 });
  const property = fc.property(vector, vector, (centre, loading) => {
    const common = (x) => x.reduce((total, value, i) => total + loading[i] * (value - centre[i]), 0);
    const value = (x) => x.reduce((total, entry, i) => total + (entry - centre[i]) ** 2, common(x) ** 2);
    const { x } = minimise({ value }, new Float64Array(4).fill(1), { ...unboundedBox(4), lower: new Float64Array(4) });
    x.forEach((entry, i) => {
      const slope = 2 * (entry - centre[i]) + 2 * common(x) * loading[i];
      expect(entry === 0 ? Math.min(0, slope) : slope).toBeCloseTo(0, 1);
    });
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('both Hessians match the closed form', () => {
  const gradient = (x) => {
    const out = new Float64Array(2);
    rosenbrockGradient(x, out);
    return out;
  };
  for (const hessian of [
    numericalHessian(rosenbrock, start, unboundedBox(2)),
    hessianFromGradient(gradient, start, unboundedBox(2)),
  ]) {
    [1330, 480, 480, 200].forEach((value, i) => expect(hessian[i]).toBeCloseTo(value, 3));
  }
});
