import { decimalPadding, formatRows, isNumeric } from '@shared/report/format';
import type { Block, Report, Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import { displayWidth, printable, widest, wrapText } from '@shared/report/text';

const DEFAULT_WIDTH = 100;
const GAP = '  ';
const NARROWEST_TEXT_COLUMN = 28;
const HIGHLIGHT_MARK = ' ←';

interface PrintedColumn {
  label: string;
  cells: string[];
  numeric: boolean;
  width: number;
}

const longestWord = (texts: string[]): number => widest(texts.flatMap((text) => text.split(' ')));
const totalWidth = (columns: PrintedColumn[]): number =>
  columns.reduce((sum, { width }) => sum + width + GAP.length, -GAP.length);

function printedColumns(table: Table): PrintedColumn[] {
  const rows = formatRows(table).map((row) => row.map(printable));
  const padding = decimalPadding(table.columns, rows);
  return table.columns.map((column, i) => {
    const label = printable(column.label);
    const cells = rows.map((row, r) => row[i] + ' '.repeat(padding[r][i]));
    return { label, cells, numeric: isNumeric(column), width: Math.max(displayWidth(label), widest(cells)) };
  });
}

/** Wraps the headers, then the widest text, until the table fits or can shrink no more. */
function narrowed(columns: PrintedColumn[], width: number): PrintedColumn[] {
  if (totalWidth(columns) <= width) return columns;
  const tight = columns.map((column) => ({
    ...column,
    width: Math.max(longestWord([column.label]), widest(column.cells)),
  }));
  for (const column of tight.filter(({ numeric }) => !numeric).sort((a, b) => b.width - a.width)) {
    const least = Math.max(NARROWEST_TEXT_COLUMN, longestWord([column.label, ...column.cells]));
    column.width = Math.min(column.width, Math.max(least, column.width - (totalWidth(tight) - width)));
  }
  return tight;
}

/** A table that is still too wide continues below, with its first column again. */
function panels([first, ...rest]: PrintedColumn[], width: number): PrintedColumn[][] {
  const parts = [[first]];
  for (const column of rest) {
    const last = parts[parts.length - 1];
    if (last.length > 1 && totalWidth([...last, column]) > width) parts.push([first, column]);
    else last.push(column);
  }
  return parts;
}

function rowLines(columns: PrintedColumn[], texts: string[], align: 'top' | 'bottom'): string[] {
  const cells = texts.map((text, i) => wrapText(text, columns[i].width));
  const height = Math.max(...cells.map((lines) => lines.length));
  return Array.from({ length: height }, (_, line) =>
    columns
      .map(({ width, numeric }, i) => {
        const text = cells[i][align === 'top' ? line : line - height + cells[i].length] ?? '';
        const space = ' '.repeat(Math.max(0, width - displayWidth(text)));
        return numeric ? space + text : text + space;
      })
      .join(GAP),
  );
}

function panelLines(columns: PrintedColumn[], highlight: number[]): string[] {
  const labels = columns.map(({ label }) => label);
  const body = columns[0].cells.flatMap((_, row) => {
    const texts = columns.map(({ cells }) => cells[row]);
    const [first, ...rest] = rowLines(columns, texts, 'top');
    return [highlight.includes(row) ? first + HIGHLIGHT_MARK : first, ...rest];
  });
  return [...rowLines(columns, labels, 'bottom'), columns.map(({ width }) => '-'.repeat(width)).join(GAP), ...body];
}

function tableLines(table: Table, section: Section, width: number): string[] {
  if (table.detail || table.columns.length === 0) return [];
  const highlight = table.highlight ?? [];
  const room = width - (highlight.length > 0 ? HIGHLIGHT_MARK.length : 0);
  const parts = panels(narrowed(printedColumns(table), room), room);
  return [
    ...(table.title === section.title ? [] : textLines(table.title, width)),
    ...parts.flatMap((columns, index) => [...(index > 0 ? [''] : []), ...panelLines(columns, highlight)]),
    ...(table.notes ?? []).flatMap((note) => textLines(note, width)),
  ];
}

function textLines(text: string, width: number): string[] {
  return wrapText(printable(text), width);
}

/** Breaks before a sign, so that a coefficient stays with its factor. */
function equationLines(plain: string, width: number): string[] {
  const [first, ...terms] = printable(plain).split(/(?= [+-] )/);
  const lines = [`  ${first}`];
  for (const term of terms) {
    if (displayWidth(lines[lines.length - 1] + term) <= width) lines[lines.length - 1] += term;
    else lines.push(`     ${term}`);
  }
  return lines;
}

function blockLines(block: Block, section: Section, width: number): string[] {
  switch (block.kind) {
    case 'text':
      return textLines(block.tone === 'warning' ? `Warning: ${block.text}` : block.text, width);
    case 'equations':
      return block.equations.flatMap(({ plain }) => equationLines(plain, width));
    case 'table':
      return tableLines(block.table, section, width);
    case 'chart':
      return [];
  }
}

function heading(text: string, rule: string, width: number): string[] {
  const lines = textLines(text, width);
  return [...lines, rule.repeat(widest(lines))];
}

function sectionParts(section: Section, width: number): string[][] {
  const parts = section.blocks.map((block) => blockLines(block, section, width)).filter((lines) => lines.length > 0);
  return parts.length > 0 ? [[...heading(section.title, '-', width), ...parts[0]], ...parts.slice(1)] : [];
}

/** A report for a terminal of `width` columns, ending in a newline. Charts, `detail` tables and methods are left out. */
export function printReport(report: Report, width: number = DEFAULT_WIDTH): string {
  const title = [...heading(report.title, '=', width), ...(report.subtitle ? textLines(report.subtitle, width) : [])];
  const parts = [title, ...report.sections.flatMap((section) => sectionParts(section, width))];
  return `${parts.map((lines) => lines.map((line) => line.trimEnd()).join('\n')).join('\n\n')}\n`;
}
