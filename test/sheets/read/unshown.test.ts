// What a workbook holds without showing it, and files of other programs.
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import * as XLSX from 'xlsx';
import { extractSeries, packWorkbook, readWorkbook, unpackWorkbook } from '@main/sheets/read';
import { expected, lines, months, open, plain, range, read, seriesIn } from './support';

const periods = months(24);
const ROWS = [['Date', 'Min Price', 'Modal Price'], ...periods.map(({ iso, price }) => [iso, price - 40, price])];

function write(rows, extras = {}, bookType = 'xlsx') {
  const workbook = XLSX.utils.book_new({ ...XLSX.utils.aoa_to_sheet(rows), ...extras }, 'Prices');
  return new Uint8Array(XLSX.write(workbook, { type: 'array', bookType }));
}

/** A zipped workbook with the text of its parts changed. */
function edited(bytes, edit) {
  const zip = XLSX.CFB.read(bytes, { type: 'array' });
  for (const part of zip.FileIndex.filter(({ name }) => name.endsWith('.xml')))
    part.size = (part.content = Buffer.from(edit(Buffer.from(part.content).toString()))).length;
  return new Uint8Array(XLSX.CFB.write(zip, { type: 'buffer', fileType: 'zip', compression: true }));
}

describe('formulas that were never calculated', () => {
  const inColumn =
    (letter, body, rows = /\d+/) =>
    (xml) =>
      xml.replace(new RegExp(`<c r="${letter}(?!1")(${rows.source})".*?</c>`, 'g'), `<c r="${letter}$1"${body}</c>`);
  const askToCalculate = (xml) => xml.replace('</workbook>', '<calcPr fullCalcOnLoad="1"/></workbook>');

  test.each([
    ['an empty value', inColumn('C', '><f>B$1+40</f><v></v>')],
    ['no value', inColumn('C', ' t="n"><f>B$1+40</f>')],
    ['a 0 in place of each', (xml) => askToCalculate(inColumn('C', '><f>B$1+40</f><v>0</v>')(xml))],
  ])('with %s are refused, and no other column is taken unasked', async (_, edit) => {
    const file = edited(write(ROWS), edit);
    for (const choice of [{}, { value: 'Modal Price' }])
      await expect(read(file, choice)).rejects.toThrow(
        /"Modal Price" has formulas.*"=B2\+40" in row 2.*--value 'Min Price'/,
      );
    await expect(seriesIn(file, { value: 'Min Price' }, ['Modal Price'])).rejects.toThrow(/formulas/);
    expect((await read(file, { value: 'Min Price' })).values).toHaveLength(24);
  });

  test('are refused as dates, all of them or all but the first', async () => {
    for (const rows of [/\d+/, /[3-9]|\d\d/])
      await expect(read(edited(write(ROWS), inColumn('A', '><f>EDATE(A1,1)</f>', rows)))).rejects.toThrow(
        /"Date" has formulas/,
      );
  });

  test('in the last rows only are pointed out, and a calculated 0 is a 0', async () => {
    const series = await seriesIn(edited(write(ROWS), inColumn('C', '><f>B$1+40</f>', /2[45]/)));
    expect([series.values.length, series.notes.join()]).toEqual([
      22,
      expect.stringMatching(/Formulas.*rows 24 and 25/),
    ]);
    expect((await read(edited(write(ROWS), inColumn('C', '><f>0*1</f><v>0</v>', /5/)))).values[3]).toBe(0);
  });

  test('are refused in a CSV, and suspected where a likelier column is empty', async () => {
    const csv = (cell) =>
      lines(
        'Date,Min Price,Modal Price',
        periods.map(({ iso, price }) => `${iso},${price},${cell}`),
      );
    await expect(read(csv('=B2+40'))).rejects.toThrow(/formulas/);
    await expect(read(csv(''), { value: 'Modal Price' })).rejects.toThrow(/is empty.*formulas/);
    expect((await seriesIn(csv(''))).notes[0]).toMatch(/"Modal Price" is empty, so the values are from "Min Price"/);
  });
});

describe('hidden cells are read, and named', () => {
  const hidden = { '!rows': range(6, (row) => ({ hidden: row >= 3 })) };
  const inOds = () => {
    let row = 0;
    return edited(write(ROWS, {}, 'ods'), (xml) =>
      xml.replace(/<table:table-row\b/g, (tag) =>
        [3, 4, 5].includes(row++) ? `${tag} table:visibility="filter"` : tag,
      ),
    );
  };
  const inHtml = () =>
    `<table>${ROWS.map((cells, row) => `<tr${row >= 3 && row < 6 ? ' style="display:none"' : ''}><td>${cells.join('<td>')}`).join('')}</table>`;

  test.each([
    ['xlsx', () => write(ROWS, hidden)],
    ['xlsb', () => write(ROWS, hidden, 'xlsb')],
    ["Excel's XML", () => write(ROWS, hidden, 'xlml')],
    ['ods', inOds],
    ['HTML', inHtml],
  ])('rows of %s', async (_, make) => {
    const series = extractSeries(unpackWorkbook(packWorkbook(await open(make()))), {});
    expect(plain(series)).toEqual(expected('monthly', periods));
    expect(series.notes).toContainEqual({ code: 'hidden-rows', values: { rows: [3, [4, 5, 6]] } });
  });

  test('a column, if the prices are from it', async () => {
    const file = write(ROWS, { '!cols': [{}, {}, { hidden: true }] });
    expect((await seriesIn(file)).notes.join()).toMatch(/"Modal Price" is hidden/);
    expect((await seriesIn(file, { value: 'Min Price' })).notes).toEqual([]);
  });
});

