// Habits of particular publishers, with made-up values.
import { describe, expect, test } from 'vitest';
import { interpret } from '@main/sheets/read';
import { MONTH_NAMES } from '@shared/calendar';
import { days, expected, lines, months, open, price, range, read, seriesIn, two } from './support';

const [monthly, daily] = [months(36), days(60)];
const years = (month) => range(12, (i) => ({ y: 2005 + i, iso: `${2005 + i}-${month}-01`, price: price(i) }));
const prices = (periods) => periods.map((period) => period.price);
const where = (column, value) => ({ where: [{ column, value }] });

describe('dates', () => {
  test.each([
    ['year first', (p) => `20${two(p.m)}${two(p.d)}`],
    ['day first, without a leading zero', (p) => `${p.d}${two(p.m)}20`],
    ['month first', (p) => `${two(p.m)}${two(p.d)}20`],
  ])('of six digits, %s', async (_, spell) => {
    expect(
      await read(
        lines(
          'Date,Price',
          daily.map((p) => `${spell(p)},${p.price}`),
        ),
      ),
    ).toEqual(expected('daily', daily));
  });

  test('of six digits are not codes, day numbers or a thirteenth month', async () => {
    expect(
      (
        await read(
          lines(
            'Lot,Price',
            range(20, (i) => `${100_101 + i},${price(i)}`),
          ),
        )
      ).frequency,
    ).toBe('none');
    const firsts = lines(
      'Date,Price',
      monthly.map((p) => `01${two(p.m)}${p.yy},${p.price}`),
    );
    expect(await read(firsts, { dateOrder: 'dmy' })).toEqual(expected('monthly', monthly));
    const early = months(24, 2005);
    const rows = early.flatMap((p) => [`${p.y}${two(p.m)},${p.price}`, ...(p.m === 12 ? [`${p.y}13,7`] : [])]);
    expect(await read(lines('YYYYMM,Value', rows))).toEqual(expected('monthly', early));
  });

  test.each([
    ['a base year first', 'Base Year,Year,Month,Index', (p) => `2012,${p.y},${p.name}`],
    ['a year called an id', 'Year_ID,Period,Amount', (p) => `${p.y},${p.name}`],
    ['short headers', 'YEAR,MO,Amount', (p) => `${p.y},${p.m}`],
    ['numbered names of months', 'Year,Month,Price', (p) => `${p.y},${two(p.m)}-${p.name}`],
  ])('in parts, with %s', async (_, header, date) => {
    const some = monthly.slice(0, 12);
    expect(
      await read(
        lines(
          header,
          some.map((p) => `${date(p)},${p.price}`),
        ),
      ),
    ).toEqual(expected('monthly', some));
  });

  test('with a misspelt month, which is noted', async () => {
    const rows = monthly.map((p, i) => `${p.y},${i === 14 ? 'Marcrh' : p.name},${p.price}`);
    const series = await seriesIn(lines('Year,Month,Price', rows));
    expect(Array.from(series.values)).toEqual(prices(monthly));
    expect(series.notes[0]).toMatch(/"Marcrh".*read as Mar/);
  });

  test('with marks of their status', async () => {
    const rows = years('04').map(
      (p, i) => `${p.y}/${two(p.y - 1999)}${['', ' 1/', ' (Provisional)'][i % 3]},${p.price}`,
    );
    expect(await read(lines('Year,Price', rows))).toEqual(expected('annual', years('04')));
  });

  test('under a header with a comma, which the command line has split', async () => {
    const text = lines(
      '"Month, Year",Price',
      monthly.map((p) => `${p.name} ${p.y},${p.price}`),
    );
    expect(await read(text, { date: ['Month', 'Year'] })).toEqual(expected('monthly', monthly));
  });

  test('left blank, with the market, for a second variety', async () => {
    const rows = daily.flatMap((p, i) => [
      `${i ? '' : 'Pune'},${p.iso},Local,9`,
      ...(i < 2 ? [`,,Red,${p.price}`] : []),
    ]);
    expect(await read(lines('Market,Date,Variety,Price', rows), where('Variety', 'Red'))).toEqual(
      expected('daily', daily.slice(0, 2)),
    );
  });
});

