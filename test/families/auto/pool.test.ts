// Version 1 of auto, which saved fits still use. test/store checks their numbers against the released program's.

import { describe, expect, it } from 'vitest';
import { Random } from '@main/engine/math/random';
import { mean, sum, variance } from '@main/engine/math/statistics';
import { family } from '@main/families/auto/engine';
import { temperedWeights } from '@main/families/auto/engine/pool/weights';
import { familyNamed } from '@main/families/registry';
import { formatModel } from '@shared/model/format';
import { parseModel } from '@shared/model/parse';
import { estimateOptions, readColumn, sampleOf } from '../../support/data';
import { walk } from './support';

const CANDIDATES = ['arima(2,1,0)+noconst+garch(1,1)+t', 'arima(0,1,1)+noconst+garch(1,1)+t', 'arma(1,1)+trend', 'naive'];
const saved = { spec: { kind: 'auto', pool: true }, state: { members: [], candidates: CANDIDATES.map(parseModel) } };
/** As a backtest refits a saved pool. */
const estimate = (sample, { warmStart = saved } = {}) => family.estimate(saved.spec, sample, estimateOptions({ warmStart }));
const texts = (model) => model.state.members.map((member) => formatModel(member.model.spec));
const airline = sampleOf(readColumn('airline.csv').map(Math.log), { period: 12, logged: true });

describe('the pool', () => {
  const model = estimate(airline);
  const { members } = model.state;
  const run = family.run(model, airline);

  it("is the weighted mean of its members' distribution functions", () => {
    const own = members.map((member) => familyNamed(member.model.family).run(member.model, airline).oneStep(144));
    expect(members.length).toBeGreaterThan(3);
    expect(sum(members.map(({ weight }) => weight))).toBeCloseTo(1, 12);
    const upper = run.oneStep(144).quantile(0.9);
    expect(sum(members.map(({ weight }, k) => weight * own[k].cdf(upper)))).toBeCloseTo(0.9, 10);
  });

  it('simulates paths with its exact moments', () => {
    const draws = run.simulate(144, 6, 30_001, new Random(1))[5];
    const moments = run.moments(144, 6);
    expect(mean(draws)).toBeCloseTo(moments.mean[5], 2);
    expect(variance(draws) / moments.variance[5]).toBeCloseTo(1, 1);
  });

  it('weights by tempered AIC, and drops a hopeless model', () => {
    const [first, second, third] = temperedWeights([100, 140, 1000], 100);
    expect([first / second, first + second, third]).toEqual([expect.closeTo(Math.E, 12), expect.closeTo(1, 12), 0]);
  });

});

describe('on spiky prices', () => {
  function spiky(seed) {
    const random = new Random(seed);
    let [level, change] = [0, 0];
    return sampleOf(
      Array.from({ length: 90 }, () => {
        const heavy = random.normal() / Math.hypot(random.normal(), random.normal());
        return (level += change = heavy * Math.sqrt(0.002 + 0.8 * Math.min(change ** 2, 0.1)));
      }),
    );
  }
  const samples = [1, 2, 3, 4, 5, 6].map(spiky);
  const models = samples.map((sample) => estimate(sample));
  const members = models.flatMap((model) => model.state.members).filter(({ model }) => model.family === 'garch');

  it('no member has an explosive variance, or tails heavier than t(4)', () => {
    const nus = members.map(({ model }) => model.parameters.find(({ name }) => name === 'nu').estimate);
    expect(Math.min(...nus)).toBe(4);
    expect(Math.max(...members.map(({ model }) => model.state.persistence.estimate))).toBeCloseTo(1, 10);
  });

  it("the variance of a year's forecast stays near a random walk's", () => {
    samples.forEach((sample, k) => {
      const walking = 12 * variance(sample.values.slice(1).map((value, t) => value - sample.values[t]));
      expect(family.run(models[k], sample).moments(90, 12).variance[11] / walking).toBeLessThan(10);
    });
  });

  it('a refit tries GARCH again where IGARCH had to serve', () => {
    const model = models.find((each) => /igarch/.test(texts(each).join()));
    const calm = texts(estimate(sampleOf(walk(400, 3)), { warmStart: model }));
    expect(calm.join()).toMatch(/\+garch/);
    expect(model.state.candidates.map(formatModel).join()).not.toMatch(/igarch/);
  });
});

