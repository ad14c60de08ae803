import { dayNumber, daysInMonth, MONTH_NAMES, standardWeekStart, type WeekScheme, weekday } from '@shared/calendar';
import type { Cell } from '../workbook';

/** As much of a date as one cell says. */
export interface DateParts {
  /** Below 100 while its century is open. */
  year?: number;
  /** The year is a crop or fiscal year that starts in `year`. */
  fiscal?: boolean;
  quarter?: number;
  month?: number;
  /** The month is the first of three, as in Apr-Jun. */
  threeMonths?: boolean;
  /** Of the month if there is one, and otherwise of the year. */
  week?: number;
  day?: number;
}

export const PART_NAMES = ['year', 'quarter', 'month', 'week', 'day'] as const;
export type PartName = (typeof PART_NAMES)[number];

export const LARGEST_PART = { quarter: 4, month: 12, week: 53, fortnight: 2, day: 31 };

/** A half of a month stands for its first day. */
export function fortnight(half: number, rest: DateParts = {}): DateParts | undefined {
  return half === 1 || half === 2 ? { ...rest, day: half === 1 ? 1 : 16 } : undefined;
}

export function isYear(value: number): boolean {
  return Number.isInteger(value) && value >= 1000 && value <= 2200;
}

/** The parts, if such a date exists. */
export function valid(parts: DateParts): DateParts | undefined {
  const { year, month, day } = parts;
  if (year !== undefined && year >= 100 && !isYear(year)) return undefined;
  for (const name of ['quarter', 'month', 'week', 'day'] as const) {
    const part = parts[name];
    if (part !== undefined && !(part >= 1 && part <= LARGEST_PART[name])) return undefined;
  }
  return day !== undefined && month !== undefined && day > 28 && day > daysInMonth(year ?? 2000, month)
    ? undefined
    : parts;
}

/** The finest part. */
export function precisionOf(parts: DateParts): PartName {
  return parts.threeMonths ? 'quarter' : (PART_NAMES.findLast((name) => parts[name] !== undefined) ?? 'year');
}

/** Where seven-day weeks are numbered from: the weekday on which they start, and the day of the year that week 1 holds. */
export interface FirstWeek {
  weekday: number;
  holdsDay: number;
}

export const ISO_WEEKS: FirstWeek = { weekday: 0, holdsDay: 4 };

export function firstWeekStart(year: number, yearStart: number, first: FirstWeek): number {
  const held = dayNumber(year, yearStart, first.holdsDay);
  return held - ((weekday(held) - first.weekday + 7) % 7);
}

export interface YearRules {
  /** The month in which the labelled year starts. */
  yearStart: number;
  weekScheme: WeekScheme;
  firstWeek?: FirstWeek;
}

/** Where nothing says otherwise, a fiscal year starts in April. */
export const USUAL_FISCAL_START = 4;

export const CALENDAR_YEAR: YearRules = { yearStart: 1, weekScheme: 'seven-day' };

function weekStart(year: number, week: number, { weekScheme, yearStart, firstWeek = ISO_WEEKS }: YearRules): number {
  if (weekScheme === '48')
    return week > 48 ? NaN : dayNumber(year, yearStart + ((week - 1) >> 2), 1 + 7 * ((week - 1) % 4));
  if (weekScheme === '52' && yearStart === 1) return week > 52 ? NaN : standardWeekStart(year, week);
  return firstWeekStart(year, yearStart, firstWeek) + 7 * (week - 1);
}

/** The first day of the period, or NaN if the parts name none. */
export function timeOfParts({ year, quarter, month, week, day }: DateParts, rules: YearRules): number {
  if (year === undefined) return NaN;
  if (month === undefined) {
    if (week !== undefined) return weekStart(year, week, rules);
    return day === undefined ? dayNumber(year, rules.yearStart + 3 * ((quarter ?? 1) - 1), 1) : NaN;
  }
  const civilYear = month < rules.yearStart ? year + 1 : year;
  const date = day ?? 1 + 7 * ((week ?? 1) - 1);
  return date > 28 && date > daysInMonth(civilYear, month) ? NaN : dayNumber(civilYear, month, date);
}

/** A spelling that can be read in one way only. */
export function partsText({ year, fiscal, quarter, month, threeMonths, week, day }: DateParts): string {
  const name = month === undefined ? undefined : MONTH_NAMES[month - 1];
  return [
    day,
    week === undefined ? undefined : `W${week}`,
    quarter === undefined ? undefined : `Q${quarter}`,
    threeMonths && month ? `${name}-${MONTH_NAMES[(month + 1) % 12]}` : name,
    fiscal && year ? `${year}-${String((year + 1) % 100).padStart(2, '0')}` : year,
  ]
    .filter((part) => part !== undefined)
    .join(' ');
}

const ORDINALS = ['i 1st first', 'ii 2nd second', 'iii 3rd third', 'iv 4th fourth', 'v 5th fifth'].map((words) =>
  words.split(' '),
);

/** 2 for `II`, `2nd` or `Second`, as the weeks of a month and the quarters of a year are numbered. */
export function ordinalOf(cell: Cell): number {
  return ORDINALS.findIndex((words) => words.includes(String(cell).toLowerCase())) + 1 || NaN;
}
