// Tables that are lined up with spaces.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MONTH_NAMES } from '@shared/calendar';
import { lines, months, range, read, settled } from './support';

const PADS = {
  left: (text, width) => text.padEnd(width),
  right: (text, width) => text.padStart(width),
  centre: (text, width) => text.padStart((width + text.length) >> 1).padEnd(width),
};

function print(rows, { side = 'right', headerSide = side, gap = 2 } = {}) {
  const texts = rows.map((row) => row.map((cell) => (Number.isNaN(cell) ? '' : String(cell))));
  const widths = texts[0].map((_, column) => Math.max(...texts.map((row) => row[column].length)));
  const pad = (row, column) => PADS[column === 0 ? 'left' : row === 0 ? headerSide : side];
  return texts.map((row, i) =>
    row
      .map((text, column) => pad(i, column)(text, widths[column]))
      .join(' '.repeat(gap))
      .trimEnd(),
  );
}

const grid = (values, corner = 'Year') => [
  [corner, ...MONTH_NAMES],
  ...range(values.length / 12, (year) => [2018 + year, ...values.slice(12 * year, 12 * year + 12)]),
];
const trimmed = (values) => values.slice(values.findIndex(Boolean), values.findLastIndex(Boolean) + 1);

test('every price of a grid keeps its month, wherever the blanks fall and however it is lined up', async () => {
  const side = fc.constantFrom('left', 'right', 'centre');
  const value = fc.oneof({ weight: 6, arbitrary: fc.integer({ min: 80, max: 1700 }) }, fc.constant(NaN));
  await fc.assert(
    fc.asyncProperty(
      fc.array(value, { minLength: 48, maxLength: 48 }),
      fc.record({ side, headerSide: side, gap: fc.integer({ min: 1, max: 4 }) }),
      fc.constantFrom([], ['Onion prices, 2018 to 2021', ''], ['Table 3.   Wholesale prices']),
      fc.constantFrom([], ['', 'Source: Market committee, 2022']),
      async (values, style, title, footer) => {
        expect((await read(lines(title, print(grid(values), style), footer))).values).toEqual(trimmed(values));
      },
    ),
    { numRuns: 120, seed: 15 },
  );
});

test('as R prints a series that starts in April, with no name over the years', async () => {
  const values = range(36, (i) => (i < 3 || i > 30 ? NaN : 1200 + 7 * i));
  const { dates, values: found } = await settled(lines(print(grid(values, ''), { gap: 1 })));
  expect([dates[0], found]).toEqual(['2018-04-01', trimmed(values)]);
});

test('a month that is blank in every year keeps its column', async () => {
  const values = range(36, (i) => (i % 12 === 6 ? NaN : 1200 + 7 * i));
  for (const side of ['left', 'right'])
    expect((await read(lines(print(grid(values), { side })))).values).toEqual(values);
});

test.each(['left', 'right'])(
  'columns of markets, %s, with names of two words, grouped digits and a rule',
  async (side) => {
    const periods = months(14);
    const blankAt = (gaps, base) => periods.map((_, i) => (gaps.includes(i) ? NaN : base + 13 * i));
    const columns = {
      'New Delhi': blankAt([2, 3], 950),
      Pune: blankAt([3, 9], 1400),
      'Port Blair': blankAt([5], 2900),
    };
    const rows = periods.map(({ name, y }, i) => [
      `${name} ${y}`,
      ...Object.values(columns).map((each) => (each[i] ? each[i].toLocaleString('en-US') : '')),
    ]);
    const text = lines(print([['Month', ...Object.keys(columns)], ...rows], { side }).toSpliced(1, 0, '-'.repeat(40)));
    for (const [value, values] of Object.entries(columns))
      expect((await settled(text, { value })).values).toEqual(values);
  },
);

test('labels with spaces and numbers stay whole', async () => {
  const rows = months(8).flatMap(({ iso, price }, i) => [
    ['New Delhi', 'Grade 1', iso, i === 2 ? NaN : price - 50, price],
    ['Agra', 'Grade 2', iso, 300, 400],
  ]);
  const text = lines(print([['Market', 'Grade', 'Date', 'Min Price', 'Modal Price'], ...rows], { side: 'left' }));
  const where = [
    { column: 'Market', value: 'New Delhi' },
    { column: 'Grade', value: 'Grade 1' },
  ];
  expect((await read(text, { where })).values).toEqual(months(8).map(({ price }) => price));
});

test('single spaces cannot show a blank, so a short row is refused, but for the latest year', async () => {
  const values = range(36, (i) => 1200 + 7 * i);
  const closed = (each) => lines(grid(each).map((row) => row.filter(Boolean).join(' ')));
  await expect(read(closed(values.with(15, NaN)))).rejects.toThrow(/Row 3 has fewer figures/);
  expect((await read(closed(values.fill(NaN, 30)))).values).toEqual(values.slice(0, 30));
});

test('with spaces that do not break, and with quotes in the title', async () => {
  const values = range(36, (i) => (i === 15 ? NaN : 1200 + 7 * i));
  const table = lines(print(grid(values)));
  for (const text of [table.replaceAll(' ', '\u00a0'), lines('Prices of "red" onion', table)])
    expect((await read(text)).values).toEqual(values);
});
