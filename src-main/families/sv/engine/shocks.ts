import type { MeanDesign } from '../../../engine/mean/design';
import { MeanFilter } from '../../../engine/mean/filter';
import { gapWidenings } from '../../../engine/mean/widenings';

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
