import {
  AlignmentType,
  BorderStyle,
  type ITableOptions,
  Paragraph,
  Table as WordTable,
  TableBorders,
  TableCell,
  TableLayoutType,
  TableRow,
  TextRun,
  VerticalAlignTable,
  WidthType,
} from 'docx';
import { fitColumns, type FittedColumn, type Page, totalWidth } from '@shared/report/fit-columns';
import { cellLines } from '@shared/report/format';
import type { Table } from '@shared/report/table';
import { displayWidth, headerPieces, widest, wrapText } from '@shared/report/text';
import { HALF_WIDTH, LANDSCAPE_WIDTH, TABLE_FONTS, TEXT_WIDTH, TWIPS_PER_POINT } from './word-styles';

type Style = keyof typeof TABLE_FONTS;

/** In twips, on each side of a cell. */
const CELL_MARGIN = 70;
const BOLD_ALLOWANCE = 40;
/** A table of this many rows or fewer is kept on one page. */
const SHORT_TABLE = 16;
/** Times New Roman's widths in ems: exact for digits and points, which must line up, and rough for the rest. */
const WIDTHS: [RegExp, number][] = [
  [/\d/, 0.5],
  [/-/, 0.75],
  [/[ .,]/, 0.25],
  [/[()fijlt]/, 0.333],
  [/[%MWm]/, 0.833],
  [/[A-Zw]/, 0.73],
];
const OTHER_WIDTH = 0.53;
/** So that no number is broken where a wider font stands in for Times. */
const SLACK = 1.15;

const rule = (eighths: number): { style: typeof BorderStyle.SINGLE; size: number; color: string } => ({
  style: BorderStyle.SINGLE,
  size: eighths,
  color: '000000',
});

const withMinusSigns = (number: string): string => number.replace(/(?<=^|\de)-(?=[\d∞])/g, '−');

function pageFor(style: Style, width: number): Page {
  const em = TABLE_FONTS[style] * TWIPS_PER_POINT;
  const widthOf = (character: string): number =>
    WIDTHS.find(([pattern]) => pattern.test(character))?.[1] ?? OTHER_WIDTH * displayWidth(character);
  const measure = (text: string): number =>
    SLACK * em * [...text].reduce((sum, character) => sum + widthOf(character), 0);
  const gap = 2 * CELL_MARGIN + BOLD_ALLOWANCE;
  return {
    width: width - gap,
    gap,
    narrowestText: 12 * em,
    measure,
  };
}

/** Spreads the columns, so that a narrow table is not cramped and a nearly full one meets both margins. */
function columnWidths(columns: FittedColumn[], page: Page): number[] {
  const used = totalWidth(columns, page);
  const spare = page.width - used;
  const share = (used > 0.6 * page.width ? spare : Math.min(spare, 300 * columns.length)) / columns.length;
  return columns.map(({ width }) => Math.floor(width + page.gap + share));
}

function fixedTable(rows: TableRow[], widths: number[], look: Pick<ITableOptions, 'borders' | 'margins'>): WordTable {
  const width = { size: widths.reduce((sum, each) => sum + each), type: WidthType.DXA };
  return new WordTable({ rows, columnWidths: widths, width, layout: TableLayoutType.FIXED, ...look });
}

