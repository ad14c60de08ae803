// The errors of the one-step fitted values in the estimation sample, in the units of the file.

import type { Series } from '@shared/series';
import { variance } from '../math/statistics';
import { pick, pointScores, type PointScores } from './accuracy';
import type { FitResult } from './result';

export interface InSampleScores extends PointScores {
  n: number;
  /** 1 − the sum of squared errors over that about the mean. It is negative for a fit worse than the mean. */
  r2: number;
}

/** The indices that have a value, and a fitted value in every one of the fits. */
function fittedPositions({ values }: Series, fits: FitResult[]): number[] {
  const length = Math.min(...fits.map(({ estimationLength }) => estimationLength));
  return [...values.subarray(0, length).keys()].filter((t) =>
    fits.every(({ filtered }) => Number.isFinite(values[t] - filtered.fitted[t])),
  );
}

function inSampleScores({ values }: Series, fitted: Float64Array, positions: number[]): InSampleScores {
  const actual = pick(values, positions);
  const scores = pointScores(actual, pick(fitted, positions));
  const { length: n } = positions;
  const spread = (variance(actual) * (n - 1)) / n;
  return { n, ...scores, r2: spread > 0 ? 1 - scores.mse / spread : NaN };
}

export function ownInSampleScores(series: Series, fit: FitResult): InSampleScores {
  return inSampleScores(series, fit.filtered.fitted, fittedPositions(series, [fit]));
}

/** Of each fit, on the observations that they all predict. */
export function commonInSampleScores(series: Series, fits: FitResult[]): InSampleScores[] {
  const positions = fittedPositions(series, fits);
  return fits.map(({ filtered }) => inSampleScores(series, filtered.fitted, positions));
}

/** Of repeating the last known value, on the observations that a fit predicts. The first has no value before it. */
export function naiveInSampleScores(series: Series, fit: FitResult): InSampleScores {
  const last = new Float64Array(fit.estimationLength).fill(NaN);
  for (let t = 1; t < last.length; t++)
    last[t] = Number.isNaN(series.values[t - 1]) ? last[t - 1] : series.values[t - 1];
  const positions = fittedPositions(series, [fit]).filter((t) => !Number.isNaN(last[t]));
  return inSampleScores(series, last, positions);
}
