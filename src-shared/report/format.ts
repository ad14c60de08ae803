import { timeLabel } from '../calendar';
import type { Cell, Column, Table } from './table';

const DEFAULT_DIGITS = 4;
const STAR_LEVELS = [0.1, 0.05, 0.01];
const MOST_DECIMALS = 9;
const MOST_WRITTEN_DECIMALS = 6;
/** Beyond this, a double does not hold every digit of a whole number. */
const LARGEST_IN_FULL = 1e15;

/** How many decimals a column has, or that all of it is written with exponents. */
export type Decimals = number | 'exponent';

/** Decimals that show `digits` significant digits of a number. */
export function decimalsFor(value: number, digits: number = DEFAULT_DIGITS): number {
  if (value === 0 || !Number.isFinite(value)) return 0;
  // After rounding, since 0.99999 becomes 1.000.
  const exponent = Number(value.toExponential(digits - 1).split('e')[1]);
  return Math.min(12, Math.max(0, digits - 1 - exponent));
}

/** Sizes that read better with an exponent. */
export function needsExponent(value: number): boolean {
  return value !== 0 && (Math.abs(value) < 1e-6 || Math.abs(value) >= 1e12);
}

function fixed(value: number, decimals: number): string {
  if (Math.abs(value) >= LARGEST_IN_FULL) return value.toExponential(DEFAULT_DIGITS - 1);
  return value.toFixed(decimals).replace(/^-(?=[0.]*$)/, '');
}

/** A number for a sentence or an equation. */
export function formatNumber(value: number, digits: number = DEFAULT_DIGITS): string {
  if (Number.isNaN(value)) return '';
  if (!Number.isFinite(value)) return value > 0 ? '∞' : '-∞';
  return needsExponent(value) ? value.toExponential(digits - 1) : fixed(value, decimalsFor(value, digits));
}

export function formatPercent(fraction: number, decimals: number = 1): string {
  return `${fixed(100 * fraction, decimals)}%`;
}

export function formatPValue(probability: number): string {
  return probability < 0.0001 ? '<0.0001' : probability.toFixed(4);
}

/** `p = 0.0312` or `p < 0.0001`, for a sentence. */
export function pValuePhrase(probability: number): string {
  return `p ${formatPValue(probability).replace(/^<?/, (sign) => `${sign || '='} `)}`;
}

/** The decimals shared by a column: its own, or enough for a typical value. */
export function columnDecimals(table: Table, index: number): Decimals {
  const column = table.columns[index];
  if (column.kind === 'percent') return column.decimals ?? 1;
  if (column.kind !== 'number' && column.kind !== 'estimate') return 0;
  const sizes = Float64Array.from(table.rows, (row) => Math.abs(cellNumber(row[index])))
    .filter((size) => size > 0 && size < Infinity)
    .sort();
  if (sizes.length === 0) return column.decimals ?? 0;
  const typical = sizes[sizes.length >> 1];
  const isWhole = column.kind === 'number' && sizes.every(Number.isInteger);
  const decimals = column.decimals ?? (isWhole ? 0 : Math.max(1, decimalsFor(typical)));
  return needsExponent(typical) && (typical > 1 || decimals > MOST_DECIMALS) ? 'exponent' : decimals;
}

/** The decimals that show a file's values as it wrote them, short of the noise of single precision. */
export function writtenDecimals(values: Iterable<number>): number {
  let largest = 0;
  for (const value of values) if (Math.abs(value) > largest) largest = Math.abs(value);
  // Tiny values would otherwise be all zeros.
  const most = Math.max(MOST_WRITTEN_DECIMALS, decimalsFor(largest));
  let decimals = 0;
  for (const value of values) {
    const isRounded = (): boolean => Math.abs(Number(value.toFixed(decimals)) - value) > 1e-7 * Math.abs(value);
    while (decimals < most && isRounded()) decimals += 1;
  }
  return decimals;
}

/** The written decimals, short of those that only a mean or a conversion has given a price: five digits, or two decimals. */
export function priceDecimals(values: Iterable<number>): number {
  let smallest = Infinity;
  for (const value of values) if (value !== 0 && Math.abs(value) < smallest) smallest = Math.abs(value);
  return Math.min(writtenDecimals(values), Math.max(2, decimalsFor(smallest, 5)));
}

