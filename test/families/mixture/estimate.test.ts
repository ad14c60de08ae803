import { describe, expect, it } from 'vitest';
import { Random } from '@main/engine/math/random';
import { median, present } from '@main/engine/math/statistics';
import { family } from '@main/families/mixture/engine';
import { parseModel } from '@shared/model/parse';
import { Refusal } from '@shared/refusal';
import { estimateOptions, readColumn, sampleOf } from '../../support/data';
import { noteText, worded } from '../../support/notes';
import { cumulated, fitted, ONION_ARCH, ONION_COMPONENTS, PEPPER, simulated, stickyPrices } from './support';

const LYNX = readColumn('lynx.csv');
const estimates = ({ model }) => model.parameters.map(({ estimate }) => estimate);

describe('maxima', () => {
  // The first two are the best regular maxima of R's mixAR 0.22.8 from 40 starts.
  // docs/validation/scripts/mixtures.R gives the last three.
  it.each([
    ['mar(2;2,2)', LYNX, 17.722, 112],
    ['diff(1)+mar(2;1,1)', PEPPER, 369.957, 269],
    ['diff(1)+mar-arch(2;1,1;1,1)', PEPPER, 370.688, 268],
    ['diff(1)+gmtd(2)', PEPPER, 379.454, 268],
  ])('%s reaches the known one from any seed', (text, values, logLik, nObs) => {
    for (const seed of [1, 2, 3]) {
      const { model } = fitted(text, values, { seed });
      expect(model.logLik).toBeCloseTo(logLik, 2);
      expect(model).toMatchObject({ nObs, status: 'converged', degenerate: false });
      expect(model.state.maxima[0].starts).toBeGreaterThan(3);
    }
  });

  it("matches Wong and Li's (2000) estimates for the lynx, the heavier component first", () => {
    const { named } = fitted('mar(2;2,2)', LYNX);
    const published = { w2: 0.3163, c2: 0.7107, phi2_1: 1.1022, phi2_2: -0.2835, sigma2: 0.0887 };
    Object.assign(published, { w1: 0.6837, c1: 0.9784, phi1_1: 1.5279, phi1_2: -0.8871, sigma1: 0.2128 });
    for (const [name, value] of Object.entries(published)) expect(named[name].estimate).toBeCloseTo(value, 2);
  });

  it("recovers the onion paper's MAR-ARCH, with errors of the right size", () => {
    const fits = Array.from({ length: 15 }, (_, seed) =>
      fitted('mar-arch(2;0,1;1,1)+noconst', simulated(ONION_COMPONENTS, 1000, seed), { tuning: { starts: 6 } }),
    );
    const ratios = Object.entries(ONION_ARCH).flatMap(([name, truth]) => {
      expect(Math.abs(median(fits.map(({ named }) => named[name].estimate / truth)) - 1)).toBeLessThan(0.12);
      return fits.map(({ named }) => Math.abs(named[name].estimate - truth) / named[name].se);
    });
    // Half of all estimates should lie within 0.67 standard errors of the truth.
    expect(median(ratios)).toBeGreaterThan(0.5);
    expect(median(ratios)).toBeLessThan(0.9);
  });

  it('uses the number of starts that is asked for, and one seed gives the same digits', () => {
    const [a, b] = [0, 1].map(() => fitted('diff(1)+gmtd(2)', PEPPER, { tuning: { starts: 7 } }).model);
    expect(a).toEqual(b);
    expect(a.state.starts).toBe(7);
    expect(a.state.maxima.reduce((total, { starts }) => total + starts, 0)).toBe(7);
  });

  it('reaches the same maximum from an earlier window, with few starts', () => {
    const warmStart = fitted('diff(1)+mar(2;1,1)', PEPPER.subarray(0, 260)).model;
    const { model } = fitted('diff(1)+mar(2;1,1)', PEPPER, { warmStart, skipStandardErrors: true });
    expect(model.logLik).toBeCloseTo(369.957, 2);
    expect(model.state.starts).toBeLessThan(6);
  });

  it('names the parameters of GMTD, which has no intercepts', () => {
    const names = fitted('diff(1)+gmtd(2)', PEPPER).model.parameters.map(({ name }) => name);
    expect(names.join(' ')).toBe('w0 phi0_1 phi0_2 sigma0 w1 phi1 sigma1 w2 phi2 sigma2');
  });
});

