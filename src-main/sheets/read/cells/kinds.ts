import { cache } from '../cache';
import { type Cell, type Column, isFormula, type Sheet } from '../workbook';
import { isYear } from './date-parts';
import { spellDate } from './date-spelling';
import { isMissingToken, parseEitherMark } from './numbers';
import { withoutMeasure } from './units';

/** What a cell looks like by itself. DATE includes the parts of a date that are not bare numbers. */
export const EMPTY = 0;
export const MISSING = 1;
export const NUMBER = 2;
export const DATE = 3;
export const TEXT = 4;

function kindOfCell(cell: Cell): number {
  if (typeof cell !== 'string') return typeof cell === 'number' ? NUMBER : DATE;
  if (cell === '') return EMPTY;
  if (!Number.isNaN(parseEitherMark(cell))) return NUMBER;
  if (isMissingToken(cell) || isFormula(cell)) return MISSING;
  return spellDate(cell) ? DATE : TEXT;
}

/** More distinct amounts than this are never the sizes of packs. */
const MOST_PACK_SIZES = 20;

/**
 * The ids of cells such as `500 Tonnes`, if they are their column's figures. They are labels where a few recur, as
 * `100 KG` does in a column of units, and a header where one stands over plain numbers.
 */
function amountsIn({ cells, ids }: Column, kinds: Uint8Array): Set<number> {
  const amounts = new Set<number>();
  kinds.forEach((kind, id) => {
    const text = kind === TEXT ? String(cells[id]) : '';
    if (/\p{Nd}/u.test(text) && !Number.isNaN(parseEitherMark(withoutMeasure(text)))) amounts.add(id);
  });
  if (amounts.size === 0) return amounts;
  const areVaried = amounts.size > Math.min(MOST_PACK_SIZES, ids.filter((id) => amounts.has(id)).length / 4);
  const areUsual = amounts.size > Math.min(2, kinds.filter((kind) => kind === NUMBER).length);
  return areVaried && areUsual ? amounts : new Set();
}

function columnKinds(column: Column): Uint8Array {
  const kinds = new Uint8Array(column.cells.length).map((_, id) => kindOfCell(column.cells[id]));
  for (const id of amountsIn(column, kinds)) kinds[id] = NUMBER;
  return kinds;
}

const cachedKinds = cache<Uint8Array[]>();

/** For each column, the kind of each of its distinct cells. */
export function kindsOf(sheet: Sheet): Uint8Array[] {
  return cachedKinds(sheet, null, () => sheet.columns.map(columnKinds));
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
