import type { WeekScheme } from '@shared/calendar';
import type { SeriesChoice } from '@shared/import/choice';
import { dataNote } from '@shared/import/notes';
import { some } from '@shared/import/phrases';
import type { Note } from '@shared/notes';
import { type Advice, Question } from '../advice';
import { cache } from '../cache';
import { type DateParts, ISO_WEEKS, type PartName, timeOfParts, type YearRules } from '../cells/date-parts';
import { EMPTY } from '../cells/kinds';
import { isSummaryLabel } from '../cells/text';
import { cellOf, type Field, kindOf } from '../table/fields';
import { columnsOfPeriods, type Table } from '../table/table';
import { cellText } from '../workbook';
import { filledIn } from './blanks';
import { chooseSources, type DateChoice } from './choose-sources';
import { NUMBER_BY_ROW, refuseUnreadDates, unreadableDates } from './date-fields';
import type { DateOrder } from './order';
import { AS_WRITTEN } from './repair';
import { type DateSource, fineness, hasYears, partsAt } from './sources';
import { inferFirstWeek, isoYears, weeksWithFigures } from './week-numbers';
import { inferWeekScheme, inferYearStart, weekSchemeAdvice, yearStartAdvice } from './year-rules';

/** The date of every figure of a table. */
export interface Timeline {
  /** The columns of dates. */
  fields: Field[];
  sources: DateSource[];
  /** Absent when the table has no dates. */
  precision?: PartName;
  /** A day number, or NaN. Rows and columns are those of the sheet, from 0. */
  timeAt(row: number, column: number): number;
  order?: DateOrder;
  /** Where years are labels that need not start in January. */
  yearStart?: number;
  /** Where weeks are numbered. */
  weekScheme?: WeekScheme;
  advice: Advice[];
}

const SEQUENCE_LENGTH = 5000;

function undated(note: Note): Timeline {
  return { fields: [], sources: [], timeAt: () => NaN, advice: [{ kind: 'guess', note }] };
}

/** The dates in file order, along whichever direction the months run. */
function monthSequence(table: Table, sources: DateSource[]): DateParts[] {
  const runsAcross = sources.some(({ field, provides }) => !field && provides.includes('month'));
  const along = sources.filter(({ field }) => runsAcross === !field);
  const indices = runsAcross ? columnsOfPeriods(table) : table.rows.subarray(0, SEQUENCE_LENGTH);
  return along.length === 0 ? [] : Array.from(indices).flatMap((index) => partsAt(along, index, index) ?? []);
}

type Rules = Pick<Timeline, 'sources' | 'yearStart' | 'weekScheme' | 'advice'> & Pick<YearRules, 'firstWeek'>;

function withYears(source: DateSource, years: Map<number, number>): DateSource {
  if (years.size === 0 || !source.provides.includes('year')) return source;
  return {
    ...source,
    fragile: true,
    at: (row) => (years.has(row) ? { ...source.at(row), year: years.get(row) } : source.at(row)),
  };
}

/** For weeks that are numbered through a calendar year. */
function weekRules(table: Table, written: DateSource[], usual: WeekScheme, choice: DateChoice): Rules {
  const mayBeIso = usual !== '48' && (choice.weekScheme ?? 'seven-day') === 'seven-day' && !choice.datesAsWritten;
  const years = mayBeIso ? isoYears(table, written) : new Map<number, number>();
  const sources = written.map((source) => withYears(source, years));
  const weeks = weeksWithFigures(table, sources);
  const firstWeek = inferFirstWeek(weeks);
  const weekScheme = choice.weekScheme ?? (!firstWeek ? '52' : years.size > 0 ? 'seven-day' : usual);

  const advice: Advice[] = [];
  if (weekScheme === 'seven-day' && firstWeek && firstWeek !== ISO_WEEKS)
    advice.push({ ...weekSchemeAdvice(weekScheme), note: dataNote('weeks-not-iso', { ...firstWeek }) });
  else if (!choice.weekScheme) advice.push(weekSchemeAdvice(weekScheme));
  if (weekScheme === '52' && [...weeks.values()].some((numbers) => numbers.has(53)))
    advice.push({ kind: 'guess', note: dataNote('week-53-left-out') });
  if (years.size > 0) {
    const rows = [...years.keys()].map((row) => row + 1).sort((a, b) => a - b);
    advice.push({ kind: 'guess', note: dataNote('iso-years-mended', { rows: some(rows) }), rows, fixes: [AS_WRITTEN] });
  }
  return { sources, weekScheme, firstWeek, advice };
}

