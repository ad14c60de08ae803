import { timeLabel } from '@shared/calendar';
import type { SeriesChoice } from '@shared/import/choice';
import { quoted } from '@shared/import/phrases';
import { type Fix, Question } from '../advice';
import { CALENDAR_YEAR, type DateParts, timeOfParts } from '../cells/date-parts';
import type { Reading, Spelling } from '../cells/date-spelling';
import { distinctAscending, share, steps } from '../tally';
import { coverage, totalVariation } from './regularity';

export type DateOrder = NonNullable<SeriesChoice['dateOrder']>;

/** One reading wins on regularity when it fills its span this many times as well. */
export const CLEARLY_MORE_REGULAR = 3;
const FEWEST_FOR_REGULARITY = 5;
const LAST_SHORT_YEAR = 40;

export const ORDER_FIXES: Fix[] = [
  { label: 'The day comes first', change: { dateOrder: 'dmy' } },
  { label: 'The month comes first', change: { dateOrder: 'mdy' } },
];
const SAY_WHICH = 'Say which comes first.';
const ALL_ORDER_FIXES: Fix[] = [...ORDER_FIXES, { label: 'The year comes first', change: { dateOrder: 'ymd' } }];

export type PartsColumn = (DateParts | undefined)[];

/** Two-digit years end at 2040, unless an unbroken run of them crosses that: 25, 26, …, 99 starts in 1925. */
export function withCenturies(column: PartsColumn): PartsColumn {
  const short = new Set(column.map((parts) => parts?.year ?? 100).filter((year) => year < 100));
  let first = LAST_SHORT_YEAR + 1;
  if (short.has(first) && short.size < 100 && short.has(LAST_SHORT_YEAR + 20))
    while (first > 0 && short.has(first - 1)) first -= 1;
  return column.map((parts) =>
    parts?.year !== undefined && parts.year < 100
      ? { ...parts, year: parts.year + (parts.year < first ? 2000 : 1900) }
      : parts,
  );
}

export function readAs(spellings: (Spelling | undefined)[], reading: Reading): PartsColumn {
  return withCenturies(spellings.map((spelling) => spelling?.[reading] ?? spelling?.plain));
}

export function timesOf(column: PartsColumn): number[] {
  return column.map((parts) => (parts ? timeOfParts(parts, CALENDAR_YEAR) : NaN));
}

interface Candidate {
  order: DateOrder;
  times: number[];
  failures: number;
  coverage: number;
}

function candidate(spellings: Spelling[], order: DateOrder): Candidate {
  const times = timesOf(readAs(spellings, order));
  return { order, times, failures: times.filter(Number.isNaN).length, coverage: coverage(times) };
}

function moreRegular(one: Candidate, other: Candidate): boolean {
  return one.times.length >= FEWEST_FOR_REGULARITY && one.coverage >= CLEARLY_MORE_REGULAR * other.coverage;
}

function dayOrMonthFirst(
  { dmy, mdy, ymd }: { dmy: Candidate; mdy: Candidate; ymd?: Candidate },
  texts: string[],
  where: string,
): DateOrder {
  const only = (one: Candidate, other: Candidate): string[] =>
    texts.filter((_, i) => !Number.isNaN(one.times[i]) && Number.isNaN(other.times[i]));
  const [dayFirst, monthFirst] = [only(dmy, mdy), only(mdy, dmy)];
  const [likelier, lessLikely] = dayFirst.length >= monthFirst.length ? [dmy, mdy] : [mdy, dmy];
  const [most, fewest] = [Math.max(dayFirst.length, monthFirst.length), Math.min(dayFirst.length, monthFirst.length)];
  if (fewest > most / 20) {
    const clash = `${quoted(dayFirst[0])} has the day first and ${quoted(monthFirst[0])} the month`;
    throw new Question(`The dates in ${where} are mixed: ${clash}. Correct the file. ${SAY_WHICH}`, ORDER_FIXES);
  }
  // One typing error must not overturn a column that is regular the other way round.
  if (most > 2 || (most > 0 && !moreRegular(lessLikely, likelier))) return likelier.order;
  if (most === 0 && moreRegular(dmy, mdy)) return 'dmy';
  if (most === 0 && moreRegular(mdy, dmy)) return 'mdy';
  const example = dmy.times.findIndex((time, i) => Math.abs(time - mdy.times[i]) > 0);
  if (example < 0) return likelier.order;
  const label = ({ times }: Candidate): string => timeLabel({ frequency: 'daily' }, times[example]);
  const doubt = `The dates in ${where} can be read in more than one way: ${quoted(texts[example])} is ${label(dmy)}`;
  throw ymd?.failures === 0
    ? new Question(`${doubt}, ${label(mdy)} or ${label(ymd)}. ${SAY_WHICH}`, ALL_ORDER_FIXES)
    : new Question(`${doubt} or ${label(mdy)}. ${SAY_WHICH}`, ORDER_FIXES);
}

