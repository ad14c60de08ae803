import { lagPolynomial, multiplyPolynomials } from '../math/polynomial';

/** (1 − B)^d (1 − B^period)^seasonalD */
export function differencingPolynomial(d: number, seasonalD: number = 0, period: number = 1): Float64Array {
  const spacings = [...Array<number>(d).fill(1), ...Array<number>(seasonalD).fill(period)];
  return spacings.reduce<Float64Array>(
    (product, spacing) => multiplyPolynomials(product, lagPolynomial([1], -1, spacing)),
    Float64Array.of(1),
  );
}

/** polynomial(B) values(t), aligned with `values`: NaN at the start, and wherever a value that it needs is missing. */
export function applyPolynomial(polynomial: Float64Array, values: Float64Array): Float64Array {
  const lost = polynomial.length - 1;
  const result = new Float64Array(values.length).fill(NaN, 0, lost);
  polynomial.forEach((weight, lag) => {
    if (weight !== 0) for (let t = lost; t < values.length; t++) result[t] += weight * values[t - lag];
  });
  return result;
}

/** Shorter than `values` by d + seasonalD · period. A difference that needs a missing value is NaN. */
export function difference(values: Float64Array, d: number, seasonalD: number = 0, period: number = 1): Float64Array {
  return applyPolynomial(differencingPolynomial(d, seasonalD, period), values).slice(d + seasonalD * period);
}
