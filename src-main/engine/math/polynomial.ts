// Polynomials in the lag operator B, as their coefficients from B⁰ upwards.

export interface Complex {
  re: number;
  im: number;
}

/** 1, 2, …, `order`. */
export const lagsUpTo = (order: number): number[] => Array.from({ length: order }, (_, i) => i + 1);

/** 1 + sign · (c₁ B^spacing + c₂ B^(2·spacing) + …). The sign is −1 for an autoregression and +1 for a moving average. */
export function lagPolynomial(coefficients: ArrayLike<number>, sign: 1 | -1, spacing: number = 1): Float64Array {
  const polynomial = new Float64Array(coefficients.length * spacing + 1);
  polynomial[0] = 1;
  for (let i = 0; i < coefficients.length; i++) polynomial[(i + 1) * spacing] = sign * coefficients[i];
  return polynomial;
}

/** The first `count` terms of the power series of (1 − B)^d, and their derivatives by d. */
export function fractionalDifference(d: number, count: number): { weights: Float64Array; slopes: Float64Array } {
  const [weights, slopes] = [new Float64Array(count).fill(1, 0, 1), new Float64Array(count)];
  for (let k = 1; k < count; k++) {
    weights[k] = (weights[k - 1] * (k - 1 - d)) / k;
    slopes[k] = (slopes[k - 1] * (k - 1 - d) - weights[k - 1]) / k;
  }
  return { weights, slopes };
}

export function multiplyPolynomials(a: ArrayLike<number>, b: ArrayLike<number>): Float64Array {
  const product = new Float64Array(a.length + b.length - 1);
  for (let i = 0; i < a.length; i++) {
    if (a[i] !== 0) for (let j = 0; j < b.length; j++) product[i + j] += a[i] * b[j];
  }
  return product;
}

/** The first `count` terms of the power series numerator / denominator, where the denominator starts with 1. */
export function dividePolynomials(
  numerator: ArrayLike<number>,
  denominator: ArrayLike<number>,
  count: number,
): Float64Array {
  const series = new Float64Array(count);
  for (let k = 0; k < count; k++) {
    let term = k < numerator.length ? numerator[k] : 0;
    for (let j = Math.min(k, denominator.length - 1); j > 0; j--) term -= denominator[j] * series[k - j];
    series[k] = term;
  }
  return series;
}

/** The autoregression with these partial autocorrelations, by the Durbin–Levinson recursion. */
export function fromPartialAutocorrelations(partial: ArrayLike<number>): Float64Array {
  const ar = Float64Array.from(partial);
  for (let k = 1; k < ar.length; k++) {
    for (let i = 0, j = k - 1; i <= j; i++, j--) {
      const low = ar[i];
      ar[i] -= ar[k] * ar[j];
      if (i < j) ar[j] -= ar[k] * low;
    }
  }
  return ar;
}

/** The partial autocorrelations of an autoregression, or null unless it is stationary. */
export function toPartialAutocorrelations(ar: ArrayLike<number>): Float64Array | null {
  const partial = Float64Array.from(ar);
  for (let k = partial.length - 1; k >= 0; k--) {
    const last = partial[k];
    if (!(Math.abs(last) < 1)) return null;
    for (let i = 0, j = k - 1; i <= j; i++, j--) {
      const low = partial[i];
      partial[i] = (low + last * partial[j]) / (1 - last * last);
      if (i < j) partial[j] = (partial[j] + last * low) / (1 - last * last);
    }
  }
  return partial;
}

const times = (a: Complex, b: Complex): Complex => ({ re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re });

export const modulus = ({ re, im }: Complex): number => Math.hypot(re, im);

/**
 * The reciprocals of the roots of a polynomial that starts with 1, largest first, by the Durand–Kerner iteration.
 * A stationary autoregression or an invertible moving average has them all inside the unit circle.
 */
export function inverseRoots(polynomial: ArrayLike<number>): Complex[] {
  let degree = polynomial.length - 1;
  while (degree > 0 && polynomial[degree] === 0) degree--;
  const roots = Array.from({ length: degree }, (_, k) => {
    const angle = (2 * Math.PI * k) / degree + 0.4;
    return { re: 0.9 * Math.cos(angle), im: 0.9 * Math.sin(angle) };
  });
  for (let iteration = 0, moved = Infinity; iteration < 500 && moved > 1e-14; iteration++) {
    moved = 0;
    for (const root of roots) {
      let value = { re: 1, im: 0 };
      for (let j = 1; j <= degree; j++) {
        value = times(value, root);
        value.re += polynomial[j];
      }
      let others = { re: 1, im: 0 };
      for (const other of roots) {
        if (other !== root) others = times(others, { re: root.re - other.re, im: root.im - other.im });
      }
      const square = others.re ** 2 + others.im ** 2;
      if (square === 0) continue;
      const step = times(value, { re: others.re / square, im: -others.im / square });
      root.re -= step.re;
      root.im -= step.im;
      moved = Math.max(moved, modulus(step));
    }
  }
  // A repeated root is found only to the square root of the precision.
  for (const root of roots) if (Math.abs(root.im) < 1e-7) root.im = 0;
  return roots.sort((a, b) => Math.round(1e9 * (modulus(b) - modulus(a))) || b.im - a.im);
}

/** The modulus of the largest inverse root; 0 for a constant. */
export function largestInverseRoot(polynomial: ArrayLike<number>): number {
  const [largest] = inverseRoots(polynomial);
  return largest ? modulus(largest) : 0;
}
