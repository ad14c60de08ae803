import type { JsonObject } from '@shared/commands';
import type { Series } from '@shared/series';
import type { FitOutcome, FitResult } from '../../../engine/evaluation/result';
import { objectWithNulls, withNulls } from '../../../report/json';
import { fitJson } from '../../fit/report/json';
import { noteText } from '../../../report/note-wording';
import type { ComparisonPlan } from '../engine/plan';
import { reasonUnranked, type Ranking, type Standing } from '../engine/rank';
import { compared } from './compared';
import { nestedPairs, rankedInSampleScores } from './in-sample-section';
import { recommendation } from './recommendation';

/** `aic` and `bic` are those of the common sample, since only they can rank the models. */
function standingJson(standing: Standing | undefined, place: number, fit: FitResult): JsonObject {
  if (!standing) return { rank: null, aic: null, bic: null, unranked: reasonUnranked(fit) };
  const { criteria, deciding, steps } = standing;
  const tests = steps.map(({ accuracy, tests, setPValue }) => ({
    step: accuracy.step,
    dieboldMariano: tests,
    setPValue,
  }));
  return objectWithNulls({
    rank: place + 1,
    aic: criteria.aic,
    bic: criteria.bic,
    common: criteria,
    score: deciding?.accuracy.crps ?? null,
    tests,
  });
}

function errorJson(model: string, error: string): JsonObject {
  const numbers = { nObs: null, logLik: null, aic: null, bic: null, seconds: null };
  return {
    model,
    status: 'failed',
    error,
    rank: null,
    ...numbers,
    warnings: [error],
    warningCodes: ['not-fitted'],
    parameters: {},
    forecast: [],
    holdout: [],
    accuracy: null,
  };
}

export function comparisonJson(
  series: Series,
  plan: ComparisonPlan,
  outcomes: FitOutcome[],
  ranking: Ranking,
): JsonObject {
  const comparison = compared(series, plan, outcomes, ranking);
  const inSample = rankedInSampleScores(comparison);
  return {
    recommended: comparison.ranked[0]?.fit.model ?? null,
    recommendation: recommendation(comparison),
    basis: ranking.basis,
    winners: ranking.byStep.map(({ step, winner }) => ({ step, model: comparison.ranked[winner].fit.model })),
    settings: plan.settings,
    reasons: plan.reasons.map(noteText),
    likelihoodRatios: withNulls(nestedPairs(comparison)),
    models: ranking.order.map((index, place) => {
      const outcome = outcomes[index];
      if ('error' in outcome) return errorJson(outcome.model, outcome.error);
      return {
        ...fitJson(series, outcome.fit),
        ...standingJson(ranking.standings[place], place, outcome.fit),
        commonInSample: withNulls(inSample[place] ?? null),
      };
    }),
  };
}
