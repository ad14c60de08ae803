// Months, weeks or days that have no year take that of their table's title.
import { dataNote } from '@shared/import/notes';
import type { Advice } from '../advice';
import { type DateParts, partsText, type PartName } from '../cells/date-parts';
import { distinctIds } from '../table/fields';
import type { Table } from '../table/table';
import type { TitlePeriod } from '../table/title';
import { NUMBER_BY_ROW } from './date-fields';
import { AS_WRITTEN } from './repair';
import { type DateSource, hasYears, underYears } from './sources';

const COARSEST_FIRST: PartName[] = ['month', 'quarter', 'week', 'day'];

/** Without labels to tell them apart, rows that outnumber their dates belong to several years. */
function spansYears({ fields, rows }: Table, sources: DateSource[]): boolean {
  const down = sources.filter(({ field }) => field);
  if (down.length === 0 || fields.some(({ role }) => role === 'text')) return false;
  const dates = down.reduce((count, { parts }) => count * parts.filter(Boolean).length, 1);
  return rows.filter((row) => down.every((source) => source.at(row))).length > 1.2 * dates;
}

/** `March 2020` dates the days of March, but over other months it is the date of an issue. */
function fits({ month }: DateParts, { parts, provides }: DateSource): boolean {
  if (provides.join() === 'day') return month !== undefined;
  return month === undefined || parts.every((each) => !each || each.month === month);
}

/** In a yearbook of 2023, Apr-13 to Apr-22 may well be ten Aprils. */
function mayBeYears({ year = 0, month }: DateParts, { parts }: DateSource): boolean {
  const found = parts.filter((each) => each !== undefined);
  const isLikeYear = ({ day }: DateParts): boolean => day !== undefined && 2000 + day <= year;
  return month === undefined && found.every((each) => each.month === found[0].month && isLikeYear(each));
}

/** @param hiddenYear the year that the cells hold without showing it */
function titleAdvice({ parts, text }: TitlePeriod, { field }: DateSource, hiddenYear?: number): Advice {
  const taken = { period: partsText(parts), title: text };
  if (hiddenYear !== undefined) {
    return {
      kind: 'guess',
      note: dataNote('hidden-year-replaced', { ...taken, hidden: hiddenYear }),
      fixes: [AS_WRITTEN],
    };
  }
  return {
    kind: 'guess',
    note: dataNote('year-from-title', taken),
    fixes: field ? [NUMBER_BY_ROW] : [],
  };
}

function titled(source: DateSource, title: TitlePeriod, hiddenYear?: number): DateSource {
  const added: PartName[] = title.parts.month && !source.provides.includes('month') ? ['year', 'month'] : ['year'];
  return {
    ...source,
    // The title stands among the cells as a year does that heads its months.
    parts: [...source.parts, title.parts],
    provides: [...added, ...source.provides],
    fragile: true,
    advice: [...source.advice, titleAdvice(title, source, hiddenYear)],
    at(index): DateParts | undefined {
      const parts = source.at(index);
      return parts && { ...title.parts, ...parts };
    },
  };
}

/** A spreadsheet gives a typed 5-Jan the year in which it was typed, and does not show it. */
function hidesAnotherYear(table: Table, { field, parts, fragile }: DateSource, { year }: DateParts): boolean {
  if (!field || fragile || parts.some((each) => each?.year === year)) return false;
  const dates = distinctIds(field, table.rows).flatMap((id) =>
    typeof field.cells[id] === 'object' ? field.cells[id] : [],
  );
  return dates.length > 0 && dates.every(({ hides }) => hides === 'year');
}

/** The same sources, of which one has the title's year if none has a year of its own. */
export function withTitleYear(
  table: Table,
  read: DateSource[],
  title: TitlePeriod,
  datesAsWritten?: boolean,
): DateSource[] {
  const sources = read.map((source) =>
    !datesAsWritten && hidesAnotherYear(table, source, title.parts) ? underYears(source) : source,
  );
  const [coarsest] = COARSEST_FIRST.flatMap((part) => sources.filter(({ provides }) => provides.includes(part)));
  if (!coarsest || hasYears(sources) || !fits(title.parts, coarsest) || spansYears(table, sources)) return read;
  if (mayBeYears(title.parts, coarsest)) return read;
  const original = read[sources.indexOf(coarsest)];
  const hiddenYear = original === coarsest ? undefined : original.parts.find(Boolean)?.year;
  return sources.map((source) => (source === coarsest ? titled(source, title, hiddenYear) : source));
}
