// Keeping an ARMA stationary and invertible. A factor with a held coefficient is left as it is.

import {
  fromPartialAutocorrelations,
  inverseRoots,
  lagPolynomial,
  modulus,
  multiplyPolynomials,
  toPartialAutocorrelations,
} from '../../../engine/math/polynomial';
import { armaFactors, armaNames, UNIT_CIRCLE, type ArmaFactor, type ArmaOrders } from '../../../engine/mean/arma';

/** The working value of a partial autocorrelation of 1 − 10⁻⁷. */
export const STATIONARY_LIMIT = 8.4;

/**
 * Whether an estimated root of this modulus is on the unit circle. The likelihood keeps an AR root off it by a distance
 * that shrinks with the number of cycles observed, so that sets the tolerance.
 */
export function isOnCircle({ sign, spacing }: ArmaFactor, size: number, nObs: number): boolean {
  return size >= (sign > 0 ? UNIT_CIRCLE : Math.max(UNIT_CIRCLE, 1 - (0.01 * spacing) / nObs));
}

export function freeFactors(orders: ArmaOrders, held: Record<string, number>): ArmaFactor[] {
  const names = armaNames(orders);
  return armaFactors(orders).filter(({ from, to }) => !names.slice(from, to).some((name) => Object.hasOwn(held, name)));
}

/** The moving average with the same autocorrelations and no root inside the unit circle. */
function invertible(ma: Float64Array): Float64Array {
  if (toPartialAutocorrelations(ma.map((value) => -value))) return ma;
  const roots = inverseRoots(lagPolynomial(ma, 1)).filter(({ im }) => im >= 0);
  const product = roots.reduce<Float64Array>((polynomial, root) => {
    const shrink = 1 / Math.max(1, modulus(root)) ** 2;
    const factor = root.im > 0 ? [1, -2 * root.re * shrink, (modulus(root) * shrink) ** 2] : [1, -root.re * shrink];
    return multiplyPolynomials(polynomial, factor);
  }, Float64Array.of(1));
  return ma.map((_, i) => product[i + 1] ?? 0);
}

/** Reflects the roots of the moving averages among these factors, in place. */
export function makeInvertible(factors: ArmaFactor[], coefficients: Float64Array): Float64Array {
  for (const { sign, from, to } of factors)
    if (sign > 0) coefficients.set(invertible(coefficients.subarray(from, to)), from);
  return coefficients;
}

// The working values of an autoregression are the inverse tanh of its partial autocorrelations (Jones 1980), so that
// no step of a finite difference can leave the stationary region. All three functions act in place.

export function toAutoregression(working: Float64Array): void {
  working.set(fromPartialAutocorrelations(working.map(Math.tanh)));
}

/** NaN unless it is stationary. */
export function fromAutoregression(ar: Float64Array): void {
  ar.set(toPartialAutocorrelations(ar)?.map(Math.atanh) ?? ar.fill(NaN));
}

/** Turns slopes in the coefficients into slopes in the working values, by going back through Durbin–Levinson. */
export function backpropagateAutoregression(working: Float64Array, slopes: Float64Array): void {
  const partial = working.map(Math.tanh);
  for (let k = partial.length - 1; k >= 0; k--) {
    const lower = fromPartialAutocorrelations(partial.subarray(0, k));
    const later = slopes.slice(0, k);
    later.forEach((slope, i) => {
      slopes[k] -= slope * lower[k - 1 - i];
      slopes[i] -= partial[k] * later[k - 1 - i];
    });
    slopes[k] *= 1 - partial[k] ** 2;
  }
}
