import fc from 'fast-check';
import { expect, test } from 'vitest';
import { appendDataset, extractSeries, interpret, listGroups } from '@main/sheets/read';
import { seriesChoiceSchema } from '@shared/import/choice';
import { Refusal } from '@shared/refusal';
import { book, lines, months, open, plain } from './support';

const report = lines(
  'Onion prices',
  '',
  'Market,Date,Arrivals,Modal Price',
  'Agra,13/01/2020,5,"1,250.5"',
  'Agra,14/01/2020,5,NR',
  'Agra,15/01/2020,5,NR',
  'Agra,31/02/2020,5,900',
  'Agra,16/01/2020,5,990',
  'Pune,13/01/2020,5,800',
  'Agra,Total,25,',
  'Source: market committee',
);
const agra = { where: [{ column: 'Market', value: 'Agra' }] };

test('shows every guess, and every row that was left out', async () => {
  const { table, resolved, dropped, filteredRows, sheets } = interpret(await open(report), agra);
  expect(sheets).toEqual([{ name: 'Sheet1', rows: 11, columns: 4, hidden: false }]);
  expect(table).toMatchObject({
    layout: 'dates-down',
    headerRow: 3,
    firstDataRow: 4,
    variables: ['Arrivals', 'Modal Price'],
  });
  expect(table.columns.map(({ letter, role, values }) => [letter, role, ...values].join())).toEqual([
    'A,text,Agra,Pune',
    'B,date',
    'C,number',
    'D,number',
  ]);
  expect(resolved).toEqual({
    ...agra,
    sheet: 'Sheet1',
    headerRow: 3,
    layout: 'dates-down',
    date: ['Date'],
    value: 'Modal Price',
    dateOrder: 'dmy',
    decimal: 'point',
    frequency: 'daily',
  });
  expect(
    Object.fromEntries(
      dropped.map(({ reason, ranges }) => [reason, ranges.map(({ first, last }) => `${first}-${last}`).join()]),
    ),
  ).toEqual({
    title: '1-1',
    'empty row': '2-2',
    'no value': '5-6',
    'unreadable date': '7-7',
    'total or average': '10-10',
    'heading or note': '11-11',
  });
  expect(filteredRows).toBe(1);
});

test('still describes the table when there is a problem, whose remedies give a series', async () => {
  const workbook = await open(
    lines(
      'date,price',
      months(9).map((p) => `1/${p.m}/${p.y},${p.price}`),
    ),
  );
  const { table, series, problem } = interpret(workbook, { value: 'price' });
  expect([series, table.columns[0].role]).toEqual([undefined, 'date']);
  expect(problem.remedies.map(({ choice }) => interpret(workbook, choice).series.calendar.frequency)).toEqual([
    'monthly',
    'daily',
  ]);
});

test('the header row and the frequency can be overruled', async () => {
  const workbook = await open(lines('2017,2018', '2019,5', '2020,6'));
  expect(plain(extractSeries(workbook, { headerRow: 0 })).values).toEqual([2018, NaN, 5, 6]);
  expect(plain(extractSeries(workbook, { headerRow: 1, layout: 'dates-down' })).values).toEqual([5, 6]);
  const quarters = await open(lines('date,price', '2020-01,1', '2020-04,2', '2020-07,3'));
  expect(extractSeries(quarters, {}).values).toHaveLength(3);
  expect(extractSeries(quarters, { frequency: 'monthly' }).values).toHaveLength(7);
});

