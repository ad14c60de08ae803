import Sqlite from 'better-sqlite3';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { read, utils } from 'xlsx';
import { DEFAULT_FIT_SETTINGS as settings } from '@shared/settings';
import { startApplication } from '../support/application';
import { marketNames, marketRows, writeMarkets } from '../support/markets';

let app;
let seriesId;
beforeEach(async () => {
  app = startApplication();
  const path = writeMarkets(app.folder.file('prices.csv'), marketRows(marketNames(20), 48));
  seriesId = await app.addSeries(path, { value: 'price', where: [{ column: 'market', value: 'Market 1' }] });
});
afterEach(() => app.stop());

async function workbookText(input) {
  const { SheetNames, Sheets } = read(await app.invoke('export.workbook', input));
  return SheetNames.map((name) => utils.sheet_to_csv(Sheets[name])).join('\n');
}

test('an unreadable result fails alone, and a refit replaces it', async () => {
  const fit = await app.analyse({ kind: 'fit', seriesId, model: 'ar(1)', settings });
  const comparison = await app.analyse({ kind: 'comparison', seriesId, models: ['ar(2)', 'naive'], settings: {} });
  const [winner, second] = await app.invoke('analysis.members', { id: comparison });
  const { forecast } = await app.invoke('analysis.json', { id: fit });
  const { path } = app.tree();
  await app.invoke('project.close', {});
  const database = new Sqlite(path);
  const spoil =
    "UPDATE contents SET bytes = x'00' WHERE key IN (SELECT result FROM members WHERE analysis_id = ? OR label = ?)";
  database.prepare(spoil).run(fit, winner.label);
  database.close();
  await app.invoke('project.open', { path });

  expect(await app.invoke('analysis.view', { id: fit })).toMatchObject({
    report: null,
    unreadable: expect.stringContaining('Refit'),
  });
  expect((await app.invoke('analysis.json', { id: comparison })).recommended).toBe(second.model);
  expect(await workbookText({})).toMatch(/cannot be read.*Comparison of models|Comparison of models.*cannot be read/s);
  const id = await app.invoke('analysis.update', { id: fit, mode: 'refit' });
  await app.invoke('analysis.wait', { id });
  expect((await app.invoke('analysis.json', { id })).forecast).toEqual(forecast);
});

test("an export says that it is out of date, and the project's contents have no stray numbers", async () => {
  const id = await app.analyse({ kind: 'fit', seriesId, model: 'ar(1)', settings });
  await app.analyse({ kind: 'fit', seriesId, model: 'naive', settings });
  expect(await workbookText({})).not.toMatch(/out of date|∞/i);
  const [{ choice }] = app.tree().series;
  await app.invoke('series.revise', { id: seriesId, choice: { ...choice, from: '2011' } });
  expect(await workbookText({ id })).toContain('Out of date');
});

test('a cancelled batch does not say that all its series were fitted', async () => {
  const request = { kind: 'batch', seriesId, by: 'market', model: 'diff(1)+sv(particle)', settings };
  const id = await app.invoke('analysis.start', { request });
  await vi.waitUntil(async () => (await app.invoke('analysis.members', { id })).length > 0, { timeout: 120_000 });
  await app.invoke('analysis.cancel', { id });
  const { report, members } = await app.invoke('analysis.view', { id });
  expect(members.length).toBeLessThan(20);
  expect(report.sections[0].blocks[0].text).toMatch(/^The batch has not finished. So far \d+ /);
});
