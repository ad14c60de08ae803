import { spellDate } from '../cells/date-spelling';
import { DATE, EMPTY, NUMBER, partsNamed, roughNumber, TEXT, yearOfCell } from '../cells/kinds';
import { timeOfSerial } from '../cells/numeric-dates';
import { periodInText } from '../cells/period-in-text';
import { share, steps } from '../tally';
import { type Cell, cellAt, cellText, type Sheet } from '../workbook';
import { mendedMonths } from './mended-months';
import { periodOfTitle, titlesAbove } from './title';

/** A header cell that names a period, and perhaps what was measured in it, as `Price 2019` does. */
interface PeriodCell {
  period: Cell;
  measure: string;
  /** The cell as it stands, where its month was mended. */
  misspelt?: string;
}

const PERIOD = String.raw`(?:[a-z]{3,9},?[-_ .]?)?\d{4}(?:[-_./m]\d{1,4}){0,2}`;
const SPLITS = [
  new RegExp(String.raw`^(?<period>${PERIOD})[-_ .]*(?<measure>[a-z[(].*)$`, 'i'),
  new RegExp(String.raw`^(?<measure>\D+?)[-_ .(]+(?<period>${PERIOD})\)?$`, 'i'),
  /^(?<measure>\D+?)[-_ .(]*(?<period>\d[-\d_./m]+)\)?$/i,
  /^(?<measure>\D+)[-_ .]+(?<period>[a-z]{3,9})$/i,
  /^(?<period>[a-z]{3,9})[-_ .]+(?<measure>\D+)$/i,
];

