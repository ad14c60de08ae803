import { describe, expect, test } from 'vitest';
import { Random } from '@main/engine/math/random';
import { normalCdf } from '@main/engine/math/special';
import { mean, standardDeviation, variance } from '@main/engine/math/statistics';
import { sampleOf } from '../../support/data';
import { dem2gbp, detailsOf, fit, pepper, runOf, whiteNoise } from './support';

const history = dem2gbp.slice(1800);
const origin = history.length;
const lags = (prefix, count, total) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, i) => [`${prefix}${i + 1}`, (2 * total * (i + 1)) / (count * (count + 1))]),
  );

/** Within five standard errors of the mean and variance of simulated paths. */
function expectToMatchSimulation(text, fixed, paths = 4000) {
  const run = runOf(fit(text, history, { fixed }), history);
  const moments = run.moments(origin, 24);
  const rows = run.simulate(origin, 24, paths, new Random(7));
  for (const step of [0, 1, 2, 3, 23]) {
    const squares = rows[step].map((value) => (value - moments.mean[step]) ** 2);
    const label = `${text}, step ${step + 1}`;
    expect(Math.abs(mean(rows[step]) - moments.mean[step]), label).toBeLessThan(
      5 * Math.sqrt(variance(rows[step]) / paths),
    );
    expect(Math.abs(mean(squares) - moments.variance[step]), label).toBeLessThan(
      (5 * standardDeviation(squares)) / Math.sqrt(paths),
    );
  }
}

describe('forecast moments agree with simulation over 24 steps', () => {
  test.each(['garch', 'gjr', 'egarch', 'igarch', 'aparch'])('%s at all orders up to (3,3)', (name) => {
    for (const q of [1, 2, 3]) {
      for (const p of name === 'igarch' ? [1, 2, 3] : [0, 1, 2, 3]) {
        const fixed = {
          mu: 0.1,
          omega: 0.05,
          ...lags('alpha', q, { egarch: 0.4, igarch: 0.1 }[name] ?? 0.15),
          ...lags('beta', p, name === 'igarch' ? 0.9 : 0.7),
          ...(/gjr|egarch|aparch/.test(name) && lags('gamma', q, 0.15)),
          ...(name === 'aparch' && { delta: 1.4 }),
        };
        expectToMatchSimulation(`${name}(${q},${p})`, fixed);
      }
    }
  });

  const common = { mu: 0.1, ar1: 0.6, ma1: 0.3, omega: 0.05, alpha1: 0.1, gamma1: 0.2, beta1: 0.7 };
  test.each([
    ['gjr(1,1)+skewt', { nu: 12, skew: -0.6 }],
    ['gjr(1,1)+inmean', { lambda: 3 }],
    ['egarch(1,1)+inmean+ged', { lambda: -3, nu: 1.5 }],
    ['egarch(1,1)+t', { nu: 7 }],
    ['aparch(1,1)+inmean', { lambda: 2, delta: 2.6 }],
  ])('arima(1,1,1)+%s', (text, own) => expectToMatchSimulation(`arima(1,1,1)+${text}`, { ...common, ...own }, 30_000));
});

test('GJR price forecasts match the closed form', () => {
  const fixed = { mu: 3, ar1: 0.3, omega: 1500, alpha1: 0.05, gamma1: 0.2, beta1: 0.8 };
  const moments = runOf(fit('arima(1,1,0)+gjr(1,1)', pepper, { fixed }), pepper).moments(pepper.length, 12);
  expect(moments.mean[11]).toBeCloseTo(2051.57147, 4);
  expect(Math.sqrt(moments.variance[1])).toBeCloseTo(290.444764, 4);
  expect(Math.sqrt(moments.variance[11])).toBeCloseTo(844.403079, 4);
});

