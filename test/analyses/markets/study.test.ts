import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { commonSample, dated, withoutLookAhead } from '@main/analyses/markets/engine/common-sample';
import { studyMarkets } from '@main/analyses/markets/engine/study';
import { marketsReport } from '@main/analyses/markets/report';
import { marketsJson } from '@main/analyses/markets/report/json';
import { headline } from '@main/analyses/markets/report/summary';
import { Random } from '@main/engine/math/random';
import { chartSvg, printSize } from '@shared/charts/print';
import { Refusal } from '@shared/refusal';
import { formatRows } from '@shared/report/format';
import { seriesOf } from '../../support/data';
import { expectNear } from '../../support/near';
import { codesOf } from '../../support/notes';
import { fourMarkets, simulateMarkets } from '../../support/systems';

const QUICK = { replications: 100, against: ['naive'], spillover: [] };
const study = (series, settings = {}, model = undefined) =>
  studyMarkets({ series, model, settings: { ...QUICK, ...settings } }, () => {});
const named = (columns, overrides = {}) =>
  columns.map((values, i) => seriesOf(values, { name: 'ABCDEFGHIJKLMNOP'[i], ...overrides }));
const prices = (seed, length, pulls, options = {}) =>
  simulateMarkets(new Random(seed), length, pulls, options).map((y) => y.map(Math.exp));
const between = (series, start, end = undefined) => ({
  ...series,
  times: series.times.slice(start, end),
  values: series.values.slice(start, end),
});
const blocksOf = (result) => marketsReport(result).sections.flatMap(({ blocks }) => blocks);

function wordsOf(result) {
  const blocks = blocksOf(result);
  const tables = blocks.flatMap(({ table }) => (table ? [table.title, table.notes, formatRows(table)] : []));
  return [blocks.map(({ text }) => text ?? ''), tables, marketsReport(result).methods.paragraphs].flat(3).join('\n');
}

