// A date is a whole number of days since 1970-01-01, so no time zone can move it.

export const FREQUENCIES = ['daily', 'weekly', 'monthly', 'quarterly', 'annual', 'none'] as const;
export type Frequency = (typeof FREQUENCIES)[number];

/**
 * `seven-day` weeks run on across years. The 48-week year has four weeks a month, from the 1st, 8th, 15th and 22nd.
 * The 52-week year starts on 1 January; its week 9 takes the leap day and its week 52 takes 31 December.
 */
export const WEEK_SCHEMES = ['seven-day', '48', '52'] as const;
export type WeekScheme = (typeof WEEK_SCHEMES)[number];

export interface Calendar {
  frequency: Frequency;
  /** Weekly series; `seven-day` when absent. */
  weekScheme?: WeekScheme;
  /** Annual series: the month in which a crop or fiscal year starts; January when absent. */
  yearStartMonth?: number;
  /** Daily series: the weekdays on which the market trades, with Monday 0; all seven when absent. */
  tradingDays?: number[];
  /** Daily series that are reported at a longer, fixed interval, such as 14 days. */
  stepDays?: number;
  /** Daily series that are reported on fixed days of the month, ascending. A shorter month takes its last day. */
  monthDays?: number[];
}

interface CivilDate {
  year: number;
  month: number;
  day: number;
}

export const MONTH_NAMES = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
export const WEEKDAY_NAMES = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];
const MILLISECONDS_PER_DAY = 86_400_000;
/** Excel's serial for 1970-01-01, in its 1900 date system. */
export const EXCEL_SERIAL_OF_DAY_ZERO = 25_569;

const DAYS_PER_400_YEARS = 146_097;

/** A month outside 1 to 12 rolls into the neighbouring years. */
export function dayNumber(year: number, month: number, day: number): number {
  // Date.UTC reads years below 100 as 19xx; the calendar repeats every 400 years.
  return Date.UTC(year + 400, month - 1, day) / MILLISECONDS_PER_DAY - DAYS_PER_400_YEARS;
}

