import { describe, expect, test } from 'vitest';
import { appendDataset, interpret, rawRows } from '@main/sheets/read';
import { MONTH_NAMES } from '@shared/calendar';
import { book, dateCell, days, expected, lines, months, open, plain, range, read, settled, two } from './support';

const YEARS = [2018, 2019, 2020];
const [calendar, fiscal, daily] = [months(36), months(36, 2018, 4), days(45)];
const ofYear = (year, all = calendar) => all.slice(12 * (year - 2018), 12 * (year - 2017));
const prices = (periods) => periods.map(({ price }) => price);
const dmy = ({ d, m, y }) => `${two(d)}/${two(m)}/${y}`;
const pune = { where: [{ column: 'Market', value: 'Pune' }] };

describe('headings date their blocks', () => {
  const header = 'Market,Arrivals,Modal Price';
  const markets = ({ price }) => [`Pune,5,${price}`, `Agra,6,${price + 3}`];

  test.each([
    ['a bare date', [header], (day) => [dmy(day)]],
    ['a date after a word', [header], (day) => [`Date :,${dmy(day)}`]],
    ['a sentence', [header], ({ d, name, y }) => [`Prices as on ${d} ${name} ${y} (Rs/Quintal)`]],
    ['a date over a repeated header', [], (day) => ['', dmy(day), header]],
    ['a date over another heading', [header], (day) => [dmy(day), 'Western zone']],
  ])('%s', async (_, top, heading) => {
    const text = lines(top, ...daily.map((day) => [...heading(day), ...markets(day)]));
    expect(await settled(text, pune)).toEqual(expected('daily', daily));
  });

  test.each([
    ['years', (year) => `Year: ${year}`, calendar],
    ['fiscal years', (year) => `${year}-${year - 1999}`, fiscal],
  ])('%s over months', async (_, heading, all) => {
    const blocks = YEARS.map((year) => [heading(year), ...ofYear(year, all).map((p) => `${p.name},${p.price}`)]);
    expect(await settled(lines('Month,Price', ...blocks))).toEqual(expected('monthly', all));
  });

  test('years over months that run across', async () => {
    const block = (year) => [`Prices in ${year}`, `Market,${MONTH_NAMES}`, `Pune,${prices(ofYear(year))}`];
    expect(await settled(lines(...YEARS.map(block)), pune)).toEqual(expected('monthly', calendar));
  });

  test('but not rows that have years of their own, nor by the date of the title', async () => {
    const block = (year) => [`Issue of ${year + 5}`, ...ofYear(year).map((p) => `${p.name}-${p.yy},${p.price}`)];
    expect(await settled(lines('Month,Price', ...YEARS.map(block)))).toEqual(expected('monthly', calendar));
    expect((await read(lines('Printed on 5 Jan 2020', 'Price', prices(daily)))).frequency).toBe('none');
  });

  test('and one that cannot be read leaves its block out', async () => {
    const blocks = daily.map((day, i) => [i === 9 ? '31/02/2020' : dmy(day), ...markets(day)]);
    expect(await settled(lines(header, ...blocks), pune)).toEqual(expected('daily', daily.toSpliced(9, 1)));
  });

  test('and a heading may name its column', async () => {
    const block = (market, more) => [
      `Market : ${market}`,
      'Date,Price',
      ...daily.map((p) => `${p.iso},${p.price + more}`),
    ];
    expect(await settled(lines(block('Agra', 1), block('Pune', 0)), pune)).toEqual(expected('daily', daily));
  });
});

describe('stacked blocks of periods are joined', () => {
  test('with two header rows, and one year in the last', async () => {
    const block = (years) => [
      `Month,${years.map((year) => `${year},`)}`,
      `,${years.map(() => 'Arrivals,Price')}`,
      ...range(12, (m) => `${MONTH_NAMES[m]},${years.map((year) => `4,${ofYear(year)[m].price}`)}`),
    ];
    expect(await settled(lines(block([2018, 2019]), block([2020])))).toEqual(expected('monthly', calendar));
  });

  test('and headings that differ are pointed out', async () => {
    const block = (title, year) => [
      title,
      `Market,${ofYear(year).map(({ iso }) => iso)}`,
      `Pune,${prices(ofYear(year))}`,
    ];
    const { findings } = interpret(await open(lines(block('Retail', 2018), block('Wholesale', 2019))), {});
    expect(findings[0].message).toMatch(/"Retail" and "Wholesale"/);
  });
});

describe('a sheet for each year', () => {
  const sheets = (name, rows) => Object.fromEntries(YEARS.map((year) => [name(year), rows(year)]));
  const dated = (year) => [['Date', 'Price'], ...ofYear(year).map((p) => [dateCell(p.serial), p.price])];

  test('is joined, shown with the rows that the series cites, and can be read alone', async () => {
    const workbook = await open(book(sheets(String, dated)));
    const { series, resolved } = interpret(workbook, {});
    expect(plain(series)).toEqual(expected('monthly', calendar));
    expect(series.notes[0]).toMatch(/"2018", "2019" and "2020" were joined/);
    expect(rawRows(workbook, resolved.sheet, series.rows[35] - 1, 1)).toEqual([
      ['2020-12-01', `${calendar[35].price}`],
    ]);
    expect(plain(interpret(workbook, { sheet: '2019' }).series)).toEqual(expected('monthly', ofYear(2019)));
    expect(() => appendDataset(workbook, workbook, [], { onConflict: 'keep-old' })).toThrow(/joined/);
  });

  test('gives its year to bare months', async () => {
    const rows = (year) => [
      ['Revised in 2023'],
      ['Month', 'Price'],
      ...ofYear(year, fiscal).map((p) => [p.name, p.price]),
    ];
    expect(await settled(book(sheets((year) => `Onion ${year}-${year - 1999}`, rows)))).toEqual(
      expected('monthly', fiscal),
    );
  });

  test('is left apart where the names or the headers differ otherwise', async () => {
    const first = expected('monthly', ofYear(2018));
    expect(await read(book({ 'Onion 2018': dated(2018), 'Potato 2019': dated(2019) }))).toEqual(first);
    expect(await read(book({ 2018: dated(2018), 2019: dated(2019).with(0, ['Date', 'Arrivals']) }))).toEqual(first);
  });
});
