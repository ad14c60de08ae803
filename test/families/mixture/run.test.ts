import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ljungBox } from '@main/engine/diagnostics/correlogram';
import { Random } from '@main/engine/math/random';
import { mean, present, variance } from '@main/engine/math/statistics';
import { family } from '@main/families/mixture/engine';
import { familyNamed } from '@main/families/registry';
import { parseModel } from '@shared/model/parse';
import { estimateOptions, readColumn, sampleOf } from '../../support/data';
import {
  anyComponents,
  cumulated,
  extended,
  fitted,
  fixedOf,
  ONION_ARCH,
  ONION_COMPONENTS,
  ONION_MAR,
  PEPPER,
  simulated,
  textOf,
} from './support';

const TAIL = readColumn('short-tail.csv');
const AIRLINE = readColumn('airline.csv').map(Math.log);

/** Within five standard errors of the simulation. */
function expectMoments(draws, expectedMean, expectedVariance) {
  const squares = draws.map((value) => (value - expectedMean) ** 2);
  expect(Math.abs(mean(draws) - expectedMean)).toBeLessThan(5 * Math.sqrt(variance(draws) / draws.length));
  expect(Math.abs(mean(squares) - expectedVariance)).toBeLessThan(5 * Math.sqrt(variance(squares) / draws.length));
}

describe('forecast moments', () => {
  it("correct the onion paper's two-step MAR variance", () => {
    const moments = fitted('mar(3;2,2,1)+noconst', TAIL, { fixed: ONION_MAR }).run.moments(TAIL.length, 3);
    [-0.20876, 0.074702032, -0.0188762073].forEach((value, i) => expect(moments.mean[i]).toBeCloseTo(value, 8));
    [2.36295332, 3.24048555, 4.01573764].forEach((se, i) => expect(Math.sqrt(moments.variance[i])).toBeCloseTo(se, 7));
  });

  // The exact moments of the published onion model. A simulation gives a third variance of 2.23, and the paper 2.394.
  it('correct its three-step MAR-ARCH variance', () => {
    const moments = fitted('mar-arch(2;0,1;1,1)+noconst', TAIL, { fixed: ONION_ARCH }).run.moments(TAIL.length, 3);
    [1.11920125, 1.34694168, 1.49134].forEach((se, i) => expect(Math.sqrt(moments.variance[i])).toBeCloseTo(se, 6));
  });

  it('tell the variance of the forecast from that of the shock', () => {
    const moments = fitted('mar(1;1)+noconst', TAIL, { fixed: { phi1_1: 0.8, sigma1: 1 } }).run.moments(TAIL.length, 3);
    [1, 1.64, 2.0496].forEach((value, i) => expect(moments.variance[i]).toBeCloseTo(value, 10));
    moments.shockVariance.forEach((value) => expect(value).toBeCloseTo(1, 10));
  });

  it('agree with a plain simulation for random orders, with and without a difference', () => {
    const agrees = (components, differenced, seed) => {
      const changes = simulated(components, 20, seed).map((value) => 2 * value);
      const values = differenced ? cumulated(changes) : changes;
      const { run } = fitted(`diff(${Number(differenced)})+${textOf(components)}`, values, {
        fixed: fixedOf(components),
      });
      const moments = run.moments(20, 24);
      const random = new Random(seed);
      const paths = Array.from({ length: 4000 }, () => {
        const future = extended(components, changes.subarray(14), 24, random).slice(6);
        return differenced ? cumulated(future, values[19]) : future;
      });
      const own = run.simulate(20, 24, 4000, random);
      for (const step of [0, 1, 2, 3, 6, 23]) {
        for (const draws of [paths.map((path) => path[step]), own[step]]) {
          expectMoments(draws, moments.mean[step], moments.variance[step]);
        }
      }
      expect(run.oneStep(20).variance).toBeCloseTo(moments.variance[0], 9);
    };
    fc.assert(fc.property(anyComponents, fc.boolean(), fc.nat(1000), agrees), { seed: 3, numRuns: 25 });
  });

  it('stay free of NaN where an explosive variance overflows', () => {
    const fixed = { ...ONION_ARCH, beta1_1: 30 };
    const moments = fitted('mar-arch(2;0,1;1,1)+noconst', TAIL, { fixed }).run.moments(TAIL.length, 400);
    expect(moments.variance.at(-1)).toBe(Infinity);
    expect(moments.mean.every(Number.isFinite)).toBe(true);
  });
});

