import { civilDate, isoDate, MONTH_NAMES } from '@shared/calendar';
import type { Note } from '@shared/notes';
import { refuseTooManyCells } from './limits';

/** A cell that the spreadsheet itself holds as a date. */
interface DateCell {
  /** A day number. */
  time: number;
  /** The part that the cell's format does not show. */
  hides?: 'day' | 'year';
}

/** Text is trimmed and otherwise kept as it was typed; an empty cell is ''. */
export type Cell = string | number | DateCell;

/** Repeated cells are stored, and later parsed, once. Row r holds `cells[ids[r]]`, and `cells[0]` is empty. */
export interface Column {
  cells: Cell[];
  /** No longer than the last cell that is not empty. */
  ids: Uint32Array;
}

export interface Sheet {
  name: string;
  hidden: boolean;
  rowCount: number;
  columns: Column[];
  /** Delimited text only. */
  separator?: string;
  /** Delimited text whose lines differ in their number of fields. */
  ragged?: boolean;
  /** Text parted by spaces that does not stand in columns, so a blank moves the cells after it. */
  unaligned?: boolean;
  /** Rows and columns that the spreadsheet does not show, from 0. */
  hiddenRows?: number[];
  hiddenColumns?: number[];
  /** The addresses of cells that lay far from all others, and were left out. */
  strays?: string[];
  /** Serial numbers count from 1904. Date cells already allow for it. */
  date1904?: boolean;
}

/** The raw cells of a file. It is never changed, so what is worked out from it can be cached. */
export interface Workbook {
  fileName: string;
  sheets: Sheet[];
  /** What was guessed in opening the file. */
  notes: Note[];
}

export function cellAt(sheet: Sheet, row: number, column: number): Cell {
  const source = sheet.columns[column];
  return source?.cells[source.ids[row] ?? 0] ?? '';
}

export function cellsPerRow({ rowCount, columns }: Sheet): Uint32Array {
  const counts = new Uint32Array(rowCount);
  for (const { ids } of columns) for (let row = 0; row < ids.length; row++) if (ids[row]) counts[row] += 1;
  return counts;
}

/** Rows times used columns, as the limit counts them. */
export function sizeOf({ rowCount, columns }: Sheet): number {
  return rowCount * columns.filter(({ ids }) => ids.length > 0).length;
}

/** A formula stands in its cell where the file holds no value for it. `="0012"` is only a way of quoting. */
export function isFormula(cell: Cell): boolean {
  return typeof cell === 'string' && /^=[^"=\s]/.test(cell);
}

export function cellText(cell: Cell): string {
  if (typeof cell === 'string') return cell;
  // Fifteen digits, as Excel shows.
  if (typeof cell === 'number') return String(Number(cell.toPrecision(15)));
  if (!cell.hides) return isoDate(cell.time);
  const { year, month, day } = civilDate(cell.time);
  return cell.hides === 'day' ? `${MONTH_NAMES[month - 1]} ${year}` : `${day} ${MONTH_NAMES[month - 1]}`;
}

// A column with more distinct cells than this holds measurements, which are not worth looking up.
const REMEMBERED_CELLS = 60_000;
const INVISIBLE = /[\0\u200b\u200e\u200f\u2060\ufeff\u00ad]|^ï»¿/g;

class ColumnBuilder {
  private readonly cells: Cell[] = [''];
  private readonly known = new Map<string | number, number>();
  private ids = new Uint32Array(0);
  private length = 0;
  private lastId = 0;

  private idOf(cell: Cell): number {
    if (cell === this.cells[this.lastId]) return this.lastId;
    if (this.known.size >= REMEMBERED_CELLS) return this.cells.push(cell) - 1;
    const key = typeof cell === 'object' ? `\0${cell.time}${cell.hides ?? ''}` : cell;
    const id = this.known.get(key) ?? this.cells.push(cell) - 1;
    if (id === this.known.size + 1) this.known.set(key, id);
    return id;
  }

  set(row: number, cell: Cell): void {
    this.lastId = this.idOf(cell);
    if (row >= this.ids.length) {
      const grown = new Uint32Array(Math.max(16, 2 * row));
      grown.set(this.ids);
      this.ids = grown;
    }
    this.ids[row] = this.lastId;
    this.length = Math.max(this.length, row + 1);
  }

  finish(): Column {
    return { cells: this.cells, ids: this.ids.slice(0, this.length) };
  }
}

/** Collects cells in any order, and refuses as soon as the limits are passed. */
export class SheetBuilder {
  private readonly columns: (ColumnBuilder | undefined)[] = [];
  private readonly earlierCells: number = 0;
  private usedColumns = 0;
  private usedRows = 0;
  private rowCount = 0;

  /** @param earlier the sheets of the same file, which count towards the limit */
  constructor(earlier: Sheet[] = []) {
    for (const sheet of earlier) this.earlierCells += sizeOf(sheet);
  }

  set(row: number, column: number, raw: Cell): void {
    const cell = typeof raw === 'string' ? raw.replace(INVISIBLE, '').trim() : raw;
    if (cell === '') return;
    if (row >= this.rowCount || !this.columns[column]) {
      if (row >= this.rowCount) this.usedRows += 1;
      this.rowCount = Math.max(this.rowCount, row + 1);
      if (!this.columns[column]) this.usedColumns += 1;
      refuseTooManyCells(this.earlierCells + this.usedRows * this.usedColumns, column + 1);
    }
    (this.columns[column] ??= new ColumnBuilder()).set(row, cell);
  }

  finish(name: string, hidden: boolean = false): Sheet {
    const columns = Array.from(this.columns, (column) => (column ?? new ColumnBuilder()).finish());
    return { name, hidden, rowCount: this.rowCount, columns };
  }
}
