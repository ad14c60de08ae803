import { civilDate, EXCEL_SERIAL_OF_DAY_ZERO } from '@shared/calendar';
import type { DateNumbering } from '@shared/import/notes/dates';
import { isYear } from './date-parts';
import { possible, spellDate, spellDigits, type Spelling } from './date-spelling';

const DAYS_FROM_1900_TO_1904 = 1462;
// Excel counts a 29 February 1900 that never was.
const FALSE_LEAP_DAY = 60;
const SECONDS_PER_DAY = 86_400;

/** By arithmetic, so that no time zone can move it. */
export function timeOfSerial(serial: number, date1904: boolean): number {
  const day = Math.floor(serial + 0.5 / SECONDS_PER_DAY) + (date1904 ? DAYS_FROM_1900_TO_1904 : 0);
  return day - EXCEL_SERIAL_OF_DAY_ZERO + (day < FALSE_LEAP_DAY ? 1 : 0);
}

interface NumericDates {
  spell(value: number): Spelling | undefined;
  /** How the numbers were read, where that is not plain to see. */
  numbering?: DateNumbering;
  /** Codes and counts can look the same, so only a header can say that these are dates. */
  needsHeader?: boolean;
}

function whole(value: number): number | undefined {
  return Math.abs(value - Math.round(value)) < 1e-6 ? Math.round(value) : undefined;
}

function yearAndPart(value: number, name: 'month' | 'quarter', part: number | undefined): Spelling | undefined {
  const year = Math.floor(value);
  return isYear(year) && part !== undefined ? possible({ plain: { year, [name]: part } }) : undefined;
}

function fractionOfYear(value: number): Spelling | undefined {
  const months = 12 * (value % 1);
  return yearAndPart(value, 'month', Math.abs(months - Math.round(months)) < 0.07 ? Math.round(months) + 1 : undefined);
}

function monthPointYear(value: number): Spelling | undefined {
  const year = whole(10_000 * (value % 1));
  return year !== undefined && year >= 1900 ? possible({ plain: { year, month: Math.floor(value) } }) : undefined;
}

function runTogether(value: number): Spelling | undefined {
  const digits = String(value);
  // A spreadsheet drops the zero of 01042012.
  return /^\d{5,8}$/.test(digits) ? spellDigits(digits.length % 2 === 1 ? `0${digits}` : digits) : undefined;
}

const RUN_TOGETHER: NumericDates = { spell: runTogether };

const SIX_DIGITS: NumericDates = {
  spell: (value) =>
    /^\d{5,6}$/.test(String(value))
      ? spellDate(
          String(value)
            .padStart(6, '0')
            .replace(/\d\d(?!$)/g, '$&-'),
        )
      : undefined,
  needsHeader: true,
};

function unixTime(value: number): Spelling | undefined {
  const seconds = value > 1e11 ? value / 1000 : value;
  return seconds > 3e8 && seconds < 4e9 ? { plain: civilDate(Math.floor(seconds / SECONDS_PER_DAY)) } : undefined;
}

/** The one way of writing dates as numbers that fits nearly all of a column's numbers. */
export function numericDates(values: number[], date1904: boolean): NumericDates | undefined {
  const serials: NumericDates = {
    spell: (value) =>
      value > 2200 && value < 80_000 ? { plain: civilDate(timeOfSerial(value, date1904)) } : undefined,
    numbering: date1904 ? 'serial-1904' : 'serial-1900',
  };
  // 010118, 010218, … could be day numbers too, but those do not keep ending in the same two digits.
  const endInYears = new Set(values.map((value) => value % 100)).size <= values.length / 4;
  const ways: NumericDates[] = [
    { spell: (value) => (isYear(value) ? { plain: { year: value } } : undefined) },
    { spell: (value) => yearAndPart(value, 'quarter', whole(10 * (value % 1))), numbering: 'year-quarter' },
    { spell: (value) => yearAndPart(value, 'month', whole(100 * (value % 1))), numbering: 'year-month' },
    { spell: fractionOfYear, numbering: 'year-fraction' },
    { spell: monthPointYear, numbering: 'month-year' },
    RUN_TOGETHER,
    ...(endInYears ? [SIX_DIGITS, serials] : [serials, SIX_DIGITS]),
    { spell: unixTime, numbering: 'unix' },
  ];
  const step = Math.ceil(values.length / 500);
  const sample = values.filter((_, i) => i % step === 0);
  const fits = ways.map((way) => sample.filter((value) => way.spell(value)).length);
  const enough = Math.max(1, 0.8 * sample.length);
  // 200513 is the annual figure among the months of 2005, and not 13 May 2020.
  if (fits[ways.indexOf(RUN_TOGETHER)] >= enough) fits[ways.indexOf(SIX_DIGITS)] = 0;
  const best = Math.max(...fits);
  return best >= enough ? ways[fits.indexOf(best)] : undefined;
}
