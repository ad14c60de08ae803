import { readFileSync } from 'node:fs';
import { afterEach, beforeEach, expect, test } from 'vitest';
import * as XLSX from 'xlsx';
import { marketNames, marketRows, writeMarkets } from '../support/markets';
import { agrivolJson, scratchFolder } from '../support/product';

let folder;
beforeEach(() => (folder = scratchFolder()));
afterEach(() => folder.remove());

const SETTINGS = ['--value', 'price', '--holdout', '18', '--at', '1-3', '--log'];
const file = () =>
  writeMarkets(folder.file('markets.csv'), [...marketRows(marketNames(2), 72), ...marketRows(['Short'], 9)]);

test('compare --by gives each market the comparison that it has alone, and the final forecast of its winner', () => {
  const models = ['naive', 'ar(1)+season(1)', 'arima(auto,1,0)'].flatMap((model) => ['--model', model]);
  const { series } = agrivolJson(
    folder,
    'compare',
    file(),
    '--by',
    'market',
    ...models,
    ...SETTINGS,
    '--xlsx',
    'best.xlsx',
  );
  const alone = agrivolJson(folder, 'compare', file(), '--where', 'market=Market 2', ...models, ...SETTINGS);
  const scores = ({ models }) => models.map(({ model, score }) => [model, score]);
  expect(series.map(({ name }) => name)).toEqual(['Market 1', 'Market 2', 'Short']);
  expect(scores(series[1])).toEqual(scores(alone));
  expect(series[1].final).toMatchObject({ model: alone.recommended, settings: { holdout: 0 } });
  expect(series[2].error).toContain('hold-out of 18');

  const { Sheets } = XLSX.read(readFileSync(folder.file('best.xlsx')));
  expect(XLSX.utils.sheet_to_json(Sheets.Summary)[1]).toMatchObject({
    'Best model': alone.recommended,
    CRPS: alone.models[0].score,
  });
  const forecasts = XLSX.utils.sheet_to_json(Sheets.Forecast).filter((row) => row.Series === 'Market 2');
  expect(forecasts[0]['Upper 95%']).toBe(series[1].final.forecast[0].upper);
});

test('a batch exports its scores at each step, and its window means', () => {
  const flags = [
    '--by',
    'market',
    '--model',
    'naive',
    ...SETTINGS,
    '--average',
    '2016-02,2016-04',
    '--xlsx',
    'batch.xlsx',
  ];
  const { series } = agrivolJson(folder, 'batch', file(), ...flags);
  const { Sheets } = XLSX.read(readFileSync(folder.file('batch.xlsx')));
  const rows = XLSX.utils.sheet_to_json(Sheets['By horizon'], { header: 1 });
  expect(rows.find(([name, step]) => name === 'Market 2' && step === 3)[4]).toBe(series[1].steps[1].accuracy.mae);
  expect(XLSX.utils.sheet_to_json(Sheets['Mean price'])[0]['Upper 95%']).toBe(series[0].average.upper);
});
