// Where a date lies in the cycle that harmonics describe. Counting observations serves only where every cycle has
// the same number: a year has 52.18 weeks, and a daily market closes on other days each year.

import { isSpacedOut, seasonalPeriod, weekday, type Calendar } from '@shared/calendar';
import type { Sample } from '../family';

export const DAYS_PER_YEAR = 365.25;
/** Users give a daily series' year as 365, or as its trading days: 250, 260 or 312. */
const FEWEST_TRADING_DAYS = 240;

/** What a period stands for, where that is not a fixed number of observations. */
export function calendarCycle(calendar: Calendar, period: number): 'year' | 'week' | null {
  const { frequency, weekScheme = 'seven-day', stepDays, monthDays } = calendar;
  if (frequency === 'weekly') return weekScheme === 'seven-day' && (period === 52 || period === 53) ? 'year' : null;
  if (frequency !== 'daily') return null;
  if (period >= FEWEST_TRADING_DAYS) return 'year';
  if (!isSpacedOut(calendar)) return period === seasonalPeriod(calendar) ? 'week' : null;
  const reports = monthDays ? 12 * monthDays.length : DAYS_PER_YEAR / (stepDays ?? 1);
  return Math.abs(period - reports) < 1 ? 'year' : null;
}

/** The cycle has `length` units, and `at` gives the units from index 0, less any number of whole cycles. */
export interface Cycle {
  length: number;
  at(index: number): number;
}

export function cycleOf({ dates, countedHarmonics }: Sample, period: number): Cycle {
  const cycle = dates && !countedHarmonics && calendarCycle(dates.calendar, period);
  if (!cycle) return { length: period, at: (index) => index };
  const first = dates.at(0);
  if (cycle === 'year') return { length: DAYS_PER_YEAR, at: (index) => dates.at(index) - first };
  const { tradingDays } = dates.calendar;
  const place = (time: number): number =>
    tradingDays?.length ? tradingDays.filter((day) => day < weekday(time)).length : weekday(time);
  return { length: period, at: (index) => place(dates.at(index)) - place(first) + period };
}
