import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Random } from '@main/engine/math/random';
import { normalPdf, normalQuantile } from '@main/engine/math/special';
import { sum } from '@main/engine/math/statistics';
import { densityOf } from '@main/families/mixture/engine/density';
import { readColumn } from '../../support/data';
import { detailsOf, fitted, ONION_ARCH, PEPPER } from './support';

const OPTIONS = { level: 0.95, logged: false, leastDip: 0.001 };
const pdf = ({ weights, means, variances }, x) =>
  sum(
    weights.map(
      (weight, k) => (weight * normalPdf((x - means[k]) / Math.sqrt(variances[k]))) / Math.sqrt(variances[k]),
    ),
  );

describe('modes and regions', () => {
  it('of one normal are its mean and its central interval', () => {
    const { modes, regions } = densityOf({ weights: [1], means: [10], variances: [4] }, OPTIONS);
    expect(modes).toEqual([
      { at: expect.closeTo(10, 5), density: expect.closeTo(normalPdf(0) / 2, 9), probability: 1 },
    ]);
    const half = 2 * normalQuantile(0.975);
    expect(regions).toMatchObject([{ lower: expect.closeTo(10 - half, 4), upper: expect.closeTo(10 + half, 4) }]);
  });

  it('are two for equal normals only when they are more than two standard deviations apart', () => {
    const count = (gap) => densityOf({ weights: [0.5, 0.5], means: [0, gap], variances: [1, 1] }, OPTIONS).modes.length;
    expect([1.9, 2.1].map(count)).toEqual([1, 2]);
  });

  it('are those of the price after logs', () => {
    const { modes, regions } = densityOf({ weights: [1], means: [7], variances: [0.25] }, { ...OPTIONS, logged: true });
    expect(modes[0].at / Math.exp(7 - 0.25)).toBeCloseTo(1, 6);
    // A lognormal density is equal at two points whose geometric mean is its mode.
    expect(Math.sqrt(regions[0].lower * regions[0].upper) / modes[0].at).toBeCloseTo(1, 4);
  });

  it('find a spike that is far narrower than the rest', () => {
    const { modes, regions } = densityOf({ weights: [0.7, 0.3], means: [0, 5.123], variances: [1, 1e-8] }, OPTIONS);
    expect(modes.map(({ at }) => at)).toEqual([expect.closeTo(0, 4), expect.closeTo(5.123, 6)]);
    expect(regions[1].probability).toBeCloseTo(0.3, 4);
  });

  it('hold the stated probability, with one height at every end', () => {
    const part = fc.tuple(
      fc.integer({ min: 2, max: 9 }),
      fc.integer({ min: -20, max: 20 }),
      fc.integer({ min: 1, max: 30 }),
    );
    const holds = (parts, percent) => {
      const total = sum(parts.map(([weight]) => weight));
      const normals = {
        weights: parts.map(([weight]) => weight / total),
        means: parts.map(([, mean]) => mean),
        variances: parts.map(([, , sd]) => (sd / 8) ** 2),
      };
      const { regions } = densityOf(normals, { ...OPTIONS, level: percent / 100 });
      expect(sum(regions.map(({ probability }) => probability))).toBeCloseTo(percent / 100, 3);
      const heights = regions.flatMap(({ lower, upper }) => [pdf(normals, lower), pdf(normals, upper)]);
      expect(Math.max(...heights) / Math.min(...heights)).toBeLessThan(1.01);
    };
    const mixtures = fc.array(part, { minLength: 1, maxLength: 4 });
    fc.assert(fc.property(mixtures, fc.constantFrom(50, 80, 95, 99), holds), { seed: 5, numRuns: 60 });
  });
});

