// Under EGARCH a future log variance is its expectation plus independent terms, one for each shock still to come.
// The mean variance is therefore exp(mean log variance) times a product of expectations (Nelson 1991).

import { dividePolynomials, lagPolynomial } from '../../../engine/math/polynomial';
import type { UnitLaw } from '../../../engine/errors/error-law';
import { Quadrature } from '../../../engine/errors/quadrature';
import type { LagWeights } from './variance/model';

/**
 * The share of shocks, both tails together, whose effect on the variance is capped where the tails are too heavy.
 * The wider share is for fits in which a shock at the narrow cap would still multiply the variance by over `EXTREME_FACTOR`.
 */
const CAPPED_SHARES = { narrow: 0.001, wide: 0.01 };
const EXTREME_FACTOR = 50;

const LONG_RUN_TERMS = 20_000;
const UNBOUNDED: [number, number] = [-Infinity, Infinity];

export class LogNews {
  /** The range to which z is held inside the variance equation; unbounded where the expectations allow. */
  readonly limits: [number, number];
  readonly cappedShare: number;
  private readonly rule: Quadrature;

  constructor(
    private readonly weights: LagWeights,
    private readonly law: UnitLaw,
  ) {
    const [up, down] = this.responses(100).map((response) => Math.max(0, ...response));
    const limitsAt = (share: number): [number, number] => [law.quantile(share / 2), law.quantile(1 - share / 2)];
    const [low, high] = limitsAt(CAPPED_SHARES.narrow);
    const share =
      Math.max(up * high, -down * low) > Math.log(EXTREME_FACTOR) ? CAPPED_SHARES.wide : CAPPED_SHARES.narrow;
    const limits = limitsAt(share);
    this.rule = new Quadrature(law, limits);
    // With t errors E exp(a|z|) is infinite; with GED errors near Laplace's it is finite but owed to extreme shocks.
    const needsNoCap =
      up + down === 0 ||
      (law.lightTailed && this.logMean(up, down, UNBOUNDED) < this.logMean(up, down, limits) + Math.LN2);
    this.limits = needsNoCap ? UNBOUNDED : limits;
    this.cappedShare = needsNoCap ? 0 : share;
  }

  /** For steps 1 to the horizon, log E exp(exponent × the unforeseen part of log σ²). */
  logMeans(horizon: number, exponent: number): Float64Array {
    const [up, down] = this.responses(horizon);
    const totals = new Float64Array(horizon);
    for (let k = 1; k < horizon; k++)
      totals[k] = totals[k - 1] + this.logMean(exponent * up[k - 1], exponent * down[k - 1]);
    return totals;
  }

  /** The limit of `logMeans` for the variance of a stationary model. */
  longRunLogMean(): number {
    const [up, down] = this.responses(LONG_RUN_TERMS);
    let total = 0;
    for (let k = 0; k < LONG_RUN_TERMS; k++) {
      if (Math.abs(up[k]) + Math.abs(down[k]) > 1e-7) total += this.logMean(up[k], down[k]);
    }
    return total;
  }

  /** The effects of a rise and of a fall on the log variance 1, 2, … steps later. */
  private responses(count: number): Float64Array[] {
    const { up, down, beta } = this.weights;
    return [up, down].map((side) => dividePolynomials(side, lagPolynomial(beta, -1), count));
  }

  private logMean(up: number, down: number, [low, high]: [number, number] = this.limits): number {
    const mean = this.rule.meanExp((z) => (z < 0 ? -down * Math.max(z, low) : up * Math.min(z, high)));
    return Math.log(mean) - ((up + down) / 2) * this.law.meanAbsolute;
  }
}
