import fc from 'fast-check';
import { expect, test } from 'vitest';
import { numericalGradient, unboundedBox } from '@main/engine/math/derivatives';
import { Random } from '@main/engine/math/random';
import { mean, variance } from '@main/engine/math/statistics';
import { StructuralLikelihood } from '@main/families/structural/engine/likelihood';
import { readColumn, sampleOf } from '../../support/data';
import { fitted } from '../../support/families';
import { denseComponents, denseLaw, simulated } from './support';

const EVERYTHING = 'structural(level,slope,season,cycle)+tvx(x)';
const TRUTH = {
  sigma2: 0.3,
  sigma2_level: 0.2,
  sigma2_slope: 0.01,
  sigma2_season: 0.02,
  sigma2_tvx_x: 0.03,
  sigma2_cycle: 0.4,
  cycle_damping: 0.8,
  cycle_period: 7,
};
const ALL = ['level', 'season', 'cycle', 'drifting', 'irregular'];
const withGaps = (sample, isGap) => ({ ...sample, values: sample.values.map((y, t) => (isGap(t) ? NaN : y)) });

test('the Nile has the estimates of Durbin and Koopman (2001), and its break and outlier are found once deepened', () => {
  const { estimates, details, model } = fitted('structural(level)', readColumn('nile.csv'));
  expect(model.status).toBe('converged');
  expect(estimates.sigma2).toBeCloseTo(15099, -1);
  expect(estimates.sigma2_level).toBeCloseTo(1469.1, 0);
  expect(details().events).toEqual([]);
  const deeper = readColumn('nile.csv').map((y, t) => y - (t >= 28 ? 150 : 0) - (t === 42 ? 250 : 0));
  const { events } = fitted('structural(level)', deeper, { fixed: estimates }).details();
  expect(events.map(({ index, kind }) => [1871 + index, kind])).toEqual([
    [1899, 'shift'],
    [1913, 'outlier'],
  ]);
});

test('the local level is an ARIMA(0,1,1), gaps and all', () => {
  const values = readColumn('nile-gaps.csv');
  const [own, arima] = ['structural(level)', 'arima(0,1,1)+noconst'].map((text) => fitted(text, values));
  expect([own.model.nObs, own.model.logLik]).toEqual([arima.model.nObs, expect.closeTo(arima.model.logLik, 6)]);
  const [found, expected] = [own, arima].map(({ run }) => run().moments(100, 5));
  for (const key of ['mean', 'variance', 'shockVariance']) expect(found[key][4] / expected[key][4]).toBeCloseTo(1, 3);
});

// From statsmodels 0.15, by docs/validation/scripts/structural.py.
test.each([
  {
    text: 'structural(level,slope,season)',
    sample: withGaps(sampleOf(readColumn('airline.csv').map(Math.log), { period: 12 }), (t) =>
      [3, 40, 41, 42, 100].includes(t),
    ),
    expected: { sigma2: 2.085246e-4, sigma2_level: 3.073978e-4, sigma2_season: 3.639637e-6 },
    zero: 'sigma2_slope',
    figures: [6.1876926, 0.0683181, 5.3980483, 1.649373e-4],
  },
  {
    text: 'structural(level,cycle)',
    sample: sampleOf(readColumn('lynx.csv')),
    expected: {
      sigma2_level: 0.01908681,
      sigma2_cycle: 0.01396791,
      cycle_damping: 0.9686516,
      cycle_period: (2 * Math.PI) / 0.6382828,
    },
    zero: 'sigma2',
    figures: [3.286311, 0.6358156, 2.9608056, 0.01680912],
  },
])('$text agrees with statsmodels', ({ text, sample, expected, zero, figures }) => {
  const { estimates, run, details, model } = fitted(text, sample);
  for (const name of Object.keys(expected)) expect(estimates[name] / expected[name]).toBeCloseTo(1, 4);
  expect([estimates[zero], model.status, model.warnings]).toEqual([0, 'boundary', []]);
  const ahead = run().moments(sample.values.length, 12);
  const { level } = details();
  const found = [ahead.mean[11], Math.sqrt(ahead.variance[11]), level.mean[60], level.variance[60]];
  found.forEach((value, i) => expect(value / figures[i]).toBeCloseTo(1, 4));
});