describe('units', () => {
  it.each(['diff(1)+mar-arch(2;1,1;1,1)', 'diff(1)+gmtd(2)', 'mar(2;2,1)', 'arima(1,1,0)+mar(2;0,1)'])(
    'do not change %s',
    (text) => {
      const base = fitted(text, PEPPER);
      for (const factor of [1e-4, 1e4]) {
        const { model, run } = fitted(
          text,
          PEPPER.map((value) => factor * value),
        );
        expect(model.logLik).toBeCloseTo(base.model.logLik - model.nObs * Math.log(factor), 3);
        model.parameters.forEach(({ estimate, se }, i) => {
          const { estimate: before, se: seBefore } = base.model.parameters[i];
          expect(estimate / se).toBeCloseTo(before / seBefore, 2);
        });
        const [after, before] = [run, base.run].map((one) => one.moments(PEPPER.length, 6));
        expect(after.mean[5] / factor).toBeCloseTo(before.mean[5], 4);
        expect(after.variance[5] / factor ** 2).toBeCloseTo(before.variance[5], 4);
      }
    },
  );

  it('nor does a huge level', () => {
    const [base, raised] = [0, 1e6].map((level) =>
      fitted(
        'mar(2;2,2)',
        LYNX.map((value) => value + level),
      ),
    );
    expect(raised.model.logLik).toBeCloseTo(base.model.logLik, 4);
  });
});

describe('collapse', () => {
  it.each([
    'diff(1)+mar(2;1,1)',
    'diff(1)+mar-arch(2;0,1;1,1)',
    'diff(1)+gmtd(2)',
    'diff(1)+trend+mar(2;0,0)',
    'mar(2;1,1)',
  ])('is flagged in %s when two in five prices repeat', (text) => {
    for (const seed of [1, 2, 3]) {
      const { model, run } = fitted(text, stickyPrices(250, 0.4, seed));
      expect(model).toMatchObject({ status: 'boundary', degenerate: true });
      expect(noteText(model.warnings[0])).toMatch(/collapsed onto repeated prices/);
      expect(Number.isFinite(model.logLik)).toBe(true);
      expect(run.moments(250, 6).variance.every(Number.isFinite)).toBe(true);
    }
  });

  it('stops at the rounding of the data', () => {
    const prices = stickyPrices(250, 0.4, 1).map((price) => 50 * Math.round(price / 10));
    const { model } = fitted('diff(1)+mar(2;0,0)', prices.fill(prices[100], 100, 115));
    const narrowest = Math.min(...model.state.components.map(({ baseVariance }) => baseVariance));
    expect(narrowest).toBeCloseTo(50 ** 2 / 12, 6);
    expect(model.degenerate).toBe(true);
  });

  it('onto a few points in a line is passed over, though its likelihood is higher', () => {
    const { model } = fitted('mar(2;2,2)', LYNX, { tuning: { starts: 400 } });
    const higher = model.state.maxima.filter(({ logLik }) => logLik > model.logLik + 0.01);
    expect(model.logLik).toBeCloseTo(17.722, 2);
    expect(new Set(higher.map(({ kind }) => kind))).toEqual(new Set(['collapsed']));
  });

  it('is not claimed of a narrow component that holds many distinct values', () => {
    const flat = [
      { weight: 0.6, intercept: 0, ar: [0.3], baseVariance: 0.0004, arch: [] },
      { weight: 0.4, intercept: 0, ar: [], baseVariance: 4, arch: [] },
    ];
    const { model, named } = fitted('mar(2;1,0)', simulated(flat, 300, 1));
    expect(model.status).toBe('converged');
    expect(named.sigma1.estimate).toBeCloseTo(0.02, 2);
  });
});

