import { describe, expect, test } from 'vitest';
import { family } from '@main/families/arima/engine';
import { Refusal } from '@shared/refusal';
import { readColumn, sampleOf } from '../../support/data';
import { worded } from '../../support/notes';
import { airline, byName, expectNear, fit, simulate, withGaps } from './support';

const nile = sampleOf(readColumn('nile.csv'));
const lynx = sampleOf(readColumn('lynx.csv'));
const ratios = (actual, expected) => Object.keys(expected).map((name) => actual[name] / expected[name]);
const expectRatios = (actual, expected, tolerance) =>
  expectNear(
    ratios(actual, expected),
    Object.keys(expected).map(() => 1),
    tolerance,
  );

describe("R's stats::arima", () => {
  const juice = sampleOf(readColumn('orange-juice.csv', 'price').map(Math.log), {
    regressors: [{ name: 'fdd', values: readColumn('orange-juice.csv', 'fdd') }],
  });

  test.each([
    ['sarima(0,1,1)(0,1,1)', airline(), 244.69649, { ma1: -0.401823, sma1: -0.556936 }, { ma1: 0.089644 }],
    ['arma(1,1)', nile, -637.03878, { mu: 920.695, ar1: 0.861036, ma1: -0.517683 }, { ar1: 0.106656 }],
    ['ar(1)', sampleOf(readColumn('nile-gaps.csv')), -388.48968, { mu: 920.227, ar1: 0.43004 }, { ar1: 0.118512 }],
    ['arima(1,1,0)+x(fdd)', juice, 970.53419, { x_fdd: 0.0017365, ar1: 0.137703 }, {}],
    [
      'arma(1,1)+trend+season(2)',
      airline(),
      210.96552,
      { mu: 4.82359, trend: 0.0099918, sin1: 0.027429, cos1: -0.147845, sin2: 0.058755, cos2: 0.056491, ar1: 0.929546 },
      { mu: 0.034013, sin1: 0.00698, ma1: 0.08621 },
    ],
  ])('%s', (text, sample, logLik, estimates, errors) => {
    const model = fit(text, sample);
    expect(model.status).toBe('converged');
    expect(model.logLik).toBeCloseTo(logLik, 3);
    expectRatios(byName(model), estimates, 1e-3);
    expectRatios(byName(model, 'se'), errors, 5e-3);
  });

  test('gaps in an integrated series, one of them among the starting levels', () => {
    const sample = withGaps(airline(), [3, 20, 21, 50, 100]);
    const model = fit('sarima(0,1,1)(0,1,1)', sample);
    expectNear({ ...byName(model), logLik: model.logLik }, { ma1: -0.413808, sma1: -0.5703, logLik: 233.69748 }, 1e-4);
    expectRatios(byName(model, 'se'), { ma1: 0.09166, sma1: 0.071672 }, 2e-3);
    const { mean, variance } = family.run(model, sample).moments(144, 12);
    expectNear([mean[0], mean[11], Math.sqrt(variance[11])], [6.110426, 6.168747, 0.080403], 1e-5);
  });

  test('a subset autoregression', () => {
    const model = fit('ar(3)', lynx, { fixed: { ar2: 0 } });
    expectNear({ ...byName(model), logLik: model.logLik }, { ar1: 0.950673, ar3: -0.456438, logLik: -0.374838 }, 1e-5);
    expectRatios(byName(model, 'se'), { ar1: 0.042966, ar3: 0.042221 }, 2e-3);
    expect(model.parameterCount).toBe(4);
  });
});

test('white noise has the textbook errors, Hessian and robust', () => {
  const model = fit('arma(0,0)', nile);
  const { mu, sigma2 } = byName(model);
  const fourth = nile.values.reduce((total, y) => total + (y - mu) ** 4, 0) / 100;
  expectRatios(byName(model, 'se'), { mu: Math.sqrt(sigma2 / 100), sigma2: sigma2 * Math.sqrt(2 / 100) }, 1e-5);
  expectRatios(
    byName(model, 'robustSe'),
    { mu: Math.sqrt(sigma2 / 100), sigma2: Math.sqrt((fourth - sigma2 ** 2) / 100) },
    1e-5,
  );
});

test.each([[[]], [[5, 70, 71, 300, 301, 302]]])('a weekly seasonal model is recovered, with gaps at %j', (gaps) => {
  const values = simulate(620, { ar: { 1: 1, 52: 1, 53: -1 }, ma: { 1: 0.4, 52: -0.6, 53: -0.24 } });
  const model = fit('sarima(0,1,1)(0,1,1)', withGaps(sampleOf(values, { period: 52 }), gaps));
  expect(model.status).toBe('converged');
  expect(model.nObs).toBe(620 - 53 - gaps.length);
  expectNear(byName(model), { ma1: 0.4, sma1: -0.6, sigma2: 1 }, 0.1);
});

