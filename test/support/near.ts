import { expect } from 'vitest';

/** Each number within `relative` of the expected one's size, or of `floor` if that is larger. */
export function expectNear(actual, expected, relative = 1e-6, floor = 1e-3) {
  const [found, wanted] = [actual, expected].map((values) => (typeof values === 'number' ? [values] : [...values]));
  const isNear = (value, i) => Math.abs(value - wanted[i]) <= relative * Math.max(floor, Math.abs(wanted[i]));
  expect(found.map((value, i) => (isNear(value, i) ? wanted[i] : value))).toEqual(wanted);
}
