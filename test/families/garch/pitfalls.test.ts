import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Random } from '@main/engine/math/random';
import { sum } from '@main/engine/math/statistics';
import { family as arima } from '@main/families/arima/engine';
import { formatModel } from '@shared/model/format';
import { parseModel } from '@shared/model/parse';
import { estimateOptions, readColumn, sampleOf } from '../../support/data';
import { worded } from '../../support/notes';
import { dem2gbp, detailsOf, estimates, fit, parameter, pepper, runOf, simulated, whiteNoise } from './support';

const returns = dem2gbp.slice(0, 600);
const GARCH = { mu: 0, omega: 0.1, alpha1: 0.15, beta1: 0.75 };

function expectFiniteForecasts(model, data) {
  const run = runOf(model, data);
  const origin = data.length;
  const { mean, variance, shockVariance } = run.moments(origin, 12);
  const paths = run.simulate(origin, 12, 20, new Random(1)).flatMap((row) => [...row]);
  expect([model.logLik, ...Object.values(estimates(model)), ...mean, ...paths].every(Number.isFinite)).toBe(true);
  expect([...variance, ...shockVariance].every((value) => value > 0 && value < Infinity)).toBe(true);
}

test.each(['ar(1)+garch(1,1)+t', 'gjr(1,1)+inmean', 'egarch(1,1)+ged', 'aparch(1,1)+skewt', 'igarch(1,1)'])(
  'units do not change %s',
  (text) => {
    const base = fit(text, returns);
    const forecast = runOf(base, returns).moments(600, 3);
    for (const factor of [1e-4, 1e4]) {
      const values = returns.map((value) => value * factor);
      const scaled = fit(text, values);
      expect(scaled.logLik).toBeCloseTo(base.logLik - 600 * Math.log(factor), 5);
      for (const { name, estimate, se } of base.parameters.filter(({ name, se }) => name !== 'omega' && se > 0)) {
        const other = parameter(scaled, name);
        expect(other.estimate / other.se, name).toBeCloseTo(estimate / se, 2);
        expect(other.estimate / (name === 'mu' ? factor : 1), name).toBeCloseTo(estimate, 3);
      }
      expect(runOf(scaled, values).moments(600, 3).variance[2] / factor ** 2 / forecast.variance[2]).toBeCloseTo(1, 4);
    }
  },
);

test('different series give different estimates, and a bad start reaches the same maximum', () => {
  const [first, second] = [1, 2].map((seed) => simulated('garch(1,1)', GARCH, 1000, seed));
  const model = fit('garch(1,1)', first);
  expect(Math.abs(estimates(model).alpha1 - estimates(fit('garch(1,1)', second)).alpha1)).toBeGreaterThan(0.005);
  const warmStart = fit('garch(1,1)', first, { fixed: { mu: 3, omega: 40, alpha1: 2, beta1: 0.01 } });
  expect(fit('garch(1,1)', first, { warmStart }).logLik).toBeCloseTo(model.logLik, 6);
});

test('a break in the variance gives a flagged persistence, no long-run variance and finite forecasts', () => {
  const values = whiteNoise(600, 1).map((z, t) => (t < 300 ? z : 10 * z));
  const model = fit('garch(1,1)', values);
  expect(model.state.persistence.estimate).toBeGreaterThanOrEqual(1);
  expect(worded(model.warnings)).toMatch(/persistence is 1\.\d+.*no long-run variance/);
  expect(detailsOf(model, values)).toMatchObject({ longRunVariance: NaN, halfLife: NaN });
  expectFiniteForecasts(model, values);
});

test('a persistence that is owed to the tails is not blamed on a break', () => {
  const { warnings } = fit('garch(1,1)+t', returns, { fixed: { nu: 2.1 } });
  expect(worded(warnings)).toMatch(/no long-run variance. Tails this heavy/);
});

test.each([1e-4, 1, 1e4])('the lagged squared shock as a variance regressor recovers alpha at scale %d', (factor) => {
  const values = dem2gbp.map((value) => value * factor);
  const regressors = [{ name: 'square', values: values.map((_, t) => values[t - 1] ** 2) }];
  const model = fit('garch(1,1)+noconst+vx(square)', sampleOf(values, { regressors }), { fixed: { alpha1: 0 } });
  expect(estimates(model).vx_square).toBeCloseTo(estimates(fit('garch(1,1)+noconst', values)).alpha1, 3);
  expect(worded(model.warnings)).toContain('"square" lacks 1 value');
});

