import { strFromU8, unzipSync } from 'fflate';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { marketRows, writeMarkets } from '../support/markets';
import { scratchFolder, startHost } from '../support/product';
import { launchBrowser, openScreen } from '../support/screens';

const folder = scratchFolder();
let browser;
let host;
beforeAll(async () => ([browser, host] = await Promise.all([launchBrowser(), startHost(folder)])));
afterAll(async () => {
  await Promise.all([browser.close(), host.stop()]);
  folder.remove();
});

const download = (name, markets, months, revise = (row) => row) =>
  writeMarkets(folder.file(name), marketRows(markets, months).map(revise));
const MARKETS = ['Agra', 'Pune', 'नाशिक', 'Delhi'];

test('three months of outlooks are issued, and every issued figure is the same after a restart', async () => {
  let screen = await openScreen(browser, host.address);
  const { page, click, button, field, tab, finished } = screen;
  const outlookTable = () => screen.page.locator('[data-table=outlook] table').innerText();
  const issued = [];
  async function issue() {
    await finished();
    issued.push(await outlookTable());
    await click('Issue…');
    await page.getByRole('dialog').getByRole('button', { name: 'Issue', exact: true }).click();
    await page.getByText(`✓ Issue ${issued.length}`).waitFor();
  }
  async function nextMonth(path, settle = async () => {}) {
    await screen.chooseFile('Append a newer file…', path);
    await settle();
    await click('Append');
    await page.getByText('The data have changed').waitFor();
    expect(await button('Issue…').and(page.locator(':enabled')).count()).toBe(0);
  }

  await screen.chooseFile(/Open a spreadsheet/, download('first.csv', MARKETS, 72));
  await click('Take several as a group…');
  await screen.select('Values', 'price');
  for (const market of ['Pune', 'Agra', 'नाशिक']) await page.getByRole('checkbox', { name: market }).check();
  expect(await screen.seriousFindings()).toEqual([]);
  await click('Make the group');
  await tab('Outlook');
  await click('Make the outlook');
  await finished();
  await click('Your words…');
  await field('Institute').fill('Institute of <Onions>');
  await field('Unit of the prices').fill('Rs/quintal');
  await field('Comment on that market').fill('Rain is late.');
  await click('Save');
  await page.getByText('Forecast prices, Rs/quintal').waitFor();
  await issue();
  expect(issued[0]).toMatch(/Jan 2016.*Pune.*Agra.*नाशिक/s);

  const revised = (row, at) => (at === 71 ? [row[0], row[1], row[2] + 40, row[3]] : row);
  await nextMonth(download('second.csv', MARKETS, 73, revised), () =>
    screen.select('Where they disagree', "Take the new file's values"),
  );
  await click('Update');
  await page.getByText('from prices up to Jan 2016').waitFor();
  await issue();
  await page.getByRole('heading', { name: 'How the last issue did' }).waitFor();

  await nextMonth(download('third.csv', [...MARKETS, 'Indore'], 74));
  await click('Add to the group');
  await page.getByText('4 series').waitFor();
  await click('Update');
  await page.getByText('from prices up to Feb 2016').waitFor();
  await issue();
  expect(issued[2]).toContain('Indore');
  const { bytes } = await screen.download(() => click('Word bulletin'));
  const parts = unzipSync(bytes);
  expect(strFromU8(parts['word/document.xml']).replace(/<[^>]+>/g, '')).toMatch(
    /^\s*Institute of &lt;Onions&gt;.*Issued on.*Rain is late\./s,
  );
  expect(Object.keys(parts).filter((name) => name.endsWith('.png'))).toHaveLength(4);
  expect([await screen.seriousFindings(), screen.faults]).toEqual([[], []]);

  await page.close();
  await host.stop();
  host = await startHost(folder);
  screen = await openScreen(browser, host.address);
  await screen.tab('Record');
  await screen.page.getByText('Of 9 issued forecasts whose price is now known').waitFor();
  expect(await screen.seriousFindings()).toEqual([]);
  for (const [at, table] of issued.entries()) {
    await screen.page.locator('[data-table=issues] tbody tr').nth(at).click();
    expect(await outlookTable()).toBe(table);
    if (at < 2) await screen.click('← Back');
  }
  await screen.click('Withdraw…');
  await screen.field('Why').fill('Wrong file');
  await screen.click('Withdraw');
  await screen.page.getByText(/This issue was withdrawn on .* Wrong file/).waitFor();
  expect(screen.faults).toEqual([]);
});

test('Redo has a button and both keys, and the Undo of a deletion goes once something else is done', async () => {
  const screen = await openScreen(browser, host.address);
  const { page, click, button, treeItem } = screen;
  const outlook = treeItem(/^Outlook/);
  await outlook.press('Delete');
  await page.getByRole('status').getByRole('button', { name: 'Undo' }).click();
  for (const redo of [
    () => click('Redo'),
    () => page.keyboard.press('Control+y'),
    () => page.keyboard.press('Control+Shift+Z'),
  ]) {
    await outlook.waitFor();
    await redo();
    await outlook.waitFor({ state: 'detached' });
    await page.keyboard.press('Control+z');
  }
  await outlook.press('Delete');
  await page.getByRole('status').getByRole('button', { name: 'Undo' }).waitFor();
  await screen.tab('Outlook');
  await click('Make the outlook');
  await screen.finished();
  expect(await button('Undo').count()).toBe(1);
});
