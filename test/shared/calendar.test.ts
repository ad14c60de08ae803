import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as calendar from '@shared/calendar';

const { dayNumber, isoDate, nextTime, periodStart } = calendar;
const anyDay = fc.integer({ min: dayNumber(1, 1, 1), max: dayNumber(2200, 1, 1) });
const after = (of, date, count) => [...calendar.futureTimes(of, dayNumber(...date), count)].map(isoDate);

test('day numbers agree with known dates', () => {
  expect(dayNumber(2020, 1, 1) + calendar.EXCEL_SERIAL_OF_DAY_ZERO).toBe(43831);
  expect(calendar.weekday(dayNumber(1947, 8, 15))).toBe(4);
  expect(isoDate(dayNumber(79, 8, 24))).toBe('0079-08-24');
  expect([1900, 2000].map((year) => calendar.daysInMonth(year, 2))).toEqual([28, 29]);
});

test('every day lies in exactly one period of every calendar', () => {
  const calendars = fc.constantFrom(
    ...calendar.WEEK_SCHEMES.map((weekScheme) => ({ frequency: 'weekly', weekScheme })),
    { frequency: 'monthly' },
    { frequency: 'quarterly' },
    { frequency: 'annual', yearStartMonth: 4 },
  );
  const property = fc.property(calendars, anyDay, (of, day) => {
    const start = periodStart(of, day);
    const next = nextTime(of, start);
    return start <= day && day < next && periodStart(of, next) === next && periodStart(of, next - 1) === start;
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test.each(['48', '52'])('the %s-week year has that many weeks, leap year or not', (weekScheme) => {
  for (const year of [2019, 2020]) {
    expect(after({ frequency: 'weekly', weekScheme }, [year, 1, 1], Number(weekScheme)).at(-1)).toBe(
      `${year + 1}-01-01`,
    );
  }
});

test('future dates skip the days on which a market is closed, and follow crop years', () => {
  expect(after({ frequency: 'daily', tradingDays: [0, 1, 2, 3, 4] }, [2024, 5, 30], 2)).toEqual([
    '2024-05-31',
    '2024-06-03',
  ]);
  const cropYears = { frequency: 'annual', yearStartMonth: 7 };
  expect(calendar.timeLabel(cropYears, nextTime(cropYears, dayNumber(1998, 7, 1)))).toBe('1999-00');
});
