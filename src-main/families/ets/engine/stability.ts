// Whether the weight of an old observation dies away (Hyndman et al. 2008, chapter 10). With both a trend and a
// season, some weights within the usual bounds make it grow.

import { lagPolynomial, multiplyPolynomials, toPartialAutocorrelations } from '../../../engine/math/polynomial';
import type { Smoothing } from './states';

/** A fixed slope or season is a root on the unit circle, and does no harm. */
const MOST_GROWTH = 1.001;

/** Element j is the effect of a shock on the value j periods later, in the additive form. */
export function shockEffects({ alpha, beta, gamma, phi, seasons }: Smoothing, count: number): Float64Array {
  const effects = new Float64Array(count);
  effects[0] = 1;
  for (let lag = 1, damping = phi; lag < count; lag++, damping = phi * (1 + damping)) {
    effects[lag] = alpha + beta * damping + (lag % seasons.length === 0 ? gamma : 0);
  }
  return effects;
}

/** Tests the roots of the moving average in the model's ARIMA form. */
export function isStable(smoothing: Smoothing): boolean {
  if (smoothing.trend === 'N' || smoothing.season === 'N') return true;
  const period = smoothing.seasons.length;
  const differencing = multiplyPolynomials([1, -smoothing.phi], lagPolynomial([1], -1, period));
  const movingAverage = multiplyPolynomials(differencing, shockEffects(smoothing, period + 2)).subarray(1, period + 2);
  return toPartialAutocorrelations(movingAverage.map((weight, i) => -weight / MOST_GROWTH ** (i + 1))) !== null;
}
