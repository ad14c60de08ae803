// Forecasts that are arithmetically right and must not be published as they stand.

import { civilDate, dayNumber, futureTimes, isSpacedOut, seasonOf, timeLabel, type Calendar } from '@shared/calendar';
import type { Note } from '@shared/notes';
import type { Series } from '@shared/series';
import { extremes } from '../diagnostics/standardise';
import { present } from '../math/statistics';
import { evaluationNote } from './notes';
import type { HoldoutForecasts, Predictions } from './result';

/** How far outside all that was observed a forecast or limit may lie. */
const PLAUSIBLE_FACTOR = 10;
const DAYS_IN_YEAR = 365;

/** The forecast for one date. `step` is 0 in the hold-out. */
interface Row {
  time: number;
  step: number;
  points: number[];
  limits: number[];
}

function rowsOf(series: Series, forecast: Predictions, holdout: HoldoutForecasts[]): Row[] {
  const row = ({ mean, median, lower, upper }: Predictions, at: number, time: number, step: number): Row => ({
    time,
    step,
    points: [median[at], mean[at]],
    limits: [lower[at], upper[at]],
  });
  const ahead = futureTimes(series.calendar, series.times[series.times.length - 1], forecast.median.length);
  return [
    ...Array.from(ahead, (time, at) => row(forecast, at, time, at + 1)),
    ...holdout.flatMap((set) =>
      [...set.median.keys()]
        .filter((at) => !Number.isNaN(series.values[set.start + at]))
        .map((at) => row(set, at, series.times[set.start + at], 0)),
    ),
  ];
}

/** The first date whose forecast or limits fail a test. */
function firstFault(
  { calendar }: Series,
  rows: Row[],
  fails: (value: number) => boolean,
): { date: string; step: number; value: number; point: boolean } | null {
  const row = rows.find(({ points, limits }) => points.some(fails) || limits.some(fails));
  if (!row) return null;
  const value = [...row.points, ...row.limits].find(fails) ?? NaN;
  return { date: timeLabel(calendar, row.time), step: row.step, value, point: row.points.some(fails) };
}

function rangeWarnings(series: Series, rows: Row[]): Note[] {
  const { min, max } = extremes(present(series.values));
  const isNegative = (value: number): boolean => value <= 0;
  const negativePoints = rows.filter(({ step, points }) => step > 0 && points.some(isNegative));
  const negative =
    min > 0 &&
    (firstFault(
      series,
      negativePoints.map((row) => ({ ...row, limits: [] })),
      isNegative,
    ) ??
      firstFault(series, rows, isNegative));
  const highest = PLAUSIBLE_FACTOR * Math.max(max, -min);
  // A limit on its way below zero needs no second warning.
  const lowest = min > 0 && !negative ? min / PLAUSIBLE_FACTOR : -highest;
  const implausible = firstFault(series, rows, (value) => value > highest || value < lowest);
  return [
    ...(negative ? [evaluationNote('negative-forecast', negative)] : []),
    ...(implausible ? [evaluationNote('implausible-forecast', { ...implausible, min, max })] : []),
  ];
}

function dayOfYear(time: number): number {
  return Math.min(DAYS_IN_YEAR - 1, time - dayNumber(civilDate(time).year, 1, 1));
}

/** Whether some year has a value in the month or quarter of a date, or within a few days of it. */
function observedSeasons(calendar: Calendar, times: Float64Array): (time: number) => boolean {
  if (calendar.frequency !== 'daily' && calendar.frequency !== 'weekly') {
    const seasons = new Set(times.map((time) => seasonOf(calendar, time)));
    return (time) => seasons.has(seasonOf(calendar, time));
  }
  // Weeks fall on other days each year, and a daily market closes for holidays.
  const reach = calendar.frequency === 'weekly' ? 4 : isSpacedOut(calendar) ? (calendar.stepDays ?? 16) : 7;
  const days = [...new Set(times.map(dayOfYear))];
  return (time) => {
    const day = dayOfYear(time);
    return days.some((seen) => Math.min(Math.abs(seen - day), DAYS_IN_YEAR - Math.abs(seen - day)) <= reach);
  };
}

/** Those of the first `horizon` steps that fall in a season which whole years of data have never had a value for. */
export function untradedSteps({ calendar, times, values }: Series, horizon: number): number[] {
  if (times[times.length - 1] - times[0] < DAYS_IN_YEAR) return [];
  const isObserved = observedSeasons(
    calendar,
    times.filter((_, t) => !Number.isNaN(values[t])),
  );
  const ahead = futureTimes(calendar, times[times.length - 1], horizon);
  return [...ahead.keys()].filter((at) => !isObserved(ahead[at])).map((at) => at + 1);
}

function seasonWarnings({ calendar, times, values }: Series, rows: Row[]): Note[] {
  const isObserved = observedSeasons(
    calendar,
    times.filter((_, t) => !Number.isNaN(values[t])),
  );
  const unseen = rows.filter(({ step, time }) => step > 0 && !isObserved(time));
  if (unseen.length === 0) return [];
  const runs: Row[][] = [];
  unseen.forEach((row, i) =>
    row.step - 1 === unseen[i - 1]?.step ? runs[runs.length - 1].push(row) : runs.push([row]),
  );
  const label = ({ time }: Row): string => timeLabel(calendar, time);
  return [
    evaluationNote('never-observed', {
      steps: unseen.map(({ step }) => step),
      spans: runs.map((run) => [label(run[0]), label(run[run.length - 1])]),
      short: times[times.length - 1] - times[0] < DAYS_IN_YEAR,
    }),
  ];
}

/** Every step of the forecast is checked, and every forecast of the hold-out that is scored. */
export function forecastWarnings(series: Series, forecast: Predictions, holdout: HoldoutForecasts[]): Note[] {
  const rows = rowsOf(series, forecast, holdout);
  return [...seasonWarnings(series, rows), ...rangeWarnings(series, rows)];
}

/** The steps, from 1, whose dates lie in a part of the year that has never had a value. */
export function unobservedSteps(warnings: Note[]): number[] {
  return (warnings.find(({ code }) => code === 'never-observed')?.values.steps ?? []) as number[];
}

export function hasConditionalScores({ warnings }: { warnings: Note[] }): boolean {
  return warnings.some(({ code, values }) => code === 'conditional-forecast' && values.scores);
}

/** What keeps a model from being recommended while there is one without it, the mildest first. */
const OBJECTIONS = ['negative-limit', 'conditional', 'implausible'] as const;
export type Objection = (typeof OBJECTIONS)[number];

export function objectionTo({ warnings, holdout }: { warnings: Note[]; holdout: unknown[] }): Objection | null {
  const find = (code: string): Note | undefined => warnings.find((note) => note.code === code);
  const [negative, conditional] = [find('negative-forecast'), find('conditional-forecast')];
  if (find('implausible-forecast') || negative?.values.point) return 'implausible';
  if (hasConditionalScores({ warnings }) || (conditional && holdout.length === 0)) return 'conditional';
  return negative ? 'negative-limit' : null;
}

/** 0 for a fit with no objection. */
export function gravityOf(fit: Parameters<typeof objectionTo>[0]): number {
  const objection = objectionTo(fit);
  return objection === null ? 0 : OBJECTIONS.indexOf(objection) + 1;
}
