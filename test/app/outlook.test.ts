import { strFromU8, unzipSync } from 'fflate';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { DEFAULT_FIT_SETTINGS } from '@shared/settings';
import { startApplication } from '../support/application';
import { marketRows, writeMarkets } from '../support/markets';
import { agrivol, agrivolJson } from '../support/product';

const MARKETS = ['Agra', 'Pune', 'नाशिक'];
const rowsTo = (months) => marketRows(MARKETS, months);
const priceOf = (market, month) => rowsTo(80)[80 * MARKETS.indexOf(market) + month][2];
const source = { datasetId: 1, choice: { value: 'price' }, by: 'market' };

let app;
beforeEach(() => (app = startApplication()));
afterEach(() => app.stop());

const open = async (rows) =>
  (await app.invoke('import.file', { path: writeMarkets(app.folder.file('prices.csv'), rows) })).workbook;
const append = async (rows) =>
  app.invoke('dataset.append', { id: 1, workbook: await open(rows), onConflict: 'take-new' });
const textOf = ({ sections }) => sections.flatMap(({ blocks }) => blocks.flatMap(({ text }) => text ?? [])).join('\n');
const tableOf = ({ sections }, id) =>
  sections.flatMap(({ blocks }) => blocks).find(({ table }) => table?.id === id)?.table;
const wordText = (bytes) => strFromU8(unzipSync(bytes)['word/document.xml']).replace(/<[^>]+>/g, '');

async function outlookOf(rows, request = {}) {
  await app.invoke('dataset.add', { workbook: await open(rows) });
  return app.analyse({ kind: 'outlook', ...source, model: 'naive', settings: { horizon: 3 }, ...request });
}

async function update(id) {
  const updated = await app.invoke('analysis.update', { id, mode: 'refit' });
  await app.invoke('analysis.wait', { id: updated });
  return updated;
}

test('nothing changes an issue: not a revision, an update, Undo, a deletion or a restart', async () => {
  const first = await outlookOf(rowsTo(72), { model: undefined });
  const shown = await app.invoke('analysis.json', { id: first, position: 0 });
  expect(await app.invoke('issue.add', { analysisId: first })).toEqual({ id: 1, repeated: false });
  expect(await app.invoke('issue.add', { analysisId: first })).toEqual({ id: 1, repeated: true });
  const frozen = await app.invoke('issue.view', { id: 1 });

  await append(rowsTo(73).map((row, at) => (at === 71 ? [row[0], row[1], row[2] + 50, row[3]] : row)));
  await expect(app.invoke('issue.add', { analysisId: first })).rejects.toThrow('Update it');
  const second = await update(first);
  await app.invoke('issue.add', { analysisId: second });
  await app.invoke('item.delete', { item: { kind: 'analysis', id: second } });
  await expect(app.invoke('item.delete', { item: { kind: 'group', id: 1 } })).rejects.toThrow('issued forecasts');
  const { forecasts } = await app.invoke('record.json', {});
  expect(forecasts).toHaveLength(2 * 3 * 3);
  const { median, lower, upper } = shown.forecast[0];
  expect(forecasts[0]).toMatchObject({
    series: 'Agra',
    date: '2016-01-01',
    step: 1,
    level: 80,
    median,
    lower,
    upper,
    actual: priceOf('Agra', 72),
  });

  while (app.tree().undoable) await app.invoke('project.undo', {});
  const { path } = app.tree();
  await app.invoke('project.close', {});
  await app.invoke('project.open', { path });
  expect(await app.invoke('issue.view', { id: 1 })).toEqual(frozen);
  expect((await app.invoke('record.json', {})).forecasts).toEqual(forecasts.map((each) => ({ ...each, actual: null })));
});

test('the record scores against the last price, and leaves out what was withdrawn or replaced', async () => {
  const id = await outlookOf(rowsTo(72), { model: 'snaive' });
  await app.invoke('issue.add', { analysisId: id });
  await app.invoke('bulletin.set', { groupId: 1, bulletin: { comment: 'Rain is late.' } });
  await app.invoke('issue.add', { analysisId: id });
  await append(rowsTo(73));
  const error = (back) =>
    MARKETS.reduce((sum, market) => sum + Math.abs(priceOf(market, 72 - back) / priceOf(market, 72) - 1), 0) / 3;
  const { scores, issues } = await app.invoke('record.json', {});
  expect(issues.map(({ standing }) => standing)).toEqual(['replaced', 'issued']);
  expect(scores).toMatchObject({
    count: 3,
    error: expect.closeTo(error(12), 10),
    skill: expect.closeTo(1 - error(12) / error(1), 10),
  });

  for (const issue of [1, 2]) await app.invoke('issue.withdraw', { id: issue, reason: 'Wrong file' });
  expect((await app.invoke('record.json', {})).scores.count).toBe(0);
  expect(wordText(await app.invoke('export.issue', { id: 2, format: 'docx' }))).toMatch(
    /withdrawn on .* Wrong file.*Rain is late/,
  );
});

test('a series that is now read as other prices is not scored', async () => {
  await app.invoke('issue.add', { analysisId: await outlookOf(rowsTo(72)) });
  await append(rowsTo(73));
  const [{ id, choice }] = app.tree().series;
  await app.invoke('series.revise', { id, choice: { ...choice, value: 'arrivals' } });
  const known = (await app.invoke('record.json', {})).forecasts.filter(({ actual }) => actual !== null);
  expect(known.map(({ series }) => series)).toEqual(['Pune', 'नाशिक']);
});

