import type { Sample } from '../../../engine/family';

/** The steps at which past forecasts are scored. Weights and limits at other steps are interpolated in log step. */
export const SCORED_STEPS = [1, 3, 6, 12, 24, 48, 96];

/**
 * Spans were tuned in months. With more than twelve observations a cycle they stretch to the same share of the cycle;
 * otherwise an observation stands for a month.
 */
export const stepsPerMonth = ({ period }: Pick<Sample, 'period'>): number => Math.max(1, period / 12);

/** The scored step at or before `step`, never the last, and how far on to the next it lies: above 1 past the last. */
export function placeOf(step: number): { index: number; share: number } {
  let index = 0;
  while (index < SCORED_STEPS.length - 2 && SCORED_STEPS[index + 1] <= step) index++;
  const [before, after] = [SCORED_STEPS[index], SCORED_STEPS[index + 1]];
  return { index, share: Math.log(step / before) / Math.log(after / before) };
}

/** Level beyond the last scored step. */
export function interpolate(step: number, at: (index: number) => number): number {
  const { index, share } = placeOf(step);
  return share === 0 ? at(index) : at(index) + Math.min(1, share) * (at(index + 1) - at(index));
}

/** 0 up to one month ahead and 1 from a year ahead, in log step. */
export const shareOfYear = (step: number, perMonth: number): number =>
  Math.min(1, Math.max(0, Math.log(step / perMonth) / Math.log(12)));
