// Scores of hold-out forecasts, in the units of the file. Lower is better for all but the coverages.

import type { Series } from '@shared/series';
import { mean, present, sum } from '../math/statistics';
import { errorSizes, pointForecasts } from './predictions';
import type { FitResult, HoldoutForecasts } from './result';

const PIT_BINS = 10;

export interface PointScores {
  mse: number;
  rmse: number;
  mae: number;
  /** In per cent. NaN if an actual value is zero. */
  mape: number;
}

export interface Accuracy extends PointScores {
  step: number;
  /** The number of forecasts scored. */
  n: number;
  /** MAE over that of the one-step naive forecast in the estimation sample. */
  mase: number;
  crps: number;
  logScore: number;
  intervalScore: number;
  /** The shares of actual values within the limits, and within one standard error of the forecast. */
  coverage: number;
  coverageOneSe: number;
}

export function pointScores(actual: Float64Array, forecast: Float64Array): PointScores {
  const errors = actual.map((value, at) => Math.abs(value - forecast[at]));
  const mse = mean(errors.map((error) => error * error));
  const mape = actual.includes(0) ? NaN : 100 * mean(errors.map((error, at) => error / Math.abs(actual[at])));
  return { mse, rmse: Math.sqrt(mse), mae: mean(errors), mape };
}

/** The score of Gneiting and Raftery (2007) for a central interval that holds `level`, a fraction. */
export function intervalScore(actual: number, lower: number, upper: number, level: number): number {
  return upper - lower + (2 / (1 - level)) * Math.max(0, lower - actual, actual - upper);
}

export function actualValues(series: Series, forecasts: HoldoutForecasts): Float64Array {
  return series.values.subarray(forecasts.start, forecasts.start + forecasts.pit.length);
}

/** The positions with both an actual value and a forecast, in every one of the sets. */
export function scoredPositions(sets: HoldoutForecasts[]): number[] {
  return [...sets[0].pit.keys()].filter((at) => sets.every(({ pit }) => !Number.isNaN(pit[at])));
}

export function pick(values: Float64Array, positions: number[]): Float64Array {
  return Float64Array.from(positions, (at) => values[at]);
}

function naiveError(values: Float64Array): number {
  return mean(present(values.subarray(1).map((value, before) => Math.abs(value - values[before]))));
}

export function accuracyOf(
  series: Series,
  { settings, estimationLength }: Pick<FitResult, 'settings' | 'estimationLength'>,
  forecasts: HoldoutForecasts,
  positions: number[] = scoredPositions([forecasts]),
): Accuracy {
  const [actual, point, errorSize, lower, upper, crps, logScore] = [
    actualValues(series, forecasts),
    pointForecasts(forecasts, settings.log),
    errorSizes(forecasts),
    forecasts.lower,
    forecasts.upper,
    forecasts.crps,
    forecasts.logScore,
  ].map((values) => pick(values, positions));
  const scores = pointScores(actual, point);
  return {
    step: forecasts.step,
    n: positions.length,
    ...scores,
    mase: scores.mae / naiveError(series.values.subarray(0, estimationLength)),
    crps: mean(crps),
    logScore: mean(logScore),
    intervalScore: mean(actual.map((value, at) => intervalScore(value, lower[at], upper[at], settings.level / 100))),
    coverage: mean(actual.map((value, at) => Number(value >= lower[at] && value <= upper[at]))),
    coverageOneSe: mean(actual.map((value, at) => Number(Math.abs(value - point[at]) <= errorSize[at]))),
  };
}

/** Over several steps: each score is the mean of theirs, `n` is the total and `step` the last. */
export function meanAccuracy(steps: Accuracy[]): Accuracy {
  const keys = Object.keys(steps[0]) as (keyof Accuracy)[];
  const means = { ...steps[0] };
  for (const key of keys) means[key] = mean(steps.map((scores) => scores[key]));
  return { ...means, rmse: Math.sqrt(means.mse), n: sum(steps.map(({ n }) => n)), step: steps[steps.length - 1].step };
}

/** The one-step accuracy, or null without a hold-out. */
export function oneStepAccuracy(series: Series, fit: FitResult): Accuracy | null {
  return fit.holdout.length > 0 ? accuracyOf(series, fit, fit.holdout[0]) : null;
}

/** Shares of the probability integral transforms in equal bins, which are level if the forecasts are calibrated. */
export function pitHistogram(pit: Float64Array): Float64Array {
  const scored = present(pit);
  const shares = new Float64Array(scored.length < 5 * PIT_BINS ? PIT_BINS / 2 : PIT_BINS);
  for (const value of scored)
    shares[Math.min(shares.length - 1, Math.floor(value * shares.length))] += 1 / scored.length;
  return shares;
}
