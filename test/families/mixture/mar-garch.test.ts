import fc from 'fast-check';
import katex from 'katex';
import { describe, expect, it } from 'vitest';
import { Random } from '@main/engine/math/random';
import { mean, sum, variance } from '@main/engine/math/statistics';
import { expectation, maximisation } from '@main/families/mixture/engine/em';
import { historyOf } from '@main/families/mixture/engine/filter';
import { futureMoments } from '@main/families/mixture/engine/future';
import { louisInformation } from '@main/families/mixture/engine/louis';
import { observationsOf, repeatedPrices } from '@main/families/mixture/engine/observations';
import { problemOf } from '@main/families/mixture/engine/problem';
import { structureOfSpec } from '@main/families/mixture/engine/spec';
import { pooledFit, randomStart } from '@main/families/mixture/engine/starts';
import { stationarityOf } from '@main/families/mixture/engine/stationarity';
import { reporter } from '@main/families/mixture/report';
import { formatModel } from '@shared/model/format';
import { parseModel } from '@shared/model/parse';
import { fit, relativeGap } from '../../engine/evaluation/support';
import { readColumn, seriesOf } from '../../support/data';
import { codesOf } from '../../support/notes';
import {
  detailsOf,
  fitted,
  MAR_GARCH,
  ONION_ARCH,
  PEPPER,
  plainGarchTerms,
  simulatedGarch,
  stickyPrices,
} from './support';

const TEXT = 'mar-garch(2;1,1)';
const SERIES = simulatedGarch(MAR_GARCH, 300, 1);
const tuning = { starts: 8 };

function setUp(text, series, seed) {
  const observations = observationsOf(series, { repeated: repeatedPrices(series), varianceFloor: 0, centred: false });
  const problem = problemOf(structureOfSpec(parseModel(text)), observations);
  return { problem, start: randomStart(problem, pooledFit(problem), seed, new Random(seed)) };
}

it('reads and writes its text, with ARCH orders of 1 unless they are given', () => {
  for (const text of [TEXT, 'mar-garch(3;2,0,1;1,0,2)', 'mar-garch(auto)'])
    expect(formatModel(parseModel(text))).toBe(text);
  expect(formatModel(parseModel('MAR-GARCH(2;1,1;1,1)'))).toBe(TEXT);
  expect(() => parseModel('mar-garch(2;1)')).toThrow(/Write it like mar-garch\(2;1,1\)/);
});

describe('the likelihood', () => {
  it('is that of the model written out plainly', () => {
    const { model } = fitted(TEXT, SERIES, { fixed: MAR_GARCH });
    const { presample } = model.state.components[0].garch;
    expect(model.logLik).toBeCloseTo(sum(plainGarchTerms(MAR_GARCH, SERIES, presample)), 8);
  });

  it('is that of MAR-ARCH where the gammas are 0', () => {
    const [arch, garch] = [
      fitted('mar-arch(2;0,1;1,1)+noconst', SERIES, { fixed: ONION_ARCH }),
      fitted('mar-garch(2;0,1)+noconst', SERIES, { fixed: { ...ONION_ARCH, gamma1_1: 0, gamma2_1: 0 } }),
    ];
    expect(garch.model.logLik).toBeCloseTo(arch.model.logLik, 10);
  });

  it('has the gradient and information that finite differences give, through gaps', () => {
    for (const seed of [0, 1, 2]) {
      const { problem, start } = setUp('mar-garch(3;1,2,0;2,1,0)', SERIES.slice(0, 90).fill(NaN, 40, 43), seed);
      const theta = start.map((value) => (value > 0 ? value + 0.01 : value));
      const weights = problem.parts.map(({ weightAt }) => weightAt);
      const at = (b, step) => {
        const moved = theta.with(b, theta[b] + step);
        if (weights.includes(b)) moved[0] -= step;
        return { logLik: expectation(problem, moved), ...louisInformation(problem, moved, 0) };
      };
      const { gradient, observed } = at(1, 0);
      for (let b = 1; b < theta.length; b++) {
        const [low, high] = [-1e-6, 1e-6].map((step) => at(b, step));
        expect((high.logLik - low.logLik) / 2e-6).toBeCloseTo(gradient[b], 4);
        for (let a = b; a < theta.length; a++) {
          const numerical = (low.gradient[a] - high.gradient[a]) / 2e-6;
          expect(Math.abs(observed[a][b] - numerical)).toBeLessThan(1e-5 * (1 + Math.abs(numerical)));
        }
      }
    }
  });

  it('never falls during EM', () => {
    fc.assert(
      fc.property(fc.nat(1000), fc.constantFrom(TEXT, 'mar-garch(3;0,1,2;1,2,0)'), (seed, text) => {
        const { problem, start } = setUp(text, SERIES.slice(0, 150), seed);
        for (let step = 0, theta = start, last = expectation(problem, theta); step < 25; step++) {
          const logLik = expectation(problem, (theta = maximisation(problem, theta)));
          expect(logLik).toBeGreaterThan(last - 1e-8);
          last = logLik;
        }
      }),
      { seed: 1, numRuns: 15 },
    );
  });
});

