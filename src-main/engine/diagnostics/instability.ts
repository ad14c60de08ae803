// I = CV √(1 − adjusted R²), the coefficient of variation net of a trend (Cuddy and Della Valle 1978).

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
  reason?: Note;
}

const LEAST_VALUES = 3;

function adjustedRSquared(values: Float64Array, times: Float64Array): number {
  const [y, time] = [standardise(values), standardise(times)];
  if (!y || !time) return NaN;
  const { variance, nObs } = leastSquares(y, [time.map(() => 1), time]);
  return 1 - (variance * (nObs - 1)) / nObs;
}

/** Of the series in the file's units. `times` places the values, so that days without trade keep their length. */
export function cuddyDellaValle(values: Float64Array, times: Float64Array): Instability {
  const prices = present(values);
  const blank = (reason: Note): Instability => ({ coefficientOfVariation: NaN, trends: [], reason });
  if (prices.length < LEAST_VALUES) return blank(tooFew(LEAST_VALUES));
  if (prices.some((price) => price < 0) || !(mean(prices) > 0)) return blank(diagnosticNote('untested-not-positive'));
  const coefficientOfVariation = standardise(prices) ? standardDeviation(prices) / mean(prices) : 0;
  const around = (trend: TrendInstability['trend'], modelled: Float64Array): TrendInstability => {
    const fit = adjustedRSquared(modelled, times);
    // A trend that explains nothing must not raise the index above the coefficient of variation.
    return { trend, adjustedRSquared: fit, index: coefficientOfVariation * Math.sqrt(fit > 0 ? 1 - fit : 1) };
  };
  const logLinear = prices.includes(0) ? [] : [around('log-linear', values.map(Math.log))];
  return { coefficientOfVariation, trends: [around('linear', values), ...logLinear] };
}
