import fc from 'fast-check';
import katex from 'katex';
import { expect, test } from 'vitest';
import { fitReport } from '@main/analyses/fit/report';
import { Random } from '@main/engine/math/random';
import { mean, variance } from '@main/engine/math/statistics';
import { figarch } from '@main/families/garch/engine/variance/figarch';
import { parseModel } from '@shared/model/parse';
import { fit as analyse } from '../../engine/evaluation/support';
import { seriesOf } from '../../support/data';
import { reportText, tableIn } from '../../support/families';
import { codesOf } from '../../support/notes';
import { dem2gbp, fit, pepper, runOf, whiteNoise } from './support';

/** The weights of past squared shocks, by the recursion of Baillie, Bollerslev and Mikkelsen (1996). */
function archWeights({ phi1, d, beta1 }, count = 1000) {
  const weights = [phi1 - beta1 + d];
  for (let k = 2, delta = d; k <= count; k++) {
    const next = (delta * (k - 1 - d)) / k;
    weights.push(beta1 * weights[k - 2] + next - phi1 * delta);
    delta = next;
  }
  return weights;
}

const HELD = { mu: 0, omega: 0.01, phi1: 0.2, d: 0.4, beta1: 0.45 };
const short = dem2gbp.slice(0, 300);

test('once the start is forgotten, the variances are those of Python’s arch', () => {
  // By docs/validation/scripts/figarch.py. Its weights are cut off after the division by 1 − beta1 B, and ours before.
  const run = runOf(fit('figarch(1,1)', dem2gbp, { fixed: HELD }), dem2gbp);
  const found = [run.oneStep(1500).variance, ...[0, 11].map((step) => run.moments(1974, 12).shockVariance[step])];
  const expected = [0.2035081, 0.1243388, 0.1309162];
  expected.forEach((value, i) => expect(found[i] / value).toBeCloseTo(1, 3));
});

test('the likelihood is that of the ARCH(∞) form, and forecasts reach past its last lag', () => {
  const weights = archWeights(HELD);
  const presample = mean(short.map((e) => e * e));
  const squares = [...short].map((e) => e * e);
  const varianceAt = (t) =>
    weights.reduce((total, weight, i) => total + weight * (squares[t - 1 - i] ?? presample), 0.01 / 0.55);
  const terms = short.map((e, t) => -(Math.log(2 * Math.PI * varianceAt(t)) + (e * e) / varianceAt(t)) / 2);
  const model = fit('figarch(1,1)', short, { fixed: HELD });
  expect(model.logLik).toBeCloseTo(300 * mean(terms), 2);
  for (let t = 300; t < 1500; t++) squares.push(varianceAt(t));
  const { shockVariance } = runOf(model, short).moments(300, 1200);
  for (const step of [0, 20, 999, 1199]) expect(shockVariance[step] / squares[300 + step]).toBeCloseTo(1, 3);
});

