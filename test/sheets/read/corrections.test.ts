import { expect, test } from 'vitest';
import { interpret } from '@main/sheets/read';
import { dayNumber } from '@shared/calendar';
import { correctionsInForce } from '@shared/import/corrections';
import { typedNumbers } from '@shared/typed-number';
import { lines, open, plain } from './support';

const file = lines(
  'Market,Date,Arrivals,Price',
  ['Agra', 'Pune'].flatMap((market) =>
    ['01-01,1,900', '01-02,1,10', '01-03,3,20', '02-01,1,30', '02-02,1,50'].map((rest) => `${market},2020-${rest}`),
  ),
);
const market = (value) => ({ where: [{ column: 'Market', value }] });
const january = (day) => dayNumber(2020, 1, day);

/** Each change is made to the choice that the one before it left, as on the screens. */
async function after(...changes) {
  const workbook = await open(file);
  let reading = { resolved: market('Agra') };
  for (const change of changes) reading = interpret(workbook, { ...reading.resolved, ...change });
  return { values: plain(reading.series).values, choice: reading.resolved };
}

test('an excluded day stays out of a monthly mean, even the first of the month', async () => {
  const excluded = { corrections: [{ time: january(1), value: null }] };
  expect((await after(excluded, { resample: 'monthly' })).values).toEqual([15, 40]);
  expect((await after(excluded, { resample: 'monthly', aggregate: 'weighted' })).values).toEqual([17.5, 40]);
  expect((await after(excluded, { resample: 'monthly' }, { resample: undefined })).values).toEqual([10, 20, 30, 50]);
});

test('a correction without an origin is of the finished series, as format 1 stored it', async () => {
  const monthly = { resample: 'monthly', corrections: [{ time: january(1), value: 12 }] };
  expect((await after(monthly)).values).toEqual([12, 40]);
  expect((await after(monthly, { resample: undefined })).values).toEqual([900, 10, 20, 30, 50]);
  expect((await after(monthly, { aggregate: 'sum' })).values).toEqual([930, 80]);
  expect((await after(monthly, { resample: 'weekly' }, { resample: 'monthly' })).values).toEqual([12, 40]);
});

test('a day inside a month can only be a value of the file', async () => {
  expect((await after({ resample: 'monthly', corrections: [{ time: january(2), value: 40 }] })).values).toEqual([
    320, 40,
  ]);
});

test.each([market('Pune'), { value: 'Arrivals' }])('a correction is set aside for %j, and returns', async (change) => {
  const corrected = { corrections: [{ time: january(1), value: 9 }] };
  const other = await after(corrected, change);
  expect([other.values, correctionsInForce(other.choice)]).toEqual([(await after(change)).values, []]);
  expect((await after(corrected, change, { ...market('AGRA'), value: 'Price' })).values[0]).toBe(9);
});

test.each([
  ['-12,5', [-12.5]],
  ['−12.5', [-12.5]],
  ['0,125', [0.125]],
  ['1250,500', [1250.5]],
  ['1,250', [1250, 1.25]],
  ['1.250', [1.25]],
  ['1,250.5', [1250.5]],
  ['1.250,5', [1250.5]],
  ['1,23,456', [123456]],
  ['1 250', [1250]],
  ['1e-3', [0.001]],
  ...['', '-', ',', '1,2,3', '12a', '1.2.3', '1e999', '0x10'].map((text) => [text, []]),
])('"%s" typed in a box can mean %j', (text, numbers) => expect(typedNumbers(text)).toEqual(numbers));
