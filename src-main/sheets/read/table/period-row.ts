import { spellDate } from '../cells/date-spelling';
import { DATE, EMPTY, NUMBER, TEXT, yearOfCell } from '../cells/kinds';
import { share, steps } from '../dates/regularity';
import { type Cell, cellAt, type Sheet } from '../workbook';

/** A header cell that names a period, and perhaps what was measured in it, as `Price 2019` does. */
export interface PeriodCell {
  period: Cell;
  measure: string;
}

const PERIOD = String.raw`(?:[a-z]{3,9}[-_ .]?)?\d{4}(?:[-_./m]\d{1,4}){0,2}`;
const SPLITS = [
  new RegExp(String.raw`^(?<period>${PERIOD})[-_ .]*(?<measure>[a-z[(].*)$`, 'i'),
  new RegExp(String.raw`^(?<measure>\D+)[-_ .(]+(?<period>${PERIOD})\)?$`, 'i'),
  /^(?<measure>\D+?)[-_ .(]*(?<period>\d[-\d_./m]+)\)?$/i,
  /^(?<measure>\D+)[-_ .]+(?<period>[a-z]{3,9})$/i,
  /^(?<period>[a-z]{3,9})[-_ .]+(?<measure>\D+)$/i,
];

export function periodCell(cell: Cell, kind: number): PeriodCell | undefined {
  if (kind === DATE || (kind === NUMBER && (yearOfCell(cell) || /^(19|20)\d\d(0[1-9]|1[0-2])$/.test(String(cell))))) {
    return { period: cell, measure: '' };
  }
  if (kind !== TEXT || typeof cell !== 'string' || cell.length > 60) return undefined;
  for (const split of SPLITS) {
    const { period, measure } = split.exec(cell)?.groups ?? {};
    if (period && (yearOfCell(period) || spellDate(period))) {
      return { period, measure: /^\[|^[xy]$/i.test(measure) ? '' : measure.replace(/[-_ .(]+$/, '') };
    }
  }
  return undefined;
}

/** Prices can look like years, but they do not count up one by one. */
function countLikeYears(years: number[]): boolean {
  const moves = steps([...new Set(years)]);
  const monotone = moves.every((step) => step > 0) || moves.every((step) => step < 0);
  return moves.length > 0 && monotone && share(moves, (step) => Math.abs(step) === 1) >= 0.5;
}

/** The columns in which a row names periods, if it can be a header of periods. */
export function periodColumns(sheet: Sheet, row: number, kinds: number[]): number[] {
  const cells = kinds.map((kind, column) =>
    kind === EMPTY ? undefined : periodCell(cellAt(sheet, row, column), kind),
  );
  if (kinds.some((kind, column) => kind === NUMBER && !cells[column])) return [];
  const columns = cells.flatMap((cell, column) => (cell ? [column] : []));
  const periods = columns.map((column) => cells[column]?.period ?? '');
  const years = periods.flatMap((period) => yearOfCell(period) ?? []);
  if (years.length > columns.length / 2 && !countLikeYears(years)) return [];
  const fewest = columns.some((column) => kinds[column] === TEXT) ? 3 : 2;
  return new Set(periods.map((period) => JSON.stringify(period))).size >= fewest ? columns : [];
}
