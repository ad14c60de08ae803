import type { Series } from '@shared/series';
import type { CompareSettings } from '@shared/settings';
import type { FitOutcome } from '../../engine/evaluation/result';
import { planComparison, type ComparisonPlan } from './engine/plan';
import { rankModels, type Ranking } from './engine/rank';

export function plan(input: { series: Series; settings: CompareSettings; models?: string[] }): ComparisonPlan {
  return planComparison(input.series, input.settings, input.models);
}

export function rank(input: { series: Series; plan: ComparisonPlan; outcomes: FitOutcome[] }): Ranking {
  return rankModels(input.series, input.plan, input.outcomes);
}
