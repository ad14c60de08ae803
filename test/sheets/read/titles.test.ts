import { describe, expect, test } from 'vitest';
import { appendDataset, extractSeries, interpret } from '@main/sheets/read';
import { dayNumber, MONTH_NAMES } from '@shared/calendar';
import { book, dateCell, days, expected, lines, months, open, plain, range, read, settled, two } from './support';

const [year, fiscal, daily] = [months(12, 2020), months(12, 2019, 4), days(45)];
const march = days(31, 1, dayNumber(2020, 3, 1));
const prices = (periods) => periods.map(({ price }) => price);
const down = (periods) => ['Month,Price', ...periods.map(({ name, price }) => `${name},${price}`)];
const across = (corner, periods) => [`${corner},${periods.map(({ name }) => name)}`, `Pune,${prices(periods)}`];
const messages = ({ findings }) => findings.map(({ message }) => message).join('\n');

describe('dates without a year take it', () => {
  test.each([
    ['a title', lines('Onion prices in 2020 (Rs/Qtl)', down(year)), year],
    ['a title with a base year too', lines('Index for 2020 (base 2011-12)', down(year)), year],
    ['a title of a fiscal year', lines('Onion prices 2019-20', down(fiscal)), fiscal],
    ['the header', lines('Month,Price 2020', down(year).slice(1)), year],
    ['a title over months that run across', lines('Year: 2020', '', across('Market', year)), year],
    ['the corner', lines(across('2020', year)), year],
    ['the corner, as a fiscal year', lines(across('2019-20', fiscal)), fiscal],
    ["the sheet's name", book({ 'Onion 2020': down(year).map((line) => line.split(',')) }), year],
  ])('from %s, with a note', async (_, content, periods) => {
    expect(await settled(content)).toEqual(expected('monthly', periods));
    expect(messages(interpret(await open(content), {}))).toMatch(/name no year, so 20(20|19-20) was taken from/);
  });

  test('from the corner of each block', async () => {
    const all = months(24, 2019);
    const content = lines(across('2019', all.slice(0, 12)), '', across('2020', all.slice(12)));
    expect(await settled(content)).toEqual(expected('monthly', all));
  });

  test.each([
    ['5 Jan', ({ d, name }) => `${d} ${name}`],
    ['25/01', ({ d, m }) => `${two(d)}/${two(m)}`],
    ['1/25', ({ d, m }) => `${m}/${d}`],
  ])('when written as %s, and are asked about without a title', async (_, spell) => {
    const table = ['Date,Price', ...daily.map((day) => `${spell(day)},${day.price}`)];
    expect(await settled(lines('Prices in 2020', table))).toEqual(expected('daily', daily));
    await expect(read(lines(table))).rejects.toThrow('a day and a month but no year');
  });

  test('and their month, if they are bare days', async () => {
    const title = 'Prices in March 2020';
    const rows = march.map(({ d, price }) => `${d},${price}`);
    expect(await settled(lines(title, 'Day,Price', rows))).toEqual(expected('daily', march));
    const wide = lines(title, `Market,${march.map(({ d }) => d)}`, `Pune,${prices(march)}`);
    expect(await settled(wide)).toEqual(expected('daily', march));
  });

  test('in a grid of days by months', async () => {
    const all = days(366);
    const cell = (d, m) => all.find((day) => day.d === d && day.m === m)?.price ?? '';
    const rows = range(31, (i) => `${i + 1},${range(12, (m) => cell(i + 1, m + 1))}`);
    expect(await settled(lines(`2020,${MONTH_NAMES}`, rows))).toEqual(expected('daily', all));
  });

  test('in place of the year that a spreadsheet hides, which the note offers', async () => {
    const typed = days(45, 1, dayNumber(2024, 1, 1));
    const rows = typed.map(({ serial, price }) => [dateCell(serial, 'd-mmm'), price]);
    const workbook = await open(book({ Sheet1: [['Prices in 2020'], ['Date', 'Price'], ...rows] }));
    const { series, findings } = interpret(workbook, {});
    expect(plain(series)).toEqual(expected('daily', daily));
    const { remedies } = findings.find(({ message }) => message.includes('Their cells hold 2024'));
    expect(plain(extractSeries(workbook, remedies[0].choice))).toEqual(expected('daily', typed));
  });

  test.each([
    ['down', (y, periods) => lines(`Prices in ${y}`, down(periods))],
    ['across', (y, periods) => lines(`Prices in ${y}`, '', across('Market', periods))],
  ])('and keep it when the next year is appended, with the months %s', async (_, file) => {
    const all = months(24, 2019);
    const [old, newer] = [await open(file(2019, all.slice(0, 12))), await open(file(2020, all.slice(12)))];
    const { workbook } = appendDataset(old, newer, [], { onConflict: 'keep-old' });
    expect(plain(extractSeries(workbook, {}))).toEqual(expected('monthly', all));
  });
});

test('a table with its year in the corner is not appended to', async () => {
  const [old, newer] = [await open(lines(across('2020', year.slice(0, 6)))), await open(lines(across('2020', year)))];
  expect(() => appendDataset(old, newer, [], { onConflict: 'keep-old' })).toThrow('Move the year to a title');
});

