import type { Blob } from 'node:buffer';
import type { Stream } from 'node:stream';
import writeExcelFile, { type Feature } from 'write-excel-file/node';
import type { Report } from '@shared/report/report';
import { escapeMarkup } from '@shared/report/text';
import { withinCellLimit } from './cell-limit';
import { isTable, layOut } from './sheet-layout';
import { planSheets } from './sheet-plan';

const WIDEST_PORTRAIT_SHEET = 115;
/** A wider sheet, shrunk to one page, could not be read. */
const WIDEST_PAGE = 220;
const A4 = 9;

const total = (widths: number[]): number => widths.reduce((sum, width) => sum + width);

function hyperlinks(sheets: string[] = []): string {
  const links = sheets.map(
    (name, row) => `<hyperlink ref="A${row + 2}" location="${escapeMarkup(`'${name.replaceAll("'", "''")}'!A1`)}"/>`,
  );
  return links.length > 0 ? `<hyperlinks>${links.join('')}</hyperlinks>` : '';
}

function pageSetup(widths: number[]): string {
  const wide = total(widths) > WIDEST_PORTRAIT_SHEET;
  const pages = Math.ceil(total(widths) / WIDEST_PAGE);
  const paper = `<pageSetup paperSize="${A4}" fitToWidth="${pages}" fitToHeight="0" orientation="${wide ? 'landscape' : 'portrait'}"/>`;
  // &A is the sheet's name and &P the page number.
  return `${paper}<headerFooter><oddFooter>&amp;L&amp;A&amp;R&amp;P</oddFooter></headerFooter>`;
}

/** Adds what the writer has no option for: links from the contents, and printing to the page's width. */
function linksAndPrinting(sheets: { links?: string[]; widths: number[] }[]): Feature<Buffer | Blob | Stream> {
  const transform = (xml: string, _: unknown, { sheetIndex }: { sheetIndex: number }): string =>
    xml
      .replace(/<worksheet[^>]*>/, '$&<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>')
      .replace(
        '</worksheet>',
        (end) => hyperlinks(sheets[sheetIndex].links) + pageSetup(sheets[sheetIndex].widths) + end,
      );
  return { files: { transform: { 'xl/worksheets/sheet{id}.xml': { transform } } } };
}

/** An Excel workbook of one analysis, or of several behind a sheet of contents. */
export async function writeWorkbook(reports: Report[]): Promise<Uint8Array> {
  const sheets = planSheets(withinCellLimit(reports)).map((plan) => ({ ...plan, ...layOut(plan.items) }));
  const file = writeExcelFile(
    sheets.map(({ name, items, rows, widths }) => ({
      sheet: name,
      data: rows,
      columns: widths.map((width) => ({ width })),
      ...(isTable(items[0]) ? { stickyRowsCount: 1 } : { showGridLines: false }),
    })),
    { fontFamily: 'Calibri', fontSize: 11, features: [linksAndPrinting(sheets)] },
  );
  return new Uint8Array(await file.toBuffer());
}
