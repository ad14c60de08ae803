// The mean price over a stretch of dates, such as a harvest. It comes from whole paths, because the errors of
// neighbouring dates move together, and the limits of single dates cannot be averaged.

import { nextTime, timeLabel } from '@shared/calendar';
import { LIMITS } from '@shared/limits';
import { Refusal } from '@shared/refusal';
import type { Series } from '@shared/series';
import type { FitSettings } from '@shared/settings';
import { typedSpan } from '@shared/typed-dates';
import { ascending } from '../math/sort';
import { sortedQuantile, sum } from '../math/statistics';
import type { Future } from './future';
import { toFileUnits } from './predictions';
import type { WindowMean } from './result';

/** The dates of a series that fall in a window. */
export interface DateWindow {
  from: number;
  to: number;
  /** The values, in the units of the file, of those that have been observed. */
  observed: number[];
  /** The forecast steps of the rest, ascending. */
  steps: number[];
}

/** `series` ends where the forecast starts. */
export function dateWindow(
  { calendar, times, values }: Series,
  typed: NonNullable<FitSettings['average']>,
): DateWindow {
  const { from, to } = typedSpan(typed, calendar);
  const last = times[times.length - 1];
  const past = [...times.keys()].filter((t) => times[t] >= from && times[t] <= to && !Number.isNaN(values[t]));
  const dates = past.map((t) => times[t]);
  const steps: number[] = [];
  for (let step = 1, time = nextTime(calendar, last); time <= to; step++, time = nextTime(calendar, time)) {
    if (step > LIMITS.horizon) {
      throw new Refusal(`${typed.to} is more than ${LIMITS.horizon} steps ahead. Average over earlier dates.`);
    }
    if (time < from) continue;
    steps.push(step);
    dates.push(time);
  }
  if (steps.length === 0) {
    const next = timeLabel(calendar, nextTime(calendar, last));
    throw new Refusal(
      `No date from ${typed.from} to ${typed.to} is still to be forecast, so there is no mean price to forecast. ` +
        `The first date of the forecast is ${next}; choose dates that reach it.`,
    );
  }
  return { from: dates[0], to: dates[dates.length - 1], observed: past.map((t) => values[t]), steps };
}

/** The quantiles of the total over these steps, in the units of the file. */
function totalQuantile(future: Future, steps: number[], logged: boolean): (probability: number) => number {
  if (steps.length === 0) return () => NaN;
  if (steps.length === 1) {
    const law = future.law(steps[0]);
    return (probability) => toFileUnits(law.quantile(probability), logged);
  }
  const paths = future.paths(steps[steps.length - 1]);
  const totals = ascending(
    paths[0].map((_, path) => sum(steps.map((step) => toFileUnits(paths[step - 1][path], logged)))),
  );
  return (probability) => sortedQuantile(totals, probability);
}

/** `future` reaches the window's last step. The steps in `untraded` are left out, as dates with no price. */
export function windowMean(
  future: Future,
  window: DateWindow,
  levels: number[],
  logged: boolean,
  untraded: number[] = [],
): WindowMean {
  const { from, to, observed } = window;
  const steps = window.steps.filter((step) => !untraded.includes(step));
  const total = totalQuantile(future, steps, logged);
  const quantile = (probability: number): number =>
    (sum(observed) + total(probability)) / (observed.length + steps.length);
  const [outer, ...bands] = levels.map((level) => ({
    level,
    lower: quantile(0.5 - level / 200),
    upper: quantile(0.5 + level / 200),
  }));
  return {
    from,
    to,
    observed: observed.length,
    forecast: steps.length,
    untraded: window.steps.length - steps.length,
    median: quantile(0.5),
    lower: outer.lower,
    upper: outer.upper,
    bands,
  };
}