describe('cells far from the table', () => {
  const withCells = (rows, cells) =>
    edited(write(rows), (xml) =>
      xml.replace(
        '</sheetData>',
        `${cells.map((at) => `<row r="${at.replace(/\D+/, '')}"><c r="${at}"><v>7</v></c></row>`).join('')}</sheetData>`,
      ),
    );
  const WIDE = ROWS.map((row, i) => [...row, ...range(40, (column) => (i ? 1 : `Other ${column}`))]);

  test.each([[['XFD1048576']], [['C1048576']], [['XFD26']], [['B65536', 'IV70000', 'XFD1048576']]])(
    '%j are left out, and named',
    async (cells) => {
      const workbook = await open(withCells(WIDE, cells));
      const series = extractSeries(workbook, {});
      expect([workbook.sheets[0].rowCount, workbook.sheets[0].columns.length, plain(series)]).toEqual([
        25,
        43,
        expected('monthly', periods),
      ]);
      expect(series.notes).toContainEqual({ code: 'cells-far-off', values: { cells: [cells.length, cells] } });
    },
  );

  test('that are many are kept', async () => {
    const text = lines(
      ROWS.slice(0, 13).map(String),
      range(2000, () => ''),
      ROWS.slice(13).map(String),
    );
    expect(await read(text)).toEqual(expected('monthly', periods));
  });
});

describe('an Excel 95 file', () => {
  const record = (type, ...parts) => {
    const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
    return Buffer.concat([Buffer.from(Uint16Array.of(type, body.length).buffer), body]);
  };
  const words = (...values) => Uint16Array.from(values).buffer;
  const start = (kind) => record(0x809, words(0x500, kind, 0, 0));

  function excel95(codePage, name) {
    const head = (offset) =>
      Buffer.concat([
        start(5),
        ...(codePage ? [record(0x42, words(codePage))] : []),
        record(0xe0, new Uint8Array(16)),
        record(0x85, words(offset, 0, 0), [1, 65]),
        record(0x0a),
      ]);
    const figures = range(3, (i) => record(0x203, words(i + 1, 0, 0), Float64Array.of(500 + 7 * i * i).buffer));
    return Buffer.concat([
      head(head(0).length),
      start(0x10),
      record(0x200, words(0, 4, 0, 1, 0)),
      record(0x204, words(0, 0, 0, name.length), name),
      ...figures,
      record(0x0a),
    ]);
  }

  test.each([
    [1251, [0xd6, 0xe5, 0xed, 0xe0], 'Цена'],
    [1250, [0xaf, 0x79, 0x74, 0x6f], 'Żyto'],
    [1253, [0xd4, 0xe9, 0xec, 0xde], 'Τιμή'],
    [1256, [0xd3, 0xda, 0xd1], 'سعر'],
    [936, [0xbc, 0xdb, 0xb8, 0xf1], '价格'],
  ])('in code page %i', async (codePage, bytes, name) => {
    expect((await seriesIn(excel95(codePage, bytes))).name).toBe(name);
  });

  test('that names none takes the encoding that is given', async () => {
    const workbook = await readWorkbook(excel95(0, [0xd6, 0xe5, 0xed, 0xe0]), 'a.xls', 'windows-1251');
    expect(extractSeries(workbook, {}).name).toBe('Цена');
  });
});

test.each([
  ['prices.dta', '<stata_dta><header><release>118', /a Stata data file.*File > Export/],
  ['prices.csv', 'r\x02\x01\0\x02\0', /Stata/],
  ['prices.sav', '$FL2@(#) IBM SPSS STATISTICS', /an SPSS data file.*Save As/],
  ['prices.por', 'ÁâÃÉÉ@â×ââ@×ÖÙã@ÆÉÓÅ ASCII SPSS PORT FILE', /SPSS/],
  ['prices.wf1', 'New MicroTSP Workfile\0\0', /an EViews workfile.*Save As/],
  ['prices.wf2', gzipSync('{"_pages": []}').toString('latin1'), /EViews/],
  ['prices.rds', gzipSync('X\n').toString('latin1'), /an R data file/],
  ['prices.sas7bdat', '\0'.repeat(12) + '\xc2\xea\x81\x60', /SAS/],
  ['prices.mtw', '\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1'.padEnd(600, '\0'), /Minitab/],
  ['prices.csv.gz', gzipSync('a,b').toString('latin1'), /compressed archive/],
])('%s is named for what it is (%#)', async (fileName, start, message) => {
  const refusal = await open(Buffer.from(start, 'latin1'), fileName).catch((error) => error);
  expect(refusal.message).toMatch(message);
  expect(refusal.message).not.toMatch(/damaged/);
});

test('a text file is read whatever its extension', async () => {
  expect(plain(extractSeries(await open(lines(ROWS.map(String)), 'prices.dta'), {}))).toEqual(
    expected('monthly', periods),
  );
});