function yearRules(table: Table, sources: DateSource[], choice: DateChoice): Rules {
  const all = sources.flatMap(({ parts }) => parts.filter((each) => each !== undefined));
  const fiscal = all.some((each) => each.fiscal);
  const advice: Advice[] = [];
  const hasCivilYears =
    !fiscal && sources.some(({ parts }) => parts.every((each) => !each || (each.year && each.month)));
  const yearStart = hasCivilYears
    ? undefined
    : (choice.yearStart ?? inferYearStart(monthSequence(table, sources), fiscal));
  if (yearStart !== undefined && yearStart > 1 && choice.yearStart === undefined)
    advice.push(yearStartAdvice(yearStart, fiscal));

  const provides = sources.flatMap((source) => source.provides);
  if (!provides.includes('week') || provides.includes('day')) return { sources, yearStart, advice };
  if (provides.includes('month')) return { sources, yearStart, weekScheme: '48', advice };
  const [weeks, years] = [all.flatMap(({ week }) => week ?? []), all.flatMap(({ year }) => year ?? [])];
  const inferred = inferWeekScheme(weeks, years, sources.length === 1);
  if ((yearStart ?? 1) === 1) return { ...weekRules(table, sources, inferred, choice), yearStart };
  const weekScheme = choice.weekScheme ?? (inferred === '52' ? 'seven-day' : inferred);
  if (!choice.weekScheme) advice.push(weekSchemeAdvice(weekScheme));
  return { sources, yearStart, weekScheme, advice };
}

function withoutYears(table: Table, sources: DateSource[], choice: DateChoice): Timeline {
  const fields = sources.flatMap(({ field }) => field ?? []);
  if (sources.some(({ provides }) => provides.length === 0) && fields.length > 0) throw unreadableDates(table, fields);
  if (sources.some(({ provides }) => provides.includes('day') && provides.includes('month'))) {
    throw new Question(
      'The dates have a day and a month but no year. Write it in a column or a title ("May 2020" for one month), say that they are months with two-digit years, or number the values by row.',
      [{ label: 'They are months with years', change: { frequency: 'monthly' } }, NUMBER_BY_ROW],
    );
  }
  if (table.periodFields.length > 0) {
    throw new Question(
      'The header names periods, but the table does not say of which year. Write it in a title or a column, or read each column as a series.',
      [{ label: 'Read each column as a series', change: { layout: 'dates-down' } }],
    );
  }
  if (!choice.date) refuseUnreadDates(table, fields);
  return undated(dataNote('no-dates', { column: fields.at(0)?.name ?? null }));
}

/** A few bad dates are dropped and listed. Many mean that the column is not understood. */
function refuseMostlyUnread(table: Table, { fields, sources }: Timeline): void {
  for (const field of fields) {
    const source = sources.find((each) => each.field === field);
    const written = table.rows.filter((row) => kindOf(field, row) !== EMPTY);
    const unread = written.filter((row) => !source?.at(row));
    if (unread.length <= Math.max(3, written.length / 4)) continue;
    const faulty = unread.filter((row) => {
      const text = cellText(cellOf(field, row));
      return !isSummaryLabel(text) && !/^\d{4}(-\d\d)?$|^q[1-4]|\byear\b/i.test(text);
    });
    if (faulty.length > Math.max(3, written.length / 4)) throw unreadableDates(table, [field], faulty[0]);
  }
}

function build(table: Table, choice: DateChoice): Timeline {
  if (choice.date?.length === 0 && table.periodFields.length === 0) return undated(dataNote('numbered-by-row'));
  let found = chooseSources(table, choice, true);
  if (!hasYears(found) && choice.monthsOrLonger) found = chooseSources(table, choice, false);
  // A column of years such as 1, 2, 3 only counts the rows.
  const countsYears =
    found.length === 1 &&
    found[0].precision === 'year' &&
    found[0].field &&
    /^[01]$/.test(cellText(cellOf(found[0].field, table.rows[0])));
  if (!hasYears(found) || countsYears) return withoutYears(table, found, choice);

  const precision = found.map((source) => source.precision).sort((a, b) => fineness(b) - fineness(a))[0];
  const { sources, yearStart, weekScheme, firstWeek, advice } = yearRules(table, filledIn(table, found), choice);
  const rules: YearRules = { yearStart: yearStart ?? 1, weekScheme: weekScheme ?? 'seven-day', firstWeek };
  const timeline: Timeline = {
    fields: sources.flatMap(({ field }) => field ?? []),
    sources,
    precision,
    timeAt: (row, column) => timeOfParts(partsAt(sources, row, column) ?? {}, rules),
    order: sources.find(({ order }) => order)?.order,
    yearStart,
    weekScheme,
    advice: [...sources.flatMap((source) => source.advice), ...advice],
  };
  refuseMostlyUnread(table, timeline);
  return timeline;
}

const cachedTimeline = cache<Timeline>();

export function timelineOf(
  table: Table,
  { date, dateOrder, datesAsWritten, yearStart, weekScheme, frequency }: SeriesChoice,
): Timeline {
  const monthsOrLonger = frequency === 'monthly' || frequency === 'quarterly' || frequency === 'annual';
  const choice = { date, dateOrder, datesAsWritten, yearStart, weekScheme, monthsOrLonger };
  return cachedTimeline(table, choice, () => build(table, choice));
}

/** Without totals and other rows that lack a date. A table without dates keeps them all. */
export function datedRows(table: Table, { precision, timeAt }: Timeline, rows: Int32Array): Int32Array {
  const columns = table.periodFields.length > 0 ? columnsOfPeriods(table) : [0];
  return precision ? rows.filter((row) => columns.some((column) => !Number.isNaN(timeAt(row, column)))) : rows;
}
