import { describe, expect, it } from 'vitest';
import { accuracyOf, oneStepAccuracy } from '@main/engine/evaluation/accuracy';
import { viewForecast } from '@main/analyses/fit/engine/forecast-view';
import { realisedVolatility, volatilityAccuracy } from '@main/engine/evaluation/volatility-accuracy';
import { normalCdf } from '@main/engine/math/special';
import { standardDeviation } from '@main/engine/math/statistics';
import { fitJson } from '@main/analyses/fit/report/json';
import { readColumn, seriesOf } from '../../support/data';
import { noteText, worded } from '../../support/notes';
import { fit, pepper, relativeGap } from './support';

const series = seriesOf(pepper);
const toThousand = seriesOf([900, 1100, 950, 1000]);
const logWalk = { log: true, fixed: { sigma2: 0.04 } };

describe('forecasts in the units of the file', () => {
  it('undo logs', () => {
    const { median, mean, se, lower, upper } = fit(toThousand, 'naive', logWalk).forecast;
    expect([median, mean, lower, upper].map((values) => Math.round(10 * values[11]) / 10)).toEqual([
      1000, 1271.2, 257.2, 3888,
    ]);
    expect(se[11]).toBeCloseTo(mean[11] * Math.sqrt(Math.expm1(0.48)), 8);
  });

  it('keep the forecast variance apart from the shock variance', () => {
    const { se, volatility } = fit(toThousand, 'ar(1)', { horizon: 3, fixed: { mu: 0, ar1: 0.8, sigma2: 1 } }).forecast;
    expect(
      relativeGap(
        se.map((value) => value * value),
        [1, 1.64, 2.0496],
      ),
    ).toBeLessThan(1e-9);
    expect(relativeGap(volatility, [1, 1, 1])).toBeLessThan(1e-9);
  });

  it('have a median and limits but no mean under t errors on logs', () => {
    const { forecast } = fitJson(series, fit(series, 'arima(1,1,0)+garch(1,1)+t', { log: true, horizon: 3 }));
    for (const { mean, se, median, lower, upper, spread } of forecast) {
      expect([mean, se]).toEqual([null, null]);
      expect(lower < median - spread && median + spread < upper).toBe(true);
    }
  });

  it('give by simulation what a GARCH without ARCH terms gives exactly', () => {
    const fixed = { mu: 0, omega: 0.004, alpha1: 0 };
    const simulated = fit(series, 'diff(1)+arch(1)', { log: true, fixed }).forecast;
    const exact = fit(series, 'naive', { log: true, fixed: { sigma2: 0.004 } }).forecast;
    for (const key of ['mean', 'median', 'se', 'lower', 'upper'])
      expect(relativeGap(simulated[key], exact[key])).toBeLessThan(0.02);
  });

  it('name the first value that cannot be logged', () => {
    expect(() => fit(seriesOf([3, 2, 0, -1, 4]), 'naive', { log: true })).toThrow(/Mar 2000.*row 4.*1 more/);
  });
});

describe('the hold-out', () => {
  it('dates a forecast by its target: a spike in June shows in July', () => {
    const spiked = seriesOf([10, 11, 10, 12, 11, 90, 12, 11]);
    const backtest = { window: 'fixed', refitEvery: 1, steps: [2] };
    const { holdout, steps, forecast } = fitJson(spiked, fit(spiked, 'naive', { holdout: 3, backtest }));
    const brief = (rows) => rows.map(({ date, actual, mean }) => [date, actual, mean]);
    expect(brief(holdout)).toEqual([
      ['2000-06-01', 90, 11],
      ['2000-07-01', 12, 90],
      ['2000-08-01', 11, 12],
    ]);
    expect(brief(steps[0].holdout)).toEqual([
      ['2000-07-01', 12, 11],
      ['2000-08-01', 11, 90],
    ]);
    expect(forecast[0]).toMatchObject({ date: '2000-09-01', mean: 11 });
  });

  it('is scored as by hand, and never at a gap', () => {
    const gapped = seriesOf([10, 12, 10, 12, 13, NaN, 19]);
    const accuracy = oneStepAccuracy(gapped, fit(gapped, 'naive', { holdout: 3 }));
    expect(accuracy).toMatchObject({ n: 2, mse: 18.5, mae: 3.5, mase: 1.75, coverage: 0.5, coverageOneSe: 0.5 });
    expect(accuracy.logScore).toBeCloseTo((Math.log(8 * Math.PI) + 1 / 4 + Math.log(16 * Math.PI) + 36 / 8) / 4, 12);
  });

  it.each([
    ['expanding', 0],
    ['rolling', 4],
  ])('refits an %s window as a separate fit of that window would', (window, from) => {
    const backtest = { window, refitEvery: 4, steps: [3] };
    const [oneStep, threeSteps] = fit(series, 'arima(1,1,0)', { holdout: 8, backtest }).holdout;
    const separate = fit(seriesOf(pepper.slice(from, -4)), 'arima(1,1,0)', { horizon: 3 }).forecast;
    const [kept] = fit(series, 'arima(1,1,0)', { holdout: 8 }).holdout;
    expect(
      relativeGap(
        [oneStep.mean[4], oneStep.se[4], threeSteps.upper[4]],
        [separate.mean[0], separate.se[0], separate.upper[2]],
      ),
    ).toBeLessThan(1e-5);
    expect(oneStep.se.slice(0, 4)).toEqual(kept.se.slice(0, 4));
    expect(relativeGap([oneStep.se[4]], [kept.se[4]])).toBeGreaterThan(1e-4);
  });

  it('keeps the earlier parameters where a refit is refused, and says so', () => {
    const settled = seriesOf([1, 3, 2, 5, 5, 5, 5, 5, 5]);
    const result = fit(settled, 'naive', { holdout: 5, backtest: { window: 'rolling', refitEvery: 1, steps: [9] } });
    expect(accuracyOf(settled, result, result.holdout[0]).n).toBe(5);
    expect(worded(result.warnings)).toMatch(
      /too short to score 9 steps.*2 of the refits failed, the first before Aug 2000/,
    );
  });

  it('is refused when it leaves nothing to estimate from', () => {
    expect(() => fit(toThousand, 'naive', { holdout: 4 })).toThrow(/hold-out of 4/);
  });
});

