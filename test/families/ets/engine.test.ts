import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { numericalGradient, unboundedBox } from '@main/engine/math/derivatives';
import { Random } from '@main/engine/math/random';
import { mean, variance } from '@main/engine/math/statistics';
import { InitialSeasons } from '@main/families/ets/engine/initial-seasons';
import { etsProblem } from '@main/families/ets/engine/problem';
import { isStable } from '@main/families/ets/engine/stability';
import { smooth } from '@main/families/ets/engine/states';
import { formatModel } from '@shared/model/format';
import { parseModel } from '@shared/model/parse';
import { ETS_PARTS, etsText } from '@shared/models/ets';
import { relativeGap } from '../../engine/evaluation/support';
import { codesOf } from '../../support/notes';
import { airline, estimated, heldSeasons, nile, simulateHoltWinters } from './support';

const FORMS = ETS_PARTS.error.flatMap((error) =>
  ETS_PARTS.trend.flatMap((trend) => ETS_PARTS.season.map((season) => ({ error, trend, season }))),
);
const withGaps = (values, isGap) => values.map((value, t) => (isGap(t) ? NaN : value));

describe('the text', () => {
  it('reads back every form, in any letter case', () => {
    for (const text of FORMS.map(etsText)) expect(formatModel(parseModel(text.toUpperCase()))).toBe(text);
    expect(formatModel(parseModel('ets(Z, z, auto)'))).toBe('ets(auto)');
    expect(formatModel(parseModel('ets(A,auto,N)'))).toBe('ets(A,auto,N)');
  });

  it.each([
    ['ets', /Write it like ets\(A,Ad,N\)/],
    ['ets(A,N)', /Write it like/],
    ['ets(N,N,N)', /"N" is no error.*A, M or auto/],
    ['ets(auto)+garch(1,1)', /Keep one/],
    ['ar(1)+ets(auto)', /whole model/],
  ])('refuses %s', (text, message) => expect(() => parseModel(text)).toThrow(message));
});

it.each(FORMS)('the gradient of $error,$trend,$season is that of its likelihood, through gaps', (form) => {
  const values = withGaps(airline.slice(0, 72), (t) => t < 1 || t % 12 === 5 || t === 20 || (t > 40 && t < 55));
  const problem = etsProblem(form, values, new InitialSeasons(form.season, values, form.season === 'N' ? 1 : 12), {});
  const theta = problem.starts[1].map(
    (value, i) => ({ alpha: 0.5, beta: 0.1, gamma: 0.4 })[problem.parameters[i].name] ?? value,
  );
  const [analytic, numerical] = [theta.slice(), theta.slice()];
  const logLik = problem.gradient(theta, analytic);
  numericalGradient(problem.logLik, theta, logLik, numerical, unboundedBox(theta.length), 'central');
  analytic.forEach((slope, i) => expect(Math.abs(slope - numerical[i])).toBeLessThan(1e-4 * (1 + Math.abs(slope))));
});

describe('forecast moments', () => {
  const weights = { alpha: 0.5, beta: 0.1, gamma: 0.4, phi: 0.9, level0: 120, slope0: 1 };
  it.each([
    ['ets(A,Ad,A)', 100, [5, -5, 10]],
    ['ets(M,Ad,A)', 0.01, [5, -5, 10]],
    ['ets(M,Ad,M)', 0.01, [1.1, 0.9, 1.2]],
  ])('of %s agree with simulation, from within a gap', (text, sigma2, seasons) => {
    const values = withGaps(airline.slice(0, 40), (t) => t > 37);
    const { run } = estimated(text, values, { period: 4, fixed: { ...weights, sigma2, ...heldSeasons(seasons) } });
    const exact = run.moments(40, 9);
    const paths = run.simulate(40, 9, 60_000, new Random(1));
    expect(relativeGap(paths.map(mean), exact.mean)).toBeLessThan(0.006);
    expect(relativeGap(paths.map(variance), exact.variance)).toBeLessThan(0.035);
  });
});