test('a difference too many puts the MA root on the unit circle, which is a boundary', () => {
  const model = fit('arima(0,1,1)', sampleOf(simulate(200)));
  expect(model.status).toBe('boundary');
  expect(byName(model).ma1).toBeCloseTo(-1, 3);
  expect(byName(model, 'robustSe').ma1).toBeNaN();
  expect(worded(model.warnings)).toMatch(/too much differencing/);
});

test('a fixed season drives the seasonal AR and MA roots to the unit circle, which is a boundary', () => {
  const values = simulate(240).map((y, t) => y + (t % 12));
  expect(fit('sarima(0,0,0)(1,0,1)', sampleOf(values, { period: 12 })).status).toBe('boundary');
});

test('a wrong value is named', () => {
  const walk = simulate(80, { ar: { 1: 1 } });
  expect(fit('arima(1,1,0)', sampleOf(walk)).warnings).toEqual([]);
  expect(worded(fit('diff(1)', sampleOf(walk.with(29, 90))).warnings)).toMatch(/shock of row 30/);
});

test('a trend is dropped under two differences', () => {
  const model = fit('sarima(0,1,1)(0,1,1)+trend', airline());
  expect(Object.keys(byName(model))).toEqual(['ma1', 'sma1', 'sigma2']);
  expect(worded(model.warnings)).toMatch(/remove a trend/);
});

describe('starts', () => {
  const free = fit('arma(2,1)', lynx);

  test.each(['mu', 'ar1', 'ar2', 'ma1', 'sigma2'])('holding %s at its estimate changes nothing else', (name) => {
    const held = fit('arma(2,1)', lynx, { fixed: { [name]: byName(free)[name] } });
    expectNear({ ...byName(held), logLik: held.logLik }, { ...byName(free), logLik: free.logLik }, 1e-4);
    expect(byName(held, 'role')[name]).toBe('fixed');
  });

  test('a held coefficient that is stationary only with the others finds its maximum', () => {
    expect(fit('ar(2)', lynx, { fixed: { ar1: 1.9 } }).status).toBe('converged');
  });

  test('a bad warm start reaches the same maximum', () => {
    const bad = { mu: 0, ar1: -0.9, ar2: 0.5, ma1: 1, sigma2: 9 };
    const warmStart = { parameters: Object.entries(bad).map(([name, estimate]) => ({ name, estimate })) };
    expect(fit('arma(2,1)', lynx, { warmStart }).logLik).toBeCloseTo(free.logLik, 5);
  });
});

