import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as XLSX from 'xlsx';
import { dataPath } from '../support/data';
import { marketRows, writeMarkets } from '../support/markets';
import { newUserForEachTest } from '../support/walk';

const user = newUserForEachTest();
const MARKUP = '<img src=x onerror=alert(1)>';
const MARKETS = ['लासलगाव कृषी उत्पन्न बाजार समिती', MARKUP, '=1+1'];
const grid = () => user.page.getByRole('grid', { name: 'Values' });
const gridRow = (text) => grid().getByRole('row', { name: text });
const submitButtons = () => user.page.locator('dialog form button:not([type=button])').allInnerTexts();

async function drop(name, text) {
  const dataTransfer = await user.page.evaluateHandle(
    (file) => {
      const data = new DataTransfer();
      data.items.add(new File([file.text], file.name));
      return data;
    },
    { name, text },
  );
  await user.page.dispatchEvent('main', 'drop', { dataTransfer });
}

test('a long table is filtered, fitted as a batch, appended to and updated, and its text stays text', async () => {
  const rows = marketRows(MARKETS, 72);
  const older = [...rows.filter(([date]) => date < '2015'), ...marketRows(['Short'], 3)];
  await user.chooseFile('Open a spreadsheet…', writeMarkets(user.folder.file('मंडी.csv'), older));
  await user.page.getByRole('alert').or(user.page.getByText('tells them apart')).waitFor();
  expect(await user.button('Import').isDisabled()).toBe(true);
  await user.expectAccessible();
  await user.select('market', MARKUP);
  await user.click('Import');
  await user.tab('Models');
  await user.click(/^GARCH Vol/);
  await user.field('Hold-out').fill('58');
  await user.click('Fit');
  await user.button('Try again').waitFor();

  await user.treeItem('मंडी').click();
  await user.click('Fit every series…');
  await user.field('Model text').fill('ar(1)');
  await user.click('Fit');
  await user.finished();
  const summary = await user.page.locator('[data-table=batch] tbody').innerText();
  for (const name of [...MARKETS, 'Short', 'Dec 2014']) expect(summary).toContain(name);
  const { Sheets, SheetNames } = XLSX.read((await user.download(() => user.click('Export to Excel'))).bytes);
  expect(Sheets[SheetNames[0]].A4).toEqual(expect.objectContaining({ t: 's', v: '=1+1' }));
  await user.expectAccessible();

  const newer = rows.filter(([date]) => date >= '2014-12').map((row, index) => (index === 0 ? row.with(2, 1) : row));
  await user.treeItem('मंडी').first().click();
  await user.chooseFile('Append a newer file…', writeMarkets(user.folder.file('newer.csv'), newer));
  await user.page.getByText('New observations: 36. Already in the dataset: 2. Values that disagree: 1.').waitFor();
  await user.expectAccessible();
  expect(await submitButtons()).toEqual(['Append']);
  await user.click('Append');
  // The fit that failed has nothing to roll forward.
  await user.page.getByText('since an analysis was run').waitFor();
  await user.treeItem(/out of date/).click();
  await user.click('Roll forward');
  await user.page.locator('[data-table=batch]').getByText('Dec 2015').first().waitFor();
  await user.treeItem(/out of date/).waitFor({ state: 'detached' });
  expect(await user.page.locator('img[src=x]').count()).toBe(0);
});

test('pasted cells are read, zeros become missing in one click, and a correction can be undone', async () => {
  const lines = marketRows(['Agra'], 30).map(
    ([date, , price], month) => `${date}\t${month === 4 ? 0 : month === 9 ? 100 * price : price}`,
  );
  await user.page.evaluate((text) => navigator.clipboard.writeText(text), ['Month\tPrice', ...lines].join('\n'));
  await user.page.keyboard.press('Control+v');
  await user.click(/missing/);
  await user.page.getByText(/^29 months/).waitFor();
  expect(await submitButtons()).toEqual(['Import']);
  await user.click('Import');
  await gridRow(/^May 2010.*Gap/).waitFor();

  await user.click('Exclude it');
  await gridRow(/^Oct 2010.*Excluded/).waitFor();
  await user.button('Exclude it').waitFor({ state: 'detached' });

  await gridRow(/^Feb 2010/).click();
  await user.page.keyboard.press('Enter');
  await user.field('Value').waitFor();
  await user.page.keyboard.type('1234.5');
  await user.field('Reason').fill('typing slip');
  await user.expectAccessible();
  await user.click('Correct');
  await gridRow(/^Feb 2010 1234\.5 .*Corrected; was \d+.*typing slip/).waitFor();
  await user.click('Undo');
  await gridRow(/Corrected/).waitFor({ state: 'detached' });
});

