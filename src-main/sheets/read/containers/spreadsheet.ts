import { type CellObject, read, set_cptable, type WorkBook, type WorkSheet } from 'xlsx';
import { Refusal } from '@shared/refusal';
import { timeOfSerial } from '../cells/numeric-dates';
import { type Cell, type Sheet, SheetBuilder } from '../workbook';
import { checkArchive } from './archive';
import { withoutStrays } from './strays';
import { inspectPart, type Unshown } from './unshown';

const LAST_SERIAL = 2_958_465;
/** Beyond this, a merged cell fills only the rows that hold something else. */
const LONGEST_MERGE = 100;

type DateFormat = 'whole' | 'day' | 'year' | undefined;

/** Whether a number format shows a date, and which part of it is left out. */
function dateFormat(format: string): DateFormat {
  const codes = format.replace(/"[^"]*"|[\\_*].|\[[^\]]*\]|general|am\/pm|h+:m+|m+:s+/gi, '').toLowerCase();
  const [day, month, year] = ['d', 'm', 'y'].map((code) => codes.includes(code));
  if (!day && !month && !year) return undefined;
  return month && year && !day ? 'day' : month && day && !year ? 'year' : 'whole';
}

function cellReader(date1904: boolean): (cell: CellObject | undefined) => Cell {
  const formats = new Map<string, DateFormat>();
  return (cell) => {
    if (cell?.t === 'z') return cell.f ? `=${cell.f}` : '';
    if (cell?.t === 'e') return '#N/A';
    if (typeof cell?.v !== 'number') return String(cell?.v ?? '');
    if (!Number.isFinite(cell.v)) return '#N/A';
    const code = String(cell.z ?? '');
    if (!formats.has(code)) formats.set(code, dateFormat(code));
    const format = formats.get(code);
    if (!format || cell.v < 1 || cell.v > LAST_SERIAL) return cell.v;
    const time = timeOfSerial(cell.v, date1904);
    return format === 'whole' ? { time } : { time, hides: format };
  };
}

/** Some programs write 0 for every formula, and leave it to Excel to calculate them. */
function dropFalseZeros(source: WorkSheet): void {
  const rows: (CellObject[] | undefined)[] = source['!data'] ?? [];
  const formulas = rows.flatMap((cells) => cells?.filter((cell) => cell?.f) ?? []);
  if (formulas.every(({ v }) => !v)) for (const cell of formulas) cell.t = 'z';
}

function hiddenLines(lines: ({ hidden?: boolean } | undefined)[] = []): number[] {
  return lines.flatMap((line, index) => (line?.hidden ? [index] : []));
}

function copyCells(source: WorkSheet, builder: SheetBuilder, toCell: (cell: CellObject | undefined) => Cell): void {
  const rows: (CellObject[] | undefined)[] = source['!data'] ?? [];
  rows.forEach((cells, row) => cells?.forEach((cell, column) => builder.set(row, column, toCell(cell))));
  // A cell that is merged downwards belongs to each of its rows.
  for (const { s: first, e: last } of source['!merges'] ?? []) {
    const cell = toCell(rows[first.r]?.[first.c]);
    for (let row = first.r + 1; row <= Math.min(last.r, rows.length - 1); row++)
      if (row - first.r < LONGEST_MERGE || rows[row]) builder.set(row, first.c, cell);
  }
}

const isZipped = (bytes: Uint8Array): boolean => bytes[0] === 0x50;

function parse(bytes: Uint8Array, fileName: string, codepage?: number): { book: WorkBook; unshown: Unshown } {
  try {
    const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    const unshown: Unshown = { hidesLines: false, lacksValues: false, isUncalculated: false, hidden: [] };
    if (isZipped(bytes)) checkArchive(buffer, fileName, (name, content) => inspectPart(unshown, name, content));
    const book = read(buffer, {
      dense: true,
      cellNF: true,
      cellText: false,
      cellHTML: false,
      cellFormula: unshown.lacksValues,
      sheetStubs: unshown.lacksValues,
      cellStyles: unshown.hidesLines,
      ...(codepage && !isZipped(bytes) && { codepage }),
    });
    if (book.SheetNames.some((name) => !book.Sheets[name])) throw new Error('A sheet could not be parsed.');
    return { book, unshown };
  } catch (error) {
    if (error instanceof Refusal) throw error;
    if (error instanceof Error && /password|encrypt/i.test(error.message)) {
      throw new Refusal(`${fileName} is protected by a password. Open it in Excel and save a copy without one.`);
    }
    throw new Refusal(
      `${fileName} is damaged or is not a workbook. Download it again, or open it in Excel and save a copy.`,
    );
  }
}

/** xlsx, xlsb, xls, ods and Excel's XML. `encoding` serves an Excel 95 or older file that names no code page. */
export async function readSpreadsheet(bytes: Uint8Array, fileName: string, encoding?: string): Promise<Sheet[]> {
  if (!isZipped(bytes)) set_cptable(await import('xlsx/dist/cpexcel.full.mjs'));
  const { book, unshown } = parse(bytes, fileName, Number(/^(?:windows-|cp)(\d+)$/i.exec(encoding ?? '')?.[1]));
  const date1904 = Boolean(book.Workbook?.WBProps?.date1904);
  const toCell = cellReader(date1904);
  const sheets: Sheet[] = [];
  book.SheetNames.forEach((name, index) => {
    const builder = new SheetBuilder(sheets);
    const source = book.Sheets[name];
    if (unshown.lacksValues && unshown.isUncalculated) dropFalseZeros(source);
    copyCells(source, builder, toCell);
    const { rows, columns } = unshown.hidden[index] ?? {
      rows: hiddenLines(source['!rows']),
      columns: hiddenLines(source['!cols']),
    };
    sheets.push({
      ...withoutStrays(builder.finish(name, Boolean(book.Workbook?.Sheets?.[index]?.Hidden))),
      date1904,
      ...(rows.length > 0 && { hiddenRows: rows }),
      ...(columns.length > 0 && { hiddenColumns: columns }),
    });
  });
  return sheets;
}
