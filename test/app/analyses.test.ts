import { readFileSync } from 'node:fs';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { DEFAULT_FIT_SETTINGS as settings } from '@shared/settings';
import { commandArguments } from '@main/app/command-line';
import { startApplication } from '../support/application';
import { dataPath } from '../support/data';
import { marketNames, marketRows, writeMarkets } from '../support/markets';
import { agrivolJson } from '../support/product';

let app;
beforeEach(() => (app = startApplication()));
afterEach(() => app.stop());

const SLOW = { model: 'svt(particle)', settings: { ...settings, tuning: { particles: 20_000 } } };
const stateOf = (id) => app.tree().analyses.find((entry) => entry.id === id);
const until = (check) => vi.waitUntil(check, { timeout: 120_000 });
const fitting = (model) => app.engines.find(({ jobs }) => jobs.at(-1)?.input?.model === model);

test('killing an engine fails that one job with a message, and the next job runs', async () => {
  const seriesId = await app.addSeries(dataPath('dem2gbp.csv'));
  const id = await app.invoke('analysis.start', { request: { kind: 'fit', seriesId, ...SLOW } });
  (await until(() => fitting(SLOW.model))).kill();
  await expect(app.invoke('analysis.wait', { id })).rejects.toThrow('its process ended');
  expect(stateOf(id)).toMatchObject({ state: 'failed', error: expect.stringContaining('Run it again') });
  expect(readFileSync(app.application.session.log.path, 'utf8')).toContain('its process ended');

  const next = await app.analyse({ kind: 'fit', seriesId, model: 'garch(1,1)', settings });
  expect((await app.invoke('analysis.json', { id: next })).logLik).toBeCloseTo(-1106.6079, 3);
});

test('a comparison streams its ranking, and survives a killed engine and a refused model', async () => {
  const seriesId = await app.addSeries(dataPath('dem2gbp.csv'));
  const models = [SLOW.model, 'garch(1,1)', 'season(2)', 'naive'];
  const request = { kind: 'comparison', seriesId, models, settings: { ...SLOW.settings, holdout: 50 } };
  const id = await app.invoke('analysis.start', { request });
  await until(async () => (await app.invoke('analysis.view', { id })).report);
  expect(stateOf(id).state).toBe('running');
  expect((await app.invoke('analysis.view', { id })).report.sections[0].id).toBe('comparison');

  fitting(SLOW.model).kill();
  await app.invoke('analysis.wait', { id });
  const members = await app.invoke('analysis.members', { id });
  expect(members.slice(0, 2)).toMatchObject([
    { label: 'garch(1,1)', error: null },
    { label: 'naive', error: null },
  ]);
  expect(
    members
      .slice(2)
      .map(({ error }) => error)
      .join(),
  ).toMatch(/process ended.*period|period.*process ended/s);
});

test('deleting a running analysis cancels it', async () => {
  const seriesId = await app.addSeries(dataPath('dem2gbp.csv'));
  const id = await app.invoke('analysis.start', { request: { kind: 'fit', seriesId, ...SLOW } });
  await app.invoke('item.delete', { item: { kind: 'analysis', id } });
  await expect(app.invoke('analysis.wait', { id })).rejects.toThrow('Cancelled');
  await app.invoke('project.undo', {});
  expect(stateOf(id).state).toBe('stopped');
});

test('a reopened project shows the same reports without fitting anything', async () => {
  const seriesId = await app.invoke('import.sample', { sample: 'pepper' });
  const id = await app.analyse({
    kind: 'comparison',
    seriesId,
    models: ['naive', 'arima(1,1,0)+garch(1,1)'],
    settings: {},
  });
  const views = () => Promise.all([undefined, 1].map((position) => app.invoke('analysis.view', { id, position })));
  const [before, { path }] = [await views(), app.tree()];
  await app.invoke('project.close', {});
  await app.invoke('project.open', { path });
  expect(await views()).toEqual(before);
  expect(app.jobCount('fit')).toBe(2);
});

test('a stopped batch resumes after reopening, fits no series twice, and gives a bad series its own row', async () => {
  const rows = [...marketRows(marketNames(30), 60), ...marketRows(['Short'], 3)];
  const { workbook } = await app.invoke('import.file', { path: writeMarkets(app.folder.file('m.csv'), rows) });
  const datasetId = await app.invoke('dataset.add', { workbook });
  const request = { kind: 'batch', datasetId, choice: { value: 'price' }, by: 'market', model: 'ar(1)', settings };
  const id = await app.invoke('analysis.start', { request });
  await app.nextEvent(({ kind }) => kind === 'analysis');
  const { path } = app.tree();
  await app.invoke('project.close', {});
  await app.invoke('project.open', { path });
  const kept = (await app.invoke('analysis.members', { id })).length;
  expect([stateOf(id).state, kept > 0 && kept < 30]).toEqual(['stopped', true]);

  const sentBefore = app.jobCount('batch.fitSeries');
  await app.invoke('analysis.resume', { id });
  await app.invoke('analysis.wait', { id });
  const members = await app.invoke('analysis.members', { id });
  expect(app.jobCount('batch.fitSeries') - sentBefore).toBe(31 - kept);
  expect(members.map(({ label }) => label)).toEqual([...marketNames(30), 'Short']);
  expect(members.filter(({ error }) => error !== null)).toMatchObject([{ label: 'Short' }]);
});

