import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { dayNumber, isoDate, MONTH_NAMES } from '@shared/calendar';
import { book, dateCell, days, expected, lines, months, price, range, read, seriesIn, two } from './support';

const file = (periods, spell, header = 'date') =>
  lines(
    `${header},price`,
    periods.map((p) => `${spell(p)},${p.price}`),
  );
const longMonth = (m) => new Date(Date.UTC(2000, m - 1)).toLocaleString('en', { month: 'long', timeZone: 'UTC' });
const labelled = (header, labels) =>
  lines(
    `${header},price`,
    labels.map((label, i) => `${label},${price(i)}`),
  );

const DAY_SPELLINGS = {
  '2020/01/31': (p) => `${p.y}/${two(p.m)}/${two(p.d)}`,
  '31/01/2020': (p) => `${two(p.d)}/${two(p.m)}/${p.y}`,
  '1/31/2020': (p) => `${p.m}/${p.d}/${p.y}`,
  '31.01.20': (p) => `${two(p.d)}.${two(p.m)}.${two(p.y % 100)}`,
  '1/31/20': (p) => `${p.m}/${p.d}/${two(p.y % 100)}`,
  '20-01-31': (p) => `${two(p.y % 100)}-${two(p.m)}-${two(p.d)}`,
  '31-Jan-20': (p) => `${p.d}-${p.name}-${two(p.y % 100)}`,
  '31JAN2020': (p) => `${two(p.d)}${p.name.toUpperCase()}${p.y}`,
  'Friday, January 31st, 2020': (p) => `"Friday, ${longMonth(p.m)} ${p.d}th, ${p.y}"`,
  '2020-01-31T23:30:00-08:00': (p) => `${p.iso}T23:30:00-08:00`,
  '1/31/2020 12:00:00 AM': (p) => `${p.m}/${p.d}/${p.y} 12:00:00 AM`,
  '20200131': (p) => p.iso.replaceAll('-', ''),
  '31012020': (p) => `${p.d}${two(p.m)}${p.y}`,
  'a serial': (p) => p.serial,
  'a Unix time': (p) => (p.serial - 25569) * 86400,
};

describe('days', () => {
  test.each(Object.entries(DAY_SPELLINGS))(
    'written as %s, from any start and in either direction',
    async (_, spell) => {
      const start = fc.integer({ min: dayNumber(1985, 1, 1), max: dayNumber(2029, 1, 1) });
      await fc.assert(
        fc.asyncProperty(start, fc.integer({ min: 45, max: 120 }), fc.boolean(), async (first, count, newestFirst) => {
          const periods = days(count, 1, first);
          expect(await read(file(newestFirst ? periods.toReversed() : periods, spell))).toEqual(
            expected('daily', periods),
          );
        }),
        { seed: 3, numRuns: 12 },
      );
    },
  );

  test('in columns of their own, in any order', async () => {
    const periods = days(400);
    expect(await read(file(periods, (p) => `${p.d},${p.m},${p.y}`, 'Day,Month,Year'))).toEqual(
      expected('daily', periods),
    );
    expect(await read(file(periods, (p) => `${p.y},${p.d}-${p.name}`, 'Year,Date'))).toEqual(
      expected('daily', periods),
    );
    expect(
      await read(
        file(periods, (p) => `${p.y},${p.m},${p.d}`, 'a,b,c'),
        { date: ['a', 'b', 'c'] },
      ),
    ).toEqual(expected('daily', periods));
    const beside = file(periods, (p) => `${p.y},${p.name},${p.iso}`, 'Year,Month,Date');
    expect(await read(beside)).toEqual(expected('daily', periods));
  });

  test('as serials need a header that says so, unless they lead the table', async () => {
    const periods = days(40);
    expect(
      await read(
        lines(
          'Price,Price Date',
          periods.map((p) => `${p.price},${p.serial}`),
        ),
      ),
    ).toEqual(expected('daily', periods));
    expect(await read(file(periods, (p) => p.serial, 'x'))).toEqual(expected('daily', periods));
    const arrivals = await seriesIn(
      lines(
        'Date,In the week,Other',
        periods.map((p) => `${p.iso},${p.serial + 0.5},1`),
      ),
    );
    expect(arrivals.name).toBe('In the week');
  });

  test('without a year are not taken for months', async () => {
    await expect(read(file(days(366), (p) => `${p.d}-${p.name}`))).rejects.toThrow(/no year/);
  });
});