test('the search reaches exactly the parameters under which no past shock has a negative weight', () => {
  const { transform } = figarch({ q: 1, p: 1 }, {}, 'd');
  const share = (least) => fc.integer({ min: least, max: 99 }).map((value) => value / 100);
  fc.assert(
    fc.property(share(1), share(0), fc.constantFrom(0, 1), (d, beta1, edge) => {
      const values = Float64Array.of(edge, d, beta1);
      transform.toReported(values);
      const least = (phi1) => Math.min(...archWeights({ phi1, d, beta1 }));
      expect(least(values[0])).toBeGreaterThan(-1e-12);
      expect(least(values[0] + (edge ? 1e-3 : -1e-3))).toBeLessThan(0);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test.each([
  [0, 'garch(1,1)', { phi1: 0.97, beta1: 0.8 }, { alpha1: 0.17, beta1: 0.8 }],
  [1, 'igarch(1,1)', { phi1: 0, beta1: 0.8 }, { alpha1: 0.2 }],
])('with d of %s it is %s, but for its start', (d, text, own, other) => {
  const expected = fit(text, short, { fixed: { mu: 0, omega: 0.01, ...other } });
  const found = fit('figarch(1,1)', short, { fixed: { mu: 0, omega: 0.01, d, ...own } });
  const ahead = (model) => runOf(model, short).moments(300, 12).shockVariance[11];
  expect(ahead(found)).toBeCloseTo(ahead(expected), 10);
});

test('it is never below the GARCH inside it, and on white noise every estimate has an error or a reason', () => {
  for (let seed = 0; seed < 2; seed++) {
    const values = whiteNoise(60, seed);
    const tuning = { starts: 2 };
    const model = fit('figarch(1,1)', values, { tuning });
    expect(model.status).not.toBe('failed');
    expect(model.logLik).toBeGreaterThan(fit('figarch(1,1)', values, { fixed: { d: 0 }, tuning }).logLik - 1e-6);
    expect([model.parameterCount, model.parameters.filter(({ se, note }) => !(se > 0) && !note)]).toEqual([5, []]);
    expect(
      runOf(model, values)
        .moments(60, 24)
        .variance.every((value) => value > 0 && value < 10),
    ).toBe(true);
  }
});

test('with long memory in both equations, the formulas agree with simulation at 24 steps', () => {
  const { d, ...rest } = HELD;
  const model = fit('arfima(1,0)+figarch(1,1)', short, { fixed: { ...rest, d_variance: d, ar1: 0.3, d: 0.3 } });
  const run = runOf(model, short);
  const exact = run.moments(250, 24);
  const paths = run.simulate(250, 24, 20_000, new Random(1));
  for (const step of [0, 3, 23]) {
    expect(Math.abs(mean(paths[step]) - exact.mean[step])).toBeLessThan(0.03 * Math.sqrt(exact.variance[step]));
    expect(variance(paths[step]) / exact.variance[step]).toBeCloseTo(1, 1);
  }
  expect(exact.shockVariance[0]).toBeCloseTo(run.oneStep(250).variance, 12);
});

test('the shocks of a fractional mean are its binomial sums', () => {
  const model = fit('arfima(0,0)+t', short, { fixed: { mu: 0.1, d: 0.3, sigma2: 1, nu: 5 } });
  let [shock, weight] = [0, 1];
  for (let k = 0; k < 300; weight *= (k - 0.3) / ++k) shock += weight * (short[299 - k] - 0.1);
  expect(runOf(model, short).standardisedResiduals()[299]).toBeCloseTo(shock, 12);
});

test('the report states long memory, and no persistence, half-life or long-run level', () => {
  const series = seriesOf(dem2gbp.slice(800, 1200));
  const result = analyse(series, 'arfima(0,0)+figarch(1,1)', { fixed: { mu: 0 }, tuning: { starts: 1 } });
  const report = fitReport(series, result);
  const text = reportText(report);
  expect([result.details.halfLife, result.details.longRunVariance]).toEqual([NaN, NaN]);
  expect(codesOf(result.warnings)).not.toContain('garch-not-stationary');
  expect(text).toMatch(
    /sigma²\(t\) = [\d.]+ \+ [\d.]+ sigma²\(t-1\) \+ \[1 - [\d.]+ B - \(1 [-+] [\d.]+ B\)\(1 - B\)\^[\d.]+\] e²\(t\)/,
  );
  expect(text).toContain('The order of integration of the variance is');
  expect(text).not.toMatch(/NaN|undefined|object/);
  expect(tableIn(report, 'restrictions').rows.map(([name, , , df]) => [name, df])).toEqual([
    ['Constant variance †‡', 3],
    ['No long memory in the variance †', 1],
    ['No long memory in the mean', 1],
  ]);
  for (const { tex } of report.sections.flatMap(({ blocks }) => blocks).flatMap(({ equations = [] }) => equations)) {
    expect(() => katex.renderToString(tex, { strict: 'error' })).not.toThrow();
  }
});

test('a phi1 near 1 is warned of, since it can stand in for d', () => {
  const { warnings } = fit('figarch(1,1)', dem2gbp.slice(0, 800), {
    fixed: { mu: 0, d: 0.1, beta1: 0.7 },
    tuning: { starts: 1 },
  });
  expect(codesOf(warnings)).toContain('garch-memory-shared');
});

test('orders above 1, and held values that could make the variance negative, are refused', () => {
  expect(() => parseModel('figarch(2,1)')).toThrow(/from 0 to 1/);
  expect(() => fit('figarch(1,1)+t', short.slice(0, 13))).toThrow(/6 parameters and needs at least 20/);
  expect(() => fit('figarch(1,1)', short, { fixed: { ...HELD, phi1: -0.5 } })).toThrow(
    /phi1 cannot be fixed at -0.5. Use a value of at least 0.05/,
  );
  expect(() => fit('figarch(0,1)', short, { fixed: { mu: 0, omega: 0.01, d: 0.3, beta1: 0.5 } })).toThrow(
    /at most 0.2997/,
  );
});

test.each([
  ['a break in volatility', whiteNoise(300, 1).map((z, t) => (t < 150 ? z : 10 * z))],
  [
    'prices rounded to 50 and held for 15 weeks',
    pepper.slice(0, 120).map((price, t) => 50 * Math.round((t > 60 && t < 75 ? pepper[60] : price) / 50)),
  ],
  ['one shock of 50 standard deviations', whiteNoise(120, 2).with(60, 50)],
])('%s leaves a fit with finite forecasts', (name, values) => {
  const model = fit(`diff(${Number(name.startsWith('prices'))})+figarch(1,1)`, values, { tuning: { starts: 2 } });
  const { shockVariance: shockVariances } = runOf(model, values).moments(values.length, 24);
  expect(model.status).not.toBe('failed');
  expect(shockVariances.every((value) => value > 0 && value < Infinity)).toBe(true);
});
