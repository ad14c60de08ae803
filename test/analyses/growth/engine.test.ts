// Reference values are from R 4.2: lm, confint, acf, anova, cor.test, and breakpoints and sctest of strucchange 1.5-3.
// Sen's limits, the Hamed–Rao factor, Pettitt's K and Coppock's index were computed there from their definitions.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analyseGrowth } from '@main/analyses/growth/engine/analyse';
import { searchBreaks } from '@main/analyses/growth/engine/bai-perron';
import { mannKendall, pettitt, senSlope } from '@main/analyses/growth/engine/ranks';
import { growthReport } from '@main/analyses/growth/report';
import { groupReport } from '@main/analyses/growth/report/group';
import { growthJson } from '@main/analyses/growth/report/json';
import { leastSquares } from '@main/engine/math/regression';
import { median, sum } from '@main/engine/math/statistics';
import { parseModel } from '@shared/model/parse';
import { formatRows } from '@shared/report/format';
import { readColumn, seriesOf } from '../../support/data';

const ANNUAL = { calendar: { frequency: 'annual' } };
const [air, nile, pepper] = [readColumn('airline.csv'), readColumn('nile.csv'), readColumn('pepper.csv', 'black')];
const json = (values, settings = {}, overrides = {}) =>
  growthJson(analyseGrowth(seriesOf(values, overrides), settings));
const near = (value, digits = 7) => expect.closeTo(value, digits - Math.ceil(Math.log10(Math.abs(value))));
const range = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const pairsOf = (values) => Array.from(values).flatMap((_, j) => range(j, (i) => [i, j]));

describe('against R', () => {
  test('the compound rate, its limits and both its tests', () => {
    expect(json(air)).toMatchObject({
      compound: {
        percentPerYear: near(12.81516447784),
        t: near(36.05033960911),
        rSquared: near(0.90150017904),
        lower: near(12.07169070537),
        upper: near(13.56357039015),
        adjusted: { autocorrelation: near(0.69756866161), t: near(14.713676241), pValue: near(2.1195224537e-13, 5) },
      },
      instability: { coppock: near(0.11202526951) },
      warningCodes: ['growth-autocorrelated'],
    });
  });

  test('the trend curves', () => {
    const { trends, bestTrend } = json(air);
    expect(trends.map(({ bic }) => bic)).toEqual(
      [1524.55604993, 1521.2159051, 1525.9836517, 1524.70475192].map((bic) => near(bic)),
    );
    expect(trends[2]).toMatchObject({
      coefficients: [116.96978848, 1.2675988327, 0.01342384127, -2.9497208976e-5].map((value) => near(value)),
      adjustedRSquared: near(0.85908275581),
      aic: near(1511.1345852),
    });
    expect(bestTrend).toBe('quadratic');
  });

  test("Chow's test, with sub-periods in any order", () => {
    expect(json(air, { split: ['2006'] }).chow.compound).toMatchObject({
      statistic: near(4.192658718595),
      pValue: near(0.017045015077),
    });
    const { chow, subPeriods } = json(air, { split: ['Jan 2008', '2004-01-15'] });
    expect(chow.linear).toMatchObject({ statistic: near(1.96819383874), pValue: near(0.10273972365), df: 4 });
    expect(subPeriods.map(({ from, n }) => [from, n])).toEqual([
      ['2000-01-01', 48],
      ['2004-01-01', 48],
      ['2008-01-01', 48],
    ]);
  });

  test("Mann–Kendall, Sen's slope and Pettitt", () => {
    expect(json(nile, {}, ANNUAL)).toMatchObject({
      mannKendall: {
        s: -1387,
        statistic: near(-4.1280665228),
        pValue: near(3.6582629217e-5),
        corrected: { factor: near(2.1428983271) },
      },
      senSlope: near(-2.6),
      senLimits: { lower: near(-3.6279069767), upper: near(-1.4285714286) },
      pettitt: { statistic: 1617, date: '2028-01-01' },
    });
    expect(json(air).mannKendall.corrected.factor).toEqual(near(1.5901206319));
  });

  test.each([
    [
      nile,
      { breaks: 'level' },
      [28],
      [1318.2418069, 1270.0837357, 1276.4667008, 1284.7176674, 1291.9444769, 1310.7651548],
    ],
    [
      air,
      { breaks: 'trend', log: true },
      [],
      [-146.67930731, -146.57045032, -141.12718411, -131.68867526, -120.54608621, -104.73332917],
    ],
    [
      pepper,
      { breaks: 'level' },
      [40, 80, 138, 178],
      [4550.9729105, 4504.037198, 4171.1910295, 4155.7721934, 4145.9851919, 4151.1198778],
    ],
    [
      pepper,
      { breaks: 'trend' },
      [40, 93, 136, 176, 223],
      [4545.7429045, 4360.5873051, 4170.4984833, 4033.5489619, 3899.45972, 3885.840361],
    ],
  ])('Bai–Perron (%#)', (values, settings, lasts, bics) => {
    const { breaks, breakSearch } = json(values, settings, { calendar: { frequency: 'none' } });
    expect(breaks).toEqual(lasts.map((last) => ({ date: last + 1 })));
    expect(breakSearch.candidates.map(({ bic }) => bic)).toEqual(bics.map((bic) => near(bic)));
  });
});

