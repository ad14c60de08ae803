// After a gap, a forecast error is w(t) times the shock that the variance equation sees, with w from mean/widenings.ts.
// Without w, the move across a gap would count as one huge shock, and the mean would bend to explain it.

import type { MeanDesign } from '../../../engine/mean/design';
import { gapWidenings } from '../../../engine/mean/widenings';

const STEP = 1e-6;

/** The widenings of a sample with gaps, as a part of its likelihood. */
export class Widenings {
  /** w(t), at the parameters last set. */
  values: Float64Array = new Float64Array(0);

  constructor(private readonly design: MeanDesign) {}

  set(parameters: Float64Array): void {
    this.values = gapWidenings(this.design, parameters);
  }

  /** Forecast errors, or their derivatives, over w(t). */
  narrowed(errors: Float64Array): Float64Array {
    const shocks = new Float64Array(errors.length);
    for (let t = 0; t < shocks.length; t++) shocks[t] = errors[t] / this.values[t];
    return shocks;
  }

  /** Adds to `gradient` what passes through w, given the derivative by each log w(t). Only ARMA coefficients move it. */
  addSlopes(parameters: Float64Array, byLogWidening: (t: number) => number, gradient: Float64Array): void {
    const { design, values } = this;
    for (let j = design.armaIndex; j < design.names.length; j++) {
      const [above, below] = [STEP, -STEP].map((step) =>
        gapWidenings(design, parameters.with(j, parameters[j] + step)),
      );
      for (let t = 0; t < design.scored.length; t++) {
        if (design.scored[t]) gradient[j] += (byLogWidening(t) * (above[t] - below[t])) / (2 * STEP * values[t]);
      }
    }
  }
}
