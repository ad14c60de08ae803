import type { FitOutcome } from '../../engine/evaluation/result';
import type { Results } from '../../store/results';
import { storedType } from '../../store/stored-type';
import { withSavedSentences } from '../format-1-notes';
import { orUnreadable } from '../members';
import { readFit } from '../saved-fit';
import type { ComparisonPlan } from './engine/plan';
import type { Ranking } from './engine/rank';

export const PLAN = storedType<ComparisonPlan>('plan', 2, withSavedSentences);

/** A ranking, and the positions of the fits that had finished when it was made. */
export const RANKING = storedType<{ positions: number[]; ranking: Ranking }>('ranking', 2);

/** The fits at these positions, as a ranking takes them. */
export function outcomesAt(results: Results, positions: number[]): FitOutcome[] {
  return results
    .members()
    .filter(({ position }) => positions.includes(position))
    .map(({ position, label: model, error }) => ({
      model,
      ...(error === null ? orUnreadable(() => ({ fit: readFit(results, position) })) : { error }),
    }));
}
