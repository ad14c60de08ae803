import fc from 'fast-check';
import katex from 'katex';
import { expect, test } from 'vitest';
import { likelihoodRatio } from '@main/engine/estimation/likelihood-ratio';
import { Random } from '@main/engine/math/random';
import { mean, variance } from '@main/engine/math/statistics';
import { family } from '@main/families/arfima/engine';
import { fitReport } from '@main/analyses/fit/report';
import { formatModel } from '@shared/model/format';
import { parseModel } from '@shared/model/parse';
import { fit } from '../../engine/evaluation/support';
import { readColumn, sampleOf, seriesOf } from '../../support/data';
import { fitted, reportText, tableIn } from '../../support/families';
import { codesOf } from '../../support/notes';
import { dense, simulator } from './support';

const nile = readColumn('nile.csv');
const pepper = readColumn('pepper.csv', 'black').map(Math.log);
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

test('the Nile has the maximum of the likelihood by dense Cholesky', () => {
  const { model, estimates } = fitted('arfima(0,0)', nile);
  expect(model.status).toBe('converged');
  const at = (d) => dense({ ...estimates, d }, nile, false, 100).logLik;
  expect(model.logLik).toBeCloseTo(at(estimates.d), 8);
  expect(Math.max(at(estimates.d - 1e-3), at(estimates.d + 1e-3))).toBeLessThan(model.logLik);
  expect(estimates.d).toBeCloseTo(0.364, 3);
});

test('the restricted d is the maximum of the likelihood with the mean integrated out, and its limit a deviance of 3.84', () => {
  // The likelihood is a normal curve in mu, so three points give its integral.
  const integrated = (d, sigma2) => {
    const [below, at, above] = [800, 900, 1000].map((mu) => dense({ d, sigma2, mu }, nile, false, 100).logLik);
    const curvature = 2 * at - below - above;
    return at + (above - below) ** 2 / (8 * curvature) - Math.log(curvature) / 2;
  };
  // And in the variance it is −(99 log v + S / v) / 2, so two give its maximum.
  const profile = (d) => {
    const [one, two] = [2e4, 4e4].map((sigma2) => integrated(d, sigma2));
    const squares = 4e4 * (2 * (two - one) + 99 * Math.log(2));
    return one + (99 * Math.log(2e4) + squares / 2e4 - 99 * Math.log(squares / 99) - 99) / 2;
  };
  const { d, lower } = fitted('arfima(0,0)', nile).details().restricted;
  expect(Math.max(profile(d - 2e-3), profile(d + 2e-3))).toBeLessThan(profile(d));
  expect(2 * (profile(d) - profile(lower))).toBeCloseTo(3.84, 0.5);
});

test('the likelihood, gaps and forecasts are those of the whole covariance matrix, whatever is missing', () => {
  const share = (most) => fc.integer({ min: -most, max: most }).map((value) => value / 100 + 0.001);
  const truths = fc.record({ d: share(48), ar1: share(85), ma1: share(90), mu: share(50), sigma2: fc.constant(0.01) });
  const gaps = fc.uniqueArray(fc.integer({ min: 0, max: 24 }), { maxLength: 8 });
  fc.assert(
    fc.property(truths, gaps, fc.boolean(), (fixed, missing, differenced) => {
      const values = pepper.slice(0, 25).map((y, t) => (missing.includes(t) ? NaN : y - 7));
      const { model, run, details } = fitted(`diff(${Number(differenced)})+arfima(1,1)`, values, { fixed });
      const expected = dense(fixed, values, differenced, 32);
      expect(model.logLik / expected.logLik).toBeCloseTo(1, 8);
      const ahead = run().moments(25, 6);
      expect([ahead.mean[5], ahead.variance[5]]).toEqual(near(expected.law(30), 8));
      const { indices, means, variances } = details().gaps;
      indices.forEach((t, g) => expect([means[g], variances[g]]).toEqual(near(expected.law(t), 8)));
      const earlier = run().moments(20, 3);
      expect([earlier.mean[2], earlier.variance[2]]).toEqual(
        near(dense(fixed, values.slice(0, 20), differenced, 32).law(22), 8),
      );
    }),
    { seed: 1, numRuns: 30 },
  );
});

test.each(['arima(2,0,1)+trend+season(1)', 'arima(1,1,1)+season(1)', 'arima(0,2,1)'])(
  'with d held at 0 it is %s',
  (text) => {
    const sample = sampleOf(
      pepper.slice(0, 120).map((y, t) => (t % 17 === 5 ? NaN : y)),
      { period: 12 },
    );
    const arima = fitted(text, sample);
    const own = fitted(text.replace(/arima\((.),(.),(.)\)/, 'diff($2)+arfima($1,$3)'), sample, { fixed: { d: 0 } });
    expect([own.model.nObs, own.model.logLik]).toEqual([arima.model.nObs, expect.closeTo(arima.model.logLik, 4)]);
    expect(own.run().moments(120, 6).mean[5]).toBeCloseTo(arima.run().moments(120, 6).mean[5], 3);
  },
);

test('an AR(1) with 0.8 has forecast variances 1, 1.64 and 2.0496, and shocks of variance 1', () => {
  const { run } = fitted('arfima(1,0)', nile, { fixed: { mu: 900, ar1: 0.8, d: 0, sigma2: 1 } });
  const { variance: variances, shockVariance } = run().moments(100, 3);
  expect([...variances, ...shockVariance]).toEqual(near([1, 1.64, 2.0496, 1, 1, 1], 10));
});

