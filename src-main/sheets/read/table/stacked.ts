// A table of periods that is too wide for its page goes on underneath, under a header of further periods.
import { dataNote } from '@shared/import/notes';
import { some } from '@shared/import/phrases';
import type { Advice } from '../advice';
import { NUMBER, rowKinds } from '../cells/kinds';
import { matchKey } from '../cells/text';
import { cellAt, cellsPerRow, cellText, type Sheet, SheetBuilder } from '../workbook';
import type { Field } from './fields';
import type { Header } from './header';
import { periodCells, periodColumns } from './period-row';

interface Block {
  /** Its first row of periods. */
  row: number;
  /** How far to the right its figures go. */
  shift: number;
}

/** The periods that a row names, if it heads the labels as the first header does. */
function periodReader(sheet: Sheet, top: number, labelColumns: number): (row: number) => string[] {
  const kindsAt = rowKinds(sheet);
  const cornerOf = (row: number): string =>
    matchKey(Array.from({ length: labelColumns }, (_, column) => cellText(cellAt(sheet, row, column))).join(''));
  const corner = cornerOf(top);
  return (row) => {
    if (cornerOf(row) !== corner) return [];
    const kinds = kindsAt(row);
    const cells = periodCells(sheet, row, kinds);
    // The last block may have one period only, which its corner tells from a figure.
    const isHeader = corner
      ? cells.every((cell, column) => cell ?? kinds[column] !== NUMBER)
      : periodColumns(sheet, row, kinds).length > 0;
    return isHeader ? cells.flatMap((cell) => (cell ? [JSON.stringify(cell.period)] : [])) : [];
  };
}

/** Blocks with the same periods share their columns. One that repeats only some periods is another table. */
function findBlocks(sheet: Sheet, header: Header, labelColumns: number): Block[] {
  const [top] = header.periodRows;
  const periodsAt = periodReader(sheet, top, labelColumns);
  const filled = cellsPerRow(sheet);
  const shifts = new Map<string, number>();
  const seen = new Set<string>();
  const blocks: Block[] = [];
  for (let row = top; row < sheet.rowCount; row = Math.max(row + 1, header.bodyStart)) {
    const periods = filled[row] > 0 ? periodsAt(row) : [];
    if (periods.length === 0) continue;
    if (!shifts.has(periods.join()) && periods.some((period) => seen.has(period))) break;
    const shift = shifts.get(periods.join()) ?? shifts.size * (sheet.columns.length - labelColumns);
    shifts.set(periods.join(), shift);
    for (const period of periods) seen.add(period);
    blocks.push({ row, shift });
  }
  return blocks;
}

/**
 * The sheet with the figures of each later block in columns of their own, under one wide header that every block
 * repeats. Rows keep their numbers. Nothing if no block brings further periods.
 */
export function unstacked(sheet: Sheet, header: Header): Sheet | undefined {
  const [top] = header.periodRows;
  if (top === undefined) return undefined;
  const [labelColumns] = periodColumns(sheet, top, rowKinds(sheet)(top));
  const blocks = labelColumns > 0 ? findBlocks(sheet, header, labelColumns) : [];
  if (blocks.every(({ shift }) => shift === 0)) return undefined;

  const builder = new SheetBuilder();
  const copy = (from: number, to: number, shift: number): void =>
    sheet.columns.forEach((_, column) =>
      builder.set(to, column < labelColumns ? column : column + shift, cellAt(sheet, from, column)),
    );
  const offsets = header.rows.map((row) => row - top);
  const distinct = [...new Map(blocks.map((block) => [block.shift, block])).values()];
  blocks.forEach(({ row: start, shift }, index) => {
    const end = index + 1 < blocks.length ? blocks[index + 1].row + offsets[0] : sheet.rowCount;
    for (let row = index === 0 ? 0 : start + offsets[0]; row < end; row++) {
      if (!offsets.includes(row - start)) copy(row, row, shift);
      else for (const each of distinct) copy(each.row + row - start, row, each.shift);
    }
  });
  return { ...sheet, ...builder.finish(sheet.name, sheet.hidden), ragged: false, hiddenColumns: undefined };
}

export function stackedAdvice(fields: Field[]): Advice {
  const section = fields.find(({ column, role }) => column < 0 && role === 'text');
  const headings = section?.cells.slice(1).map(cellText) ?? [];
  return { kind: 'guess', note: dataNote('blocks-joined', { headings: some(headings) }) };
}
