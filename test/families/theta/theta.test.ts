// Its pitfalls are tested beside those of ets.
import { expect, it } from 'vitest';
import { reporter } from '@main/families/theta/report';
import { fit, relativeGap } from '../../engine/evaluation/support';
import { seriesOf } from '../../support/data';
import { airline, estimated, nile } from '../ets/support';

const forecastsAt = (steps, values, options) => {
  const { mean } = estimated('theta', values, options).run.moments(values.length, Math.max(...steps));
  return steps.map((step) => mean[step - 1]);
};

it("has the forecasts of thetaf in R's forecast 8.20, with a season and without", () => {
  expect(relativeGap(forecastsAt([1, 5], nile, { period: 1 }), [799.811996, 794.383385])).toBeLessThan(2e-4);
  expect(relativeGap(forecastsAt([1, 7, 24], airline), [440.078191, 602.752002, 461.915396])).toBeLessThan(2e-4);
});

it('is the mean of the two theta lines', () => {
  const [alpha, n] = [0.3, nile.length];
  const middle = (n - 1) / 2;
  const slope = nile.reduce((total, value, t) => total + value * (t - middle), 0) / ((n * (n * n - 1)) / 12);
  const line = (t) => nile.reduce((a, b) => a + b) / n + slope * (t - middle);
  const smoothed = nile.reduce(
    (level, value, t) => level + alpha * (2 * value - line(t) - level),
    2 * nile[0] - line(0),
  );
  const expected = [0, 7].map((ahead) => (line(n + ahead) + smoothed) / 2);
  expect(
    relativeGap(forecastsAt([1, 8], nile, { period: 1, fixed: { alpha, level0: nile[0] } }), expected),
  ).toBeLessThan(1e-10);
});

it('has no likelihood, and limits that widen with the seasonal index', () => {
  const { model, run } = estimated('theta', airline);
  expect([model.likelihood, model.logLik]).toEqual(['none', NaN]);
  const { smoothing, forecastSigma2, adjustment } = model.state;
  const july = forecastSigma2 * (1 + 6 * smoothing.alpha ** 2) * adjustment.indices[6] ** 2;
  expect(run.exactLaws(144, 7)[6].variance).toBeCloseTo(july, 8);
});

it('adjusts logs and values that are not positive by differences', () => {
  const adjustments = [
    estimated('theta', airline.map(Math.log), { logged: true }),
    estimated(
      'theta',
      airline.map((value) => value - 200),
    ),
  ];
  for (const { model } of adjustments)
    expect([model.state.adjustment.multiplicative, model.state.adjustment.indices.length]).toEqual([false, 12]);
});

it('forecasts a series with an off-season', () => {
  const values = airline.map((value, t) => (t % 12 > 7 ? NaN : value));
  expect(relativeGap(forecastsAt([1, 7], values), [440, 603])).toBeLessThan(0.05);
  expect(forecastsAt([10], values)[0]).toBeGreaterThan(400);
});

it('reports each index beside its month, whatever the hold-out', () => {
  const series = seriesOf(airline);
  const { fitted, details, settings } = fit(series, 'theta', { holdout: 5 });
  const reported = { model: fitted, details, series, settings };
  const { rows } = reporter.sections(reported)[0].blocks.at(-1).table;
  const [peak] = rows.toSorted((a, b) => b[1] - a[1])[0];
  expect(series.times.indexOf(peak) % 12).toBe(6);
  expect(reporter.methods(reported).references).toHaveLength(2);
});
