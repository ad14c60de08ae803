import { describe, expect, it } from 'vitest';
import { comparisonJson } from '@main/analyses/comparison/report/json';
import { comparisonReport } from '@main/analyses/comparison/report';
import { crossCorrelation } from '@main/engine/diagnostics/cross-correlation';
import { viewForecast } from '@main/analyses/fit/engine/forecast-view';
import { Random } from '@main/engine/math/random';
import { fitReport } from '@main/analyses/fit/report';
import { fitJson } from '@main/analyses/fit/report/json';
import { DEFAULT_DESCRIBE_SETTINGS } from '@shared/settings';
import { readColumn, seriesOf } from '../../support/data';
import { codesOf } from '../../support/notes';
import { compare, fit, pepper, relativeGap } from '../evaluation/support';

const white = readColumn('pepper.csv', 'white');
const withColumn = (values, column, name = 'q') => seriesOf(values, { regressors: [{ name, values: column }] });
const peppers = withColumn(pepper, white, 'white');
const estimate = ({ fitted }, name) => fitted.parameters.find((each) => each.name === name).estimate;

/** q is an AR(1) with 0.7, and y = 100 + 2 q(t − lag) + noise. */
function simulated(n, lag, seed = 1) {
  const random = new Random(seed);
  const q = new Float64Array(n + lag).fill(20);
  for (let t = 1; t < q.length; t++) q[t] = 20 + 0.7 * (q[t - 1] - 20) + random.normal();
  const y = new Float64Array(n).map((_, t) => 100 + 2 * q[t] + 0.5 * random.normal());
  return withColumn(y, q.slice(lag));
}

describe('the future of a regressor', () => {
  it('agrees with R for a lagged log and a step, held at its last value', () => {
    // stats::arima(log(black), c(1,1,0), xreg, method = "ML") and predict, R 4.
    const model = 'arima(1,1,0)+noconst+x(lag(log(white),2))+step(2012-06)';
    const result = fit(peppers, model, { log: true, horizon: 4, future: { white: 'last' } });
    expect(estimate(result, 'x_lag(log(white),2)')).toBeCloseTo(-0.01549, 3);
    expect(estimate(result, 'step_2012-06')).toBeCloseTo(0.010413, 3);
    expect(relativeGap(result.forecast.median, [2035.0615, 2014.6842, 2007.0907, 2004.4381])).toBeLessThan(1e-4);
    expect(relativeGap(result.forecast.upper, [2307.4596, 2488.1286, 2657.4558, 2813.8166])).toBeLessThan(1e-4);
    expect(result.warnings).toEqual([]);
  });

  it('gives the same forecast from a rule, from its values typed, and from those values in the file', () => {
    const lastYear = [...white.subarray(-12, -9)];
    const run = (series, rule) => fit(series, 'ar(2)+x(white)', { horizon: 3, future: rule && { white: rule } });
    const [ruled, typed] = [run(peppers, 'seasonal'), run(peppers, lastYear)];
    const filed = run(withColumn(pepper, Float64Array.of(...white, ...lastYear), 'white'));
    for (const other of [typed, filed]) {
      expect(relativeGap(other.forecast.upper, ruled.forecast.upper)).toBeLessThan(1e-12);
      expect(codesOf(other.warnings)).toContain('conditional-forecast');
    }
    expect(codesOf(ruled.warnings)).not.toContain('conditional-forecast');
  });

  it('adds the error of a forecast regressor, with its covariance across lags', () => {
    const result = fit(simulated(400, 1), 'x(lag(q,1))+x(lag(q,2))', {
      horizon: 3,
      future: { q: 'forecast' },
      fixed: { 'x_lag(q,1)': 2, 'x_lag(q,2)': -1, sigma2: 0.25 },
    });
    const { model } = result.regressors.futures[0];
    expect(model.spec.mean).toMatchObject({ p: 1, d: 0, q: 0, harmonics: 0 });
    const [phi, variance] = ['ar1', 'sigma2'].map((name) => estimate({ fitted: model }, name));
    // The third error is 2 (e₂ + phi e₁) − e₁.
    const expected = [0.25, 0.25 + 4 * variance, 0.25 + (4 + (2 * phi - 1) ** 2) * variance].map(Math.sqrt);
    expect(relativeGap(result.forecast.se, expected)).toBeLessThan(1e-8);
  });

  it.each(['x(q)', 'x(q)+t'])(
    'covers as often as it claims with %s, when the regressor is most of the error',
    (model) => {
      const settings = {
        holdout: 120,
        horizon: 0,
        level: 80,
        backtest: { window: 'fixed', refitEvery: 1, steps: [3] },
      };
      const series = simulated(400, 0);
      const json = fitJson(series, fit(series, model, { ...settings, future: { q: 'forecast' } }));
      for (const { coverage } of [json.accuracy, json.steps[0].accuracy])
        expect(Math.abs(coverage - 0.8)).toBeLessThan(0.08);
      expect(json.accuracy.rmse).toBeGreaterThan(1.8);
    },
  );

  it('fills in a regressor whose latest values are late', () => {
    const series = simulated(100, 1);
    const late = withColumn(series.values, series.regressors[0].values.slice(0, -2));
    const result = fit(late, 'x(lag(q,1))', { horizon: 2, future: { q: 'last' } });
    const held = estimate(result, 'mu') + estimate(result, 'x_lag(q,1)') * late.regressors[0].values.at(-1);
    expect(relativeGap(result.forecast.mean, [held, held])).toBeLessThan(1e-10);
  });

  it('says of a step the same at any horizon, and again from the saved fit', () => {
    const series = simulated(150, 2);
    const [short, long] = [3, 9].map((horizon) => fit(series, 'x(lag(q,2))+t', { horizon, future: { q: 'forecast' } }));
    expect(relativeGap(long.forecast.upper.subarray(0, 3), short.forecast.upper)).toBeLessThan(1e-9);
    expect(viewForecast(series, short, { horizon: 9 }).fit.forecast.upper[8]).toBeCloseTo(long.forecast.upper[8], 6);
  });

  it('keeps typed values at their dates when the fit is rolled forward', () => {
    const earlier = withColumn(pepper.slice(0, -1), white.slice(0, -1), 'white');
    const settings = { horizon: 2, future: { white: [1000, 2000, 3000] } };
    const previous = { series: earlier, fit: fit(earlier, 'ar(1)+x(white)', settings) };
    expect([...fit(peppers, 'ar(1)+x(white)', settings, { previous }).regressors.futures[0].values]).toEqual([
      2000, 3000,
    ]);
  });
});