function isSorted({ times }: Candidate): boolean {
  const sorted = distinctAscending(times);
  return totalVariation(times) <= 1.01 * (sorted[sorted.length - 1] - sorted[0]);
}

/** 20-01-31 is rare, so it has to be the better reading, or as good as an odd one. */
function isYearFirst(ymd: Candidate, others: Candidate[], example: string, where: string): boolean {
  const isAsGood = (other: Candidate): boolean =>
    ymd.failures <= other.failures && ymd.coverage >= 0.6 * other.coverage;
  const isBetter = (other: Candidate): boolean =>
    moreRegular(ymd, other) || other.failures > ymd.failures + 2 || (isSorted(ymd) && !isSorted(other));
  if (!others.every(isAsGood)) return false;
  if (others.every(isBetter)) return true;
  if (!isSorted(ymd) || ymd.times.length < FEWEST_FOR_REGULARITY || !/^(?!01|15|3[01])\d\d-?\d\d-?\d\d$/.test(example))
    return false;
  throw new Question(
    `The dates in ${where}, such as ${quoted(example)}, may start with the year. ${SAY_WHICH}`,
    ALL_ORDER_FIXES,
  );
}

/** The order of day, month and year in a column, or nothing if its dates leave no doubt. */
export function decideOrder(spellings: Spelling[], texts: string[], where: string): DateOrder | undefined {
  const numeric = spellings.some(({ dmy, mdy }) => dmy ?? mdy);
  const yearFirst = spellings.some(({ ymd }) => ymd);
  if (!numeric && !yearFirst) return undefined;
  const [dmy, mdy] = [candidate(spellings, 'dmy'), candidate(spellings, 'mdy')];
  const ymd = yearFirst ? candidate(spellings, 'ymd') : undefined;
  if (ymd && isYearFirst(ymd, [dmy, mdy], texts[0], where)) return 'ymd';
  return numeric ? dayOrMonthFirst({ dmy, mdy, ymd }, texts, where) : undefined;
}

/** Whether 05-Jan, 06-Jan, … or 01/05, 01/06, … are days of a month rather than the Januaries of 2005 and 2006. */
function areDaysWithoutYear(spellings: Spelling[], reading: Reading): boolean {
  if (share(spellings, (spelling) => spelling[reading] !== undefined) < 0.95) return false;
  const dates = spellings.flatMap((spelling) => spelling[reading] ?? []);
  const days = distinctAscending(dates.map(({ day }) => day ?? 0));
  const months = dates.map(({ month }) => month ?? 0);
  // 01/05 to 12/06 are two years of months, and not the first twelve days of May and June.
  const areInFigures = spellings.some(({ monthDay }) => monthDay);
  if (areInFigures && days[days.length - 1] <= 12) return false;
  const areWeeksApart = days.length > 1 && steps(days).every((step) => step >= 7);
  const fillMonths = new Set(months).size < 3 || days[days.length - 1] - days[0] >= 24 || areWeeksApart;
  return fillMonths && share(steps(months), (step) => step === 0) > 0.4;
}

/** What a column of two-part dates such as 2011-12 or Mar-25 holds. */
export function decideShortForm(spellings: Spelling[], yearlessAllowed: boolean, titleMonth?: number): Reading {
  const yearless: Reading[] = yearlessAllowed ? ['yearless', 'monthDay'] : [];
  const isInTitleMonth = (reading: Reading): boolean => spellings.every((each) => each[reading]?.month === titleMonth);
  // May-20 by itself, under May 2020, is that month.
  const ofTitle = titleMonth && spellings.length > 1 && yearless.find(isInTitleMonth);
  if (ofTitle) return ofTitle;
  // Fiscal years may head bare months.
  const dated = spellings.filter(({ plain }) => !plain || plain.year !== undefined);
  const areFiscal = share(dated, ({ fiscal, plain }) => Boolean(fiscal ?? plain?.fiscal)) > 0.8;
  if (areFiscal && (dated.length > 1 || !dated[0].plain)) return 'fiscal';
  // 01-Jan, 02-Feb, … are numbered so that they sort.
  if (spellings.length > 3 && spellings.every(({ numbered }) => numbered)) return 'numbered';
  const years = new Set(spellings.map(({ quarter }) => quarter?.year));
  if (!years.has(undefined) && years.size > 1 && spellings.some(({ quarter }) => quarter?.quarter === 4))
    return 'quarter';
  return yearless.find((reading) => areDaysWithoutYear(spellings, reading)) ?? 'plain';
}

/** 01/05 to 10/05 may be ten days of May, and 15-Jan to 15-Dec the middle of each month. */
export function mayLackYears(spellings: Spelling[]): boolean {
  const isConstant = (part: 'year' | 'month'): boolean =>
    new Set(spellings.map(({ plain }) => plain?.[part])).size === 1;
  return spellings.every(({ plain, yearless }) => plain && yearless) && (isConstant('year') || isConstant('month'));
}
