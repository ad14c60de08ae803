// What one series shows the rest of its group: its state and its forecasts at each date, in units of its own volatility.

import type { Sample } from '../../../../engine/family';
import { STATE_SIZE } from '../members';
import { clamp } from '../ridge';
import { replay } from '../replay';
import { SCORED_STEPS } from '../steps';

/** Where each part of a row starts. The last two have a column for every scored step. */
export const COLUMN = {
  movement: 0,
  state: 1,
  forecast: 1 + STATE_SIZE,
  seasonal: 1 + STATE_SIZE + SCORED_STEPS.length,
};
export const WIDTH = COLUMN.seasonal + SCORED_STEPS.length;
/** A younger series has no season or drift to show, and its scale is unsure. */
const FIRST_SHOWN = 6;

export interface Track {
  /** Only series of one kind of calendar learn from each other. */
  calendar: string;
  perMonth: number;
  /** Ascending. */
  times: Float64Array;
  scales: Float64Array;
  /** `WIDTH` for each time. Single precision, because every engine is sent every track. */
  rows: Float32Array;
}

/** A track with what followed, for the pooled regression. Each has an entry for each time and scored step. */
export interface ScoredTrack extends Track {
  /** Over that of a random walk; NaN where it is not known. */
  errors: Float32Array;
  /** The date on which the error became known. */
  due: Float64Array;
}

export const timeAt = ({ dates }: Sample, index: number): number => dates?.at(index) ?? index;

export function trackOf(sample: Sample): ScoredTrack {
  const { issues, perMonth } = replay(sample);
  const shown = issues.flatMap((issue) => (issue && issue.origin.count >= FIRST_SHOWN ? [issue] : []));
  const rows = new Float32Array(shown.length * WIDTH);
  const errors = new Float32Array(shown.length * SCORED_STEPS.length).fill(NaN);
  const due = new Float64Array(errors.length);
  shown.forEach(({ origin, state, steps }, at) => {
    const { index, level, scale, changes } = origin;
    const row = rows.subarray(at * WIDTH);
    // Over two steps, since one market often follows another a step late.
    row[COLUMN.movement] = clamp((changes[0] + 0.7 * changes[1]) / (1.3 * scale), -3, 3);
    row.set(state, COLUMN.state);
    steps.forEach(({ change, seasonal }, k) => {
      const unit = scale * Math.sqrt(SCORED_STEPS[k]);
      const target = index + SCORED_STEPS[k];
      row[COLUMN.forecast + k] = clamp(change / unit, -4, 4);
      row[COLUMN.seasonal + k] = clamp(seasonal / unit, -4, 4);
      if (target >= sample.values.length) return;
      errors[at * SCORED_STEPS.length + k] = (sample.values[target] - level - change) / unit;
      due[at * SCORED_STEPS.length + k] = timeAt(sample, target);
    });
  });
  const { frequency, weekScheme, yearStartMonth, stepDays } = sample.dates?.calendar ?? {};
  return {
    calendar: [frequency, weekScheme, yearStartMonth, stepDays].join(),
    perMonth,
    times: Float64Array.from(shown, ({ origin }) => timeAt(sample, origin.index)),
    scales: Float64Array.from(shown, ({ origin }) => origin.scale),
    rows,
    errors,
    due,
  };
}