describe('a backtest', () => {
  const series = simulated(120, 0);
  const [origin, q] = [108, series.regressors[0].values];
  const later = (values) => values.map((value, t) => (t >= origin ? 10 * value : value));
  const altered = withColumn(later(series.values), later(q));
  const upToOrigin = (each, model, settings) =>
    fit(each, model, { holdout: 16, horizon: 0, ...settings }).holdout.map(({ median, upper }) => [
      ...median.subarray(0, 5),
      ...upper.subarray(0, 5),
    ]);

  it.each([
    ['ar(1)+x(q)', 'forecast', 'fixed'],
    ['arima(1,1,0)+x(lag(log(q),1))', 'forecast', 'rolling'],
    ['x(q)+garch(1,1)+vx(lag(q,1))', 'seasonal', 'expanding'],
    ['x(q)+sv', 'last', 'fixed'],
    ['x(q)+mar(2;1,1)', [20], 'fixed'],
  ])('of %s with the rule %s sees nothing after its origin', (model, rule, window) => {
    const settings = { future: { q: rule }, backtest: { window, refitEvery: 4, steps: [3] } };
    const honest = upToOrigin(series, model, settings);
    expect(honest.flat().every(Number.isFinite)).toBe(true);
    expect(upToOrigin(altered, model, settings)).toEqual(honest);
  });

  it('is conditional without a rule, but only at steps beyond the lag', () => {
    const codes = (steps) =>
      codesOf(
        fit(series, 'x(lag(q,2))', { holdout: 12, horizon: 2, backtest: { window: 'fixed', refitEvery: 1, steps } })
          .warnings,
      );
    expect(codes([2])).toEqual([]);
    expect(codes([3])).toEqual(['conditional-forecast']);
    expect(upToOrigin(altered, 'x(q)', {})).not.toEqual(upToOrigin(series, 'x(q)', {}));
  });

  it('never gives the recommendation to conditional scores', () => {
    const { plan, outcomes, ranking } = compare(series, ['x(q)', 'ar(1)', 'naive'], { horizon: 0, log: false });
    const { models } = comparisonJson(series, plan, outcomes, ranking);
    expect(models[2]).toMatchObject({ model: 'x(q)', warningCodes: ['conditional-forecast'] });
    expect(models[2].accuracy.crps).toBeLessThan(models[0].accuracy.crps / 2);
    expect(JSON.stringify(comparisonReport(series, plan, outcomes, ranking))).toMatch(
      /x\(q\) is passed over.*not yet known/,
    );
  });
});

