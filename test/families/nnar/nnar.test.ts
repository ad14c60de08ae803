// Units and look-ahead are tested for every family together.
import fc from 'fast-check';
import katex from 'katex';
import { describe, expect, it } from 'vitest';
import { numericalGradient, unboundedBox } from '@main/engine/math/derivatives';
import { Random } from '@main/engine/math/random';
import { mean } from '@main/engine/math/statistics';
import { family } from '@main/families/nnar/engine';
import { averaged, output, weightCount } from '@main/families/nnar/engine/network';
import { objectiveOf, trainNetworks } from '@main/families/nnar/engine/training';
import { reporter } from '@main/families/nnar/report';
import { formatModel } from '@shared/model/format';
import { parseModel } from '@shared/model/parse';
import { fit, pepper, relativeGap } from '../../engine/evaluation/support';
import { estimateOptions, readColumn, sampleOf, seriesOf } from '../../support/data';
import { codesOf } from '../../support/notes';

const tuning = { starts: 4 };

function estimated(text, values, options = {}, overrides = {}) {
  const sample = sampleOf(values, overrides);
  const model = family.estimate(parseModel(text), sample, estimateOptions({ tuning, ...options }));
  return { model, run: family.run(model, sample) };
}

/** y(t) = next(y, t) + sd × noise. */
function simulated(next, length, sd = 1, seed = 1) {
  const random = new Random(seed);
  const y = new Array(12).fill(0);
  while (y.length < length + 62) y.push(next(y, y.length) + sd * random.normal());
  return y.slice(-length);
}

const arch = (x) => 1.5 * Math.exp(-x * x) - 0.5;
const curved = simulated((y, t) => arch(y[t - 1]), 300, 0.3);
const linear = simulated((y, t) => 0.8 * y[t - 1], 600);

it('reads and writes its text', () => {
  for (const text of [
    'nnar(auto)',
    'nnar(3,2)',
    'nnar(3,1,2)',
    'nnar(auto,4)',
    'nnar(auto,0,auto)',
    'arima(1,1,0)+nnar(2,auto)',
  ]) {
    expect(formatModel(parseModel(text))).toBe(text);
  }
  expect(() => parseModel('nnar(3)')).toThrow(/Write it like nnar\(3,2\)/);
  expect(() => parseModel('nnar(0,2)')).toThrow(/from 1 to 30/);
  expect(() => parseModel('nnar(3,2)+t')).toThrow(/only normal/);
});

describe('training', () => {
  it('has the gradient of its objective, and averages networks into one', () => {
    const order = fc.integer({ min: 1, max: 4 });
    fc.assert(
      fc.property(order, order, fc.nat(), (inputs, size, seed) => {
        const random = new Random(seed);
        const normals = (count) => new Float64Array(count).map(() => random.normal());
        const rows = {
          inputs: Array.from({ length: 9 }, () => normals(inputs)),
          targets: normals(9),
          linearVariance: 0.7,
        };
        const [weights, other, analytic, numerical] = [0, 1, 2, 3].map(() => normals(weightCount(inputs, size)));
        const objective = objectiveOf(rows, 0.3);
        const value = objective.gradient(weights, analytic);
        numericalGradient(objective.value, weights, value, numerical, unboundedBox(weights.length), 'central');
        analytic.forEach((slope, i) => expect(slope).toBeCloseTo(numerical[i], 4));
        const [x] = rows.inputs;
        expect(output(averaged([weights, other], inputs), x)).toBeCloseTo(
          (output(weights, x) + output(other, x)) / 2,
          12,
        );
      }),
      { seed: 1, numRuns: 30 },
    );
  });

  it("reaches the minimum that R's optim finds for the same network on the lynx series", () => {
    const y = readColumn('lynx.csv').map((value) => value - 3);
    const rows = {
      inputs: Array.from(y.subarray(2), (_, t) => Float64Array.of(y[t + 1], y[t])),
      targets: y.subarray(2),
      linearVariance: 0.5,
    };
    const { weights } = trainNetworks(rows, { size: 2, decay: 0.1, networks: 1, seed: 1 });
    expect(objectiveOf(rows, 0.1).value(weights)).toBeCloseTo(5.194446, 4);
  });

  it('recovers a curve that no line can, and the variance about it', () => {
    const { model, run } = estimated('nnar(1,3)', curved);
    const gaps = curved.slice(1).map((_, t) => (run.oneStep(t + 1).mean - arch(curved[t])) ** 2);
    expect(Math.sqrt(mean(gaps))).toBeLessThan(0.06);
    expect(Math.sqrt(model.state.sigma2)).toBeCloseTo(0.3, 1);
    expect(model.state.crossValidated.linear).toBeGreaterThan(1.3 * model.state.sigma2);
    expect([model.status, model.likelihood]).toEqual(['converged', 'none']);
  });

  it('gives the same digits for one seed, and other weights for another', () => {
    const [first, again, other] = [1, 1, 2].map((seed) => estimated('nnar(2,2)', curved.slice(0, 80), { seed }).model);
    expect(again).toEqual(first);
    expect(other.state.weights).not.toEqual(first.state.weights);
  });

  it('finds the lags that made the data', () => {
    const values = simulated((y, t) => 0.6 * y[t - 1] - 0.4 * y[t - 2] + 0.4 * y[t - 12], 300);
    const { model } = estimated('nnar(auto)', values, { tuning: { ...tuning, criterion: 'bic' } }, { period: 12 });
    expect([formatModel(model.spec), model.state.lags]).toEqual(['nnar(2,1,2)', [1, 2, 12]]);
  });
});

