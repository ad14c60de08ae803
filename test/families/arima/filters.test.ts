import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cholesky, choleskySolve, dot } from '@main/engine/math/matrix';
import { dividePolynomials, fromPartialAutocorrelations } from '@main/engine/math/polynomial';
import { Random } from '@main/engine/math/random';
import { ExactLikelihood, observationsOf } from '@main/families/arima/engine/likelihood';
import { arimaProblem } from '@main/families/arima/engine/problem';
import { ArimaRun } from '@main/families/arima/engine/run';
import { armaPolynomials } from '@main/engine/mean/arma';
import { prepareMean } from '@main/engine/mean/prepare';
import { parseModel } from '@shared/model/parse';
import { sampleOf } from '../../support/data';
import { airline, expectNear, fit, simulate, withGaps } from './support';

const partials = (most) =>
  fc.array(
    fc.integer({ min: -75, max: 75 }).map((value) => value / 100),
    { maxLength: most },
  );
const armas = fc.tuple(partials(3), partials(3), partials(1), partials(1)).map((factors) => {
  const [p, q, seasonalP, seasonalQ] = factors.map(({ length }) => length);
  const coefficients = factors.flatMap((each, k) =>
    [...fromPartialAutocorrelations(each)].map((v) => (k % 2 ? -v : v)),
  );
  return { orders: { p, q, seasonalP, seasonalQ, period: 4 }, coefficients: Float64Array.from(coefficients) };
});

/** The covariances of the levels from first principles. Each starting level has a huge variance in place of a diffuse one. */
function denseCovariance({ ar, ma }, differencing, length) {
  const psi = dividePolynomials(ma, ar, 1500);
  const gamma = Array.from({ length }, (_, lag) => dot(psi.subarray(lag), psi));
  const weights = dividePolynomials([1], differencing, length);
  const loading = Array.from({ length }, (_, t) => Array.from({ length }, (_, s) => weights[t - s] ?? 0));
  const inner = (s, u) => gamma[Math.abs(s - u)] + (s === u && s < differencing.length - 1 ? 1e7 : 0);
  const half = loading.map((row) =>
    row.map((_, u) => row.reduce((total, weight, s) => total + weight * inner(s, u), 0)),
  );
  return (i, j) => dot(half[i], loading[j]);
}

function conditional(covariance, values, target, given) {
  const lower = cholesky(given.map((i) => Float64Array.from(given, (j) => covariance(i, j))));
  const cross = given.map((i) => covariance(i, target));
  const weights = choleskySolve(lower, cross);
  return {
    mean: dot(
      weights,
      given.map((i) => values[i]),
    ),
    variance: covariance(target, target) - dot(weights, cross),
  };
}

function heldModel({ orders, coefficients }, d, seasonalD, sample) {
  const { p, q, seasonalP, seasonalQ } = orders;
  const text = `sarima(${p},${d},${q})(${seasonalP},${seasonalD},${seasonalQ})[4]+noconst`;
  const names = Object.entries({ ar: p, ma: q, sar: seasonalP, sma: seasonalQ }).flatMap(([name, count]) =>
    Array.from({ length: count }, (_, i) => name + (i + 1)),
  );
  const fixed = { sigma2: 1, ...Object.fromEntries(names.map((name, i) => [name, coefficients[i]])) };
  return fit(text, sample, { fixed });
}

describe('against the joint normal law of all the observations', () => {
  const gaps = fc.uniqueArray(fc.integer({ min: 0, max: 23 }), { maxLength: 5 });
  const cases = fc.tuple(armas, fc.nat(1), fc.nat(1), gaps);
  const check = (assertion) =>
    fc.assert(
      fc.property(cases, ([arma, d, seasonalD, missing]) => {
        const sample = withGaps(sampleOf(simulate(26, { ar: { 1: 0.7 } })), missing);
        const model = heldModel(arma, d, seasonalD, sample);
        const run = new ArimaRun(model, sample);
        const covariance = denseCovariance(
          armaPolynomials(arma.orders, arma.coefficients),
          run.design.differencing,
          30,
        );
        const known = [...sample.values.keys()].filter((t) => !missing.includes(t));
        const law = (target, before) =>
          conditional(
            covariance,
            sample.values,
            target,
            known.filter((t) => t < before),
          );
        assertion({ model, run, law, known, values: sample.values });
      }),
      { seed: 2, numRuns: 60 },
    );
  const expectLaw = ({ mean, variance }, expected) =>
    expectNear([mean, variance / expected.variance], [expected.mean, 1], 2e-3);

  test('the likelihood and the one-step forecasts', () => {
    check(({ model, run, law, known, values }) => {
      const proper = known.filter((t) => law(t, t).variance < 1e5);
      expect(known.filter((t) => run.oneStep(t))).toEqual(proper);
      for (const t of proper) expectLaw(run.oneStep(t), law(t, t));
      expect(model.nObs).toBe(proper.length);
      expect(model.logLik).toBeCloseTo(
        proper.reduce((total, t) => total + run.oneStep(t).logPdf(values[t]), 0),
        6,
      );
    });
  });

  test('forecasts from any origin, in any order', () => {
    check(({ run, law }) => {
      for (const origin of [24, 26, 25]) {
        run.exactLaws(origin, 4).forEach((forecast, step) => expectLaw(forecast, law(origin + step, origin)));
      }
    });
  });

  test('the smoothed values', () => {
    check(({ run, law, known }) => {
      const smoothed = run.smoothedGaps();
      expect(smoothed).toHaveLength(26 - known.length);
      for (const value of smoothed) expectLaw(value, law(value.index, 26));
    });
  });
});

