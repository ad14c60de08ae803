// The Kalman filter of a stationary ARMA series without gaps, by the Chandrasekhar recursions (Morf, Sidhu and
// Kailath 1974). The state covariance falls by L L′ / F at each step, so two vectors replace the matrix. With ρ = L[0] / F,
//   F ← F − ρ L[0],   C[j] ← C[j] − ρ L[j+1],   L[j] ← L[j+1] − ρ C[j],
// and the innovations are v(t) = ar(B) u(t) − Σ C(t−1−j)[j] v(t−1−j) / F(t−1−j). Once L has died out, C and F stay put.

import type { ArmaPolynomials } from '../mean/arma';
import { StationaryState } from './stationary-state';

/** The squared length of L below which the filter has reached its steady state. */
const STEADY = 1e-14;

export class FastFilter {
  private readonly start: StationaryState;
  private readonly p: number;
  private readonly q: number;
  private readonly stride: number;
  /** C(t) and L(t), a row for each step up to `steady`, whose row also serves every later step. */
  private gains: Float64Array;
  private falls: Float64Array;
  private steady = 0;
  /** 1 / F(t). */
  readonly precisions: Float64Array;
  private readonly work: Float64Array;
  private readonly steadyWeights: Float64Array;
  private readonly gainSlopes: Float64Array;
  private readonly fallSlopes: Float64Array;

  /** The polynomials are read afresh at each `update`. `arLags` are those at which `ar` can differ from 0. */
  constructor(
    private readonly polynomials: ArmaPolynomials,
    private readonly arLags: number[],
    private readonly length: number,
  ) {
    this.start = new StationaryState(polynomials);
    this.p = polynomials.ar.length - 1;
    this.q = polynomials.ma.length - 1;
    this.stride = Math.max(this.p, this.q) + 1;
    this.gains = new Float64Array(Math.min(length, 256) * this.stride);
    this.falls = new Float64Array(this.gains.length);
    this.precisions = new Float64Array(length);
    this.work = new Float64Array(length + this.stride);
    this.steadyWeights = new Float64Array(this.q);
    this.gainSlopes = new Float64Array(this.stride);
    this.fallSlopes = new Float64Array(this.stride);
  }

  /** Runs the recursions, and returns Σ log F(t); NaN unless the autoregression is stationary. */
  update(): number {
    if (!this.start.update()) return NaN;
    const { length, stride, precisions, p, q } = this;
    const { covariances } = this.start;
    let { gains, falls } = this;
    let variance = covariances[0];
    for (let j = 0; j < stride - 1; j++) {
      gains[j] = covariances[j + 1];
      falls[j] = gains[j] - (j < p ? this.polynomials.ar[j + 1] * variance : 0);
    }
    let logDeterminant = 0;
    let product = 1;
    let t = 0;
    for (let left = Infinity; t < length - 1 && (left > STEADY || t < p); t++) {
      if ((t + 2) * stride > gains.length) ({ gains, falls } = this.grow());
      product *= variance;
      if (product > 1e100) {
        logDeterminant += Math.log(product);
        product = 1;
      }
      const row = t * stride;
      const rho = falls[row] * (precisions[t] = 1 / variance);
      variance -= rho * falls[row];
      left = 0;
      for (let j = row, end = row + Math.max(q, p - t - 1); j < end; j++) {
        const fall = falls[j + 1] - rho * gains[j];
        gains[j + stride] = gains[j] - rho * falls[j + 1];
        falls[j + stride] = fall;
        left += fall * fall;
      }
    }
    this.steady = t;
    precisions.fill(1 / variance, t);
    // F cannot fall below 1, unless a root almost on the unit circle has cost the recursions their precision.
    return variance > 1 - 1e-6 ? logDeterminant + Math.log(product) + (length - t) * Math.log(variance) : NaN;
  }

  /** Fills `into` with the standardised innovations v(t) / √F(t) of a series. */
  whiten(series: Float64Array, into: Float64Array): void {
    const { length, stride, steady, gains, precisions, work, p, q } = this;
    work.set(series);
    for (const lag of this.arLags) {
      const weight = this.polynomials.ar[lag];
      for (let t = lag; t < length; t++) work[t] += weight * series[t - lag];
    }
    const settled = Math.min(length, steady + q);
    for (let t = 0; t < settled; t++) {
      const row = Math.min(t, steady) * stride;
      const scaled = work[t] * precisions[t];
      const width = Math.min(Math.max(q, p - t), settled - t - 1);
      for (let j = 0; j < width; j++) work[t + 1 + j] -= gains[row + j] * scaled;
      into[t] = work[t] * Math.sqrt(precisions[t]);
    }
    this.whitenSteady(settled, into);
  }

