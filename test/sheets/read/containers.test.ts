import { strToU8, zipSync } from 'fflate';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import * as XLSX from 'xlsx';
import {
  extractSeries,
  FILE_LIMITS,
  packWorkbook,
  rawRows,
  readWorkbook,
  refuseOversized,
  rowCount,
  unpackWorkbook,
} from '@main/sheets/read';
import { checkArchive } from '@main/sheets/read/containers/archive';
import { book, dateCell, expected, lines, months, open, plain, read } from './support';

const periods = months(30);
const monthly = expected('monthly', periods);
const table = (separator, newline = '\n') =>
  [['date', 'price'], ...periods.map((p) => [p.iso, p.price])].map((row) => row.join(separator)).join(newline);
const cells = [['date', 'price'], ...periods.map((p) => [dateCell(p.serial), p.price])];

afterEach(() => vi.unstubAllEnvs());

describe('text', () => {
  test.each([',', ';', '\t', '|', ' ', ', ', '    '])('separated by %j', async (separator) => {
    expect(await read(table(separator))).toEqual(monthly);
  });

  test.each(['\r\n', '\r', '\r\r\n'])('with lines that end in %j', async (newline) => {
    expect(await read(table(',', newline))).toEqual(monthly);
  });

  test('with its separator declared, or a title that holds another', async () => {
    expect(await read(`sep=;\n${table(';')}`)).toEqual(monthly);
    expect(await read(`Onion; red, large\n${table(',')}`)).toEqual(monthly);
    expect(await read(`Onion, red, large\n${table(';')}`)).toEqual(monthly);
  });

  const accented = table(';').replace('price', 'preço €');
  test.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${accented}`)],
    ['UTF-16LE', Buffer.from(`\ufeff${accented}`, 'utf16le')],
    ['UTF-16LE without a mark', Buffer.from(accented, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${accented}`, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(accented.replace('€', '\x80'), 'latin1')],
  ])('in %s', async (_, bytes) => {
    expect(await read(bytes, { value: 'preço €' })).toEqual(monthly);
  });

  test('in a code page says that it was guessed, and takes another when told', async () => {
    const bytes = Buffer.from(table(';').replace('price', '\xf6\xe5\xed\xe0'), 'latin1');
    const series = extractSeries(await open(bytes), {});
    expect([series.name, series.notes[0]]).toEqual([
      'цена',
      { code: 'encoding-guessed', values: { encoding: 'windows-1251' } },
    ]);
    expect(extractSeries(await readWorkbook(bytes, 'a.csv', 'windows-1252'), {}).name).toBe('öåíà');
    await expect(readWorkbook(bytes, 'a.csv', 'klingon')).rejects.toThrow(/not a known encoding/);
  });

  test('copied from a PDF, or with each line in one cell', async () => {
    expect(
      await read(
        lines(
          'Month Price',
          periods.map((p) => `${p.name} ${p.y} ${p.price}`),
        ),
      ),
    ).toEqual(monthly);
    expect(await read(table(',').replace(/.+/g, '"$&"'))).toEqual(monthly);
    expect(
      await read(
        book({
          lines: table(';')
            .split('\n')
            .map((line) => [line]),
        }),
      ),
    ).toEqual(monthly);
  });

  test('of one column keeps its decimal commas', async () => {
    expect((await read(lines('price', '12,5', '13,25', '11', '14,75'))).values).toEqual([12.5, 13.25, 11, 14.75]);
    expect((await read(lines('price', '1 250', '980', '1 310'))).values).toEqual([1250, 980, 1310]);
    expect((await read(lines('price', 'Rs 12', 'Rs 14', 'Rs 13'))).values).toEqual([12, 14, 13]);
  });

  test('is refused where a bare comma splits a number or a quote is left open', async () => {
    await expect(read(lines('date,price', '2020-01,950', '2020-02,1,250', '2020-03,990'))).rejects.toThrow(
      /Row 3 has more cells/,
    );
    await expect(read(lines('date,price', '2020-01,9,5', '2020-02,9,75'))).rejects.toThrow(/Row 2 has more cells/);
    await expect(read(table(',').replace('2018-03-01,', '2018-03-01,"'))).rejects.toThrow(/Row 4 opens a quotation/);
    expect(await read(table(',').replace('537', '537,checked twice'))).toEqual(monthly);
  });
});

