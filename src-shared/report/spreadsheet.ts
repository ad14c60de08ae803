// How a table's cells are named, typed and formatted in Excel, whether they arrive in a workbook or by the clipboard.
import { type Calendar, civilDate, dayNumber, EXCEL_SERIAL_OF_DAY_ZERO, timeLabel } from '../calendar';
import { type Decimals, formatNumber, numberStyle } from './format';
import type { Cell, Column, Table } from './table';
import { printable } from './text';

interface SpreadsheetValue {
  value: string | number;
  format: string;
}

export const TEXT_FORMAT = '@';
/** Excel has no dates before 1900, and counts a 29 February 1900 that never was. */
const FIRST_EXCEL_DAY = dayNumber(1900, 3, 1);

const asText = (text: string): SpreadsheetValue => ({ value: printable(text), format: TEXT_FORMAT });
const fixedFormat = (decimals: number): string => (decimals > 0 ? `0.${'0'.repeat(decimals)}` : '0');

function timeValue(calendar: Calendar, time: number): SpreadsheetValue {
  const { frequency, yearStartMonth = 1 } = calendar;
  if (frequency === 'none') return { value: time, format: '0' };
  if (frequency === 'annual' && yearStartMonth === 1) return { value: civilDate(time).year, format: '0' };
  if (frequency === 'annual' || time < FIRST_EXCEL_DAY) return asText(timeLabel(calendar, time));
  const value = time + EXCEL_SERIAL_OF_DAY_ZERO;
  if (frequency === 'quarterly') return { value, format: `yyyy" Q${Math.ceil(civilDate(time).month / 3)}"` };
  return { value, format: frequency === 'monthly' ? 'mmm yyyy' : 'd mmm yyyy' };
}

/** null for a blank. Numbers keep every digit; the format shows them as the screen does. */
export function spreadsheetValue(
  cell: string | number | null,
  column: Column,
  decimals: Decimals,
): SpreadsheetValue | null {
  if (cell === null || cell === '' || Number.isNaN(cell)) return null;
  if (typeof cell === 'string') return asText(cell);
  if (!Number.isFinite(cell)) return asText(formatNumber(cell));
  switch (column.kind) {
    case 'time':
      return timeValue(column.calendar, cell);
    case 'text':
      return { value: cell, format: 'General' };
    case 'pValue':
      return { value: cell, format: '[<0.0001]"<0.0001";0.0000' };
    case 'percent':
      return { value: cell, format: `${fixedFormat(numberStyle(cell, column, decimals).decimals)}%` };
    default: {
      const style = numberStyle(cell, column, decimals);
      return { value: cell, format: fixedFormat(style.decimals) + (style.exponent ? 'E+00' : '') };
    }
  }
}

export type PlainTable = Omit<Table, 'rows'> & { rows: (string | number | null)[][] };

const SECOND_PARTS = { se: 'SE', lower: 'lower', upper: 'upper' };
type Part = keyof typeof SECOND_PARTS;

const partOf = (cell: Cell | undefined, part: Part): number | null =>
  typeof cell === 'object' ? ((cell as Partial<Record<Part, number>> | null)?.[part] ?? null) : null;

/** Gives each column of estimates neighbours for their standard errors or limits, so that all are numbers. */
export function withSeparateErrors(table: Table): PlainTable {
  const parts = table.columns.map((_, i) =>
    (Object.keys(SECOND_PARTS) as Part[]).filter((part) => table.rows.some((row) => partOf(row[i], part) !== null)),
  );
  const columns = table.columns.flatMap((column, i) => {
    if (parts[i].length === 0) return [column];
    const label = column.label.replace(/ \(SE\)$/, '');
    return [
      { ...column, label },
      ...parts[i].map((part) => ({ ...column, label: `${label} (${SECOND_PARTS[part]})` })),
    ];
  });
  const rows = table.rows.map((row) =>
    parts.flatMap((own, i) => {
      const cell = row[i] ?? null;
      return [
        typeof cell === 'object' && cell !== null ? cell.estimate : cell,
        ...own.map((part) => partOf(cell, part)),
      ];
    }),
  );
  return { ...table, columns, rows };
}

/** A spreadsheet's name for a column: A for 0, AA for 26. */
export function columnLetter(index: number): string {
  return (index >= 26 ? columnLetter(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}
