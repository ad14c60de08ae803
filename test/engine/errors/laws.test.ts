import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Random } from '@main/engine/math/random';
import { mean } from '@main/engine/math/statistics';
import { errorLaw } from '@main/engine/errors';
import { partialMoments, Quadrature } from '@main/engine/errors/quadrature';

// From dstd, dged and dsstd of R's fGarch, and their distribution functions. Its xi is √((1 + skew) / (1 − skew)).
test.each([
  [
    't',
    [5],
    [0.0167184803145, 0.448483591294, 0.485201918709, 0.00765734576975],
    [0.0116354187314, 0.357236288593, 0.548844307061, 0.994137594498],
  ],
  [
    'ged',
    [1.3],
    [0.0209504781972, 0.435404976642, 0.509152236725, 0.00880744783297],
    [0.0117617763412, 0.352989763869, 0.552360819895, 0.99527205786],
  ],
  [
    'skewt',
    [5, 0.4],
    [0.00421526025775, 0.503160829097, 0.411960094244, 0.0128900092885],
    [0.00198613079942, 0.430038213411, 0.614969456555, 0.987750238736],
  ],
])('%s matches R', (name, shape, densities, probabilities) => {
  const law = errorLaw(name).at(shape);
  [-2.5, -0.3, 0.1, 3].forEach((z, i) => {
    expect(Math.exp(law.logPdf(z))).toBeCloseTo(densities[i], 10);
    expect(law.cdf(z)).toBeCloseTo(probabilities[i], 10);
  });
});

describe.each([
  ['normal', []],
  ['t', [2.3]],
  ['t', [400]],
  ['ged', [0.6]],
  ['ged', [3]],
  ['skewt', [3, -0.7]],
  ['skewt', [8, 0.3]],
])('%s at %j', (name, shape) => {
  const law = errorLaw(name).at(shape);

  test('has mean 0, variance 1 and the stated E|z|', () => {
    const [[rises, falls], rule] = [partialMoments(law, 1), new Quadrature(law)];
    expect(rule.meanExp(() => 0)).toBeCloseTo(1, 7);
    expect(rule.meanExp((z) => 2 * Math.log(Math.abs(z)))).toBeCloseTo(1, 7);
    expect(rises - falls).toBeCloseTo(0, 7);
    expect(rises + falls).toBeCloseTo(law.meanAbsolute, 7);
  });

  test('its quantiles invert its distribution function', () => {
    const inverts = (probability) => Math.abs(law.cdf(law.quantile(probability)) - probability) < 1e-7;
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 9999 }).map((k) => k / 1e4),
        inverts,
      ),
      { seed: 1 },
    );
  });

  test('its draws follow it', () => {
    const random = new Random(1);
    const draws = new Float64Array(40_000).map(() => law.draw(random));
    for (const probability of [0.02, 0.3, 0.6, 0.95]) {
      const cut = law.quantile(probability);
      const se = Math.sqrt((probability * (1 - probability)) / draws.length);
      expect(Math.abs(mean(draws.map((z) => Number(z < cut))) - probability)).toBeLessThan(4 * se);
    }
  });
});

test('exponential moments match the normal and Laplace laws, and are infinite under t', () => {
  expect(errorLaw('ged').at([2]).expMoment(0.7)).toBeCloseTo(Math.exp(0.49 / 2), 10);
  expect(errorLaw('ged').at([1]).expMoment(0.7)).toBeCloseTo(1 / (1 - 0.49 / 2), 10);
  expect(errorLaw('ged').at([1]).expMoment(1.5)).toBe(Infinity);
  expect(errorLaw('t').at([30]).expMoment(0.01)).toBe(Infinity);
});
