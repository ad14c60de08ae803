// The dates that several series share. A daily sample is the days on which all have a value. At other frequencies a
// period that some series lacks keeps its place, so that no lag reaches across it.

import { periodStart, type Calendar } from '@shared/calendar';
import type { Series } from '@shared/series';
import { interpolateGaps } from '../../../engine/series/gaps';

export interface CommonSample {
  calendar: Calendar;
  /** The first and the last are dates that every series has. Empty if there are none. */
  times: Float64Array;
  /** Element `[series][t]`, in the units of the file. A date that one series lacks is NaN in all. */
  values: Float64Array[];
  /** For each series, the places whose values were filled in. */
  filled: number[][];
  /** Dates within the span that were left out. */
  lost: number[];
}

export interface Coverage {
  first: number;
  last: number;
  count: number;
  /** The dates that every other series has and this one lacks. */
  cost: number;
}

export function sharesCalendar(a: Calendar, b: Calendar): boolean {
  const key = ({ frequency, weekScheme = 'seven-day', yearStartMonth = 1 }: Calendar): string =>
    [frequency, frequency === 'weekly' && weekScheme, frequency === 'annual' && yearStartMonth].join();
  return key(a) === key(b);
}

/** The values of a series by period, so that weeks match whichever day they are dated by. */
export interface Dated {
  series: Series;
  byPeriod: Map<number, number>;
}

export function dated(series: Series): Dated {
  const byPeriod = new Map<number, number>();
  series.values.forEach((value, t) => {
    if (!Number.isNaN(value)) byPeriod.set(periodStart(series.calendar, series.times[t]), value);
  });
  return { series, byPeriod };
}

export function coverageOf(all: Dated[]): Coverage[] {
  const holders = new Map<number, number>();
  for (const { byPeriod } of all) for (const key of byPeriod.keys()) holders.set(key, (holders.get(key) ?? 0) + 1);
  const nearlyShared = [...holders].filter(([, count]) => count === all.length - 1).map(([key]) => key);
  return all.map(({ series: { times }, byPeriod }) => ({
    first: times[0],
    last: times[times.length - 1],
    count: byPeriod.size,
    cost: nearlyShared.filter((key) => !byPeriod.has(key)).length,
  }));
}

function sharedCalendar(calendars: Calendar[]): Calendar {
  const lists = calendars.flatMap(({ tradingDays }) => (tradingDays ? [tradingDays] : []));
  if (lists.length === 0) return calendars[0];
  return { ...calendars[0], tradingDays: lists.reduce((a, b) => a.filter((day) => b.includes(day))) };
}

/** Fills runs of up to `longest` missing values with a straight line, and returns which it filled. */
function fillShortGaps(values: Float64Array, longest: number): Set<number> {
  const filled = new Set<number>();
  if (longest === 0 || !values.includes(NaN)) return filled;
  const line = interpolateGaps(values);
  for (let t = 0, run = 0; t < values.length; t++) {
    if (Number.isNaN(values[t])) run++;
    else for (run = run > longest ? 0 : run; run > 0; run--) filled.add(t - run);
  }
  for (const t of filled) values[t] = line[t];
  return filled;
}

/** The series must share a calendar. */
export function commonSample(all: Dated[], longestFilled: number): CommonSample {
  const calendar = sharedCalendar(all.map(({ series }) => series.calendar));
  const isDaily = calendar.frequency === 'daily';
  const shared = [...all[0].byPeriod.keys()].filter((key) => all.every(({ byPeriod }) => byPeriod.has(key)));
  const candidates = isDaily
    ? Float64Array.from(new Set(all.flatMap(({ byPeriod }) => [...byPeriod.keys()]))).sort()
    : all[0].series.times;
  const keyOf = (time: number): number => (isDaily ? time : periodStart(calendar, time));
  const grid = candidates.filter((time) => keyOf(time) >= shared[0] && keyOf(time) <= shared[shared.length - 1]);
  const keys = grid.map(keyOf);
  const columns = all.map(({ byPeriod }) => keys.map((key) => byPeriod.get(key) ?? NaN));
  const fills = columns.map((values) => fillShortGaps(values, longestFilled));
  const isWhole = Array.from(grid, (_, t) => columns.every((values) => !Number.isNaN(values[t])));
  const kept = [...grid.keys()].filter((t) => isWhole[t] || !isDaily);
  return {
    calendar,
    times: Float64Array.from(kept, (t) => grid[t]),
    values: columns.map((values) => Float64Array.from(kept, (t) => (isWhole[t] ? values[t] : NaN))),
    filled: fills.map((places) => kept.flatMap((t, at) => (isWhole[t] && places.has(t) ? [at] : []))),
    lost: [...grid].filter((_, t) => !isWhole[t]),
  };
}

/** The values as forecasts from `known` dates on may see them: a gap that is open by then holds the last price. */
export function withoutLookAhead({ values, filled }: CommonSample, known: number): Float64Array[] {
  return values.map((column, i) => {
    const open = new Set<number>();
    for (const t of filled[i].toReversed()) {
      if (t + 1 >= known || open.has(t + 1) || Number.isNaN(column[t + 1])) open.add(t);
    }
    const carried = column.slice();
    for (const t of filled[i].filter((place) => open.has(place))) {
      carried[t] = carried.subarray(0, t).findLast((value) => !Number.isNaN(value)) ?? NaN;
    }
    return carried;
  });
}

/** One series over the common sample, with its filled values missing again so that none is drawn or scored. */
export function observedSeries(
  common: CommonSample,
  { name, unit }: Pick<Series, 'name' | 'unit'>,
  at: number,
): Series {
  const { calendar, times } = common;
  const values = common.values[at].slice();
  for (const t of common.filled[at]) values[t] = NaN;
  return { name, unit, calendar, times, values, rows: new Float64Array(times.length), regressors: [], notes: [] };
}
