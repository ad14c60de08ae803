import { expect, test } from 'vitest';
import * as XLSX from 'xlsx';
import { dataPath } from '../support/data';
import { marketRows, writeMarkets } from '../support/markets';
import { newUserForEachTest } from '../support/walk';

const user = newUserForEachTest();

test('a break is found from Explore and added to a model', async () => {
  await user.chooseFile('Open a spreadsheet…', dataPath('nile.csv'));
  await user.click('Import');
  await user.tab('Explore');
  await user.click('Growth and trend…');
  await user.field('New sub-periods start in').fill('2020');
  await user.page.getByText('2020 does not divide the series').waitFor();
  await user.field('New sub-periods start in').fill('1920');
  await user.select('Search for breaks', 'In the level');
  await user.expectAccessible();
  await user.click('Analyse');
  await user.finished();
  expect(await user.page.locator('[data-table=compound-growth] tbody').innerText()).toMatch(
    /1871 to 1919\s+49\s+[-−]0.80/,
  );
  await user.expectAccessible();

  await user.click('Add this break to a model…');
  await user.click('Fit');
  await user.finished();
  await user.page.getByText('step_1899').first().waitFor();
});

test('every series of a group has a row, which opens its own report', async () => {
  await user.chooseFile(
    'Open a spreadsheet…',
    writeMarkets(user.folder.file('markets.csv'), marketRows(['Agra', 'Pune'], 72)),
  );
  await user.select('market', 'Agra');
  await user.click('Import');
  await user.treeItem('markets').click();
  await user.click(/^Make a group/);
  await user.click('Tick all 2');
  await user.click('Make the group');
  await user.click('Growth and trend…');
  await user.click('Analyse');
  await user.finished();
  const { SheetNames } = XLSX.read((await user.download(() => user.click('Export to Excel'))).bytes);
  expect(SheetNames).toEqual(expect.arrayContaining(['Growth', 'Mann–Kendall', 'Instability']));
  await user.page.locator('[data-table=series]').getByText('Pune').click();
  await user.page.locator('[data-table=trends]').waitFor();
  expect(await user.page.locator('[data-section=command-line]').textContent()).toMatch(
    /agrivol growth markets.csv.*market=Pune/,
  );
});
