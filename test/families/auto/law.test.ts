import fc from 'fast-check';
import { expect, it } from 'vitest';
import { normalDistribution } from '@main/engine/math/distribution';
import { Random } from '@main/engine/math/random';
import { leastSquares } from '@main/engine/math/regression';
import { normalQuantile } from '@main/engine/math/special';
import { mean, variance } from '@main/engine/math/statistics';
import { QuantileLaw } from '@main/families/auto/engine/law';
import { PROBABILITIES } from '@main/families/auto/engine/limits';
import { joinedPaths, responseMatching } from '@main/families/auto/engine/paths';
import { RunningRidge } from '@main/families/auto/engine/ridge';

const normalLaw = (centre, sd) => new QuantileLaw(centre, PROBABILITIES.map((p) => sd * normalQuantile(p)));

it("the law through a normal's quantiles is that normal", () => {
  const [law, normal] = [normalLaw(2, 0.3), normalDistribution(2, 0.09)];
  const figures = (of) => [of.mean, of.variance, of.expMoment(1), of.quantile(0.0001), of.cdf(2.4), of.logPdf(0.5)];
  expect(figures(law)).toEqual(figures(normal).map((value) => expect.closeTo(value, 8)));
});

it('any ascending quantiles make a law that has them, and whose density and moments agree with it', () => {
  const gaps = fc.array(fc.double({ min: 0.1, max: 3, noNaN: true }), { minLength: 6, maxLength: 6 });
  fc.assert(
    fc.property(gaps, fc.double({ min: 0.0001, max: 0.9999, noNaN: true }), ([a, b, c, d, e, f], p) => {
      const quantiles = [-a - b - c, -a - b, -a, d, d + e, d + e + f];
      const law = new QuantileLaw(5, quantiles);
      PROBABILITIES.forEach((given, i) => expect(law.quantile(given)).toBeCloseTo(5 + quantiles[i], 10));
      const x = law.quantile(p);
      expect(law.cdf(x)).toBeCloseTo(p, 10);
      expect((law.cdf(x + 1e-6) - law.cdf(x - 1e-6)) / 2e-6 / Math.exp(law.logPdf(x))).toBeCloseTo(1, 3);
      const even = Array.from({ length: 2000 }, (_, i) => law.quantile((i + 0.5) / 2000));
      expect(even.every((value, i) => i === 0 || value > even[i - 1])).toBe(true);
      expect(Math.abs(mean(even) - law.mean) / Math.sqrt(law.variance)).toBeLessThan(0.01);
    }),
    { seed: 1, numRuns: 40 },
  );
});

// The variance of the mean of 12 errors, in closed form, when the response to a shock j steps on is ψ(j).
it.each([
  ['a random walk', () => 1],
  ['white noise', (j) => Number(j === 0)],
  ['an AR(1)', (j) => 0.8 ** j],
  ['a walk with momentum', (j) => (1 - 0.35 ** (j + 1)) / 0.65],
  ['a spike that builds and fades', (j) => (j + 1) * 0.6 ** j],
  ['a walk seen through noise', (j) => (j === 0 ? 1 : 0.3)],
])('paths give the mean over a window the variance that it has in %s', (_, psi) => {
  const upTo = (count, term) => Array.from({ length: count }, (_, j) => term(j)).reduce((a, b) => a + b);
  const sd = (step) => Math.sqrt(upTo(step, (j) => psi(j) ** 2));
  const laws = Array.from({ length: 12 }, (_, at) => normalLaw(0, sd(at + 1)));
  const paths = joinedPaths(laws, 0, responseMatching([1, 3, 6, 12], [1, 3, 6, 12].map(sd)), 20_000, new Random(1));
  const means = paths[0].map((_, path) => mean(paths.map((draws) => draws[path])));
  expect(variance(means) / (upTo(12, (j) => upTo(j + 1, psi) ** 2) / 144)).toBeCloseTo(1, 1);
  expect(variance(paths[8]) / sd(9) ** 2).toBeCloseTo(1, 1);
});

it('the running ridge is least squares with a row added for each penalty', () => {
  const random = new Random(3);
  const rows = Array.from({ length: 20 }, () => [random.normal(), random.normal(), random.normal()]);
  const outcomes = rows.map(([a, b]) => a - b + random.normal());
  const ridge = new RunningRidge(3);
  rows.forEach((row, t) => (ridge.discount(0.9), ridge.add(row, outcomes[t], 2)));
  const columns = [0, 1, 2].map((j) => [...rows.map((row) => row[j]), ...[0, 1, 2].map((i) => Number(i === j))]);
  const weights = [...rows.map((_, t) => 2 * 0.9 ** (19 - t)), 1, 2, 3];
  const { coefficients } = leastSquares([...outcomes, 0, 0, 0], columns, weights);
  expect(ridge.solve((j) => j + 1)).toEqual(Array.from(coefficients, (value) => expect.closeTo(value, 10)));
});
