import { describe, expect, test } from 'vitest';
import { sampleOf } from '../../support/data';
import { dem2gbp, estimates, fit, parameter, pepper, runOf, simulated, whiteNoise } from './support';

test('GARCH(1,1) reproduces the benchmark of Fiorentini, Calzolari and Panattoni (1996)', () => {
  const model = fit('garch(1,1)', dem2gbp);
  const published = {
    mu: [-0.00619041, 0.00846212, 0.00918935],
    omega: [0.0107613, 0.00285271, 0.00649319],
    alpha1: [0.153134, 0.0265228, 0.0535317],
    beta1: [0.805974, 0.0335527, 0.0724614],
  };
  expect(model.status).toBe('converged');
  expect(model.logLik).toBeCloseTo(-1106.6079, 4);
  for (const { name, estimate, se, robustSe } of model.parameters) {
    [estimate, se, robustSe].forEach((value, i) => expect(Math.abs(value / published[name][i] - 1)).toBeLessThan(2e-5));
  }
});

test("skewed t errors reproduce fGarch's fit", () => {
  const model = fit('garch(1,1)+skewt', dem2gbp);
  const xi = 0.91309555;
  expect(model.logLik).toBeCloseTo(-985.068139, 5);
  expect(estimates(model).nu).toBeCloseTo(4.20107, 4);
  expect(estimates(model).skew).toBeCloseTo((xi * xi - 1) / (xi * xi + 1), 5);
});

// These programs start the recursion differently, which moves an estimate by a small part of its standard error.
test.each([
  ['aparch(1,1)', 'fGarch', { omega: 0.023003, alpha1: 0.174542, gamma1: 0.094732, beta1: 0.796986, delta: 1.361801 }],
  ['garch(1,2)', 'fGarch', { omega: 0.011252, alpha1: 0.168217, beta1: 0.489888, beta2: 0.297427 }],
  ['gjr(1,1)', 'rugarch', { omega: 0.01123, alpha1: 0.1408, gamma1: 0.028302, beta1: 0.801359 }],
  ['egarch(1,1)+t', 'rugarch', { omega: -0.038215, alpha1: 0.25581, gamma1: -0.037948, beta1: 0.977673, nu: 4.12523 }],
  ['igarch(1,1)', 'rugarch', { omega: 0.007226, alpha1: 0.18225, beta1: 0.81775 }],
  ['garch(1,1)+ged', 'rugarch', { mu: 0.001699, alpha1: 0.131134, beta1: 0.859152, nu: 1.149179 }],
  ['ma(1)+egarch(1,1)+inmean', 'rugarch', { ma1: 0.046914, lambda: -0.006908, alpha1: 0.340454, beta1: 0.910178 }],
])('%s agrees with %s', (text, _, expected) => {
  const model = fit(text, dem2gbp);
  expect(model.status).toBe('converged');
  for (const [name, value] of Object.entries(expected)) {
    expect(Math.abs(estimates(model)[name] - value), name).toBeLessThan(0.05 * parameter(model, name).se);
  }
});

/** The equations as they are printed, with normal errors, an AR(1) mean and an in-mean term. */
function naiveLogLik(model, y, x, c) {
  const shocksOf = (sigmaAt) => {
    let last = 0;
    return (t) => {
      const u = y[t] - c.mu - c.lambda * sigmaAt(t);
      const e = u - c.ar1 * last;
      last = u;
      return e;
    };
  };
  const plain = shocksOf(() => 0);
  const start = y.reduce((total, _, t) => total + plain(t) ** 2, 0) / y.length;
  const [sigma, e] = [[], []];
  const power = c.delta ?? 2;
  const news = (i, shock, sd) => {
    const [alpha, gamma] = [c[`alpha${i}`], c[`gamma${i}`] ?? 0];
    if (model === 'egarch') return alpha * (Math.abs(shock / sd) - Math.sqrt(2 / Math.PI)) + (gamma * shock) / sd;
    return model === 'aparch'
      ? alpha * (Math.abs(shock) - gamma * shock) ** power
      : (alpha + (shock < 0 ? gamma : 0)) * shock ** 2;
  };
  const root = Math.sqrt(start);
  const next = shocksOf((t) => sigma[t]);
  return y.reduce((total, _, t) => {
    let state = c.omega + c.vx_x * x[t];
    for (const lag of [1, 2]) {
      const sd = sigma[t - lag] ?? root;
      if (t >= lag) state += news(lag, e[t - lag], sd);
      else if (model !== 'egarch') state += (news(lag, root, root) + news(lag, -root, root)) / 2;
      state +=
        (c[`beta${lag}`] ?? 1 - c.alpha1 - c.alpha2 - c.beta1) * (model === 'egarch' ? Math.log(sd * sd) : sd ** power);
    }
    sigma[t] = model === 'egarch' ? Math.exp(state / 2) : state ** (1 / power);
    e[t] = next(t);
    return total - 0.5 * Math.log(2 * Math.PI * sigma[t] ** 2) - 0.5 * (e[t] / sigma[t]) ** 2;
  }, 0);
}

