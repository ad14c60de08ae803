import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { appendDataset } from '@main/sheets/read';
import { spellDate } from '@main/sheets/read/cells/date-spelling';
import { parseNumber } from '@main/sheets/read/cells/numbers';
import { expected, lines, months, open, price, range, read, seriesIn } from './support';

const column = (cells, separator = '\t') =>
  lines(
    `date${separator}price`,
    months(cells.length).map((p, i) => p.iso + separator + cells[i]),
  );
const values = async (cells, choice = {}, separator = '\t') => (await read(column(cells, separator), choice)).values;

describe('one number', () => {
  test.each([
    ['Rs. 1,250/-', 1250],
    ['₹1,25,000.50', 125000.5],
    ['-$3.5', -3.5],
    ['$-3.5', -3.5],
    ['(12.5)', -12.5],
    ['12.5-', -12.5],
    ['−7', -7],
    ['7186.55*', 7186.55],
    ['984(Avg)', 984],
    ['120 (P)', 120],
    ['120 p', 120],
    ['120 ep', 120],
    ['120[3]', 120],
    ['120²', 120],
    ['5.46K', 5460],
    ['0.76%', 0.76],
    ['1.2E+03', 1200],
    ['.5', 0.5],
    ["1'250.5", 1250.5],
    ['१२५०', 1250],
    ['１２．５', 12.5],
    ['="0012"', 12],
    ["'12.5", 12.5],
    ['45 Rs/kg', 45],
    ['12 USD', 12],
  ])('%s is %d', (text, value) => expect(parseNumber(text, 'point')).toBe(value));

  test.each([
    '1200-1400',
    '12,34',
    '1,2345',
    '1.2.3',
    '0,123',
    '100 KG',
    '<5',
    '12/5',
    '0x1F',
    '1e999',
    'about 5',
    '$',
    '-',
    '2016-17',
  ])('%s is none', (text) => expect(parseNumber(text, 'point')).toBeNaN());

  test.each([
    ['en-US', 'point'],
    ['en-IN', 'point'],
    ['de-CH', 'point'],
    ['de-DE', 'comma'],
    ['fr-FR', 'comma'],
    ['pt-BR', 'comma'],
    ['bn-BD', 'point'],
  ])('comes back from the %s format', (locale, mark) => {
    const formats = [{}, { style: 'currency', currency: 'EUR' }].map(
      (options) => new Intl.NumberFormat(locale, options),
    );
    fc.assert(
      fc.property(fc.integer({ min: -1e12, max: 1e12 }), (cents) => {
        for (const format of formats) expect(parseNumber(format.format(cents / 100), mark)).toBe(cents / 100);
      }),
      { seed: 1 },
    );
  });

  test('any text is a finite number or none, and a real date or none', () => {
    const scraps = fc.constantFrom(...'0 1 9 12 31 2020 . , - / : e Q W M Jan Rs ( ) * % K'.split(' '), ' ');
    fc.assert(
      fc.property(fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: scraps })), (text) => {
        expect(Math.abs(parseNumber(text, 'comma'))).not.toBe(Infinity);
        for (const { year = 2000, month = 1, day = 1 } of Object.values(spellDate(text) ?? {})) {
          expect(new Date(Date.UTC(year + 400, month - 1, day)).getUTCMonth()).toBe(month - 1);
        }
      }),
      { seed: 2, numRuns: 5000 },
    );
  });
});

