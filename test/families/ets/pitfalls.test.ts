// Units and look-ahead are tested for every family together.
import { describe, expect, it } from 'vitest';
import { Random } from '@main/engine/math/random';
import { fit, pepper, relativeGap } from '../../engine/evaluation/support';
import { readColumn, seriesOf } from '../../support/data';
import { codesOf } from '../../support/notes';
import { airline, estimated, nile } from './support';

const isFinite = ({ forecast }) =>
  ['mean', 'median', 'lower', 'upper'].every((key) => forecast[key].every(Number.isFinite));
const line = Array.from({ length: 60 }, (_, t) => t + 1);

describe.each(['ets(auto)', 'ets(M,Md,M)', 'theta'])('%s', (model) => {
  it('refuses a constant, and a season that repeats exactly', () => {
    expect(() => fit(seriesOf(line.map(() => 1850)), model)).toThrow(/The series is constant/);
    expect(() => fit(seriesOf(line.map((t) => 100 + 7 * (t % 12))), model)).toThrow(/fits the series exactly/);
  });

  it('fits rounded prices that are held for long, and reports their zeros', () => {
    const rounded = pepper
      .slice(0, 100)
      .map((price, t) => 50 * Math.round((t > 40 && t < 56 ? pepper[40] : price) / 50));
    const result = fit(seriesOf(rounded), model);
    expect(isFinite(result)).toBe(true);
    expect(codesOf(result.warnings)).toContain('repeated-prices');
  });

  it('survives a mistyped price, and names it', () => {
    const result = fit(seriesOf(pepper.slice(0, 100).with(50, 100 * pepper[50])), model);
    expect(isFinite(result)).toBe(true);
    expect(codesOf(result.warnings)).toContain('spike');
  });

  it('gives forecasts on white noise, and a reason for each missing standard error', () => {
    for (let seed = 0; seed < 4; seed++) {
      const random = new Random(seed);
      const result = fit(seriesOf(line.map(() => 100 + random.normal())), model, { horizon: 2 });
      expect([result.fitted.status === 'failed', isFinite(result)]).toEqual([false, true]);
      expect(result.fitted.parameters.filter(({ se, note }) => !(se > 0) && !note)).toEqual([]);
    }
  });
});

it('refuses to find uncertainty in 1, 2, 3, …', () => {
  for (const model of ['ets(auto)', 'ets(A,A,N)']) expect(() => fit(seriesOf(line), model)).toThrow(/exactly/);
});

it('refuses six parameters on 13 points, with the number needed, and searches the forms that fit', () => {
  const series = seriesOf(readColumn('thirteen.csv'));
  expect(() => fit(series, 'ets(A,Ad,N)')).toThrow(/needs at least 20 observations, but has 13/);
  expect(fit(series, 'ets(auto)').model).toMatch(/N,N\)$/);
});

it('undoes logs as a random walk does', () => {
  const fixed = { alpha: 1, sigma2: 0.04, level0: 7 };
  const { forecast } = fit(seriesOf([900, 1100, 1000]), 'ets(A,N,N)', { log: true, fixed });
  const found = ['median', 'mean', 'lower', 'upper'].map((key) => forecast[key][11]);
  expect(relativeGap(found, [1000, 1271.2, 257.2, 3888])).toBeLessThan(2e-4);
  expect(relativeGap(forecast.volatility, new Array(12).fill(0.2))).toBeLessThan(1e-12);
});

it('shows a spike in the forecast of the month after it, and not before', () => {
  const { holdout } = fit(seriesOf(line.map((t) => (t === 59 ? 900 : 100 + (t % 2)))), 'ets(A,N,N)', {
    holdout: 2,
    fixed: { alpha: 1 },
  });
  expect([...holdout[0].median].map(Math.round)).toEqual([100, 900]);
});

it('is the same multiplicative fit in any units, and warns that one in logs is not', () => {
  const [small, large] = [1e-4, 1e4].map((factor) =>
    estimated(
      'ets(M,Md,M)',
      airline.map((value) => factor * value),
    ),
  );
  expect(large.model.logLik - small.model.logLik).toBeCloseTo(-144 * Math.log(1e8), 4);
  expect(large.parameter.alpha.se).toBeCloseTo(small.parameter.alpha.se, 5);
  expect(codesOf(fit(seriesOf(airline), 'ets(M,N,N)', { log: true }).warnings)).toContain('ets-multiplicative-logs');
});

it('forecasts on through a hold-out that turns negative', () => {
  expect(isFinite(fit(seriesOf(airline.with(140, -5)), 'ets(M,Md,M)', { holdout: 6, horizon: 14 }))).toBe(true);
});

it.each([
  ['ets(M,N,N)', nile.with(4, 0), {}, /positive values, but the value for row 5/],
  ['ets(A,N,A)', nile, { period: 1 }, /this series has none.*ets\(A,N,N\)/],
  ['ets(A,N,A)', nile, { period: 365 }, /at most 53/],
  ['ets(A,N,A)', nile.slice(0, 24), {}, /at least 28/],
  ['ets(A,N,N)', nile, { fixed: { alpha: 1.5 } }, /alpha cannot be fixed at 1.5.*at most 1/],
  ['ets(A,N,N)', nile, { fixed: { sigma2: 0 } }, /positive/],
  ['ets(A,N,N)', nile, { fixed: { beta: 0.1 } }, /no parameter "beta"/],
  ['ets(A,A,A)', nile, { fixed: { beta: 0.6, gamma: 0.6 } }, /leave it no value/],
  ['ets(auto)', nile, { fixed: { sigma2: 1 } }, /name the form/],
])('%s refuses what it cannot use (%#)', (model, values, options, message) => {
  expect(() => estimated(model, values, options)).toThrow(message);
});
