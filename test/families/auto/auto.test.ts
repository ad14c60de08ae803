import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Random } from '@main/engine/math/random';
import { mean, median, standardDeviation, sum } from '@main/engine/math/statistics';
import { fitReport } from '@main/analyses/fit/report';
import { fitJson } from '@main/analyses/fit/report/json';
import { fit, pepper } from '../../engine/evaluation/support';
import { readColumn, sampleOf, seriesOf } from '../../support/data';
import { fitted, seeds, walk } from './support';

const monthly = (values, logged = false) => sampleOf(values, { period: 12, logged });
const medians = (run, origin, horizon) => run.exactLaws(origin, horizon).map((law) => law.quantile(0.5));
const width = (law) => law.quantile(0.975) - law.quantile(0.025);
const wave = (t) => Math.sin((Math.PI * t) / 6) + 0.5 * Math.cos((Math.PI * t) / 3);

describe('its medians', () => {
  it('follow a strong season, and leave out one that is chance', () => {
    const { run } = fitted(monthly(walk(180, 1, (t) => 30 * wave(t))));
    const forecasts = medians(run, 180, 12);
    const errors = forecasts.map((value, at) => value - forecasts[11] - 30 * (wave(180 + at) - wave(191)));
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(2.5);
    // Unshrunk monthly means of 15 years of a random walk have a range of about 1.
    expect(median(seeds(9).map((seed) => fitted(monthly(walk(180, seed))).details.seasonalRange))).toBeLessThan(0.3);
  });

  it('do not repeat one shock every year', () => {
    const { details } = fitted(monthly(walk(96, 2, (t) => (t >= 50 ? 40 : 0))));
    expect(details.seasonalRange).toBeLessThan(1.5);
  });

  it('keep the drift of a steadily growing series, far ahead too, and find little in a random walk', () => {
    const growth = (slope, step) =>
      seeds(9).map((seed) => {
        const values = walk(120, seed, (t) => slope * t);
        return (medians(fitted(monthly(values)).run, 120, step).at(-1) - values[119]) / step;
      });
    expect(mean(growth(1, 12))).toBeCloseTo(1, 1);
    expect(mean(growth(1, 150))).toBeCloseTo(1, 1);
    expect(median(growth(0, 12).map(Math.abs))).toBeLessThan(0.1);
  });

  it('take up inflation that starts late', () => {
    const growth = seeds(9).map((seed) => {
      const values = walk(144, seed, (t) => 1.5 * Math.max(0, t - 108));
      return (medians(fitted(monthly(values)).run, 144, 6)[5] - values[143]) / 6;
    });
    expect(mean(growth)).toBeGreaterThan(0.75);
  });

  it('forecast white noise by its mean, with its spread', () => {
    const { run } = fitted(sampleOf(walk(1000, 2, () => 0, 0)));
    const laws = Array.from({ length: 200 }, (_, at) => run.oneStep(800 + at));
    // That adds under 5% to the error.
    expect(standardDeviation(laws.map((law) => law.mean))).toBeLessThan(0.3);
    expect(mean(laws.map(width)) / 3.92).toBeLessThan(1.2);
  });
});

describe('its limits', () => {
  it.each([
    ['a random walk', 1],
    ['a price that returns to its mean', 0.7],
  ])('cover %s at scored steps and between them', (_, phi) => {
    const pits = { 1: [], 2: [], 6: [], 9: [], 12: [] };
    for (const seed of seeds(30)) {
      const random = new Random(seed);
      let level = 0;
      const values = Array.from({ length: 180 }, () => (level = phi * level + 0.06 * random.unitStudent(4)));
      const { run } = fitted(monthly(values, true));
      for (let origin = 60; origin <= 168; origin += 4) {
        const laws = run.exactLaws(origin, 12);
        for (const step in pits) pits[step].push(laws[step - 1].cdf(values[origin + Number(step) - 1]));
      }
    }
    // The forecasts of a series overlap, so the standard error of a share is about 0.025 at 80%.
    for (const each of Object.values(pits)) {
      const within = (share) => mean(each.map((pit) => Number(Math.abs(pit - 0.5) <= share / 2)));
      expect(within(0.8)).toSatisfy((share) => share > 0.72 && share < 0.9);
      expect(within(0.95)).toSatisfy((share) => share > 0.91 && share < 0.99);
    }
  });

  it('stop widening where the price returns to its mean, and widen after a turbulent spell', () => {
    const laws = fitted(monthly(walk(240, 3, () => 0, 0.5))).run.exactLaws(240, 200);
    expect(width(laws[199]) / width(laws[5])).toBeLessThan(2.5);
    const calm = walk(150, 4);
    const rough = calm.map((value, t) => value + (t >= 144 ? 4 * walk(150, 5, () => 0, 0)[t] : 0));
    const [before, after] = [calm, rough].map((values) => width(fitted(monthly(values)).run.oneStep(150)));
    expect(after / before).toBeGreaterThan(1.5);
  });

  it('are those of its paths, and do not depend on the horizon', () => {
    const { run } = fitted(monthly(pepper.map(Math.log), true));
    const law = run.exactLaws(pepper.length, 30)[7];
    expect(run.exactLaws(pepper.length, 8)[7]).toEqual(law);
    const draws = run.simulate(pepper.length, 8, 20_000, new Random(1))[7];
    expect(mean(draws.map((draw) => Number(draw < law.quantile(0.9))))).toBeCloseTo(0.9, 2);
    expect(mean(draws.map(Math.exp)) / law.expMoment(1)).toBeCloseTo(1, 2);
  });
});

