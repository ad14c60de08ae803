// npm run study save-fixture, after a build: saves a project of the current format with one of everything in it,
// and beside it the numbers that every later version must read back. A released fixture is never written again.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dayNumber } from '@shared/calendar';
import { DEFAULT_FIT_SETTINGS } from '@shared/settings';
import { startApplication } from '../support/application';
import { marketRows, writeMarkets } from '../support/markets';
import { ROOT } from '../support/product';
import { savedNumbers } from '../support/saved-numbers';

const MODELS = [
  'snaive',
  'auto',
  'arima(auto)',
  'arima(1,1,0)+gjr(1,1)+skewt',
  'diff(1)+egarch(1,1)+inmean',
  'diff(1)+svl',
  'arima(1,1,0)+svt(qml)',
  'diff(1)+sv(particle)',
  'diff(1)+mar-arch(2;0,1;1,1)',
  'arima(1,1,0)+gmtd(2)',
];

const app = startApplication();
const settings = { ...DEFAULT_FIT_SETTINGS, log: true, holdout: 6, horizon: 3 };
const pepper = await app.invoke('import.sample', { sample: 'pepper' });
const backtest = { window: 'rolling', refitEvery: 3, steps: [2] };
await app.analyse({ kind: 'comparison', seriesId: pepper, models: MODELS, settings: { ...settings, threshold: 2300 } });
await app.analyse({ kind: 'fit', seriesId: pepper, model: 'ar(1)', settings: { ...settings, backtest } });

const file = writeMarkets(app.folder.file('markets.csv'), [
  ...marketRows(['आगरा', 'Pune'], 48),
  ...marketRows(['Short'], 2),
]);
const choice = { value: 'price', where: [{ column: 'market', value: 'आगरा' }] };
const agra = await app.addSeries(file, choice);
await app.analyse({ kind: 'fit', seriesId: agra, model: 'ar(1)+x(arrivals)', settings: { ...settings, horizon: 0 } });
await app.invoke('series.revise', {
  id: agra,
  choice: { ...choice, corrections: [{ time: dayNumber(2011, 1, 1), value: null }] },
});
const datasetId = app.tree().datasets[1].id;
await app.analyse({ kind: 'batch', datasetId, choice: { value: 'price' }, by: 'market', model: 'ar(1)', settings });

const folder = join(ROOT, 'test', 'fixtures', 'projects');
const name = join(folder, `format-${app.tree().formatVersion}`);
mkdirSync(folder, { recursive: true });
writeFileSync(`${name}.agrivol`, await app.invoke('project.copy', {}), { flag: 'wx' });
writeFileSync(`${name}.json`, `${JSON.stringify(await savedNumbers(app))}\n`, { flag: 'wx' });
await app.stop();