describe('volatility scores', () => {
  it('meet the standard deviation of the last twelve log changes', () => {
    const result = fit(series, 'naive', { log: true, holdout: 2, fixed: { sigma2: 0.01 } });
    const changes = pepper.slice(1).map((price, t) => Math.log(price / pepper[t]));
    const realised = [changes.slice(-13, -1), changes.slice(-12)].map(standardDeviation);
    const drift = Math.log(pepper.at(-3) / pepper[0]) / (pepper.length - 3);
    const scores = volatilityAccuracy(result, realisedVolatility(series, result));
    expect(scores.mae).toBeCloseTo((Math.abs(0.1 - realised[0]) + Math.abs(0.1 - realised[1])) / 2, 12);
    expect(scores.qlike).toBeCloseTo(
      Math.log(0.01) + ((changes.at(-1) - drift) ** 2 + (changes.at(-2) - drift) ** 2) / 0.02,
      10,
    );
  });

  it('turn a price variance into that of a log change', () => {
    const result = fit(toThousand, 'naive', { holdout: 1, fixed: { sigma2: 950 ** 2 } });
    const realised = realisedVolatility(toThousand, result);
    expect(volatilityAccuracy(result, realised).mae).toBeCloseTo(Math.sqrt(Math.LN2) - realised.sd[0], 12);
  });

  it('prefer GARCH to a constant variance on returns, whose own values are then the realised changes', () => {
    const returns = seriesOf(readColumn('dem2gbp.csv'), { calendar: { frequency: 'none' } });
    const [garch, constant] = ['garch(1,1)', 'arma(0,0)'].map((model) =>
      fit(returns, model, { holdout: 500, horizon: 0 }),
    );
    const realised = realisedVolatility(returns, garch);
    const [changing, level] = [garch, constant].map((result) => volatilityAccuracy(result, realised));
    expect(realised.of).toBe('values');
    expect(changing.qlike).toBeLessThan(level.qlike);
    expect(changing.regression.slope).toBeGreaterThan(2 * changing.regression.slopeSe);
    expect(level.regression.slope).toBeNaN();
  });
});

describe('risk and the predictive density', () => {
  const walk = fit(toThousand, 'naive', { ...logWalk, threshold: 1500 });

  it('give the chance at a date exactly', () => {
    expect(walk.risk.direction).toBe('above');
    expect(walk.risk.atDate[11]).toBeCloseTo(normalCdf(-Math.log(1.5) / Math.sqrt(0.48)), 12);
    expect(viewForecast(toThousand, walk, { step: 1, threshold: 800 }).fit.risk).toMatchObject({ direction: 'below' });
    expect(viewForecast(toThousand, walk, { step: 1, threshold: -5 }).fit.risk.byDate.at(-1)).toBe(0);
  });

  it("give Sparre Andersen's chance that a walk ever passes its start", () => {
    const { byDate } = viewForecast(toThousand, walk, { step: 1, threshold: 1000 }).fit.risk;
    expect(relativeGap(byDate.slice(0, 4), [1 / 2, 5 / 8, 11 / 16, 93 / 128])).toBeLessThan(0.015);
  });

  it('agree between a stored fit and its outlook', () => {
    const { risk, forecast } = viewForecast(toThousand, walk, { step: 5 }).fit;
    expect(risk).toEqual(walk.risk);
    expect(forecast.upper).toEqual(walk.forecast.upper);
  });

  it('draw the density of the price, not of its log', () => {
    const { x, y } = viewForecast(toThousand, walk, { step: 20 }).density;
    const area = x.slice(1).reduce((total, right, i) => total + ((right - x[i]) * (y[i] + y[i + 1])) / 2, 0);
    expect(area).toBeCloseTo(0.988, 3);
  });
});

describe('rolling a fit forward', () => {
  const model = 'arima(1,1,0)+garch(1,1)';
  const earlier = seriesOf(pepper.slice(0, -5));
  const previous = { series: earlier, fit: fit(earlier, model, { log: true, holdout: 6 }) };
  const roll = (grown) => fit(grown, model, previous.fit.settings, { previous });

  it('equals a fit whose hold-out takes in the new observations', () => {
    expect(roll(series)).toEqual({ ...fit(series, model, { log: true, holdout: 11 }), rolled: true });
  });

  it('warns when a value that the parameters came from was revised', () => {
    const { warnings, fitted } = roll(seriesOf(pepper.with(200, pepper[200] + 1)));
    expect(noteText(warnings[0])).toMatch(/^1 of the 260 observations .* has changed/);
    expect(fitted).toEqual(previous.fit.fitted);
  });

  it('is refused for another series of the same dates', () => {
    expect(() => roll(seriesOf(pepper.map((price) => 1.3 * price)))).toThrow(/Refit/);
  });

  it('is refused when the series starts elsewhere', () => {
    const later = { ...series, times: series.times.slice(1), values: series.values.slice(1) };
    expect(() => roll(later)).toThrow(/Refit/);
  });
});