describe('hard series', () => {
  const noise = (seed, count) => {
    const random = new Random(seed);
    return Float64Array.from({ length: count }, () => random.normal());
  };

  it('white noise always gets estimates, forecasts, and a reason for each missing error', () => {
    for (let seed = 1; seed <= 20; seed++) {
      const { model, run } = fitted('mar-arch(2;1,1;1,1)', noise(seed, 120), { tuning: { starts: 6 } });
      expect(model.status).not.toBe('failed');
      for (const { estimate, se, note } of model.parameters)
        expect([estimate, note ? 0 : se].every(Number.isFinite)).toBe(true);
      expect(run.moments(120, 12).variance.every((variance) => variance > 0 && variance < Infinity)).toBe(true);
    }
  });

  it('a shock of 50 standard deviations leaves everything finite', () => {
    const { model, run } = fitted('mar(2;1,1)', noise(1, 200).with(90, 50));
    expect(Number.isFinite(model.logLik)).toBe(true);
    expect(present(run.standardisedResiduals()).every(Number.isFinite)).toBe(true);
  });

  it('a variance that is not stationary is flagged, and still forecast', () => {
    const fixed = { ...ONION_ARCH, beta1_1: 0.9 };
    const { model, run } = fitted('mar-arch(2;0,1;1,1)+noconst', noise(1, 50), { fixed });
    expect(worded(model.warnings)).toMatch(/not second-order stationary/);
    expect(run.moments(50, 24).variance.every(Number.isFinite)).toBe(true);
  });

  it.each(['mar(2;2,2)', 'diff(1)+mar-arch(2;1,1;1,1)'])('gaps in %s add no term and barely move the fit', (text) => {
    const values = text.startsWith('diff') ? PEPPER : LYNX;
    const whole = fitted(text, values);
    const gappy = fitted(text, values.with(40, NaN).with(41, NaN).with(90, NaN));
    expect(gappy.model).toMatchObject({ nObs: whole.model.nObs - 3, status: 'converged' });
    expect(worded(gappy.model.warnings)).toMatch(/3 missing values/);
    expect(gappy.run.standardisedResiduals()[41]).toBeNaN();
    estimates(gappy).forEach((estimate, i) => {
      const { estimate: before, se } = whole.model.parameters[i];
      expect(Math.abs(estimate - before)).toBeLessThan(se);
    });
  });

  it('a gap counts as its own forecast', () => {
    const { run } = fitted('mar(2;2,2)', LYNX.with(60, NaN));
    const filled = family.run(
      fitted('mar(2;2,2)', LYNX.with(60, NaN)).model,
      sampleOf(LYNX.with(60, run.oneStep(60).mean)),
    );
    expect(run.oneStep(61).quantile(0.1)).toBeCloseTo(filled.oneStep(61).quantile(0.1), 10);
  });
});

describe('held parameters', () => {
  it('at their estimates change neither the rest nor the likelihood', () => {
    const free = fitted('mar(2;2,2)', LYNX);
    const fixed = Object.fromEntries(['w1', 'c2', 'phi1_2', 'sigma2'].map((name) => [name, free.named[name].estimate]));
    const held = fitted('mar(2;2,2)', LYNX, { fixed });
    expect(held.model.logLik).toBeCloseTo(free.model.logLik, 7);
    expect(held.model.parameterCount).toBe(5);
    expect(held.named.c2).toMatchObject({ role: 'fixed', estimate: fixed.c2 });
    estimates(held).forEach((estimate, i) => expect(estimate).toBeCloseTo(estimates(free)[i], 4));
  });

  it('all of them only filter, even a very short series', () => {
    const { model } = fitted('mar-arch(2;0,1;1,1)+noconst', [1, 1, 1], { fixed: { ...ONION_ARCH, w2: 0.25 } });
    expect(model).toMatchObject({ parameterCount: 0, nObs: 1, status: 'converged' });
  });
});

it.each([
  ['mar(2;1,1)', readColumn('thirteen.csv'), {}, /7 parameters and needs at least 24 observations, but has 13/],
  ['diff(1)+mar(auto)', readColumn('thirteen.csv'), {}, /smallest model.*at least 21 observations/],
  ['mar(2;1,1)', new Array(60).fill(1850), {}, /constant/],
  ['diff(1)+gmtd(2)', new Array(60).fill(1850), {}, /constant/],
  ['mar(2;1,1)', cumulated(new Array(60).fill(1)), {}, /perfectly regular/],
  ['diff(1)+mar-arch(auto)', cumulated(new Array(60).fill(1)), {}, /perfectly regular/],
  ['mar(2;1,1)', LYNX, { phi3_1: 0 }, /no parameter "phi3_1"/],
  ['mar(2;1,1)', LYNX, { sigma1: -1 }, /sigma1 cannot be fixed at -1/],
  ['mar-arch(2;1,1;1,1)', LYNX, { beta2_1: -0.1 }, /beta2_1 cannot be fixed/],
  ['mar(3;1,1,1)', LYNX, { w1: 0.6, w2: 0.4 }, /sum to 1/],
  ['mar(2;1,1)', LYNX, { w1: 0.6, w2: 0.3 }, /sum to 1/],
  ['mar(auto)', LYNX, { w1: 0.5 }, /while the components are searched/],
])('%s refuses bad input %#', (text, values, fixed, message) => {
  const attempt = () => family.estimate(parseModel(text), sampleOf(values), estimateOptions({ fixed }));
  expect(attempt).toThrow(Refusal);
  expect(attempt).toThrow(message);
});
