import { zeroMatrix } from '../math/matrix';
import { multiplyPolynomials } from '../math/polynomial';
import { armaPolynomials, laggedSum, laggedTerms } from './arma';
import type { MeanDesign } from './design';

/** An effect of a missing shock on a later forecast error that is smaller than this has died out. */
const DIED_OUT = 1e-8;

/**
 * After a gap, a forecast error also holds the shocks that were missed. This gives its sd as a multiple of one
 * shock's, for each index and the one after the last: √2 after one missing price of a random walk.
 */
export function gapWidenings(design: MeanDesign, parameters: Float64Array): Float64Array {
  const { values, scored, differencing } = design;
  const variances = new Float64Array(values.length + 1).fill(1);
  const { ar, ma } = armaPolynomials(design.orders, parameters.subarray(design.armaIndex, design.names.length));
  const integrated = multiplyPolynomials(ar, differencing);
  const [levelTerms, shockTerms] = [laggedTerms(integrated), laggedTerms(ma)];
  const memory = Math.max(integrated.length, ma.length);
  const [levelErrors, shockErrors] = zeroMatrix(2, variances.length);
  for (let gap = differencing.length - 1; gap < values.length; gap++) {
    if (!Number.isNaN(values[gap])) continue;
    levelErrors[gap] = shockErrors[gap] = 1;
    let t = gap + 1;
    for (let quiet = 0; t <= values.length && quiet < memory; t++) {
      const error = laggedSum(levelTerms, levelErrors, t) - laggedSum(shockTerms, shockErrors, t);
      if (Number.isNaN(values[t])) levelErrors[t] = -error;
      else if (scored[t] !== 0) shockErrors[t] = error;
      variances[t] += error * error;
      quiet = Math.abs(error) < DIED_OUT ? quiet + 1 : 0;
    }
    levelErrors.fill(0, gap, t);
    shockErrors.fill(0, gap, t);
  }
  for (let t = 0; t < variances.length; t++) variances[t] = Math.sqrt(variances[t]);
  return variances;
}