test('a variance regressor may lower the variance', () => {
  const calm = new Float64Array(2000).map((_, t) => Number(t % 12 < 4));
  const values = whiteNoise(2000, 2).map((z, t) => z * Math.sqrt(4 - 3 * calm[t]));
  const { estimate, se } = parameter(
    fit('arch(1)+vx(calm)', sampleOf(values, { regressors: [{ name: 'calm', values: calm }] })),
    'vx_calm',
  );
  expect(Math.abs(estimate + 3)).toBeLessThan(3 * se);
});

test.each(['garch(1,1)', 'gjr(1,1)+t', 'egarch(1,1)'])(
  '%s on white noise always gives estimates, forecasts and reasons',
  (text) => {
    for (let seed = 1; seed <= 20; seed++) {
      const values = whiteNoise(250, seed);
      const model = fit(text, values);
      expect(model.status).not.toBe('failed');
      for (const { se, robustSe, note } of model.parameters)
        expect(Boolean(note) || (se > 0 && robustSe > 0)).toBe(true);
      expectFiniteForecasts(model, values);
    }
  },
);

describe('an EGARCH of higher order', () => {
  test.each([3, 4])('forgets how its filter was started, on short noise (seed %d)', (seed) => {
    const values = whiteNoise(120, seed);
    const model = fit('egarch(2,2)', values);
    const nudged = { ...model, state: { ...model.state, presample: model.state.presample * (1 + 1e-9) } };
    const [own, other] = [model, nudged].map((each) => runOf(each, values).oneStep(120).variance);
    expect(model.status).not.toBe('failed');
    expect(Math.abs(other / own - 1)).toBeLessThan(1e-7);
  });

  test('keeps lags of opposite signs where they are stable', () => {
    const model = fit('egarch(2,2)', dem2gbp);
    expect(estimates(model).alpha2).toBeLessThan(0);
    expect(worded(model.warnings)).not.toMatch(/unstable/);
  });
});

describe('zero changes', () => {
  let level = 2000;
  const walk = whiteNoise(300, 4).map((z) => 50 * Math.round((level += 45 * z) / 50));
  const prices = walk.map((price, t) => (t >= 100 && t < 115 ? walk[100] : price));

  test.each(['garch(1,1)', 'garch(1,1)+t', 'gjr(1,1)+ged', 'egarch(1,1)+skewt', 'aparch(1,1)+t'])(
    'leave %s finite',
    (text) => {
      const model = fit(`diff(1)+${text}`, prices);
      expectFiniteForecasts(model, prices);
    },
  );

  test.each(['garch(1,1)+t', 'garch(1,1)+ged', 'egarch(1,1)+ged', 't'])(
    'are not mistaken for a good fit of %s',
    (text) => {
      const random = new Random(2);
      let price = 2000;
      const sticky = whiteNoise(300, 5).map((z) => (price += random.uniform() < 0.7 ? 0 : Math.round(60 * z)));
      const model = fit(`diff(1)+${text}`, sticky);
      expect(model.degenerate).toBe(true);
      expect(model.status).not.toBe('converged');
      expect(fit('diff(1)+garch(1,1)', sticky).degenerate).toBeUndefined();
    },
  );
});

test('six parameters on 13 points are refused, with the number needed', () => {
  expect(() => fit('ar(1)+egarch(1,1)', readColumn('thirteen.csv'))).toThrow(/at least 20 observations, but has 13/);
});

test("negating the series maps GJR's alpha to alpha + gamma, and gamma to −gamma", () => {
  const [own, negated] = [dem2gbp, dem2gbp.map((value) => -value)].map((values) => estimates(fit('gjr(1,1)', values)));
  expect(negated.alpha1).toBeCloseTo(own.alpha1 + own.gamma1, 6);
  expect(negated.gamma1).toBeCloseTo(-own.gamma1, 6);
});

test('perfectly regular series and redundant regressors are refused', () => {
  const column = whiteNoise(600, 1);
  const regressors = [
    { name: 'a', values: column },
    { name: 'b', values: column },
    { name: 'flat', values: column.map(() => 3) },
  ];
  expect(() =>
    fit(
      'diff(1)+garch(1,1)',
      column.map((_, t) => t + 1),
    ),
  ).toThrow(/perfectly regular/);
  expect(() => fit('garch(1,1)', readColumn('fixed-price.csv'))).toThrow(/constant/);
  expect(() => fit('garch(1,1)+vx(a)+vx(b)', sampleOf(returns, { regressors }))).toThrow(
    /"b" is constant, or is a combination/,
  );
  expect(() => fit('garch(1,1)+vx(flat)', sampleOf(returns, { regressors }))).toThrow(/"flat" is constant/);
});

