import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { seriesForTerminal } from '@main/hosts/cli/flag-advice';
import { extractSeries, packWorkbook, unpackWorkbook } from '@main/sheets/read';
import { upgradeSeries, wordSeries } from '@shared/import/notes';
import { lines, months, open } from './support';

const WITH_ZERO = lines(
  'date,price,arrivals',
  months(12).map(({ iso, price }, i) => `${iso},${i === 4 ? 0 : price},7`),
);

test('a series stores codes, a screen shows sentences, and only the terminal adds flags', async () => {
  const series = extractSeries(await open(WITH_ZERO), {});
  expect(series.notes).toEqual([
    { code: 'value-guessed', values: { column: 'price', others: [1, ['arrivals']] } },
    { code: 'zeros', values: { count: 1, rows: [1, [6]] } },
  ]);
  const zeros = '1 value is zero (row 6). If zero means no trade or no report, treat it as missing';
  expect(wordSeries(series).notes[1]).toBe(`${zeros}.`);
  expect(seriesForTerminal(wordSeries(series)).notes).toEqual([
    'The values are from "price". The table also has "arrivals" (--value).',
    `${zeros} (--missing 0).`,
  ]);
});

test('no sentence of the importer holds a flag', () => {
  const files = ['src-main/sheets/read', 'src-shared/import'].flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.ts'))
      .map((name) => join(folder, name)),
  );
  expect(files.length).toBeGreaterThan(50);
  expect(files.filter((file) => /[ ('`]--[a-z$]/.test(readFileSync(file, 'utf8')))).toEqual([]);
});

test('the sentences of format 1 are shown as they were saved', async () => {
  const series = extractSeries(await open(WITH_ZERO), {});
  const notes = ['Sheet "A" was read. The file also has "B" (--sheet).'];
  expect(seriesForTerminal(wordSeries(upgradeSeries({ ...series, notes }))).notes).toEqual(notes);
  expect(upgradeSeries(series)).toEqual(series);
});

test('a workbook packed with a sentence on its encoding gives new series the code', async () => {
  const notes = ['The text was read as windows-1251. If names look wrong, save the file as "CSV UTF-8".'];
  const packed = packWorkbook({ ...(await open(WITH_ZERO)), notes }).with(0, 1);
  expect(unpackWorkbook(packed).notes).toEqual([{ code: 'encoding-guessed', values: { encoding: 'windows-1251' } }]);
});