describe('months', () => {
  const periods = months(40, 1998, 11);
  test.each(
    Object.entries({
      '1960M01': (p) => `${p.y}M${two(p.m)}`,
      INDX042012: (p) => `INDX${two(p.m)}${p.y}`,
      '2020-01': (p) => `${p.y}-${two(p.m)}`,
      '2020:1': (p) => `${p.y}:${p.m}`,
      '1/2020': (p) => `${p.m}/${p.y}`,
      '01/20': (p) => `${two(p.m)}/${p.yy}`,
      '01.2020': (p) => `${two(p.m)}.${p.y}`,
      '2020.1 for October': (p) => Number(`${p.y}.${two(p.m)}`),
      '2020.083': (p) => (p.y + (p.m - 1) / 12).toFixed(3),
      '202001': (p) => `${p.y}${two(p.m)}`,
      'Jan-20': (p) => `${p.name}-${p.yy}`,
      "Jan'20": (p) => `${p.name}'${p.yy}`,
      '20-Jan': (p) => `${p.yy}-${p.name}`,
      'January 2020 (P)': (p) => `${longMonth(p.m)} ${p.y} (P)`,
      'fev/2020': (p) => `${'jan fev mar abr mai jun jul ago set out nov dez'.split(' ')[p.m - 1]}/${p.y}`,
      '01/02/2020': (p) => `01/${two(p.m)}/${p.y}`,
      '02/01/2020': (p) => `${two(p.m)}/01/${p.y}`,
      '01/02/20': (p) => `01/${two(p.m)}/${p.yy}`,
      'the last day': (p) => isoDate(dayNumber(p.y, p.m + 1, 0)),
      'the first Monday': (p) => isoDate(p.serial - 25569 + ((9 - (p.serial % 7)) % 7)),
    }),
  )('written as %s', async (_, spell) => {
    expect(await read(file(periods, spell))).toEqual(expected('monthly', periods));
  });

  test.each([
    ['Year,Month', (p) => `${p.y},${p.m}`],
    ['mp_month,mp_year', (p) => `${p.m},${p.y}`],
    ['Year,Period', (p) => `${p.y},M${two(p.m)}`],
    ['Year,Month', (p) => `${p.yy},${p.name}`],
    ['Year,Month', (p) => `${p.m === 1 || p === periods[0] ? p.y : ''},${p.name}`],
    ['a,b', (p) => `${p.y},${p.m}`],
    ['Month', (p) => (p.m === 1 || p === periods[0] ? `${p.y} ${p.name}` : p.name)],
    ['Month', (p) => (p.m === 1 || p === periods[0] ? `${p.y},999\n${p.name}` : p.name)],
  ])('in parts under %s (%#)', async (header, spell) => {
    expect(await read(file(periods, spell, header))).toEqual(expected('monthly', periods));
  });

  test('under calendar years stay there in any order of the rows', async () => {
    await fc.assert(
      fc.asyncProperty(fc.shuffledSubarray(periods, { minLength: periods.length }), async (shuffled) => {
        expect(await read(file(shuffled, (p) => `${p.y},${p.name}`, 'Year,Month'))).toEqual(
          expected('monthly', periods),
        );
      }),
      { seed: 5, numRuns: 40 },
    );
    const rows = [
      ...months(10, 2019, 3).map((p) => ({ ...p, market: 'A' })),
      ...months(12, 2019).map((p) => ({ ...p, market: 'B' })),
    ];
    const stacked = file(rows, (p) => `${p.market},${p.y},${p.name}`, 'Market,Year,Month');
    expect(await read(stacked, { where: [{ column: 'Market', value: 'B' }] })).toEqual(
      expected('monthly', months(12, 2019)),
    );
  });

  test.each([4, 7, 10])('of a crop year that starts in month %i', async (start) => {
    const crop = months(36, 1998, start);
    const first = (p) => (p.m < start ? p.y - 1 : p.y);
    for (const label of [
      (p) => `${first(p)}-${two((first(p) + 1) % 100)}`,
      (p) => `${first(p)}/${first(p) + 1}`,
      first,
    ]) {
      for (const rows of [crop, crop.toReversed()]) {
        expect(await read(file(rows, (p) => `${label(p)},${p.name}`, 'Year,Month'))).toEqual(expected('monthly', crop));
      }
    }
  });

  test('with two-digit years keep an unbroken run in one piece', async () => {
    const long = months(12 * 90, 1931);
    expect(await read(file(long, (p) => `${p.name}-${p.yy}`))).toEqual(expected('monthly', long));
  });
});

