import { describe, expect, it } from 'vitest';
import { realisedVolatility, volatilityAccuracy } from '@main/engine/evaluation/volatility-accuracy';
import { seriesOf } from '../../support/data';
import { noteText } from '../../support/notes';
import { fit, pepper } from './support';

const prices = pepper.slice(-120);
const mistyped = (at) => seriesOf(prices.map((price, t) => (t === at ? 10 * price : price)));
/** A support price that rises by 5% every January. */
const stepped = seriesOf(Array.from({ length: 96 }, (_, t) => Math.round(1000 * 1.05 ** Math.floor(t / 12))));
const warningsLike = (pattern, ...args) =>
  fit(...args)
    .warnings.map(noteText)
    .filter((text) => pattern.test(text));

describe('warnings for every family', () => {
  it.each(['naive', 'snaive', 'arima(1,1,0)', 'diff(1)+garch(1,1)+t', 'diff(1)+gmtd(1)', 'auto'])(
    '%s names a mistyped price once',
    (model) => expect(warningsLike(/Jan 2005/, mistyped(60), model, { log: true })).toHaveLength(1),
  );

  it('names a mistyped price in the hold-out, and a mistyped last price', () => {
    expect(warningsLike(/Jul 2009/, mistyped(114), 'arima(1,1,0)', { holdout: 12 })).toHaveLength(1);
    expect(warningsLike(/last value, of Dec 2009/, mistyped(119), 'naive')).toHaveLength(1);
  });

  it.each(['naive', 'arima(auto)', 'auto'])('%s gives the share of repeats once', (model) => {
    expect(warningsLike(/92.6% of the changes/, stepped, model, { log: true })).toHaveLength(1);
  });

  it('says when a pattern that repeats exactly leaves almost no limits', () => {
    expect(warningsLike(/far narrower/, stepped, 'sarima(0,1,0)(0,1,0)', { log: true })).toHaveLength(1);
    expect(warningsLike(/far narrower/, stepped, 'naive', { log: true })).toEqual([]);
  });

  it('says when the standard error is owed to the far tails', () => {
    const withNu = (nu) =>
      warningsLike(/standard error of the first/, seriesOf(prices), 'diff(1)+t', { fixed: { nu } });
    expect([withNu(2.06).length, withNu(4).length]).toEqual([1, 0]);
  });

  it('has nothing to say of ordinary prices', () => {
    expect(fit(seriesOf(pepper), 'naive', { log: true }).warnings).toEqual([]);
  });
});

describe('simulated forecasts', () => {
  it('keep a symmetric random walk on its last value, with symmetric limits', () => {
    const { median, lower, upper } = fit(seriesOf(prices), 'diff(1)+noconst+garch(1,1)+t', { log: true }).forecast;
    for (const at of [1, 11]) {
      expect(median[at] / prices[119]).toBeCloseTo(1, 10);
      expect(Math.sqrt(lower[at] * upper[at]) / prices[119]).toBeCloseTo(1, 10);
    }
  });

  it('keep the skew that asymmetric news gives', () => {
    const fixed = { omega: 0.0002, alpha1: 0, gamma1: 0.6, beta1: 0.6 };
    const { lower, upper } = fit(seriesOf(prices), 'diff(1)+noconst+gjr(1,1)', { log: true, fixed }).forecast;
    expect(Math.sqrt(lower[11] * upper[11]) / prices[119]).toBeLessThan(0.98);
  });
});

it('runs no regression on a realised variance that is constant', () => {
  const result = fit(stepped, 'diff(1)+noconst+garch(1,1)', {
    holdout: 8,
    fixed: { omega: 1, alpha1: 0.2, beta1: 0.7 },
  });
  expect(volatilityAccuracy(result, realisedVolatility(stepped, result)).regression.rSquared).toBeNaN();
});
