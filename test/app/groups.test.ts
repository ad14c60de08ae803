import { afterEach, beforeEach, expect, test } from 'vitest';
import { dayNumber } from '@shared/calendar';
import { DEFAULT_FIT_SETTINGS as settings } from '@shared/settings';
import { startApplication } from '../support/application';
import { marketRows, writeMarkets } from '../support/markets';
import { agrivol, agrivolJson } from '../support/product';

const MARKETS = ['Agra', 'Pune', 'Nashik'];
const rows = marketRows(MARKETS, 48);
const source = { datasetId: 1, choice: { value: 'price' }, by: 'market' };
const LAST = dayNumber(2013, 12, 1);

let app;
let path;
let pune;
beforeEach(async () => {
  app = startApplication();
  path = writeMarkets(app.folder.file('prices.csv'), rows);
  pune = await app.addSeries(path, { value: 'price', where: [{ column: 'market', value: 'Pune' }] });
});
afterEach(() => app.stop());

const entryOf = (id) => app.tree().analyses.find((entry) => entry.id === id);
const labelsOf = async (id) => (await app.invoke('analysis.members', { id })).map(({ label }) => label);
const nextOf = async (id, position) => (await app.invoke('analysis.json', { id, position })).forecast[0].median;

function correct(id, value) {
  const { choice } = app.tree().series.find((entry) => entry.id === id);
  return app.invoke('series.revise', { id, choice: { ...choice, corrections: [{ time: LAST, value }] } });
}

async function append(newer, onConflict = 'take-new') {
  const { workbook } = await app.invoke('import.file', { path: writeMarkets(app.folder.file('new.csv'), newer) });
  await app.invoke('dataset.append', { id: 1, workbook, onConflict });
}

test.each([
  ['read as the corrected series is', {}],
  ['over a shorter sample', { from: '2012' }],
])("a batch uses each member's corrections, %s", async (_, sample) => {
  await correct(pune, 4321);
  const id = await app.analyse({
    kind: 'batch',
    ...source,
    choice: { ...source.choice, ...sample },
    model: 'naive',
    settings,
  });
  expect([await nextOf(id, 0), await nextOf(id, 1)]).toEqual([rows[47][2], 4321]);

  await correct(pune, 1234);
  expect(entryOf(id).outOfDate).toBe(true);
  const updated = await app.invoke('analysis.update', { id, mode: 'refit' });
  await app.invoke('analysis.wait', { id: updated });
  expect(await nextOf(updated, 1)).toBe(1234);
});

test('a group keeps its order, takes series from several datasets, and tells two of one name apart', async () => {
  const other = writeMarkets(app.folder.file('other.csv'), marketRows(['Delhi'], 40));
  const { workbook } = await app.invoke('import.file', { path: other });
  const delhi = await app.invoke('series.add', { workbook, choice: { value: 'price' }, name: 'Agra' });
  const groupId = await app.invoke('group.add', { source, members: ['Nashik', delhi, 'agra'] });
  const id = await app.analyse({ kind: 'batch', groupId, model: 'naive', settings });
  expect(await labelsOf(id)).toEqual(['Nashik', 'Agra', 'Agra (2)']);

  await app.invoke('item.delete', { item: { kind: 'series', id: delhi } });
  expect([app.tree().groups[0].members.length, entryOf(id).outOfDate]).toEqual([2, true]);
  await app.invoke('project.undo', {});
  expect([app.tree().groups[0].members.length, entryOf(id).outOfDate]).toEqual([3, false]);
});

test('a market of a later download can join, and one that was left out is not offered', async () => {
  const id = await app.invoke('group.add', { source, members: ['Agra', 'Pune'] });
  await append(marketRows([...MARKETS, 'Indore'], 49));
  expect(await app.invoke('group.newcomers', { id })).toEqual(['Indore']);
  await app.invoke('group.revise', { id, members: ['Indore', 'Pune'] });
  expect(await app.invoke('group.newcomers', { id })).toEqual([]);
  expect(app.tree().series.map(({ choice }) => choice.where[0].value)).toEqual(['Pune', 'Indore']);
});

test('an analysis is out of date when a regressor alone is revised, and not when only a note changes', async () => {
  const [plain, withArrivals] = [
    await app.analyse({ kind: 'fit', seriesId: pune, model: 'ar(1)', settings }),
    await app.analyse({
      kind: 'fit',
      seriesId: pune,
      model: 'ar(1)+x(arrivals)',
      settings: { ...settings, horizon: 0 },
    }),
  ];
  const flags = () => [plain, withArrivals].map((id) => entryOf(id).outOfDate);
  const { revision } = app.tree().series[0];
  await correct(pune, rows[95][2]);
  expect([app.tree().series[0].revision === revision, ...flags()]).toEqual([false, false, false]);

  await append(rows.map((row, at) => (at === 60 ? [...row.slice(0, 3), 1] : row)));
  expect(flags()).toEqual([false, true]);
  await app.invoke('project.undo', {});
  expect(flags()).toEqual([false, false]);
  await app.invoke('project.redo', {});
  expect(flags()).toEqual([false, true]);
  const { path: project } = app.tree();
  await app.invoke('project.close', {});
  await app.invoke('project.open', { path: project, readOnly: true });
  expect(flags()).toEqual([false, true]);
});

