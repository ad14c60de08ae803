// A forecast kept as plain figures, and how it compares with what followed.

import { futureTimes, nextTime, type Calendar } from '@shared/calendar';
import type { Series } from '@shared/series';
import { unobservedSteps } from '../../../engine/evaluation/plausibility';
import type { FitResult } from '../../../engine/evaluation/result';
import { mean } from '../../../engine/math/statistics';

export type Observed = Pick<Series, 'times' | 'values'>;

export interface PastForecast {
  name: string;
  unit?: string;
  calendar: Calendar;
  /** Of the limits, in per cent. */
  level: number;
  /** The last observations, up to the one that the forecast started from. */
  recent: Observed;
  times: Float64Array;
  /** NaN at a time of year that has never had a price. */
  median: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
}

export interface Outcome {
  name: string;
  level: number;
  /** The time and value of the last observation known. The value is the naive forecast. */
  origin: number;
  naive: number;
  time: number;
  step: number;
  median: number;
  lower: number;
  upper: number;
  /** NaN until it is known. */
  actual: number;
}

/** `skipped` leading steps are left out. */
export function keptForecast(
  name: string,
  series: Series,
  fit: FitResult,
  recentCount: number,
  skipped: number = 0,
): PastForecast {
  const untraded = unobservedSteps(fit.warnings);
  const kept = (values: Float64Array): Float64Array =>
    values.map((value, at) => (untraded.includes(at + 1) ? NaN : value)).slice(skipped);
  const from = Math.max(0, fit.length - recentCount);
  return {
    name,
    unit: series.unit,
    calendar: series.calendar,
    level: fit.settings.level,
    recent: { times: series.times.slice(from, fit.length), values: series.values.slice(from, fit.length) },
    times: futureTimes(series.calendar, series.times[fit.length - 1], fit.settings.horizon).slice(skipped),
    median: kept(fit.forecast.median),
    lower: kept(fit.forecast.lower),
    upper: kept(fit.forecast.upper),
  };
}

export const lastOf = ({ times, values }: Observed): { time: number; value: number } => ({
  time: times[times.length - 1],
  value: values[values.length - 1],
});

export const valueAt = ({ times, values }: Observed, time: number): number => values[times.lastIndexOf(time)] ?? NaN;

/** Revisions move a few values a little. Another commodity, unit or deflator moves most of them. */
const REVISED_BY = 0.02;

/** Whether a series is the one that was forecast, grown longer and perhaps revised. */
export function continues({ recent }: PastForecast, series: Observed): boolean {
  const shared = [...recent.times.keys()]
    .map((t) => [recent.values[t], valueAt(series, recent.times[t])])
    .filter(([then, now]) => !Number.isNaN(then + now));
  return mean(shared.map(([then, now]) => Number(Math.abs(now - then) <= REVISED_BY * Math.abs(then)))) > 0.5;
}

export function outcomesOf(forecast: PastForecast, series: Observed | undefined): Outcome[] {
  const { name, level, calendar, times, median, lower, upper } = forecast;
  const { time: origin, value: naive } = lastOf(forecast.recent);
  let firstStep = 0;
  for (let time = origin; time < times[0]; time = nextTime(calendar, time)) firstStep += 1;
  return Array.from(times, (time, at) => {
    const limits = { median: median[at], lower: lower[at], upper: upper[at] };
    return {
      name,
      level,
      origin,
      naive,
      time,
      step: firstStep + at,
      ...limits,
      actual: series ? valueAt(series, time) : NaN,
    };
  }).filter((outcome) => !Number.isNaN(outcome.median));
}

export const isKnown = ({ actual }: Outcome): boolean => !Number.isNaN(actual);

export function sideOf({ actual, lower, upper }: Outcome): 'above' | 'below' | 'within' | null {
  if (Number.isNaN(actual)) return null;
  return actual > upper ? 'above' : actual < lower ? 'below' : 'within';
}

export interface Scores {
  count: number;
  /** Mean absolute errors as shares of the actual value, so that markets of any price count alike. */
  error: number;
  naiveError: number;
  /** The share of the naive error that the forecasts removed; negative where they did worse. */
  skill: number;
  /** The mean of (forecast − actual) / actual. */
  bias: number;
  coverage: number;
}

export function scoresOf(outcomes: Outcome[]): Scores {
  const known = outcomes.filter(isKnown);
  const relative = (forecastOf: (outcome: Outcome) => number): number[] =>
    known.filter(({ actual }) => actual !== 0).map((each) => (forecastOf(each) - each.actual) / Math.abs(each.actual));
  const errors = relative(({ median }) => median);
  const [error, naiveError] = [errors, relative(({ naive }) => naive)].map((each) => mean(each.map(Math.abs)));
  const coverage = mean(known.map((outcome) => Number(sideOf(outcome) === 'within')));
  return {
    count: known.length,
    error,
    naiveError,
    skill: naiveError > 0 ? 1 - error / naiveError : NaN,
    bias: mean(errors),
    coverage,
  };
}
