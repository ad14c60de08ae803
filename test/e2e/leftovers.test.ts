import { beforeEach, expect, test } from 'vitest';
import { dataPath } from '../support/data';
import { newUserForEachTest } from '../support/walk';

const user = newUserForEachTest();
const command = () => user.page.locator('[data-section=command-line] code').innerText();

beforeEach(() => user.click(/^Pepper/));

test('Explore keeps its settings across tabs, and its Fit button takes the period along', async () => {
  await user.tab('Explore');
  await user.field('Seasonal period').fill('6');
  await user.tab('Data');
  await user.tab('Explore');
  await user.page.getByText('with a seasonal period of 6').waitFor();
  await user.click(/^Fit .*…$/);
  await user.click('Fit');
  await user.finished();
  expect(await command()).toContain('--period 6');
});

test('what was set for another model, hold-out or file does not reach the fit', async () => {
  await user.chooseFile('+ Add a spreadsheet', dataPath('nile.csv'));
  await user.click('Import');
  await user.treeItem(/^Black pepper/).click();
  await user.tab('Models');
  await user.click(/^Stochastic volatility/);
  await user.field('Model text').fill('arima(1,1,0)+x(lag(white,1))+sv(qml)');
  await user.field('Hold-out').fill('12');
  await user.tab('Estimation');
  await user.select('Through the hold-out', 'Refit, rolling window');
  await user.field('Hold the measurement variance at π²/2').check();
  await user.page.getByText('Held at given values: sigma2_xi').waitFor();
  await user.tab('Variance');
  await user.select('Method', 'Exact likelihood');
  await user.tab('Series');
  await user.field('Hold-out').fill('0');
  await user.field('Series').selectOption({ index: 1 });
  await user.click('Fit');
  await user.finished();
  expect(await command()).toMatch(/^agrivol fit nile\.csv .*--model 'arima\(1,1,0\)\+sv' /);
  expect(await command()).not.toMatch(/--fix|--window|--future/);
});

test('the tree stays put after a delete, and shows what comes back', async () => {
  for (const name of [/^Black pepper$/, /^Black pepper \(copy\)$/]) {
    await user.treeItem(name).click();
    await user.menu('More for this series', 'Duplicate');
    await user.page.getByRole('treeitem', { name, selected: false }).waitFor();
  }
  await user.menu('More for this series', 'Delete');
  await user.page.getByRole('treeitem', { name: /^Black pepper \(copy\)$/, selected: true }).waitFor();
  await user.page.locator('li.dataset .expander').click();
  await user.page.keyboard.press('Control+z');
  await user.treeItem('Black pepper (copy) (copy)').waitFor();
});