test('smoothed components, gaps and forecasts are those of dense least squares, whatever is missing', () => {
  const gaps = fc.uniqueArray(fc.integer({ min: 1, max: 35 }), { maxLength: 10 });
  fc.assert(
    fc.property(gaps, fc.boolean(), fc.integer({ min: 0, max: 35 }), (missing, offSeason, t) => {
      const sample = withGaps(simulated(TRUTH, 36, t, 4), (s) => missing.includes(s) || (offSeason && s % 4 === 2));
      const { model, run, details } = fitted(EVERYTHING, sample, { fixed: TRUTH });
      if (offSeason) expect(model.state.seasonPrior).toBeGreaterThan(0);
      const components = denseComponents(TRUTH, sample, model.state.seasonPrior);
      const agrees = (found, wanted, at) => {
        const law = denseLaw(components, sample.values, wanted, at);
        expect(found).toEqual([expect.closeTo(law.mean, 6), expect.closeTo(law.variance, 6)]);
      };
      const { season, cycle, coefficients, gaps: filled } = details();
      const x = sample.regressors[0].values[t];
      agrees([season.mean[t], season.variance[t]], ['season'], t);
      agrees([cycle.mean[t], cycle.variance[t]], ['cycle'], t);
      agrees([x * coefficients[0].mean[t], x * x * coefficients[0].variance[t]], ['drifting'], t);
      if (filled.indices.length > 0) agrees([filled.means[0], filled.variances[0]], ALL, filled.indices[0]);
      const ahead = run().moments(36, 7);
      agrees([ahead.mean[6], ahead.variance[6]], ALL, 42);
    }),
    { seed: 1, numRuns: 25 },
  );
});

test('the likelihood is the product of the one-step densities', () => {
  const { model, run, sample } = fitted(
    EVERYTHING,
    withGaps(simulated(TRUTH, 40, 1, 4), (t) => t % 7 === 0),
    { fixed: TRUTH },
  );
  const running = run();
  const terms = [...sample.values].map((y, t) => running.oneStep(t)?.logPdf(y) ?? NaN).filter(Number.isFinite);
  expect([model.nObs, model.logLik]).toEqual([terms.length, expect.closeTo(mean(terms) * terms.length, 9)]);
});

test.each([false, true])('the score is the derivative of the likelihood (a season never seen: %s)', (offSeason) => {
  const sample = withGaps(simulated(TRUTH, 60, 2, 4), (t) => t % 11 === 2 || (offSeason && t % 4 === 1));
  sample.regressors.push({ name: 'z', values: sample.values.map((_, t) => Math.sqrt(t)) });
  const { design, parameters } = fitted(`x(z)+${EVERYTHING}`, sample, { fixed: { ...TRUTH, x_z: 0.5 } }).run();
  const likelihood = new StructuralLikelihood(design);
  const [exact, numerical] = [parameters.slice(), parameters.slice()];
  const logLik = likelihood.gradient(parameters, exact);
  numericalGradient((x) => likelihood.logLik(x), parameters, logLik, numerical, unboundedBox(9, 0.01));
  exact.forEach((slope, i) => expect(slope / numerical[i]).toBeCloseTo(1, 4));
});

test('simulated paths have the exact moments at 24 steps', () => {
  const run = fitted(EVERYTHING, simulated(TRUTH, 50, 3, 4), { fixed: TRUTH }).run();
  const exact = run.moments(45, 24);
  const paths = run.simulate(45, 24, 10_000, new Random(1));
  for (const step of [0, 5, 23]) {
    expect(Math.abs(mean(paths[step]) - exact.mean[step])).toBeLessThan(0.04 * Math.sqrt(exact.variance[step]));
    expect(variance(paths[step]) / exact.variance[step]).toBeCloseTo(1, 1);
  }
});

test('simulated parameters are recovered', () => {
  const { model, named } = fitted(EVERYTHING, simulated(TRUTH, 1000, 5, 4));
  expect(model.status).toBe('converged');
  for (const [name, value] of Object.entries(TRUTH)) {
    expect(Math.abs(named[name].estimate - value), name).toBeLessThan(3 * named[name].se);
  }
});