const cell = fc.oneof(
  fc.constantFrom(
    '',
    '',
    'NA',
    'Total',
    'date',
    'year',
    'Month',
    'Week',
    'price',
    'Agra',
    'Jan',
    'Feb',
    'Dec',
    'Q1',
    '2016-17',
    'Mar-20',
    '2020-W53',
    '"',
    '1,5',
    '0',
  ),
  fc.integer({ min: 2015, max: 2020 }).map(String),
  fc.integer({ min: -3, max: 60 }).map(String),
  fc.tuple(fc.integer({ min: 1, max: 14 }), fc.integer({ min: 1, max: 14 })).map(([a, b]) => `${a}/${b}/2020`),
);
const SOUND = [
  report,
  lines('Year,Jan,Feb,Mar', '2018,1,2,3', '2019,4,5,6', '2020,7,8,9'),
  lines('Month,2018,,2019,', ',Arrivals,Price,Arrivals,Price', 'Jan,1,2,3,4', 'Feb,5,6,7,8'),
  lines('Item,Jan-20,Feb-20,Mar-20', 'Agra,1,2,3', 'Pune,4,5,6'),
  lines('Year,Week,price', '2019,51,3', ',52,4', '2020,1,5', ',2,6'),
];
const spoilt = fc
  .tuple(fc.constantFrom(...SOUND), fc.array(fc.tuple(fc.nat(10), fc.nat(4), cell), { maxLength: 4 }))
  .map(([text, edits]) => {
    const rows = text.split('\n').map((line) => line.split(','));
    for (const [row, column, value] of edits) rows[row % rows.length][column] = value;
    return rows;
  });
const grid = fc
  .oneof(spoilt, fc.array(fc.array(cell, { maxLength: 5 }), { maxLength: 12 }))
  .map((rows) => lines(rows.map((row) => row.join())));
const choices = fc
  .record(
    {
      headerRow: fc.nat(4),
      layout: fc.constantFrom('dates-down', 'grid'),
      date: fc.subarray(['A', 'B', 'C']),
      value: fc.constantFrom('B', 'C', 'Agra'),
      frequency: fc.constantFrom('daily', 'weekly', 'annual'),
      resample: fc.constantFrom('weekly', 'monthly'),
      weekScheme: fc.constantFrom('48', '52'),
      yearStart: fc.constantFrom(1, 7),
      duplicates: fc.constantFrom('mean', 'weighted'),
      deflate: fc.constant('C'),
    },
    { requiredKeys: [] },
  )
  .chain((choice) =>
    fc.subarray(Object.entries(choice), { maxLength: Math.min(2, Object.keys(choice).length) }).map(Object.fromEntries),
  );

async function unlessRefused(attempt) {
  try {
    return await attempt();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
}

test('any table gives a refusal or a sound series, which its resolved choice gives again', async () => {
  let found = 0;
  await fc.assert(
    fc.asyncProperty(grid, choices, async (text, choice) => {
      const workbook = await unlessRefused(() => open(text));
      if (!workbook) return;
      const series = await unlessRefused(() => extractSeries(workbook, choice));
      const { resolved, problem } = interpret(workbook, choice);
      await unlessRefused(() => listGroups(workbook, choice, 'A'));
      expect(problem === undefined).toBe(series !== undefined);
      if (!series) return;
      found += 1;
      expect([series.values[0], series.values.at(-1), ...series.times].every(Number.isFinite)).toBe(true);
      expect(series.times.every((time, i) => i === 0 || time > series.times[i - 1])).toBe(true);
      expect(plain(extractSeries(workbook, seriesChoiceSchema.parse(resolved)))).toEqual(plain(series));
      const again = await unlessRefused(() =>
        appendDataset(workbook, workbook, [{ ...series, id: 1, choice: resolved }], { onConflict: 'keep-old' }),
      );
      expect(again?.summary.added ?? 0).toBe(0);
    }),
    { seed: 7, numRuns: 1500 },
  );
  expect(found).toBeGreaterThan(300);
}, 60_000);

test('any bytes, and any damage to a workbook, give a workbook or a refusal', async () => {
  const sound = ['xlsx', 'biff8', 'ods'].map((bookType) =>
    book(
      {
        prices: [
          ['date', 'price'],
          ['2020-01', 1],
          ['2020-02', 2],
        ],
      },
      { bookType },
    ),
  );
  const damaged = fc
    .tuple(fc.constantFrom(...sound), fc.nat(), fc.nat(255))
    .map(([bytes, at, byte]) => bytes.with(at % bytes.length, byte));
  let refused = 0;
  await fc.assert(
    fc.asyncProperty(fc.oneof(fc.uint8Array({ maxLength: 200 }), damaged), async (bytes) => {
      if (!(await unlessRefused(async () => extractSeries(await open(bytes), {})))) refused += 1;
    }),
    { seed: 11, numRuns: 200 },
  );
  expect(refused).toBeGreaterThan(50);
}, 60_000);
