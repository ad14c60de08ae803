import { LIMITS } from '@shared/limits';
import { Refusal } from '@shared/refusal';
import type { Series } from '@shared/series';
import { familyNamed } from '../../../families/registry';
import type { ModelRun, Sample } from '../../../engine/family';
import { refuseMissingFuture } from './regressors/checks';
import { knowingOnlyThePast } from './regressors/run';
import { finalFuture, riskOfPassing } from '../../../engine/evaluation/forecast';
import { emptyPredictions, recordPrediction, toFileUnits } from '../../../engine/evaluation/predictions';
import type { FitResult, Predictions, Risk } from '../../../engine/evaluation/result';
import { sampleUntil, toSample } from '../../../engine/evaluation/sample';

const GRID_POINTS = 241;

export interface Outlook {
  step: number;
  /** The predictive density at that step, in the units of the file. */
  density: { x: Float64Array; y: Float64Array };
  /** Of that step alone. */
  prediction: Predictions;
  risk: Risk | null;
}

/** A stored model run through the series that it was fitted to, ready to forecast to `horizon`. */
export function savedRun(series: Series, fit: FitResult, horizon: number): { sample: Sample; run: ModelRun } {
  const whole = toSample(series, fit.settings);
  const futures = { from: fit.estimationLength, columns: fit.regressors?.futures ?? [] };
  const sample = { ...sampleUntil(whole, fit.length), regressors: whole.regressors, futures };
  for (const future of futures.columns) refuseMissingFuture(future, sample, horizon);
  return { sample, run: knowingOnlyThePast(familyNamed(fit.fitted.family), sample).run(fit.fitted, sample) };
}

/** The density at one step and the chance of passing a price, from the stored model with no refit. */
export function outlook(series: Series, fit: FitResult, request: { step: number; threshold?: number }): Outlook {
  const { step, threshold = fit.settings.threshold } = request;
  if (!Number.isInteger(step) || step < 1 || step > LIMITS.horizon) {
    throw new Refusal(`There is no forecast ${step} steps ahead. Choose a whole number from 1 to ${LIMITS.horizon}.`);
  }
  const { log, horizon, level, seed } = fit.settings;
  const { sample, run } = savedRun(series, fit, Math.max(step, horizon));
  const future = finalFuture({ model: fit.fitted, run }, sample, Math.max(step, horizon), seed);
  const law = future.law(step);
  // After logs the upper tail is long, and would squeeze the body of the picture.
  const [low, high] = [0.002, log ? 0.99 : 0.998].map((probability) => law.quantile(probability));
  const grid = Float64Array.from({ length: GRID_POINTS }, (_, i) => low + ((high - low) * i) / (GRID_POINTS - 1));
  const prediction = emptyPredictions(1);
  recordPrediction(prediction, 0, law, level / 100, log);
  return {
    step,
    density: { x: grid.map((x) => toFileUnits(x, log)), y: grid.map((x) => Math.exp(law.logPdf(x) - (log ? x : 0))) },
    prediction,
    risk: threshold === undefined ? null : riskOfPassing(future, sample, threshold, fit.settings.direction),
  };
}