describe('estimation', () => {
  it('with one component is near the GARCH benchmark, which starts its variance otherwise', () => {
    // Fiorentini, Calzolari and Panattoni (1996): each estimate and its standard error.
    const benchmark = {
      c1: [-0.00619, 0.00846],
      beta1_0: [0.010761, 0.00285],
      beta1_1: [0.153134, 0.0265],
      gamma1_1: [0.805974, 0.0336],
    };
    const { named } = fitted('mar-garch(1;0)', readColumn('dem2gbp.csv'));
    for (const [name, [estimate, se]] of Object.entries(benchmark)) {
      expect(Math.abs(named[name].estimate - estimate)).toBeLessThan(0.15 * se);
      expect(named[name].se / se).toBeCloseTo(1, 1);
    }
  });

  it('recovers simulated parameters, and agrees with its own filter', () => {
    const values = simulatedGarch(MAR_GARCH, 2000, 2);
    const { model, named } = fitted(TEXT, values, { tuning });
    expect(model.status).toBe('converged');
    for (const [name, truth] of Object.entries(MAR_GARCH))
      expect(Math.abs(named[name].estimate - truth)).toBeLessThan(3 * named[name].se);
    expect(model.state.maxima[0].logLik).toBeCloseTo(model.logLik, 6);
  });

  it('does at least as well as MAR-ARCH on pepper', () => {
    const [arch, garch] = ['mar-arch(2;1,1;1,1)', TEXT].map((text) => fitted(`diff(1)+${text}`, PEPPER).model.logLik);
    expect(garch).toBeGreaterThan(arch - 1e-6);
  });

  it('gives forecasts on white noise, and no gamma without an ARCH effect', () => {
    for (let seed = 0; seed < 4; seed++) {
      const random = new Random(seed);
      const { model, named, run } = fitted(
        'mar-garch(2;0,0)',
        new Float64Array(150).map(() => random.normal()),
        { tuning },
      );
      expect(run.moments(150, 3).variance.every(Number.isFinite)).toBe(true);
      expect(model.parameters.filter(({ se, note }) => !(se > 0) && !note)).toEqual([]);
      for (const k of [1, 2])
        expect(named[`beta${k}_1`].estimate > 0 || named[`gamma${k}_1`].estimate === 0).toBe(true);
    }
  });

  it('flags a spike of repeated prices, and a variance that has no long-run level', () => {
    expect(fitted(`diff(1)+${TEXT}`, stickyPrices(250, 0.4, 1), { tuning }).model.degenerate).toBe(true);
    const { model, run } = fitted(TEXT, SERIES, { fixed: { ...MAR_GARCH, gamma1_1: 0.95 } });
    expect(codesOf(model.warnings)).toContain('mixture-variance-not-stationary');
    expect(run.moments(300, 24).variance.every(Number.isFinite)).toBe(true);
  });

  it('refuses a gamma of 1, and too few points', () => {
    expect(() => fitted(TEXT, SERIES, { fixed: { gamma1_1: 1 } })).toThrow(/gamma1_1 cannot be fixed at 1/);
    expect(() => fitted(TEXT, readColumn('thirteen.csv'))).toThrow(/needs at least 37/);
  });
});