/** As journals set a table: three rules, no vertical lines, decimal points aligned. */
function panel(columns: FittedColumn[], table: Table, style: Style, page: Page): WordTable {
  const widths = columnWidths(columns, page);
  const last = table.rows.length - 1;
  // Text would seem to belong to the number just before it, so it gives its spare room to the left.
  const afterNumbers = (i: number): number => Math.max(0, Math.floor(widths[i] - columns[i].width - page.gap));
  // The header is row -1.
  const cell = ({ label, cells, padding, numeric, stacked }: FittedColumn, i: number, row: number): TableCell => {
    const lines =
      row < 0
        ? wrapText(label, widths[i] - page.gap + 1, page.measure, headerPieces)
        : cellLines(numeric ? withMinusSigns(cells[row]) : cells[row], { stacked });
    const bold = row < 0 || table.highlight?.includes(row);
    const paragraph = new Paragraph({
      style,
      alignment: numeric ? AlignmentType.RIGHT : AlignmentType.LEFT,
      indent: {
        left: !numeric && columns[i - 1]?.numeric ? afterNumbers(i) : undefined,
        right: row >= 0 && padding[row] > 0 ? Math.round(padding[row] / SLACK) : undefined,
      },
      keepNext: row === last ? Boolean(table.notes?.length) : row < 1 || last < SHORT_TABLE,
      children: lines.map(
        (text, line) => new TextRun({ text, bold, boldComplexScript: bold, break: line > 0 ? 1 : undefined }),
      ),
    });
    return new TableCell({
      children: [paragraph],
      width: { size: widths[i], type: WidthType.DXA },
      verticalAlign: row < 0 ? VerticalAlignTable.BOTTOM : VerticalAlignTable.TOP,
      borders: row < 0 ? { top: rule(8), bottom: rule(4) } : undefined,
    });
  };
  const rows = Array.from({ length: last + 2 }, (_, index) => {
    const children = columns.map((column, i) => cell(column, i, index - 1));
    return new TableRow({ children, tableHeader: index === 0 || undefined, cantSplit: true });
  });
  return fixedTable(rows, widths, {
    borders: { ...TableBorders.NONE, top: rule(8), bottom: rule(8) },
    margins: { left: CELL_MARGIN, right: CELL_MARGIN, top: 25, bottom: 25 },
  });
}

function fitted(table: Table, width: number): { style: Style; page: Page; panels: FittedColumn[][] } {
  const page = pageFor('TableText', width);
  const panels = fitColumns(table, page);
  const unwrapped = panels[0].every(({ cells, width, stacked }) => stacked || widest(cells, page.measure) <= width);
  if (panels.length === 1 && unwrapped) return { style: 'TableText', page, panels };
  const small = pageFor('TableTextSmall', width);
  return { style: 'TableTextSmall', page: small, panels: fitColumns(table, small) };
}

/** A table too wide for the page is set smaller, then turned landscape, and only then split into panels. */
export function tablePanels(table: Table): { panels: WordTable[]; isLandscape: boolean } {
  const upright = fitted(table, TEXT_WIDTH);
  const isLandscape = upright.panels.length > 1;
  const { style, page, panels } = isLandscape ? fitted(table, LANDSCAPE_WIDTH) : upright;
  return { panels: panels.map((columns) => panel(columns, table, style, page)), isLandscape };
}

/** Figures in a table without lines. Pictures and captions have a row each, so that both are level. */
export function twoAbreast(figures: Paragraph[][]): WordTable {
  const rows = Array.from({ length: Math.ceil(figures.length / 2) }, (_, pair) =>
    [VerticalAlignTable.BOTTOM, VerticalAlignTable.TOP].map((verticalAlign, part) => {
      const children = [0, 1].map((side) => {
        const content = figures[2 * pair + side]?.[part];
        return new TableCell({ verticalAlign, children: content ? [content] : [] });
      });
      return new TableRow({ children, cantSplit: true });
    }),
  ).flat();
  return fixedTable(rows, [HALF_WIDTH, HALF_WIDTH], { borders: TableBorders.NONE, margins: { left: 0, right: 0 } });
}

/** Text with a picture at its right, never parted by the end of a page. */
export function sideBySide(text: (Paragraph | WordTable)[], picture: Paragraph[]): WordTable {
  const children = [
    new TableCell({ children: text, margins: { right: 2 * CELL_MARGIN } }),
    new TableCell({ children: picture }),
  ];
  const look = { borders: TableBorders.NONE, margins: { left: 0, right: 0 } };
  return fixedTable([new TableRow({ children, cantSplit: true })], [HALF_WIDTH, HALF_WIDTH], look);
}