test('appended rows put analyses out of date; rolling keeps the parameters and refitting does not', async () => {
  const rows = marketRows(['Agra'], 72);
  const seriesId = await app.addSeries(writeMarkets(app.folder.file('old.csv'), rows.slice(0, 60)), { value: 'price' });
  const first = await app.analyse({ kind: 'fit', seriesId, model: 'ar(1)', settings });
  const json = (id) => app.invoke('analysis.json', { id });
  const original = await json(first);

  const { workbook } = await app.invoke('import.file', {
    path: writeMarkets(app.folder.file('new.csv'), rows.slice(55)),
  });
  const append = { id: app.tree().datasets[0].id, workbook, onConflict: 'keep-old' };
  expect(await app.invoke('dataset.previewAppend', append)).toMatchObject({ added: 12, unchanged: 5, conflicts: [] });
  await app.invoke('dataset.append', append);
  expect(stateOf(first).outOfDate).toBe(true);
  expect(await json(first)).toEqual(original);

  const update = async (mode) => {
    const id = await app.invoke('analysis.update', { id: first, mode });
    await app.invoke('analysis.wait', { id });
    expect(app.tree().analyses).toMatchObject([{ id, outOfDate: false }]);
    const result = await json(id);
    await app.invoke('project.undo', {});
    return result;
  };
  const [rolled, refitted] = [await update('roll'), await update('refit')];
  const { mu, ar1 } = original.parameters;
  expect(rolled.parameters).toEqual(original.parameters);
  expect(rolled.forecast[0].date).toBe('2016-01-01');
  expect(rolled.forecast[0].mean).toBeCloseTo(mu.estimate + ar1.estimate * (rows[71][2] - mu.estimate), 6);
  expect([refitted.nObs, refitted.parameters.ar1.estimate === ar1.estimate]).toEqual([72, false]);

  await app.invoke('project.undo', {});
  expect(app.tree().analyses).toMatchObject([{ id: first, outOfDate: false }]);
});

test('a roll that was stopped goes on rolling after reopening, and a new series is fitted afresh', async () => {
  const path = app.folder.file('markets.csv');
  const open = async (rows) => (await app.invoke('import.file', { path: writeMarkets(path, rows) })).workbook;
  const datasetId = await app.invoke('dataset.add', { workbook: await open(marketRows(['Agra'], 60)) });
  const request = { kind: 'batch', datasetId, choice: { value: 'price' }, by: 'market', model: 'ar(1)', settings };
  const first = await app.analyse(request);
  const { parameters } = await app.invoke('analysis.json', { id: first, position: 0 });
  const workbook = await open(marketRows(['Agra', 'Pune'], 72));
  await app.invoke('dataset.append', { id: datasetId, workbook, onConflict: 'keep-old' });

  const id = await app.invoke('analysis.update', { id: first, mode: 'roll' });
  const project = app.tree().path;
  await app.invoke('project.close', {});
  await app.invoke('project.open', { path: project });
  expect(stateOf(id).state).toBe('stopped');
  await app.invoke('analysis.resume', { id });
  await app.invoke('analysis.wait', { id });

  expect(app.tree().analyses).toMatchObject([{ id, state: 'finished' }]);
  expect((await app.invoke('analysis.json', { id, position: 0 })).parameters).toEqual(parameters);
  const saysRolled = async (position) =>
    JSON.stringify((await app.invoke('analysis.view', { id, position })).report).includes('Rolled forward');
  expect([await saysRolled(0), await saysRolled(1)]).toEqual([true, false]);
});

test('the command shown for a rolled comparison gives its numbers', async () => {
  const rows = marketRows(['Agra'], 72);
  const path = app.folder.file('prices.csv');
  const seriesId = await app.addSeries(writeMarkets(path, rows.slice(0, 60)), { value: 'price' });
  const first = await app.analyse({ kind: 'comparison', seriesId, models: ['ar(1)', 'naive'], settings: {} });
  const { workbook } = await app.invoke('import.file', { path: writeMarkets(path, rows) });
  await app.invoke('dataset.append', { id: 1, workbook, onConflict: 'keep-old' });
  const id = await app.invoke('analysis.update', { id: first, mode: 'roll' });
  await app.invoke('analysis.wait', { id });

  const { request } = await app.invoke('analysis.view', { id });
  const [{ choice }] = app.tree().series;
  const scripted = agrivolJson(app.folder, ...commandArguments({ file: app.tree().datasets[0], choice }, request));
  const numbers = ({ models }) =>
    models.map(({ logLik, holdout, accuracy }) => [logLik, holdout.length, accuracy.crps]);
  expect(request.settings.holdout).toBe(24);
  expect(numbers(scripted)).toEqual(numbers(await app.invoke('analysis.json', { id })));
});
