import type { Series } from '@shared/series';
import { namedSteps, scoredSteps } from '@shared/steps';
import { pick } from '../../../engine/evaluation/accuracy';
import { commonCriteria, type Criteria } from '../../../engine/evaluation/criteria';
import { gravityOf } from '../../../engine/evaluation/plausibility';
import type { FitOutcome, FitResult } from '../../../engine/evaluation/result';
import type { ComparisonPlan } from './plan';
import { accuracies, decidingForecasts, sharedForecasts, standingsOn, type StepStanding } from './standing';

export interface Standing {
  /** An index into the outcomes. */
  outcome: number;
  criteria: Criteria;
  /** On the forecasts that decide the ranking. null without a hold-out. */
  deciding: StepStanding | null;
  /** At one step, and then at each step that was named. Empty without a hold-out. */
  steps: StepStanding[];
}

/** The mean CRPS of each ranked model at one step, in the order of the ranking. */
export interface StepScores {
  step: number;
  n: number;
  crps: number[];
  /** The place of the best of those that could be recommended. */
  winner: number;
}

export interface Ranking {
  /** Indices of all the outcomes, best first, with those that cannot be ranked last. */
  order: number[];
  recommended: number | null;
  /** The CRPS on the hold-out at the steps asked for, or without a hold-out the BIC on the common sample. */
  basis: 'crps' | 'bic';
  /** The models that could be ranked, best first. */
  standings: Standing[];
  byStep: StepScores[];
}

interface Candidate {
  outcome: number;
  fit: FitResult;
}

/** Why a fit has no place in a ranking, or null if it has one. */
export function reasonUnranked(fit: FitResult): string | null {
  const { fitted, holdout } = fit;
  if (fitted.status === 'failed') return 'The estimation did not converge.';
  if (fitted.degenerate)
    return 'A variance has collapsed onto a few or repeated values, which inflates the likelihood.';
  if (holdout.length === 0)
    return fitted.likelihood === 'none' ? 'It has no likelihood, so only a hold-out can rank it.' : null;
  const deciding = decidingForecasts([fit]);
  const finite = deciding.every(({ sets: [{ crps }], positions }) => pick(crps, positions).every(Number.isFinite));
  return deciding.length > 0 && finite ? null : 'The hold-out forecasts could not be scored.';
}

function scoresByStep(series: Series, fits: FitResult[], plan: ComparisonPlan): StepScores[] {
  return sharedForecasts(fits, scoredSteps(plan.settings)).map((shared) => {
    const crps = accuracies(series, fits, [shared]).map((accuracy) => accuracy.crps);
    const eligible = crps.filter((score, i) => gravityOf(fits[i]) === gravityOf(fits[0]) && !Number.isNaN(score));
    return {
      step: shared.step,
      n: shared.positions.length,
      crps,
      winner: Math.max(0, crps.indexOf(Math.min(...eligible))),
    };
  });
}

/** A model with an objection follows those without. Ties go to fewer parameters and then by name, so that the order in which results arrive changes nothing. */
function bestFirst(candidates: Candidate[], scores: number[]): Candidate[] {
  return candidates
    .map((candidate, i) => ({ ...candidate, score: scores[i] }))
    .sort(
      (a, b) =>
        gravityOf(a.fit) - gravityOf(b.fit) ||
        a.score - b.score ||
        a.fit.fitted.parameterCount - b.fit.fitted.parameterCount ||
        Number(a.fit.requested > b.fit.requested) - Number(a.fit.requested < b.fit.requested),
    );
}

/** Ranks whichever of the plan's models have finished. */
export function rankModels(series: Series, plan: ComparisonPlan, outcomes: FitOutcome[]): Ranking {
  const candidates = outcomes.flatMap((each, outcome) =>
    'fit' in each && reasonUnranked(each.fit) === null ? [{ outcome, fit: each.fit }] : [],
  );
  const unsorted = candidates.map(({ fit }) => fit);
  const shared = decidingForecasts(unsorted);
  const scored = shared.length > 0;
  const scores = scored
    ? accuracies(series, unsorted, shared).map(({ crps }) => crps)
    : commonCriteria(unsorted).map(({ bic }) => (Number.isNaN(bic) ? Infinity : bic));
  const ranked = bestFirst(candidates, scores);
  const fits = ranked.map(({ fit }) => fit);
  const criteria = commonCriteria(fits);
  const deciding = scored ? standingsOn(series, fits, decidingForecasts(fits)) : null;
  const named = scored ? sharedForecasts(fits, namedSteps(plan.settings)) : [];
  const steps = named.map((shared) => standingsOn(series, fits, [shared]));
  const best = ranked.map(({ outcome }) => outcome);
  const rest = [...outcomes.keys()].filter((outcome) => !best.includes(outcome));
  return {
    order: [...best, ...rest.filter((i) => 'fit' in outcomes[i]), ...rest.filter((i) => 'error' in outcomes[i])],
    recommended: best[0] ?? null,
    basis: scored || (candidates.length === 0 && plan.settings.holdout > 0) ? 'crps' : 'bic',
    standings: best.map((outcome, i) => ({
      outcome,
      criteria: criteria[i],
      deciding: deciding?.[i] ?? null,
      steps: steps.map((all) => all[i]),
    })),
    byStep: scored ? scoresByStep(series, fits, plan) : [],
  };
}
