import { type Calendar, civilDate, nextTime, periodStart, weekday, type WeekScheme } from '@shared/calendar';
import type { SeriesChoice } from '@shared/import/choice';
import type { Timeline } from '../dates/timeline';
import { commonest, lowerMedian, share, steps } from '../tally';

/** A calendar, and the period of it that each of a file's dates stands for. */
export interface Spacing {
  calendar: Calendar;
  periodOf(time: number): number;
}

const NEARLY_ALL = 0.9;

export function spacingOf(calendar: Calendar): Spacing {
  const isExact = calendar.frequency === 'daily' || calendar.frequency === 'none';
  return { calendar, periodOf: (time) => (isExact ? time : periodStart(calendar, time)) };
}

/** The day of the month, with 0 for the last. */
function dayOrEnd(time: number): number {
  return civilDate(time + 1).day === 1 ? 0 : civilDate(time).day;
}

function annual(dates: Float64Array, yearStart: number | undefined, namesMonths: boolean): Spacing {
  const month = commonest(Array.from(dates, (time) => civilDate(time).month)) ?? 1;
  const day = commonest(dates.map(dayOrEnd));
  // A year is dated by its first day or by its last. Any other day stands for the calendar year.
  const first = day === 0 ? (month % 12) + 1 : day === 1 && !namesMonths && month < 12 ? month : 1;
  const yearStartMonth = yearStart ?? first;
  return spacingOf(yearStartMonth === 1 ? { frequency: 'annual' } : { frequency: 'annual', yearStartMonth });
}

/** Weeks keep the weekday that the file uses, and a date that a holiday has moved goes to the nearest. */
function sevenDay(dates: Float64Array): Spacing {
  const usual = commonest(dates.map(weekday)) ?? 0;
  return { calendar: { frequency: 'weekly' }, periodOf: (time) => time + ((usual - weekday(time) + 10) % 7) - 3 };
}

function weekly(dates: Float64Array, scheme?: WeekScheme): Spacing {
  if (scheme === 'seven-day' || (!scheme && new Set(dates.map(weekday)).size === 1)) return sevenDay(dates);
  if (scheme === '48' || (!scheme && dates.length > 4 && new Set(dates.map(dayOrEnd)).size <= 4)) {
    return spacingOf({ frequency: 'weekly', weekScheme: '48' });
  }
  const calendar: Calendar = { frequency: 'weekly', weekScheme: '52' };
  const endsWeek = (time: number): boolean => nextTime(calendar, periodStart(calendar, time)) === time + 1;
  if (share(dates, endsWeek) > 0.95) return spacingOf(calendar);
  // Counting in sevens from 1 January runs a day ahead of the standard weeks after a leap day.
  const startsWeek = (time: number): boolean => periodStart(calendar, time + 1) >= time;
  if (share(dates, startsWeek) > 0.95) return { calendar, periodOf: (time) => periodStart(calendar, time + 1) };
  return scheme ? spacingOf(calendar) : sevenDay(dates);
}

function detectFrequency(dates: Float64Array, timeline: Timeline): Calendar['frequency'] {
  const { precision } = timeline;
  if (precision === 'year') return 'annual';
  if (precision === 'week') return 'weekly';
  const gaps = steps(dates);
  const usual = lowerMedian(gaps);
  if (precision !== 'day' || usual >= 26) {
    const months = steps(dates.map((time) => 12 * civilDate(time).year + civilDate(time).month));
    const usualDay = commonest(dates.map(dayOrEnd));
    const usualStep = lowerMedian(months);
    // A market that reports now and then may never do so twice in a month, but its steps are uneven.
    const isEven = precision !== 'day' || share(months, (step) => step === usualStep) >= 0.75;
    const oneAMonth =
      (isEven && share(months, (step) => step === 0) <= 0.02) ||
      share(dates, (time) => dayOrEnd(time) === usualDay) >= 0.8;
    const every = (count: number): boolean =>
      share(months, (step) => step % count === 0) >= NEARLY_ALL && usualStep >= count;
    if (oneAMonth) return every(12) ? 'annual' : every(3) || precision === 'quarter' ? 'quarterly' : 'monthly';
  }
  const isTenDaily = usual >= 10 && usual <= 11;
  if (share(gaps, (gap) => gap >= 6 && gap <= 10) < 0.4 || usual < 6 || isTenDaily) return 'daily';
  const { periodOf } = weekly(dates);
  const moved = share(dates, (time) => weekday(time) !== weekday(periodOf(time)));
  const isRegular = weekly(dates).calendar.weekScheme !== undefined || moved <= 0.4;
  return isRegular && !steps(dates.map(periodOf)).includes(0) ? 'weekly' : 'daily';
}

/** @param dates distinct and ascending */
export function detectSpacing(dates: Float64Array, timeline: Timeline, choice: SeriesChoice): Spacing {
  if (!timeline.precision) return spacingOf({ frequency: 'none' });
  const frequency = choice.frequency ?? detectFrequency(dates, timeline);
  if (frequency === 'annual') {
    return annual(dates, choice.yearStart ?? timeline.yearStart, timeline.precision !== 'day');
  }
  if (frequency !== 'weekly') return spacingOf({ frequency });
  return weekly(dates, timeline.weekScheme ?? (choice.resample === 'weekly' ? undefined : choice.weekScheme));
}
