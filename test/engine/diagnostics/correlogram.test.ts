import fc from 'fast-check';
import { expect, test } from 'vitest';
import { correlogram, ljungBox } from '@main/engine/diagnostics/correlogram';
import { readColumn } from '../../support/data';
import { closeTo, pick } from './matchers';
import { noise, rejectionRate, returns, withGaps } from './series';

test('ACF, PACF and band agree with R', () => {
  // acf(r); pacf(r)
  const { acf, pacf, band } = correlogram(returns, 12);
  expect(pick(acf, [0, 1, 11])).toEqual(closeTo([0.33861725104, 0.02414482917, 0.10402184515], 9));
  expect(pick(pacf, [0, 1, 11])).toEqual(closeTo([0.33861725104, -0.10223979655, 0.02691969301], 9));
  expect(band[5]).toBeCloseTo(1.959964 / Math.sqrt(270), 7);
});

test('scattered gaps in a price level hardly move its ACF, and leave it a PACF', () => {
  const prices = readColumn('pepper.csv', 'black');
  const whole = correlogram(prices, 3);
  for (let seed = 1; seed <= 30; seed++) {
    const { acf, pacf } = correlogram(withGaps(prices, 0.1, seed), 3);
    expect(Math.abs(acf[0] - whole.acf[0])).toBeLessThan(0.01);
    expect(Math.abs(pacf[1] - whole.pacf[1])).toBeLessThan(0.25);
  }
});

test('Ljung–Box agrees with R, and loses a degree of freedom for each fitted parameter', () => {
  // Box.test(r, 12, "Ljung-Box", fitdf = 2)
  const result = ljungBox(returns, 12, 2);
  expect(result).toMatchObject({ statistic: expect.closeTo(51.2138882, 6), df: 10, lags: 12 });
  expect(result.pValue / 1.594667487e-7).toBeCloseTo(1, 6);
  expect([...correlogram(returns, 3, 2).pValue].map(Number.isNaN)).toEqual([true, true, false]);
});

test('Ljung–Box keeps its size when a third of the values are missing', () => {
  const size = rejectionRate(4000, (seed) => ljungBox(withGaps(noise(150, seed), 0.33, seed), 10));
  expect(Math.abs(size - 0.05)).toBeLessThan(0.02);
});

test('a lag without any complete pair is blank and adds no degree of freedom', () => {
  const alternate = noise(101, 1).map((value, t) => (t % 2 ? NaN : value));
  expect(correlogram(alternate, 2).acf[0]).toBeNaN();
  expect(ljungBox(alternate, 6).df).toBe(3);
});

test('correlations stay within ±1 and Q never falls', () => {
  const values = fc.array(fc.oneof(fc.integer({ min: -50, max: 50 }), fc.constant(NaN)), { maxLength: 60 });
  const property = fc.property(values, (list) => {
    const { acf, pacf, q } = correlogram(Float64Array.from(list), 20);
    expect([...acf, ...pacf].some((value) => Math.abs(value) > 1)).toBe(false);
    expect(q.every((value, k) => value >= (q[k - 1] ?? 0))).toBe(true);
  });
  fc.assert(property, { seed: 1 });
});
