// From a law on the modelling scale to a forecast in the units of the file.

import type { Distribution } from '../math/distribution';
import { normalCdf } from '../math/special';
import type { Predictions } from './result';

const ONE_SD_ABOVE = normalCdf(1);

export const missing = (length: number): Float64Array => new Float64Array(length).fill(NaN);

export const toFileUnits = (value: number, logged: boolean): number => (logged ? Math.exp(value) : value);

export function emptyPredictions(length: number): Predictions {
  const [mean, median, se, spread, lower, upper] = Array.from({ length: 6 }, () => missing(length));
  return { mean, median, se, spread, lower, upper };
}

/** The central interval that holds `level`, a fraction. */
export function centralInterval(law: Distribution, level: number, logged: boolean): [number, number] {
  return [toFileUnits(law.quantile((1 - level) / 2), logged), toFileUnits(law.quantile((1 + level) / 2), logged)];
}

function fileMoments(law: Distribution, logged: boolean): { mean: number; se: number } {
  const mean = logged ? law.expMoment(1) : law.mean;
  if (!Number.isFinite(mean)) return { mean: NaN, se: NaN };
  const se = Math.sqrt(logged ? Math.max(0, law.expMoment(2) - mean * mean) : law.variance);
  return { mean, se: Number.isFinite(se) ? se : NaN };
}

export function recordPrediction(
  into: Predictions,
  at: number,
  law: Distribution,
  level: number,
  logged: boolean,
): void {
  ({ mean: into.mean[at], se: into.se[at] } = fileMoments(law, logged));
  into.median[at] = toFileUnits(law.quantile(0.5), logged);
  [into.lower[at], into.upper[at]] = centralInterval(law, level, logged);
  const [below, above] = centralInterval(law, 2 * ONE_SD_ABOVE - 1, logged);
  into.spread[at] = (above - below) / 2;
}

/** The forecast that is led with and scored: the median after logs, and otherwise the mean. */
export function pointForecasts(predictions: Predictions, logged: boolean): Float64Array {
  return logged ? predictions.median : predictions.mean;
}

/** The standard error, or the spread that stands in for it. */
export function errorSizes({ se, spread }: Predictions): Float64Array {
  return se.map((value, at) => (Number.isNaN(value) ? spread[at] : value));
}

type Limits<Value> = { lower: Value; upper: Value };
type Band<Value> = Limits<Value> & { level: number };

/** The limits, which are at `level`, among the other bands: the narrowest first. */
export function allLimits<Value>(
  { lower, upper, bands }: Limits<Value> & { bands: Band<Value>[] },
  level: number,
): Band<Value>[] {
  return [...bands, { level, lower, upper }].sort((a, b) => a.level - b.level);
}
