// auto(together) adds to each forecast a shift: one regression for the whole group, of auto's errors at that step on
// how the series then stood against its neighbours. It is solved afresh at each date from the errors known by that date,
// so no series sees another's future, wherever each starts and ends.

import type { GroupLearning, Named, Sample } from '../../../../engine/family';
import { dot } from '../../../../engine/math/matrix';
import { robustWeight, RunningRidge, zeros } from '../ridge';
import { SCORED_STEPS, shareOfYear } from '../steps';
import { neighbourhoodOf, type Neighbourhood } from './neighbours';
import { COLUMN, trackOf, WIDTH, type ScoredTrack, type Track } from './track';

const STEP_COUNT = SCORED_STEPS.length;
/** Where the coefficients start, one month ahead and twelve, in the order of `regressorsOf`. */
const USUAL_COEFFICIENTS = [
  [0.04, 0.01, 0.04, 0.03, 0.03, 0.03, 0.06, 0],
  [0.02, 0, 0, 0.1, 0.1, 0.12, 0.02, 0],
];
const TERMS = USUAL_COEFFICIENTS[0].length;
/** In errors at one step. It rises with the step, because later errors overlap. */
const POOLED_PENALTY = 250;
const POOLED_MEMORY = 200;
const NEIGHBOURS_NAMED = 5;

/** The series of one kind of calendar. */
interface Pool {
  tracks: Named<Track>[];
  /** The dates on which errors became known, ascending. */
  times: Float64Array;
  /** What the group's errors had added to the usual coefficients by then: `[time][step][term]`, flattened. */
  coefficients: Float32Array;
}

/** All that a series takes from its group. */
export interface Lesson {
  /** The number of other series. */
  others: number;
  /** The closest at the last date. */
  neighbours: Neighbourhood['correlations'];
  times: Float64Array;
  /** On the modelling scale, for each time and scored step. */
  shifts: Float64Array;
}

/** Each is scaled to a usual size of about 1. */
function regressorsOf({ rows }: Track, near: Neighbourhood, at: number, k: number): number[] {
  const [start, trust] = [at * WIDTH, near.trust[at]];
  const gap = (column: number): number => trust * (near.rows[start + column] - rows[start + column]);
  return [
    gap(COLUMN.forecast + k) / 0.35,
    gap(COLUMN.seasonal + k) / 0.3,
    gap(COLUMN.change) / 0.7,
    gap(COLUMN.aboveYear) / 1.5,
    gap(COLUMN.aboveMedian) / 2,
    gap(COLUMN.drift) / 0.1,
    (trust * near.rows[start + COLUMN.change]) / 0.7,
    rows[start + COLUMN.forecast + k] / 0.6,
  ];
}

function usualCoefficients(perMonth: number): number[][] {
  const [near, far] = USUAL_COEFFICIENTS;
  return SCORED_STEPS.map((step) => {
    // What is usual a month ahead has had less time to act at a shorter step.
    const begun = Math.min(1, Math.sqrt(step / perMonth));
    return near.map((value, i) => begun * (value + shareOfYear(step, perMonth) * (far[i] - value)));
  });
}

const without = <Value>(all: Named<Value>[], own: string): Named<Value>[] => all.filter(({ name }) => name !== own);

function poolOf(tracks: Named<ScoredTrack>[]): Pool {
  const { perMonth } = tracks[0].value;
  const usual = usualCoefficients(perMonth);
  const byDate = new Map<number, RunningRidge[]>();
  const emptySums = (): RunningRidge[] => SCORED_STEPS.map(() => new RunningRidge(TERMS));
  for (const { name, value: track } of tracks) {
    const near = neighbourhoodOf(track, without(tracks, name));
    track.errors.forEach((error, entry) => {
      if (Number.isNaN(error)) return;
      const k = entry % STEP_COUNT;
      const regressors = regressorsOf(track, near, (entry - k) / STEP_COUNT, k);
      const outcome = error - dot(usual[k], regressors);
      const sums = byDate.get(track.due[entry]) ?? emptySums();
      byDate.set(track.due[entry], sums);
      sums[k].add(regressors, outcome, robustWeight(outcome, dot(regressors, regressors) / TERMS));
    });
  }
  const dated = [...byDate].sort(([a], [b]) => a - b);
  const coefficients = new Float32Array(dated.length * STEP_COUNT * TERMS);
  const totals = emptySums();
  dated.forEach(([, sums], at) => {
    totals.forEach((total, k) => {
      total.discount(1 - 1 / (POOLED_MEMORY * perMonth));
      total.merge(sums[k]);
      const penalty = POOLED_PENALTY * SCORED_STEPS[k] ** 0.7;
      coefficients.set(total.solve(() => penalty), (at * STEP_COUNT + k) * TERMS);
    });
  });
  return { tracks, times: Float64Array.from(dated, ([time]) => time), coefficients };
}

function lessonOf(sample: Sample, name: string, pools: Pool[]): Lesson | undefined {
  const track = pools.flatMap(({ tracks }) => tracks).find((each) => each.name === name)?.value ?? trackOf(sample);
  const pool = pools.find(({ tracks }) => tracks[0].value.calendar === track.calendar);
  const others = without(pool?.tracks ?? [], name);
  if (!pool || others.length === 0) return undefined;
  const near = neighbourhoodOf(track, others);
  const usual = usualCoefficients(track.perMonth);
  const shifts = new Float64Array(track.times.length * STEP_COUNT);
  let known = 0;
  track.times.forEach((time, at) => {
    while (pool.times[known] <= time) known++;
    SCORED_STEPS.forEach((step, k) => {
      const regressors = regressorsOf(track, near, at, k);
      const start = ((known - 1) * STEP_COUNT + k) * TERMS;
      const learnt = known > 0 ? pool.coefficients.subarray(start, start + TERMS) : zeros(TERMS);
      shifts[at * STEP_COUNT + k] = (dot(regressors, usual[k]) + dot(regressors, learnt)) * track.scales[at] * Math.sqrt(step);
    });
  });
  const closest = near.correlations.filter(({ correlation }) => correlation >= 0.3).sort((a, b) => b.correlation - a.correlation);
  return { others: others.length, neighbours: closest.slice(0, NEIGHBOURS_NAMED), times: track.times, shifts };
}

/** By date, so that a lesson still fits a sample that starts later. */
export function shiftsOf({ times, shifts }: Lesson): (time: number) => Float64Array | undefined {
  const places = new Map(Array.from(times, (time, at) => [time, at * STEP_COUNT]));
  return (time) => {
    const start = places.get(time);
    return start === undefined ? undefined : shifts.subarray(start, start + STEP_COUNT);
  };
}

export const together: GroupLearning<ScoredTrack, Pool[], Lesson> = {
  summarise: trackOf,
  pool(tracks) {
    const calendars = new Set(tracks.map(({ value }) => value.calendar));
    return Array.from(calendars, (calendar) => {
      const pool = poolOf(tracks.filter(({ value }) => value.calendar === calendar));
      const shown = pool.tracks.map(({ name, value: { perMonth, times, scales, rows } }) => ({
        name,
        value: { calendar, perMonth, times, scales, rows },
      }));
      return { ...pool, tracks: shown };
    });
  },
  lesson: lessonOf,
};