test('simulated paths have the exact moments at 24 steps', () => {
  const run = fitted('diff(1)+arfima(1,1)', pepper.slice(0, 80).with(78, NaN)).run();
  const exact = run.moments(80, 24);
  const paths = run.simulate(80, 24, 10_000, new Random(1));
  for (const step of [0, 5, 23]) {
    expect(Math.abs(mean(paths[step]) - exact.mean[step])).toBeLessThan(0.04 * Math.sqrt(exact.variance[step]));
    expect(variance(paths[step]) / exact.variance[step]).toBeCloseTo(1, 1);
  }
});

test('simulated parameters are recovered, the orders are found, and random starts find nothing higher', () => {
  const truth = { mu: 5, ar1: -0.5, d: 0.3, sigma2: 2 };
  const values = simulator(truth, 300)(1);
  const { model, named } = fitted('arfima(auto,0)', values);
  expect([formatModel(model.spec), model.status]).toEqual(['arfima(1,0)', 'converged']);
  for (const [name, value] of Object.entries(truth))
    expect(Math.abs(named[name].estimate - value), name).toBeLessThan(3 * named[name].se);
  expect(fitted('arfima(1,0)', values, { tuning: { starts: 8 } }).model.logLik).toBeCloseTo(model.logLik, 5);
});

test('the standard error of d is the asymptotic √(6 / π² n)', () => {
  const { d } = fitted('arfima(0,0)', simulator({ d: 0.2 }, 500)(2)).named;
  expect(d.se / Math.sqrt(6 / (Math.PI ** 2 * 500))).toBeCloseTo(1, 0.8);
});

test('white noise always gets estimates and forecasts, and a reason for each missing standard error', () => {
  for (let seed = 0; seed < 8; seed++) {
    const random = new Random(seed);
    const { model, run } = fitted(
      'arfima(1,1)',
      new Float64Array(50).map(() => random.normal()),
    );
    expect(model.status).not.toBe('failed');
    expect(model.parameters.filter(({ se, note }) => !(se > 0) && !note)).toEqual([]);
    expect(
      run()
        .moments(50, 12)
        .variance.every((value) => value > 0 && value < 10),
    ).toBe(true);
  }
});

test('a price that needs a difference is told so, and so is one differenced too often', () => {
  expect(fitted('arfima(0,0)', pepper).model.warnings[0]).toMatchObject({
    code: 'memory-near-limit',
    values: { differences: 0 },
  });
  expect(codesOf(fitted('diff(2)+arfima(0,0)', nile).model.warnings)).toContain('memory-near-limit');
  const series = seriesOf(pepper);
  expect(reportText(fitReport(series, fit(series, 'arfima(0,0)')))).toContain('so it is no estimate');
});

test('it nests the ARIMA of the same orders, with the test that its report gives', () => {
  const [smaller, larger] = ['ar(1)', 'arfima(1,0)'].map((text) => fitted(text, nile));
  const test = likelihoodRatio(smaller.model, larger.model, family);
  expect([test.df, test.statistic]).toEqual([1, expect.closeTo(larger.details().shortMemory.test.statistic, 4)]);
});

test.each([
  ['arfima(2,1)', readColumn('thirteen.csv'), {}, /6 parameters and needs at least 20/],
  ['arfima(0,0)', nile.map((_, t) => t), {}, /perfectly regular/],
  ['arfima(0,0)', nile, { d: 0.6 }, /d cannot be fixed at 0.6/],
  ['arfima(1,0)', nile, { ar1: 1 }, /does not exist/],
  ['arfima(0,0)', new Float64Array(13_000).map((_, t) => Math.sin(t * t)), {}, /more than 12,000 observations/],
])('%s is refused where it cannot be fitted', (text, values, fixed, message) => {
  expect(() => fitted(text, values, { fixed })).toThrow(message);
});

test('its text reads back, and only ARIMA and GARCH take it', () => {
  for (const text of ['arfima(0,0)', 'diff(1)+arfima(auto)+trend', 'arfima(1,auto)+garch(1,1)+t']) {
    expect(formatModel(parseModel(text))).toBe(text);
  }
  for (const text of ['arfima(1,0)+ar(1)', 'arfima(1,0,1)', 'arfima(1,0)+sv', 'arfima(0,0)+mar(2;1,1)']) {
    expect(() => parseModel(text), text).toThrow(expect.objectContaining({ name: 'Refusal' }));
  }
});

test('the report gives the equation, the order of integration and the works cited', () => {
  const series = seriesOf(nile);
  const report = fitReport(series, fit(series, 'arfima(0,0)'));
  const text = reportText(report);
  expect(text).toContain('(1 - B)^0.3639 u(t) = e(t)');
  expect(text).toContain(
    'Corrected for bias, the order of integration is 0.41 (95% limits 0.26 to 0.50 or more), which is above 0.',
  );
  expect(text).not.toMatch(/NaN|undefined|object/);
  expect(tableIn(report, 'long-memory').rows[1].slice(1).every(Number.isFinite)).toBe(true);
  expect(report.methods.references.join()).toMatch(/Granger, C.*Sowell, F/);
  for (const { tex } of report.sections.flatMap(({ blocks }) => blocks).flatMap(({ equations = [] }) => equations)) {
    expect(() => katex.renderToString(tex, { strict: 'error' })).not.toThrow();
  }
});