test('a series that is changed to another market leaves its name and its corrections behind', async () => {
  const rows = marketRows(['Agra', 'Pune'], 30);
  await user.chooseFile('Open a spreadsheet…', writeMarkets(user.folder.file('two.csv'), rows));
  await user.click('market: Agra');
  await user.click('Import');
  await grid().press('Enter');
  await gridRow(/^Jan 2010/).click();
  expect(await user.page.locator('dialog').count()).toBe(0);
  await gridRow(/^Feb 2010/).dblclick();
  await user.click('Exclude');
  await user.page.locator('dialog').waitFor({ state: 'detached' });
  await grid().press('End');

  await user.click('Change how it is read…');
  await user.page.getByText(/^More choices/).click();
  await user.field('To').fill('2011');
  await user.click('Apply');
  await user.page
    .locator('main')
    .getByText(/^23 months/)
    .waitFor();
  // The row that was selected is no longer in the series.
  await user.button('Select a value to correct it').waitFor();
  await grid().press('Home');

  await user.click('Change how it is read…');
  await user.select('market', 'Pune');
  await user.click('Apply');
  await user.page.getByRole('heading', { name: 'price, Pune' }).waitFor();
  await gridRow(new RegExp(`^Feb 2010 ${rows[31][2]} 33$`)).waitFor();
});

test('a dropped file with ambiguous dates asks which comes first', async () => {
  await drop('dates.csv', readFileSync(dataPath('ambiguous-dates.csv'), 'utf8'));
  await user.click('The day comes first');
  await user.click('Import');
  await gridRow(/^Feb 2018/).waitFor();
  expect(await user.page.title()).toBe('dates – Agrivol');
});

test('on the desktop, a dropped file that is not on disk is told how to get there', async () => {
  await user.page.addInitScript(() => {
    const invoke = async (name, input) =>
      (await fetch('command', { method: 'POST', body: JSON.stringify({ name, input }) })).json();
    window.agrivol = { invoke, listen() {}, pathOf: () => '' };
  });
  await user.page.reload();
  await drop('attachment.csv', 'price\n1');
  expect(await user.page.locator('.notice').innerText()).toMatch(/attachment\.csv.*Save it in a folder/);
});

test('the grid reaches the last of many rows while holding only those in view', async () => {
  const count = 400_000;
  writeFileSync(
    user.folder.file('long.csv'),
    `price\n${Array.from({ length: count }, (_, row) => 1000 + row).join('\n')}`,
  );
  await user.chooseFile('Open a spreadsheet…', user.folder.file('long.csv'));
  const sheet = user.page.getByRole('grid');
  await sheet.press('End');
  await sheet.getByRole('gridcell', { name: String(999 + count) }).waitFor();
  await sheet.evaluate((grid) => (grid.scrollTop = (grid.scrollHeight - grid.clientHeight) / 2));
  await sheet.getByRole('gridcell', { name: String(1000 + count / 2) }).waitFor();
  expect(await sheet.getByRole('row').count()).toBeLessThan(50);
});

test('a damaged file gets a plain message', async () => {
  writeFileSync(user.folder.file('broken.xlsx'), Buffer.concat([Buffer.from('PK\x03\x04'), Buffer.alloc(200, 7)]));
  await user.chooseFile('Open a spreadsheet…', user.folder.file('broken.xlsx'));
  expect(await user.page.locator('.notice').innerText()).toMatch(/broken\.xlsx.*damaged/);
});
