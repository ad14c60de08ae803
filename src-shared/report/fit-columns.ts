// Fits a table to a page of fixed width: a terminal's, in characters, or Word's, in points.
import { cellLines, decimalPadding, formatRows, isNumeric } from './format';
import type { Table } from './table';
import { headerPieces, printable, widest } from './text';

export interface Page {
  width: number;
  /** Between columns. */
  gap: number;
  /** Text is not wrapped narrower than this. */
  narrowestText: number;
  measure(text: string): number;
}

export interface FittedColumn {
  label: string;
  cells: string[];
  /** For each cell, the room to leave on its right so that decimal points line up. */
  padding: number[];
  numeric: boolean;
  stacked?: true;
  width: number;
}

const MOST_KEYS = 3;

export function totalWidth(columns: FittedColumn[], { gap }: Page): number {
  return columns.reduce((sum, { width }) => sum + width + gap, -gap);
}

const longestPiece = (texts: string[], { measure }: Page): number => widest(texts, (text) => measure(text.trimEnd()));

const bodyWidth = (column: FittedColumn, { measure }: Page): number =>
  column.cells.reduce(
    (most, text, row) => Math.max(most, widest(cellLines(text, column), measure) + column.padding[row]),
    0,
  );

function naturalColumns(table: Table, page: Page): FittedColumn[] {
  const rows = formatRows(table).map((row) => row.map(printable));
  const padding = decimalPadding(table.columns, rows);
  return table.columns
    .map((column, i) => ({
      label: printable(column.label),
      cells: rows.map((row) => row[i]),
      padding: padding.map((row) => page.measure(row[i])),
      numeric: isNumeric(column),
      stacked: column.stacked,
      width: 0,
    }))
    .map((column) => ({ ...column, width: Math.max(page.measure(column.label), bodyWidth(column, page)) }));
}

/** Wraps the headers, then the widest text, until the table fits or can shrink no more. */
function narrowed(columns: FittedColumn[], page: Page): FittedColumn[] {
  if (totalWidth(columns, page) <= page.width) return columns;
  const tight = columns.map((column) => ({
    ...column,
    width: Math.max(longestPiece(headerPieces(column.label), page), bodyWidth(column, page)),
  }));
  for (const column of tight.filter(({ numeric }) => !numeric).sort((a, b) => b.width - a.width)) {
    const word = Math.min(
      page.width / 2,
      longestPiece(
        [column.label, ...column.cells].flatMap((text) => text.split(' ')),
        page,
      ),
    );
    const excess = totalWidth(tight, page) - page.width;
    column.width = Math.min(column.width, Math.max(page.narrowestText, word, column.width - excess));
  }
  return tight;
}

/** The leading columns that tell the rows apart, such as a market and a date. A rank may stand before the name. */
function keyColumns(columns: FittedColumn[]): FittedColumn[] {
  const least = columns[0].numeric && columns[1]?.numeric === false ? 2 : 1;
  const keys = columns.slice(0, least);
  const { cells } = columns[0];
  const areDistinct = (): boolean =>
    new Set(cells.map((_, row) => keys.map((key) => key.cells[row]).join('\t'))).size === cells.length;
  while (keys.length < Math.min(MOST_KEYS, columns.length - 1) && !areDistinct()) keys.push(columns[keys.length]);
  return areDistinct() ? keys : keys.slice(0, least);
}

function panelsOf(columns: FittedColumn[], page: Page): FittedColumn[][] {
  const stub = keyColumns(columns);
  const panels = [[...stub]];
  for (const column of columns.slice(stub.length)) {
    const last = panels[panels.length - 1];
    const overflows = totalWidth([...last, column], page) > page.width + 1e-6;
    if (last.length > stub.length && overflows) panels.push([...stub, column]);
    else last.push(column);
  }
  return panels;
}

/** The columns in one panel if they fit. Otherwise in several of like width, each led by the names of the rows. */
export function fitColumns(table: Table, page: Page): FittedColumn[][] {
  const columns = narrowed(naturalColumns(table, page), page);
  const fullest = panelsOf(columns, page);
  const evener = [0.6, 0.7, 0.8, 0.9].map((share) => panelsOf(columns, { ...page, width: share * page.width }));
  return evener.find(({ length }) => length === fullest.length) ?? fullest;
}
