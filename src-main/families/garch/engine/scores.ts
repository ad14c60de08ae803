import { zeroMatrix } from '../../../engine/math/matrix';
import { crossProducts } from '../../../engine/estimation/covariance';
import type { DeclaredParameter } from '../../../engine/estimation/problem';
import type { GarchLikelihood } from './likelihood';
import type { VarianceFilter } from './variance-filter';

const RELATIVE_STEP = 3e-8;

/**
 * The sum of score × score′, which the backward pass cannot give since it adds the observations up as it goes.
 * A parameter's scores follow from how it moves z and σ, which costs one forward pass and no logarithms.
 */
export class Scores {
  private readonly z: Float64Array;
  private readonly sigma: Float64Array;
  private readonly slopes: Float64Array;
  private readonly columns: Float64Array[];

  constructor(
    private readonly likelihood: GarchLikelihood,
    private readonly parameters: DeclaredParameter[],
    private readonly shapeAt: number,
  ) {
    [this.z, this.sigma, this.slopes, ...this.columns] = zeroMatrix(3 + parameters.length, likelihood.slopes.length);
  }

  products(theta: Float64Array): Float64Array {
    const { likelihood, parameters, columns } = this;
    likelihood.logLik(theta);
    this.z.set(likelihood.filter.standardised);
    this.sigma.set(likelihood.filter.sigma);
    this.slopes.set(likelihood.slopes);
    let terms: Float64Array | undefined;
    for (const [k, { scale = 0.1, upper = Infinity, hessianStep }] of parameters.entries()) {
      const size = hessianStep ?? RELATIVE_STEP * Math.max(scale, Math.abs(theta[k]));
      const step = theta[k] + size > upper ? -size : size;
      const moved = theta.with(k, theta[k] + step);
      if (k >= this.shapeAt || hessianStep || likelihood.widenings) {
        // The density or a widening changes too, or the slope at a cusp says nothing of the slope nearby.
        terms ??= likelihood.contributions(theta);
        fillFromTerms(columns[k], terms, likelihood.contributions(moved), step);
      } else if (likelihood.runFilters(moved, false)) this.fillFromPath(columns[k], likelihood.filter, step);
      else columns[k].fill(NaN);
    }
    return crossProducts(columns);
  }

  private fillFromPath(column: Float64Array, moved: VarianceFilter, step: number): void {
    const { z, sigma, slopes } = this;
    const { seen, standardised: movedZ, sigma: movedSigma } = moved;
    const perStep = 1 / step;
    for (let t = 0; t < column.length; t++) {
      column[t] = seen[t] ? (slopes[t] * (movedZ[t] - z[t]) - (movedSigma[t] - sigma[t]) / sigma[t]) * perStep : 0;
    }
  }
}

function fillFromTerms(column: Float64Array, before: Float64Array, after: Float64Array, step: number): void {
  for (let t = 0; t < column.length; t++) column[t] = (after[t] - before[t]) / step;
}