describe('forecasts', () => {
  const { model } = estimated('nnar(1,2)', linear, { fixed: { decay: 0.1, sigma2: 1 } });

  it('of an AR(1) with 0.8 have variances near 1, 1.64 and 2.05, and a volatility of 1', () => {
    const { variance, shockVariance } = family.run(model, sampleOf([...linear, 0])).moments(601, 3);
    expect(relativeGap(variance, [1, 1.64, 2.0496])).toBeLessThan(0.12);
    expect([...shockVariance]).toEqual([1, 1, 1]);
  });

  it('widen after a gap, as if made from before it', () => {
    const run = family.run(model, sampleOf([...linear, 1, NaN, NaN]));
    const [after, before] = [run.oneStep(603), run.moments(601, 3)];
    expect(after.mean).toBeCloseTo(before.mean[2], 1);
    expect(after.variance / before.variance[2]).toBeCloseTo(1, 0.6);
  });

  it('two steps ahead average the curve over the first step, and do not follow its mean', () => {
    const { run } = estimated('nnar(1,3)', [...curved, 1.048]);
    // The first step is centred on 0, where E exp(−x²) is 1 / √(1 + 2 × 0.3²).
    expect(run.moments(301, 2).mean[1]).toBeCloseTo(1.5 / Math.sqrt(1.18) - 0.5, 1);
  });

  it('of a hybrid are those of its mean model once decay has removed the network', () => {
    const series = seriesOf(simulated((y, t) => 1.4 * y[t - 1] - 0.4 * y[t - 2], 200));
    const alone = fit(series, 'arima(1,1,0)', { horizon: 6 });
    const fixed = { decay: 1000, sigma2: alone.fitted.parameters.at(-1).estimate };
    const hybrid = fit(series, 'arima(1,1,0)+nnar(2,2)', { tuning, horizon: 6, fixed });
    expect(hybrid.fitted.parameters[1]).toEqual(alone.fitted.parameters[1]);
    expect(Math.abs(hybrid.forecast.mean[5] - alone.forecast.mean[5])).toBeLessThan(0.05 * alone.forecast.se[5]);
    expect(relativeGap(hybrid.forecast.se, alone.forecast.se)).toBeLessThan(1e-6);
  });
});

describe('pitfalls', () => {
  const counting = Array.from({ length: 60 }, (_, t) => t + 1);

  it.each([
    ['nnar(auto)', counting.map(() => 1850), {}, /constant/],
    ['nnar(auto)', counting, {}, /reproduces it exactly/],
    ['diff(1)+nnar(2,2)', counting, {}, /reproduces it exactly/],
    ['nnar(2,2)', readColumn('thirteen.csv'), {}, /at least 22 observations, but has 13/],
    ['nnar(3,2)', curved.map((value, t) => (t % 3 === 0 ? NaN : value)), {}, /the gaps leave 0/],
    ['nnar(2,1,2)', curved, {}, /no season/],
    ['nnar(2,2)', curved, { fixed: { decay: 0 } }, /positive/],
    ['nnar(2,2)', curved, { fixed: { alpha: 1 } }, /decay, sigma2/],
  ])('%s refuses what it cannot use (%#)', (text, values, options, message) => {
    expect(() => estimated(text, values, options)).toThrow(message);
  });

  it('warns that it cannot follow a trend, unless the series is differenced', () => {
    const walk = simulated((y, t) => y[t - 1] + 0.5, 100);
    const warned = (text) => codesOf(estimated(text, walk).model.warnings).includes('nnar-wandering-level');
    expect([warned('nnar(1,2)'), warned('diff(1)+nnar(1,2)')]).toEqual([true, false]);
  });

  it.each([
    ['a mistyped price', pepper.slice(0, 100).with(50, 100 * pepper[50]), 'spike'],
    ['rounded prices', pepper.slice(0, 100).map((price) => 100 * Math.round(price / 100)), 'repeated-prices'],
    ['an off-season', pepper.slice(0, 144).map((price, t) => (t % 12 < 4 ? NaN : price)), 'nnar-incomplete-rows'],
  ])('forecasts through %s, and says so', (_, values, code) => {
    const { forecast, warnings } = fit(seriesOf(values), 'nnar(auto)', { tuning, log: true, horizon: 6 });
    expect([...forecast.lower, ...forecast.mean, ...forecast.upper].every(Number.isFinite)).toBe(true);
    expect(codesOf(warnings)).toContain(code);
  });
});

it('reports weights from which its forecast can be worked out', () => {
  const series = seriesOf(curved);
  const { fitted, details, settings, forecast } = fit(series, 'nnar(1,3)', { tuning, horizon: 1 });
  const reported = { model: fitted, details, series, settings };
  const { blocks } = reporter.sections(reported)[0];
  const { rows, notes } = blocks.at(-1).table;
  const [bias, centre, scale] = notes[0].match(/-?\d+\.\d+/g).map(Number);
  const x = (curved.at(-1) - centre) / scale;
  expect(centre + scale * rows.reduce((total, [, v, a, w]) => total + v * Math.tanh(a + w * x), bias)).toBeCloseTo(
    forecast.mean[0],
    5,
  );
  expect(blocks[0].text).toMatch(/\d+% below that of a linear/);
  const equations = reporter.equations(parseModel('ar(1)+nnar(3,1,2)'), true, fitted.parameters);
  expect(equations[2].plain).toContain('f(e(t-1), …, e(t-3), e(t-s))');
  for (const { tex } of equations) expect(katex.renderToString(tex)).toContain('katex');
});
