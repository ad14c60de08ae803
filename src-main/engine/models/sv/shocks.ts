import { multiplyPolynomials } from '../../math/polynomial';
import { armaPolynomials, laggedSum, laggedTerms } from '../mean/arma';
import type { MeanDesign } from '../mean/design';
import { MeanFilter } from '../mean/filter';

/** An effect of a missing shock on a later forecast error that is smaller than this has died out. */
const DIED_OUT = 1e-4;

/**
 * After a gap, a forecast error also holds the shocks that were missed. This gives its sd as a multiple of one
 * shock's, for each index and the one after the last: √2 after one missing price of a random walk.
 */
function gapWidenings(design: MeanDesign, parameters: Float64Array): Float64Array {
  const { values, scored, differencing } = design;
  const variances = new Float64Array(values.length + 1).fill(1);
  const { ar, ma } = armaPolynomials(design.orders, parameters.subarray(design.armaIndex, design.names.length));
  const integrated = multiplyPolynomials(ar, differencing);
  const [levelTerms, shockTerms] = [laggedTerms(integrated), laggedTerms(ma)];
  const memory = Math.max(integrated.length, ma.length);
  const [levelErrors, shockErrors] = [variances.map(() => 0), variances.map(() => 0)];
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
  return variances.map(Math.sqrt);
}

/** The shocks as the volatility filters take them: from the end of the differencing on, and NaN where missing. */
export class ShockSeries {
  readonly mean: MeanFilter;
  /** The index in the sample of the first shock. */
  readonly first: number;
  /** Indexed like the sample. */
  readonly widenings: Float64Array;

  /** The widenings are set by these mean parameters, and stay as they are when others are tried. */
  constructor(
    readonly design: MeanDesign,
    parameters: Float64Array,
  ) {
    this.mean = new MeanFilter(design);
    this.first = design.differencing.length - 1;
    this.widenings = gapWidenings(design, parameters);
  }

  /** Takes the log-likelihood of the shocks to that of the forecast errors. */
  get logJacobian(): number {
    return this.design.scored.reduce((total, scored, t) => (scored ? total - Math.log(this.widenings[t]) : total), 0);
  }

  at(parameters: ArrayLike<number>, withDerivatives: boolean = false): Float64Array {
    return this.cut(this.mean.run(parameters, withDerivatives));
  }

  /** The derivatives of the shocks in one mean parameter, after `at(…, true)`. */
  derivatives(index: number): Float64Array {
    return this.cut(this.mean.derivatives[index]);
  }

  private cut(errors: Float64Array): Float64Array {
    const { first, widenings } = this;
    const { scored } = this.design;
    const shocks = new Float64Array(Math.max(0, errors.length - first));
    // An explosive mean must spoil the likelihood, and not pass for missing values.
    for (let t = first; t < errors.length; t++) {
      shocks[t - first] = !scored[t] ? NaN : Number.isNaN(errors[t]) ? Infinity : errors[t] / widenings[t];
    }
    return shocks;
  }
}
