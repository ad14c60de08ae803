// What the forecast after the last observation rests on, and how such forecasts have done.

import type { Sample } from '../../../engine/family';
import { PROBABILITIES } from './limits';
import type { Replay } from './replay';
import { issueBefore, partsOf, type StepParts } from './run';
import { SCORED_STEPS } from './steps';

/** Forecasts from fewer changes than this are left out of the record. */
const FIRST_COUNTED = 24;

/** Of the forecasts of one step that were made along the series, each from the observations before it. */
export interface PastForecasts {
  step: number;
  count: number;
  /** The mean absolute error on the modelling scale, over that of the last value. */
  relativeError: number;
  /** The shares of values inside the limits. */
  within80: number;
  within95: number;
}

export interface AutoDetails {
  /** The index of the observation that the forecast starts from. */
  origin: number;
  /** The number of changes that it has learnt from. */
  count: number;
  /** The steady drift per step, and the range of the seasonal pattern, on the modelling scale. */
  drift: number;
  seasonalRange: number;
  /** The mean absolute error at the first and the last of `steps`. */
  usualError: [number, number];
  steps: (StepParts & { step: number })[];
  record: PastForecasts[];
}

function pastForecasts({ issues }: Replay, values: Float64Array, at: number): PastForecasts {
  const step = SCORED_STEPS[at];
  const totals = { count: 0, errors: 0, changes: 0, within80: 0, within95: 0 };
  for (const issue of issues) {
    if (!issue || issue.origin.count < FIRST_COUNTED) continue;
    const { change: forecast, shift, limits } = issue.steps[at];
    const change = (values[issue.origin.index + step] ?? NaN) - issue.origin.level;
    if (Number.isNaN(change)) continue;
    const error = change - forecast - shift;
    const within = (tail: number): number => {
      const lower = PROBABILITIES.indexOf(tail);
      return Number(error >= limits.quantiles[lower] && error <= limits.quantiles[PROBABILITIES.length - 1 - lower]);
    };
    totals.count++;
    totals.errors += Math.abs(error);
    totals.changes += Math.abs(change);
    totals.within80 += within(0.1);
    totals.within95 += within(0.025);
  }
  const { count, errors, changes, within80, within95 } = totals;
  return { step, count, relativeError: errors / changes, within80: within80 / count, within95: within95 / count };
}

/** Up to a year ahead, or twelve steps if that is longer. */
export function detailsOf(replay: Replay, { values }: Sample): AutoDetails | null {
  const issue = issueBefore(replay, values.length);
  if (!issue) return null;
  const { index, count, drift, season } = issue.origin;
  const steps = SCORED_STEPS.filter((step) => step <= 12 * replay.perMonth);
  return {
    origin: index,
    count,
    drift,
    seasonalRange: replay.waves.range(season.shrunk, index),
    usualError: [issue.steps[0].limits.usualError, issue.steps[steps.length - 1].limits.usualError],
    steps: partsOf(issue, steps, replay).map((parts, at) => ({ step: steps[at], ...parts })),
    record: steps.map((_, at) => pastForecasts(replay, values, at)).filter((past) => past.count > 0),
  };
}