function periodCell(cell: Cell, kind: number): PeriodCell | undefined {
  if (kind === DATE || (kind === NUMBER && (yearOfCell(cell) || /^(19|20)\d\d(0[1-9]|1[0-2])$/.test(String(cell))))) {
    return { period: cell, measure: '' };
  }
  if (kind !== TEXT || typeof cell !== 'string' || cell.length > 60) return undefined;
  for (const split of SPLITS) {
    const { period, measure } = split.exec(cell)?.groups ?? {};
    // Jan-Feb is a season, and no measure of February.
    if (period && (yearOfCell(period) || spellDate(period)) && spellDate(measure)?.plain?.month === undefined) {
      return { period, measure: /^\[|^[xy]$/i.test(measure) ? '' : measure.replace(/[-_ .(]+$/, '') };
    }
  }
  const named = periodInText(cell);
  return named && { period: named.period, measure: named.rest };
}

function isMonotone(values: number[]): boolean {
  return new Set(steps(values).map(Math.sign)).size === 1;
}

/** Prices can look like years, but they do not count up one by one. */
function countLikeYears(years: number[]): boolean {
  const distinct = [...new Set(years)];
  const gaps = steps(distinct).map(Math.abs);
  // A table may also give every fifth or tenth year, often before its latest ones.
  const areSpaced =
    distinct.length > 3 && distinct.every((year) => year >= 1900 && year <= 2050) && gaps.every((gap) => gap <= 10);
  return isMonotone(distinct) && (areSpaced || share(gaps, (gap) => gap === 1) >= 0.5);
}

/** Bare numbers as periods: Excel's day numbers at even steps, or the quarters, months, weeks or days beside what they divide. */
function numberedPeriods(
  sheet: Sheet,
  row: number,
  cells: Cell[],
  kinds: number[],
): ((value: number) => Cell) | undefined {
  if (kinds.filter((kind) => kind === NUMBER).length < 4) return undefined;
  const numbers = cells.filter((_, column) => kinds[column] === NUMBER).map(roughNumber);
  const gaps = steps(numbers).map(Math.abs);
  if (numbers.length >= 8 && numbers.every((value) => Number.isInteger(value) && value > 20_000 && value < 60_000)) {
    const isEven =
      isMonotone(numbers) &&
      [
        [1, 4],
        [7, 7],
        [28, 31],
        [89, 92],
      ].some(([least, most]) => gaps.every((gap) => gap >= least && gap <= most));
    return isEven ? (serial) => ({ time: timeOfSerial(serial, sheet.date1904 ?? false) }) : undefined;
  }
  const areDays = numbers.length >= 28 && numbers.length <= 31;
  const marker = areDays ? 'Day ' : { 4: 'Q', 12: 'M', 48: 'W', 52: 'W', 53: 'W' }[numbers.length];
  const goRound = numbers.includes(1) && steps(numbers).every((step) => step === 1 || step === 1 - numbers.length);
  if (!marker || !goRound) return undefined;
  const says = (word: RegExp): boolean => cells.some((cell) => word.test(String(cell)));
  const isUnderMonth = (): boolean =>
    kinds[0] !== NUMBER && !says(/date/i) && titlesAbove(sheet, row).some((title) => periodOfTitle(title)?.month);
  const headsYears =
    numbers.length > 4 &&
    !areDays &&
    kinds[0] !== NUMBER &&
    [1, 2].every((below) => yearOfCell(cellAt(sheet, row + below, 0)));
  return says(/year|month/i) || headsYears || (areDays && (says(/\/ ?days?$/i) || isUnderMonth()))
    ? (value) => `${marker}${value}`
    : undefined;
}

/** The column of a year that stands in the corner, over the labels, before months or days that have none. */
function cornerYear(cells: Cell[], kinds: number[]): number | undefined {
  const corner = kinds.findIndex((kind) => kind !== EMPTY);
  const dates = cells.filter((_, column) => column > corner && (kinds[column] === DATE || kinds[column] === NUMBER));
  if (dates.length < 2 || !dates.every((cell) => partsNamed(cell).join() === 'month')) return undefined;
  const period = typeof cells[corner] === 'object' ? undefined : periodOfTitle(cellText(cells[corner]));
  return period && !period.month ? corner : undefined;
}

/** For each column, the period that its cell in a row names. */
export function periodCells(sheet: Sheet, row: number, kinds: number[]): (PeriodCell | undefined)[] {
  const cells = kinds.map((_, column) => cellAt(sheet, row, column));
  const numbered = numberedPeriods(sheet, row, cells, kinds);
  const corner = cornerYear(cells, kinds);
  const mended = kinds.filter((kind) => kind === DATE).length > 2 ? mendedMonths(cells) : undefined;
  return cells.map((cell, column) => {
    if (column === corner) return undefined;
    const period = mended?.get(column);
    if (period) return { period, measure: '', misspelt: cellText(cell) };
    return numbered && kinds[column] === NUMBER
      ? { period: numbered(roughNumber(cell)), measure: '' }
      : periodCell(cell, kinds[column]);
  });
}

/** The year in the corner of a row of months, as it is written. */
export function cornerText(sheet: Sheet, row: number, kinds: number[]): string | undefined {
  const cells = kinds.map((_, column) => cellAt(sheet, row, column));
  const corner = cornerYear(cells, kinds);
  return corner === undefined ? undefined : cellText(cells[corner]);
}

/** The columns in which a row names periods, if it can be a header of periods. */
export function periodColumns(sheet: Sheet, row: number, kinds: number[]): number[] {
  const cells = periodCells(sheet, row, kinds);
  const hasFigures = kinds.some((kind, column) => kind === NUMBER && !cells[column]);
  if (hasFigures && !cornerText(sheet, row, kinds)) return [];
  const columns = cells.flatMap((cell, column) => (cell ? [column] : []));
  const periods = columns.map((column) => cells[column]?.period ?? '');
  const years = periods.flatMap((period) => yearOfCell(period) ?? []);
  // A date and then numbers is a row of figures.
  if (years.length >= columns.length / 2 && (kinds[columns[0]] === DATE || !countLikeYears(years))) return [];
  const fewest = columns.length < 4 && columns.some((column) => kinds[column] === TEXT) ? 3 : 2;
  return new Set(periods.map((period) => JSON.stringify(period))).size >= fewest ? columns : [];
}
