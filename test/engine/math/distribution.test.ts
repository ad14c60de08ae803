import { expect, test } from 'vitest';
import { mixtureDistribution, normalDistribution } from '@main/engine/math/distribution';
import { Random } from '@main/engine/math/random';
import * as special from '@main/engine/math/special';
import { mean, variance } from '@main/engine/math/statistics';

test('tail probabilities agree with printed tables', () => {
  expect(special.normalQuantile(0.975)).toBeCloseTo(1.959964, 6);
  expect(special.studentQuantile(0.025, 5)).toBeCloseTo(-2.570582, 6);
  expect(special.studentCdf(1, 1)).toBeCloseTo(0.75, 12);
  expect(special.chiSquarePValue(3.841459, 1)).toBeCloseTo(0.05, 6);
  expect(special.fPValue(4.102821, 2, 10)).toBeCloseTo(0.05, 6);
});

test('the quantiles of a mixture invert its distribution function, across a gap between modes', () => {
  const law = mixtureDistribution([0.3, 0.7], [normalDistribution(-50, 1e-4), normalDistribution(2, 9)]);
  for (const probability of [0.001, 0.29, 0.31, 0.5, 0.999]) {
    expect(law.cdf(law.quantile(probability))).toBeCloseTo(probability, 8);
  }
  expect(law.variance).toBeCloseTo(0.3e-4 + 6.3 + 0.21 * 52 ** 2, 9);
});

test.each([
  ['normal', (random) => random.normal(), 0, 1],
  ['gamma(0.5)', (random) => random.gamma(0.5), 0.5, 0.5],
  ['unit t(10)', (random) => random.unitStudent(10), 0, 1],
])('%s draws have their mean and variance', (_name, draw, expectedMean, expectedVariance) => {
  const random = new Random(1);
  const draws = Float64Array.from({ length: 200_000 }, () => draw(random));
  expect(Math.abs(mean(draws) - expectedMean)).toBeLessThan(0.01);
  expect(Math.abs(variance(draws) - expectedVariance)).toBeLessThan(0.02);
});

test('a source that is restarted for each path draws what a new one would', () => {
  const [one, other] = [new Random(3, 7), new Random(3, 7)];
  // An odd number of normals leaves a spare one, which must not pass to the next path.
  const drawn = (source) => [source.normal(), source.uniform(), source.normal(), source.normal()];
  for (let path = 0; path < 50; path++) expect(drawn(one.forkInTurn())).toEqual(drawn(other.fork()));
});
