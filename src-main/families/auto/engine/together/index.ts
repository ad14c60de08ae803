// auto(together) adds to each forecast a shift: one regression for the whole group, of auto's errors at that step on
// how the series then stood, by itself and against its neighbours. It is solved afresh at each date from the errors
// known by that date, so no series sees another's future, wherever each starts and ends.

import type { GroupLearning, Named, Sample } from '../../../../engine/family';
import { dot } from '../../../../engine/math/matrix';
import { STATE_SIZE } from '../members';
import { robustWeight, RunningRidge, zeros } from '../ridge';
import { SCORED_STEPS, shareOfYear } from '../steps';
import { neighbourhoodOf, type Neighbourhood } from './neighbours';
import { COLUMN, trackOf, WIDTH, type ScoredTrack, type Track } from './track';

const STEP_COUNT = SCORED_STEPS.length;
/** Where the coefficients of the differences from the neighbours start, one month ahead and twelve. The rest start at 0. */
const USUAL_COEFFICIENTS = [
  [0.07, 0.01, 0, 0.03, 0.03, 0.01, 0.02, 0.04, 0.01],
  [0.01, 0, 0, 0.06, 0.08, 0.06, 0.06, 0.02, 0],
];
const TERMS = 2 * USUAL_COEFFICIENTS[0].length;
/** The pooled regression is averaged with the forecast that does without it. */
const POOLED_SHARE = 0.5;
/** In errors at one step. It rises with the step, because later errors overlap. */
const POOLED_PENALTY = 30;
const POOLED_MEMORY = 400;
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

/** The series' state, forecast and seasonal change as differences from its neighbours', then as they are. All are of a size near 1. */
function regressorsOf({ rows }: Track, near: Neighbourhood, at: number, k: number): number[] {
  const regressors = zeros(TERMS);
  for (let i = 0; i < TERMS / 2; i++) {
    const isState = i < STATE_SIZE;
    const entry =
      at * WIDTH + (isState ? COLUMN.state + i : (i === STATE_SIZE ? COLUMN.forecast : COLUMN.seasonal) + k);
    const unit = isState ? 1 : 0.6;
    regressors[i] = (2 * near.trust[at] * (near.rows[entry] - rows[entry])) / unit;
    regressors[TERMS / 2 + i] = rows[entry] / unit;
  }
  return regressors;
}

function usualCoefficients(perMonth: number): number[][] {
  const [near, far] = USUAL_COEFFICIENTS;
  return SCORED_STEPS.map((step) => {
    // What is usual a month ahead has had less time to act at a shorter step.
    const begun = Math.min(1, Math.sqrt(step / perMonth));
    const differences = near.map((value, i) => begun * (value + shareOfYear(step, perMonth) * (far[i] - value)));
    return [...differences, ...zeros(TERMS / 2)];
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
      coefficients.set(
        total.solve(() => penalty),
        (at * STEP_COUNT + k) * TERMS,
      );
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
      shifts[at * STEP_COUNT + k] =
        (dot(regressors, usual[k]) + POOLED_SHARE * dot(regressors, learnt)) * track.scales[at] * Math.sqrt(step);
    });
  });
  const closest = near.correlations
    .filter(({ correlation }) => correlation >= 0.3)
    .sort((a, b) => b.correlation - a.correlation);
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
