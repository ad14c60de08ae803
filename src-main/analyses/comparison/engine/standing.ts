// How models stand against each other on the same forecasts of a hold-out: at one step, or over several.

import type { Series } from '@shared/series';
import { isFromOneOrigin, rankedRange, stepsIn } from '@shared/steps';
import {
  accuracyOf,
  actualValues,
  meanAccuracy,
  pick,
  scoredPositions,
  type Accuracy,
} from '../../../engine/evaluation/accuracy';
import { confidenceSet } from '../../../engine/evaluation/confidence-set';
import { dieboldMariano, type DieboldMariano } from '../../../engine/evaluation/diebold-mariano';
import { gravityOf } from '../../../engine/evaluation/plausibility';
import { pointForecasts } from '../../../engine/evaluation/predictions';
import type { FitResult, HoldoutForecasts } from '../../../engine/evaluation/result';

/** A model's hold-out, on the dates that all ranked models forecast. */
export interface StepStanding {
  accuracy: Accuracy;
  /** Against the first model of the ranking; null for that model, and for forecasts from one origin. */
  tests: { crps: DieboldMariano; squaredError: DieboldMariano } | null;
  /** In the model confidence set, on CRPS; NaN where the hold-out is too short, or the model is passed over. */
  setPValue: number;
}

/** Every model's forecasts at one step, and the positions among them that count. */
export interface SharedForecasts {
  step: number;
  sets: HoldoutForecasts[];
  positions: number[];
}

/** Nothing for a step that some model lacks, or at which no date can be scored. */
export function sharedForecasts(fits: FitResult[], steps: number[]): SharedForecasts[] {
  return steps.flatMap((step) => {
    const sets = fits.flatMap(({ holdout }) => holdout.filter((set) => set.step === step));
    const positions = sets.length > 0 && sets.length === fits.length ? scoredPositions(sets) : [];
    return positions.length > 0 ? [{ step, sets, positions }] : [];
  });
}

/** The forecasts that decide the ranking. All the fits have the same settings. */
export function decidingForecasts(fits: FitResult[]): SharedForecasts[] {
  if (fits.length === 0) return [];
  const [{ settings }] = fits;
  if (!isFromOneOrigin(settings)) return sharedForecasts(fits, stepsIn(rankedRange(settings)));
  const { from = 1, to = Infinity } = settings.at ?? {};
  return sharedForecasts(fits, [1])
    .map((all) => ({ ...all, positions: all.positions.filter((at) => at + 1 >= from && at + 1 <= to) }))
    .filter(({ positions }) => positions.length > 0);
}

/** Each step counts equally, however many forecasts it has. */
export function accuracies(series: Series, fits: FitResult[], shared: SharedForecasts[]): Accuracy[] {
  return fits.map((fit, i) =>
    meanAccuracy(shared.map(({ sets, positions }) => accuracyOf(series, fit, sets[i], positions))),
  );
}

/** One loss for each origin, weighted so that their mean is the mean over the steps of each step's mean loss. */
function lossesByOrigin(shared: SharedForecasts[], lossesOf: (step: SharedForecasts) => Float64Array): Float64Array {
  const origins = [...new Set(shared.flatMap(({ positions }) => positions))].sort((a, b) => a - b);
  const totals = new Float64Array(origins[origins.length - 1] + 1);
  for (const step of shared) {
    const weight = origins.length / (shared.length * step.positions.length);
    const losses = lossesOf(step);
    for (const at of step.positions) totals[at] += weight * losses[at];
  }
  return pick(totals, origins);
}

/** `fits` are best first. */
export function standingsOn(series: Series, fits: FitResult[], shared: SharedForecasts[]): StepStanding[] {
  const { settings } = fits[0];
  const scores = accuracies(series, fits, shared);
  // The errors of one forecast rise and fall together, so they are one observation, and no test can be made.
  if (isFromOneOrigin(settings)) return scores.map((accuracy) => ({ accuracy, tests: null, setPValue: NaN }));
  const crps = fits.map((_, i) => lossesByOrigin(shared, ({ sets }) => sets[i].crps));
  const squaredErrors = fits.map((fit, i) =>
    lossesByOrigin(shared, ({ sets }) => {
      const actual = actualValues(series, sets[i]);
      return pointForecasts(sets[i], fit.settings.log).map((point, at) => (actual[at] - point) ** 2);
    }),
  );
  const { step } = shared[shared.length - 1];
  const contenders = fits.filter((fit) => gravityOf(fit) === gravityOf(fits[0])).length;
  const pValues = confidenceSet(crps.slice(0, contenders), step, settings.seed);
  const test = (losses: Float64Array[], i: number): DieboldMariano => dieboldMariano(losses[i], losses[0], step);
  return scores.map((accuracy, i) => ({
    accuracy,
    tests: i === 0 ? null : { crps: test(crps, i), squaredError: test(squaredErrors, i) },
    setPValue: pValues?.[i] ?? NaN,
  }));
}
