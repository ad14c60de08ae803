import { describe, expect, test } from 'vitest';
import { dickeyFullerPValue } from '@main/engine/diagnostics/dickey-fuller-law';
import { kpss, kpssPValue } from '@main/engine/diagnostics/kpss';
import { ocsbTests } from '@main/engine/diagnostics/ocsb';
import { unitRootTests } from '@main/engine/diagnostics/unit-root';
import { closeTo } from './matchers';
import { airline, autoregress, logPepper, noise, rejectionRate, withGaps } from './series';

describe('ADF', () => {
  // ur.df(y, "drift" or "trend", lags); punitroot(statistic, 270 - lags, "c" or "ct")
  test.each([
    ['constant', 0, -1.8362737888, 0.3624170877],
    ['constant', 3, -1.8674146007, 0.3474618148],
    ['trend', 0, -1.663535797, 0.7647328148],
    ['trend', 3, -1.8073880883, 0.6986647979],
  ])('with a %s and %i lags agrees with urca', (deterministic, lags, statistic, pValue) => {
    const result = unitRootTests(logPepper, deterministic).adf(lags);
    expect(result.statistic).toBeCloseTo(statistic, 8);
    expect(Math.abs(result.pValue - pValue)).toBeLessThan(0.001);
  });

  test('chooses the lags that gretl does', () => {
    // adf 15 y --c --ct --test-down=BIC
    expect(unitRootTests(logPepper, 'constant').adf()).toMatchObject({
      lags: 1,
      statistic: expect.closeTo(-2.17205, 4),
    });
    expect(unitRootTests(logPepper, 'trend').adf()).toMatchObject({ lags: 1, statistic: expect.closeTo(-2.0712, 4) });
  });

  // qunitroot(c(0.001, 0.01, 0.05, 0.1, 0.5, 0.9, 0.99), n, "c" or "ct"), the surfaces of MacKinnon (1996)
  test.each([
    ['constant', 25, [-4.6982, -3.7243, -2.9862, -2.6326, -1.5347, -0.3705, 0.7143]],
    ['constant', 60, [-4.3176, -3.544, -2.9108, -2.5931, -1.5533, -0.4117, 0.6495]],
    ['constant', 500, [-4.1168, -3.4433, -2.8671, -2.5698, -1.5646, -0.4368, 0.612]],
    ['trend', 25, [-5.4057, -4.3742, -3.6032, -3.238, -2.1402, -1.1462, -0.1727]],
    ['trend', 60, [-4.8958, -4.1186, -3.4865, -3.1716, -2.1646, -1.2065, -0.2641]],
    ['trend', 500, [-4.6294, -3.9764, -3.4189, -3.132, -2.1786, -1.2417, -0.3183]],
  ])('p-values with a %s and %i rows agree with MacKinnon’s', (deterministic, n, quantiles) => {
    [0.001, 0.01, 0.05, 0.1, 0.5, 0.9, 0.99].forEach((probability, i) => {
      const error = Math.abs(dickeyFullerPValue(quantiles[i], n, deterministic).pValue - probability);
      expect(error).toBeLessThan(Math.min(0.001, 0.05 * probability));
    });
  });

  test('p-values rise with the statistic, and end in bounds', () => {
    for (const deterministic of ['constant', 'trend']) {
      for (const n of [7, 12, 100, 1e6]) {
        const results = Array.from({ length: 2000 }, (_, i) => dickeyFullerPValue(-25 + i / 60, n, deterministic));
        expect(results.every(({ pValue }, i) => pValue >= (results[i - 1]?.pValue ?? 0))).toBe(true);
        expect(results[0]).toEqual({ pValue: 0.0001, bound: 'below' });
        expect(results.at(-1)).toEqual({ pValue: 0.9999, bound: 'above' });
      }
    }
  });

  test.each([
    [13, 0],
    [200, 0.1],
  ])('keeps its size on %i points with a share of %f missing', (length, share) => {
    const walk = (seed) => withGaps(autoregress(noise(length, seed), 1), share, seed);
    const size = rejectionRate(1500, (seed) => unitRootTests(walk(seed), 'constant').adf(0));
    expect(Math.abs(size - 0.05)).toBeLessThan(0.015);
  });
});

