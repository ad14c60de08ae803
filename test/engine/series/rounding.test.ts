import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Random } from '@main/engine/math/random';
import { median } from '@main/engine/math/statistics';
import { roundingOf } from '@main/engine/series/rounding';
import { sampleOf } from '../../support/data';

function walk(seed, step) {
  const random = new Random(seed);
  let price = 3000;
  return Float64Array.from({ length: 300 }, () => step * Math.round((price += 60 * random.normal()) / step));
}

describe('roundingOf', () => {
  it('finds the step of rounded prices in any unit', () => {
    fc.assert(
      fc.property(
        fc.nat(1000),
        fc.constantFrom(1, 5, 25, 50),
        fc.double({ min: 1e-4, max: 1e4, noNaN: true }),
        (seed, step, unit) => {
          const { resolution } = roundingOf(sampleOf(walk(seed, step).map((price) => price * unit)));
          expect(resolution / unit).toBeCloseTo(step, 6);
        },
      ),
      { seed: 1 },
    );
  });

  it('sees past a few odd quotes', () => {
    const prices = walk(1, 50);
    prices[20] += 13;
    prices[200] += 1;
    expect(roundingOf(sampleOf(prices))).toMatchObject({ resolution: 50, varianceFloor: 2500 / 12 });
  });

  it('gives the step relative to the median price under logs', () => {
    const prices = walk(2, 50);
    const { resolution } = roundingOf(sampleOf(prices.map(Math.log), { logged: true }));
    expect(resolution).toBeCloseTo(50 / median(prices), 9);
  });

  it('puts the floor of unrounded data far below their variance', () => {
    expect(roundingOf(sampleOf(walk(3, 1e-12))).varianceFloor).toBeLessThan(1e-6 * 60 ** 2);
  });

  it('counts zero changes across gaps', () => {
    expect(roundingOf(sampleOf([5, 5, NaN, 5, 6, 8])).zeroShare).toBe(0.5);
    expect(roundingOf(sampleOf([5, 5, 5]))).toEqual({ resolution: 0, varianceFloor: 0, zeroShare: 1 });
  });
});