describe('pitfalls', () => {
  const rain = simulate(147, { seed: 5 });
  const withRain = (sample, ...columns) => ({
    ...sample,
    regressors: columns.map((values, k) => ({ name: ['rain', 'again'][k], values })),
  });

  test.each([
    [1e-4, []],
    [1e4, []],
    [1e4, [7, 50]],
  ])('units change nothing: times %d, gaps at %j', (factor, gaps) => {
    const sample = withRain(withGaps(airline(), gaps), rain);
    const scaled = withRain(
      { ...sample, values: sample.values.map((y) => factor * y) },
      rain.map((x) => x / factor),
    );
    const [a, b] = [sample, scaled].map((each) => fit('sarima(1,1,0)(1,0,0)+x(rain)', each));
    const z = (model) => model.parameters.map(({ estimate, se }) => estimate / se);
    expectNear(z(b), z(a), 2e-3);
    expect(b.logLik).toBeCloseTo(a.logLik - a.nObs * Math.log(factor), 5);
    const forecast = (model, each) => family.run(model, each).moments(144, 3).mean[2];
    expect(forecast(b, scaled) / factor).toBeCloseTo(forecast(a, sample), 6);
  });

  test('forecast variance is not shock variance', () => {
    const model = fit('ar(1)', lynx, { fixed: { mu: 0, ar1: 0.8, sigma2: 1 } });
    const { variance, shockVariance } = family.run(model, lynx).moments(114, 3);
    expectNear([...variance, ...shockVariance], [1, 1.64, 2.0496, 1, 1, 1], 1e-12);
  });

  test('a log random walk has a lognormal forecast', () => {
    const sample = sampleOf([900, 950, 1000].map(Math.log));
    const law = family.run(fit('diff(1)+noconst', sample, { fixed: { sigma2: 0.04 } }), sample).exactLaws(3, 12)[11];
    expectNear(
      [law.expMoment(1), ...[0.025, 0.5, 0.975].map((p) => Math.exp(law.quantile(p)))],
      [1271.2, 257, 1000, 3888],
      0.5,
    );
  });

  test('nothing looks past its origin, gaps included', () => {
    const sample = withRain(withGaps(airline(), [40, 118, 119]), rain);
    const model = fit('sarima(1,1,1)(0,1,1)+x(rain)', { ...sample, values: sample.values.slice(0, 120) });
    const [a, b] = [1, 10].map((factor) =>
      family.run(model, { ...sample, values: sample.values.map((y, t) => (t < 120 ? y : factor * y)) }),
    );
    expect(b.moments(120, 12)).toEqual(a.moments(120, 12));
    expect(b.oneStep(120).mean).toBe(a.oneStep(120).mean);
    expect(b.oneStep(121).mean).not.toBe(a.oneStep(121).mean);
  });

  test('a missing future regressor is named with its date', () => {
    const sample = withRain(airline(), rain.slice(0, 146));
    const run = family.run(fit('arima(1,1,0)+x(rain)', sample), sample);
    expect(run.moments(144, 2).mean).toHaveLength(2);
    expect(() => run.moments(144, 3)).toThrow(/row 147 needs a value of "rain".*horizon to 2/);
  });

  test('an observation without its regressor counts as missing', () => {
    const lacking = fit('arima(1,1,0)+x(rain)', withRain(airline(), rain.with(0, NaN).with(30, NaN)));
    const missing = fit('arima(1,1,0)+x(rain)', withRain(withGaps(airline(), [0, 30]), rain));
    expectNear(byName(lacking), byName(missing), 1e-5);
    expect(worded(lacking.warnings)).toMatch(/2 observations, from row 1, lack a regressor/);
  });

  const sequence = (at) =>
    sampleOf(
      Array.from({ length: 60 }, (_, t) => at(t)),
      { period: 12 },
    );
  const neverInMay = withGaps(
    airline(),
    Array.from({ length: 12 }, (_, year) => 12 * year + 4),
  );

  test.each([
    ['a fixed price', 'arma(1,1)', sampleOf(readColumn('fixed-price.csv')), {}, /constant/],
    ['1, 2, 3, …', 'ar(1)', sequence((t) => t + 1), {}, /perfectly regular/],
    ['1, 2, 3, … in a search', 'arima(auto)', sequence((t) => t + 1), {}, /perfectly regular/],
    ['an exact season', 'arima(auto)', sequence((t) => (t % 12) ** 2), {}, /perfectly regular/],
    ['an exact alternation', 'arma(auto)', sequence((t) => t % 2), {}, /perfectly regular/],
    ['a duplicated regressor', 'x(rain)+x(again)', withRain(airline(), rain, rain), {}, /"again".*Remove it/],
    [
      'a constant regressor',
      'diff(1)+x(rain)',
      withRain(
        airline(),
        rain.map(() => 3),
      ),
      {},
      /constant once differenced/,
    ],
    ['six parameters on 13 points', 'arma(2,2)', sampleOf(readColumn('thirteen.csv')), {}, /at least 20 .* has 13/],
    ['a season longer than the data', 'sarima(0,0,0)(1,0,0)[100]', nile, {}, /at least 103/],
    ['a season with no period', 'sarima(0,1,1)(0,1,1)', nile, {}, /no seasonal period/],
    ['too many harmonics', 'season(7)', airline(), {}, /at most 6/],
    ['harmonics with a seasonal difference', 'sarima(0,0,0)(0,1,0)+season(1)', airline(), {}, /already removes/],
    ['a season that is never observed', 'sarima(0,1,1)(0,1,1)', neverInMay, {}, /never observed/],
    ['an explosive held root', 'ar(1)', nile, { ar1: 1.2 }, /stationary/],
    ['a held variance of 0', 'ar(1)', nile, { sigma2: 0 }, /Use a positive value/],
    ['an unknown name', 'ar(1)', nile, { ar2: 0 }, /no parameter "ar2"/],
  ])('refuses %s', (_, text, sample, fixed, message) => {
    expect(() => fit(text, sample, { fixed })).toThrow(Refusal);
    expect(() => fit(text, sample, { fixed })).toThrow(message);
  });

  test('a search avoids the seasonal difference where a season is never observed', () => {
    const model = fit('arima(auto)', neverInMay);
    expect(model.spec.mean.seasonal.d).toBe(0);
    expect(family.run(model, neverInMay).moments(144, 12).mean.every(Number.isFinite)).toBe(true);
  });
});
