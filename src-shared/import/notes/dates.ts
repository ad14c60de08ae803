// What was guessed in reading dates.
import { MONTH_NAMES, WEEKDAY_NAMES, type WeekScheme } from '../../calendar';
import type { Catalogue } from '../../notes';
import { listSome, quoted, rowList, type Some } from '../phrases';

/** Where dates stand: a column by its name, or a header row by its number. */
export type DatePlace = string | number;

export function placeText(place: DatePlace): string {
  return typeof place === 'number' ? `row ${place}` : `column ${quoted(place)}`;
}

export const WEEK_SCHEME_NAMES: Record<WeekScheme, string> = {
  'seven-day': 'ISO weeks from Monday',
  '48': 'a 48-week year',
  '52': 'a 52-week year from 1 January',
};

const ORDERS = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };

const NUMBERINGS = {
  'serial-1900': "Excel's day numbers, counted from 1900",
  'serial-1904': "Excel's day numbers, counted from 1904",
  'year-quarter': 'year.quarter',
  'year-month': 'year.month',
  'year-fraction': 'years with a fraction',
  'month-year': 'month.year',
  unix: 'Unix times',
};
export type DateNumbering = keyof typeof NUMBERINGS;

const REPAIRS = {
  'year-for-day': 'are month-year labels that a spreadsheet took for day-month, so each day was read as the year',
  'day-for-month': 'had day and month swapped by a spreadsheet, and were swapped back',
};
export type DateRepair = keyof typeof REPAIRS;

const AS_WRITTEN = { label: 'Take the dates as written', choice: { datesAsWritten: true } };

export const DATE_NOTES = {
  'dates-guessed': ({ column, others }: { column: string; others: Some<string> }) => ({
    text: `The dates are from ${quoted(column)}. The table also has ${listSome(others, quoted)}.`,
    options: ['date'],
  }),
  'numbered-by-row': () => 'The values are numbered by row.',
  /** `column` holds dates without years. */
  'no-dates': ({ column }: { column: string | null }) =>
    `${column === null ? 'No dates were found' : `Column ${quoted(column)} has no years`}, so the values are numbered by row, and the first row is taken as the oldest.`,
  'month-misspelt': ({ written, place, month }: { written: string; place: DatePlace; month: string }) =>
    `${quoted(written)} in ${placeText(place)} was read as ${month}.`,
  'dates-as-numbers': ({ place, numbering }: { place: DatePlace; numbering: DateNumbering }) =>
    `The numbers in ${placeText(place)} were read as ${NUMBERINGS[numbering]}.`,
  'date-order-guessed': ({ example, order }: { example: string; order: keyof typeof ORDERS }) =>
    `Dates such as ${quoted(example)} were read ${ORDERS[order]}.`,
  'two-digit-years': ({ example }: { example: string }) => ({
    text: `Dates such as ${quoted(example)} were read as a month and a two-digit year.`,
    advice: 'If they are a day and a month, write them with their year.',
  }),
  'dates-repaired': ({ place, repair }: { place: DatePlace; repair: DateRepair }) => ({
    text: `The dates in ${placeText(place)} ${REPAIRS[repair]}.`,
    advice: 'If that is wrong, take them as written.',
    remedy: AS_WRITTEN,
  }),
  'year-from-title': ({ period, title }: { period: string; title: string }) => ({
    text: `The dates name no year, so ${period} was taken from ${quoted(title)}.`,
    advice: 'If that is wrong, correct it there or add a column of years.',
  }),
  'hidden-year-replaced': ({ period, title, hidden }: { period: string; title: string; hidden: number }) => ({
    text: `The dates show no year, so ${period} was taken from ${quoted(title)}. Their cells hold ${hidden}, which may be only the year in which they were typed.`,
    advice: 'If it is right, take them as written.',
    remedy: AS_WRITTEN,
  }),
  'year-start-guessed': ({ month }: { month: number }) => ({
    text: `Each year was taken to start in ${MONTH_NAMES[month - 1]} and to run into the next calendar year.`,
    advice: 'If it does not, give its first month.',
    options: ['yearStart'],
  }),
  'week-scheme-guessed': ({ scheme }: { scheme: WeekScheme }) => ({
    text: `Week numbers were read as ${WEEK_SCHEME_NAMES[scheme]}.`,
    options: ['weekScheme'],
  }),
  'date-part-guessed': ({ column, part }: { column: string; part: string }) => ({
    text: `The numbers in column ${quoted(column)} were read as ${part}s.`,
    options: ['date'],
  }),
  'weeks-not-iso': ({ weekday, holdsDay }: { weekday: number; holdsDay: number }) => ({
    text: `The weeks numbered 53 do not fit the ISO calendar, so weeks were taken to run from ${WEEKDAY_NAMES[weekday]}, with week 1 ${holdsDay === 1 ? 'holding 1 January' : 'the first that starts in the year'}. Their dates may be a few days off.`,
    options: ['weekScheme'],
  }),
  'week-53-left-out': () =>
    'Weeks are counted from 1 January, so week 53 is only the last day or two of its year. It was left out.',
  'iso-years-mended': ({ rows }: { rows: Some<number> }) => ({
    text: `ISO weeks stand beside calendar years, so a week that spans New Year was moved to the year that its neighbours show (${rowList(rows)}).`,
    advice: 'If that is wrong, take the dates as written.',
    remedy: AS_WRITTEN,
  }),
} satisfies Catalogue;
