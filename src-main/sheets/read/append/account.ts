// What an append did to a series, and if it did not grow, why.
import type { SeriesAccount } from '@shared/import/append';
import { appendNote } from '@shared/import/append-notes';
import type { SeriesChoice } from '@shared/import/choice';
import type { Note } from '@shared/notes';
import { orRefusal, Refusal } from '@shared/refusal';
import type { Series } from '@shared/series';
import { extractSeries } from '../series/extract';
import { lowerMedian } from '../tally';
import type { Workbook } from '../workbook';
import type { Cells } from './cells';
import { sameValue } from './merge';

export type Values = Pick<Series, 'calendar' | 'times' | 'values'>;

/** Units of price differ by ten times or more. */
const UNIT_FACTOR = 7;
const LEVEL_WINDOW = 3;

export const lastTime = ({ times }: Values): number => times[times.length - 1];

export function changesOf(before: Values, after: Values): Omit<SeriesAccount, 'id' | 'name' | 'warnings'> {
  const old = new Map<number, number>();
  before.values.forEach((value, i) => Number.isNaN(value) || old.set(before.times[i], value));
  let [added, same] = [0, 0];
  after.values.forEach((value, i) => {
    const earlier = old.get(after.times[i]);
    if (earlier === undefined) added += Number(!Number.isNaN(value));
    else same += Number(sameValue(earlier, value));
  });
  const lastValue = after.values[after.values.length - 1];
  return { calendar: after.calendar, added, revised: old.size - same, last: lastTime(after), lastValue };
}

/** A step in level that the series has never made is more likely a change of unit than of price. */
export function levelJump(before: Values, after: Values): Note[] {
  const known = after.values.filter((value, i) => value > 0 && after.times[i] <= lastTime(before));
  const brought = after.values.filter((value, i) => value > 0 && after.times[i] > lastTime(before));
  if (known.length === 0 || brought.length === 0 || after.values.some((value) => value < 0)) return [];
  const factor = lowerMedian(brought.subarray(0, LEVEL_WINDOW)) / lowerMedian(known.subarray(-LEVEL_WINDOW));
  const isJump = (ratio: number): boolean => ratio > UNIT_FACTOR || ratio < 1 / UNIT_FACTOR;
  const jumps = known.filter((value, i) => isJump(value / known[i - 1])).length;
  // One slipped digit makes two.
  if (!isJump(factor) || jumps > 2) return [];
  return [appendNote('level-jump', { factor: Number(factor.toPrecision(2)) })];
}

/** Whether a changed choice would give values later than the series has. */
export function wouldGrow(workbook: Workbook, choice: SeriesChoice, series: Values): boolean {
  const other = orRefusal(() => extractSeries(workbook, choice));
  return !(other instanceof Refusal) && lastTime(other) > lastTime(series);
}

export function whyNotGrown(
  workbook: Workbook,
  choice: SeriesChoice,
  cells: Cells,
  before: Values,
  after: Values,
): Note {
  const { table, rows, columns } = cells;
  if (![...columns].some((column) => table.columns.has(column)))
    return appendNote('no-column', { column: choice.value ?? '' });
  if (!rows.some((row) => table.rows.has(row))) return appendNote('no-rows');
  const grows = (change: SeriesChoice): boolean => wouldGrow(workbook, { ...choice, ...change }, after);
  if (choice.to && grows({ to: undefined, completeEnd: undefined })) return appendNote('fixed-end', { to: choice.to });
  if (choice.completeEnd && grows({ completeEnd: undefined })) return appendNote('incomplete-end');
  if (choice.corrections && grows({ corrections: undefined })) return appendNote('later-excluded');
  const own = new Set(rows);
  const unread = table.unread.filter(
    ({ row, column, time }) => own.has(row) && columns.has(column) && time > lastTime(after),
  );
  if (unread.length > 0)
    return appendNote('unreadable-values', { count: unread.length, row: unread[0].fileRow, text: unread[0].text });
  const isLastRevised = !sameValue(before.values[before.values.length - 1], after.values[after.values.length - 1]);
  return appendNote(choice.resample && isLastRevised && table.added > 0 ? 'same-period' : 'nothing-later');
}
