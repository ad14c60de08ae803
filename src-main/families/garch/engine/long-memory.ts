// The sums over 1,000 lags that a FIGARCH needs, forwards and backwards. Its weights are the same for rises and falls,
// and every presample shock has one size, so only the lags that fall inside the sample are multiplied out.

import { dot } from '../../../engine/math/matrix';
import { FRACTIONAL_LAGS } from '../../../engine/mean/arma';
import type { LagWeights } from './variance/model';

export class LongMemory {
  /** e²(t), or what stands in for it. The filter fills it in as it goes. */
  readonly squares: Float64Array;
  /** The weights, furthest lag first; and for each count of lags inside the sample, what the others add. */
  private readonly reversed = new Float64Array(FRACTIONAL_LAGS);
  private readonly presampleNews = new Float64Array(FRACTIONAL_LAGS + 1);
  private presample = NaN;
  private start = 0;

  private constructor(
    private readonly weights: LagWeights,
    length: number,
  ) {
    this.squares = new Float64Array(length);
  }

  /** Null for an equation with a few lags. */
  static of(weights: LagWeights, length: number): LongMemory | null {
    return weights.up.length === FRACTIONAL_LAGS ? new LongMemory(weights, length) : null;
  }

  /** Call once the weights are filled. */
  setPresample(variance: number, start: number): void {
    const { reversed, presampleNews, weights } = this;
    [this.presample, this.start] = [variance, start];
    for (let i = FRACTIONAL_LAGS - 1; i >= 0; i--) {
      reversed[FRACTIONAL_LAGS - 1 - i] = weights.up[i];
      presampleNews[i] = presampleNews[i + 1] + weights.up[i] * variance;
    }
  }

  /** What the shocks before `origin` add to the variance at t. */
  news(t: number, origin: number = t): number {
    const reach = Math.min(FRACTIONAL_LAGS, t - this.start);
    const known = this.squares.subarray(t - reach, origin);
    return this.presampleNews[reach] + dot(known, this.reversed.subarray(FRACTIONAL_LAGS - reach));
  }

  /** The derivative by e²(t), from those by the later states. */
  bySquare(t: number, byState: Float64Array): number {
    const later = byState.subarray(t + 1, Math.min(this.squares.length, t + 1 + FRACTIONAL_LAGS));
    return dot(later, this.weights.up);
  }

  /** The derivatives by the weights, which are all put in `up`. */
  fillByWeights(byState: Float64Array, { up, down }: LagWeights): void {
    const { squares, start } = this;
    for (let i = 0, early = 0; i < FRACTIONAL_LAGS; i++) {
      early += byState[start + i];
      const inside = start + i + 1 < squares.length;
      const later = inside ? dot(byState.subarray(start + i + 1, squares.length), squares.subarray(start)) : 0;
      up[i] = this.presample * early + later;
    }
    down.fill(0);
  }
}