describe('HTML', () => {
  test('saved as .xls, with spans, entities, footnotes and a layout table around it', async () => {
    const rows = periods.map(
      (p, i) =>
        `<tr>${i ? '' : '<td rowspan=30>A &amp; B'}<td><span> 01 ${p.name}\n ${p.y}</span><td>${p.price}<sup>1</sup>`,
    );
    const html = `Min,Max,Modal Price<div>\n\t<table><tr><td>Menu<td><table><tr><th>Market<th>Date<th>Price${rows.join('')}</table></table>`;
    const workbook = await open(html, 'report.xls');
    expect(plain(extractSeries(workbook, { where: [{ column: 'Market', value: 'A & B' }] }))).toEqual(monthly);
  });

  test('from the clipboard may lack its table tag', async () => {
    const rows = periods.map((p) => `<tr><td>${p.iso}</td><td>${p.price}</td></tr>`);
    expect(await read(`<!--StartFragment-->${rows.join('')}`)).toEqual(monthly);
  });
});

describe('workbooks', () => {
  test.each(['xlsx', 'xlsb', 'biff8', 'ods', 'xlml'])(
    '%s, after an empty sheet and a sheet of notes',
    async (bookType) => {
      const bytes = book({ Empty: [], Notes: [['Read me'], ['Version', 2]], Prices: cells }, { bookType });
      expect(await read(bytes)).toEqual(monthly);
    },
  );

  test.each(['Asia/Kolkata', 'UTC', 'America/Los_Angeles', 'Pacific/Kiritimati'])(
    'serial 43831 is 2020-01-01 in %s',
    async (zone) => {
      vi.stubEnv('TZ', zone);
      for (const bookType of ['xlsx', 'biff8', 'ods']) {
        const rows = [
          ['date', 'price'],
          [dateCell(43831), 1],
          [dateCell(43832.75), 2],
        ];
        expect((await read(book({ rows }, { bookType }))).dates).toEqual(['2020-01-01', '2020-01-02']);
      }
    },
  );

  test.each(['xlsx', 'biff8'])(
    'serial 42369 of a 1904 %s workbook is 2020-01-01, formatted or not',
    async (bookType) => {
      for (const cell of [dateCell, (serial) => serial]) {
        const rows = [
          ['date', 'price'],
          [cell(42369), 1],
          [cell(42370), 2],
        ];
        expect((await read(book({ rows }, { bookType, date1904: true }))).dates).toEqual(['2020-01-01', '2020-01-02']);
      }
    },
  );

  test('a currency format with letters is no date, and a merged cell belongs to each of its rows', async () => {
    const money = (v) => ({ t: 'n', v, z: '"Rs. per day" #,##0_D_M;[Red]-0' });
    const rows = [
      ['date', 'variety', 'price'],
      [dateCell(43831), 'Red', money(900)],
      [null, 'White', money(950)],
      [dateCell(43832), 'White', money(970)],
    ];
    const series = await read(book({ rows }, { merges: ['A2:A3'] }), {
      where: [{ column: 'variety', value: 'White' }],
    });
    expect(series).toMatchObject({ dates: ['2020-01-01', '2020-01-02'], values: [950, 970] });
  });

  test('the sheet is the one that has the named column', async () => {
    const other = [['date', 'garlic'], ...periods.map((p) => [p.iso, 7])];
    expect((await read(book({ cells, other }), { value: 'garlic' })).values[0]).toBe(7);
    await expect(read(book({ cells, other }), { sheet: 'othre' })).rejects.toThrow(/Did you mean "other"/);
  });
});

