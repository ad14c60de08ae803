import { writeFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { book, days, lines, months } from '../sheets/read/support';
import { newUserForEachTest } from '../support/walk';

const user = newUserForEachTest();
const gridRow = (text) => user.page.getByRole('grid', { name: 'Values' }).getByRole('row', { name: text });
const shown = (text) => user.page.getByText(text).first().waitFor();
const closed = () => user.page.locator('dialog').waitFor({ state: 'detached' });

function saved(name, content) {
  writeFileSync(user.folder.file(name), content);
  return user.folder.file(name);
}

async function append(content, name = 'newer.csv') {
  await user.treeItem(/^old/).first().click();
  await user.chooseFile('Append a newer file…', saved(name, content));
}

async function showSeries() {
  await user.click('Append');
  await closed();
  await user
    .treeItem(/^Price/)
    .first()
    .click();
}

async function resampleTo(option) {
  await user.click('Change how it is read…');
  await user.select('Resample to', option);
  await user.click('Apply');
  await closed();
}

test('conflicts are settled one by one, a correction gives way, and a new variety stays out', async () => {
  const all = months(14, 2020);
  const file = (title, periods, ...more) =>
    lines(
      title,
      'Variety,Month,Price',
      periods.map((p) => `Red,${p.iso},${p.price}`),
      more,
    );
  await user.chooseFile('Open a spreadsheet…', saved('old.csv', file('Onion (Rs/quintal)', all.slice(0, 12))));
  await user.click('Import');
  await gridRow(/^Dec 2020/).dblclick();
  await user.field('Value').fill('1,250');
  await shown('Write 1250 or 1.25, whichever you mean.');
  await user.field('Value').fill('');
  await user.field('Value').pressSequentially('-12,5');
  await user.click('Correct');
  await gridRow(/^Dec 2020 -12\.5 /).waitFor();

  await append(file('Onion (Rs/kg)', all.slice(10)));
  await shown(/has values in "Rs\/kg" and the dataset in "Rs\/quintal"/);
  expect(await user.button('Append').isDisabled()).toBe(true);
  await user.click('Cancel');

  const revised = all.slice(10).map((p, i) => ({ ...p, price: 700 + i }));
  await append(file('Potato (Rs/quintal)', revised, 'White,2021-02-01,9', 'Red,2021-03-01,7O5'));
  await shown(/keeps to the rows whose "Variety" is "Red"/);
  await shown(/row 8 has "7O5"/);
  expect(await user.button('Append').isDisabled()).toBe(true);
  await user.field('It belongs to this dataset; append it all the same').check();
  await user.field('Take the new value: Red, 2020-12-01, Price').check();
  await shown(/1 correction gave way/);
  expect(await user.page.locator('dialog').innerText()).not.toContain('--');
  await user.expectAccessible();
  await showSeries();
  await gridRow(/^Feb 2021 703 /).waitFor();
  await gridRow(/^Dec 2020 701 \d+$/).waitFor();
  await gridRow(new RegExp(`^Nov 2020 ${all[10].price} `)).waitFor();
});

test('an excluded day stays out of its month, and an incomplete month joins once it is complete', async () => {
  const file = (count) =>
    lines(
      'Date,Price',
      days(count).map((p, i) => `${p.iso},${i === 0 ? 99_999 : 500 + (i % 2)}`),
    );
  await user.chooseFile('Open a spreadsheet…', saved('old.csv', file(96)));
  await user.click('Import');
  // The import dialog offers the same remedy until it closes.
  await closed();
  await user.click('Exclude it');
  await gridRow(/^1 Jan 2020.*Excluded/).waitFor();
  await resampleTo('Months');
  await gridRow(/^Jan 2020 500\.5/).waitFor();
  await user.click('Leave it out');
  await gridRow(/^Apr 2020/).waitFor({ state: 'detached' });
  await gridRow(/^Feb 2020/).dblclick();
  await user.click('Exclude');
  await gridRow(/^Feb 2020.*Excluded/).waitFor();
  await user.tab("The file's values");
  await gridRow(/^1 Jan 2020.*Excluded/).waitFor();

  await resampleTo('Keep as it is');
  await shown(/^Set aside: 1 correction/);
  await resampleTo('Months');
  await append(file(125));
  await shown('"Price" will grow to Apr 2020.');
  await showSeries();
  await gridRow(/^Apr 2020 500\.5/).waitFor();
  await gridRow(/^Feb 2020.*Excluded/).waitFor();
});

test('every sheet of a workbook grows, and the account names the series that does not', async () => {
  const sheet = (count) => [['Month', 'Price'], ...months(count).map((p) => [p.iso, p.price])];
  await user.chooseFile(
    'Open a spreadsheet…',
    saved('old.xlsx', book({ Onion: sheet(8), Garlic: sheet(8), Rice: sheet(8) })),
  );
  await user.click('Import');
  for (const name of ['Garlic', 'Rice']) {
    await user.treeItem(/^old/).click();
    await user.tab(name);
    await user.click('Add a series…');
    await user.field('Name').fill(name);
    await user.click('Import');
    await closed();
  }
  await append(book({ Onion: sheet(10), Garlic: sheet(10) }), 'newer.xlsx');
  await shown('2 of 3 series will grow to Oct 2018; 1 will not.');
  await shown('"Rice" will not grow: The newer file has no sheet "Rice".');
  await user.click('Append');
  await closed();
  await user.treeItem('Garlic').click();
  await gridRow(/^Oct 2018/).waitFor();
});

test('the simulated markets open as a group, whose overview goes to Word with its figures', async () => {
  await user.click(/^Six markets \(simulated\)/);
  await shown(/Instability about the trend is greatest in/);
  await user.select('Tables of', 'Changes of their logs');
  await shown('Summary statistics of the first differences of the logs');
  const { bytes } = await user.download(() => user.click('Word report'));
  expect(Object.keys(unzipSync(bytes)).filter((name) => name.endsWith('.png'))).toHaveLength(8);
  await user.expectAccessible();
  await user.page.locator('[data-table=overview]').getByText('Hills').click();
  await gridRow(/^Jan 2010/).waitFor();

  await user.tab('Models');
  await user.click(/^GARCH Vol/);
  await user.click('Fit');
  await user.finished();
  await user.click('Choose what goes into Word');
  await user.page.getByRole('checkbox', { name: 'Residual checks', exact: true }).uncheck();
  await user.page.locator('dialog').getByRole('textbox').fill('Model A');
  await user.expectAccessible();
  const chosen = unzipSync((await user.download(() => user.click('Save the report'))).bytes);
  expect(strFromU8(chosen['word/document.xml'])).toMatch(/Parameters of Model A.*Sections: Residual checks/s);
});