  /** With constant gains the filter is a moving average inverted, and the newest term can come last. */
  private whitenSteady(from: number, into: Float64Array): void {
    const { length, work, q } = this;
    const precision = this.precisions[length - 1];
    const root = Math.sqrt(precision);
    const weights = this.steadyWeights;
    for (let j = 0; j < q; j++) weights[j] = precision * this.gains[this.steady * this.stride + j];
    for (let t = from; t < length; t++) {
      let innovation = work[t];
      for (let j = q; j > 0; j--) innovation -= weights[j - 1] * work[t - j];
      work[t] = innovation;
      into[t] = innovation * root;
    }
  }

  /**
   * Overwrites `into` with the slopes of ½ Σ log F(t) + ½ weight Σ whitened(t)² in the polynomials' coefficients,
   * by running the filter backwards (reverse-mode differentiation).
   */
  backpropagate(series: Float64Array, whitened: Float64Array, weight: number, into: ArmaPolynomials): void {
    const { length, stride, steady, gains, falls, precisions, gainSlopes, fallSlopes, p, q } = this;
    const slopes = this.work.fill(0, length);
    gainSlopes.fill(0);
    fallSlopes.fill(0);
    let varianceSlope = 0;
    for (let t = length - 1; t >= 0; t--) {
      const row = Math.min(t, steady) * stride;
      const precision = precisions[t];
      if (t < steady) {
        const rho = falls[row] * precision;
        let rhoSlope = 0;
        for (let j = Math.max(q, p - t - 1) - 1; j >= 0; j--) {
          const gainSlope = gainSlopes[j];
          const fallSlope = fallSlopes[j];
          rhoSlope -= gainSlope * falls[row + j + 1] + fallSlope * gains[row + j];
          gainSlopes[j] = gainSlope - rho * fallSlope;
          fallSlopes[j + 1] = fallSlope - rho * gainSlope;
        }
        fallSlopes[0] = rhoSlope * precision - 2 * rho * varianceSlope;
        varianceSlope = varianceSlope * (1 + rho * rho) - rhoSlope * rho * precision;
      }
      const scaled = whitened[t] * Math.sqrt(precision);
      let later = 0;
      for (let j = Math.max(q, p - t) - 1; j >= 0; j--) {
        later += gains[row + j] * slopes[t + 1 + j];
        gainSlopes[j] -= scaled * slopes[t + 1 + j];
      }
      slopes[t] = weight * scaled - precision * later;
      varianceSlope += precision * (later * scaled + 0.5) - 0.5 * weight * scaled * scaled;
    }
    into.ar.fill(0);
    into.ma.fill(0);
    for (const lag of this.arLags) {
      let total = 0;
      for (let t = lag; t < length; t++) total += slopes[t] * series[t - lag];
      into.ar[lag] = total;
    }
    this.backpropagateStart(varianceSlope, into);
  }

  private backpropagateStart(varianceSlope: number, into: ArmaPolynomials): void {
    const { gainSlopes, fallSlopes, start } = this;
    for (let j = this.stride - 1; j > 0; j--) gainSlopes[j] = gainSlopes[j - 1] + fallSlopes[j - 1];
    gainSlopes[0] = varianceSlope;
    for (let j = 1; j <= this.p; j++) {
      gainSlopes[0] -= fallSlopes[j - 1] * this.polynomials.ar[j];
      into.ar[j] -= fallSlopes[j - 1] * start.covariances[0];
    }
    start.backpropagate(gainSlopes, into);
  }

  private grow(): { gains: Float64Array; falls: Float64Array } {
    const size = Math.min(8 * this.gains.length, this.length * this.stride);
    const [gains, falls] = [new Float64Array(size), new Float64Array(size)];
    gains.set(this.gains);
    falls.set(this.falls);
    return Object.assign(this, { gains, falls });
  }
}