describe('day and month', () => {
  const year = file(months(12), (p) => `01/${two(p.m)}/${p.y}`);

  test('are asked about where both readings are regular', async () => {
    await expect(read(year)).rejects.toThrow(/1 Feb 2018 or 2 Jan 2018.*--date-order/);
    expect((await read(year, { dateOrder: 'dmy' })).frequency).toBe('monthly');
    expect((await read(year, { dateOrder: 'mdy' })).dates[1]).toBe('2018-01-02');
    await expect(
      read(
        labelled(
          'date',
          range(9, (i) => `01/04/${2010 + i}`),
        ),
      ),
    ).rejects.toThrow(/--date-order/);
  });

  test('are asked about together with the year, where that may come first', async () => {
    const short = labelled(
      'date',
      range(12, (i) => `11/03/${two(i + 1)}`),
    );
    await expect(read(short)).rejects.toThrow(/11 Mar 2001, 3 Nov 2001 or 1 Mar 2011.*dmy.*mdy.*ymd/);
    expect((await read(short, { dateOrder: 'ymd' })).dates.at(-1)).toBe('2011-03-12');
    await expect(read(year)).rejects.toThrow(/dmy.*mdy(?!.*ymd)/);
  });

  test('are decided once: the last row settles the first', async () => {
    expect((await read(labelled('date', ['02/01/2020', '03/01/2020', '13/01/2020']))).dates[0]).toBe('2020-01-02');
    expect((await read(labelled('date', ['02/01/2020', '02/03/2020', '02/13/2020']))).dates[0]).toBe('2020-02-01');
  });

  test('are not overturned by one slip, mixed, or forced against the file', async () => {
    await expect(read(`${file(months(36), (p) => `01/${two(p.m)}/${p.y}`)}\n01/13/2020,500`)).rejects.toThrow(
      /--date-order/,
    );
    await expect(read(labelled('date', ['13/01/2020', '14/01/2020', '01/15/2020', '01/16/2020']))).rejects.toThrow(
      /mixed/,
    );
    await expect(read(file(days(60), DAY_SPELLINGS['31/01/2020']), { dateOrder: 'mdy' })).rejects.toThrow(
      /row 14 has "13\/01\/2020"/,
    );
  });
});

