import { describe, expect, it } from 'vitest';
import { Random } from '@main/engine/math/random';
import { mean, standardDeviation, sum, variance } from '@main/engine/math/statistics';
import { family } from '@main/families/auto/engine';
import { chooseHarmonics } from '@main/families/auto/engine/harmonics';
import { temperedWeights } from '@main/families/auto/engine/weights';
import { familyNamed } from '@main/families/registry';
import { formatModel } from '@shared/model/format';
import { estimateOptions, readColumn, sampleOf } from '../../support/data';

const estimate = (sample, options = {}) => family.estimate({ kind: 'auto' }, sample, estimateOptions(options));
const texts = (model) => model.state.members.map((member) => formatModel(member.model.spec));
const airline = sampleOf(readColumn('airline.csv').map(Math.log), { period: 12, logged: true });

function walk(length, seed, season = () => 0) {
  const random = new Random(seed);
  let level = 0;
  return Array.from({ length }, (_, t) => (level += random.normal()) + season(t));
}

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

  it('keeps its candidates when it is refitted', () => {
    const shorter = estimate({ ...airline, values: airline.values.slice(0, 50) }, { warmStart: model });
    expect(model.state.candidates.map(formatModel)).toEqual(
      expect.arrayContaining(shorter.state.members.map(({ candidate }) => formatModel(candidate))),
    );
    expect(texts(shorter).join()).toMatch(/garch/);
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

describe('what auto chooses', () => {
  it('weights by tempered AIC, and drops a hopeless model', () => {
    const [first, second, third] = temperedWeights([100, 140, 1000], 100);
    expect([first / second, first + second, third]).toEqual([expect.closeTo(Math.E, 12), expect.closeTo(1, 12), 0]);
  });

  it('finds as many harmonics as there are, and none in a random walk', () => {
    const wave = (t) => 4 * Math.sin((Math.PI * t) / 6) + 2 * Math.cos((Math.PI * t) / 3);
    const found = (season) =>
      [1, 2, 3, 4, 5].map((seed) => chooseHarmonics(sampleOf(walk(240, seed, season), { period: 12 })));
    expect(found(wave).filter((count) => count === 2).length).toBeGreaterThanOrEqual(4);
    expect(found(() => 0).filter((count) => count === 0).length).toBeGreaterThanOrEqual(4);
  });

  it('shrinks a weak season, and keeps a strong one whole', () => {
    const weightWithoutSeason = (amplitude) => {
      const wave = (t) => amplitude * Math.sin((Math.PI * t) / 6);
      const model = estimate(sampleOf(walk(240, 7, wave), { period: 12 }));
      const seasonal = texts(model).map((text) => /season|sarima/.test(text));
      expect(seasonal).toContain(true);
      return sum(model.state.members.map(({ weight }, k) => (seasonal[k] ? 0 : weight)));
    };
    expect(weightWithoutSeason(1)).toBeGreaterThan(0.15);
    expect(weightWithoutSeason(30)).toBe(0);
  });

  it('forecasts white noise by its mean, with its spread', () => {
    const random = new Random(2);
    const sample = sampleOf(Array.from({ length: 1000 }, () => random.normal()));
    const run = family.run(estimate(sample), sample);
    const forecasts = Array.from({ length: 200 }, (_, at) => run.oneStep(800 + at).mean);
    expect(standardDeviation(forecasts)).toBeLessThan(0.15);
    expect(run.oneStep(1000).variance).toBeCloseTo(1, 0);
  });

  it.each([
    ['eight points', walk(8, 3), 12],
    ['weeks', walk(200, 4, (t) => 9 * Math.sin((Math.PI * t) / 26)), 52],
    ['quarters with gaps', walk(80, 5, (t) => 3 * (t % 4)).map((value, t) => (t % 9 === 4 ? NaN : value)), 4],
    ['a price that seldom moves', walk(150, 6).map((value) => Math.round(value / 6)), 12],
  ])('has finite limits for %s', (_, values, period) => {
    const sample = sampleOf(values, { period });
    const law = family.run(estimate(sample), sample).oneStep(values.length);
    expect(law.quantile(0.975) - law.quantile(0.025)).toBeGreaterThan(0.1);
    expect(law.quantile(0.975) - law.quantile(0.025)).toBeLessThan(20);
  });

  it('refuses what no member could model', () => {
    expect(() => estimate(sampleOf(Array(40).fill(7)))).toThrow(/constant/);
    expect(() => estimate(sampleOf([...Array(40).keys()]))).toThrow(/regular/);
    expect(() => estimate(sampleOf([1, 3, 2]))).toThrow(/at least/);
    expect(() => estimate(airline, { fixed: { w1: 1 } })).toThrow(/no parameter can be held/);
  });
});
