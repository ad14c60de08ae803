// Programs number the weeks around New Year in different ways, and a table does not say which it followed.
import { dayNumber, weekday } from '@shared/calendar';
import { type FirstWeek, firstWeekStart, ISO_WEEKS } from '../cells/date-parts';
import { NUMBER } from '../cells/kinds';
import { kindOf, seriesKeys } from '../table/fields';
import type { Table } from '../table/table';
import { groupedBy } from '../tally';
import { type DateSource, partsAt } from './sources';

const SUNDAY = 6;
/** Rows this many days apart are neighbours. */
const NEAR = 22;

interface Week {
  year: number;
  week: number;
}

const startOf = ({ year, week }: Week, first: FirstWeek = ISO_WEEKS): number =>
  firstWeekStart(year, 1, first) + 7 * (week - 1);

/** The same week under the year that ISO gives it, if some of its days lie in the year that is written. */
function underIsoYear({ year, week }: Week): Week | undefined {
  if (week === 1)
    return startOf({ year: year + 1, week }) < dayNumber(year + 1, 1, 1) ? { year: year + 1, week } : undefined;
  const last = { year: year - 1, week };
  const end = startOf(last) + 7;
  return end > dayNumber(year, 1, 1) && end === startOf({ year, week: 1 }) ? last : undefined;
}

/** YEAR() beside ISOWEEKNUM() calls 31 December 2018 "2018, 1". The rows around it show its year. By row. */
export function isoYears(table: Table, sources: DateSource[]): Map<number, number> {
  const years = new Map<number, number>();
  if (sources.some(({ field }) => !field)) return years;
  const keyOf = seriesKeys(table);
  for (const rows of groupedBy(table.rows, keyOf).values()) {
    const runs: (Week & { rows: number[] })[] = [];
    for (const row of rows) {
      const { year, week } = partsAt(sources, row, 0) ?? {};
      if (year === undefined || week === undefined) continue;
      const last = runs.at(-1);
      if (last?.year === year && last.week === week) last.rows.push(row);
      else runs.push({ year, week, rows: [row] });
    }
    runs.forEach((run, i) => {
      const moved = underIsoYear(run);
      const fits = (week: Week): boolean =>
        [runs[i - 1], runs[i + 1]].some((other) => other && Math.abs(startOf(other) - startOf(week)) < NEAR);
      if (moved && fits(moved) && !fits(run)) for (const row of run.rows) years.set(row, moved.year);
    });
  }
  return years;
}

/** For each year, the weeks that have a figure. A grid has a cell for week 53 whether or not the year has one. */
export function weeksWithFigures(table: Table, sources: DateSource[]): Map<number, Set<number>> {
  const figures =
    table.periodFields.length > 0
      ? table.periodFields.map(({ field }) => field)
      : table.fields.filter((field) => field.role === 'number' && !sources.some((source) => source.field === field));
  const weeks = new Map<number, Set<number>>();
  for (const row of table.rows) {
    for (const field of figures) {
      const { year, week } = (kindOf(field, row) === NUMBER && partsAt(sources, row, field.column)) || {};
      if (year !== undefined && week !== undefined) weeks.set(year, (weeks.get(year) ?? new Set<number>()).add(week));
    }
  }
  return weeks;
}

/**
 * The way of numbering seven-day weeks under which each week 53 exists and is not also the next year's week 1.
 * Nothing if there is none: week 53 is then the day or two that are left when weeks are counted from 1 January.
 */
export function inferFirstWeek(weeks: Map<number, Set<number>>): FirstWeek | undefined {
  const long = [...weeks].filter(([, numbers]) => numbers.has(53)).map(([year]) => year);
  const isSound = (first: FirstWeek): boolean =>
    long.every((year) => {
      const start = startOf({ year, week: 53 }, first);
      const isNextYears = start >= startOf({ year: year + 1, week: 1 }, first);
      // Where week 1 holds 1 January, a week that spans New Year has either number.
      return first.holdsDay === 1 ? !(isNextYears && weeks.get(year + 1)?.has(1)) : !isNextYears;
    });
  if (isSound(ISO_WEEKS)) return ISO_WEEKS;
  // The nth Monday, or other weekday, of the year; then Excel's WEEKNUM from Sunday or from Monday.
  const nth = { weekday: weekday(dayNumber(long[0], 1, 1)), holdsDay: 7 };
  const others = [
    nth,
    { ...nth, weekday: (nth.weekday + 1) % 7 },
    { weekday: SUNDAY, holdsDay: 1 },
    { weekday: 0, holdsDay: 1 },
  ];
  const falseGaps = (first: FirstWeek): number =>
    [...weeks].filter(([year, numbers]) => {
      const next = weeks.get(year + 1);
      const [last, following] = [
        { year, week: Math.max(...numbers) },
        { year: year + 1, week: Math.min(...(next ?? [53])) },
      ];
      return last.week > 51 && following.week < 3 && startOf(following, first) - startOf(last, first) > 7;
    }).length;
  return others
    .filter(isSound)
    .sort((a, b) => falseGaps(a) - falseGaps(b))
    .at(0);
}
