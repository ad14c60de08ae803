import { expect, test } from 'vitest';
import { difference } from '@main/engine/series/difference';
import { countMissing, interpolateGaps } from '@main/engine/series/gaps';

test('ordinary and seasonal differences', () => {
  const squares = Float64Array.from({ length: 8 }, (_, t) => t * t);
  expect([...difference(squares, 2)]).toEqual([2, 2, 2, 2, 2, 2]);
  expect([...difference(squares, 1, 1, 4)]).toEqual([8, 8, 8]);
  expect(difference(squares, 0, 1, 12)).toHaveLength(0);
});

test('a gap spoils only the differences that need it', () => {
  expect([...difference(Float64Array.of(1, 2, NaN, 4, 6, 9, 9), 0, 1, 3)]).toEqual([3, 4, NaN, 5]);
});

test('gaps are bridged by straight lines, and the ends held', () => {
  const values = Float64Array.of(NaN, 1, NaN, NaN, 7, NaN);
  expect([...interpolateGaps(values)]).toEqual([1, 1, 3, 5, 7, 7]);
  expect(countMissing(values)).toBe(4);
});
