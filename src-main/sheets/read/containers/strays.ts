// A key pressed in the last cell of a sheet makes it a million rows by sixteen thousand columns.
import { columnLetter } from '@shared/report/spreadsheet';
import { type Column, type Sheet, cellsPerRow } from '../workbook';

const FAR_ROWS = 1000;
const FAR_COLUMNS = 100;
const MOST_STRAYS = 20;

/** How many rows or columns to keep: all, unless a wide gap has only a few cells beyond it and more before it. */
function extent(counts: Uint32Array, gap: number): number {
  let [kept, beyond, next] = [counts.length, 0, counts.length];
  let before = counts.reduce((total, count) => total + count, 0);
  for (let i = counts.length - 1; i >= 0 && beyond <= MOST_STRAYS; i--) {
    if (counts[i] === 0) continue;
    if (next - i > gap && before > beyond) kept = i + 1;
    [beyond, before, next] = [beyond + counts[i], before - counts[i], i];
  }
  return kept;
}

function cut({ cells, ids }: Column, rowCount: number): Column {
  return { cells, ids: ids.slice(0, ids.subarray(0, rowCount).findLastIndex(Boolean) + 1) };
}

/** The sheet without the few cells that lie far below or beside all the others, whose addresses it keeps. */
export function withoutStrays(sheet: Sheet): Sheet {
  const filled = Uint32Array.from(sheet.columns, ({ ids }) => ids.reduce((count, id) => count + Number(id !== 0), 0));
  const [height, width] = [extent(cellsPerRow(sheet), FAR_ROWS), extent(filled, FAR_COLUMNS)];
  if (height === sheet.rowCount && width === sheet.columns.length) return sheet;

  const strays: string[] = [];
  sheet.columns.forEach(({ ids }, column) => {
    for (let row = column < width ? height : 0; row < ids.length; row++)
      if (ids[row]) strays.push(`${columnLetter(column)}${row + 1}`);
  });
  const kept = sheet.columns.slice(0, width).map((column) => cut(column, height));
  const columns = kept.slice(0, kept.findLastIndex(({ ids }) => ids.length > 0) + 1);
  return { ...sheet, columns, rowCount: columns.reduce((most, { ids }) => Math.max(most, ids.length), 0), strays };
}
