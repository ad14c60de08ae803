// The horizons that the screens offer to compare models at.

import { countOfPeriods, type Frequency } from './calendar';
import type { SeriesOutline } from './series';
import type { StepRange } from './steps';

/** The later steps that people plan for, and the one that a comparison looks ahead to unless told. */
const USUAL: Record<Frequency, { steps: number[]; chosen: number }> = {
  daily: { steps: [5, 20], chosen: 1 },
  weekly: { steps: [4, 13, 26], chosen: 13 },
  monthly: { steps: [3, 6, 12], chosen: 6 },
  quarterly: { steps: [2, 4], chosen: 2 },
  annual: { steps: [3, 5], chosen: 1 },
  none: { steps: [5, 10], chosen: 1 },
};

/** A hold-out of a third of the series then has about twice as many origins as steps. */
const OBSERVATIONS_PER_STEP = 9;

type Outline = Pick<SeriesOutline, 'calendar' | 'count'>;

const reachable = ({ calendar, count }: Outline): number[] =>
  USUAL[calendar.frequency].steps.filter((step) => step * OBSERVATIONS_PER_STEP <= count);

export function offeredHorizons(outline: Outline): { range: StepRange; label: string }[] {
  const steps = reachable(outline);
  const ranges = [...[1, ...steps].map((to) => ({ from: 1, to })), ...steps.map((to) => ({ from: to, to }))];
  return ranges.map((range) => ({
    range,
    label: `${range.from < range.to ? `${range.from} to ` : ''}${countOfPeriods(outline.calendar, range.to)} ahead`,
  }));
}

export function usualHorizon(outline: Outline): StepRange {
  return { from: 1, to: reachable(outline).findLast((step) => step <= USUAL[outline.calendar.frequency].chosen) ?? 1 };
}
