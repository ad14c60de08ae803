import { expect, test } from 'vitest';
import { shapiroWilk } from '@main/engine/diagnostics/shapiro-wilk';
import { readColumn } from '../../support/data';

const nile = readColumn('nile.csv');
const logs = readColumn('pepper.csv', 'black').map(Math.log);

test.each([
  [nile.slice(0, 8), 0.805817189391, 0.033027193041],
  [nile.slice(0, 11), 0.93553867449, 0.46955133716],
  [nile.slice(0, 12), 0.95163764271, 0.66103746625],
  [Float64Array.of(NaN, ...nile), 0.973434999403, 0.040724474588],
  [logs.slice(1).map((value, t) => value - logs[t]), 0.97273839424826, 0.00004994169725],
])("agrees with R's shapiro.test (%#)", (values, statistic, pValue) => {
  const found = shapiroWilk(values);
  expect([found.statistic, found.pValue / pValue]).toEqual([expect.closeTo(statistic, 8), expect.closeTo(1, 6)]);
});

test('says why it is not run', () => {
  const series = [nile.slice(0, 7), nile.map(() => 1), Float64Array.from({ length: 5001 }, (_, i) => i)];
  expect(series.map((values) => shapiroWilk(values).reason.code)).toEqual([
    'untested-too-few',
    'untested-constant',
    'untested-too-many',
  ]);
});
