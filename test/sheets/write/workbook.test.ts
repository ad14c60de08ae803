import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { read, utils } from 'xlsx';
import { withinCellLimit } from '@main/sheets/write/cell-limit';
import { planSheets } from '@main/sheets/write/sheet-plan';
import { writeWorkbook } from '@main/sheets/write/workbook';
import { dayNumber } from '@shared/calendar';
import { formatRows } from '@shared/report/format';
import { lead, warning } from '@shared/report/report';
import { forecastTable, MARKET, parameterTable, reportOf, sectionOf, tableOf } from '../../support/report';

const readBack = async (...reports) => read(await writeWorkbook(reports), { cellNF: true });
const sheetOf = async (table) => (await readBack(reportOf(sectionOf('Table', table)))).Sheets.Table;
const rowsOf = (sheet, raw = true) => utils.sheet_to_json(sheet, { header: 1, raw });
const textColumn = { label: 'Name', kind: 'text' };

afterEach(() => vi.unstubAllEnvs());

describe('cells', () => {
  test.each(['Asia/Kolkata', 'UTC', 'America/Los_Angeles'])('2020-01-01 is serial 43831 in %s', async (zone) => {
    vi.stubEnv('TZ', zone);
    expect((await sheetOf(forecastTable)).A2).toMatchObject({ t: 'n', v: 43831, w: 'Jan 2020' });
  });

  test.each([
    [{ frequency: 'daily' }, dayNumber(2020, 2, 29), 43890, '29 Feb 2020'],
    [{ frequency: 'daily' }, dayNumber(1900, 3, 1), 61, '1 Mar 1900'],
    [{ frequency: 'quarterly' }, dayNumber(2020, 4, 1), 43922, '2020 Q2'],
    [{ frequency: 'annual' }, dayNumber(1871, 1, 1), 1871, '1871'],
    [{ frequency: 'annual', yearStartMonth: 7 }, dayNumber(2010, 7, 1), '2010-11', '2010-11'],
    [{ frequency: 'monthly' }, dayNumber(1899, 12, 1), 'Dec 1899', 'Dec 1899'],
    [{ frequency: 'none' }, 31, 31, '31'],
  ])('a time of %o', async (calendar, time, value, shown) => {
    const sheet = await sheetOf(tableOf([{ label: 'Date', kind: 'time', calendar }], [[time]]));
    expect(sheet.A2).toMatchObject({ v: value, w: shown });
  });

  test('numbers keep every digit and look as they do on screen', async () => {
    const kinds = ['number', 'significant', 'percent', 'pValue', 'integer'];
    const rows = [
      [1234.5678, 0.00123456, 0.5123, 0.00001, 12],
      [-7.26, -98765.4321, 1, 0.04321, -3],
    ];
    const table = tableOf(
      kinds.map((kind) => ({ label: kind, kind })),
      rows,
    );
    const sheet = await sheetOf(table);
    expect(rowsOf(sheet).slice(1)).toEqual(rows);
    expect(rowsOf(sheet, false).slice(1)).toEqual(formatRows(table));
  });

  test('an estimate and its standard error are two numbers', async () => {
    const [header, first, second] = rowsOf(await sheetOf(parameterTable));
    expect([header, first, second].map((row) => row.slice(3))).toEqual([['GARCH', 'GARCH (SE)'], [1.5, 0.25], [-12]]);
  });

  test('NaN is blank and infinity is written out', async () => {
    const sheet = await sheetOf(tableOf([{ label: 'x', kind: 'number' }], [[NaN], [Infinity]]));
    expect([sheet.A2, sheet.A3.v]).toEqual([undefined, '∞']);
  });

  test('text stays text', async () => {
    const texts = ['=1+1', '-2+3', '@SUM(A1)', '007', '<b>&amp;', 'constructor', '__proto__', 'a_x0041_b', MARKET];
    const sheet = await sheetOf(
      tableOf(
        [textColumn],
        texts.map((text) => [text]),
      ),
    );
    const cells = texts.map((_, row) => sheet[`A${row + 2}`]);
    expect(cells.map(({ t, v, f }) => [t, v, f])).toEqual(texts.map((text) => ['s', text, undefined]));
  });
});

