// format-1-updated.agrivol was saved by commit 9820077, and the JSON beside it is what that commit read back from it.
import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { startApplication } from '../support/application';
import { marketNames, marketRows, writeMarkets } from '../support/markets';
import { ROOT } from '../support/product';

const fixture = (name) => join(ROOT, 'test', 'fixtures', 'projects', name);
const released = JSON.parse(readFileSync(fixture('format-1-updated.json'), 'utf8'));
const asJson = (value) => JSON.parse(JSON.stringify(value));

let app;
let path;
beforeEach(() => {
  app = startApplication();
  path = app.folder.file('saved.agrivol');
  copyFileSync(fixture('format-1-updated.agrivol'), path);
});
afterEach(() => app.stop());

const named = (name) => app.tree().analyses.find((entry) => entry.name === name);

test.each([
  ['format-1.agrivol', 'a78891ab32e396028f1934dd09aed62a333d98c3224592a0ce282602e3936a16'],
  ['format-1-updated.agrivol', '6c07ff8e86d9e9e755acd1cc535115c87f4501f9bed808415298e803452917dc'],
])('%s is byte for byte as it was released', (name, checksum) => {
  expect(
    createHash('sha256')
      .update(readFileSync(fixture(name)))
      .digest('hex'),
  ).toBe(checksum);
});

test.each([false, true])('it opens with the same numbers, notes and corrections (read only: %s)', async (readOnly) => {
  await app.invoke('project.open', { path, readOnly });
  for (const [at, { id, name, choice }] of app.tree().series.entries()) {
    const { values, notes } = await app.invoke('series.get', { id });
    expect(asJson({ name, choice, values: [...values], notes })).toEqual(released.series[at]);
  }
  const analyses = [];
  for (const entry of app.tree().analyses) {
    const members = [];
    for (const member of await app.invoke('analysis.members', { id: entry.id })) {
      const json =
        member.error === null ? await app.invoke('analysis.json', { id: entry.id, position: member.position }) : null;
      members.push({ ...member, json });
    }
    analyses.push({ ...entry, members });
  }
  expect(asJson(analyses)).toMatchObject(released.analyses);
  expect((await app.invoke('export.workbook', {})).length).toBeGreaterThan(20_000);
  expect(existsSync(`${path}.format-1.bak`)).toBe(!readOnly);
  expect(readFileSync(path).equals(readFileSync(fixture('format-1-updated.agrivol')))).toBe(readOnly);
});

test('its stopped batch goes on as a group, and fits again only the series that has corrections', async () => {
  await app.invoke('project.open', { path });
  const { id } = named('arima(0,1,1) by market');
  const before = released.analyses.find((entry) => entry.id === id).members;
  await app.invoke('analysis.resume', { id });
  await app.invoke('analysis.wait', { id });
  expect(named('arima(0,1,1) by market')).toMatchObject({
    state: 'finished',
    outOfDate: false,
    subject: { kind: 'group' },
  });
  expect((await app.invoke('analysis.members', { id })).map(({ label }) => label)).toEqual(marketNames(12));
  expect(app.jobCount('batch.fitSeries')).toBe(12 - before.length + 1);
  const [first, corrected] = await Promise.all([0, 1].map((position) => app.invoke('analysis.json', { id, position })));
  expect(first.forecast).toMatchObject(before[0].json.forecast);
  expect(corrected.forecast[0].median).not.toBe(before[1].json.forecast[0].median);
});

test('its out-of-date fit and batch roll forward with their own parameters', async () => {
  await app.invoke('project.open', { path });
  for (const name of ['ar(1)', 'naive by market']) {
    const { id } = named(name);
    const rolled = await app.invoke('analysis.update', { id, mode: 'roll' });
    await app.invoke('analysis.wait', { id: rolled });
    const { parameters, forecast, earlier } = await app.invoke('analysis.json', { id: rolled, position: 0 });
    const { json } = released.analyses.find((entry) => entry.id === id).members[0];
    expect(parameters).toMatchObject(json.parameters);
    expect(forecast[0].date).toBe('2014-03-01');
    expect(earlier[0]).toMatchObject({
      date: '2014-01-01',
      median: json.forecast[0].median,
      actual: released.series[0].values[48],
    });
  }
});

test('a revision of its regressor alone puts its fit out of date', async () => {
  await app.invoke('project.open', { path });
  const rows = marketRows(marketNames(2), 50).map((row, at) => (at === 60 ? [...row.slice(0, 3), 1] : row));
  const { workbook } = await app.invoke('import.file', { path: writeMarkets(app.folder.file('new.csv'), rows) });
  await app.invoke('dataset.append', { id: 1, workbook, onConflict: 'take-new' });
  expect([named('ar(1)+x(arrivals)+garch(1,1)').outOfDate, named('Comparison').outOfDate]).toEqual([true, false]);
});