describe('a mixture on the residuals of a mean model', () => {
  const PIPELINE = 'diff(1)+trend+sarima(0,1,1)(0,1,1)[12]+mar-arch(2;0,1;1,1)';

  it.each(['sarima(0,1,1)(0,1,1)[12]', 'diff(1)+sarima(0,1,1)(0,1,1)[12]', 'arma(1,1)+trend+season(2)+noconst'])(
    'is %s itself when it has one plain component',
    (text) => {
      const sample = sampleOf(AIRLINE.with(70, NaN), { period: 12 });
      const arima = familyNamed('arima').estimate(parseModel(text), sample, estimateOptions());
      const { model, run } = fitted(`${text}+mar(1;0)`, sample.values, {}, { period: 12 });
      expect(model.logLik).toBeCloseTo(arima.logLik, 4);
      expect(model).toMatchObject({ nObs: arima.nObs, parameterCount: arima.parameterCount });
      const [expected, found] = [familyNamed('arima').run(arima, sample), run].map((one) => one.moments(144, 30));
      for (const step of [0, 1, 12, 29]) {
        expect(found.mean[step]).toBeCloseTo(expected.mean[step], 6);
        expect(found.variance[step] / expected.variance[step]).toBeCloseTo(1, 4);
      }
    },
  );

  it('recomposes paths whose moments are the exact ones', () => {
    const { run } = fitted('sarima(1,1,1)(0,0,1)[12]+mar(2;1,2)', PEPPER);
    const moments = run.moments(PEPPER.length, 15);
    run.simulate(PEPPER.length, 15, 20_000, new Random(1)).forEach((draws, step) => {
      expectMoments(draws, moments.mean[step], moments.variance[step]);
    });
  });

  it('has means that follow from feeding back its one-step means', () => {
    const { model, run } = fitted(PIPELINE, PEPPER);
    const values = [...PEPPER];
    for (const expected of run.moments(PEPPER.length, 14).mean) {
      values.push(family.run(model, sampleOf(values)).oneStep(values.length).mean);
      expect(values.at(-1)).toBeCloseTo(expected, 8);
    }
  });

  it("loses the onion paper's trend to the differences that follow it", () => {
    const [withTrend, without] = [PIPELINE, PIPELINE.replace('+trend', '')].map((text) => fitted(text, PEPPER));
    expect(withTrend.model.logLik).toBeCloseTo(without.model.logLik, 8);
    expect(Object.keys(withTrend.named).join(' ')).toBe('ma1 sma1 w1 beta1_0 beta1_1 w2 phi2_1 beta2_0 beta2_1');
    expect(Math.abs(withTrend.run.moments(PEPPER.length, 24).mean[23] - PEPPER.at(-1))).toBeLessThan(0.5);
  });

  it('names the regressor that the future lacks', () => {
    const regressors = [
      { name: 'rain', values: Float64Array.from({ length: PEPPER.length + 2 }, (_, t) => Math.sin(t)) },
    ];
    const { run } = fitted('diff(1)+x(rain)+mar(2;1,1)', PEPPER, {}, { regressors });
    expect(run.moments(PEPPER.length, 2).mean.every(Number.isFinite)).toBe(true);
    expect(() => run.moments(PEPPER.length, 3)).toThrow(/row 274.*"rain"/);
  });
});

it.each(['mar(2;2,1)', 'sarima(0,1,1)(0,1,1)[12]+mar-arch(2;0,1;1,1)'])('%s never looks past its origin', (text) => {
  const values = PEPPER.with(150, NaN).with(199, NaN);
  const { model } = fitted(text, values.subarray(0, 180));
  const [a, b] = [1, 10].map((factor) => family.run(model, sampleOf(values.map((y, t) => (t < 200 ? y : factor * y)))));
  expect(b.moments(200, 14)).toEqual(a.moments(200, 14));
  expect(b.simulate(200, 3, 5, new Random(1))).toEqual(a.simulate(200, 3, 5, new Random(1)));
  expect(b.oneStep(200).quantile(0.9)).toBe(a.oneStep(200).quantile(0.9));
  expect(b.oneStep(201).mean).not.toBe(a.oneStep(201).mean);
});

describe('quantile residuals', () => {
  it('are independent standard normals under the true model', () => {
    const series = simulated(ONION_COMPONENTS, 5000, 1);
    const residuals = present(
      fitted('mar-arch(2;0,1;1,1)+noconst', series, { fixed: ONION_ARCH }).run.standardisedResiduals(),
    );
    expect(residuals.length).toBe(4998);
    expectMoments(residuals, 0, 1);
    expect(mean(residuals.map((z) => z ** 4))).toBeCloseTo(3, 0);
    expect(
      ljungBox(
        residuals.map((z) => z * z),
        10,
      ).pValue,
    ).toBeGreaterThan(0.01);
  });

  it('keep their digits in both tails', () => {
    const { run } = fitted('mar(1;0)+noconst', [20, -20, 0.5], { fixed: { sigma1: 1 } });
    [20, -20, 0.5].forEach((z, t) => expect(run.standardisedResiduals()[t]).toBeCloseTo(z, 8));
  });
});
