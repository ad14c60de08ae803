import { describe, expect, test } from 'vitest';
import { archTests, ljungBoxOfSquares, signBiasTests } from '@main/engine/diagnostics/arch-tests';
import { bdsTests } from '@main/engine/diagnostics/bds';
import { constantTerm, lagTerms } from '@main/engine/diagnostics/lag-regression';
import { lumsdaineNg, recursiveResiduals } from '@main/engine/diagnostics/lumsdaine-ng';
import { leastSquares } from '@main/engine/math/regression';
import { mean, present, standardDeviation } from '@main/engine/math/statistics';
import { readColumn } from '../../support/data';
import { noteText } from '../../support/notes';
import { closeTo } from './matchers';
import { autoregress, garchShocks, noise, rejectionRate, returns } from './series';

test('ARCH-LM agrees with gretl, and its F form with R', () => {
  const { archLm, archF } = archTests(returns, 4);
  // ols r const; modtest --arch 4
  expect([archLm.statistic, archLm.pValue]).toEqual(closeTo([18.67645, 0.00091], 5));
  // e <- embed((r - mean(r))^2, 5); summary(lm(e[, 1] ~ e[, -1]))
  expect([archF.statistic, archF.pValue]).toEqual(closeTo([4.927304209382, 0.000760500163], 8));
});

test('Ljung–Box on squares agrees with R', () => {
  // Box.test((r - mean(r))^2, 12, "Ljung-Box")
  const { statistic, pValue } = ljungBoxOfSquares(returns, 12);
  expect([statistic, pValue]).toEqual(closeTo([21.59837660503, 0.04227545261], 8));
});

test('a series that swings between two values has no squares to test', () => {
  const swings = new Float64Array(100).map((_, t) => (t % 2 ? 0.3 : 0.1));
  expect(noteText(archTests(swings, 2).archLm.reason)).toMatch(/equally far/);
});

describe('sign bias', () => {
  test('agrees with the regression in R', () => {
    // l <- head(z, -1); summary(lm(z[-1]^2 ~ I(l < 0) + pmin(l, 0) + pmax(l, 0))), with z the dem2gbp returns
    const tests = signBiasTests(readColumn('dem2gbp.csv'));
    expect(Object.values(tests).map(({ statistic }) => statistic)).toEqual(
      closeTo([1.2353341542, -7.9758858233, 7.638302888, 117.4652512748], 7),
    );
    expect(tests.signBias.pValue).toBeCloseTo(0.2168535426, 8);
  });

  test('keeps its size', () => {
    const size = rejectionRate(1000, (seed) => signBiasTests(noise(300, seed)).jointSignBias);
    expect(Math.abs(size - 0.05)).toBeLessThan(0.02);
  });
});

describe('Lumsdaine–Ng', () => {
  const lagged = (values, lag) => values.map((_, t) => values[t - lag] ?? NaN);

  /** An autoregression of order 1, refitted from nothing at every step. */
  function naiveRecursiveResiduals(y) {
    return y.map((value, t) => {
      if (t < 3) return NaN;
      const past = y.subarray(0, t);
      const { coefficients: b, unscaledCovariance: v } = leastSquares(past, [past.map(() => 1), lagged(past, 1)]);
      const x = y[t - 1];
      return (value - b[0] - b[1] * x) / Math.sqrt(1 + v[0][0] + 2 * v[0][1] * x + v[1][1] * x * x);
    });
  }

  test('recursive residuals agree with gretl', () => {
    // ols r const r(-1); cusum
    const w = present(recursiveResiduals(returns, [constantTerm(returns.length), ...lagTerms(returns, 1)]));
    expect(w.length).toBe(267);
    expect(mean(w)).toBeCloseTo(-0.00386226, 8);
    expect((mean(w) * Math.sqrt(w.length)) / standardDeviation(w)).toBeCloseTo(-0.982101, 5);
  });

  test('they wait until a flat start has identified the coefficients', () => {
    const y = noise(50, 1).fill(0.7, 0, 10);
    const w = present(recursiveResiduals(y, [constantTerm(50), ...lagTerms(y, 1)]));
    const { sumOfSquares } = leastSquares(y, [y.map(() => 1), lagged(y, 1)]);
    expect(w.reduce((total, value) => total + value * value, 0)).toBeCloseTo(sumOfSquares, 9);
  });

  test('the statistic agrees with a naive twin', () => {
    const w = naiveRecursiveResiduals(returns);
    const sums = w.map((_, t) => present(w.subarray(0, t + 1)).reduce((a, b) => a + b, 0));
    const ones = returns.map(() => 1);
    const columns = [returns, w, w.map((value) => value * value), sums].map((column) => lagged(column, 1));
    const squares = leastSquares(returns, [ones, ...columns]).residuals.map((value) => value * value);
    const full = leastSquares(squares, [ones, ...[1, 2, 3, 4].map((lag) => lagged(squares, lag))]);
    const total = standardDeviation(present(squares).subarray(4)) ** 2 * (full.nObs - 1);
    expect(lumsdaineNg(returns, 4).statistic).toBeCloseTo(full.nObs * (1 - full.sumOfSquares / total), 7);
  });

  test('keeps its size where an autocorrelated, shifting mean fools ARCH-LM, and still finds ARCH', () => {
    const shifted = (seed) => autoregress(noise(300, seed), 0.5).map((value, t) => value + (t > 200 ? 3 : 0));
    expect(rejectionRate(100, (seed) => archTests(shifted(seed), 4).archLm)).toBeGreaterThan(0.9);
    expect(Math.abs(rejectionRate(600, (seed) => lumsdaineNg(shifted(seed), 4)) - 0.05)).toBeLessThan(0.025);
    expect(rejectionRate(100, (seed) => lumsdaineNg(garchShocks(500, seed), 4))).toBeGreaterThan(0.9);
  });
});

describe('BDS', () => {
  test('agrees with tseries', () => {
    // bds.test(r, m = 5)$statistic, by columns
    const expected = [
      [4.703835331, 4.740955898, 4.904027232, 4.389666396],
      [4.737487239, 5.097824666, 5.002132112, 4.632589436],
      [4.964845807, 5.247612622, 5.221334678, 4.867727351],
      [5.127787837, 5.231537325, 5.316425321, 5.024543682],
    ];
    expect(bdsTests(returns).map(({ statistic }) => statistic)).toEqual(closeTo(expected.flat(), 7));
  });

  test('is blank where two levels make its variance vanish', () => {
    const coin = new Float64Array(204).map((_, t) => Number(t % 4 < 2));
    expect(bdsTests(coin).every(({ reason, statistic }) => reason && Number.isNaN(statistic))).toBe(true);
  });
});
