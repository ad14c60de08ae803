import { expect, test } from 'vitest';
import { staleWarnings } from '@main/analyses/batch/stale';
import { alignedValues } from '@main/engine/regressors/align';
import { dayNumber } from '@shared/calendar';
import { seriesOf } from '../../support/data';

const day = (month, date, year = 2000) => dayNumber(year, month, date);
const daily = (dated) =>
  seriesOf(Object.values(dated), {
    calendar: { frequency: 'daily' },
    times: Float64Array.from(Object.keys(dated), (key) => day(...key.split('/').map(Number))),
  });

test('a finer series is averaged over each period, and runs on into the future', () => {
  const rain = daily({ '1/5': 1, '1/31': 3, '3/1': 7, '4/20': 9 });
  expect([...alignedValues(seriesOf([10, 20, 30]), rain)]).toEqual([2, NaN, 7, 9]);
});

test('a day takes the latest value of the last six days, and never a later one', () => {
  const price = daily({ '1/3': 1, '1/4': 1, '1/10': 1, '1/11': 1, '1/13': 1 });
  expect([...alignedValues(price, daily({ '1/4': 5, '1/12': 6 }))]).toEqual([NaN, 5, 5, NaN, NaN]);
});

test('refuses a coarser series, one without dates, and one of other dates', () => {
  const monthly = seriesOf([1, 2, 3]);
  expect(() => alignedValues(monthly, seriesOf([1, 2], { calendar: { frequency: 'annual' } }))).toThrow(/is annual/);
  expect(() => alignedValues(monthly, seriesOf([1, 2], { calendar: { frequency: 'none' } }))).toThrow(/has dates/);
  expect(() => alignedValues(monthly, daily({ '1/1/1990': 1, '1/2/1990': 2 }))).toThrow(/shares no date/);
});

test('a series is stale three months behind its group, and not behind one mistyped year', () => {
  const endingIn = (month) => seriesOf(new Array(month).fill(1));
  const stale = staleWarnings([{ last: day(12, 1, 2099) }, {}, ...new Array(12).fill({ last: day(12, 1) })]);
  expect([12, 10, 9].map((month) => stale(endingIn(month)).length)).toEqual([0, 0, 1]);
});