test('Undo and Redo take whole actions, and a new action ends Redo', async () => {
  const items = () => ({ ...app.tree(), undoable: 0, redoable: 0, lastAction: 0 });
  const states = [items()];
  const { choice } = app.tree().series[0];
  await app.invoke('series.revise', {
    id: pune,
    name: 'Agra',
    choice: { ...choice, where: [{ column: 'market', value: 'Agra' }] },
  });
  states.push(items());
  await app.analyse({ kind: 'batch', seriesId: pune, by: 'market', model: 'naive', settings });
  states.push(items());
  await append(marketRows(MARKETS, 50));
  states.push(items());
  const [id] = await app.invoke('analysis.updateAll', { ids: [app.tree().analyses[0].id], mode: 'roll' });
  await app.invoke('analysis.wait', { id });
  states.push(items());

  for (const state of states.slice(0, -1).reverse()) {
    await app.invoke('project.undo', {});
    expect(items()).toEqual(state);
  }
  for (const state of states.slice(1)) {
    await app.invoke('project.redo', {});
    expect(items()).toEqual(state);
  }
  await app.invoke('project.undo', {});
  await app.invoke('item.rename', { item: { kind: 'series', id: pune }, name: 'Other' });
  expect(app.tree().redoable).toBeNull();
});

test('the Undo of a deletion never takes back something later', async () => {
  const action = await app.invoke('item.delete', { item: { kind: 'series', id: pune } });
  await app.invoke('item.rename', { item: { kind: 'dataset', id: 1 }, name: 'Onions' });
  await expect(app.invoke('project.undo', { action })).rejects.toThrow('no longer the last change');
  expect(app.tree().datasets[0].name).toBe('Onions');
});

test('--series chooses and orders the markets of a batch, and a wrong one is refused', () => {
  const batch = ['batch', path, '--by', 'market', '--value', 'price', '--model', 'naive'];
  const { series } = agrivolJson(app.folder, ...batch, '--series', 'nashik', '--series', 'Agra');
  expect(series.map(({ name }) => name)).toEqual(['Nashik', 'Agra']);
  expect(agrivol(app.folder, ...batch, '--series', 'Nasik')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Nashik'),
  });
});

test('after an append, the command that a rolled fit shows reads the project and gives its numbers', async () => {
  const first = await app.analyse({ kind: 'fit', seriesId: pune, model: 'ar(1)', settings });
  await append(marketRows(MARKETS, 50));
  const exported = await app.application.invoke('analysis.view', { id: first });
  const id = await app.invoke('analysis.update', { id: first, mode: 'roll' });
  await app.invoke('analysis.wait', { id });
  const [{ commandLine }, { forecast }] = [
    await app.invoke('analysis.view', { id }),
    await app.invoke('analysis.json', { id }),
  ];
  const { path: project, series } = app.tree();
  await app.invoke('project.close', {});
  expect(exported.commandLine).toBe('');
  expect(commandLine).toMatch(/^agrivol fit prices\.agrivol --series .* --holdout 2 /);
  const again = agrivolJson(
    app.folder,
    'fit',
    project,
    '--series',
    series[0].name,
    '--model',
    'ar(1)',
    '--holdout',
    '2',
  );
  expect(again.forecast).toEqual(forecast);
});

test('a market with two rows for a date is set aside with its remedy, which brings it in', async () => {
  const doubled = writeMarkets(app.folder.file('doubled.csv'), [...rows, [rows[47][0], 'Agra', rows[47][2] + 100, 5]]);
  const { workbook } = await app.invoke('import.file', { path: doubled });
  const datasetId = await app.invoke('dataset.add', { workbook });
  const groupId = await app.invoke('group.add', { source: { ...source, datasetId }, members: MARKETS });
  const [{ error, remedies }] = app.tree().groups[0].members;
  expect(error).toContain('more than one value');
  await app.invoke('group.revise', { id: groupId, members: MARKETS, choice: remedies.at(-1).choice });
  expect(await nextOf(await app.analyse({ kind: 'batch', groupId, model: 'naive', settings }), 0)).toBe(
    rows[47][2] + 50,
  );
  expect(
    agrivol(app.folder, 'batch', doubled, '--by', 'market', '--value', 'price', '--model', 'naive').stderr,
  ).toContain('--duplicates mean');
});