describe('files that cannot be read', () => {
  const encrypted = XLSX.CFB.utils.cfb_new();
  XLSX.CFB.utils.cfb_add(encrypted, '/EncryptionInfo', Buffer.alloc(64, 4));
  XLSX.CFB.utils.cfb_add(encrypted, '/EncryptedPackage', Buffer.alloc(64, 7));
  const lockedOds = zipSync({
    mimetype: strToU8('application/vnd.oasis.opendocument.spreadsheet'),
    'content.xml': new Uint8Array(64).fill(200),
    'META-INF/manifest.xml': strToU8(
      '<manifest:manifest><manifest:encryption-data manifest:checksum="x"/></manifest:manifest>',
    ),
  });

  test.each([
    ['an empty file', new Uint8Array(0), /is empty/],
    ['blank lines', ' \n,,\n', /is empty/],
    ['half a download', book({ cells }).slice(0, 3000), /damaged/],
    ['half an old workbook', book({ cells }, { bookType: 'biff8' }).slice(0, 900), /damaged/],
    ['a workbook with a password', XLSX.CFB.write(encrypted, { type: 'buffer' }), /password/],
    ['an ods with a password', lockedOds, /password/],
    ['a zip of something else', zipSync({ 'a.csv': strToU8('1') }), /Unzip it/],
    ['a PDF', '%PDF-1.4 and so on', /a PDF document/],
    ['an error page', '<!doctype html><html><body>Server error</body></html>', /no table/],
    ['JSON', '[{"price": 1}]', /JSON/],
  ])('%s', async (_, content, message) => {
    await expect(open(content)).rejects.toMatchObject({ name: 'Refusal', message: expect.stringMatching(message) });
  });

  test('past the limits of size, unzipped size, columns and cells', async () => {
    refuseOversized(FILE_LIMITS.bytes, 'big.csv');
    expect(() => refuseOversized(FILE_LIMITS.bytes + 1, 'big.csv')).toThrow(/big.csv is 251 MB.*250 MB/);

    const zip = Buffer.from(book({ cells }));
    zip.writeUInt32LE(FILE_LIMITS.unzippedBytes, zip.indexOf('PK\x01\x02') + 24);
    await expect(open(zip)).rejects.toThrow(/unzips to 401 MB/);

    await expect(open('1,'.repeat(20_000))).rejects.toThrow(/16,384 columns/);
    await expect(open('1,'.repeat(10_000) + '\n1'.repeat(3001))).rejects.toThrow(/30,000,000 cells/);
  });

  test('an archive is measured, whatever size it declares', () => {
    const zip = Buffer.from(zipSync({ 'xl/workbook.xml': new Uint8Array(5000) }));
    zip.writeUInt32LE(10, zip.indexOf('PK\x01\x02') + 24);
    const limit = vi.spyOn(FILE_LIMITS, 'unzippedBytes', 'get').mockReturnValue(5000);
    onTestFinished(() => limit.mockRestore());
    expect(() => checkArchive(zip, 'big.xlsx')).not.toThrow();
    limit.mockReturnValue(1000);
    expect(() => checkArchive(zip, 'big.xlsx')).toThrow(/unzips to more than it declares/);
  });
});

describe('the stored workbook', () => {
  test('comes back as it was, and shows its rows as text', async () => {
    const workbook = await open(
      book({ Empty: [], Prices: [['प्याज'], [], ...cells, [dateCell(43831, 'mmm-yy'), 0.1 + 0.2]] }),
    );
    const restored = unpackWorkbook(packWorkbook(workbook));
    expect(restored).toEqual(workbook);
    expect(rowCount(restored)).toBe(cells.length);
    expect(rawRows(restored, 'Prices', 0, 4)).toEqual([
      ['प्याज', ''],
      ['', ''],
      ['date', 'price'],
      ['2018-01-01', '500'],
    ]);
    expect(rawRows(restored, 'Prices', 33, 100)).toEqual([['Jan 2020', '0.3']]);
  });

  test('of version 1 stays readable', () => {
    const stored =
      'AXheZY1NC4JAFEVftW3dD7jrh6T25WzbR3txIfpEQUdzRjLE/x5mQtDdnsO5DyIakBWl3OJKoNA4fWl6MEwuYg1UOEDP6A5GXqSpaKgsLo0w2vp5rTttoXxGUpddpQ2Ux0hjK26wP3zNMWLo2srUi8YzEYXAbIEH2GI6cC/eyftcTB7S+IXxFwb+GG2JaLXe0LLdkmraIhGw6zlHhuvjz3wDc7864A==';
    expect(plain(extractSeries(unpackWorkbook(Buffer.from(stored, 'base64')), {}))).toEqual({
      frequency: 'monthly',
      dates: ['2020-01-01', '2020-02-01'],
      values: [12.5, 13],
    });
  });

  test('is refused when newer or damaged', async () => {
    const packed = packWorkbook(await open(table(',')));
    expect(() => unpackWorkbook(packed.with(0, 3))).toThrow(/newer Agrivol/);
    expect(() => unpackWorkbook(packed.slice(0, 50))).toThrow(/damaged/);
  });
});