describe('a title gives no year', () => {
  test.each([
    ['as a base', ['Index, base 2015'], year],
    ['as the date of printing', ['Printed in 2021'], year],
    ['as the day of a report', ['Report of 5 March 2021'], year],
    ['as the month of an issue', ['Bulletin March 2021'], year],
    ['as an amount', ['Dollars per 2000 lb'], year],
    ['that another line contradicts', ['Yearbook 2021', 'Prices in 2020'], year],
    ['to the months of several years', ['Prices 2020'], months(30)],
  ])('%s', async (_, titles, periods) => {
    expect(await read(lines(titles, down(periods)))).toMatchObject({ frequency: 'none', values: prices(periods) });
  });

  test.each([2005, 2018])('to months that have their own, as two digits from %i', async (first) => {
    const all = months(30, first);
    const rows = all.map(({ m, yy, price }) => `${two(m)}/${yy},${price}`);
    expect(await settled(lines('Yearbook 2023', 'Month,Price', rows))).toEqual(expected('monthly', all));
  });

  test('to month-year labels that a spreadsheet garbled', async () => {
    const rows = year.map(({ m, price }) => [dateCell(dayNumber(2024, m, 20) + 25569, 'd-mmm'), price]);
    const content = book({ Sheet1: [['Yearbook 2023'], ['Month', 'Price'], ...rows] });
    expect(await settled(content)).toEqual(expected('monthly', year));
  });
});

describe('two-part dates that may be days or years', () => {
  const table = (title, spell) =>
    lines(
      title,
      'Date,Price',
      range(10, (i) => `${spell(i + 1)},${march[i].price}`),
    );

  test.each([
    ['01/03', (n) => `${two(n)}/03`],
    ['03/01', (n) => `03/${two(n)}`],
  ])('such as %s are days under a title of their month, and otherwise get a note', async (_, spell) => {
    expect(await settled(table('Prices in March 2020', spell))).toEqual(expected('daily', march.slice(0, 10)));
    expect(messages(interpret(await open(table('Prices', spell)), {}))).toContain('a month and a two-digit year');
  });

  test.each(['Apr-', '04/'])("such as %s13 are asked about if they end before the title's year", async (month) => {
    const content = table('Yearbook 2023', (n) => `${month}${n + 12}`);
    await expect(read(content)).rejects.toThrow('a day and a month but no year');
    const { dates } = await settled(content, { frequency: 'annual' });
    expect(dates).toEqual(range(10, (i) => `${2013 + i}-01-01`));
  });

  test("are the title's own month where there is only one", async () => {
    const { dates } = await read(
      lines('Prices in May 2020', 'Month,Market,Price', 'May-20,Pune,510', 'May-20,Agra,520'),
      { duplicates: 'mean' },
    );
    expect(dates).toEqual(['2020-05-01']);
  });

  test('are not numbered by row when they fit neither', async () => {
    const rows = months(36).map(({ yy, m, price }) => `${yy}-${two(m)},${price}`);
    await expect(read(lines('Month,Price', rows))).rejects.toThrow('cannot be read: row 2 has "18-01"');
  });
});

describe('a year that is written once', () => {
  const table = (periods, month) =>
    lines(
      'Year,Month,Price',
      periods.map(({ y, m, name, price }) => `${m === month ? y : ''},${name},${price}`),
    );

  test.each([
    ['amid its months', months(36), 6],
    ['after its months', months(36), 12],
    ['amid the months of years that are cut short', months(30, 2018, 3), 6],
  ])('%s dates them all, in either direction', async (_, periods, month) => {
    expect(await settled(table(periods, month))).toEqual(expected('monthly', periods));
    expect(await settled(table(periods.toReversed(), month))).toEqual(expected('monthly', periods));
  });

  test('is not given to the end of the year before', async () => {
    const periods = months(36, 2018, 10);
    expect(await settled(table(periods, 6))).toEqual(expected('monthly', periods.slice(8)));
  });
});

describe('ditto marks', () => {
  test.each(['-do-', '""""', 'Ditto'])('written %s repeat a year and a label', async (mark) => {
    const all = months(24);
    const rows = all.map(({ y, m, name, price }, i) => `${i ? mark : 'Pune'},${m > 1 ? mark : y},${name},${price}`);
    const where = [{ column: 'Market', value: 'Pune' }];
    expect(await settled(lines('Market,Year,Month,Price', rows), { where })).toEqual(expected('monthly', all));
  });

  test('keep their price when an append revises the one above', async () => {
    const old = await open(lines('Month,Price', '2020-01,510', '2020-02,520', '2020-03,-do-', '2020-04,505'));
    const newer = await open(lines('Month,Price', '2020-02,525', '2020-04,505', '2020-05,530'));
    const { workbook } = appendDataset(old, newer, [], { onConflict: 'take-new' });
    expect(plain(extractSeries(workbook, {})).values).toEqual([510, 525, 520, 505, 530]);
  });
});

test('Marathi months and headers', async () => {
  const names = 'जानेवारी फेब्रुवारी मार्च एप्रिल मे जून जुलै ऑगस्ट सप्टेंबर ऑक्टोबर नोव्हेंबर डिसेंबर'.split(' ');
  const rows = year.map(({ y, m, price }) => `${names[m - 1]} ${y},${price - 9},${price + 9},${price}`);
  const content = lines('महिना,कमीत कमी दर,जास्तीत जास्त दर,सर्वसाधारण दर', rows);
  expect(await settled(content)).toEqual(expected('monthly', year));
});
