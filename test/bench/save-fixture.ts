// npm run study save-fixture, after a build: saves a project of the current format with one of everything in it,
// and beside it the numbers that every later version must read back. A released fixture is never written again.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dayNumber } from '@shared/calendar';
import { DEFAULT_FIT_SETTINGS } from '@shared/settings';
import { FAMILIES } from '@main/families/registry';
import { startApplication } from '../support/application';
import { marketRows, writeMarkets } from '../support/markets';
import { ROOT } from '../support/product';
import { savedNumbers } from '../support/saved-numbers';

const MARKETS = ['आगरा', 'Pune', 'Nashik'];

const app = startApplication();
const settings = { ...DEFAULT_FIT_SETTINGS, log: true, holdout: 6, horizon: 3 };
const finished = async (command, input) => {
  const id = await app.invoke(command, input);
  await app.invoke('analysis.wait', { id });
  return id;
};

const pepper = await app.invoke('import.sample', { sample: 'pepper' });
await app.invoke('series.revise', { id: pepper, choice: { value: 'black', from: '1984' } });
const models = Object.values(FAMILIES).flatMap(({ examples }) => examples);
const backtest = { window: 'rolling', refitEvery: 3, steps: [2] };
const average = { from: '1996-05', to: '1996-07' };
await app.analyse({ kind: 'comparison', seriesId: pepper, models, settings: { ...settings, threshold: 2300 } });
await app.analyse({ kind: 'fit', seriesId: pepper, model: 'ar(1)', settings: { ...settings, backtest, average } });
await app.analyse({ kind: 'growth', seriesId: pepper, settings: { breaks: 'level', split: ['1990'] } });

const download = (months) =>
  writeMarkets(app.folder.file('markets.csv'), [...marketRows(MARKETS, months), ...marketRows(['Short'], 2)]);
const choice = { value: 'price', where: [{ column: 'market', value: MARKETS[0] }] };
const agra = await app.addSeries(download(72), choice);
const { id: datasetId } = app.tree().datasets[1];
const corrections = [{ time: dayNumber(2011, 1, 1), value: 1000, reason: 'typing slip' }];
await app.invoke('series.revise', { id: agra, choice: { ...choice, corrections } });
const future = { arrivals: 'forecast' };
const toRoll = await app.analyse({
  kind: 'fit',
  seriesId: agra,
  model: 'ar(1)+x(log(arrivals))',
  settings: { ...settings, future },
});
const source = { datasetId, choice: { value: 'price' }, by: 'market' };
await app.analyse({ kind: 'batch', ...source, model: 'ar(1)', settings });

const groupId = await app.invoke('group.add', { name: 'Onions', source, members: MARKETS });
await app.invoke('bulletin.set', { groupId, bulletin: { institute: 'Market cell', comment: 'Rain is late.' } });
const outlook = await app.analyse({ kind: 'outlook', groupId, settings: { horizon: 3, threshold: 1100 } });
await app.invoke('issue.add', { analysisId: outlook });
const { workbook } = await app.invoke('import.file', { path: download(73) });
await app.invoke('dataset.append', { id: datasetId, workbook, onConflict: 'keep-old' });
await finished('analysis.update', { id: toRoll, mode: 'roll' });
const second = await app.invoke('issue.add', {
  analysisId: await finished('analysis.update', { id: outlook, mode: 'refit' }),
});
await app.invoke('issue.withdraw', { id: second.id, reason: 'Wrong file' });
await app.analyse({ kind: 'replay', groupId, model: 'naive', settings: { horizon: 2 } });
await app.analyse({ kind: 'selection', groupId, models: ['naive', 'ar(1)'], settings });
await app.analyse({ kind: 'growth', groupId, settings: {} });
await app.analyse({ kind: 'markets', groupId, settings: { replications: 100, horizon: 3 } });

const folder = join(ROOT, 'test', 'fixtures', 'projects');
const name = join(folder, `format-${app.tree().formatVersion}`);
mkdirSync(folder, { recursive: true });
writeFileSync(`${name}.agrivol`, await app.invoke('project.copy', {}), { flag: 'wx' });
writeFileSync(`${name}.json`, `${JSON.stringify(await savedNumbers(app))}\n`, { flag: 'wx' });
await app.stop();
