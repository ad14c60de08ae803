import type { Series } from '@shared/series';
import { accuracyOf, actualValues, pick, scoredPositions, type Accuracy } from '../../../engine/evaluation/accuracy';
import { confidenceSet } from '../../../engine/evaluation/confidence-set';
import { commonCriteria, type Criteria } from '../../../engine/evaluation/criteria';
import { dieboldMariano, type DieboldMariano } from '../../../engine/evaluation/diebold-mariano';
import { gravityOf } from '../../../engine/evaluation/plausibility';
import type { ComparisonPlan } from './plan';
import { pointForecasts } from '../../../engine/evaluation/predictions';
import type { FitOutcome, FitResult } from '../../../engine/evaluation/result';

/** A model's hold-out at one step, on the dates that all ranked models forecast. */
export interface StepStanding {
  accuracy: Accuracy;
  /** Against the first model of the ranking; null for that model. */
  tests: { crps: DieboldMariano; squaredError: DieboldMariano } | null;
  /** In the model confidence set, on CRPS; NaN where the hold-out is too short, or the model is passed over. */
  setPValue: number;
}

export interface Standing {
  /** An index into the outcomes. */
  outcome: number;
  criteria: Criteria;
  /** One step first. Empty without a hold-out. */
  steps: StepStanding[];
}

export interface Ranking {
  /** Indices of all the outcomes, best first, with those that cannot be ranked last. */
  order: number[];
  recommended: number | null;
  /** The one-step CRPS on the hold-out, or without a hold-out the BIC on the common sample. */
  basis: 'crps' | 'bic';
  /** The models that could be ranked, best first. */
  standings: Standing[];
}

interface Entrant {
  outcome: number;
  fit: FitResult;
}

/** Why a fit has no place in a ranking, or null if it has one. */
export function reasonUnranked({ fitted, holdout }: FitResult): string | null {
  if (fitted.status === 'failed') return 'The estimation did not converge.';
  if (fitted.degenerate)
    return 'A variance has collapsed onto a few or repeated values, which inflates the likelihood.';
  if (holdout.length === 0)
    return fitted.likelihood === 'none' ? 'It has no likelihood, so only a hold-out can rank it.' : null;
  const [{ crps }] = holdout;
  const scores = pick(crps, scoredPositions([holdout[0]]));
  return scores.length > 0 && scores.every(Number.isFinite) ? null : 'The hold-out forecasts could not be scored.';
}

function standingsAtStep(series: Series, fits: FitResult[], stepIndex: number, seed: number): StepStanding[] {
  const sets = fits.map((fit) => fit.holdout[stepIndex]);
  const [{ step }] = sets;
  const positions = scoredPositions(sets);
  const actual = pick(actualValues(series, sets[0]), positions);
  const crps = sets.map((set) => pick(set.crps, positions));
  const squaredErrors = sets.map((set, i) =>
    pick(pointForecasts(set, fits[i].settings.log), positions).map((point, at) => (actual[at] - point) ** 2),
  );
  const contenders = fits.filter((fit) => gravityOf(fit) === gravityOf(fits[0])).length;
  const pValues = confidenceSet(crps.slice(0, contenders), step, seed);
  const test = (losses: Float64Array[], i: number): DieboldMariano => dieboldMariano(losses[i], losses[0], step);
  return fits.map((fit, i) => ({
    accuracy: accuracyOf(series, fit, sets[i], positions),
    tests: i === 0 ? null : { crps: test(crps, i), squaredError: test(squaredErrors, i) },
    setPValue: pValues?.[i] ?? NaN,
  }));
}

function meanCrps(series: Series, fits: FitResult[]): number[] {
  const positions = scoredPositions(fits.map((fit) => fit.holdout[0]));
  return fits.map((fit) => accuracyOf(series, fit, fit.holdout[0], positions).crps);
}

/** A model with an objection follows those without. Ties go to fewer parameters and then by name, so that the order in which results arrive changes nothing. */
function bestFirst(entrants: Entrant[], scores: number[]): Entrant[] {
  return entrants
    .map((entrant, i) => ({ ...entrant, score: scores[i] }))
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
  const entrants = outcomes.flatMap((each, outcome) =>
    'fit' in each && reasonUnranked(each.fit) === null ? [{ outcome, fit: each.fit }] : [],
  );
  const unsorted = entrants.map(({ fit }) => fit);
  const stepCount = entrants.length > 0 ? Math.min(...unsorted.map((fit) => fit.holdout.length)) : 0;
  const scores = stepCount > 0 ? meanCrps(series, unsorted) : commonCriteria(unsorted).map(({ bic }) => bic);
  const ranked = bestFirst(entrants, scores);
  const fits = ranked.map(({ fit }) => fit);
  const criteria = commonCriteria(fits);
  const steps = Array.from({ length: stepCount }, (_, at) => standingsAtStep(series, fits, at, plan.settings.seed));
  const best = ranked.map(({ outcome }) => outcome);
  const rest = [...outcomes.keys()].filter((outcome) => !best.includes(outcome));
  return {
    order: [...best, ...rest.filter((i) => 'fit' in outcomes[i]), ...rest.filter((i) => 'error' in outcomes[i])],
    recommended: best[0] ?? null,
    basis: stepCount > 0 || (entrants.length === 0 && plan.settings.holdout > 0) ? 'crps' : 'bic',
    standings: best.map((outcome, i) => ({ outcome, criteria: criteria[i], steps: steps.map((all) => all[i]) })),
  };
}
