import { crossProducts } from '../estimation/covariance';
import type { DeclaredParameter } from '../estimation/problem';
import type { GarchLikelihood } from './likelihood';

const RELATIVE_STEP = 3e-8;

/**
 * The sum of score × score′, which the backward pass cannot give since it adds the observations up as it goes.
 * A parameter's scores follow from how it moves z and σ, which costs one forward pass and no logarithms.
 */
export function scoreProducts(
  likelihood: GarchLikelihood,
  parameters: DeclaredParameter[],
  shapeAt: number,
  theta: Float64Array,
): Float64Array {
  const { filter } = likelihood;
  likelihood.logLik(theta);
  const [z, sigma, slopes] = [filter.standardised.slice(), filter.sigma.slice(), likelihood.slopes.slice()];
  let terms: Float64Array | undefined;
  const columns = parameters.map(({ scale = 0.1, upper = Infinity, hessianStep }, k) => {
    const size = hessianStep ?? RELATIVE_STEP * Math.max(scale, Math.abs(theta[k]));
    const step = theta[k] + size > upper ? -size : size;
    const moved = theta.with(k, theta[k] + step);
    if (k >= shapeAt || hessianStep) {
      // The density itself changes, or its slope at a cusp says nothing of the slope nearby.
      terms ??= likelihood.contributions(theta);
      const column = likelihood.contributions(moved);
      for (let t = 0; t < column.length; t++) column[t] = (column[t] - terms[t]) / step;
      return column;
    }
    const column = new Float64Array(z.length);
    if (!likelihood.runFilters(moved, false)) return column.fill(NaN);
    for (let t = 0; t < column.length; t++) {
      if (filter.seen[t])
        column[t] = (slopes[t] * (filter.standardised[t] - z[t]) - (filter.sigma[t] - sigma[t]) / sigma[t]) / step;
    }
    return column;
  });
  return crossProducts(columns);
}