describe('against naive twins', () => {
  const values = fc
    .array(fc.integer({ min: -6, max: 12 }), { minLength: 9, maxLength: 26 })
    .map((each) => Float64Array.from(each));
  const holds = (check) => fc.assert(fc.property(values, check), { numRuns: 60, seed: 19 });

  test('S and K, with ties', () => {
    holds((y) => {
      const sign = ([i, j]) => Math.sign(y[j] - y[i]);
      const shifts = Array.from(y, (_, t) =>
        Math.abs(
          sum(
            pairsOf(y)
              .filter(([i, j]) => i < t && j >= t)
              .map(sign),
          ),
        ),
      );
      expect([mannKendall(y).s, pettitt(y).statistic || 0]).toEqual([sum(pairsOf(y).map(sign)), Math.max(...shifts)]);
    });
  });

  test("Sen's slope over uneven steps, by listing and by counting", () => {
    holds((y) => {
      const steps = y.map((_, i) => i + Math.floor(i / 4));
      const [listed, counted] = [Infinity, 0].map((most) => senSlope(y, steps, mannKendall(y).variance, most));
      expect(listed.slope).toBeCloseTo(median(pairsOf(y).map(([i, j]) => (y[j] - y[i]) / (steps[j] - steps[i]))), 12);
      for (const key of ['slope', 'lower', 'upper']) expect(counted[key]).toBeCloseTo(listed[key], 9);
    });
  });

  test('two breaks in trend, by trying every pair of dates', () => {
    holds((y) => {
      const t = y.map((_, i) => i + Math.floor(i / 4));
      const search = searchBreaks(y, t);
      fc.pre(search?.partitions.length > 2);
      const cost = (from, to) =>
        leastSquares(y.subarray(from, to), [t.subarray(from, to).map(() => 1), t.subarray(from, to)]).sumOfSquares;
      const costOf = ([i, j]) => cost(0, i) + cost(i, j) + cost(j, y.length);
      const least = Math.min(
        ...pairsOf(y)
          .filter(([i, j]) => Math.min(i, j - i, y.length - j) >= search.shortest)
          .map(costOf),
      );
      expect([costOf(search.partitions[2].starts), search.partitions[2].sumOfSquares]).toEqual([
        expect.closeTo(least, 5),
        expect.closeTo(least, 5),
      ]);
    });
  });
});

