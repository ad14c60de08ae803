import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { describeSeries } from '@main/engine/diagnostics/describe';
import { byMonth } from '@main/engine/diagnostics/profile';
import { Random } from '@main/engine/math/random';
import { overview } from '@main/jobs/model-tasks';
import { dayNumber, futureTimes } from '@shared/calendar';
import { DEFAULT_DESCRIBE_SETTINGS } from '@shared/settings';
import { ROOT, scratchFolder } from '../support/product';

function made(name, count, valueAt, frequency = 'monthly') {
  const calendar = { frequency };
  const times = futureTimes(calendar, dayNumber(2009, 12, frequency === 'daily' ? 31 : 1), count);
  return { name, calendar, times, values: times.map((_, t) => valueAt(t)), rows: times, regressors: [], notes: [] };
}
const noisy = (name, stream = 0, count = 60) => {
  const random = new Random(3, stream);
  return made(name, count, () => 1000 * Math.exp(0.2 * random.normal()));
};
function blocksOf(members, settings = {}, first = 0) {
  const report = overview({
    name: 'G',
    members: members.map((series) => (series.error ? series : { series })),
    settings: { ...DEFAULT_DESCRIBE_SETTINGS, ...settings },
    first,
  });
  const blocks = report.sections.flatMap((section) => section.blocks);
  const byId = Object.fromEntries(
    blocks.flatMap(({ table, chart }) => ((table ?? chart) ? [[(table ?? chart).id, table ?? chart]] : [])),
  );
  return { ...byId, text: blocks.map(({ text = '' }) => text).join('\n'), charts: blocks.filter(({ chart }) => chart) };
}
const cell = (table, row, label) => table.rows[row][table.columns.findIndex((each) => each.label === label)];

test("a row has the figures of its series' own Explore tab", () => {
  const series = noisy('B', 1);
  const blocks = blocksOf([noisy('A'), series]);
  const [levels, changes] = [0, 1].map((diff) => describeSeries(series, { ...DEFAULT_DESCRIBE_SETTINGS, diff }));
  expect(['n', 'Mean', 'Skewness', 'CV', 'Instability'].map((label) => cell(blocks.overview, 1, label))).toEqual([
    60,
    levels.statistics.mean,
    levels.statistics.skewness,
    levels.instability.coefficientOfVariation,
    levels.instability.trends[0].index,
  ]);
  expect(['ADF', 'KPSS', 'ADF of changes'].map((label) => cell(blocks['overview-tests'], 1, label))).toEqual(
    [levels.tests.adf, levels.tests.kpss, changes.tests.adf].map(({ statistic }) => statistic),
  );
  expect(cell(blocks['overview-shocks'], 1, 'ARCH-LM')).toBe(changes.tests.archLm.statistic);
  expect(blocks['seasonal-monthly-map'].values[1]).toEqual(levels.seasonalIndices.indices);
});

test('a fixed season is recovered by month, from daily prices too', () => {
  const index = (month) => (month === 9 ? 155 : 95);
  const daily = made('Daily', 1461, (t) => index(new Date(Date.UTC(2010, 0, 1 + t)).getUTCMonth()), 'daily');
  expect(byMonth(daily).values).toHaveLength(48);
  const blocks = blocksOf([daily, made('Monthly', 48, (t) => 30 * index(t % 12))]);
  for (const row of blocks['seasonal-monthly-map'].values)
    row.forEach((value, m) => expect(value).toBeCloseTo(index(m), 9));
  expect(blocks.text).toMatch(/highest in Oct \(155\)[^]*divided by its own mean/);
});

test('short, flat, undated and unreadable series are shown for what they are', () => {
  const members = [noisy('A'), noisy('Short', 1, 3), made('Flat', 40, () => 5), made('Rows', 30, (t) => t % 7, 'none')];
  const blocks = blocksOf([...members, { name: 'Lost', error: 'No value.' }], { log: true });
  expect(blocks['left-out'].rows.map(([name]) => name)).toEqual(['Rows', 'Lost']);
  expect(blocks['overview-tests'].notes.join()).toMatch(/could not be run: Short .* and Flat/);
  expect(blocksOf(members).text).toMatch(/for want of dates: Rows/);
  expect(blocksOf(members).text).not.toMatch(/NaN|undefined/);
});

test('the tables of many series have them all, and the pictures say which they show', () => {
  const blocks = blocksOf(
    Array.from({ length: 60 }, (_, i) => noisy(`M${i}`, i)),
    {},
    48,
  );
  expect([blocks.overview.rows.length, blocks['seasonal-monthly'].rows.length, blocks.charts.length]).toEqual([
    60, 60, 14,
  ]);
  expect(blocks['all-series'].layers.map(({ kind }) => kind)).toEqual(['band', 'line']);
  expect(blocks.text).toMatch(/shows 12 of the 60[^]*series 49 to 60 of 60/);
});

test('the sample of markets is what its script writes', () => {
  const folder = scratchFolder();
  onTestFinished(folder.remove);
  spawnSync(process.execPath, [join(ROOT, 'scripts', 'make-market-sample.mjs'), folder.file('made.csv')]);
  const shipped = readFileSync(join(ROOT, 'resources', 'samples', 'simulated-markets.csv'), 'utf8');
  expect(readFileSync(folder.file('made.csv'), 'utf8')).toBe(shipped.replaceAll('\r', ''));
});
