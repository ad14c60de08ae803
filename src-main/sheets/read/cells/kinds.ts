import { cache } from '../cache';
import type { Cell, Column, Sheet } from '../workbook';
import { isYear } from './date-parts';
import { spellDate } from './date-spelling';
import { isMissingToken, parseEitherMark } from './numbers';

/** What a cell looks like by itself. DATE includes the parts of a date that are not bare numbers. */
export const EMPTY = 0;
export const MISSING = 1;
export const NUMBER = 2;
export const DATE = 3;
export const TEXT = 4;

function kindOf(cell: Cell): number {
  if (typeof cell !== 'string') return typeof cell === 'number' ? NUMBER : DATE;
  if (cell === '') return EMPTY;
  if (!Number.isNaN(parseEitherMark(cell))) return NUMBER;
  if (isMissingToken(cell)) return MISSING;
  return spellDate(cell) ? DATE : TEXT;
}

const cachedKinds = cache<Uint8Array[]>();

/** For each column, the kind of each of its distinct cells. */
export function kindsOf(sheet: Sheet): Uint8Array[] {
  const ofColumn = ({ cells }: Column): Uint8Array => new Uint8Array(cells.length).map((_, id) => kindOf(cells[id]));
  return cachedKinds(sheet, null, () => sheet.columns.map(ofColumn));
}

/** The kinds of a row's cells, for any row of a sheet. */
export function rowKinds(sheet: Sheet): (row: number) => number[] {
  const kinds = kindsOf(sheet);
  return (row) =>
    sheet.columns.map(({ ids }, column) => (row >= 0 && row < ids.length ? kinds[column][ids[row]] : EMPTY));
}

/** A cell's number, without regard to its column's decimal mark. */
export function roughNumber(cell: Cell): number {
  return typeof cell === 'string' ? parseEitherMark(cell) : typeof cell === 'number' ? cell : NaN;
}

const ORDINALS = ['i 1st first', 'ii 2nd second', 'iii 3rd third', 'iv 4th fourth', 'v 5th fifth'].map((words) =>
  words.split(' '),
);

/** 2 for `II`, `2nd` or `Second`, as the weeks of a month and the quarters of a year are numbered. */
export function ordinalOf(cell: Cell): number {
  return ORDINALS.findIndex((words) => words.includes(String(cell).toLowerCase())) + 1 || NaN;
}

/** The year that a cell is, as in `2019` or `2019 (P)`; `2,019` is a price. */
export function yearOfCell(cell: Cell): number | undefined {
  const value = roughNumber(cell);
  return isYear(value) && String(cell).includes(String(value)) ? value : undefined;
}

/** Which of a year and a month a cell certainly names. */
export function partsNamed(cell: Cell): string[] {
  if (typeof cell === 'object' || yearOfCell(cell)) return typeof cell === 'object' ? ['year', 'month'] : ['year'];
  const { plain, dmy, mdy, fiscal, yearless } = spellDate(String(cell)) ?? {};
  return Object.keys(yearless ?? fiscal ?? plain ?? dmy ?? mdy ?? {}).filter(
    (part) => part === 'year' || part === 'month',
  );
}