describe('predictive densities', () => {
  const JUMPS = { w1: 0.6, c1: -2, sigma1: 0.5, c2: 3, sigma2: 0.7 };

  it('are exact at one step, and simulated to the closed form of a sum at two', () => {
    const [first, second] = detailsOf(fitted('diff(1)+mar(2;0,0)', [99, 100], { fixed: JUMPS })).densities;
    const oneStep = { weights: [0.6, 0.4], means: [98, 103], variances: [0.25, 0.49] };
    first.x.forEach((x, i) => expect(first.density[i]).toBeCloseTo(pdf(oneStep, x), 10));
    const twoSteps = { weights: [0.36, 0.48, 0.16], means: [96, 101, 106], variances: [0.5, 0.74, 0.98] };
    second.x.forEach((x, i) => expect(Math.abs(second.density[i] - pdf(twoSteps, x))).toBeLessThan(0.008));
    expect(second.modes.map(({ at }) => at)).toEqual(twoSteps.means.map((mean) => expect.closeTo(mean, 1)));
    expect([first.method, second.method, second.regions.length]).toEqual(['exact', 'simulated', 3]);
  });

  it('show no false peak in a normal law, at any seed or horizon', () => {
    const walk = fitted('diff(1)+mar(1;0)+noconst', [99, 100], { fixed: { sigma1: 1 } });
    for (const [seed, horizon] of [
      [1, 12],
      [2, 12],
      [3, 52],
      [4, 500],
    ]) {
      const { densities } = detailsOf(walk, { seed, horizon });
      expect(densities.map(({ modes, regions }) => [modes.length, regions.length])).toEqual(new Array(6).fill([1, 1]));
      expect(densities[5].step).toBe(horizon);
    }
  });

  it('have regions that hold fresh paths of a recomposed model', () => {
    const fit = fitted('arima(0,1,1)+mar-arch(2;0,1;1,1)', PEPPER, {}, { logged: true });
    const paths = fit.run.simulate(PEPPER.length, 12, 20_000, new Random(9));
    for (const { step, regions } of detailsOf(fit, { horizon: 12, level: 0.8 }).densities) {
      const inside = (log) => regions.some(({ lower, upper }) => Math.exp(log) >= lower && Math.exp(log) <= upper);
      expect(Math.abs(paths[step - 1].filter(inside).length / 20_000 - 0.8)).toBeLessThan(0.012);
    }
  });

  it("follow the onion paper's two-step formula when naive", () => {
    const tail = readColumn('short-tail.csv');
    const fit = fitted('mar-arch(2;0,1;1,1)+noconst', tail, { fixed: ONION_ARCH });
    const second = detailsOf(fit, { tuning: { density: 'naive' } }).densities[1];
    const [last, phi] = [tail.at(-1), -0.84];
    const next = 0.25 * phi * last;
    const square = 1.11920125 ** 2 + next ** 2;
    const variances = [0.14 + 0.38 * square, 1.61 + 1.54 * (square + (phi * last) ** 2 - 2 * phi * last * next)];
    const paper = { weights: [0.75, 0.25], means: [0, phi * next], variances };
    second.x.forEach((x, i) => expect(second.density[i]).toBeCloseTo(pdf(paper, x), 7));
    expect(second.method).toBe('naive');
    expect(second.relativeSpread).toBeLessThan(1);
  });

  it('carry the variance of earlier steps into a naive density of the level', () => {
    const fit = fitted('diff(1)+mar(2;0,0)', [99, 100], { fixed: JUMPS });
    for (const { relativeSpread } of detailsOf(fit, { tuning: { density: 'naive' } }).densities) {
      expect(relativeSpread).toBeCloseTo(1, 9);
    }
  });

  it('are left out without a horizon', () => {
    expect(detailsOf(fitted('mar(2;0,0)', [1, 2], { fixed: JUMPS }), { horizon: 0 }).densities).toEqual([]);
  });
});

it("component probabilities follow Bayes's rule", () => {
  const fixed = { w1: 0.3, c1: 0, sigma1: 1, c2: 2, sigma2: 2 };
  const { probabilities, volatility, withinVolatility } = detailsOf(fitted('mar(2;0,0)', [1, NaN, 4], { fixed }));
  const first = 0.3 * normalPdf(1);
  expect(probabilities[0][0]).toBeCloseTo(first / (first + 0.35 * normalPdf(0.5)), 12);
  expect(probabilities[1][1]).toBeNaN();
  expect([withinVolatility[0] ** 2, volatility[0] ** 2]).toEqual([
    expect.closeTo(3.1, 10),
    expect.closeTo(3.1 + 0.84, 10),
  ]);
});