it('forecasts from any origin as it would have with no later values, whatever the gaps and ties', () => {
  const change = fc.oneof(
    fc.constantFrom(0, 0, NaN),
    fc.double({ min: -0.5, max: 0.5, noNaN: true }).map((x) => Math.round(x * 1000) / 1000),
  );
  fc.assert(
    fc.property(
      fc.array(change, { maxLength: 70, size: 'max' }),
      fc.constantFrom(1, 4, 12, 52),
      fc.nat(),
      fc.boolean(),
      (changes, period, cut, logged) => {
        let level = 0.2;
        const values = [
          0,
          0.1,
          0.05,
          0.3,
          0.1,
          0.25,
          0.15,
          0.2,
          ...changes.map((x) => (Number.isNaN(x) ? x : (level += x))),
        ];
        const origin = 8 + (cut % (changes.length + 1));
        const [whole, known] = [values, values.slice(0, origin)].map((each) =>
          fitted(sampleOf(each, { period, logged })).run.exactLaws(origin, 110),
        );
        expect(whole).toEqual(known);
        expect(whole.every((law) => Number.isFinite(law.variance) && law.quantile(0.4) < law.quantile(0.6))).toBe(true);
      },
    ),
    { seed: 1, numRuns: 60 },
  );
});

it.each([
  ['eight points', walk(8, 3), 12],
  ['weeks', walk(200, 4, (t) => 9 * Math.sin((Math.PI * t) / 26)), 52],
  ['quarters with gaps', walk(80, 5, (t) => 3 * (t % 4)).map((value, t) => (t % 9 === 4 ? NaN : value)), 4],
  ['a price that seldom moves', walk(150, 6).map((value) => Math.round(value / 6)), 12],
  ['a market open five months a year', walk(122, 7, (t) => 4 * wave(t)).map((y, t) => (t % 12 < 5 ? y : NaN)), 12],
])('has sensible limits for %s', (_, values, period) => {
  const law = fitted(sampleOf(values, { period })).run.oneStep(values.length);
  expect(width(law)).toBeGreaterThan(0.1);
  expect(width(law)).toBeLessThan(12);
});

it('refuses what no member could model', () => {
  expect(() => fitted(sampleOf(Array(40).fill(7)))).toThrow(/constant/);
  expect(() => fitted(sampleOf([...Array(40).keys()]))).toThrow(/regular/);
  expect(() => fitted(sampleOf([1, 3, 2]))).toThrow(/at least/);
  expect(() => fitted(monthly(pepper), 'auto', { fixed: { w1: 1 } })).toThrow(/no parameter can be held/);
  expect(() => fitted(monthly(pepper), 'auto(1,1)')).toThrow(/Write auto, or auto\(together\)/);
});

describe('what it says', () => {
  const series = seriesOf(readColumn('airline.csv'));
  const settings = { log: true, horizon: 12 };
  const result = fit(series, 'auto', settings);

  it('lists members that can be fitted alone, and whose weighted forecasts are its own', () => {
    const { members, membersByStep } = fitJson(series, result);
    expect(sum(members.map(({ weight }) => weight))).toBeCloseTo(1, 12);
    const alone = new Map(members.map(({ model }) => [model, fit(series, model, settings).forecast.median]));
    for (const { step, members: weighted } of membersByStep) {
      const combined = sum(weighted.map(({ model, weight }) => weight * Math.log(alone.get(model)[step - 1])));
      expect(Math.exp(combined)).toBeCloseTo(result.forecast.median[step - 1], 8);
    }
  });

  it('gives the growth and the season in words', () => {
    const { blocks } = fitReport(series, result).sections.find(({ id }) => id === 'members');
    // Passengers grew about 12% a year, and July's were half as many again as November's.
    expect(blocks[1].text).toMatch(/steady rise of 1[12]\.\d% every 12 months.*peak is [45]\d\.\d% above the trough/);
  });
});
