import { parseModel } from '@shared/model/parse';
import { formatRows } from '@shared/report/format';
import { expect, test } from 'vitest';
import { checkResiduals } from '@main/engine/diagnostics/residual-checks';
import { Random } from '@main/engine/math/random';
import { residualSection } from '@main/analyses/fit/report/residuals';
import { autoregress, garchShocks, noise } from '../engine/diagnostics/series';
import { seriesOf } from '../support/data';

function checked(residuals, model, { armaCount = 0, kind = 'standardised' } = {}) {
  const checks = checkResiduals(residuals, armaCount, 12);
  const { blocks } = residualSection({ checks, kind, series: seriesOf(residuals), spec: parseModel(model) });
  const { table } = blocks.find((block) => block.kind === 'table');
  const meanings = Object.fromEntries(formatRows(table).map((row) => [row[0], row.at(-1)]));
  return { checks, lead: blocks[0].text, meanings, charts: blocks.flatMap((block) => block.chart?.id ?? []) };
}

test('white noise passes, and is plotted four ways', () => {
  const { lead, charts } = checked(noise(400, 2).fill(NaN, 0, 13), 'ar(1)');
  expect(lead).toBe('The residuals show no pattern that the model has missed.');
  expect(charts).toEqual([
    'residuals',
    'residual-acf',
    'squared-residual-acf',
    'residual-histogram',
    'residual-quantiles',
  ]);
});

test('autocorrelation is named, on the degrees of freedom that the ARMA terms leave', () => {
  const { lead, checks } = checked(autoregress(noise(400, 1), 0.3), 'arma(2,1)', { armaCount: 3 });
  expect(lead).toMatch(/autocorrelation/);
  expect(checks.tests.ljungBox).toMatchObject({ lags: 24, df: 21 });
  expect(checkResiduals(noise(400, 1), 30).tests.ljungBox).toMatchObject({ lags: 33, df: 3 });
});

test('advice on remaining ARCH depends on the model', () => {
  const shocks = garchShocks(600, 1);
  expect(checked(shocks, 'ar(1)').meanings['ARCH-LM']).toMatch(/add garch\(1,1\)/);
  expect(checked(shocks, 'garch(1,1)').meanings['ARCH-LM']).toMatch(/higher order/);
  expect(checked(shocks, 'mar(2;1,1)').meanings['ARCH-LM']).toMatch(/try mar-arch/);
});

test('heavy tails are a fault only where the model implies normal residuals', () => {
  const random = new Random(3);
  const heavy = new Float64Array(600).map(() => random.unitStudent(5));
  expect(checked(heavy, 'garch(1,1)').lead).toMatch(/normal law/);
  expect(checked(heavy, 'garch(1,1)+t').lead).not.toMatch(/normal law/);
  expect(checked(heavy, 'sv', { kind: 'quantile' }).lead).toMatch(/normal law/);
});

test.each([
  ['none', new Float64Array(5).fill(NaN)],
  ['three', noise(3, 1)],
  ['constant', new Float64Array(50).fill(1)],
  ['zero', new Float64Array(50)],
])('residuals that cannot be tested (%s) say why', (_, residuals) => {
  const { lead, meanings } = checked(residuals, 'naive');
  expect(lead).toMatch(/^The residuals cannot be tested: \w/);
  for (const meaning of Object.values(meanings)) expect(meaning).toMatch(/^Not tested: \w/);
});

test('the verdict never says that nothing was missed above a row that says otherwise', () => {
  const results = Array.from({ length: 150 }, (_, seed) => checked(noise(200, seed + 1), 'ar(1)'));
  const narrow = results.filter(({ lead }) => /narrower/.test(lead));
  const clean = results.filter(({ lead }) => /no pattern/.test(lead));
  expect(Math.min(narrow.length, clean.length)).toBeGreaterThan(0);
  expect(clean.filter(({ checks }) => Object.values(checks.tests).some(({ pValue }) => pValue < 0.05))).toEqual([]);
});
