import { describe, expect, test } from 'vitest';
import { leastSquares } from '@main/engine/math/regression';
import { mean } from '@main/engine/math/statistics';
import { ArimaRun } from '@main/families/arima/engine/run';
import { meanDesign } from '@main/engine/mean/design';
import { MeanFilter } from '@main/engine/mean/filter';
import { fitMeanByLeastSquares } from '@main/engine/mean/least-squares';
import { prepareMean } from '@main/engine/mean/prepare';
import { MeanProjection } from '@main/engine/mean/projection';
import { parseModel } from '@shared/model/parse';
import { sampleOf } from '../../support/data';
import { expectNear, fit, simulate, withGaps } from '../../families/arima/support';

const regressors = [{ name: 'rain', values: simulate(420, { seed: 2 }) }];
const walk = (length) => sampleOf(simulate(length, { ar: { 1: 1 } }), { period: 4, regressors });
const designOf = (text, sample) => meanDesign(parseModel(text).mean, sample);
const someParameters = (count) => Float64Array.from({ length: count }, (_, j) => 0.3 * Math.cos(2 * j + 1));
const FULL = 'sarima(2,1,1)(1,0,1)+trend+season(2)+x(rain)';

test('parameters are named in order, and an even period has no last sine', () => {
  expect(designOf(`${FULL}+garch(1,1)+inmean`, walk(40)).names.join(' ')).toBe(
    'mu trend sin1 cos1 cos2 x_rain lambda ar1 ar2 ma1 sar1 sma1',
  );
});

test('shocks start from rest, and a gap is filled by its own forecast', () => {
  const filter = new MeanFilter(designOf('arima(1,1,1)', sampleOf([10, 13, 14, NaN, 20])));
  expectNear(filter.run([1, 0.5, 0.25]), [0, 2, -1.5, 0, 4.5625], 1e-12);
  expect(filter.levels[3]).toBe(14.625);
  expect([...filter.design.scored]).toEqual([0, 1, 1, 0, 1]);
});

test('a gap among the starting levels delays the shocks that need it', () => {
  const design = designOf('sarima(0,0,0)(0,1,0)', withGaps(walk(10), [1]));
  expect([...design.scored]).toEqual([0, 0, 0, 0, 1, 0, 1, 1, 1, 1]);
});

describe.each([
  [FULL, []],
  [FULL, [0, 9, 10, 25]],
  ['sarima(1,1,1)(1,1,1)+x(rain)', [2, 20]],
])('%s with gaps at %j', (text, gaps) => {
  const sample = withGaps(walk(40), gaps);
  const expectDerivatives = (filter, run, theta) => {
    run(theta);
    const analytic = filter.derivatives.map((column) => column.slice());
    theta.forEach((value, j) => {
      const [above, below] = [1e-6, -1e-6].map((step) => run(theta.with(j, value + step)).slice());
      expectNear(
        analytic[j],
        above.map((shock, t) => (shock - below[t]) / 2e-6),
        1e-6,
      );
    });
  };

  test('derivatives agree with finite differences', () => {
    const filter = new MeanFilter(designOf(text, sample));
    expectDerivatives(filter, (theta) => filter.run(theta, true), someParameters(filter.design.names.length));
  });

  test('also step by step, with an in-mean term', () => {
    const filter = new MeanFilter(designOf(`${text}+garch(1,1)+inmean`, sample));
    const run = (theta) => {
      filter.setParameters(theta);
      for (let t = 0; t < 40; t++) {
        filter.step(t, 1 + (t % 3));
        filter.stepDerivatives(t, 1 + (t % 3));
      }
      return filter.shocks;
    };
    expectDerivatives(filter, run, someParameters(filter.design.names.length));
  });

  test('the shocks and σ of what happened recompose to what happened', () => {
    const filter = new MeanFilter(designOf(`${text}+garch(1,1)+inmean`, sample));
    const sigma = (t) => 1 + (t % 3);
    filter.setParameters(someParameters(filter.design.names.length));
    for (let t = 0; t < 40; t++) filter.step(t, sigma(t));
    const projection = new MeanProjection(filter);
    const rows = (at) => Array.from({ length: 22 }, (_, step) => Float64Array.of(at(18 + step)));
    const paths = projection.paths(
      18,
      rows((t) => filter.shocks[t]),
      rows(sigma),
    );
    expectNear(
      paths.map(([level]) => level),
      filter.levels.subarray(18),
      1e-9,
    );
    expect(projection.levels(30, 1, { sigmas: [sigma(30)] })[0]).toBeCloseTo(projection.oneStep(30, sigma(30)), 10);
    expect(projection.oneStep(30, sigma(30)) + filter.shocks[30]).toBeCloseTo(sample.values[30], 10);
  });
});

test('far from the start, projections are those of the Kalman filter', () => {
  const sample = walk(400);
  const filter = new MeanFilter(designOf(FULL, sample));
  const theta = someParameters(filter.design.names.length);
  const fixed = { ...Object.fromEntries(filter.design.names.map((name, j) => [name, theta[j]])), sigma2: 2 };
  const exact = new ArimaRun(fit(FULL, sample, { fixed }), sample).moments(395, 20);
  filter.run(theta);
  const projection = new MeanProjection(filter);
  expectNear(projection.levels(395, 20), exact.mean, 1e-7);
  expectNear(projection.variances(new Float64Array(20).fill(2)), exact.variance, 1e-9);
});

test('each shock variance meets its own psi weight', () => {
  const filter = new MeanFilter(designOf('ar(1)+noconst', walk(10)));
  filter.run([0.8]);
  expectNear(new MeanProjection(filter).variances(Float64Array.of(1, 2, 3)), [1, 2.64, 4.6896], 1e-12);
});

test('weighted least squares of an autoregression is a regression on the lag', () => {
  const values = simulate(200, { ar: { 1: 0.6 } });
  const weights = values.map((_, t) => 1 + (t % 5));
  const filter = new MeanFilter(designOf('ar(1)+noconst', sampleOf(values)));
  const { coefficients } = leastSquares(values, [values.map((_, t) => values[t - 1] ?? 0)], weights);
  expectNear(fitMeanByLeastSquares(filter, [-0.5], [0], weights).estimates, coefficients, 1e-9);
});

test('a prepared mean does not depend on units, and starts near the truth', () => {
  const values = simulate(2000, { ar: { 1: 0.7 }, ma: { 1: 0.4 } }).map((y) => y + 50);
  const [a, b] = [1, 1e4].map((factor) =>
    prepareMean(parseModel('arma(1,1)').mean, sampleOf(values.map((y) => factor * y)), 1),
  );
  expectNear(
    b.parameters.map(({ start }) => start),
    a.parameters.map(({ start }) => start),
    1e-9,
  );
  expectNear(
    a.parameters.map(({ start, unit }) => start * unit),
    [mean(values), 0.7, 0.4],
    0.05,
  );
});
