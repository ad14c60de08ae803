import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import * as XLSX from 'xlsx';
import { dataPath } from '../support/data';
import { marketNames, marketRows, writeMarkets } from '../support/markets';
import { agrivol, agrivolJson, LAUNCHER, scratchFolder } from '../support/product';

const folder = scratchFolder();
afterAll(folder.remove);

const PEPPER = [dataPath('pepper.csv'), '--value', 'black'];
const FIT_FIELDS = [
  'model',
  'status',
  'nObs',
  'logLik',
  'aic',
  'bic',
  'seconds',
  'warnings',
  'parameters',
  'forecast',
  'holdout',
  'accuracy',
];
const keys = (object) => Object.keys(object);
const including = (items) => expect.arrayContaining(items);

test('read and describe print the fields that scripts rely on', () => {
  const series = agrivolJson(folder, 'read', dataPath('nile-gaps.csv'));
  expect(series).toMatchObject({ frequency: 'annual', notes: expect.any(Array), values: including([1120, null]) });
  expect(series.dates[0]).toBe('1871-01-01');
  const { statistics, tests } = agrivolJson(folder, 'describe', ...PEPPER, '--log', '--diff', '1', '--lags', '4');
  expect(keys(statistics)).toEqual(including(['n', 'mean', 'median', 'sd', 'min', 'max', 'skewness', 'kurtosis']));
  expect(keys(tests)).toEqual(including(['adf', 'adfTrend', 'kpss', 'ljungBox', 'archLm', 'jarqueBera']));
  expect(tests.adf.statistic).toBeCloseTo(-7.10488, 3);
});

test('fit prints the fields that scripts rely on', () => {
  const fit = agrivolJson(folder, 'fit', ...PEPPER, '--model', 'naive', '--holdout', '3', '--horizon', '2');
  expect(keys(fit)).toEqual(including(FIT_FIELDS));
  expect(keys(fit.parameters.sigma2)).toEqual(including(['estimate', 'se', 'robustSe']));
  expect(keys(fit.accuracy)).toEqual(including(['mse', 'rmse', 'mae', 'mape', 'crps', 'logScore', 'coverage']));
  const limits = { se: expect.any(Number), lower: expect.any(Number), upper: expect.any(Number) };
  expect(fit.holdout[2]).toMatchObject({ date: '1996-04-01', actual: 2100, mean: 2294, median: 2294, ...limits });
  expect(fit.forecast).toMatchObject([
    { date: '1996-05-01', mean: 2100, median: 2100, ...limits },
    { date: '1996-06-01' },
  ]);
});

test('compare writes a workbook and a project that show and export read back', () => {
  const models = ['--model', 'naive', '--model', 'arima(1,1,0)'];
  const output = ['--xlsx', 'मिर्च.xlsx', '--project', 'मिर्च.agrivol'];
  const comparison = agrivolJson(
    folder,
    'compare',
    ...PEPPER,
    ...models,
    '--holdout',
    '24',
    '--horizon',
    '6',
    ...output,
  );
  expect(comparison.recommended).toBe(comparison.models[0].model);
  const workbook = XLSX.read(readFileSync(folder.file('मिर्च.xlsx')));
  expect(workbook.SheetNames).toEqual(including(['Comparison', 'Forecast', 'Hold-out', 'Parameters', 'Settings']));

  agrivolJson(folder, 'fit', ...PEPPER, '--model', 'ar(1)', '--project', 'मिर्च.agrivol');
  const project = agrivolJson(folder, 'show', 'मिर्च.agrivol');
  expect(project).toMatchObject({ formatVersion: 2, datasets: [{ name: 'pepper', rows: 271 }] });
  expect(project.analyses.map(({ model }) => model)).toEqual([...comparison.models.map(({ model }) => model), 'ar(1)']);
  expect(project.analyses[0].forecast).toEqual(comparison.models[0].forecast);
  expect(agrivol(folder, 'export', 'मिर्च.agrivol', '--xlsx', 'all.xlsx').status).toBe(0);
  expect(XLSX.read(readFileSync(folder.file('all.xlsx'))).SheetNames.length).toBeGreaterThan(
    workbook.SheetNames.length,
  );
});

