// The law of the next value: a mixture over the grid of normal or t laws with one centre.

import { invertCdf, TRIMMED_TAIL, type Distribution } from '../../../engine/math/distribution';
import { normalCdf, normalQuantile, studentCdf, studentQuantile } from '../../../engine/math/special';
import type { StateLaw } from './exact/filter';
import { errorConstant, errorLogKernel, type Volatility } from './volatility';

/** A component that weighs less than this changes no probability that is ever shown. */
const NEGLIGIBLE = 1e-14;

export class PredictiveLaw implements Distribution {
  readonly variance: number = 0;
  private readonly weights: Float64Array;
  private readonly sds: Float64Array;
  private readonly nu: number;

  /** `widening` multiplies the shock, as after a gap. */
  constructor(
    readonly mean: number,
    { first, spacing, weights }: StateLaw,
    { muH, nu, floor }: Volatility,
    widening: number,
  ) {
    [this.weights, this.sds, this.nu] = [weights, new Float64Array(weights.length), nu];
    const ratio = Math.exp(spacing);
    for (let i = 0, variance = Math.exp(muH + first); i < weights.length; i++, variance *= ratio) {
      this.sds[i] = widening * Math.sqrt(variance + floor);
      this.variance += weights[i] * this.sds[i] ** 2;
    }
  }

  cdf(x: number): number {
    const below = this.tail(Math.abs(x - this.mean));
    return x > this.mean ? 1 - below : below;
  }

  logPdf(x: number): number {
    const { weights, sds, nu } = this;
    const distance = x - this.mean;
    const largest = errorLogKernel(distance / sds[sds.length - 1], nu);
    let total = 0;
    for (let i = 0; i < sds.length; i++)
      total += (weights[i] / sds[i]) * Math.exp(errorLogKernel(distance / sds[i], nu) - largest);
    return errorConstant(nu) + largest + Math.log(total);
  }

  quantile(probability: number): number {
    if (probability === 0.5) return this.mean;
    const { sds, nu } = this;
    const tail = Math.min(probability, 1 - probability);
    const unit = nu === Infinity ? -normalQuantile(tail) : -studentQuantile(tail, nu) * Math.sqrt((nu - 2) / nu);
    // The components' sds span many powers of ten, so the search is for the log of the distance.
    const logDistance = {
      cdf: (u: number) => -this.tail(Math.exp(u)),
      logPdf: (u: number) => this.logPdf(this.mean + Math.exp(u)) + u,
    };
    const distance = Math.exp(
      invertCdf(logDistance, -tail, Math.log(unit * sds[0]), Math.log(unit * sds[sds.length - 1])),
    );
    return probability < 0.5 ? this.mean - distance : this.mean + distance;
  }

  expMoment(power: number): number {
    if (this.nu !== Infinity) return Infinity;
    const { weights, sds } = this;
    const reach = this.quantile(1 - TRIMMED_TAIL) - this.mean;
    let total = 2 * TRIMMED_TAIL * Math.cosh(power * reach);
    for (let i = 0; i < sds.length; i++) {
      const shift = Math.abs(power) * sds[i];
      const inside = normalCdf(reach / sds[i] - shift) - normalCdf(-reach / sds[i] - shift);
      if (inside > 0) total += weights[i] * Math.exp((shift * shift) / 2 + Math.log(inside));
    }
    return Math.exp(power * this.mean) * total;
  }

  /** The probability of falling more than `distance` below the centre. */
  tail(distance: number): number {
    const { weights, sds, nu } = this;
    const stretch = nu === Infinity ? 1 : Math.sqrt(nu / (nu - 2));
    let total = 0;
    for (let i = sds.length - 1; i >= 0; i--) {
      if (weights[i] < NEGLIGIBLE * Math.min(1, 1e6 * total)) continue;
      const z = (-stretch * distance) / sds[i];
      total += weights[i] * (nu === Infinity ? normalCdf(z) : studentCdf(z, nu));
    }
    return total;
  }
}
