import { armaPolynomials, laggedTerms, type SparsePolynomial } from '../../../engine/mean/arma';
import type { MeanFilter } from '../../../engine/mean/filter';

function scatter({ lags, weights }: SparsePolynomial, target: Float64Array, t: number, amount: number): void {
  for (let k = 0; k < lags.length && lags[k] <= t; k++) target[t - lags[k]] += weights[k] * amount;
}

/** `MeanFilter.step` run backwards: how σ(t) moves the log-likelihood through the in-mean term and all later shocks. */
export class InMeanAdjoint {
  private readonly shocks: Float64Array;
  private readonly disturbances: Float64Array;
  private readonly levels: Float64Array;
  private readonly differencing: SparsePolynomial;
  private readonly ar: SparsePolynomial;
  private readonly ma: SparsePolynomial;
  private readonly lambda: number;

  constructor(
    private readonly filter: MeanFilter,
    private readonly widenings?: Float64Array,
  ) {
    const { design, parameters } = filter;
    const { ar, ma } = armaPolynomials(design.orders, parameters.subarray(design.armaIndex));
    [this.ar, this.ma, this.differencing] = [ar, ma, design.differencing].map((side) => laggedTerms(side));
    [this.shocks, this.disturbances, this.levels] = [0, 1, 2].map(() => new Float64Array(design.values.length));
    this.lambda = parameters[design.lambdaIndex];
  }

  /** Call for t descending, with the derivative by e(t) that does not pass through the mean. */
  bySigma(t: number, byShock: number): number {
    const { design, levels } = this.filter;
    let byExpected: number;
    let byKnown: number;
    if (design.scored[t]) {
      byExpected = -byShock / (this.widenings?.[t] ?? 1) - this.shocks[t];
      byKnown = byExpected - this.disturbances[t];
    } else {
      byKnown = Number.isNaN(design.values[t]) && !Number.isNaN(levels[t]) ? this.levels[t] : 0;
      byExpected = byKnown + this.disturbances[t];
    }
    scatter(this.ma, this.shocks, t, byExpected);
    scatter(this.ar, this.disturbances, t, -byExpected);
    scatter(this.differencing, this.levels, t, -byKnown);
    return this.lambda * byKnown;
  }
}
