import type { Calendar } from '@shared/calendar';
import type { Series } from '@shared/series';

/** The values of a series without its gaps, each with its place in time. */
export interface Points {
  times: Float64Array;
  values: Float64Array;
  /** The t of a trend: periods, from 1, with gaps counted. For daily prices, calendar days. */
  clock: Float64Array;
  /** As `clock`, but a daily series steps from one reported day to the next. */
  steps: Float64Array;
}

const DAYS_PER_YEAR = 365.25;

export function clockOf({ calendar, times }: Pick<Series, 'calendar' | 'times'>): Float64Array {
  return times.map((time, index) => 1 + (calendar.frequency === 'daily' ? time - times[0] : index));
}

export function pointsOf(series: Series): Points {
  const kept = (all: Float64Array): Float64Array => all.filter((_, index) => !Number.isNaN(series.values[index]));
  const { times, values } = series;
  return {
    times: kept(times),
    values: kept(values),
    clock: kept(clockOf(series)),
    steps: kept(times.map((_, index) => index + 1)),
  };
}

export function slice({ times, values, clock, steps }: Points, start: number, end: number): Points {
  const part = (all: Float64Array): Float64Array => all.subarray(start, end);
  return { times: part(times), values: part(values), clock: part(clock), steps: part(steps) };
}

/** Units of the clock in a year; NaN without dates. */
export function periodsPerYear({ frequency, weekScheme = 'seven-day' }: Calendar): number {
  const weekly = weekScheme === 'seven-day' ? DAYS_PER_YEAR / 7 : Number(weekScheme);
  return { daily: DAYS_PER_YEAR, weekly, monthly: 12, quarterly: 4, annual: 1, none: NaN }[frequency];
}
