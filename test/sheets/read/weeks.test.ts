// Week numbers around New Year, as different programs write them, and exact copies of rows.
import { describe, expect, test } from 'vitest';
import { interpret } from '@main/sheets/read';
import { civilDate, dayNumber, weekday } from '@shared/calendar';
import { days, expected, lines, open, price, range, read, seriesIn, settled } from './support';

const yearOf = (time) => civilDate(time).year;
const dayOfYear = (time) => time - dayNumber(yearOf(time), 1, 1);
const countedWeek = (time) => Math.floor(dayOfYear(time) / 7) + 1;
const isoWeek = (time) => countedWeek(time - weekday(time) + 3);
const excelWeek = (time) => Math.floor((dayOfYear(time) + ((weekday(dayNumber(yearOf(time), 1, 1)) + 1) % 7)) / 7) + 1;
const MONDAY = dayNumber(2014, 3, 3);
const COUNT = 52 * 9;
const rowsOf = (weekOf, day, rowOf = (year, week, value) => `${year},${week},${value}`) =>
  range(COUNT, (i) => MONDAY + day + 7 * i).map((time, i) => rowOf(yearOf(time), weekOf(time), price(i)));

describe('an ISO week beside a calendar year', () => {
  const mondays = expected('weekly', days(COUNT, 7, MONDAY));

  test.each([0, 2, 4, 6])('keeps its place, for prices of weekday %i', async (day) => {
    expect(await settled(lines('Year,Week,Price', rowsOf(isoWeek, day)))).toEqual(mondays);
  });

  test('newest first, as one label, and for two markets in turn or in blocks', async () => {
    expect(await read(lines('Year,Week,Price', rowsOf(isoWeek, 0).reverse()))).toEqual(mondays);
    expect(
      await read(
        lines(
          'Week,Price',
          rowsOf(isoWeek, 6, (year, week, value) => `${year}-W${week},${value}`),
        ),
      ),
    ).toEqual(mondays);
    const [agra, pune] = ['Agra', 'Pune'].map((market) => rowsOf(isoWeek, 0).map((row) => `${market},${row}`));
    for (const rows of [[...agra, ...pune], agra.flatMap((row, i) => [row, pune[i]])])
      expect(
        await read(lines('Market,Year,Week,Price', rows), { where: [{ column: 'Market', value: 'Pune' }] }),
      ).toEqual(mondays);
  });

  test('is not to be averaged once sorting has hidden its place', async () => {
    const key = (row) => row.split(',', 2).reduce((year, week) => 100 * year + Number(week));
    const { problem } = interpret(
      await open(
        lines(
          'Year,Week,Price',
          rowsOf(isoWeek, 0).sort((a, b) => key(a) - key(b)),
        ),
      ),
      {},
    );
    expect(problem.message).toMatch(/calendar year/);
    expect(problem.remedies.filter(({ choice }) => choice.duplicates)).toEqual([]);
  });
});

describe('weeks that are counted from 1 January', () => {
  test.each(
    range(7).flatMap((day) => [
      ['in sevens', countedWeek, day],
      ["as Excel's WEEKNUM", excelWeek, day],
    ]),
  )('%s lose no price and gain no gap (%#)', async (_, weekOf, day) => {
    const { frequency, values } = await settled(lines('Year,Week,Price', rowsOf(weekOf, day)));
    expect([frequency, values]).toEqual(['weekly', range(COUNT, price)]);
  });

  test('leave a stub every year, which is left out with a note, down or across', async () => {
    const value = (year, week) => (week === 52 ? 1 : price(52 * year + week));
    const down = lines(
      'Year,Week,Price',
      range(159, (i) => `${2019 + Math.floor(i / 53)},${(i % 53) + 1},${value(Math.floor(i / 53), i % 53)}`),
    );
    const across = lines(
      'Week,2019,2020,2021',
      range(53, (week) => `${week + 1},${range(3, (year) => value(year, week))}`),
    );
    for (const text of [down, across]) {
      const { dates, values } = await settled(text);
      expect([dates[0], dates[52], values]).toEqual(['2019-01-01', '2020-01-01', range(156, price)]);
      expect((await seriesIn(text)).notes.join()).toMatch(/week 53 is only the last day or two(?!.*could not be read)/);
    }
  });
});

test('an exact copy counts once in a plain or a weighted mean, of a price or a regressor', async () => {
  const text = lines(
    'No,Date,Seller,Arrivals,Price',
    '1,2023-03-01,Hill,10,1000',
    '2,2023-03-01,HILL,10,1000',
    '3,2023-03-01,Vale,30,1300',
    '4,2023-03-02,Hill,5,900',
  );
  const plain = await seriesIn(text, { duplicates: 'mean' }, ['Arrivals']);
  expect([plain.values[0], plain.regressors[0].values[0]]).toEqual([1150, 20]);
  expect((await read(text, { duplicates: 'weighted' })).values[0]).toBe(1225);
});
