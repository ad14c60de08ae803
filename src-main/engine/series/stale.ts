// Whether a series has stopped while the others of its group go on.

import { futureTimes, type Calendar, type Frequency } from '@shared/calendar';

/** The periods by which a series must trail the others. Fewer is a report that is merely late. */
const STALE_PERIODS: Record<Frequency, number> = { daily: 15, weekly: 4, monthly: 3, quarterly: 2, annual: 2, none: 0 };
const CURRENT_SHARE = 0.1;

/** The latest time that a tenth of the series reach, so that one mistyped year makes none stale. */
export function groupEnd(lasts: number[]): number {
  return lasts.toSorted((a, b) => b - a)[Math.floor(CURRENT_SHARE * lasts.length)];
}

/** Whether `last` is well before `end`. */
export function trails(calendar: Calendar, last: number, end: number): boolean {
  return end >= (futureTimes(calendar, last, STALE_PERIODS[calendar.frequency]).at(-1) ?? Infinity);
}
