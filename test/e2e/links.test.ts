import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { dataPath } from '../support/data';
import { newUserForEachTest } from '../support/walk';

const user = newUserForEachTest();
const look = (name) => process.env.SHOTS && user.page.screenshot({ path: `${process.env.SHOTS}/${name}.png` });

test('a group is studied in one click, changed in the wizard, and written to Word and Excel', async () => {
  await user.chooseFile('Open a spreadsheet…', dataPath('four-markets.csv'));
  await user.click('Import');
  await user.click('+ Make a group');
  await user.click('Tick all 4');
  await user.click('Make the group');
  await user.tab('Links');
  await user.click('Study the links');
  await user.finished();
  await user.page.getByText(/The four markets share one long-run price\. north leads; /).waitFor();
  await user.page.getByRole('img', { name: 'Who leads whom' }).locator('canvas').waitFor();

  await user.click('Edit in the wizard…');
  await user.field('east').uncheck();
  await user.click('Move south up');
  await look('links-series');
  await user.tab('Model');
  await user.field('Lags in levels').fill('3');
  await user.select('System', 'VAR in changes');
  expect(await user.field('Lags of the changes').inputValue()).toBe('2');
  await look('links-model');
  await user.expectAccessible();
  await user.tab('Results');
  await user.select('Spillovers in', 'Volatilities');
  await user.field('Forecast steps').fill('0');
  await look('links-results');
  await user.page.getByRole('dialog').getByRole('button', { name: 'Study the links' }).click();
  await user.page.getByText('diff(1)+var(2), on logs').waitFor();
  await user.finished();

  const word = unzipSync((await user.download(() => user.click('Word report'))).bytes);
  const text = strFromU8(word['word/document.xml']);
  for (const words of ['Links between south, north and west', 'Spillovers in volatilities', 'Toda, H. Y.']) {
    expect(text).toContain(words);
  }
  expect(Object.keys(word).filter((name) => name.endsWith('.png')).length).toBeGreaterThan(5);
  const workbook = unzipSync((await user.download(() => user.click('Export to Excel'))).bytes);
  expect(strFromU8(workbook['xl/workbook.xml'])).toContain('Cointegration');
});
