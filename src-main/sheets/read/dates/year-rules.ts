import { dayNumber, MONTH_NAMES, weekday, type WeekScheme } from '@shared/calendar';
import { dataNote } from '@shared/import/notes';
import { WEEK_SCHEME_NAMES } from '@shared/import/notes/dates';
import type { Advice } from '../advice';
import { type DateParts, USUAL_FISCAL_START } from '../cells/date-parts';
import { commonest } from '../tally';

const THURSDAY = 3;

type Month = DateParts & { month: number };

/** Months ahead, going round the year. */
function ahead(before: Month, after: Month): number {
  return (after.month - before.month + 12) % 12;
}

/** Neighbouring rows whose months follow one another, the earlier first. None unless most rows are in such order. */
function successions(months: Month[]): [Month, Month][] {
  const pairs = months.slice(1).map((after, i): [Month, Month] => [months[i], after]);
  const moving = pairs.filter((pair) => ahead(...pair) > 0);
  for (const direction of [moving, moving.map(([a, b]): [Month, Month] => [b, a]).reverse()]) {
    const following = direction.filter((pair) => ahead(...pair) <= 3);
    if (following.length > 0.75 * moving.length) return following;
  }
  return [];
}

/**
 * The month in which the labelled year starts, from months in file order. A year that passes from December to January
 * under one label starts where the label changes, or else with the first month.
 */
export function inferYearStart(sequence: DateParts[], fiscal: boolean): number {
  const months = sequence.filter((parts): parts is Month => parts.month !== undefined);
  const pairs = successions(months);
  const within = pairs.filter(([before, after]) => after.year === before.year);
  const changes = pairs.filter(([before, after]) => after.year === (before.year ?? NaN) + 1);
  const usual = fiscal ? USUAL_FISCAL_START : 1;
  if (!within.some(([before, after]) => after.month < before.month)) return usual;

  const start = commonest(changes.map(([, after]) => after.month)) ?? pairs[0][0].month;
  const place = ({ month }: Month): number => (month - start + 12) % 12;
  // Blocks of calendar years, one under another, also put a January after a December. They run past the supposed start.
  const overruns = within.some(([before, after]) => place(after) < place(before));
  const endsYear = place(pairs[pairs.length - 1][1]) >= 12 - ahead(...pairs[0]);
  const holds = !overruns || (months[0].year === undefined && endsYear);
  return holds && start > 1 ? start : usual;
}

export function yearStartAdvice(month: number, fiscal: boolean): Advice {
  const others = (fiscal ? [USUAL_FISCAL_START, 7, 10] : [1]).filter((other) => other !== month);
  return {
    kind: 'guess',
    note: dataNote('year-start-guessed', { month }),
    fixes: others.map((other) => ({ label: `Years start in ${MONTH_NAMES[other - 1]}`, change: { yearStart: other } })),
  };
}

/** From the highest week number. A label such as 2020-W05 is an ISO week unless long years lack their week 53. */
export function inferWeekScheme(weeks: number[], years: number[], labelled: boolean): WeekScheme {
  const highest = weeks.reduce((most, week) => Math.max(most, week), 0);
  const passed = [...new Set(years)].sort((a, b) => a - b).slice(0, -1);
  if (highest === 48 && passed.length > 0) return '48';
  // An ISO year has 53 weeks if the calendar year starts or ends on a Thursday.
  const isLong = (year: number): boolean =>
    [dayNumber(year, 1, 1), dayNumber(year, 12, 31)].some((day) => weekday(day) === THURSDAY);
  return highest === 53 || (labelled && !passed.some(isLong)) ? 'seven-day' : '52';
}

export function weekSchemeAdvice(scheme: WeekScheme): Advice {
  const others = (['seven-day', '52'] as const).filter((other) => other !== scheme);
  return {
    kind: 'guess',
    note: dataNote('week-scheme-guessed', { scheme }),
    fixes: others.map((other) => ({ label: `Use ${WEEK_SCHEME_NAMES[other]}`, change: { weekScheme: other } })),
  };
}
