import { beforeEach, expect, test } from 'vitest';
import { newUserForEachTest } from '../support/walk';

const user = newUserForEachTest();
const modelText = () => user.field('Model text').inputValue();
const parameters = () => user.page.locator('[data-section=parameters]').innerText();
const canSubmit = () => user.page.locator('dialog form').evaluate((form) => form.checkValidity());

beforeEach(async () => {
  await user.click(/^Pepper/);
  await user.tab('Models');
});

async function fit() {
  await user.tab('Review');
  await user.click('Fit');
  await user.finished();
}

test('ARIMA: orders, a season, a regressor, a shorter sample and a held parameter', async () => {
  await user.click(/^ARIMA/);
  await user.field('From').fill('1980');
  await user.click('Next');
  await user.select('AR order, p', '1');
  await user.select('Differences, d', '1');
  await user.select('MA order, q', '0');
  await user.select('Seasonal ARIMA', 'With these orders');
  await user.click('Add a column or series');
  await user.field('Lag').fill('0');
  expect(await modelText()).toBe('sarima(1,1,0)(1,0,0)+x(white)');
  await user.expectAccessible();
  await user.tab('Estimation');
  await user.field('Forecast steps').fill('0');
  await user.field('Hold parameters at').fill('ar1');
  expect(await canSubmit()).toBe(false);
  await user.field('Hold parameters at').pressSequentially('=0,25');
  await user.click('Next');
  expect(await user.page.locator('dialog [role=tab][aria-selected=true]').innerText()).toBe('Estimation');
  await user.field('Hold parameters at').fill('ar1=0.25');
  await fit();
  expect(await parameters()).toMatch(/x_white.*ar1\s+0\.25/s);
  await user.page.getByRole('heading', { name: 'Black pepper, 1980 to end' }).waitFor();
});

test('GARCH: the equation follows the controls, and the result reopens in its wizard', async () => {
  await user.click(/^GARCH Vol/);
  await user.field('Hold-out').fill('12');
  await user.tab('Variance');
  await user.select('Errors', "Student's t");
  await user.select('Variance', 'Constant');
  await user.page.getByRole('dialog', { name: /^ARIMA/ }).waitFor();
  await user.select('Variance', 'GJR (TGARCH)');
  await user.page.locator('dialog .katex-html', { hasText: 'γ' }).first().waitFor();
  await user.expectAccessible();
  await user.field('Model text').fill('garhc(1,1)');
  await user.page.getByText('Did you mean garch(1,1)?').waitFor();
  await user.field('Model text').fill('arima(1,1,0)+gjr(1,1)+t');
  await fit();
  expect(await parameters()).toMatch(/gamma1.*nu/s);
  await user.click('Edit in the wizard…');
  expect([await modelText(), await user.field('Hold-out').inputValue()]).toEqual(['arima(1,1,0)+gjr(1,1)+t', '12']);
});

test('stochastic volatility: the threshold model by quasi-likelihood', async () => {
  await user.click(/^Stochastic volatility/);
  await user.tab('Variance');
  await user.select('Errors', "Student's t");
  await user.select('Variance', 'SV with threshold');
  await user.select('Method', 'Kalman quasi-likelihood');
  expect(await modelText()).toBe('arima(1,1,0)+svt(qml)');
  await user.tab('Estimation');
  await user.field('Hold the measurement variance at π²/2').check();
  await user.expectAccessible();
  await fit();
  expect(await parameters()).toMatch(/sigma2_xi\s+4\.93/);
});

test('mixture: components and their orders', async () => {
  await user.click(/^Mixture Prices/);
  await user.tab('Components');
  await user.select('Mixture', 'MAR-ARCH');
  await user.select('AR order of component 1', '0');
  expect(await modelText()).toBe('diff(1)+mar-arch(2;0,1;1,1)');
  await user.expectAccessible();
  await fit();
  expect(await parameters()).toContain('beta2_1');
});

test('a published analysis is repeated as a comparison', async () => {
  await user.expectAccessible();
  await user.click(/^Threshold volatility/);
  await user.click('+ naive');
  await user.field('Also score steps').fill('three');
  expect(await canSubmit()).toBe(false);
  await user.field('Also score steps').fill('3');
  await user.expectAccessible();
  await user.click('Compare');
  await user.finished();
  expect(await user.page.locator('[data-table=tests-3] tbody tr').count()).toBe(7);
  await user.page.locator('[data-table=table-6]').waitFor();
});

test('Explore ends with a model to fit', async () => {
  await user.tab('Explore');
  await user.select('Scale', 'Logs');
  await user.select('Differences', 'First');
  await user.field('Lags of the tests').fill('4');
  await user.click('Stationarity');
  await user.page.getByText('-7.1049').first().waitFor();
  await user.expectAccessible();
  expect((await user.download(() => user.click('Export to Excel'))).name).toBe('Black pepper tests.xlsx');
  await user.click(/^Fit .*…$/);
  await fit();
});

test('Structural: components are ticked, and the result has a seasonally adjusted series', async () => {
  await user.click(/^Structural/);
  await user.tab('Components');
  await user.field('Cycle').uncheck();
  await user.field('Slope').check();
  expect(await modelText()).toBe('structural(level,slope,season)');
  await fit();
  await user.page.getByRole('heading', { name: 'Seasonal adjustment' }).waitFor();
});

test('Long memory: it stays beside FIGARCH, and gives way to a variance that cannot take it', async () => {
  await user.click(/^Long memory/);
  await user.tab('Variance');
  await user.select('Variance', 'FIGARCH');
  expect(await modelText()).toBe('diff(1)+arfima(1,0)+figarch(1,1)');
  await user.select('Variance', 'Stochastic volatility');
  expect(await modelText()).toBe('arima(1,1,0)+sv');
  await user.click('Cancel');
});
