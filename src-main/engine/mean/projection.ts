import { addScaled } from '../math/matrix';
import { dividePolynomials, multiplyPolynomials } from '../math/polynomial';
import { armaPolynomials, laggedSum, laggedTerms, type SparsePolynomial } from './arma';
import type { MeanFilter } from './filter';

/** Σ weight · x(origin + step − lag), where x is `past` before the origin and `future`, or else 0, from it on. */
function sumAcross(
  { lags, weights }: SparsePolynomial,
  past: Float64Array,
  origin: number,
  future: ArrayLike<number> | undefined,
  step: number,
): number {
  let total = 0;
  for (let k = 0; k < lags.length; k++) {
    const at = step - lags[k];
    if (at >= 0) total += future ? weights[k] * future[at] : 0;
    else if (origin + at >= 0) total += weights[k] * past[origin + at];
  }
  return total;
}

/** Turns each row into numerator(B) / denominator(B) of the rows, from rest. */
function filterRows(rows: Float64Array[], numerator: SparsePolynomial, denominator: SparsePolynomial): Float64Array[] {
  const filtered = rows.map((row) => row.slice());
  filtered.forEach((row, step) => {
    numerator.lags.forEach((lag, k) => lag <= step && addScaled(row, numerator.weights[k], rows[step - lag]));
    denominator.lags.forEach((lag, k) => lag <= step && addScaled(row, -denominator.weights[k], filtered[step - lag]));
  });
  return filtered;
}

/**
 * Forecasts of the level from any origin of a filter that has been run, with differencing undone.
 * An origin is the number of observations known. The cost does not grow with the sample, and nothing looks ahead.
 */
export class MeanProjection {
  private readonly ar: SparsePolynomial;
  private readonly ma: SparsePolynomial;
  private readonly differencing: SparsePolynomial;
  private readonly movingAverage: Float64Array;
  private readonly integratedAr: Float64Array;
  private readonly lambda: number;
  private knownWeights: Float64Array = new Float64Array(0);

  constructor(private readonly filter: MeanFilter) {
    const { design, parameters } = filter;
    const { ar, ma } = armaPolynomials(design.orders, parameters.subarray(design.armaIndex));
    [this.ar, this.ma, this.differencing] = [ar, ma, design.differencing].map((side) => laggedTerms(side));
    this.movingAverage = ma;
    this.integratedAr = multiplyPolynomials(ar, design.differencing);
    this.lambda = design.lambdaIndex < 0 ? 0 : parameters[design.lambdaIndex];
  }

  /** The expected `values[t]` given all before it, for t up to the length; NaN while there is no forecast. */
  oneStep(t: number, sigma: number = 0): number {
    const { design, parameters, shocks, disturbances, levels } = this.filter;
    if (!design.scored[t]) return design.hasRegressors(t) ? this.levels(t, 1, { sigmas: [sigma] })[0] : NaN;
    // The value less its shock is the same but for rounding, through which the value would leak into its own forecast.
    let forecast = laggedSum(this.ma, shocks, t) - laggedSum(this.ar, disturbances, t);
    for (let j = 0; j < design.columns.length; j++) forecast += parameters[j] * design.columns[j][t];
    if (this.lambda !== 0) forecast += this.lambda * sigma;
    return forecast - laggedSum(this.differencing, levels, t);
  }

  /** The expected levels at steps 1 to the horizon. `sigmas` are the expected σ of an in-mean term. */
  levels(origin: number, horizon: number, { sigmas }: { sigmas?: ArrayLike<number> } = {}): Float64Array {
    const { filter } = this;
    const levels = new Float64Array(horizon);
    if (origin < filter.design.differencing.length - 1) return levels.fill(NaN);
    filter.design
      .columnsBetween(origin, origin + horizon)
      .forEach((column, j) => addScaled(levels, filter.parameters[j], column));
    const disturbances = new Float64Array(horizon);
    for (let step = 0; step < horizon; step++) {
      disturbances[step] =
        sumAcross(this.ma, filter.shocks, origin, undefined, step) -
        sumAcross(this.ar, filter.disturbances, origin, disturbances, step);
      levels[step] += disturbances[step] - sumAcross(this.differencing, filter.levels, origin, levels, step);
      if (sigmas && this.lambda !== 0) levels[step] += this.lambda * sigmas[step];
    }
    return levels;
  }

  /** ψ₀ = 1, ψ₁, …: the effect of a shock on the level that many steps later. */
  private psiWeights(count: number): Float64Array {
    if (this.knownWeights.length < count) {
      this.knownWeights = dividePolynomials(this.movingAverage, this.integratedAr, count);
    }
    return this.knownWeights.subarray(0, count);
  }

  /** The forecast variances of the level, from uncorrelated shocks with these variances at steps 1, 2, … */
  variances(shockVariances: Float64Array): Float64Array {
    const psi = this.psiWeights(shockVariances.length);
    return shockVariances.map((_, step) => {
      let total = 0;
      for (let k = 0; k <= step; k++) total += psi[k] * psi[k] * shockVariances[step - k];
      return total;
    });
  }

  /** Paths of the level from paths of the shocks, and of σ for an in-mean term; all are indexed `[step][path]`. */
  paths(origin: number, shocks: Float64Array[], sigmas?: Float64Array[]): Float64Array[] {
    const paths = filterRows(shocks, this.ma, laggedTerms(this.integratedAr));
    if (sigmas && this.lambda !== 0) {
      filterRows(sigmas, { lags: [], weights: [] }, this.differencing).forEach((row, step) =>
        addScaled(paths[step], this.lambda, row),
      );
    }
    this.levels(origin, shocks.length).forEach((level, step) => {
      const row = paths[step];
      for (let path = 0; path < row.length; path++) row[path] += level;
    });
    return paths;
  }
}