test('a batch gives the same numbers on one core as on three, and as a single fit', () => {
  const file = writeMarkets(folder.file('markets.csv'), [
    ...marketRows(marketNames(4), 80),
    ...marketRows(['Short'], 2),
  ]);
  const model = [file, '--value', 'price', '--model', 'ar(1)+garch(1,1)+t', '--log'];
  const untimed = (fit) => ({ ...fit, seconds: 0 });
  const [one, three] = ['1', '3'].map(
    (jobs) => agrivolJson(folder, 'batch', ...model, '--by', 'market', '--jobs', jobs).series,
  );
  expect(three.map(untimed)).toEqual(one.map(untimed));
  expect(one[4]).toEqual({ name: 'Short', error: expect.any(String) });
  const single = agrivolJson(folder, 'fit', ...model, '--where', 'market=Market 3');
  expect(untimed(one[2])).toEqual({ name: 'Market 3', ...untimed(single) });
});

test('a long series goes to a workbook and comes back the same', () => {
  const values = Array.from({ length: 20_000 }, (_, row) => 1000 + ((row * 7919) % 1009) / 4);
  writeFileSync(folder.file('long.csv'), `price\n${values.join('\n')}`);
  expect(agrivolJson(folder, 'read', 'long.csv', '--xlsx', 'long.xlsx').values).toEqual(values);
  expect(
    agrivolJson(folder, 'read', 'long.xlsx', '--sheet', 'Series', '--date', 'none', '--value', 'B').values,
  ).toEqual(values);
});

test('a batch can take each column of a wide table', () => {
  const { series } = agrivolJson(folder, 'batch', dataPath('pepper.csv'), '--by', 'each-column', '--model', 'naive');
  expect(series.map(({ name }) => name)).toEqual(['black', 'white']);
});

test.each([
  [['read', 'absent.csv'], 'no file'],
  [['read', '.'], 'is a folder'],
  [['fit', ...PEPPER], '--model'],
  [['fit', ...PEPPER, '--model', 'naive', '--horizon', '-1'], '--horizon must be at least 0'],
  [['fit', ...PEPPER, '--model', 'naive', '--level', 'high'], '--level needs a number'],
  [['fit', ...PEPPER, '--model', 'naive', '--window', 'sliding'], '--window must be one of fixed, rolling, expanding'],
  [['fit', ...PEPPER, '--model', 'ar(1)', '--fix', 'ar1'], 'ar1=0.3'],
  [['fit', ...PEPPER, '--model', 'naive', '--xlsx', PEPPER[0]], 'write over'],
  [['fit', ...PEPPER, '--model', 'naive', '--xlsx', 'absent/out.xlsx'], 'does not exist'],
  [['fit', ...PEPPER, '--model', 'naive', '--project', 'refused.agrivol', '--xlsx', './REFUSED.agrivol'], 'write over'],
  [['fit', ...PEPPER, '--model', 'naive', '--project', 'refused.agrivol', '--xlsx', '.'], 'is a folder'],
  [['read', PEPPER[0], '--value', 'green', '--project', 'refused.agrivol'], 'black'],
  [['show', PEPPER[0]], 'not an Agrivol project'],
  [['fitt', PEPPER[0]], 'not a command'],
])('refuses with exit 2 and no stack trace: %j', (args, message) => {
  const { status, stderr } = agrivol(folder, ...args);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect([status, existsSync(folder.file('refused.agrivol'))]).toEqual([2, false]);
});

test.skipIf(process.platform === 'win32')('a full disk gets a message, and the project keeps what it had', () => {
  const save = ['fit', ...PEPPER, '--model', 'naive', '--project', 'full.agrivol'];
  agrivolJson(folder, ...save);
  // A cap on the size of files stands in for the end of the disk.
  const blocks = readFileSync(folder.file('full.agrivol')).length / 512;
  const larger = ['fit', dataPath('dem2gbp.csv'), '--model', 'naive', '--project', 'full.agrivol'];
  const command = ['-c', `ulimit -f ${blocks}; exec "$@"`, 'sh', process.execPath, LAUNCHER, ...larger];
  const { status, stderr } = spawnSync('sh', command, { cwd: folder.path, env: folder.env, encoding: 'utf8' });
  expect([status, stderr]).toEqual([2, expect.stringContaining('is full')]);
  expect(agrivolJson(folder, 'show', 'full.agrivol').analyses).toMatchObject([{ model: 'naive', nObs: 270 }]);
});
