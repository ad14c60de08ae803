import { readFileSync, writeFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { DEFAULT_FIT_SETTINGS } from '@shared/settings';
import { startApplication } from '../support/application';
import { flipBits } from '../support/bit-flips';
import { marketRows, writeMarkets } from '../support/markets';

const app = startApplication();
const path = app.folder.file('sound.agrivol');
afterAll(app.stop);
beforeAll(async () => {
  await app.invoke('project.create', { path });
  const file = writeMarkets(app.folder.file('prices.csv'), marketRows(['Agra', 'Pune'], 30));
  const choice = {
    value: 'price',
    where: [{ column: 'market', value: 'Agra' }],
    corrections: [{ time: 14_641, value: 4321 }],
  };
  await app.addSeries(file, choice);
  const source = { datasetId: app.tree().datasets[0].id, choice: { value: 'price' }, by: 'market' };
  await app.analyse({ kind: 'batch', ...source, model: 'naive', settings: DEFAULT_FIT_SETTINGS });
  await app.invoke('project.close', {});
});

/** A copy in which a text has one bit changed, wherever it stands. */
async function openWithChanged(text, changed) {
  const bytes = readFileSync(path, 'latin1');
  expect(bytes).toContain(text);
  writeFileSync(app.folder.file('changed.agrivol'), bytes.replaceAll(text, changed), 'latin1');
  await app.invoke('project.close', {});
  await app.invoke('project.open', { path: app.folder.file('changed.agrivol') });
}

test.each([
  ['a correction', '4321', '4320'],
  ['a view', 'NOT s.deleted', 'NOT d.deleted'],
  ['the name of a column', 'row_count', 'row_coumt'],
])('a change to %s is called damage', async (_, text, changed) => {
  await expect(openWithChanged(text, changed)).rejects.toThrow(/is damaged. Open a backup/);
});

test("a change to a batch's table fails that table alone", async () => {
  await openWithChanged('"median":', '"mediam":');
  expect(JSON.stringify(await app.invoke('analysis.view', { id: app.tree().analyses[0].id }))).toMatch(/it is damaged/);
  expect((await app.invoke('series.get', { id: app.tree().series[0].id })).values).toContain(4321);
});

test('no flipped bit gives a raw error or another number', async () => {
  await app.invoke('project.close', {});
  const { raw, silent, refused } = await flipBits(app, path, 80, 15);
  expect([raw, silent]).toEqual([[], []]);
  expect(refused.length).toBeGreaterThan(3);
}, 300_000);