test('Phillips–Perron agrees with R', () => {
  // PP.test(y)
  expect(unitRootTests(logPepper, 'trend').phillipsPerron()).toMatchObject({
    statistic: expect.closeTo(-1.920565076, 4),
    lags: 5,
  });
  // ur.pp(y, "Z-tau", "constant", use.lag = 5), which takes the moments of y(t) for those of y(t − 1)
  expect(unitRootTests(logPepper, 'constant').phillipsPerron(5).statistic).toBeCloseTo(-2.051383555, 2);
});

describe('KPSS', () => {
  test('agrees with urca', () => {
    // ur.kpss(y, "mu"); ur.kpss(y, "tau")
    expect(kpss(logPepper).statistic).toBeCloseTo(0.6000736338, 8);
    expect(kpss(logPepper, undefined, 'trend').statistic).toBeCloseTo(0.4181778007, 8);
  });

  test('p-values agree with the published points of the limit laws', () => {
    // The Cramér–von Mises law, from Anderson and Darling (1952).
    const level = [0.11888, 0.3473, 0.46136, 0.74346, 1.16786].map((x) => kpssPValue(x, 'constant'));
    expect(level).toEqual(closeTo([0.5, 0.1, 0.05, 0.01, 0.001], 4));
    // Table 1 of Kwiatkowski et al. (1992), which was simulated.
    const trend = [0.119, 0.146, 0.176, 0.216].map((x) => kpssPValue(x, 'trend'));
    expect(trend).toEqual(closeTo([0.1, 0.05, 0.025, 0.01], 2));
  });

  test.each([
    ['constant', 1 / 6],
    ['trend', 1 / 15],
  ])('the tail with a %s integrates to the known mean', (deterministic, mean) => {
    let integral = 0;
    for (let x = 0.001; x < 4; x += 0.002) integral += 0.002 * kpssPValue(x, deterministic);
    expect(integral).toBeCloseTo(mean, 5);
    expect(kpssPValue(1e5, deterministic)).toBe(0);
  });
});

describe('OCSB', () => {
  // The t-ratios of Z4 and Z5 in ocsb.test(x, "fixed", lags)$fitted.model
  test.each([
    [airline.map(Math.log), 0, -1.714700713, -1.950829753],
    [airline.map(Math.log), 2, -1.186356203, -1.449220966],
    [logPepper, 1, 0.8871474978, -14.2798706749],
  ])('agrees with the forecast package, case %#', (values, lags, ordinary, seasonal) => {
    const { ocsb, ocsbOrdinary } = ocsbTests(values, 12, lags);
    expect([ocsbOrdinary.statistic, ocsb.statistic]).toEqual(closeTo([ordinary, seasonal], 7));
  });

  test('a statistic beyond every simulated one has a bound for its p-value', () => {
    expect(ocsbTests(logPepper, 12, 1).ocsb).toMatchObject({ pValue: 0.0005, bound: 'below' });
  });

  test('p-values are uniform when both differences are needed', () => {
    const results = Array.from({ length: 200 }, (_, seed) =>
      ocsbTests(autoregress(autoregress(noise(40, seed + 2), 1), 1, 4), 4, 0),
    );
    for (const name of ['ocsb', 'ocsbOrdinary']) {
      const sorted = results.map((tests) => tests[name].pValue).sort((a, b) => a - b);
      const distance = Math.max(...sorted.map((pValue, i) => Math.abs(pValue - (i + 0.5) / sorted.length)));
      // The 5% point of the Kolmogorov distance.
      expect(distance).toBeLessThan(1.36 / Math.sqrt(sorted.length));
    }
  });
});