/** The number in a cell; NaN for text and blanks. */
export function cellNumber(cell: Cell | undefined): number {
  if (typeof cell === 'number') return cell;
  return typeof cell === 'object' && cell !== null ? cell.estimate : NaN;
}

/** How a finite number of a numeric column is written, in text and in Excel alike. */
export function numberStyle(
  value: number,
  column: Column,
  decimals: Decimals,
): { decimals: number; exponent: boolean } {
  if (column.kind === 'significant') {
    const digits = column.digits ?? DEFAULT_DIGITS;
    if (needsExponent(value)) return { decimals: digits - 1, exponent: true };
    return {
      decimals: Number.isInteger(value) ? 0 : Math.max(column.leastDecimals ?? 0, decimalsFor(value, digits)),
      exponent: false,
    };
  }
  if (decimals !== 'exponent' && Math.abs(value) < LARGEST_IN_FULL) return { decimals, exponent: false };
  return value === 0 ? { decimals: 0, exponent: false } : { decimals: DEFAULT_DIGITS - 1, exponent: true };
}

function formatCell(cell: Cell, column: Column, decimals: Decimals): string {
  if (cell === null || typeof cell === 'string') return cell ?? '';
  if (typeof cell === 'object' && 'lower' in cell) {
    const [estimate, lower, upper] = [cell.estimate, cell.lower, cell.upper].map((part) =>
      formatCell(part, column, decimals),
    );
    return estimate && `${estimate} (${lower}${cell.lower < 0 ? '\u00a0to\u00a0' : '–'}${upper})`;
  }
  if (typeof cell === 'object') {
    const [estimate, se] = [cell.estimate, cell.se].map((part) => formatCell(part, column, decimals));
    const stars = '*'.repeat(STAR_LEVELS.filter((level) => (cell.pValue ?? NaN) < level).length);
    return se ? `${estimate}${stars} (${se})` : estimate;
  }
  if (!Number.isFinite(cell)) return formatNumber(cell);
  switch (column.kind) {
    case 'time':
      return timeLabel(column.calendar, cell);
    case 'pValue':
      return formatPValue(cell);
    case 'percent':
      return formatPercent(cell, numberStyle(cell, column, decimals).decimals);
    case 'text':
      return String(cell);
    default: {
      const style = numberStyle(cell, column, decimals);
      return style.exponent ? cell.toExponential(style.decimals) : fixed(cell, style.decimals);
    }
  }
}

/** The cells of a table, or of some of its rows, as they are printed. */
export function formatRows(table: Table, rows: Cell[][] = table.rows): string[][] {
  const decimals = table.columns.map((_, index) => columnDecimals(table, index));
  return rows.map((row) => table.columns.map((column, i) => formatCell(row[i] ?? null, column, decimals[i])));
}

/** The lines of a printed cell. */
export function cellLines(text: string, { stacked }: Pick<Column, 'stacked'>): string[] {
  return stacked ? text.split(/ (?=\()/) : [text];
}

export function isNumeric(column: Column): boolean {
  return column.kind !== 'text' && column.kind !== 'time';
}

/** What follows a printed number's units digit; undefined for words. */
function tailOf(text: string): string | undefined {
  const whole = /^[<>]?-?\d+(?=$|[.%]|e[+-]| \()/.exec(text);
  return whole ? text.slice(whole[0].length) : undefined;
}

/** For each printed cell, the characters to leave room for on its right so that a column's decimal points line up. */
export function decimalPadding(columns: Column[], rows: string[][]): string[][] {
  const tails = rows.map((row) =>
    row.map((text, i) => (isNumeric(columns[i]) && !columns[i].stacked ? tailOf(text) : undefined)),
  );
  const longest = columns.map((_, i) =>
    tails.reduce((most, { [i]: tail = '' }) => (tail.length > most.length ? tail : most), ''),
  );
  // Two tails that both close a bracket differ by digits.
  const shortfall = (tail: string, full: string): string =>
    tail.endsWith(')') ? '0'.repeat(full.length - tail.length) : full.slice(tail.length);
  return tails.map((row) => row.map((tail, i) => (tail === undefined ? '' : shortfall(tail, longest[i]))));
}