describe.each([
  ['garch', { beta2: 0.2 }],
  ['igarch', {}],
  ['gjr', { beta2: 0.2, gamma1: 0.1, gamma2: -0.03 }],
  ['egarch', { beta2: 0.2, gamma1: 0.1, gamma2: -0.03 }],
  ['aparch', { beta2: 0.2, gamma1: 0.4, gamma2: -0.3, delta: 1.3 }],
])('%s(2,2) with every parameter held', (name, own) => {
  const y = dem2gbp.slice(0, 200).map((value) => 7 * value);
  const x = whiteNoise(200, 3).map((value) => 5 + value);
  const sample = sampleOf(y, { regressors: [{ name: 'x', values: x }] });
  const fixed = {
    mu: 0.2,
    lambda: -0.1,
    ar1: 0.3,
    omega: 0.9,
    alpha1: 0.1,
    alpha2: 0.05,
    beta1: 0.5,
    vx_x: -0.05,
    ...own,
  };
  const model = fit(`ar(1)+${name}(2,2)+inmean+vx(x)`, sample, { fixed });

  test('has the likelihood of a naive twin', () => expect(model.logLik).toBeCloseTo(naiveLogLik(name, y, x, fixed), 8));

  test('has one-step laws that add up to it', () => {
    const run = runOf(model, sample);
    expect(y.reduce((total, value, t) => total + run.oneStep(t).logPdf(value), 0)).toBeCloseTo(model.logLik, 8);
  });
});

test.each([
  [
    'sarima(1,0,0)(0,0,1)[4]+gjr(1,1)+t',
    { mu: 1, ar1: 0.5, sma1: -0.4, omega: 0.1, alpha1: 0.05, gamma1: 0.15, beta1: 0.8, nu: 7 },
  ],
  [
    'arima(0,1,2)+egarch(2,1)+ged',
    {
      mu: 0,
      ma1: 0.6,
      ma2: 0.3,
      omega: -0.3,
      alpha1: 0.35,
      alpha2: -0.15,
      gamma1: 0.1,
      gamma2: 0,
      beta1: 0.9,
      nu: 1.4,
    },
  ],
  [
    'aparch(1,1)+inmean+skewt',
    { mu: 0, lambda: 0.4, omega: 0.05, alpha1: 0.15, gamma1: -0.3, beta1: 0.8, delta: 1.4, nu: 8, skew: 0.3 },
  ],
  ['ar(1)+t', { mu: 5, ar1: 0.7, sigma2: 4, nu: 5 }],
])('%s recovers the parameters of a simulated series', (text, truth) => {
  const model = fit(text, simulated(text, truth, 3000, 1));
  expect(model.status).toBe('converged');
  for (const { name, estimate, se } of model.parameters)
    expect(Math.abs(estimate - truth[name]) / se, name).toBeLessThan(3.5);
});

test.each(['arima(0,1,2)+gjr(1,1)+t', 'diff(1)+egarch(1,2)', 'diff(1)+aparch(1,1)', 'diff(1)+igarch(2,1)'])(
  'holding any one parameter of %s at its estimate changes nothing',
  (text) => {
    const free = fit(text, pepper);
    for (const { name, estimate } of free.parameters.filter(({ role }) => role === 'estimated')) {
      const held = fit(text, pepper, { fixed: { [name]: estimate }, warmStart: free });
      expect(held.logLik, name).toBeCloseTo(free.logLik, 3);
      expect(parameter(held, name)).toMatchObject({ estimate, role: 'fixed' });
      expect(held.parameterCount).toBe(free.parameterCount - 1);
    }
  },
);

test('an IGARCH with its beta held and no omega is an exponentially weighted average', () => {
  const run = runOf(fit('igarch(1,1)+noconst', dem2gbp, { fixed: { omega: 0, beta1: 0.94 } }), dem2gbp);
  expect(run.oneStep(501).variance).toBeCloseTo(0.94 * run.oneStep(500).variance + 0.06 * dem2gbp[500] ** 2, 12);
});

test.each([
  ['garch(1,1)', { alpha1: -0.1 }, /alpha1 cannot be fixed at -0.1. Use a value of at least 0/],
  ['garch(1,1)+t', { nu: 2 }, /nu cannot be fixed at 2. Use a value of at least 2.05/],
  ['gjr(1,1)', { alpha1: 0.1, gamma1: -0.3 }, /alpha1 cannot be fixed at 0.1. Use a value of at least 0.3/],
  ['aparch(1,1)', { alpha1: 0.1, gamma1: 1.5, delta: 1.5 }, /gamma1 cannot be fixed at 1.5/],
  ['igarch(1,1)', { alpha1: 0.1, beta1: 0.8 }, /sum to 1/],
  ['garch(1,1)', { alpha: 0.1 }, /Did you mean alpha1/],
])('%s refuses to hold %o', (text, fixed, message) => {
  expect(() => fit(text, dem2gbp.slice(0, 200), { fixed })).toThrow(message);
});
