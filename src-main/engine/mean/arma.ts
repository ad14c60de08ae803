// The lag polynomials of φ(B) Φ(Bˢ) u(t) = θ(B) Θ(Bˢ) e(t). Coefficients come in the order ar, ma, sar, sma.
// With long memory the left side has the factor (1 − B)^d too, and d comes last.

import type { MeanSpec } from '@shared/model/spec';
import type { Note } from '@shared/notes';
import type { Parameter } from '../family';
import { fractionalDifference, lagPolynomial, largestInverseRoot, multiplyPolynomials } from '../math/polynomial';
import { meanNote } from './notes';

export interface ArmaOrders {
  p: number;
  q: number;
  seasonalP: number;
  seasonalQ: number;
  period: number;
  /** Whether the series is differenced first, which bears on what a unit root means. */
  differenced?: { ordinary: boolean; seasonal: boolean };
  fractional?: boolean;
}

/** Where the series of a fractional difference is cut off. */
export const FRACTIONAL_LAGS = 1000;
/** The process is stationary and invertible for d between −½ and ½. */
export const LARGEST_D = 0.499;

/** One of the four factors, and where its coefficients lie. */
export interface ArmaFactor {
  prefix: 'ar' | 'ma' | 'sar' | 'sma';
  /** −1 for an autoregression, +1 for a moving average. */
  sign: 1 | -1;
  spacing: number;
  from: number;
  to: number;
}

export function armaFactors({ p, q, seasonalP, seasonalQ, period }: ArmaOrders): ArmaFactor[] {
  const seasonal = p + q;
  return [
    { prefix: 'ar', sign: -1, spacing: 1, from: 0, to: p },
    { prefix: 'ma', sign: 1, spacing: 1, from: p, to: seasonal },
    { prefix: 'sar', sign: -1, spacing: period, from: seasonal, to: seasonal + seasonalP },
    { prefix: 'sma', sign: 1, spacing: period, from: seasonal + seasonalP, to: seasonal + seasonalP + seasonalQ },
  ];
}

/** Whether AR and MA terms face each other, so that their roots can nearly cancel. */
export function isMixed({ p, q, seasonalP, seasonalQ }: ArmaOrders): boolean {
  return p * q > 0 || seasonalP * seasonalQ > 0;
}

export function armaNames(orders: ArmaOrders): string[] {
  const names = armaFactors(orders).flatMap(({ prefix, from, to }) =>
    Array.from({ length: to - from }, (_, i) => `${prefix}${i + 1}`),
  );
  return orders.fractional ? [...names, 'd'] : names;
}

/** Such a mean has no seasonal autoregression, so the fractional difference stands in its place. */
function fractionalFactor({ p, q }: ArmaOrders, coefficients: Float64Array): ReturnType<typeof fractionalDifference> {
  return fractionalDifference(coefficients[p + q], FRACTIONAL_LAGS + 1);
}

function factorPolynomials(orders: ArmaOrders, coefficients: Float64Array): Float64Array[] {
  const factors = armaFactors(orders).map(({ sign, spacing, from, to }) =>
    lagPolynomial(coefficients.subarray(from, to), sign, spacing),
  );
  return orders.fractional ? factors.with(2, fractionalFactor(orders, coefficients).weights) : factors;
}

/** Both sides, multiplied out. */
export interface ArmaPolynomials {
  ar: Float64Array;
  ma: Float64Array;
}

export function armaPolynomials(orders: ArmaOrders, coefficients: Float64Array): ArmaPolynomials {
  const [ar, ma, seasonalAr, seasonalMa] = factorPolynomials(orders, coefficients);
  return { ar: multiplyPolynomials(seasonalAr, ar), ma: multiplyPolynomials(seasonalMa, ma) };
}

/** A polynomial as its terms that are not zero, which are few in a seasonal model. */
export interface SparsePolynomial {
  lags: number[];
  weights: number[];
}

/** The terms of factor · B^shift · polynomial(B), without a term at lag 0. */
export function laggedTerms(polynomial: Float64Array, shift: number = 0, factor: number = 1): SparsePolynomial {
  const terms: SparsePolynomial = { lags: [], weights: [] };
  for (let lag = shift > 0 ? 0 : 1; lag < polynomial.length; lag++) {
    if (polynomial[lag] === 0) continue;
    terms.lags.push(lag + shift);
    terms.weights.push(factor * polynomial[lag]);
  }
  return terms;
}

/** Σ weight · values(t − lag), with presample values of 0. */
export function laggedSum({ lags, weights }: SparsePolynomial, values: Float64Array, t: number): number {
  let total = 0;
  for (let k = 0; k < lags.length && lags[k] <= t; k++) total += weights[k] * values[t - lags[k]];
  return total;
}

/** For each coefficient, the side that it is on, and the derivative of that side's polynomial. */
export function armaSlopes(
  orders: ArmaOrders,
  coefficients: Float64Array,
): { side: keyof ArmaPolynomials; terms: SparsePolynomial }[] {
  const polynomials = factorPolynomials(orders, coefficients);
  const slopes = armaFactors(orders).flatMap(({ sign, spacing, from, to }, k) =>
    Array.from({ length: to - from }, (_, i) => ({
      side: sign < 0 ? ('ar' as const) : ('ma' as const),
      terms: laggedTerms(polynomials[(k + 2) % 4], (i + 1) * spacing, sign),
    })),
  );
  if (!orders.fractional) return slopes;
  const byD = multiplyPolynomials(polynomials[0], fractionalFactor(orders, coefficients).slopes);
  return [...slopes, { side: 'ar', terms: laggedTerms(byD) }];
}

/** An inverse root of at least this modulus counts as on the unit circle. */
export const UNIT_CIRCLE = 0.999;

/** The modulus of the largest inverse root of one factor, as a polynomial in B or in Bˢ. */
export function largestRootOf({ sign, from, to }: ArmaFactor, coefficients: Float64Array): number {
  return largestInverseRoot(lagPolynomial(coefficients.subarray(from, to), sign));
}

/** One warning for each factor that is not stationary or not invertible. */
export function rootWarnings(orders: ArmaOrders, coefficients: Float64Array): Note[] {
  return armaFactors(orders)
    .filter((factor) => largestRootOf(factor, coefficients) >= UNIT_CIRCLE)
    .map(({ prefix }) =>
      meanNote('unit-root', {
        factor: prefix,
        differenced: orders.differenced?.[prefix.startsWith('s') ? 'seasonal' : 'ordinary'] ?? false,
      }),
    );
}

/** Beyond this size, an estimate of d is mostly one that the limit has stopped. */
const NEAR_LIMIT = 0.47;

/** For a mean with this many ordinary differences, whose fractional one is among the `parameters`. */
export function memoryWarnings({ fractional, d: differences }: MeanSpec, parameters: Parameter[]): Note[] {
  const d = fractional && parameters.find(({ name, role }) => name === 'd' && role === 'estimated')?.estimate;
  return d && Math.abs(d) > NEAR_LIMIT ? [meanNote('memory-near-limit', { d, differences })] : [];
}
