// The stationary law of the state of ar(B) u(t) = ma(B) e(t), for shocks of unit variance. The autocovariances solve
//   Σ ar[k] γ(i − k) = Σ ma[j] ψ(j − i),  i = 0 … p,
// by a step-down recursion, whose cost grows with p² and not p³.

import type { ArmaPolynomials } from '../../../engine/mean/arma';

export class StationaryState {
  /** The covariance of u(t) with each element of the state; element 0 is its variance. */
  readonly covariances: Float64Array;

  private readonly p: number;
  private readonly q: number;
  private readonly psi: Float64Array;
  private readonly gamma: Float64Array;
  /** Row m is the autoregression stepped down to order m. */
  private readonly stepped: Float64Array;
  private readonly slopes: { psi: Float64Array; gamma: Float64Array };

  /** The polynomials are read afresh at each `update`. */
  constructor(private readonly polynomials: ArmaPolynomials) {
    const p = (this.p = polynomials.ar.length - 1);
    const q = (this.q = polynomials.ma.length - 1);
    this.covariances = new Float64Array(Math.max(p, q) + 1);
    this.psi = new Float64Array(q + 1);
    this.gamma = new Float64Array(p + 1);
    this.stepped = new Float64Array((p + 1) * (p + 1));
    this.slopes = { psi: new Float64Array(q + 1), gamma: new Float64Array(p + 1) };
  }

  /** False unless the autoregression is stationary. */
  update(): boolean {
    const { p, q, psi, gamma, covariances } = this;
    const { ar, ma } = this.polynomials;
    if (!this.stepDown()) return false;
    for (let k = 0; k <= q; k++) {
      psi[k] = ma[k];
      for (let j = Math.min(k, p); j > 0; j--) psi[k] -= ar[j] * psi[k - j];
    }
    covariances.fill(0);
    for (let j = 0; j <= q; j++) for (let i = 0; i <= j; i++) covariances[i] += ma[j] * psi[j - i];
    for (let i = 0; i <= p; i++) gamma[i] = covariances[i];
    this.solve(gamma);
    for (let k = 1; k <= p; k++) for (let i = 0; i < k; i++) covariances[i] -= ar[k] * gamma[k - i];
    return covariances[0] > 0 && covariances[0] < Infinity;
  }

  /** Adds to `into` the slopes of a function of `covariances`, given its slopes in them, which are overwritten. */
  backpropagate(slopes: Float64Array, into: ArmaPolynomials): void {
    const { p, q, psi, gamma } = this;
    const { ar, ma } = this.polynomials;
    const gammaSlopes = this.slopes.gamma.fill(0);
    const psiSlopes = this.slopes.psi.fill(0);
    for (let k = 1; k <= p; k++) {
      for (let i = 0; i < k; i++) {
        into.ar[k] -= slopes[i] * gamma[k - i];
        gammaSlopes[k - i] -= slopes[i] * ar[k];
      }
    }
    this.solveTransposed(gammaSlopes);
    for (let i = 0; i <= p; i++) {
      slopes[i] += gammaSlopes[i];
      for (let k = 1; k <= p; k++) into.ar[k] -= gammaSlopes[i] * gamma[Math.abs(i - k)];
    }
    for (let j = 0; j <= q; j++) {
      for (let i = 0; i <= j; i++) {
        into.ma[j] += slopes[i] * psi[j - i];
        psiSlopes[j - i] += slopes[i] * ma[j];
      }
    }
    for (let k = q; k > 0; k--) {
      into.ma[k] += psiSlopes[k];
      for (let j = Math.min(k, p); j > 0; j--) {
        into.ar[j] -= psiSlopes[k] * psi[k - j];
        psiSlopes[k - j] -= psiSlopes[k] * ar[j];
      }
    }
  }

  private stepDown(): boolean {
    const { p, stepped } = this;
    stepped.set(this.polynomials.ar, p * (p + 1));
    for (let m = p; m > 0; m--) {
      const row = m * (p + 1);
      const last = stepped[row + m];
      if (!(Math.abs(last) < 1)) return false;
      const factor = 1 / (1 - last * last);
      for (let k = 0; k < m; k++) stepped[row - p - 1 + k] = factor * (stepped[row + k] - last * stepped[row + m - k]);
    }
    return true;
  }

  /** Turns the right sides of the equations into the autocovariances. */
  private solve(values: Float64Array): void {
    const { p, stepped } = this;
    for (let m = p; m > 0; m--) {
      const last = stepped[m * (p + 2)];
      values[0] = (values[0] - last * values[m]) / (1 - last * last);
      reflect(values, m, last);
    }
    for (let m = 1; m <= p; m++) for (let k = 1; k <= m; k++) values[m] -= stepped[m * (p + 1) + k] * values[m - k];
  }

  private solveTransposed(values: Float64Array): void {
    const { p, stepped } = this;
    for (let m = p; m > 0; m--) for (let k = 1; k <= m; k++) values[m - k] -= stepped[m * (p + 1) + k] * values[m];
    for (let m = 1; m <= p; m++) {
      const last = stepped[m * (p + 2)];
      reflect(values, m, last);
      values[0] /= 1 - last * last;
      values[m] -= last * values[0];
    }
  }
}

/** x[i] ← (x[i] − κ x[m − i]) / (1 − κ²) for 0 < i < m, which is its own transpose. */
function reflect(values: Float64Array, m: number, kappa: number): void {
  const factor = 1 / (1 - kappa * kappa);
  for (let i = 1, j = m - 1; i <= j; i++, j--) {
    const low = values[i];
    const high = values[j];
    values[i] = factor * (low - kappa * high);
    values[j] = factor * (high - kappa * low);
  }
}
