// Resampling to quarters, calendar years and fiscal years.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dayNumber } from '@shared/calendar';
import { days, lines, months, read, seriesIn, settled } from './support';

const file = (periods) =>
  lines(
    'date,price',
    periods.map(({ iso, price }) => `${iso},${price}`),
  );
const sumsBy = (periods, keyOf) => {
  const sums = new Map();
  for (const period of periods) sums.set(keyOf(period), (sums.get(keyOf(period)) ?? 0) + period.price);
  return { dates: [...sums.keys()], values: [...sums.values()] };
};
const first = (year, month) => `${year}-${String(month).padStart(2, '0')}-01`;

test('days and months fall in the right quarter, year or fiscal year', async () => {
  const source = fc.oneof(
    fc.integer({ min: 1, max: 12 }).map((month) => months(50, 2017, month)),
    fc.integer({ min: 0, max: 365 }).map((day) => days(900, 1, dayNumber(2019, 1, 1) + day)),
  );
  await fc.assert(
    fc.asyncProperty(source, fc.integer({ min: 1, max: 12 }), async (periods, fiscalStart) => {
      const starts = {
        quarterly: ({ y, m }) => first(y, 3 * Math.floor((m - 1) / 3) + 1),
        annual: ({ y }) => first(y, 1),
        fiscal: ({ y, m }) => first(m < fiscalStart ? y - 1 : y, fiscalStart),
      };
      for (const [resample, startOf] of Object.entries(starts))
        expect(await settled(file(periods), { resample, fiscalStart, aggregate: 'sum' })).toMatchObject(
          sumsBy(periods, startOf),
        );
    }),
    { numRuns: 12, seed: 19 },
  );
});

test('fiscal years do not move the dates of a file with a column of calendar years', async () => {
  const periods = months(36, 2018, 4);
  const text = lines(
    'Year,Month,Price',
    periods.map(({ y, name, price }) => `${y},${name},${price}`),
  );
  expect(await settled(text, { resample: 'fiscal', aggregate: 'sum' })).toMatchObject(
    sumsBy(periods, ({ y, m }) => first(m < 4 ? y - 1 : y, 4)),
  );
});

test("they start as the file's crop years do, or as the years of whole dates were said to", async () => {
  const periods = months(36, 2018, 7);
  const crop = ({ y, m }) => (m < 7 ? y - 1 : y);
  const text = lines(
    'Year,Month,Price',
    periods.map((each) => `${crop(each)}-${(crop(each) + 1) % 100},${each.name},${each.price}`),
  );
  const dates = ['2018-07-01', '2019-07-01', '2020-07-01'];
  expect((await settled(text, { resample: 'fiscal' })).dates).toEqual(dates);
  expect((await settled(file(periods), { resample: 'annual', yearStart: 7 })).dates).toEqual(dates);
  expect((await settled(text, { resample: 'annual' })).dates[0]).toBe('2018-01-01');
});

test('a year that lacks one month is pointed out, wherever it stands, and a whole one is not', async () => {
  const choice = { resample: 'annual', aggregate: 'sum' };
  const notes = async (periods, more) => (await seriesIn(file(periods), { ...choice, ...more })).notes.join(' ');
  expect(await notes(months(48))).toBe('The monthly values were turned into annual sums.');
  expect(await notes(months(47))).toMatch(/2021 may be incomplete: it rests on 11 of the usual 12/);
  expect(await notes(months(48).toSpliced(15, 1))).toMatch(/missing in 2019. Such sums are too low/);
  expect((await read(file(months(47)), { ...choice, completeEnd: true })).dates).toHaveLength(3);
  expect((await read(file(months(48)), { ...choice, completeEnd: true })).dates).toHaveLength(4);
});

test('quarters and years are not divided', async () => {
  const every = (step) => file(months(96).filter((_, i) => i % step === 0));
  await expect(read(every(3), { resample: 'fiscal', fiscalStart: 6 })).rejects.toThrow(/cannot be divided/);
  await expect(read(every(12), { resample: 'fiscal' })).rejects.toThrow(/cannot be divided/);
  await expect(read(every(12), { resample: 'quarterly' })).rejects.toThrow(/cannot be made quarterly/);
});

test("a correction of one month reaches its year's sum", async () => {
  const corrections = [{ time: dayNumber(2018, 2, 1), value: 1537, madeOn: {} }];
  const [plain, corrected] = await Promise.all(
    [{}, { corrections }].map((more) => read(file(months(36)), { resample: 'annual', aggregate: 'sum', ...more })),
  );
  expect(corrected.values).toEqual(plain.values.with(0, plain.values[0] + 1000));
});