describe('stationarity', () => {
  const percent = (least, most) => fc.integer({ min: least, max: most }).map((value) => value / 100);
  const component = (weight, ar, beta, gamma) => ({
    weight,
    intercept: 0,
    ar,
    baseVariance: 1,
    arch: [beta],
    garch: { weight: gamma, presample: 1 },
  });

  it('without lags in the mean is the condition Σ w beta / (1 − gamma) < 1', () => {
    fc.assert(
      fc.property(
        percent(1, 99),
        percent(1, 40),
        percent(1, 150),
        percent(0, 95),
        percent(0, 95),
        (w, b1, b2, g1, g2) => {
          const total = (w * b1) / (1 - g1) + ((1 - w) * b2) / (1 - g2);
          fc.pre(Math.abs(total - 1) > 1e-6);
          expect(stationarityOf([component(w, [], b1, g1), component(1 - w, [], b2, g2)]).secondOrder < 1).toBe(
            total < 1,
          );
        },
      ),
      { seed: 1, numRuns: 100 },
    );
  });

  it('gives the rate at which an explosive forecast variance grows', () => {
    const components = [component(0.6, [0.5, -0.2], 0.3, 0.8), component(0.4, [-0.7], 0.6, 0.5)];
    const [before, after] = futureMoments(components, historyOf(components, SERIES), 300, 300).slice(-2);
    expect(stationarityOf(components).secondOrder).toBeCloseTo(after.shockVariance / before.shockVariance, 6);
  });
});

describe('forecasts', () => {
  it('have the moments of paths simulated from the plain model', () => {
    const past = SERIES.slice(0, 60);
    const { model, run } = fitted(TEXT, past, { fixed: MAR_GARCH });
    const exact = run.moments(60, 8);
    const { presample } = model.state.components[0].garch;
    const plain = Array.from({ length: 20_000 }, (_, seed) => simulatedGarch(MAR_GARCH, 8, seed, { past, presample }));
    const own = run.simulate(60, 8, 20_000, new Random(1));
    for (const steps of [own, Array.from(own, (_, step) => plain.map((path) => path[step]))]) {
      expect(relativeGap(steps.map(variance), exact.variance)).toBeLessThan(0.07);
      steps.forEach((draws, step) =>
        expect(Math.abs(mean(draws) - exact.mean[step])).toBeLessThan(0.03 * Math.sqrt(exact.variance[step])),
      );
    }
  });

  it('have predictive densities as wide as the exact variance', () => {
    const { densities } = detailsOf(fitted(TEXT, SERIES, { fixed: MAR_GARCH }), { horizon: 6 });
    expect(densities).toHaveLength(6);
    for (const { relativeSpread } of densities) expect(relativeSpread).toBeCloseTo(1, 1);
  });
});

it('reports its equations and its source', () => {
  const series = seriesOf(SERIES);
  const { fitted: model, details, settings } = fit(series, TEXT, { fixed: MAR_GARCH, horizon: 1 });
  const equations = reporter.equations(model.spec, false, model.parameters);
  expect(equations.at(-1).plain).toMatch(/\+ 0\.60* h2\(t-1\)$/);
  for (const { tex } of [...equations, ...reporter.equations(parseModel('mar-garch(auto)'), false)])
    expect(katex.renderToString(tex)).toContain('katex');
  expect(reporter.methods({ model, details, series, settings }).references.join()).toContain('Haas, M.');
});