test('the expected variance of a GARCH(2,2) uses the shocks that are already known', () => {
  const fixed = { omega: 0.05, alpha1: 0.1, alpha2: 0.2, beta1: 0.3, beta2: 0.25 };
  const run = runOf(fit('garch(2,2)+noconst', history, { fixed }), history);
  const [first, second, third] = run.moments(origin, 3).shockVariance;
  expect(second).toBeCloseTo(
    0.05 + 0.4 * first + 0.2 * history[origin - 1] ** 2 + 0.25 * run.oneStep(origin - 1).variance,
    12,
  );
  expect(third).toBeCloseTo(0.05 + 0.4 * second + 0.45 * first, 12);
});

describe('EGARCH', () => {
  const fixed = { omega: -0.1, alpha1: 0.6, gamma1: -0.2, beta1: 0.9 };

  test("its mean variance is Nelson's closed form, above exp of the mean log variance", () => {
    const model = fit('egarch(1,1)+noconst', history, { fixed });
    const { shockVariances, longRunVariance, cappedShare } = detailsOf(model, history, 300);
    const half = (weight) => Math.exp(weight ** 2 / 2) * normalCdf(weight);
    const factor = (half(0.4) + half(0.8)) * Math.exp(-0.6 * Math.sqrt(2 / Math.PI));
    expect(factor).toBeGreaterThan(1.1);
    expect(shockVariances[1]).toBeCloseTo(Math.exp(-0.1) * shockVariances[0] ** 0.9 * factor, 10);
    expect(shockVariances[299] / longRunVariance).toBeCloseTo(1, 5);
    expect(cappedShare).toBe(0);
  });

  test('with t errors, whose expectation does not exist, it is finite and says why', () => {
    const details = detailsOf(fit('egarch(1,1)+noconst+t', history, { fixed: { ...fixed, nu: 3 } }), history, 300);
    expect(details.cappedShare).toBe(0.01);
    expect(details.shockVariances[299] / details.longRunVariance).toBeCloseTo(1, 5);
  });
});

test('the variance of a shock is not that of the forecast', () => {
  const fixed = { ar1: 0.8, omega: 1, alpha1: 0 };
  const moments = runOf(fit('ar(1)+arch(1)+noconst', history, { fixed }), history).moments(origin, 3);
  [1, 1.64, 2.0496].forEach((value, step) => expect(moments.variance[step]).toBeCloseTo(value, 12));
  moments.shockVariance.forEach((value) => expect(value).toBeCloseTo(1, 12));
});

test('persistence, half-life, long-run variance and news impact follow their formulas', () => {
  const model = fit('gjr(1,1)+noconst', history, { fixed: { omega: 0.02, alpha1: 0.05, gamma1: 0.1, beta1: 0.8 } });
  const { halfLife, longRunVariance, newsImpact } = detailsOf(model, history);
  const level = mean(history.map((value) => value * value));
  expect(model.state.persistence.estimate).toBeCloseTo(0.9, 12);
  expect(halfLife).toBeCloseTo(Math.log(0.5) / Math.log(0.9), 10);
  expect(longRunVariance).toBeCloseTo(0.2, 10);
  expect(newsImpact.variances[0]).toBeCloseTo(0.02 + (0.8 + 0.15 * 16) * level, 10);
  expect(newsImpact.variances.at(-1)).toBeCloseTo(0.02 + (0.8 + 0.05 * 16) * level, 10);
});

describe('variance regressors', () => {
  const fixed = { omega: 1, alpha1: 0.2, vx_rain: -0.1 };
  const withRain = (...future) =>
    sampleOf(history, { regressors: [{ name: 'rain', values: Float64Array.of(...whiteNoise(origin, 1), ...future) }] });
  const model = fit('arch(1)+noconst+vx(rain)', withRain(), { fixed });

  test('use their future values, and cannot make a variance negative', () => {
    const [first, second, third] = runOf(model, withRain(2, 3, 1000)).moments(origin, 3).shockVariance;
    expect(second).toBeCloseTo(0.7 + 0.2 * first, 12);
    expect(third).toBeGreaterThan(0);
  });

  test('are refused by column and date when the future lacks them', () => {
    expect(() => runOf(model, withRain(2, 3)).moments(origin, 3)).toThrow(new RegExp(`row ${origin + 3}.*"rain"`));
  });
});
