import { writeFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { dayNumber } from '@shared/calendar';
import { DEFAULT_FIT_SETTINGS as settings } from '@shared/settings';
import { Project } from '@main/store/project';
import { startApplication } from '../support/application';

let app;
let seriesId;
beforeAll(async () => {
  app = startApplication();
  seriesId = await app.invoke('import.sample', { sample: 'pepper' });
  await app.analyse({ kind: 'fit', seriesId, model: 'naive', settings });
});
afterAll(() => app.stop());

const counts = ({ datasets, series, analyses }) => [datasets.length, series.length, analyses.length];

test.each([
  ['dataset', [2, 2, 1], [0, 0, 0]],
  ['series', [1, 2, 1], [1, 0, 0]],
  ['analysis', [1, 1, 2], [1, 1, 0]],
])('a %s can be renamed, annotated, duplicated and deleted, and all of it undone', async (kind, copied, deleted) => {
  const item = { kind, id: 1 };
  const before = app.tree();
  const name = `प्याज'); DROP TABLE series; --`;
  await app.invoke('item.rename', { item, name });
  await app.invoke('item.annotate', { item, note: 'From the June bulletin' });
  const { datasets, series, analyses } = app.tree();
  expect([...datasets, ...series, ...analyses]).toContainEqual(
    expect.objectContaining({ name, note: 'From the June bulletin' }),
  );
  await app.invoke('item.duplicate', { item });
  expect(counts(app.tree())).toEqual(copied);
  await app.invoke('project.undo', {});
  await app.invoke('item.delete', { item });
  expect(counts(app.tree())).toEqual(deleted);
  for (let step = 0; step < 3; step++) await app.invoke('project.undo', {});
  expect(app.tree()).toEqual({ ...before, redoable: expect.stringContaining('the renaming') });
});

test('a correction changes the series, is recorded, and leaves the original in the dataset', async () => {
  const [{ choice }] = app.tree().series;
  const series = await app.invoke('series.get', { id: seriesId });
  const corrections = [{ time: dayNumber(1973, 11, 1), value: 900, reason: 'typing slip' }];
  await app.invoke('series.revise', { id: seriesId, choice: { ...choice, corrections } });
  const corrected = await app.invoke('series.get', { id: seriesId });
  expect(corrected.values[1]).toBe(900);
  expect(corrected.notes.join()).toMatch(/919\.3.*typing slip/);
  expect(app.tree().analyses[0].outOfDate).toBe(true);
  await app.invoke('series.revise', { id: seriesId, choice });
  expect(await app.invoke('series.get', { id: seriesId })).toEqual(series);
  expect(app.tree().analyses[0].outOfDate).toBe(false);
});

test('a saved copy opens by itself, and holds nothing that was deleted', async () => {
  const item = { kind: 'analysis', id: await app.invoke('item.duplicate', { item: { kind: 'analysis', id: 1 } }) };
  await app.invoke('item.rename', { item, name: 'confidential' });
  await app.invoke('item.delete', { item });
  const bytes = await app.invoke('project.copy', {});
  expect(Buffer.from(bytes).includes('confidential')).toBe(false);
  writeFileSync(app.folder.file('copy.agrivol'), bytes);
  const copy = new Project(app.folder.file('copy.agrivol'), 'read');
  expect(copy.tree().analyses).toEqual(app.tree().analyses);
  copy.close();
});

test.each([
  ['toString', {}, 'no command'],
  ['item.rename', { item: { kind: 'sqlite_schema', id: 1 }, name: 'x' }, 'kind'],
  ['item.rename', { item: { kind: 'series', id: 1 }, name: ' ' }, 'cannot be empty'],
  ['item.delete', { item: { kind: 'series', id: 99 } }, 'no longer in the project'],
  [
    'analysis.start',
    { request: { kind: 'fit', seriesId: 1, model: 'naive', settings: { ...settings, horizon: 1e9 } } },
    'horizon',
  ],
  ['analysis.start', { request: { kind: 'fit', seriesId: 1, model: 'garhc(1,1)', settings } }, 'garch'],
  ['import.rows', null, 'input'],
])('%s refuses bad input at the boundary (%#)', async (name, input, message) => {
  const before = app.tree();
  expect(await app.application.reply(name, input)).toEqual({
    failure: { kind: 'refused', message: expect.stringContaining(message) },
  });
  expect(app.tree()).toEqual(before);
});
