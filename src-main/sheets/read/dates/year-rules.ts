import { MONTH_NAMES, type WeekScheme } from '@shared/calendar';
import type { Advice } from '../advice';
import type { DateParts } from '../cells/date-parts';
import { commonest } from './regularity';

const APRIL = 4;

/**
 * The month in which the labelled year starts, from months in file order. It is where the label changes between
 * neighbouring months, or else the first month of a run that passes from December to January under one label.
 */
export function inferYearStart(sequence: DateParts[], fiscal: boolean): number {
  const starts: number[] = [];
  const months = sequence.filter(({ month }) => month !== undefined);
  let wraps: number | undefined;
  for (let i = 1; i < months.length; i++) {
    for (const [before, after, first] of [
      [months[i - 1], months[i], months[0]],
      [months[i], months[i - 1], months[months.length - 1]],
    ]) {
      const step = ((after.month ?? 0) - (before.month ?? 0) + 12) % 12;
      if (step !== (after.threeMonths ? 3 : 1)) continue;
      if (after.year === before.year && after.month === 1) wraps ??= first.month;
      else if (before.year !== undefined && after.year === before.year + 1) starts.push(after.month ?? 1);
    }
  }
  const start = wraps === undefined ? 1 : (commonest(starts) ?? wraps);
  return start === 1 && fiscal ? (commonest(starts.filter((month) => month > 1)) ?? APRIL) : start;
}

export function yearStartAdvice(month: number, fiscal: boolean): Advice {
  const others = (fiscal ? [APRIL, 7, 10] : [1]).filter((other) => other !== month);
  return {
    kind: 'guess',
    message: `Each year was taken to start in ${MONTH_NAMES[month - 1]} and to run into the next calendar year. If it does not, give its first month (--year-start).`,
    fixes: others.map((other) => ({ label: `Years start in ${MONTH_NAMES[other - 1]}`, change: { yearStart: other } })),
  };
}

/** From the highest week number. A label such as 2020-W05 is an ISO week unless long years lack their week 53. */
export function inferWeekScheme(weeks: number[], years: number[], labelled: boolean): WeekScheme {
  const highest = weeks.reduce((most, week) => Math.max(most, week), 0);
  const passed = [...new Set(years)].sort((a, b) => a - b).slice(0, -1);
  if (highest === 48 && passed.length > 0) return '48';
  const isLong = (year: number): boolean => lastWeekday(year) === 4 || lastWeekday(year - 1) === 3;
  return highest === 53 || (labelled && !passed.some(isLong)) ? 'seven-day' : '52';
}

/** Of 31 December, with Sunday 0. */
function lastWeekday(year: number): number {
  return (year + Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400)) % 7;
}

const SCHEME_NAMES = {
  'seven-day': 'ISO weeks from Monday',
  '48': 'a 48-week year',
  '52': 'a 52-week year from 1 January',
};

export function weekSchemeAdvice(scheme: WeekScheme): Advice {
  const others = (['seven-day', '52'] as const).filter((other) => other !== scheme);
  return {
    kind: 'guess',
    message: `Week numbers were read as ${SCHEME_NAMES[scheme]} (--week-scheme).`,
    fixes: others.map((other) => ({ label: `Use ${SCHEME_NAMES[other]}`, change: { weekScheme: other } })),
  };
}
