// One-step volatility forecasts against what was realised: the four measures of Saini and Mittal (2014), QLIKE
// (Patton 2011), and the regression of Mincer and Zarnowitz (1969). Every model meets the same realised values.

import type { Series } from '@shared/series';
import { leastSquares } from '../math/regression';
import { mean, present, standardDeviation, variance } from '../math/statistics';
import { pick, pointScores, type PointScores } from './accuracy';
import type { FitResult } from './result';

const WINDOWS = { daily: 21, weekly: 13, monthly: 12, quarterly: 8, annual: 8, none: 21 };
export const LEAST_FOR_REGRESSION = 5;
/** A constant variance still moves by less than this share while a Kalman filter settles. */
const LEAST_VARIATION = 0.01;

export interface RealisedVolatility {
  /** Log changes for a positive series. Otherwise its changes, or its values if it already is a series of changes. */
  of: 'log changes' | 'changes' | 'values';
  window: number;
  /** For each hold-out date: the sample standard deviation of the window that ends on it. */
  sd: Float64Array;
  /** For each hold-out date: the squared deviation from the mean of the estimation sample. */
  squared: Float64Array;
}

export interface VolatilityAccuracy extends PointScores {
  qlike: number;
  /** Of squared deviations on the forecast variance; NaN where either is constant. */
  regression: { intercept: number; slope: number; slopeSe: number; rSquared: number };
}

export function returnsOf(
  { values }: Series,
  estimationLength: number,
): { of: RealisedVolatility['of']; returns: Float64Array } {
  if (!values.some((value) => value <= 0)) {
    return { of: 'log changes', returns: values.map((value, t) => Math.log(value / values[t - 1])) };
  }
  const changes = values.map((value, t) => value - values[t - 1]);
  const [ofChanges, ofValues] = [changes, values].map((x) => variance(present(x.subarray(0, estimationLength))));
  return ofChanges < ofValues ? { of: 'changes', returns: changes } : { of: 'values', returns: values };
}

export function realisedVolatility(series: Series, { estimationLength, length }: FitResult): RealisedVolatility {
  const { of, returns } = returnsOf(series, estimationLength);
  const window = WINDOWS[series.calendar.frequency];
  const centre = mean(present(returns.subarray(0, estimationLength)));
  const held = returns.subarray(estimationLength, length);
  const sd = held.map((_, at) => {
    const end = estimationLength + at + 1;
    const recent = present(returns.subarray(Math.max(0, end - window), end));
    return recent.length > 1 ? standardDeviation(recent) : NaN;
  });
  return { of, window, sd, squared: held.map((value) => (value - centre) ** 2) };
}

/** The one-step volatility on the scale of the realised one. A price variance converts as for a lognormal. */
export function forecastVolatility(fit: FitResult, realised: RealisedVolatility): Float64Array {
  const { modelSd, mean: level } = fit.holdout[0];
  if (fit.settings.log || realised.of !== 'log changes') return modelSd;
  return modelSd.map((sd, at) => Math.sqrt(Math.log1p((sd / level[at]) ** 2)));
}

function mincerZarnowitz(squared: Float64Array, predicted: Float64Array): VolatilityAccuracy['regression'] {
  const varies = (values: Float64Array): boolean => standardDeviation(values) > LEAST_VARIATION * mean(values);
  if (squared.length < LEAST_FOR_REGRESSION || !varies(predicted) || !varies(squared)) {
    return { intercept: NaN, slope: NaN, slopeSe: NaN, rSquared: NaN };
  }
  const fit = leastSquares(squared, [predicted.map(() => 1), predicted]);
  const [intercept, slope] = fit.coefficients;
  const rSquared = 1 - fit.sumOfSquares / ((squared.length - 1) * variance(squared));
  return { intercept, slope, slopeSe: fit.se[1], rSquared };
}

export function volatilityAccuracy(fit: FitResult, realised: RealisedVolatility): VolatilityAccuracy {
  const forecast = forecastVolatility(fit, realised);
  const positions = [...forecast.keys()].filter((at) =>
    Number.isFinite(forecast[at] + realised.sd[at] + realised.squared[at]),
  );
  const [sd, realisedSd, squared] = [forecast, realised.sd, realised.squared].map((values) => pick(values, positions));
  const predicted = sd.map((value) => value * value);
  return {
    ...pointScores(realisedSd, sd),
    // This form of QLIKE stays finite when a price does not change.
    qlike: mean(predicted.map((value, at) => Math.log(value) + squared[at] / value)),
    regression: mincerZarnowitz(squared, predicted),
  };
}
