import type { CellObject, Row } from 'write-excel-file/node';
import { columnDecimals, formatRows, isNumeric } from '@shared/report/format';
import { type PlainTable, spreadsheetValue, TEXT_FORMAT } from '@shared/report/spreadsheet';
import { displayWidth, printable, widest, wrapText } from '@shared/report/text';

export interface Line {
  text: string;
  style: keyof typeof LINE_STYLES;
}

/** What a sheet holds, from the top: tables, lines of prose across them, and blank rows. */
export type SheetItem = PlainTable | Line | null;

interface SheetLayout {
  rows: Row[];
  /** In characters. */
  widths: number[];
}

const LINE_STYLES = {
  title: { fontWeight: 'bold', fontSize: 14, textColor: '#0f6b5c' },
  heading: { fontWeight: 'bold' },
  body: {},
  note: { textColor: '#555555' },
  warning: { textColor: '#7a4100', backgroundColor: '#fdf3e1' },
} satisfies Record<string, CellObject>;

const HEADER_STYLE: CellObject = {
  fontWeight: 'bold',
  backgroundColor: '#e3f0ed',
  bottomBorderStyle: 'thin',
  bottomBorderColor: '#0f6b5c',
  alignVertical: 'bottom',
};

const LONGEST_CELL_TEXT = 32_767;
const TALLEST_ROW = 409;
const POINTS_PER_LINE = 15;
const NARROWEST_COLUMN = 10;
const WIDEST_COLUMN = 70;
const WIDEST_UNWRAPPED_HEADER = 18;
const PROSE_WIDTH = 90;
/** Widths are counted in digits, which are wider than most letters. */
const LETTERS_PER_DIGIT = 1.08;
const TITLE_SCALE = 1.35;
const MARGIN = 3;

function textCell(text: string): CellObject {
  // Excel reads _x0041_ as an escape for "A".
  const value = text.replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_').slice(0, LONGEST_CELL_TEXT);
  // The writer looks strings up in a plain object, where "constructor" is taken. It drops the NUL that sets ours apart.
  return { value: value in Object.prototype ? `${value}\0` : value, type: String, format: TEXT_FORMAT };
}

function columnWidths(table: PlainTable): number[] {
  const printed = formatRows(table);
  return table.columns.map(({ label }, i) => {
    // A model text has no spaces to wrap at, so Excel is left to break it.
    const header = Math.min(WIDEST_UNWRAPPED_HEADER, widest(wrapText(printable(label), WIDEST_UNWRAPPED_HEADER)));
    return Math.min(WIDEST_COLUMN, Math.max(header, widest(printed.map((row) => row[i]))) + MARGIN);
  });
}

/** Widths that suit every table, then empty columns until there is room for prose. */
function sheetWidths(tables: PlainTable[]): number[] {
  const widths: number[] = [];
  for (const table of tables) {
    columnWidths(table).forEach((width, i) => (widths[i] = Math.max(widths[i] ?? NARROWEST_COLUMN, width)));
  }
  while (widths.reduce((sum, width) => sum + width, 0) < PROSE_WIDTH) widths.push(NARROWEST_COLUMN);
  return widths;
}

/** Not every reader fits a row to its wrapped text, and none does for merged cells, so the lines are counted here. */
function wrapped(text: string, width: number, scale: number = 1): CellObject {
  const room = (LETTERS_PER_DIGIT * width) / scale;
  const lines = wrapText(text, room).reduce((sum, line) => sum + Math.max(1, Math.ceil(displayWidth(line) / room)), 0);
  return { wrap: true, height: Math.min(TALLEST_ROW, Math.ceil(lines * POINTS_PER_LINE * scale) + 2) };
}

function tableRows(table: PlainTable, widths: number[]): Row[] {
  const decimals = table.columns.map((_, i) => columnDecimals(table, i));
  const aligns = table.columns.map((column) => (isNumeric(column) ? 'right' : 'left'));
  // Text straight after a number would touch it.
  const indents = aligns.map((align, i) => (align === 'left' && aligns[i - 1] === 'right' ? 1 : undefined));
  const highlighted = new Set(table.highlight);
  const header = table.columns.map(({ label }, i): CellObject => ({
    ...textCell(printable(label)),
    ...HEADER_STYLE,
    ...wrapped(printable(label), widths[i] - MARGIN),
    align: aligns[i],
    indent: indents[i],
  }));
  const body = table.rows.map((row, r) =>
    table.columns.map((column, i) => {
      const typed = spreadsheetValue(row[i], column, decimals[i]);
      if (!typed) return null;
      const cell: CellObject = typeof typed.value === 'string' ? textCell(typed.value) : typed;
      if (typeof typed.value === 'string' && displayWidth(typed.value) > widths[i] - MARGIN) {
        Object.assign(cell, wrapped(typed.value, widths[i] - MARGIN));
      }
      if (highlighted.has(r)) cell.fontWeight = 'bold';
      return Object.assign(cell, { align: aligns[i], indent: indents[i], alignVertical: 'top' });
    }),
  );
  return [header, ...body];
}

function proseRow({ text, style }: Line, widths: number[]): Row {
  let [span, room] = [0, 0];
  while (span < widths.length && room < PROSE_WIDTH) room += widths[span++];
  const cell: CellObject = {
    ...textCell(printable(text)),
    ...LINE_STYLES[style],
    // Older versions of Excel show long text in a Text cell as ####.
    format: undefined,
    ...wrapped(printable(text), room, style === 'title' ? TITLE_SCALE : 1),
    alignVertical: 'top',
    columnSpan: span > 1 ? span : undefined,
  };
  return [cell, ...Array<null>(span - 1).fill(null)];
}

export const isTable = (item: SheetItem): item is PlainTable => item !== null && 'rows' in item;

export function layOut(items: SheetItem[]): SheetLayout {
  const widths = sheetWidths(items.filter(isTable));
  const rows = items.flatMap((item) =>
    isTable(item) ? tableRows(item, widths) : [item ? proseRow(item, widths) : []],
  );
  return { rows, widths };
}
