import { timeLabel } from '../calendar';
import type { Cell, Column, Table } from './table';

const DEFAULT_DIGITS = 4;

/** Decimals that show `digits` significant digits of a number. */
export function decimalsFor(value: number, digits: number = DEFAULT_DIGITS): number {
  if (value === 0 || !Number.isFinite(value)) return 0;
  return Math.min(12, Math.max(0, digits - 1 - Math.floor(Math.log10(Math.abs(value)))));
}

/** Sizes that read better with an exponent. */
export function needsExponent(value: number): boolean {
  return value !== 0 && (Math.abs(value) < 1e-6 || Math.abs(value) >= 1e12);
}

function fixed(value: number, decimals: number): string {
  if (Math.abs(value) >= 1e12) return value.toExponential(DEFAULT_DIGITS - 1);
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

/** The decimals shared by a column: its own, or enough for a typical value. */
export function columnDecimals(table: Table, index: number): number {
  const column = table.columns[index];
  if ('decimals' in column && column.decimals !== undefined) return column.decimals;
  if (column.kind === 'integer') return 0;
  if (column.kind === 'percent') return 1;
  const sizes = table.rows
    .map((row) => row[index])
    .map((cell) => (typeof cell === 'object' ? cell?.estimate : cell))
    .filter((cell): cell is number => typeof cell === 'number' && Number.isFinite(cell) && cell !== 0)
    .map(Math.abs)
    .sort((a, b) => a - b);
  if (sizes.every(Number.isInteger)) return 0;
  return Math.max(1, decimalsFor(sizes[sizes.length >> 1]));
}

export function formatCell(cell: Cell, column: Column, decimals: number): string {
  if (cell === null || typeof cell === 'string') return cell ?? '';
  if (typeof cell === 'object') {
    const [estimate, se] = [cell.estimate, cell.se].map((part) => formatCell(part, column, decimals));
    return se ? `${estimate} (${se})` : estimate;
  }
  if (!Number.isFinite(cell)) return formatNumber(cell);
  switch (column.kind) {
    case 'time':
      return timeLabel(column.calendar, cell);
    case 'pValue':
      return formatPValue(cell);
    case 'percent':
      return formatPercent(cell, decimals);
    case 'significant':
      return Number.isInteger(cell) && !needsExponent(cell) ? String(cell) : formatNumber(cell, column.digits);
    case 'text':
      return String(cell);
    default:
      return fixed(cell, decimals);
  }
}

/** Every cell of a table as it is printed. */
export function formatRows(table: Table): string[][] {
  const decimals = table.columns.map((_, index) => columnDecimals(table, index));
  return table.rows.map((row) => table.columns.map((column, i) => formatCell(row[i] ?? null, column, decimals[i])));
}

export function isNumeric(column: Column): boolean {
  return column.kind !== 'text' && column.kind !== 'time';
}