describe('sheets', () => {
  const report = {
    ...reportOf(
      sectionOf('Summary', lead('Prices rise.'), warning('Few data.')),
      sectionOf('Forecast', lead('Up by a tenth.'), forecastTable, parameterTable),
    ),
    methods: { paragraphs: ['We fitted it.'], references: ['Engle (1982).'] },
  };

  test('the first table starts at A1 and a blank row ends it; words and other tables follow', async () => {
    const { SheetNames, Sheets } = await readBack(report);
    expect(SheetNames).toEqual(['Forecast', 'About']);
    const [forecast, about] = SheetNames.map((name) => rowsOf(Sheets[name], false).map(([first]) => first));
    expect(forecast.slice(0, 4)).toEqual(['Date', 'Jan 2020', 'Feb 2020', undefined]);
    expect(forecast.slice(4).filter(Boolean)).toEqual([
      'Rupees a quintal.',
      'Up by a tenth.',
      'Warning: Few data.',
      'Parameters',
      'Parameter',
      'const',
      '=1+1',
    ]);
    expect(about).toEqual(expect.arrayContaining(['Onion', 'Prices rise.', 'We fitted it.', 'Engle (1982).']));
  });

  test('the header is bold and frozen, and a column is as wide as its text', async () => {
    const table = tableOf([textColumn], [['x'.repeat(40)]]);
    const files = unzipSync(await writeWorkbook([reportOf(sectionOf('Table', table))]));
    const [sheet, styles] = ['xl/worksheets/sheet1.xml', 'xl/styles.xml'].map((name) => strFromU8(files[name]));
    expect(sheet).toMatch(/<pane ySplit="1"[^>]*state="frozen"/);
    expect(Number(/<col [^>]*width="(\d+)"/.exec(sheet)[1])).toBeGreaterThan(40);
    const style = /<c r="A1" s="(\d+)"/.exec(sheet)[1];
    const font = /fontId="(\d+)"/.exec(styles.split('<cellXfs')[1].match(/<xf[ >][^>]*/g)[style])[1];
    expect(styles.match(/<font>.*?<\/font>/g)[font]).toContain('<b/>');
  });

  test('a project has numbered sheets and contents that lead to them', async () => {
    const { SheetNames, Sheets } = await readBack(report, reportOf(sectionOf("Farmer's price", forecastTable)));
    expect(SheetNames).toEqual(['Contents', '1 Forecast', '1 About', "2 Farmer's price", '2 About']);
    expect(
      rowsOf(Sheets.Contents)
        .slice(1)
        .map(([name]) => name),
    ).toEqual(SheetNames.slice(1));
    expect(Sheets.Contents.A4.l.Target).toBe("#'2 Farmer''s price'!A1");
  });

  test('an empty project still opens', async () => {
    expect((await readBack()).SheetNames).toEqual(['Contents']);
  });

  test('any titles give legal names that differ', () => {
    const unit = fc.constantFrom(..."aA '[]/\\:*?\n", 'History', 'About', MARKET, '🧅');
    fc.assert(
      fc.property(fc.array(fc.string({ unit, maxLength: 20 })), (titles) => {
        const sections = [...titles, ...titles].map((title) => sectionOf(title, forecastTable));
        const names = planSheets([reportOf(...sections)]).map(({ name }) => name.toLowerCase());
        expect(new Set(names).size).toBe(sections.length + 1);
        for (const name of names) expect(name).toMatch(/^(?!'|history$)[^[\]/\\:*?\n]{1,31}(?<!')$/);
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  test('a later table of 100,000 rows has a sheet of its own', async () => {
    const rows = Array.from({ length: 100_000 }, (_, i) => [i + 0.5]);
    const long = tableOf([{ label: 'Fitted', kind: 'number' }], rows, { title: 'Fitted values', detail: true });
    const { Sheets } = await readBack(reportOf(sectionOf('Forecast', forecastTable, long)));
    expect([Sheets['Fitted values']['!ref'], Sheets['Fitted values'].A100001.v]).toEqual(['A1:A100001', 99_999.5]);
  });

  test('beyond the limit the longest detail table gives way to a warning', () => {
    const long = { ...forecastTable, title: 'Fitted', detail: true, rows: Array(700_000).fill(forecastTable.rows[0]) };
    const short = { ...forecastTable, detail: true };
    const [{ sections }] = withinCellLimit([reportOf(sectionOf('Fitted', long, short))]);
    expect(sections[0].blocks[0]).toMatchObject({
      tone: 'warning',
      text: expect.stringContaining('"Fitted" is left out'),
    });
    expect(sections[0].blocks[1].table).toBe(short);
  });
});