describe('the fast filter', () => {
  const logLik = (observations, { orders, coefficients }) => {
    const likelihood = new ExactLikelihood(observations, orders);
    likelihood.setArma(coefficients);
    return likelihood.logLik(likelihood.setRegression(likelihood.bestRegression()), 1.3);
  };
  const columns = [simulate(600, { ar: { 1: 0.5 } }), simulate(600, { seed: 2 })];
  const both = (arma) =>
    [null, Float64Array.of(1)].map((differencing) => logLik({ columns, differencing, nObs: 600 }, arma));

  test('gives the likelihood of the plain filter, through its steady state', () => {
    fc.assert(
      fc.property(armas, (arma) => expectNear([both(arma)[0] / both(arma)[1]], [1], 1e-9)),
      { seed: 3, numRuns: 60 },
    );
  });

  test.each([
    ['a period of 52', { p: 1, q: 1, seasonalP: 1, seasonalQ: 1, period: 52 }, [0.6, 0.3, 0.5, -0.8]],
    ['a unit MA root', { p: 1, q: 1, seasonalP: 0, seasonalQ: 0, period: 1 }, [0.6, -1]],
    ['an MA that is not invertible', { p: 0, q: 2, seasonalP: 0, seasonalQ: 0, period: 1 }, [2.5, 1]],
  ])('agrees with it for %s', (_, orders, coefficients) => {
    const [fast, plain] = both({ orders, coefficients: Float64Array.from(coefficients) });
    expect(fast).toBeCloseTo(plain, 6);
  });

  test('has the gradient that finite differences give', () => {
    const sample = sampleOf(simulate(300, { ar: { 1: 0.5 } }), { period: 4 });
    const property = fc.property(armas, ({ orders, coefficients }) => {
      const { mean } = parseModel(`sarima(${orders.p},0,${orders.q})(${orders.seasonalP},0,${orders.seasonalQ})+trend`);
      const prepared = prepareMean(mean, sample, 1);
      const peak = { coefficients, regression: [0.1, -0.2], variance: 0.8 };
      const problem = arimaProblem(prepared, observationsOf(prepared.design), {}, peak);
      const [theta] = problem.starts;
      const gradient = theta.slice();
      problem.gradient(theta, gradient);
      const at = (j, step) => problem.logLik(theta.with(j, theta[j] + step));
      const numerical = theta.map((_, j) => (at(j, 1e-6) - at(j, -1e-6)) / 2e-6);
      expectNear(gradient, numerical, 1e-6 * Math.max(...numerical.map(Math.abs)));
    });
    fc.assert(property, { seed: 4, numRuns: 60 });
  });
});

describe('paths', () => {
  const sample = withGaps(airline(), [100, 138]);
  const run = new ArimaRun(fit('sarima(1,1,1)(0,1,1)', sample), sample);

  test('the residuals of what happened recompose to what happened', () => {
    const residuals = run.standardisedResiduals().subarray(101, 131);
    const paths = run.recompose(
      101,
      Array.from(residuals, (z) => Float64Array.of(z)),
    );
    expectNear(
      paths.map(([level]) => level),
      sample.values.subarray(101, 131),
      1e-10,
    );
  });

  test('simulation has the exact moments', () => {
    const { mean, variance } = run.moments(144, 15);
    run.simulate(144, 15, 8000, new Random(1)).forEach((levels, step) => {
      const z = levels.map((level) => (level - mean[step]) / Math.sqrt(variance[step]));
      expectNear([z.reduce((a, b) => a + b) / 8000, dot(z, z) / 8000], [0, 1], 0.06);
    });
  });
});