export function civilDate(time: number): CivilDate {
  const date = new Date(time * MILLISECONDS_PER_DAY);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

export function daysInMonth(year: number, month: number): number {
  return dayNumber(year, month + 1, 1) - dayNumber(year, month, 1);
}

/** Monday is 0. */
export function weekday(time: number): number {
  return (((time + 3) % 7) + 7) % 7;
}

export function isoDate(time: number): string {
  const { year, month, day } = civilDate(time);
  return `${String(year).padStart(4, '0')}-${String(month).padStart(2, '0')}-${String(day).padStart(2, '0')}`;
}

/** The first day of a week of the 52-week year; week 53 is the next year's first. */
export function standardWeekStart(year: number, week: number): number {
  if (week > 52) return dayNumber(year + 1, 1, 1);
  const leapDay = week > 9 && daysInMonth(year, 2) === 29 ? 1 : 0;
  return dayNumber(year, 1, 1) + 7 * (week - 1) + leapDay;
}

function standardWeek(time: number): number {
  const { year } = civilDate(time);
  const week = Math.min(52, Math.floor((time - dayNumber(year, 1, 1)) / 7) + 1);
  return standardWeekStart(year, week) > time ? week - 1 : week;
}

function weekOfMonth(day: number): number {
  return Math.min(3, Math.floor((day - 1) / 7));
}

/** The first day of the period that holds a date. Seven-day weeks start on Monday. */
export function periodStart(calendar: Calendar, time: number): number {
  const { year, month, day } = civilDate(time);
  switch (calendar.frequency) {
    case 'weekly':
      if (calendar.weekScheme === '48') return dayNumber(year, month, 1 + 7 * weekOfMonth(day));
      return calendar.weekScheme === '52' ? standardWeekStart(year, standardWeek(time)) : time - weekday(time);
    case 'monthly':
      return dayNumber(year, month, 1);
    case 'quarterly':
      return dayNumber(year, month - ((month - 1) % 3), 1);
    case 'annual': {
      const first = calendar.yearStartMonth ?? 1;
      return dayNumber(month < first ? year - 1 : year, first, 1);
    }
    default:
      return time;
  }
}

/** Whether a date is that day of its month, or the last of a month that has no such day. */
export function fallsOn(time: number, monthDay: number): boolean {
  const { year, month, day } = civilDate(time);
  return day === Math.min(monthDay, daysInMonth(year, month));
}

/** A daily series whose days are a fortnight or the like apart, so that its steps are not days. */
export function isSpacedOut({ stepDays, monthDays }: Calendar): boolean {
  return stepDays !== undefined || monthDays !== undefined;
}

function nextReport({ tradingDays, stepDays = 1, monthDays }: Calendar, time: number): number {
  const isReported = (day: number): boolean =>
    monthDays?.some((monthDay) => fallsOn(day, monthDay)) ??
    (!tradingDays?.length || tradingDays.includes(weekday(day)));
  let next = time + stepDays;
  while (!isReported(next)) next += 1;
  return next;
}

/** The time of the period after the one at `time`. */
export function nextTime(calendar: Calendar, time: number): number {
  const { year, month, day } = civilDate(time);
  switch (calendar.frequency) {
    case 'daily':
      return nextReport(calendar, time);
    case 'weekly':
      if (calendar.weekScheme === '48') return day >= 22 ? dayNumber(year, month + 1, 1) : time + 7;
      return calendar.weekScheme === '52' ? standardWeekStart(year, standardWeek(time) + 1) : time + 7;
    case 'monthly':
      return dayNumber(year, month + 1, 1);
    case 'quarterly':
      return dayNumber(year, month + 3, 1);
    case 'annual':
      return dayNumber(year + 1, month, 1);
    case 'none':
      return time + 1;
  }
}

export function futureTimes(calendar: Calendar, last: number, count: number): Float64Array {
  const times = new Float64Array(count);
  for (let step = 0, time = last; step < count; step++) times[step] = time = nextTime(calendar, time);
  return times;
}

/** Observations in one seasonal cycle: a year, or a trading week for daily data. 1 means no season. */
export function seasonalPeriod(calendar: Calendar): number {
  switch (calendar.frequency) {
    case 'daily':
      return isSpacedOut(calendar) ? 1 : calendar.tradingDays?.length || 7;
    case 'weekly':
      return calendar.weekScheme === '48' ? 48 : 52;
    case 'monthly':
      return 12;
    case 'quarterly':
      return 4;
    default:
      return 1;
  }
}

/** The place of a date in its seasonal cycle, from 0: its month, quarter, week of the year, or weekday. */
export function seasonOf(calendar: Calendar, time: number): number {
  const { month, day } = civilDate(time);
  switch (calendar.frequency) {
    case 'daily':
      return weekday(time);
    case 'weekly':
      return calendar.weekScheme === '48' ? 4 * (month - 1) + weekOfMonth(day) : standardWeek(time) - 1;
    case 'monthly':
      return month - 1;
    case 'quarterly':
      return Math.floor((month - 1) / 3);
    default:
      return 0;
  }
}

/** A period as people write it: `Jun 2020`, `2020 Q2`, `2016-17`, `row 31`. */
export function timeLabel(calendar: Calendar, time: number): string {
  if (calendar.frequency === 'none') return `row ${time}`;
  const { year, month, day } = civilDate(time);
  switch (calendar.frequency) {
    case 'monthly':
      return `${MONTH_NAMES[month - 1]} ${year}`;
    case 'quarterly':
      return `${year} Q${Math.ceil(month / 3)}`;
    case 'annual':
      return (calendar.yearStartMonth ?? 1) === 1 ? `${year}` : `${year}-${String((year + 1) % 100).padStart(2, '0')}`;
    default:
      return `${day} ${MONTH_NAMES[month - 1]} ${year}`;
  }
}

/** A period in JSON output: an ISO date, or the row number of a series without dates. */
export function timeToJson(calendar: Calendar, time: number): string | number {
  return calendar.frequency === 'none' ? time : isoDate(time);
}

const PERIOD_NOUNS: Record<Frequency, string> = {
  daily: 'day',
  weekly: 'week',
  monthly: 'month',
  quarterly: 'quarter',
  annual: 'year',
  none: 'step',
};

/** `month`, `day`. */
export const periodNoun = (calendar: Calendar): string =>
  PERIOD_NOUNS[isSpacedOut(calendar) ? 'none' : calendar.frequency];

/** `1 month`, `24 months`. */
export function countOfPeriods(calendar: Calendar, count: number): string {
  return `${count} ${periodNoun(calendar)}${count === 1 ? '' : 's'}`;
}