describe('dates that a spreadsheet garbled', () => {
  const serial = (year, month, day) => dayNumber(year, month, day) + 25569;
  const sheet = (periods, cell) => book({ prices: [['date', 'price'], ...periods.map((p) => [cell(p), p.price])] });

  test('Jan-20 taken for the 20th of January', async () => {
    const periods = months(72, 1998);
    const cell = (p) => (p.y > 2000 ? dateCell(serial(2024, p.m, p.y - 2000), 'd-mmm') : dateCell(p.serial, 'mmm-yy'));
    const series = await seriesIn(sheet(periods, cell));
    expect(series.notes.join()).toMatch(/took for day-month/);
    expect(await read(sheet(periods, cell))).toEqual(expected('monthly', periods));
    expect(await read(file(periods, (p) => (p.y > 2000 ? `${p.y - 2000}-${p.name}` : `${p.name}-${p.yy}`)))).toEqual(
      expected('monthly', periods),
    );

    const recent = months(30, 2019);
    const resaved = file(recent, (p) => `${p.m}/${p.yy}/2024`);
    expect(await read(resaved)).toEqual(expected('monthly', recent));
    expect((await read(resaved, { datesAsWritten: true })).dates[0]).toBe('2024-01-19');
  });

  test('2005-06 taken for June 2005', async () => {
    const years = range(16, (i) => ({ i, iso: `${2000 + i}-04-01`, price: price(i) }));
    const cell = ({ i }) => (i < 12 ? dateCell(serial(2000 + i, i + 1, 1), 'mmm-yy') : `${2000 + i}-${i + 1}`);
    expect(await read(sheet(years, cell))).toEqual(expected('annual', years));
  });

  test('day and month swapped where the day is 12 or less', async () => {
    const periods = days(366);
    const cell = (p) => (p.d <= 12 ? dateCell(serial(p.y, p.d, p.m)) : `${p.d}/${two(p.m)}/${p.y}`);
    expect(await read(sheet(periods, cell))).toEqual(expected('daily', periods));
    const sound = (p) => (p.d <= 12 ? dateCell(p.serial) : cell(p));
    expect(await read(sheet(periods, sound))).toEqual(expected('daily', periods));
    expect(await read(sheet(months(36), (p) => dateCell(serial(p.y, 1, p.m))))).toEqual(
      expected('monthly', months(36)),
    );
  });
});