test('a closed market is set apart, a late one is forecast for the same months, and every chance is of one side', async () => {
  const lengths = { Agra: 72, Pune: 71, Closed: 40 };
  const rows = Object.entries(lengths).flatMap(([market, months]) => marketRows([market], months));
  const id = await outlookOf(rows, { settings: { horizon: 3, threshold: 1e6 } });
  const { report } = await app.invoke('analysis.view', { id });
  const table = tableOf(report, 'outlook');
  expect(table.columns.slice(2).map(({ label }) => label)).toEqual(['Jan 2016', 'Feb 2016', 'Mar 2016']);
  expect(table.rows.map(([name, latest]) => [name, latest])).toEqual([
    ['Agra', rows[71][2]],
    ['Pune', null],
  ]);
  expect(table.rows[1][2].upper).toBe((await app.invoke('analysis.json', { id, position: 1 })).forecast[1].upper);
  expect(tableOf(report, 'set-apart').rows).toEqual([['Closed', 'It has had no price since Apr 2013.']]);
  expect(tableOf(report, 'chance').rows.flatMap((row) => row.slice(1, 4))).toEqual(Array(6).fill(1));
});

test('the alerts name a price outside the limits last issued, and a harvest that is over moves on a year', async () => {
  const id = await outlookOf(rowsTo(72), { settings: { horizon: 3, average: { from: '2015-12', to: '2016-01' } } });
  await app.invoke('issue.add', { analysisId: id });
  const last = (market) => (market === 'Pune' ? 5 : 1) * priceOf(market, 71);
  await append(MARKETS.map((market) => ['2016-01-01', market, last(market), 100]));
  const { report } = await app.invoke('analysis.view', { id: await update(id) });
  expect(textOf(report)).toMatch(/abnormally high in Pune.*above the limits issued on .* in Pune\./);
  expect(tableOf(report, 'latest').rows.map((row) => row.at(-1))).toEqual(['within', 'above', 'within']);
  expect(tableOf(report, 'average').title).toBe('Mean price for Dec 2016 to Jan 2017');
});

test('a replay is labelled, and its forecasts use nothing later than their origin', async () => {
  await app.invoke('dataset.add', { workbook: await open(rowsTo(72)) });
  const id = await app.analyse({ kind: 'replay', ...source, model: 'naive', settings: { horizon: 3 } });
  const { forecasts, scores } = await app.invoke('analysis.json', { id });
  expect(forecasts).toHaveLength(3 * (24 + 23 + 22));
  expect(forecasts.every(({ median, naive }) => Math.abs(median / naive - 1) < 1e-12)).toBe(true);
  expect(scores.skill).toBeCloseTo(0, 10);
  expect(textOf((await app.invoke('analysis.view', { id })).report)).toContain('This is a replay');
  expect((await app.invoke('record.json', {})).forecasts).toEqual([]);
});

test('a fit that is rolled and then refitted keeps each earlier forecast beside what followed', async () => {
  const workbook = await open(marketRows(['Agra'], 60));
  const seriesId = await app.invoke('series.add', { workbook, choice: { value: 'price' } });
  let id = await app.analyse({
    kind: 'fit',
    seriesId,
    model: 'ar(1)',
    settings: { ...DEFAULT_FIT_SETTINGS, horizon: 2 },
  });
  const medians = [];
  for (const [months, mode] of [
    [61, 'roll'],
    [62, 'refit'],
  ]) {
    medians.push(...(await app.invoke('analysis.json', { id })).forecast.map(({ median }) => median));
    await append(marketRows(['Agra'], months));
    id = await app.invoke('analysis.update', { id, mode });
    await app.invoke('analysis.wait', { id });
  }
  const { earlier } = await app.invoke('analysis.json', { id });
  expect(earlier.map(({ median }) => median)).toEqual(medians);
  expect(earlier.map(({ actual }) => actual)).toEqual([
    priceOf('Agra', 60),
    priceOf('Agra', 61),
    priceOf('Agra', 61),
    null,
  ]);
});

test('a scheduled run finds what followed, whether it appends or reads each download afresh', () => {
  const run = (months, ...more) =>
    agrivolJson(
      app.folder,
      'outlook',
      writeMarkets(app.folder.file(`${months}.csv`), rowsTo(months)),
      '--by',
      'market',
      '--value',
      'price',
      '--model',
      'naive',
      ...more,
    );
  expect(agrivol(app.folder, 'outlook', 'x.csv', '--by', 'market', '--issue')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--project'),
  });
  expect(run(72, '--issue', '--project', 'p.agrivol').series.map(({ forecast }) => forecast.length)).toEqual([
    12, 12, 12,
  ]);
  run(73, '--issue', '--project', 'p.agrivol');
  agrivolJson(
    app.folder,
    'append',
    'p.agrivol',
    writeMarkets(app.folder.file('74.csv'), rowsTo(74)),
    '--dataset',
    '73',
  );
  const known = agrivolJson(app.folder, 'record', 'p.agrivol').forecasts.filter(
    ({ series, actual }) => series === 'Pune' && actual,
  );
  expect(known.map(({ issue, step, actual }) => [issue, step, actual])).toEqual([
    [1, 1, priceOf('Pune', 72)],
    [1, 2, priceOf('Pune', 73)],
    [2, 1, priceOf('Pune', 73)],
  ]);
});
