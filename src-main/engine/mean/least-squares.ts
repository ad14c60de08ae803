import { leastSquares } from '../math/regression';
import type { MeanFilter } from './filter';

function weightedSquares(shocks: Float64Array, weights: Float64Array): number {
  let total = 0;
  for (let t = 0; t < shocks.length; t++) total += weights[t] * shocks[t] * shocks[t];
  return total;
}

/**
 * Minimises Σ weight(t) e(t)² by Gauss–Newton over the parameters at the indices `free`, and leaves the filter,
 * with its derivatives, at the minimum. `se` is the usual least-squares error, and NaN for the other parameters.
 */
export function fitMeanByLeastSquares(
  filter: MeanFilter,
  start: ArrayLike<number>,
  free: number[],
  weights?: ArrayLike<number>,
): { estimates: Float64Array; se: Float64Array; converged: boolean } {
  const used = Float64Array.from(filter.design.scored, (scored, t) => (scored ? (weights?.[t] ?? 1) : 0));
  let estimates = Float64Array.from(start);
  const se = new Float64Array(estimates.length).fill(NaN);
  let converged = false;
  for (let iteration = 0, improved = true; iteration < 200 && improved && !converged; iteration++) {
    const squares = weightedSquares(filter.run(estimates, true), used);
    const step = leastSquares(
      filter.shocks,
      free.map((j) => filter.derivatives[j]),
      used,
    );
    free.forEach((j, k) => (se[j] = step.se[k]));
    converged = squares - step.sumOfSquares <= 1e-11 * squares;
    improved = false;
    for (let length = 1; length > 1e-6 && !improved && !converged; length /= 2) {
      const trial = estimates.slice();
      free.forEach((j, k) => (trial[j] -= length * step.coefficients[k]));
      improved = weightedSquares(filter.run(trial), used) < squares;
      if (improved) estimates = trial;
    }
  }
  filter.run(estimates, true);
  return { estimates, se, converged };
}