describe('quarters, years and weeks', () => {
  const quarters = range(12, (i) => ({
    y: 2018 + (i >> 2),
    q: (i % 4) + 1,
    iso: isoDate(dayNumber(2018, 1 + 3 * i, 1)),
    price: price(i),
  }));
  test.each([
    ['date', (p) => `${p.y}Q${p.q}`],
    ['date', (p) => `Q${p.q} ${p.y}`],
    ['date', (p) => `${p.q}Q${p.y - 2000}`],
    ['date', (p) => `${p.y}:${p.q}`],
    ['date', (p) => `${p.y}.${p.q}`],
    ['date', (p) => p.y + (p.q - 1) / 4],
    ['date', (p) => `${MONTH_NAMES[3 * p.q - 3]}-${MONTH_NAMES[3 * p.q - 1]} ${p.y}`],
    ['date', (p) => isoDate(dayNumber(p.y, 3 * p.q + 1, 0))],
    ['Quarter', (p) => `${p.y}${p.q}`],
    ['Quarter', (p) => `${p.y}-0${p.q}`],
    ['Year,Quarter', (p) => `${p.y},${p.q}`],
    ['Year,Qtr', (p) => `${p.q === 1 ? p.y : ''},Q${p.q}`],
  ])('quarters under %s (%#)', async (header, spell) => {
    expect(await read(file(quarters, spell, header))).toEqual(expected('quarterly', quarters));
  });

  test('the first quarter of a fiscal year starts in April', async () => {
    expect((await read(labelled('Quarter', ['Q3 2016-17', 'Q4 2016-17', 'Q1 2017-18']))).dates).toEqual([
      '2016-10-01',
      '2017-01-01',
      '2017-04-01',
    ]);
  });

  test.each([
    [['2009-10', '2010-11', '2011-12'], {}, 4],
    [['FY10', 'FY11', 'FY12'], {}, 4],
    [['2009/10', '2010/11', '2011/12'], { yearStart: 7 }, 7],
    [['2010-03-31', '2011-03-31', '2012-03-31'], {}, 4],
    [['2009-12-31', '2010-12-31', '2011-12-31'], {}, 1],
    [['2009', '2010 (R)', '2011*'], {}, 1],
  ])('years such as %j', async (labels, choice, month) => {
    const series = await seriesIn(labelled('Year', labels), choice);
    expect([series.calendar.frequency, series.calendar.yearStartMonth ?? 1]).toEqual(['annual', month]);
    expect(Array.from(series.times)).toEqual([2009, 2010, 2011].map((year) => dayNumber(year, month, 1)));
  });

  test('ISO weeks run on through week 53', async () => {
    const labels = ['2020-W52', '2020-W53', '2021-W01'];
    expect(await read(labelled('week', labels))).toMatchObject({
      frequency: 'weekly',
      dates: ['2020-12-21', '2020-12-28', '2021-01-04'],
    });
  });

  test.each([
    ['52', 'Year,Week', (i) => `${2019 + Math.floor(i / 52)},${(i % 52) + 1}`, '2020-03-05', 61],
    ['52', 'Week', (i) => `${2019 + Math.floor(i / 52)}${two((i % 52) + 1)}`, '2020-03-05', 61],
    ['52', 'Week', (i) => `${2019 + Math.floor(i / 52)}-${two((i % 52) + 1)}`, '2020-03-05', 61],
    ['48', 'Year,Week', (i) => `${2019 + Math.floor(i / 48)},${(i % 48) + 1}`, '2020-02-08', 53],
    [
      '48',
      'Year,Month,Week',
      (i) => `${2019 + Math.floor(i / 48)},${MONTH_NAMES[(i >> 2) % 12]},${(i % 4) + 1}`,
      '2020-02-08',
      53,
    ],
    [
      '48',
      'Month,Week',
      (i) => `${MONTH_NAMES[(i >> 2) % 12]} ${2019 + Math.floor(i / 48)},${['I', 'II', 'III', 'IV'][i % 4]}`,
      '2020-02-08',
      53,
    ],
    ['48', 'date', (i) => isoDate(dayNumber(2019, 1 + (i >> 2), 1 + 7 * (i % 4))), '2020-02-08', 53],
    ['52', 'date', (i) => isoDate(dayNumber(2019 + Math.floor(i / 52), 1, 1 + 7 * (i % 52))), '2020-03-05', 61],
  ])('a %s-week year under %s has no gaps', async (weekScheme, header, label, date, index) => {
    const series = await seriesIn(labelled(header, range(130, label)));
    expect(series.calendar).toEqual({ frequency: 'weekly', weekScheme });
    expect(Array.from(series.values)).toEqual(range(130, price));
    expect(isoDate(series.times[index])).toBe(date);
  });

  test('a weekly market keeps its weekday when a holiday moves it', async () => {
    const periods = days(30, 7, dayNumber(2020, 1, 3));
    expect(await read(file(periods, (p) => (p.iso === '2020-04-10' ? '2020-04-09' : p.iso)))).toEqual(
      expected('weekly', periods),
    );
  });
});

describe('dates that cannot be read', () => {
  test('are never passed over in favour of row numbers', async () => {
    const text = labelled(
      'When',
      range(20, (i) => `${2000 + i} kharif`),
    );
    await expect(read(text)).rejects.toThrow(/"2000 kharif".*--date none/);
    expect((await read(text, { date: [] })).frequency).toBe('none');
  });

  test('are not seen in prices or counters', async () => {
    const yearLike = lines(
      'min,max',
      range(30, (i) => `${1900 + ((i * 37) % 101)},${2100 + i * i}`),
    );
    expect((await read(yearLike)).frequency).toBe('none');
    for (const header of ['t', 'Week', 'Year', 'Day', 'Month']) {
      expect(
        await read(
          labelled(
            header,
            range(30, (i) => i + 1),
          ),
        ),
      ).toMatchObject({ frequency: 'none', values: range(30, price) });
    }
  });
});
