import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '@main/engine/math/random';
import { ascending } from '@main/engine/math/sort';

const SHAPES = [(z) => z, (z) => z - 1e9, (z) => z ** 9, Math.round, () => 3];
/** Zeros of either sign are equal, and may come in any order. */
const unsigned = (values) => values.map((value) => value + 0);

test('the bucket sort gives what the built-in one does, and leaves its input alone', () => {
  const property = fc.property(fc.array(fc.double()), fc.nat(), fc.constantFrom(...SHAPES), (odd, seed, shape) => {
    const random = new Random(seed);
    const draws = Array.from({ length: seed % 2 ? 900 : seed % 300 }, () => shape(random.unitStudent(3)));
    const values = Float64Array.of(...draws, ...odd, ...(seed % 3 ? [] : [Infinity, -Infinity]));
    const before = values.slice();
    expect(unsigned(ascending(values))).toEqual(unsigned(before.toSorted()));
    expect(values).toEqual(before);
  });
  fc.assert(property, { seed: 1, numRuns: 100, examples: [[[NaN], 1, SHAPES[0]]] });
});
