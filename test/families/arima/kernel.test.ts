import { expect, test } from 'vitest';
import { ExactLikelihood } from '@main/families/arima/engine/likelihood';
import { simulate } from './support';

const NO_REGRESSION = new Float64Array(0);

function likelihoodOf(length, orders, coefficients) {
  const observations = { columns: [simulate(length)], differencing: null, nObs: length, determined: true };
  const likelihood = new ExactLikelihood(observations, { p: 0, q: 0, seasonalP: 0, seasonalQ: 0, ...orders });
  expect(likelihood.setArma(Float64Array.from(coefficients))).toBe(true);
  likelihood.setRegression(NO_REGRESSION);
  return () => {
    const slopes = Float64Array.from(coefficients);
    likelihood.armaSlopes(NO_REGRESSION, 1, slopes);
    return [slopes, likelihood.contributions(1)];
  };
}

test('filters that share the kernel do not disturb each other, even when one makes its memory grow', () => {
  const small = likelihoodOf(60, { p: 3, q: 1, period: 1 }, [0.3, 0.2, -0.1, 0.9]);
  const alone = small();
  const large = likelihoodOf(3000, { q: 1, seasonalQ: 1, period: 365 }, [0.4, -0.9]);
  const first = large();
  expect(first.every((values) => values.every(Number.isFinite))).toBe(true);
  expect(small()).toEqual(alone);
  expect(large()).toEqual(first);
  expect(likelihoodOf(60, { p: 3, q: 1, period: 1 }, [0.3, 0.2, -0.1, 0.9])()).toEqual(alone);
});
