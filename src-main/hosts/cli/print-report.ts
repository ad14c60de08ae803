import { fitColumns, type FittedColumn } from '@shared/report/fit-columns';
import { cellLines } from '@shared/report/format';
import type { Block, Report, Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import { displayWidth, headerPieces, printable, widest, wrapText } from '@shared/report/text';
import { wordingForTerminal } from './flag-advice';

const DEFAULT_WIDTH = 100;
const GAP = '  ';
const NARROWEST_TEXT_COLUMN = 28;
const HIGHLIGHT_MARK = ' ←';

function rowLines(columns: FittedColumn[], texts: string[], part: 'header' | 'body'): string[] {
  const cells = texts.map((text, i) =>
    columns[i].stacked && part === 'body'
      ? cellLines(text, columns[i])
      : wrapText(text, columns[i].width, displayWidth, part === 'header' ? headerPieces : undefined),
  );
  const height = Math.max(...cells.map((lines) => lines.length));
  return Array.from({ length: height }, (_, line) =>
    columns
      .map(({ width, numeric }, i) => {
        const text = cells[i][part === 'body' ? line : line - height + cells[i].length] ?? '';
        const space = ' '.repeat(Math.max(0, width - displayWidth(text)));
        return numeric ? space + text : text + space;
      })
      .join(GAP),
  );
}

function panelLines(columns: FittedColumn[], highlight: number[]): string[] {
  const labels = columns.map(({ label }) => label);
  const body = columns[0].cells.flatMap((_, row) => {
    const texts = columns.map(({ cells, padding }) => cells[row] + ' '.repeat(padding[row]));
    const [first, ...rest] = rowLines(columns, texts, 'body');
    return [highlight.includes(row) ? first + HIGHLIGHT_MARK : first, ...rest];
  });
  return [...rowLines(columns, labels, 'header'), columns.map(({ width }) => '-'.repeat(width)).join(GAP), ...body];
}

function tableLines(table: Table, section: Section, width: number): string[] {
  if (table.detail || table.columns.length === 0) return [];
  const highlight = table.highlight ?? [];
  const room = width - (highlight.length > 0 ? HIGHLIGHT_MARK.length : 0);
  const parts = fitColumns(table, {
    width: room,
    gap: GAP.length,
    narrowestText: NARROWEST_TEXT_COLUMN,
    measure: displayWidth,
  });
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
      if (block.aboutCharts) return [];
      return textLines(block.tone === 'warning' ? `Warning: ${wordingForTerminal(block)}` : block.text, width);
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