function refusalOf(work) {
  try {
    work();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
  throw new Error('It was not refused.');
}

describe('with no settings', () => {
  test('it finds the simulated leader, relations and speeds, and every picture can be drawn', () => {
    const result = studyMarkets(
      { series: named(prices(1, 300, [0.0, 0.4, 0.2], { drift: 0.01, garch: true })), settings: {} },
      () => {},
    );
    expect(headline(result)).toMatch(
      /^The three markets share one long-run price\. A leads; B closes [34]\d% of a gap in a month, and C [12]\d%\.$/,
    );
    expect(result.joint.system.model).toBe('vecm(2,2)');
    const pictures = blocksOf(result).flatMap(({ chart }) => chart ?? []);
    expect(pictures.map(({ id }) => id)).toEqual(
      expect.arrayContaining([
        'lead-diagram',
        'correlation-map',
        'long-run-gap-1',
        'responses',
        'rolling-spillover',
        'fan-2',
      ]),
    );
    for (const picture of pictures) expect(chartSvg(picture, printSize(picture))).not.toContain('NaN');
    expect(wordsOf(result)).not.toMatch(/NaN|undefined|\[object|--[a-z]/);
  });

  test('unrelated random walks get a VAR in changes, and stationary prices are not called integrated', () => {
    const walks = study(named(prices(2, 200, [0, 0])));
    expect([walks.joint.system.model, walks.grangerForm]).toEqual(['diff(1)+var(1)', 'changes']);
    const random = new Random(3);
    const stationary = study(named([0, 1].map(() => Array.from({ length: 100 }, () => 100 + random.normal()))));
    expect([stationary.joint.system.model, stationary.grangerForm]).toEqual(['var(1)', 'levels']);
    expect(headline(stationary)).toMatch(/^The prices of the two markets are stationary/);
  });

  test('a stationary price beside a random walk is not called integration, nor are opposite moves moving together', () => {
    const random = new Random(3);
    const [walk, follower] = prices(8, 200, [0, 0.4], { drift: 0.005 });
    const steady = walk.map(() => 100 + random.normal());
    expect(headline(study(named([walk, steady]), { horizon: 0 }))).toMatch(
      /not shown to move together.* B is stationary\. Neither clearly leads\.$/,
    );
    expect(headline(study(named([walk, follower.map((price) => 1 / price)]), { horizon: 0, log: true }))).toMatch(
      /some fall as others rise/,
    );
  });

  test('prices without a drift are not called stationary on the last trace test alone', () => {
    const results = [1, 2, 3, 4, 5, 6].map((seed) =>
      study(named(prices(seed, 45, [0, 0.6], { momentum: 0 })), { horizon: 0, lags: 1 }),
    );
    const overruled = results.filter((each) => codesOf(each.reasons).includes('markets-rank-without-drift'));
    expect(overruled.length).toBeGreaterThan(0);
    for (const each of overruled) expect([each.joint.ranksByCase.constant, each.joint.rank]).toEqual([2, 1]);
  });

  test.each([
    [[0, 0.7], [0, 0.1], 'faster'],
    [[0, 0.1], [0, 0.7], 'more slowly'],
  ])('it says which way an asymmetry runs', (pulls, fallPulls, how) => {
    const result = study(named(prices(4, 500, pulls, { fallPulls })), { horizon: 0 });
    expect(wordsOf(result)).toContain(`Rises in A are passed on ${how} than falls to B.`);
  });
});

describe('what must not matter', () => {
  const settings = { log: false, lags: 2, seasonal: false, spillover: ['returns'], horizon: 1, against: [] };
  const run = (series) => marketsJson(study(series, settings, 'vecm(2,2)+dcc(1,1)'));
  const three = () => fourMarkets().slice(0, 3);
  const base = run(three());

  /** With the series at `places` standing for the first, second and third. */
  function invariants(json, places) {
    const [a, b, c] = places;
    const { system } = json;
    const asymmetry = json.asymmetry.find(({ to }) => to === json.series[b]);
    return [
      ...json.johansen.map(({ trace }) => trace),
      ...places.flatMap((i) => [
        system.adjustment[i].estimate,
        system.adjustment[i].se,
        system.weakExogeneity[i].pValue,
      ]),
      ...[json.granger.system, json.granger.levels, json.engleGranger].map((tests) => tests[a][c].statistic),
      ...asymmetry.thresholds.flatMap(({ phi, symmetry }) => [phi.statistic, symmetry.pValue]),
      asymmetry.ecm.speed.test.statistic,
      system.spillover.table[c][b],
      json.spillovers.returns.rolling[5].total,
      system.autocorrelation.statistic,
      system.roots[1].re,
      system.dcc.constantCorrelation.statistic,
    ];
  }

  test('units and order', () => {
    const factors = fc.array(fc.constantFrom(1e-4, 1, 37, 1e4), { minLength: 3, maxLength: 3 });
    const property = fc.property(factors, fc.shuffledSubarray([0, 1, 2], { minLength: 3 }), (units, order) => {
      const json = run(
        order.map((i) => ({ ...three()[i], values: three()[i].values.map((value) => value * units[i]) })),
      );
      const places = [0, 1, 2].map((i) => order.indexOf(i));
      expect(json.leader).toBe('north');
      expectNear(invariants(json, places), invariants(base, [0, 1, 2]), 1e-3);
      expectNear(json.system.logLik + 178 * Math.log(units[0] * units[1] * units[2]), base.system.logLik, 1e-5);
      expectNear(json.system.forecast[places[1]][0].upper / units[1], base.system.forecast[1][0].upper, 1e-4);
    });
    fc.assert(property, { seed: 18, numRuns: 3 });
  });

  test("the hold-out's values, in any series, to what was forecast before them", () => {
    const [before, after] = [1, 10].map((factor) => {
      const series = three().map((each) => ({
        ...each,
        values: each.values.map((value, t) => (t < 156 ? value : factor * value)),
      }));
      series[0].values.fill(NaN, 154, 156);
      return study(series).joint.backtest;
    });
    expect(after.model).toBe(before.model);
    expect(after.series[1].forecasts.upper[0]).toBe(before.series[1].forecasts.upper[0]);
    expect(after.series[1].forecasts.upper[1]).toBeGreaterThan(2 * before.series[1].forecasts.upper[1]);
  });
});

describe('ragged groups', () => {
  test('a short gap is filled, a long one left open, and each series has its cost', () => {
    const [north, south, east] = fourMarkets();
    south.values[60] = NaN;
    east.values.fill(NaN, 100, 105);
    const result = study([between(north, 24), south, east], { lags: 2, horizon: 0 }, 'var(2)');
    expect(result.series.map(({ cost }) => cost)).toEqual([24, 1, 5]);
    expect(result.joint.common.values[1][36]).toBeCloseTo((south.values[59] + south.values[61]) / 2);
    expect(result.joint.system.nObs).toBe(156 - 2 - 5 - 2);
    expect(wordsOf(result)).toMatch(/1 missing value was filled in.*south in Jan 2005\. 5 dates .* left out.*May 2008/);
  });

  test('weeks match whichever day they are dated by', () => {
    const [a, b] = named(
      [
        [1, 2, 3],
        [4, 5, 6],
      ],
      { calendar: { frequency: 'weekly' } },
    );
    const { values } = commonSample([a, { ...b, times: b.times.map((time) => time + 4) }].map(dated), 0);
    expect(values.map((each) => [...each])).toEqual([
      [2, 3],
      [4, 5],
    ]);
  });

  test('every value of the common sample is its own series’ at that date, or is declared as filled', () => {
    const column = fc.array(fc.option(fc.integer({ min: 1, max: 99 }), { nil: NaN, freq: 4 }), {
      minLength: 12,
      maxLength: 12,
    });
    const groups = fc.array(column, { minLength: 2, maxLength: 4 });
    const property = fc.property(
      groups,
      fc.constantFrom('daily', 'monthly'),
      fc.nat(3),
      fc.nat(12),
      (columns, frequency, fill, known) => {
        const all = named(columns, { calendar: { frequency } });
        const common = commonSample(all.map(dated), fill);
        const shared = [...all[0].times].filter((_, t) => columns.every((values) => !Number.isNaN(values[t])));
        expect([...common.times]).toEqual(expect.arrayContaining(shared));
        const seen = withoutLookAhead(common, known);
        all.forEach(({ times, values }, i) =>
          common.times.forEach((time, t) => {
            const own = values[times.indexOf(time)];
            if (common.lost.includes(time)) return expect(common.values[i][t]).toBeNaN();
            expect(common.filled[i].includes(t)).toBe(Number.isNaN(own));
            if (!Number.isNaN(own)) return expect(seen[i][t]).toBe(own);
            if (t >= known) expect(seen[i].subarray(0, t)).toContain(seen[i][t]);
          }),
        );
      },
    );
    fc.assert(property, { seed: 18, numRuns: 150 });
  });

  test('over 12 series are tested in pairs, each on its own dates', () => {
    const all = named(prices(5, 90, Array(13).fill(0.3)));
    const result = study([between(all[0], 0, 40), between(all[1], 45), ...all.slice(2)]);
    expect(result.joint).toBeNull();
    expect([result.pairs.nObs[0][1], result.pairs.nObs[0][2], result.pairs.nObs[2][3]]).toEqual([0, 40, 90]);
    expect(headline(result)).toMatch(/^In \d+ of 77 pairs/);
    expect(wordsOf(result)).not.toMatch(/NaN|undefined/);
    expect(refusalOf(() => study(all, {}, 'var(1)')).message).toMatch(/at most 12 series/);
  });

  test('too many series are refused with a number that does do', () => {
    const all = named(prices(6, 30, Array(9).fill(0.3)));
    const { message, hints } = refusalOf(() => study(all));
    expect(message).toMatch(/At most 6 of them would do: leave out G, H and I\./);
    const kept = all.filter(({ name }) => !hints.remedies[0].settings.leaveOut.includes(name));
    expect(study(kept).series).toHaveLength(6);
    expect(refusalOf(() => study(all.slice(0, 7))).message).toMatch(/At most 6/);
  });

  test.each([
    ['a market entered twice', ([a]) => a.map((value) => value / 100), /D repeats A\. 3 of the 4 would do/],
    ['a mean of others', ([a, b]) => a.map((value, t) => (value + b[t]) / 2), /D is a fixed combination of A and B/],
    ['a fixed price', ([a]) => a.map(() => 1500), /D never changes/],
    ['a market a month late', ([a]) => a.map((_, t) => a[Math.max(0, t - 1)]), /collinear/],
  ])('%s is refused by name', (_, fourth, message) => {
    const columns = prices(7, 100, [0, 0.3, 0.3]);
    expect(refusalOf(() => study(named([...columns, fourth(columns)]), { log: false })).message).toMatch(message);
  });

  test('other refusals name the series and the remedy', () => {
    const [north, south] = fourMarkets();
    const refused = (series, ...rest) => refusalOf(() => study(series, ...rest)).message;
    expect(refused([between(north, 0, 60), between(south, 70)])).toMatch(/no date in common/);
    expect(refused([north, { ...south, calendar: { frequency: 'weekly' } }])).toMatch(
      /north is monthly and south is weekly/,
    );
    expect(refused([north, { ...south, values: south.values.with(3, 0) }], { log: true })).toMatch(
      /south is 0 for Apr 2000/,
    );
    expect(refused([north, south], {}, 'vecm(2,2)')).toMatch(/rank of at most 1/);
    expect(refused([north, south], { holdout: 175 })).toMatch(/hold-out of 175/);
    expect(refused([north, south], { source: 'nroth' })).toMatch(/Did you mean "north"/);
  });

  test('any small group gives a report with no hole in it, or a refusal', () => {
    const options = fc
      .record(
        {
          deterministic: fc.constantFrom('none', 'restricted-constant', 'restricted-trend', 'trend'),
          seasonal: fc.boolean(),
          lags: fc.integer({ min: 1, max: 4 }),
          holdout: fc.nat(8),
          fill: fc.nat(2),
          pairsOnly: fc.constant(true),
          spillover: fc.constant(['volatilities', 'system']),
        },
        { requiredKeys: [] },
      )
      .map(({ pairsOnly, ...rest }) => ({ ...rest, pairsOnly: pairsOnly && rest.fill === 0 }));
    const models = fc.constantFrom(undefined, undefined, 'var(0)', 'diff(1)', 'vecm(auto)', 'diff(2)+var(auto)');
    const property = fc.property(
      fc.nat(999),
      fc.integer({ min: 3, max: 49 }),
      fc.array(fc.nat(47), { maxLength: 6 }),
      options,
      models,
      (seed, length, gaps, settings, model) => {
        const columns = prices(seed, length, [0, 0.5, 0].slice(0, 2 + (seed % 2))).map((y) =>
          y.map((value) => 50 * Math.ceil(value / 50)),
        );
        for (const t of gaps) if (t > 0 && t < length - 1) columns[t % 2][t] = NaN;
        try {
          expect(wordsOf(study(named(columns), settings, model))).not.toMatch(/NaN|undefined|Infinity|\(\)|p = [).]/);
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
        }
      },
    );
    fc.assert(property, { seed: 18, numRuns: 60 });
  });
});