describe('a column of numbers', () => {
  test('has one decimal mark, shown by any of its cells', async () => {
    expect(await values(['1.250', '1.300', '1.310,5'])).toEqual([1250, 1300, 1310.5]);
    expect(await values(['1,250', '1,300', '1,31'])).toEqual([1.25, 1.3, 1.31]);
    expect(await values(['1,250', '1,300', '1,310.5'])).toEqual([1250, 1300, 1310.5]);
  });

  test('or by the size of its plain numbers, or by the next column', async () => {
    expect(await values(['980', '1.010', '1.050'])).toEqual([980, 1010, 1050]);
    expect(await values(['2', '2,015', '1,985'])).toEqual([2, 2.015, 1.985]);
    expect((await read(lines('date;price;tax', '2020-01;1,250;0,5', '2020-02;1,300;0,5'))).values).toEqual([1.25, 1.3]);
  });

  test('is asked about when nothing shows the mark, or when it has both', async () => {
    await expect(values(['1.250', '1.300'], {}, ';')).rejects.toThrow(/1.25 or 1250.*--decimal/);
    expect(await values(['1.250', '1.300'], { decimal: 'comma' }, ';')).toEqual([1250, 1300]);
    await expect(values(['1.5', '2,5', '3.5'])).rejects.toThrow(/mixed/);
    expect((await seriesIn(column(['1,250', '1,300']))).notes).toEqual([
      expect.stringMatching(/"1,250" were read as 1250/),
    ]);
  });

  test('keeps the place of the usual missing tokens without complaint', async () => {
    const tokens = ['NR', 'NA', 'N.A.', 'n/a', 'null', '.', '..', '…', '-', '—', '#N/A', 'NaN', ''];
    const series = await seriesIn(column(['1', ...tokens, '2']));
    expect(Array.from(series.values)).toEqual([1, ...tokens.map(() => NaN), 2]);
    expect(series.notes.join()).not.toMatch(/could not be read/);
  });

  test('names what it cannot read, takes other tokens when told, and refuses when much is unreadable', async () => {
    expect((await seriesIn(column(['1', '1O5', '2']))).notes[0]).toMatch(/"1O5".*row 3/);
    expect(await values(['1', '-999.0', 'strike', '2'], { missing: ['-999', 'Strike'] })).toEqual([1, NaN, NaN, 2]);
    await expect(values(['1', '2', '3', '4', '5', '5-6', '6-7', '7-8', '8-9'])).rejects.toThrow(/row 7 has "5-6"/);
  });
});

describe('figures with a unit', () => {
  const prices = range(12, price);

  test.each([
    ['Tonnes', (p) => `${p} Tonnes`, prices],
    ['MT', (p, i) => (i % 3 === 2 ? p : `${p}${i % 3 ? ' tonnes' : 'MT'}`), prices],
    ['Rs/Qtl', (p) => `1,${p} Rs/Qtl`, prices.map((p) => 1000 + p)],
    ['Rs. per 100 kg', (p, i) => (i < 6 ? `Rs. ${p}/- per 100 kg` : `₹${p}/quintal`), prices],
  ])('are read in %s, which is said', async (unit, spell, figures) => {
    const series = await seriesIn(column(prices.map(spell)));
    expect([Array.from(series.values), series.unit]).toEqual([figures, unit]);
    expect(series.notes.join()).toContain(`taken to be in "${unit}"`);
  });

  test.each([
    ['Rs/Qtl', 'Rs/kg'],
    ['Tonnes', 'Quintals'],
    ['Rs/20 kg', 'Rs/kg'],
    ['INR', 'USD'],
  ])('are refused where %s turns into %s, unless the range keeps one', async (first, second) => {
    const cells = prices.map((p, i) => `${p} ${i < 6 ? first : second}`);
    await expect(values(cells)).rejects.toThrow(/different units: .*row 8/);
    expect(await values(cells, { from: '2018-07' })).toEqual(prices.slice(6));
  });

  test('must agree with their header, as a regressor, as weights and in a newer file', async () => {
    await expect(read(lines('date,price (Rs/Qtl)', '2020-01,1200', '2020-02,13/kg'))).rejects.toThrow(/header has/);
    expect((await read(lines('date,price (Rs/Qtl)', '2020-01,1200', '2020-02,1300 (g)'))).values).toEqual([1200, 1300]);
    const text = lines('date,arrivals,price', '2020-01-01,5 tonnes,10', '2020-01-02,60 quintals,12');
    expect((await read(text)).values).toEqual([10, 12]);
    await expect(seriesIn(text, {}, ['arrivals'])).rejects.toThrow(/different units/);
    await expect(read(text, { resample: 'monthly', aggregate: 'weighted' })).rejects.toThrow(/different units/);
    const [old, newer] = await Promise.all(['kg', 'Qtl'].map((unit) => open(column([`5/${unit}`, `6/${unit}`]))));
    expect(() => appendDataset(old, newer, [], { onConflict: 'keep-old' })).toThrow(/values in "per Qtl"/);
  });

  test('are not the sizes of packs, a line of units, or months after a stroke', async () => {
    const packs = months(12).map((p) => `${p.iso},${p.m < 7 ? 50 : 100} KG,${p.price}`);
    expect((await seriesIn(lines('date,pack,onion', packs))).name).toBe('onion');
    expect((await read(lines('Output', '1000 MT', prices))).values).toEqual(prices);
    const stroked = months(24).map((p) => `${p.y}/${p.name},${p.price}`);
    expect(await read(lines('month,price', stroked))).toEqual(expected('monthly', months(24)));
  });
});
