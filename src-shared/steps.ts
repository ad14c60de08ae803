// Which forecast steps a hold-out scores, shows and ranks on.

import type { Backtest, FitSettings } from './settings';

export type StepSettings = Pick<FitSettings, 'at' | 'backtest'>;
export type StepRange = NonNullable<FitSettings['at']>;

/** Up to this step every earlier one is scored too, and beyond it only a few. */
const MOST_DENSE_STEP = 12;

const ascendingSet = (steps: number[]): number[] => [...new Set(steps)].sort((a, b) => a - b);

export const stepsIn = ({ from, to }: StepRange): number[] => Array.from({ length: to - from + 1 }, (_, i) => from + i);

/** The steps that the user's forecast is for. */
export const rankedRange = ({ at }: StepSettings): StepRange => at ?? { from: 1, to: 1 };

/** The whole hold-out is then one forecast, made at its start. */
export const isFromOneOrigin = ({ backtest }: StepSettings): boolean => backtest?.window === 'origin';

/** Whether the parameters are estimated again through the hold-out. */
export const isRefitted = (backtest: Backtest | undefined): boolean =>
  backtest?.window === 'rolling' || backtest?.window === 'expanding';

/** The steps that were named, which get tables of their own. */
export function namedSteps(settings: StepSettings): number[] {
  const { from, to } = rankedRange(settings);
  return isFromOneOrigin(settings) ? [1] : ascendingSet([1, from, to, ...(settings.backtest?.steps ?? [])]);
}

/** The named and ranked steps, and enough before them to show how the ranking changes with the horizon. */
export function scoredSteps(settings: StepSettings): number[] {
  if (isFromOneOrigin(settings)) return [1];
  const range = rankedRange(settings);
  const before =
    range.to <= MOST_DENSE_STEP
      ? stepsIn({ from: 1, to: range.to })
      : [1, 2, 3].map((quarter) => Math.round((quarter * range.to) / 4));
  return ascendingSet([...namedSteps(settings), ...before, ...stepsIn(range)]);
}

/** Reads `6` or `1-6`; null for anything else. */
export function parseStepRange(text: string): StepRange | null {
  const match = /^(\d+)(?:\s*(?:-|–|to)\s*(\d+))?$/.exec(text.trim());
  return match && { from: Number(match[1]), to: Number(match[2] ?? match[1]) };
}

export const formatStepRange = ({ from, to }: StepRange): string => (from === to ? String(to) : `${from}-${to}`);
