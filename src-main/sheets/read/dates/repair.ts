// The ways in which a spreadsheet garbles dates as they are typed or opened.
import type { DateRepair } from '@shared/import/notes/dates';
import type { Fix } from '../advice';
import type { DateParts } from '../cells/date-parts';
import type { Spelling } from '../cells/date-spelling';
import { share, steps } from '../tally';
import type { Cell } from '../workbook';
import { CLEARLY_MORE_REGULAR, type PartsColumn, timesOf } from './order';
import { coverage, totalVariation } from './regularity';

export const AS_WRITTEN: Fix = { label: 'Take the dates as written', change: { datesAsWritten: true } };

interface Repair {
  column: PartsColumn;
  fault: DateRepair;
}

type FullDate = DateParts & { year: number; month: number; day: number };

function isFull(parts: DateParts | undefined): parts is FullDate {
  return parts?.year !== undefined && parts.month !== undefined && parts.day !== undefined;
}

/** Excel takes the fiscal years 2000-01 to 2011-12 for months. The column decides whether this reading is used. */
export function withFiscalReading(spelling: Spelling | undefined): Spelling | undefined {
  const { year, month, day = 1 } = spelling?.plain ?? {};
  return year !== undefined && day === 1 && month === (year % 100) + 1
    ? { ...spelling, fiscal: { year, fiscal: true } }
    : spelling;
}

/** Excel takes the label Mar-21 for 21 March of the year in which it was typed. */
function yearTakenForDay(column: PartsColumn, cells: Cell[]): Repair | undefined {
  const typedIn = new Set(column.filter(isFull).flatMap(({ year, day }) => (day === 1 ? [] : [year])));
  if (typedIn.size !== 1) return undefined;
  const isGarbled = (parts: DateParts | undefined): parts is FullDate => isFull(parts) && typedIn.has(parts.year);
  const garbled = column.filter(isGarbled);
  const monthsRecur = new Set(garbled.map(({ month }) => month)).size < new Set(timesOf(garbled)).size;
  const yearHidden = cells.every(
    (cell, i) => !isGarbled(column[i]) || (typeof cell === 'object' && cell.hides === 'year'),
  );
  if (garbled.length < 3 || !(monthsRecur || yearHidden)) return undefined;

  const repaired = column.map((parts) => (isGarbled(parts) ? { year: 2000 + parts.day, month: parts.month } : parts));
  const months = repaired.flatMap((parts) => (parts?.year && parts.month ? [12 * parts.year + parts.month] : []));
  if (share(steps(months), (step) => step !== 0 && Math.abs(step) <= 3) < 0.8) return undefined;
  return {
    column: repaired,
    fault: 'year-for-day',
  };
}

/** A spreadsheet that expects the other order swaps day and month where it can, and leaves the rest as text. */
function dayTakenForMonth(column: PartsColumn, cells: Cell[], settled: boolean): Repair | undefined {
  const isConverted = (i: number): boolean => typeof cells[i] === 'object';
  const dated = column.flatMap((parts, i) => (isFull(parts) ? [{ day: parts.day, converted: isConverted(i) }] : []));
  const allSwappable = dated.every(({ day }) => day <= 12);
  const split =
    dated.some(({ converted }) => converted) && dated.every(({ day, converted }) => converted === day <= 12);
  if (allSwappable ? settled || dated.length <= 12 : !split) return undefined;

  const swapped = column.map((parts) =>
    isFull(parts) && parts.day <= 12 ? { year: parts.year, month: parts.day, day: parts.month } : parts,
  );
  const [before, after] = [timesOf(column), timesOf(swapped)];
  const better = allSwappable
    ? coverage(after) > 0.7 && coverage(after) >= CLEARLY_MORE_REGULAR * coverage(before)
    : totalVariation(after) < 1.2 * totalVariation(before) && after.some((time, i) => Math.abs(time - before[i]) > 0);
  if (!better) return undefined;
  return { column: swapped, fault: 'day-for-month' };
}

/** @param settled the order of day and month was chosen for this column, so it is not open to regularity again */
export function repairDates(column: PartsColumn, cells: Cell[], settled: boolean): Repair | undefined {
  return yearTakenForDay(column, cells) ?? dayTakenForMonth(column, cells, settled);
}
