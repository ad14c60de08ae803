import type { Series } from '@shared/series';
import type { ComparisonPlan } from '../engine/plan';
import { reasonUnranked, type Ranking, type Standing, type StepScores } from '../engine/rank';
import type { FitOutcome, FitResult } from '../../../engine/evaluation/result';

export interface Ranked extends Standing {
  fit: FitResult;
}

/** A comparison with its indices resolved, as its report reads it. */
export interface Compared {
  series: Series;
  plan: ComparisonPlan;
  /** Best first. */
  ranked: Ranked[];
  byStep: StepScores[];
  unranked: { model: string; reason: string }[];
  /** The number of the plan's models that have not finished. */
  pending: number;
}

export function compared(series: Series, plan: ComparisonPlan, outcomes: FitOutcome[], ranking: Ranking): Compared {
  const ranked = ranking.standings.flatMap((standing) => {
    const outcome = outcomes[standing.outcome];
    return 'fit' in outcome ? [{ ...standing, fit: outcome.fit }] : [];
  });
  const unranked = ranking.order.slice(ranked.length).map((index) => {
    const outcome = outcomes[index];
    return 'error' in outcome
      ? { model: outcome.model, reason: outcome.error }
      : { model: outcome.fit.model, reason: reasonUnranked(outcome.fit) ?? '' };
  });
  return {
    series,
    plan,
    ranked,
    byStep: ranking.byStep,
    unranked,
    pending: Math.max(0, plan.models.length - outcomes.length),
  };
}