describe('scenarios', () => {
  it('move a logged price by the elasticity, from the first step that the lag reaches', () => {
    const settings = {
      log: true,
      horizon: 3,
      future: { white: 'forecast' },
      scenarios: [{ column: 'white', percent: -20 }],
    };
    const result = fit(peppers, 'arima(1,1,0)+x(lag(log(white),1))', settings);
    const factor = 0.8 ** estimate(result, 'x_lag(log(white),1)');
    const expected = result.forecast.median.map((value, at) => value * (at > 0 ? factor : 1));
    expect(relativeGap(result.regressors.scenarios[0].forecast.median, expected)).toBeLessThan(1e-9);
    const section = fitReport(peppers, result).sections.find(({ id }) => id === 'scenarios');
    expect(section.blocks[2].table.columns.map(({ label }) => label)).toEqual([
      'Date',
      'Main forecast',
      'white 20% lower',
    ]);
  });
});

describe('refusals', () => {
  const ban = withColumn(
    pepper,
    pepper.map((_, t) => Number(t >= 265)),
    'ban',
  );
  it.each([
    [peppers, 'x(white)', { horizon: 3, future: { white: [1, 2] } }, /forecast for Oct 2022 needs a value of "white"/],
    [peppers, 'x(lag(white,2))', { horizon: 3 }, /Oct 2022 needs a value of "white" for Aug 2022/],
    [peppers, 'x(log(white))', { horizon: 1, future: { white: [0] } }, /positive value of "white"/],
    [peppers, 'x(white)', { future: { whit: 'last' } }, /"whit" .* not a regressor/],
    [peppers, 'step(1990)', {}, /is 1 at every observation/],
    [peppers, 'pulse(2022-06)', { holdout: 12 }, /Jun 2022, inside the hold-out/],
    [ban, 'garch(1,1)+vx(ban)', { holdout: 12, horizon: 0 }, /inside the hold-out.*hold-out of 5 or less/],
    [ban, 'x(log(ban))', { horizon: 0 }, /"ban" is 0 for Jan 2000/],
  ])('%# names the cause', (series, model, settings, message) => {
    expect(() => fit(series, model, settings)).toThrow(message);
  });
});

describe('the cross-correlation', () => {
  const against = (series, name, settings) =>
    crossCorrelation(series, name, { ...DEFAULT_DESCRIBE_SETTINGS, ...settings });

  it('agrees with R on the pepper prices', () => {
    // ccf of the log changes, less their monthly means, after the filter from ar.ols.
    const { regressor, filter, lags, correlations } = against(peppers, 'white', { log: true });
    expect([regressor, filter]).toEqual(['log(white)', { differences: 1, seasonalMeans: true, arOrder: 1 }]);
    [-0.051824, 0.2799, 0.45769, 0.062064, -0.030238].forEach((r, at) =>
      expect(correlations[lags.indexOf(at - 2)]).toBeCloseTo(r, 4),
    );
  });

  it('finds the true lag, and seldom one between series that only share a trend and a season', () => {
    expect(against(simulated(150, 3), 'q').suggestion).toEqual({ lag: 3, term: 'lag(q,3)' });
    const suggested = Array.from({ length: 100 }, (_, seed) => {
      const random = new Random(seed);
      const walk = (level = 0) =>
        new Float64Array(144).map((_, t) => (level += 0.5 + random.normal()) + 5 * Math.sin((Math.PI * t) / 6));
      return against(withColumn(walk(), walk()), 'q').suggestion;
    });
    expect(suggested.filter(Boolean).length).toBeLessThanOrEqual(10);
  });
});