test.each([
  [{ frequency: 'annual', yearStartMonth: 4 }, (i) => i],
  [{ frequency: 'quarterly' }, (i) => i / 4],
  [{ frequency: 'weekly', weekScheme: '48' }, (i) => i / 48],
  [{ frequency: 'weekly' }, (i) => (7 * i) / 365.25],
  [{ frequency: 'daily', tradingDays: [0, 1, 2, 3, 4] }, (i, times) => (times[i] - times[0]) / 365.25],
])('7% a year is 7% a year in %j, gaps or not', (calendar, yearsAt) => {
  const { times } = seriesOf(
    range(60, () => 1),
    { calendar },
  );
  const isGap = (i) => calendar.frequency !== 'daily' && i % 7 > 4;
  const { compound, bestTrend } = json(
    range(60, (i) => (isGap(i) ? NaN : 100 * 1.07 ** yearsAt(i, times))),
    {},
    { calendar },
  );
  expect([compound.percentPerYear, compound.t, bestTrend]).toEqual([near(7), null, 'exponential']);
});

test('units change no test, rate or date', () => {
  const outcome = (factor) => {
    const {
      compound,
      mannKendall: ranks,
      breaks,
      bestTrend,
      chow,
    } = json(
      pepper.map((value) => value * factor),
      { breaks: 'trend', split: ['2010'] },
    );
    return [compound.percentPerYear, compound.t, ranks.corrected.statistic, chow.linear.statistic]
      .map((value) => value.toPrecision(7))
      .concat(bestTrend, breaks);
  };
  expect([outcome(1e-7), outcome(1e9)]).toEqual([outcome(1), outcome(1)]);
});

test('zeros leave no compound rate, but everything else', () => {
  expect(json(air.with(5, 0), { breaks: 'level', log: true })).toMatchObject({
    compound: { percentPerYear: null },
    linear: { changePerYear: expect.any(Number) },
    breakSearch: { log: false },
    warningCodes: expect.arrayContaining(['growth-not-positive', 'growth-breaks-unlogged']),
  });
});

test('a split outside one series is refused, but not in a group', () => {
  const series = seriesOf(air);
  expect(() => analyseGrowth(series, { split: ['1990'] })).toThrow(/Jan 1990 leaves a sub-period with no values/);
  expect(() => analyseGrowth(series, { split: ['soon'] })).toThrow(/not a clear date/);
  expect(analyseGrowth(series, { split: ['1990', '2006'] }, true).subPeriods.map((part) => part?.n)).toEqual([
    undefined,
    72,
    72,
  ]);
  expect(() => analyseGrowth(seriesOf([1, 2, 3]), {})).toThrow(/at least 4 values/);
});

test('any series has a report with no number missing from a sentence, and steps that make a model', () => {
  const value = fc.oneof(fc.integer({ min: 1, max: 9 }), fc.constantFrom(5, 5, 5, NaN));
  const values = fc.oneof(
    fc.array(value, { minLength: 2, maxLength: 40 }).map((each) => [5, 5, ...each, 5, 5]),
    fc.constantFrom(
      range(4, () => 3),
      range(12, () => 0),
      range(20, (i) => i - 5),
      range(20, (i) => (i < 9 ? 2 : 7)),
      [1, 5, 2, 8],
    ),
  );
  const calendar = fc.constantFrom('annual', 'monthly', 'daily', 'none').map((frequency) => ({ frequency }));
  fc.assert(
    fc.property(values, calendar, fc.constantFrom('level', 'trend'), (each, calendar, breaks) => {
      const series = seriesOf(each, { calendar });
      const growth = analyseGrowth(
        series,
        { breaks, log: true, split: [calendar.frequency === 'none' ? '3' : '2002'] },
        true,
      );
      for (const { sections } of [
        growthReport(series, growth),
        groupReport(
          'All',
          [
            { name: 'a', growth },
            { name: 'b', growth },
          ],
          true,
        ),
      ]) {
        for (const { text = '', table, remedy } of sections.flatMap(({ blocks }) => blocks)) {
          expect([text, ...(table ? [...formatRows(table).flat(), ...(table.notes ?? [])] : [])].join('|')).not.toMatch(
            /NaN|undefined|∞|Infinity|= [,)]| {2}|--[a-z]/,
          );
          if (remedy)
            expect(parseModel(['ar(1)', ...remedy.terms.add].join('+')).mean.regressors).toEqual(remedy.terms.add);
        }
      }
    }),
    { numRuns: 150, seed: 19 },
  );
});