test.each(['garch(1,1)', 'egarch(1,1)'])(
  'one shock of 50 standard deviations leaves %s finite, with a warning',
  (text) => {
    const values = whiteNoise(500, 3).with(250, 50);
    const model = fit(text, values);
    expectFiniteForecasts(model, values);
    expect(worded(model.warnings)).toContain('row 251');
  },
);

test.each(['gjr(1,1)+inmean+t', 'egarch(1,1)', 'aparch(1,1)'])(
  '%s never looks past its origin, across gaps too',
  (text) => {
    const values = pepper.map((price, t) => ([50, 199, 200].includes(t) ? NaN : Math.log(price)));
    const model = fit(`arima(1,1,1)+${text}`, values.slice(0, 180));
    const [own, changed] = [values, values.map((value, t) => (t >= 200 ? 10 * value : value))].map((data) =>
      runOf(model, data),
    );
    expect(worded(model.warnings)).toContain('One missing value was filled');
    expect(model.nObs).toBe(178);
    expect(changed.moments(200, 4)).toEqual(own.moments(200, 4));
    for (const t of [1, 51, 200]) expect(changed.oneStep(t).quantile(0.9)).toBe(own.oneStep(t).quantile(0.9));
    expect(own.moments(200, 1).variance[0] / own.oneStep(200).variance).toBeCloseTo(1, 10);
  },
);

describe('after a gap', () => {
  const values = pepper.map((price, t) => (t === 100 || (t >= 266 && t < 270) ? NaN : Math.log(price)));

  test('a constant variance has the likelihood and forecasts of the Kalman filter', () => {
    const exact = arima.estimate(parseModel('diff(1)'), sampleOf(values), estimateOptions());
    const model = fit('diff(1)+arch(1)', values, { fixed: { alpha1: 0 } });
    const [own, kalman] = [runOf(model, values), arima.run(exact, sampleOf(values))];
    expect(model.logLik).toBeCloseTo(exact.logLik, 6);
    expect(own.oneStep(270).variance / kalman.oneStep(270).variance).toBeCloseTo(1, 4);
    expect(own.moments(268, 3).variance[2] / kalman.moments(268, 3).variance[2]).toBeCloseTo(1, 4);
  });

  test('the move across it does not bend the drift, and the one-step laws add up to the likelihood', () => {
    const model = fit('arima(0,1,1)+garch(1,1)', values);
    const whole = parameter(fit('arima(0,1,1)+garch(1,1)', pepper.map(Math.log)), 'mu');
    const run = runOf(model, values);
    expect(Math.abs(estimates(model).mu - whole.estimate)).toBeLessThan(whole.se / 2);
    expect(sum(values.map((value, t) => run.oneStep(t)?.logPdf(value) || 0))).toBeCloseTo(model.logLik, 8);
  });
});

test('a wider model never fits worse than one inside it', () => {
  const property = fc.property(fc.nat(1000), (seed) => {
    const values = simulated('garch(1,1)', GARCH, 200, seed);
    const [arch, garch, longer, gjr, aparch] = ['arch(1)', 'garch(1,1)', 'garch(2,1)', 'gjr(1,1)', 'aparch(1,1)'].map(
      (text) => fit(text, values).logLik,
    );
    for (const gain of [garch - arch, longer - garch, gjr - garch, aparch - gjr]) expect(gain).toBeGreaterThan(-1e-4);
  });
  fc.assert(property, { seed: 1, numRuns: 15 });
});

describe('order searches', () => {
  test('find the orders of a simulated series, on one sample', () => {
    const values = simulated('arch(2)', { mu: 0, omega: 1, alpha1: 0.2, alpha2: 0.4 }, 900, 1);
    const model = fit('garch(auto)', values);
    const [{ candidates, nObs }] = model.searches;
    expect([formatModel(model.spec), candidates.length, nObs]).toEqual(['garch(2,0)', 9, 900]);
    expect(candidates.find(({ chosen }) => chosen).bic).toBe(Math.min(...candidates.map(({ bic }) => bic)));
  });

  test('leave out what a short sample cannot bear', () => {
    expect(fit('arch(auto)', returns.slice(0, 18)).searches[0].candidates).toHaveLength(3);
  });

  test('choose the mean first', () => {
    const model = fit('arima(auto)+garch(1,1)', pepper.map(Math.log));
    expect(model.spec.mean).toMatchObject({ d: 1, search: [] });
    expect(model.searches).not.toHaveLength(0);
  });
});
