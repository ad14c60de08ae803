import { expect, test } from 'vitest';
import { Random } from '@main/engine/math/random';
import { mean, variance } from '@main/engine/math/statistics';
import { responseBands } from '@main/systems/bootstrap';
import { constantCorrelationTest } from '@main/systems/dcc/engine/constant-correlation';
import { standardised } from '@main/systems/dcc/engine/estimate';
import { impulseResponses } from '@main/systems/engine/responses';
import { fitSystem, runSystem } from '@main/systems/fit';
import { estimateVar } from '@main/systems/var/engine/estimate';
import { johansenTests } from '@main/systems/vecm/engine/johansen';
import { systemEquations } from '@shared/system-equations';
import { formatSystem, parseSystem } from '@shared/systems';
import { expectNear } from '../support/near';
import { fourLogs, simulateDcc, simulateMarkets, systemSample } from '../support/systems';

const fit = (text, sample) => fitSystem(parseSystem(text), sample);

test('DCC recovers its parameters, and its test sees that the correlations move', () => {
  const values = simulateDcc(new Random(1), 3000, 3, 0.05, 0.9);
  const { dcc } = fit('dcc(1,1)', systemSample(values));
  expect(dcc.status).toBe('converged');
  expect(Math.abs(dcc.a - 0.05)).toBeLessThan(0.015);
  expect(Math.abs(dcc.b - 0.9)).toBeLessThan(0.03);
  expect(constantCorrelationTest(dcc.variances.map((model, i) => standardised(model, values[i]))).pValue).toBeLessThan(
    0.01,
  );
});

test.each(['vecm(2,1)', 'diff(2)+var(1)', 'diff(1)+var(1)+dcc(1,1)'])(
  'the moments of %s are those of its paths',
  (text) => {
    const sample = systemSample(simulateMarkets(new Random(2), 300, [0, 0.3], { garch: true }));
    const run = runSystem(fit(text, sample), sample)[1];
    const moments = run.moments(300, 6);
    const paths = run.simulate(300, 6, 10_000, new Random(3));
    expectNear(paths.map(variance), moments.variance, 0.06, 0);
    expectNear(paths.map(mean), moments.mean, (0.04 * Math.sqrt(moments.variance[5])) / 7);
    expect(run.simulate(300, 2, 50, new Random(3))[1]).toEqual(paths[1].slice(0, 50));
  },
);

test.each(['vecm(2,3)', 'var(2)+dcc(1,1)'])('no forecast of %s sees past its origin, in any series', (text) => {
  const sample = fourLogs();
  const fitted = fit(text, { ...sample, values: sample.values.map((each) => each.subarray(0, 150)) });
  const changed = {
    ...sample,
    values: sample.values.map((each) => each.map((value, t) => (t < 160 ? value : value + 2))),
  };
  const [before, after] = [sample, changed].map((each) => runSystem(fitted, each)[1]);
  expect(after.moments(160, 6)).toEqual(before.moments(160, 6));
  expect(after.oneStep(161).mean).not.toBeCloseTo(before.oneStep(161).mean, 1);
});

test('a gap costs its own rows and those that lag into it, and no lag reaches across it', () => {
  const broken = fourLogs();
  for (const values of broken.values) values.fill(NaN, 50, 55);
  const rows = Int32Array.from({ length: 178 }, (_, i) => i + 2).filter((t) => t < 50 || t > 56);
  expect(estimateVar(broken, 2).form).toEqual(estimateVar(fourLogs(), 2, rows).form);
});

test('the generalised response to a shock is the Cholesky one with that series first', () => {
  const sample = fourLogs();
  const reversed = { ...sample, values: sample.values.toReversed() };
  const generalised = impulseResponses(fit('vecm(2,2)', sample).form, 'generalised', 6)[5];
  const cholesky = impulseResponses(fit('vecm(2,2)', reversed).form, 'cholesky', 6)[5];
  expectNear(
    generalised.map((row) => row[3]),
    cholesky.map((row) => row[0]).toReversed(),
  );
});

test("a band on impact is as wide as a standard deviation's sampling error", () => {
  const fitted = fit('var(2)', fourLogs());
  const [[{ estimate, lower, upper }]] = responseBands(fitted, {
    steps: 2,
    level: 0.95,
    replications: 400,
    random: new Random(1),
  }).cholesky;
  expectNear(upper[0] - lower[0], (2 * 1.96 * estimate[0]) / Math.sqrt(2 * 178), 0.2);
  expectNear((upper[0] + lower[0]) / 2, estimate[0], 0.02);
});

test('the corrected trace test rejects about one true hypothesis in twenty', () => {
  const random = new Random(4);
  const rejections = Array.from({ length: 600 }, () => {
    const sample = systemSample(simulateMarkets(random, 100, [0, 0, 0]), { deterministic: 'restricted-constant' });
    return Number(johansenTests(sample, 2)[0].correctedPValue < 0.05);
  });
  expect(Math.abs(mean(rejections) - 0.05)).toBeLessThan(0.025);
});

test('the text of a system reads back, in any order and case, and a wrong one says what to write', () => {
  expect(formatSystem(parseSystem(' DCC(1, 1) + diff(1)'))).toBe('diff(1)+dcc(1,1)');
  expect(formatSystem(parseSystem('vecm(auto)'))).toBe('vecm(auto,auto)');
  for (const text of ['', 'vecm(2)', 'var(-1)', 'var(2)+var(3)', 'diff(1)+vecm(2,1)', 'dcc(2,1)', 'garch(1,1)']) {
    expect(() => parseSystem(text)).toThrow(/Write|Leave out/);
  }
});

test.each([
  ['vecm(2,1)', 'restricted-trend', 'Δy(t) = μ + α (β′ y(t-1) + ρ t) + Γ1 Δy(t-1) + e(t)'],
  ['var(1)', 'restricted-constant', 'y(t) = μ + A1 y(t-1) + e(t)'],
  ['diff(1)+var(1)', 'restricted-constant', 'Δy(t) = A1 Δy(t-1) + e(t)'],
  ['diff(1)', 'trend', 'Δy(t) = μ + δ t + e(t)'],
])('the equation of %s in the case %s has the terms that are fitted', (text, deterministic, plain) => {
  expect(systemEquations(parseSystem(text), { deterministic })[0].plain).toBe(plain);
  expect(fit(text, fourLogs({ deterministic })).form.terms).toHaveLength(plain.match(/[μδρ]/g)?.length ?? 0);
});
