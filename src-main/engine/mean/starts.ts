// First estimates of an ARMA by two regressions (Hannan and Rissanen 1982).

import { toPartialAutocorrelations } from '../math/polynomial';
import { choleskySolve, cholesky, dot, addScaled } from '../math/matrix';
import { armaFactors, type ArmaOrders } from './arma';

/** Σ a(t − lagA) b(t − lagB), with values outside the sample taken as 0. */
function crossProduct(a: Float64Array, lagA: number, b: Float64Array, lagB: number): number {
  if (lagA > lagB) return crossProduct(b, lagB, a, lagA);
  return dot(a.subarray(lagB - lagA), b);
}

/** The residuals of a long Yule–Walker autoregression, which stand in for the shocks. */
function longAutoregressionResiduals(values: Float64Array, order: number): Float64Array {
  const covariances = Float64Array.from({ length: order + 1 }, (_, lag) => crossProduct(values, 0, values, lag));
  const toeplitz = Array.from({ length: order }, (_, i) =>
    Float64Array.from({ length: i + 1 }, (_, j) => covariances[i - j]),
  );
  const lower = cholesky(toeplitz);
  const residuals = values.slice();
  if (lower) {
    choleskySolve(lower, covariances.subarray(1)).forEach((weight, i) =>
      addScaled(residuals.subarray(i + 1), -weight, values),
    );
  }
  return residuals;
}

/** Draws each factor's roots towards the origin until no partial autocorrelation reaches `largest`. */
export function shrinkToAdmissible(
  orders: ArmaOrders,
  coefficients: Float64Array,
  largest: number = 0.98,
): Float64Array {
  for (const { sign, from, to } of armaFactors(orders)) {
    const factor = coefficients.subarray(from, to);
    const admissible = (): boolean =>
      toPartialAutocorrelations(factor.map((value) => -sign * value))?.every((r) => Math.abs(r) < largest) ?? false;
    if (!factor.every(Number.isFinite)) factor.fill(0);
    while (!admissible()) factor.forEach((value, i) => (factor[i] = value * 0.97 ** (i + 1)));
  }
  return coefficients;
}

/** Stationary and invertible coefficients for a series with mean 0, in which NaN is missing. */
export function armaStart(disturbances: Float64Array, orders: ArmaOrders): Float64Array {
  const { p, q, seasonalP, seasonalQ, period } = orders;
  if (p + q + seasonalP + seasonalQ === 0) return new Float64Array(0);
  const values = disturbances.slice();
  for (let t = 0; t < values.length; t++) if (Number.isNaN(values[t])) values[t] = 0;
  const longOrder = Math.min(
    values.length >> 2,
    Math.max(12, 2 * (p + q), seasonalQ > 0 ? Math.min(2 * period, 60) : 0),
  );
  const shocks = q + seasonalQ > 0 ? longAutoregressionResiduals(values, longOrder) : values;
  const terms = armaFactors(orders).flatMap(({ sign, spacing, from, to }) =>
    Array.from({ length: to - from }, (_, i) => ({ series: sign < 0 ? values : shocks, lag: (i + 1) * spacing })),
  );
  // A slight ridge keeps AR and MA terms that nearly cancel from growing large.
  const products = terms.map((a, i) =>
    Float64Array.from(
      terms.slice(0, i + 1),
      (b) => crossProduct(a.series, a.lag, b.series, b.lag) * (a === b ? 1.001 : 1),
    ),
  );
  const lower = cholesky(products);
  const right = terms.map(({ series, lag }) => crossProduct(values, 0, series, lag));
  return shrinkToAdmissible(orders, lower ? choleskySolve(lower, right) : new Float64Array(terms.length));
}
