import { readFileSync, writeFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { commandArguments } from '@main/app/command-line';
import { DEFAULT_FIT_SETTINGS } from '@shared/settings';
import { startApplication } from '../support/application';
import { dataPath } from '../support/data';
import { agrivol, agrivolJson } from '../support/product';

let app;
beforeEach(() => (app = startApplication()));
afterEach(() => app.stop());

const PEPPER = dataPath('pepper.csv');
const pepperRows = () =>
  readFileSync(PEPPER, 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','));
function write(name, header, rows) {
  writeFileSync(app.folder.file(name), [header, ...rows].join('\n'));
  return app.folder.file(name);
}
const whiteAlone = () =>
  write(
    'other.csv',
    'date,other',
    pepperRows().map(([date, , white]) => `${date},${white}`),
  );
const request = (seriesId, name, more = {}) => ({
  kind: 'fit',
  seriesId,
  model: `arima(1,1,0)+x(lag(log(${name}),1))`,
  settings: { ...DEFAULT_FIT_SETTINGS, log: true, horizon: 3, future: { [name]: 'forecast' }, ...more },
});

test('a series of another file serves as its column would, and is an input even when renamed', async () => {
  const black = await app.addSeries(PEPPER, { value: 'black' });
  const other = await app.addSeries(whiteAlone());
  const ofColumn = await app.analyse(request(black, 'white'));
  const id = await app.analyse(request(black, 'other', { sources: { other } }));
  const forecastOf = async (each) => (await app.invoke('analysis.json', { id: each })).forecast;
  expect(await forecastOf(id)).toEqual(await forecastOf(ofColumn));

  await app.invoke('item.rename', { item: { kind: 'series', id: other }, name: 'White pepper' });
  expect((await app.invoke('analysis.view', { id })).commandLine).toContain("--regressor 'other=White pepper'");
  const { choice, outline } = app.tree().series.find((each) => each.id === other);
  await app.invoke('series.revise', {
    id: other,
    choice: { ...choice, corrections: [{ time: outline.last, value: 9000 }] },
  });
  expect(app.tree().analyses.map(({ outOfDate }) => outOfDate)).toEqual([false, true]);
  const refitted = await app.invoke('analysis.update', { id, mode: 'refit' });
  await app.invoke('analysis.wait', { id: refitted });
  expect((await forecastOf(refitted))[0].median).not.toBe((await forecastOf(ofColumn))[0].median);
});

test('the command line takes another series, futures and scenarios, and writes them back', () => {
  const project = ['--project', 'both.agrivol'];
  agrivolJson(app.folder, 'read', whiteAlone(), ...project);
  const asked = request(0, 'other', { sources: { other: 'other' }, scenarios: [{ column: 'other', percent: -20 }] });
  const args = commandArguments({ file: { fileName: PEPPER }, choice: { value: 'black' } }, asked);
  const { settings, scenarios } = agrivolJson(app.folder, ...args, ...project);
  expect(settings).toEqual(asked.settings);
  expect(scenarios[0].name).toBe('other 20% lower');
  const described = agrivolJson(app.folder, 'describe', PEPPER, '--value', 'black', '--log', '--against', 'white');
  expect(described.crossCorrelation.clear).toContain(0);
  const refused = agrivol(app.folder, 'fit', PEPPER, '--value', 'black', '--model', 'x(lag(white,1))');
  expect([refused.status, refused.stderr]).toEqual([2, expect.stringContaining('--future white=forecast')]);
});

test('a batch marks a stale series in its JSON, table and Word report, which gives facts and no advice', async () => {
  const rows = pepperRows().flatMap(([date, black, white], t) => [
    `${date},A,${black}`,
    ...(t < 200 ? [`${date},B,${white}`] : []),
  ]);
  const seriesId = await app.addSeries(write('long.csv', 'date,market,price', rows), {
    where: [{ column: 'market', value: 'A' }],
  });
  const settings = { ...DEFAULT_FIT_SETTINGS, log: true, horizon: 1 };
  const id = await app.analyse({ kind: 'batch', seriesId, by: 'market', model: 'naive', settings });
  const codes = async (position) => (await app.invoke('analysis.json', { id, position })).warningCodes;
  expect([await codes(0), await codes(1)]).toEqual([[], ['stale-series']]);
  const { blocks } = (await app.invoke('analysis.view', { id })).report.sections[0];
  expect(blocks.at(-1).table.rows.map((row) => row.at(-1))).toEqual([null, 'stale']);
  const word = strFromU8(unzipSync(await app.invoke('export.word', { id, figures: [] }))['word/document.xml']);
  expect(word).toContain('The series ends in May 1990');
  expect(word).not.toContain('Append newer');
});
