import type { FitOutcome } from '../../engine/evaluation/result';
import type { Results } from '../../store/results';
import { storedType } from '../../store/stored-type';
import { withSavedSentences } from '../format-1-notes';
import { orUnreadable } from '../members';
import { readFit } from '../saved-fit';
import type { ComparisonPlan } from './engine/plan';
import type { Ranking } from './engine/rank';

export const PLAN = storedType<ComparisonPlan>('plan', 2, withSavedSentences);

interface StoredRanking {
  /** Of the fits that had finished when it was made. */
  positions: number[];
  ranking: Ranking;
}

/** Format 1 always ranked at one step. */
export const RANKING = storedType<StoredRanking>('ranking', 2, ({ positions, ranking }: StoredRanking) => ({
  positions,
  ranking: {
    ...ranking,
    standings: ranking.standings.map((standing) => ({ ...standing, deciding: standing.steps[0] ?? null })),
    byStep: [],
  },
}));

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
