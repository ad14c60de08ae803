import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { lines, months, range } from '../sheets/read/support';
import { newUserForEachTest } from '../support/walk';

const user = newUserForEachTest();

test('a long list of commodities is searched, and is the only list that picks one', async () => {
  const names = [...range(300, (i) => `Item ${i}`), 'Spring onion', 'Onion', 'Tomato'];
  const periods = months(24);
  const path = user.folder.file('indices.csv');
  writeFileSync(
    path,
    lines(
      `Commodity,${periods.map(({ iso }) => iso)}`,
      names.map((name, i) => `${name},${periods.map(({ price }) => price + i)}`),
    ),
  );
  await user.chooseFile('Open a spreadsheet…', path);

  await user.field('Commodity').fill('onio');
  expect(await user.page.getByRole('listbox').getByRole('option').allInnerTexts()).toEqual(['Onion', 'Spring onion']);
  expect(await user.field('Prices in').count()).toBe(0);
  await user.expectAccessible();
  // Escape closes the list and not the wizard, and Enter chooses without importing.
  await user.field('Commodity').press('Escape');
  await user.select('Commodity', 'tomato');
  await user.page.getByPlaceholder('Tomato').waitFor();
  await user.field('Commodity').fill('Item 12');
  await user.page.keyboard.press('Tab');
  await user.page.getByPlaceholder('Item 12').waitFor();
  await user.field('Commodity').click();
  await user.page.keyboard.type('onion');
  await user.page.getByRole('option', { name: 'Onion', exact: true }).click();
  await user.page.getByPlaceholder('Onion').waitFor();

  await user.select('Resample to', 'Fiscal or crop years');
  await user.page.getByText('2017-18 may be incomplete').waitFor();
  expect(await user.page.locator('dialog').innerText()).not.toMatch(/--[a-z]/);
  await user.click('Import');
  await user.treeItem('Onion').waitFor();
});
