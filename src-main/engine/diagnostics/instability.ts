// I = CV √(1 − adjusted R²), the coefficient of variation net of a trend (Cuddy and Della Valle 1978).
// Coppock's index is exp(s) − 1, where s is the standard deviation of the changes of the logs.

import type { Note } from '@shared/notes';
import { leastSquares } from '../math/regression';
import { mean, present, standardDeviation } from '../math/statistics';
import { diagnosticNote } from './notes';
import { standardise } from './standardise';
import { tooFew } from './test-result';

export interface TrendInstability {
  trend: 'linear' | 'log-linear';
  /** NaN if the values do not vary. */
  adjustedRSquared: number;
  /** As a fraction. */
  index: number;
}

export interface Instability {
  coefficientOfVariation: number;
  /** The linear trend first. Empty where `reason` is given. */
  trends: TrendInstability[];
  /** As a fraction; NaN unless every value is positive. */
  coppock: number;
  reason?: Note;
}

const LEAST_VALUES = 3;

function adjustedRSquared(values: Float64Array, times: Float64Array): number {
  const [y, time] = [standardise(values), standardise(times)];
  if (!y || !time) return NaN;
  const { variance, nObs } = leastSquares(y, [time.map(() => 1), time]);
  return 1 - (variance * (nObs - 1)) / nObs;
}

/** A change across a gap is left out. The divisor is the number of changes. */
function coppock(values: Float64Array): number {
  const changes = present(values.subarray(1).map((value, t) => Math.log(value / values[t])));
  const count = changes.length;
  return count < 2 ? NaN : Math.expm1(standardDeviation(changes) * Math.sqrt((count - 1) / count));
}

/** Of the series in the file's units. `times` places the values, so that days without trade keep their length. */
export function cuddyDellaValle(values: Float64Array, times: Float64Array): Instability {
  const prices = present(values);
  const blank = (reason: Note): Instability => ({ coefficientOfVariation: NaN, trends: [], coppock: NaN, reason });
  if (prices.length < LEAST_VALUES) return blank(tooFew(LEAST_VALUES));
  if (prices.some((price) => price < 0) || !(mean(prices) > 0)) return blank(diagnosticNote('untested-not-positive'));
  const coefficientOfVariation = standardise(prices) ? standardDeviation(prices) / mean(prices) : 0;
  const around = (trend: TrendInstability['trend'], modelled: Float64Array): TrendInstability => {
    const fit = adjustedRSquared(modelled, times);
    // A trend that explains nothing must not raise the index above the coefficient of variation.
    return { trend, adjustedRSquared: fit, index: coefficientOfVariation * Math.sqrt(fit > 0 ? 1 - fit : 1) };
  };
  const logLinear = prices.includes(0) ? [] : [around('log-linear', values.map(Math.log))];
  return {
    coefficientOfVariation,
    trends: [around('linear', values), ...logLinear],
    coppock: prices.includes(0) ? NaN : coppock(values),
  };
}