describe('gaps', () => {
  it('are bridged as the Kalman filter of the equivalent ARIMA bridges them', () => {
    const values = withGaps(nile, (t) => t >= 80 && t < 86);
    const smoothing = estimated('ets(A,N,N)', values, { fixed: { alpha: 0.4, sigma2: 2e4, level0: 1100 } }).run;
    const kalman = estimated('arima(0,1,1)+noconst', values, { fixed: { ma1: -0.6, sigma2: 2e4 } }).run;
    expect(smoothing.oneStep(86).variance).toBeCloseTo(kalman.oneStep(86).variance, 4);
    expect(smoothing.oneStep(87).mean).toBeCloseTo(kalman.oneStep(87).mean, 6);
  });

  it('update a trend as that filter does', () => {
    const values = withGaps(nile, (t) => t >= 80 && t < 86);
    const fixed = { alpha: 0.6, beta: 0.2, phi: 0.9, sigma2: 2e4, level0: 1100, slope0: 0 };
    const arima = { ar1: 0.9, ma1: 0.6 + 0.9 * 0.2 - 1 - 0.9, ma2: 0.4 * 0.9, sigma2: 2e4 };
    const [smoothing, kalman] = [
      estimated('ets(A,Ad,N)', values, { fixed }),
      estimated('arima(1,1,2)+noconst', values, { fixed: arima }),
    ].map(({ run }) => run.moments(87, 5).mean);
    expect(relativeGap(smoothing, kalman)).toBeLessThan(1e-8);
  });

  it('leave no parameter for a season that never has a value', () => {
    const { model, run } = estimated(
      'ets(M,N,M)',
      withGaps(airline, (t) => t % 12 > 2 && t % 12 < 8),
    );
    const seasons = model.parameters.filter(({ name }) => name.startsWith('season'));
    expect(seasons.map(({ name }) => Number(name.slice(6)))).toEqual([1, 2, 3, 9, 10, 11, 12]);
    expect(mean(seasons.map(({ estimate }) => estimate))).toBeCloseTo(1, 10);
    expect(codesOf(model.warnings)).not.toContain('flat-likelihood');
    expect(run.moments(144, 12).mean.every((value) => value > 350 && value < 600)).toBe(true);
  });
});

describe('estimation', () => {
  const truth = { alpha: 0.5, beta: 0.15, gamma: 0.2, phi: 0.9, sd: 2 };

  it('recovers simulated weights, with standard errors of the right size', () => {
    const fits = Array.from({ length: 30 }, (_, seed) =>
      estimated('ets(A,Ad,A)', simulateHoltWinters(truth, 500, seed), { period: 4 }),
    );
    for (const name of ['alpha', 'beta', 'gamma', 'phi']) {
      const scores = fits
        .map(({ parameter }) => (parameter[name].estimate - truth[name]) / parameter[name].se)
        .filter(Number.isFinite);
      expect(scores.length).toBeGreaterThan(26);
      expect(Math.abs(mean(scores))).toBeLessThan(0.7);
      expect(Math.abs(Math.log(variance(scores)))).toBeLessThan(0.8);
    }
  });

  it('chooses the form that made the data, and gives it standard errors', () => {
    const { model, parameter } = estimated(
      'ets(auto)',
      simulateHoltWinters(truth, 400, 1).map((value) => value - 500),
      { period: 4 },
    );
    expect(formatModel(model.spec)).toBe('ets(A,Ad,A)');
    expect(codesOf(model.searches[0].notes)).toEqual(['ets-additive-not-positive']);
    expect(parameter.alpha.se).toBeGreaterThan(0);
  });

  it('searches the 15 usual forms, and 6 in logs', () => {
    const count = (values, logged) =>
      estimated('ets(auto)', values.slice(0, 60), { logged }).model.searches[0].candidates.length;
    expect([count(airline, false), count(airline.map(Math.log), true)]).toEqual([15, 6]);
  });

  it('gives the same fit when any of its estimates are held', () => {
    const values = simulateHoltWinters(truth, 120, 3);
    const free = estimated('ets(M,Ad,A)', values, { period: 4 }).model;
    const holdable = free.parameters.filter(({ role }) => role === 'estimated');
    fc.assert(
      fc.property(fc.subarray(holdable), (held) => {
        const fixed = Object.fromEntries(held.map(({ name, estimate }) => [name, estimate]));
        const { model } = estimated('ets(M,Ad,A)', values, { period: 4, fixed });
        expect(model.parameterCount).toBe(holdable.length - held.length);
        expect(model.logLik).toBeCloseTo(free.logLik, 4);
      }),
      { seed: 1, numRuns: 20 },
    );
  });

  it('calls weights unstable just where a change in the first level grows', () => {
    const share = fc.integer({ min: 1, max: 99 }).map((percent) => percent / 100);
    const found = new Set();
    fc.assert(
      fc.property(share, share, share, (alpha, beta, gamma) => {
        const form = {
          error: 'A',
          trend: 'A',
          season: 'A',
          alpha,
          beta: beta * alpha,
          gamma: gamma * (1 - alpha),
          phi: 1,
        };
        const smoothing = { ...form, level: 1, slope: 0, seasons: new Float64Array(12) };
        const effect = Math.hypot(...smooth(smoothing, new Float64Array(6000)).forecast.slice(-12));
        fc.pre(effect < 0.1 || effect > 1e4);
        found.add(effect < 1);
        expect(isStable(smoothing)).toBe(effect < 1);
      }),
      { seed: 1, numRuns: 60 },
    );
    expect(found.size).toBe(2);
  });
});
