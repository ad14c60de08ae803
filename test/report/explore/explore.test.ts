import fc from 'fast-check';
import { Refusal } from '@shared/refusal';
import { formatRows } from '@shared/report/format';
import { DEFAULT_DESCRIBE_SETTINGS } from '@shared/settings';
import { expect, test } from 'vitest';
import { describeSeries } from '@main/engine/diagnostics/describe';
import { exploreReport } from '@main/report/explore';
import { describeJson } from '@main/report/explore/json';
import { airline, autoregress, noise, pepper, withGaps } from '../../engine/diagnostics/series';
import { readColumn, seriesOf } from '../../support/data';

function explore(values, settings = {}, overrides = {}) {
  const series = seriesOf(values, overrides);
  const description = describeSeries(series, { ...DEFAULT_DESCRIBE_SETTINGS, ...settings });
  const report = exploreReport(series, description);
  const blocks = report.sections.flatMap((section) => section.blocks);
  const [tables, charts] = ['table', 'chart'].map((kind) => blocks.flatMap((block) => block[kind] ?? []));
  const words = [
    ...blocks.flatMap((block) => block.text ?? []),
    ...tables.flatMap((table) => [table.title, ...(table.notes ?? []), ...formatRows(table).flat()]),
    ...report.methods.paragraphs,
  ].join('\n');
  return { description, report, tables, charts, words };
}

function expectSound({ description, tables, charts, words }) {
  expect(words).not.toMatch(/NaN|undefined|null|Infinity|∞|\(\)| {2}| [,.]/);
  const { tests, bds, adfByLag } = description;
  for (const result of [...Object.values(tests), ...bds, ...adfByLag.map(({ adf }) => adf)]) {
    const computed = Number.isFinite(result.statistic) && result.pValue >= 0 && result.pValue <= 1;
    expect(computed, JSON.stringify(result)).toBe(!result.reason);
  }
  const ids = [...tables, ...charts].map(({ id }) => id);
  expect(new Set(ids).size).toBe(ids.length);
  for (const layer of charts.flatMap(({ layers }) => layers)) {
    expect((layer.y ?? layer.upper).length).toBe(layer.x.length);
    expect(layer.x.every(Number.isFinite)).toBe(true);
  }
}

test('it leads with a model and the findings, and then a sentence and the series', () => {
  const { report, charts } = explore(pepper);
  expect(report.sections[1].blocks[0]).toMatchObject({
    tone: 'lead',
    text: 'price ranges from 884.05 (Jan 2000) to 4963 (Jan 2014) and moves by 5.0% in an average month, with calm and turbulent spells.',
  });
  expect(charts.map(({ id }) => id)).toEqual([
    ...['series', 'changes', 'rolling-volatility', 'series-histogram', 'series-quantiles', 'seasonal-plot'],
    ...['seasonal-index-chart', 'series-acf', 'series-pacf', 'squares-acf', 'squares-pacf'],
  ]);
  expect(report.sections[0].blocks[0].text).toContain('arima(1,1,0)+season(2)+garch(1,1)+t, on logs');
});

test('levels with a unit root carry a warning about the ARCH tests, and their changes do not', () => {
  const [levels, changes] = [explore(pepper), explore(pepper, { log: true, diff: 1 })];
  expect(levels.words).toMatch(/agree on a unit root[^]*strongly autocorrelated/);
  expect(changes.words).toMatch(/can be treated as stationary/);
  expect(changes.words).not.toMatch(/strongly autocorrelated/);
  expect(changes.report.sections.at(-1)).toEqual(levels.report.sections.at(-1));
});

test('the findings name the peak and trough of the season, and the share of repeated prices', () => {
  expect(explore(airline).words).toContain('peaks in Jul, 23% above the average, and is lowest in Nov, 20% below');
  const held = Float64Array.from({ length: 201 }, (_, t) => pepper[t >> 1] + t - (t % 2));
  expect(explore(held).words).toContain('50% of the values repeat');
});

