// Which mark is the decimal one, and which character parts the cells.
import { describe, expect, test } from 'vitest';
import { expected, lines, months, read, seriesIn } from './support';

/** Two commodities in one column of a long table. */
const market = (separator, dear, cheap, arrivals = () => '7') =>
  lines(
    ['Month', 'Commodity', 'Price', 'Arrivals'].join(separator),
    months(dear.length).flatMap(({ iso }, i) =>
      [
        [iso, 'Pepper', dear[i], arrivals(i)],
        [iso, 'Cabbage', cheap[i], arrivals(i)],
      ].map((row) => row.map((cell) => (cell.includes(separator) ? `"${cell}"` : cell)).join(separator)),
    ),
  );
const pepper = async (text) => (await read(text, { where: [{ column: 'Commodity', value: 'Pepper' }] })).values;
const [COMMAS, POINTS] = [',', '.'].map((mark) => [`41${mark}250`, `43${mark}100`, `39${mark}805`]);
const THOUSANDS = [41_250, 43_100, 39_805];

describe('a dear commodity beside a cheap one', () => {
  test.each([
    ['decimal points in the next column', market(',', COMMAS, ['820', '910', '760'], (i) => `1${i}.5`)],
    ['decimal commas in the next column', market(';', POINTS, ['820', '910', '760'], (i) => `1${i},5`)],
    ['a next column that overrules the separator', market(';', COMMAS, ['42', '41', '44'], (i) => `1${i}.5`)],
    ['no other evidence', market(',', COMMAS, ['820', '910', '760'])],
    ['a cheap one of the size of the wrong reading', market('\t', COMMAS, ['42', '41', '44'])],
    ['points among semicolons', market(';', POINTS, ['820', '910', '760'])],
  ])('keeps its thousands, with %s', async (_, text) => {
    expect(await pepper(text)).toEqual(THOUSANDS);
  });

  test.each([
    ['commas among semicolons', market(';', COMMAS, ['820', '910', '760'])],
    ['points among tabs', market('\t', POINTS, ['820', '910', '760'])],
  ])('is asked about, with %s', async (_, text) => {
    await expect(pepper(text)).rejects.toThrow(/can be (41.25 or 41250|41250 or 41.25).*--decimal/);
  });
});

test('another column outranks the sizes within a series, and dates with a point are no evidence', async () => {
  const file = (third) =>
    lines('Month;Price;Other', `2020.01;987;${third}`, `2020.02;1.012;${third}`, `2020.03;995;${third}`);
  expect((await read(file('7'))).values).toEqual([987, 1012, 995]);
  const series = await seriesIn(file('7.5'));
  expect([series.values[1], series.notes.join()]).toEqual([1.012, expect.stringMatching(/read as 1.012/)]);
});

test('one slip does not divide a column by a thousand', async () => {
  const rows = months(24).map(({ iso, price }, i) => `${iso},"${i === 5 ? '41,25' : `41,${price}`}"`);
  await expect(read(lines('date,price', rows))).rejects.toThrow(/can be 41500 or 41.5/);
});

test.each([
  [',', 'East | Retail | KG'],
  [',', 'Onion; red; loose'],
  [',', 'Grade|2|KG'],
  [',', 'Rice\tcoarse'],
  [';', 'East | Retail, KG'],
  ['|', 'Onion; red, loose'],
])('%j parts the cells beside the label %j, wherever it stands', async (separator, label) => {
  const periods = months(12);
  for (const place of [0, 1, 2]) {
    const row = (cells, name) => cells.toSpliced(place, 0, name).join(separator);
    const text = lines(
      row(['date', 'price'], 'series'),
      periods.map(({ iso, price }) => row([iso, price], label)),
    );
    expect(await read(text, { where: [{ column: 'series', value: label }] })).toEqual(expected('monthly', periods));
  }
});

test('size alone does not make a decimal comma in a file that commas part', async () => {
  const rows = months(6).flatMap(({ iso }, i) => [`${iso},1,"41,25${i + 1}"`, `${iso},2,4${i}`]);
  await expect(read(lines('Month,Code,Price', rows), { where: [{ column: 'Code', value: '1' }] })).rejects.toThrow(
    /can be 41251 or 41.251/,
  );
});