describe('headers', () => {
  test.each([
    ['IN200506', (y) => `IN${y}${two(y - 1999)}`],
    ['INDX20052006', (y) => `INDX${y}${y + 1}`],
    ['KMS 2005-06 (Rs. per quintal)', (y) => `KMS ${y}-${two(y - 1999)} (Rs. per quintal)`],
  ])('of fiscal years such as %s', async (_, spell) => {
    const text = lines(`Crop,${years('04').map(({ y }) => spell(y))}`, `Paddy,${prices(years('04'))}`);
    expect(await read(text)).toEqual(expected('annual', years('04')));
  });

  test('of seasons after the months', async () => {
    const rows = range(3, (i) => `${2018 + i},${prices(monthly.slice(12 * i, 12 * i + 12))},1,2,3`);
    expect(await read(lines(`YEAR,${MONTH_NAMES},ANNUAL,Jan-Feb,Jun-Sep`, rows))).toEqual(expected('monthly', monthly));
  });

  test('of the days of a month', async () => {
    const row = (m) =>
      `2020,${MONTH_NAMES[m]},${range(31, (d) => daily.find((p) => p.m === m + 1 && p.d === d + 1)?.price ?? '-')}`;
    expect(await read(lines(`Year,Month,${range(31, (d) => d + 1)}`, range(2, row)))).toEqual(expected('daily', daily));
  });

  test('of two years for each crop, of which one column can be named', async () => {
    const rows = range(12, (m) => `${MONTH_NAMES[m]},3,4,${monthly[m].price},${monthly[m + 12].price}`);
    const text = lines('Month,Gram - 2018,Gram - 2019,Onion - 2018,Onion - 2019', rows);
    expect(await read(text, { value: 'Onion' })).toEqual(expected('monthly', monthly.slice(0, 24)));
    expect(await read(text, { value: 'Onion - 2019' })).toEqual(expected('monthly', monthly.slice(12, 24)));
  });

  test.each([
    ['with spaces as XML spells them', ['Date,Modal_x0020_Price'], ',', 'Modal Price'],
    ['with the dates named on a line of their own', ['Price,Close', 'Ticker,ZC=F', 'Date,'], ',', 'Close'],
    [
      'under notes with dates',
      ['Series ID: X', 'Date Range: 2020-01-01 to 2020-02-29', '', 'DATE VALUE'],
      ' ',
      'VALUE',
    ],
    ['after a garbled byte-order mark', ['ï»¿Date,Price'], ',â‚¹', 'Price'],
  ])('%s', async (_, top, between, value) => {
    const text = lines(
      top,
      daily.map((p) => `${p.iso}${between}${p.price}`),
    );
    expect(await read(text, { date: ['Date'], value })).toEqual(expected('daily', daily));
  });
});

describe('rows', () => {
  const annual = years('01');

  test.each([
    ['a column of months', 'Kind,Year,Months,Value', (p) => `${p.y},Annual value`, (p) => `${p.y},${p.name}`],
    ['one column', 'Kind,TIME,Value', (p) => p.y, (p) => p.iso.slice(0, 7)],
  ])('of years among months are read when filtered, with %s', async (_, header, year, month) => {
    const text = lines(
      header,
      annual.map((p) => `A,${year(p)},${p.price}`),
      monthly.map((p) => `M,${month(p)},${p.price}`),
    );
    expect(await read(text, where('Kind', 'A'))).toEqual(expected('annual', annual));
    expect(await read(text, where('Kind', 'M'))).toEqual(expected('monthly', monthly));
  });

  test('of months are read where annual rows outnumber them', async () => {
    const some = monthly.slice(0, 12);
    const text = lines(
      'Year,Period,Value',
      range(30, (i) => `${1980 + i},MARKETING YEAR,4`),
      some.map((p) => `${p.y},${p.name},${p.price}`),
    );
    expect(await read(text)).toEqual(expected('monthly', some));
  });

  test('of a market that seldom reports keep their days', async () => {
    const all = days(900);
    for (const places of [
      [3, 10, 17],
      [3, 40, 170, 200, 290, 430, 470, 600, 880],
    ]) {
      const rare = places.map((i) => all[i]);
      const text = lines(
        'Market,Date,Price',
        daily.map((p) => `Pune,${p.iso},7`),
        rare.map((p) => `Agra,${p.iso},${p.price}`),
      );
      expect(await read(text, where('Market', 'Agra'))).toEqual(expected('daily', rare));
    }
  });

  test('may be without a price for more than a year', async () => {
    const all = days(600);
    const text = lines(
      'Date,Price',
      all.map((p, i) => `${p.iso},${i < 500 ? '' : p.price}`),
    );
    expect(await read(text)).toEqual(expected('daily', all.slice(500)));
  });

  test('of a market with one report have the frequency of the table', async () => {
    const text = lines(
      'Market,Date,Price',
      monthly.map((p) => `Pune,${p.iso},7`),
      'Agra,2018-01-01,500',
    );
    expect((await read(text, where('Market', 'Agra'))).frequency).toBe('monthly');
  });

  test('that are totals are never offered as a filter', async () => {
    const text = lines(
      'Market,Date,Price',
      monthly.flatMap((p) => [`Pune,${p.iso},7`, `Agra,${p.iso},8`]),
      'Total,,540',
    );
    const { problem, table } = interpret(await open(text), where('Market', 'Delhi'));
    expect(problem.remedies.map(({ label }) => label)).toEqual(['Pune', 'Agra']);
    expect(table.columns[0].values).toEqual(['Pune', 'Agra']);
  });
});
