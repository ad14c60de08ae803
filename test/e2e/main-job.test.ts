import { writeFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import * as XLSX from 'xlsx';
import { dataPath } from '../support/data';
import { agrivolJson } from '../support/product';
import { newUserForEachTest } from '../support/walk';

const user = newUserForEachTest();
const rowsOf = (workbook, sheet) => XLSX.utils.sheet_to_json(workbook.Sheets[sheet], { header: 1 });
const tableText = (id) => user.page.locator(`[data-table=${id}] table`).innerText();

test('a sample is compared, exported, and shown again after a restart', async () => {
  await user.expectAccessible();
  await user.click(/^Pepper/);
  await user.click('Compare models');
  await user.finished();
  await user.page.locator('[data-chart=fan]').waitFor();
  await user.expectAccessible();
  const ranking = await tableText('ranking');
  for (const family of ['naive', 'garch', 'sv', 'mar', 'auto']) expect(ranking).toContain(family);

  const workbook = XLSX.read((await user.download(() => user.click('Export to Excel'))).bytes, { cellNF: true });
  expect(workbook.SheetNames).toEqual(
    expect.arrayContaining(['Comparison', 'Forecast', 'Hold-out', 'Parameters', 'Settings']),
  );
  expect(rowsOf(workbook, 'Settings')).toContainEqual(['Hold-out', 29]);
  expect(workbook.Sheets.Forecast.A2).toMatchObject({ t: 'n', v: 35186, w: 'May 1996' });

  const copy = await user.download(() => user.menu('Project', 'Save a copy…'));
  writeFileSync(user.folder.file(copy.name), copy.bytes);
  const [best] = agrivolJson(user.folder, 'show', copy.name).analyses;
  const [header, first] = rowsOf(workbook, 'Forecast');
  expect(first[header.indexOf('Lower 95%')]).toBe(best.forecast[0].lower);
  expect(rowsOf(workbook, 'Comparison')[1][0]).toBe(best.model);

  await user.restart();
  expect(await tableText('ranking')).toBe(ranking);
  expect(await user.page.getByRole('region', { name: 'Jobs' }).count()).toBe(0);

  await user.page
    .locator('[data-table=ranking]')
    .getByRole('button', { name: /^s?arima\([^+]*(\+noconst)?$/ })
    .first()
    .click();
  await user.page.locator('[data-chart=residuals]').waitFor();
  expect(await user.page.locator('[data-section=command-line] code').innerText()).toMatch(
    /^agrivol fit pepper\.csv .*--holdout 29/,
  );

  const opened = await user.page.locator('.names h2').innerText();
  await user.tab('Forecast');
  await user.page.locator('[data-chart=fan]').getByText(`Forecast by ${opened}`).first().waitFor();
  await user.click('Final forecast');
  await user.button('Final forecast').waitFor({ state: 'detached' });
  await user.page.locator('[data-table=limits]').waitFor();
  expect(await user.field('Analysis').locator('option:checked').innerText()).toContain(opened);
});

test('a forecast gives its density, the chance of passing a price, and every export', async () => {
  await user.click(/^Wheat/);
  await user.tab('Forecast');
  await user.button('Forecast automatically').dblclick();
  await user.page.locator('[data-table=limits]').waitFor();
  expect(await user.treeItem(/^auto/).count()).toBe(1);
  const word = unzipSync((await user.download(() => user.click('Word report'))).bytes);
  expect(strFromU8(word['word/document.xml'])).toContain('Wheat price index');
  expect(Object.keys(word).filter((name) => name.endsWith('.png'))).toHaveLength(2);

  await user.select('Density at', '1872');
  await user.page.locator('[data-section=density]').getByText('1872').first().waitFor();
  await user.field('Chance of passing').fill('300');
  await user.page.locator('[data-section=risk]').getByText('300').first().waitFor();
  await user.select('Side of that price', 'Below');
  await user.field('Steps ahead').fill('4');
  await user.select('Mean price from', '1871');
  await user.select('Mean price to', '1873');
  await user.page.getByText('The mean over 1871 to 1873').waitFor();
  await user.restart();
  await user.page.getByText('The mean over 1871 to 1873').waitFor();
  await user.page.getByText(/below 300 at least once by 1873/).waitFor();
  const forecast = XLSX.read((await user.download(() => user.click('Export to Excel'))).bytes);
  expect(forecast.SheetNames).toEqual(expect.arrayContaining(['Forecast', 'Mean price', 'Risk', 'Settings']));
  const project = XLSX.read((await user.download(() => user.menu('Project', 'Export project to Excel…'))).bytes);
  expect(project.SheetNames).toContain('Parameters');
});

test('a running fit is cancelled, and what is deleted comes back with Undo', async () => {
  await user.chooseFile('Open a spreadsheet…', dataPath('dem2gbp.csv'));
  await user.click('Import');
  await user.tab('Models');
  await user.click(/^Stochastic volatility/);
  await user.field('Model text').fill('svt(particle)');
  await user.tab('Estimation');
  await user.field('Particles').fill('20000');
  await user.click('Fit');
  await user.page.getByRole('region', { name: 'Jobs' }).getByRole('button', { name: 'Cancel' }).click();
  await user.button('Resume').waitFor();

  await user.treeItem(/^svt/).press('F2');
  await user.field('Name').waitFor();
  await user.page.keyboard.insertText('कण फ़िल्टर');
  await user.page.keyboard.press('Enter');
  await user.page.getByRole('heading', { name: 'कण फ़िल्टर', exact: true }).waitFor();
  await user.menu('More for this analysis', 'Delete');
  await user.treeItem(/^कण/).waitFor({ state: 'detached' });
  await user.page.keyboard.press('Control+z');
  await user.treeItem(/^कण/).waitFor();

  await user.menu('Project', 'Close project');
  await user.click('Open project…');
  await user.expectAccessible();
  await user.click('dem2gbp.agrivol');
  expect(await user.treeItem(/^कण/).innerText()).toContain('stopped');
});

test('the manual opens in the application, and the theme is remembered', async () => {
  await user.menu('Theme', 'Dark');
  await user.page.keyboard.press('F1');
  await user.page.getByRole('article').getByRole('link').first().click();
  expect(await user.page.getByRole('article').getByRole('heading', { level: 1 }).innerText()).not.toMatch(
    /first forecast/i,
  );
  await user.field('Search the manual').fill('eviews egarch constant');
  await user.page.getByRole('navigation', { name: 'Pages of the manual' }).getByRole('button').first().click();
  await user.page.waitForFunction(() => document.querySelector('article').scrollTop > 0);
  expect(await user.page.getByRole('article').innerText()).toContain('omega − alpha·E|z|');
  await user.expectAccessible();
  await user.restart();
  await user.page.locator('html[data-theme=dark]').waitFor();
});
