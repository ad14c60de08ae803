// The ARMA coefficients as the optimiser sees them, and as the filters do.

import {
  fromPartialAutocorrelations,
  inverseRoots,
  lagPolynomial,
  modulus,
  multiplyPolynomials,
  toPartialAutocorrelations,
} from '../../math/polynomial';
import { armaFactors, armaPolynomials, type ArmaFactor, type ArmaOrders, type ArmaPolynomials } from '../mean/arma';

/** The working value of a partial autocorrelation of 1 − 10⁻⁷. */
const STATIONARY_LIMIT = 8.4;

/** The multiplied-out polynomials of changing coefficients, in buffers that are reused. */
export class ExpandedArma implements ArmaPolynomials {
  readonly ar: Float64Array;
  readonly ma: Float64Array;
  /** The lags at which `ar` can differ from 0. */
  readonly arLags: number[];
  /** Each term of a product of factors: the positions of its coefficients, where −1 stands for the leading 1. */
  private readonly terms: { side: 'ar' | 'ma'; lag: number; sign: number; ordinary: number; seasonal: number }[] = [];

  constructor(orders: ArmaOrders) {
    const factors = armaFactors(orders);
    ({ ar: this.ar, ma: this.ma } = armaPolynomials(orders, new Float64Array(factors[3].to)));
    (['ar', 'ma'] as const).forEach((side, k) => {
      const [ordinary, seasonal] = [factors[k], factors[k + 2]];
      for (let i = 0; i <= ordinary.to - ordinary.from; i++) {
        for (let j = i === 0 ? 1 : 0; j <= seasonal.to - seasonal.from; j++) {
          this.terms.push({
            side,
            lag: i + j * seasonal.spacing,
            sign: i > 0 && j > 0 ? 1 : ordinary.sign,
            ordinary: i > 0 ? ordinary.from + i - 1 : -1,
            seasonal: j > 0 ? seasonal.from + j - 1 : -1,
          });
        }
      }
    });
    this.arLags = [...new Set(this.terms.filter(({ side }) => side === 'ar').map(({ lag }) => lag))];
  }

  set(coefficients: Float64Array): void {
    this.ar.fill(0, 1);
    this.ma.fill(0, 1);
    for (const { side, lag, sign, ordinary, seasonal } of this.terms) {
      const product = (ordinary < 0 ? 1 : coefficients[ordinary]) * (seasonal < 0 ? 1 : coefficients[seasonal]);
      (side === 'ar' ? this.ar : this.ma)[lag] += sign * product;
    }
  }

  /** Turns slopes in the polynomials into slopes in the coefficients. */
  backpropagate(slopes: ArmaPolynomials, coefficients: Float64Array, into: Float64Array): void {
    into.fill(0);
    for (const { side, lag, sign, ordinary, seasonal } of this.terms) {
      const slope = sign * (side === 'ar' ? slopes.ar : slopes.ma)[lag];
      if (ordinary >= 0) into[ordinary] += slope * (seasonal < 0 ? 1 : coefficients[seasonal]);
      if (seasonal >= 0) into[seasonal] += slope * (ordinary < 0 ? 1 : coefficients[ordinary]);
    }
  }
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

/**
 * An autoregression is searched by the inverse tanh of its partial autocorrelations, which keeps it stationary
 * (Jones 1980). A moving average is searched as it is, because the likelihood is smooth across the unit circle, and is
 * made invertible afterwards. A factor with a held coefficient gets neither treatment.
 */
export class WorkingCoefficients {
  /** The bound on the size of each working value. */
  readonly limits: Float64Array;
  private readonly autoregressions: ArmaFactor[];
  private readonly movingAverages: ArmaFactor[];

  constructor(orders: ArmaOrders, held: boolean[]) {
    const free = armaFactors(orders).filter(({ from, to }) => to > from && !held.slice(from, to).includes(true));
    this.autoregressions = free.filter(({ sign }) => sign < 0);
    this.movingAverages = free.filter(({ sign }) => sign > 0);
    this.limits = new Float64Array(held.length).fill(Infinity);
    for (const { from, to } of this.autoregressions) this.limits.fill(STATIONARY_LIMIT, from, to);
  }

  /** In place. */
  toCoefficients(values: Float64Array): Float64Array {
    for (const { from, to } of this.autoregressions) {
      for (let i = from; i < to; i++) values[i] = Math.tanh(values[i]);
      values.set(fromPartialAutocorrelations(values.subarray(from, to)), from);
    }
    return values;
  }

  /** In place. An autoregression that is not stationary becomes NaN. */
  toWorking(values: Float64Array): Float64Array {
    for (const { from, to } of this.autoregressions) {
      const partial = toPartialAutocorrelations(values.subarray(from, to));
      for (let i = from; i < to; i++) values[i] = partial ? Math.atanh(partial[i - from]) : NaN;
    }
    return values;
  }

  /** Turns slopes in the coefficients into slopes in the working values, in place, by undoing Durbin–Levinson. */
  backpropagate(working: Float64Array, coefficients: Float64Array, slopes: Float64Array): void {
    for (const { from, to } of this.autoregressions) {
      const ar = coefficients.slice(from, to);
      for (let k = ar.length - 1; k >= 0; k--) {
        const partial = Math.tanh(working[from + k]);
        const room = 1 - partial * partial;
        let slope = slopes[from + k];
        for (let i = 0, j = k - 1; i <= j; i++, j--) {
          const [low, lowSlope, highSlope] = [ar[i], slopes[from + i], slopes[from + j]];
          ar[i] = (low + partial * ar[j]) / room;
          if (i < j) ar[j] = (ar[j] + partial * low) / room;
          slope -= lowSlope * ar[j] + (i < j ? highSlope * ar[i] : 0);
          slopes[from + i] = lowSlope - partial * highSlope;
          slopes[from + j] = highSlope - partial * lowSlope;
        }
        slopes[from + k] = slope * room;
      }
    }
  }

  /** Reflects roots of the moving averages out of the unit circle, in place. False if there were none. */
  makeInvertible(values: Float64Array): boolean {
    let moved = false;
    for (const { from, to } of this.movingAverages) {
      const reflected = invertible(values.subarray(from, to));
      moved ||= reflected.some((value, i) => Math.abs(value - values[from + i]) > 1e-3);
      values.set(reflected, from);
    }
    return moved;
  }
}