test('the findings count a seasonal difference as allowing for the season, and call weekdays by that name', () => {
  expect(explore(airline).words).toContain('after allowing for the mean, the season and an autoregression');
  const mondays = noise(210, 1).map((z, t) => 100 + z + (t % 7 === 2 ? 20 : 0));
  const { words } = explore(mondays, {}, { calendar: { frequency: 'daily' } });
  expect(words).toMatch(/The weekday pattern is strong\. It peaks on Mon,[^]*allowing for the mean(,| and) the season/);
});

test('the seasonal plot has a line for each of the latest years', () => {
  const { layers } = explore(airline).charts.find(({ id }) => id === 'seasonal-plot');
  expect(layers.at(-1)).toMatchObject({ name: '2011', y: airline.slice(-12) });
});

test('JSON has every test, plain arrays, bounds, and null for what does not exist', () => {
  const { description } = explore(pepper, { diff: 1, period: 1 });
  const json = describeJson(description);
  expect(Object.keys(json.tests)).toEqual(Object.keys(description.tests));
  expect(json.tests.ocsb).toEqual({ statistic: null, pValue: null, reason: 'the series has no seasonal period' });
  expect(json.tests.adf).toMatchObject({ pValue: 0.0001, bound: 'below' });
  expect(json.correlogram.acf).toEqual([...description.correlogram.acf]);
});

const generated = (length, of) => new Float64Array(length).map((_, t) => of(t));

test.each([
  ['one value', [5]],
  ['two values', [5, 6]],
  ['thirteen points', readColumn('thirteen.csv')],
  ['a fixed price', generated(90, () => 1500.1)],
  ['all zeros', generated(90, () => 0)],
  ['1, 2, 3', generated(90, (t) => t + 1)],
  ['steady growth', generated(90, (t) => 1.01 ** t)],
  ['an exact season', generated(90, (t) => 10 + (t % 12))],
  ['one step', generated(90, (t) => (t < 50 ? 100 : 120))],
  ['one spike', generated(90, (t) => (t === 50 ? 1e9 : 100))],
  ['a negative price', readColumn('negative-price.csv')],
  ['long gaps', readColumn('nile-gaps.csv')],
  ['mostly gaps', withGaps(pepper, 0.7, 1)],
  ['a market closed each summer', pepper.map((price, t) => (t % 12 > 7 ? NaN : price))],
])('%s gives results or reasons', (_, values) => {
  for (const settings of [{}, { lags: 400 }, ...(values.length > 1 ? [{ diff: 1 }] : [])]) {
    expectSound(explore(Float64Array.from(values), settings));
  }
});

test('any short series under any settings gives results, reasons or a refusal', () => {
  const value = fc.oneof({ arbitrary: fc.integer({ min: 1, max: 4 }), weight: 6 }, fc.constant(NaN));
  const settings = fc.record(
    {
      log: fc.boolean(),
      diff: fc.nat(3),
      seasonal: fc.constantFrom('none', 'difference', 'dummies'),
      lags: fc.nat(15),
      period: fc.integer({ min: 1, max: 13 }),
    },
    { requiredKeys: [] },
  );
  const frequency = fc.constantFrom('daily', 'weekly', 'monthly', 'quarterly', 'annual', 'none');
  const property = fc.property(
    fc.array(value, { maxLength: 70, size: 'max' }),
    settings,
    frequency,
    (inner, chosen, frequency) => {
      try {
        expectSound(explore([2, ...inner, 3], chosen, { calendar: { frequency } }));
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('a long series is tested in full, but for BDS and Shapiro–Wilk, which say so', () => {
  const prices = autoregress(noise(60_000, 1), 1).map((x) => Math.exp(x / 100));
  const explored = explore(prices, { log: true, diff: 1 }, { calendar: { frequency: 'daily' } });
  expect(explored.words).toContain('Only the latest 4000 values');
  const untested = Object.entries(explored.description.tests).filter(([, { reason }]) => reason);
  expect(untested.map(([name, { reason }]) => [name, reason.code])).toEqual([['shapiroWilk', 'untested-too-many']]);
});
