// With presample shocks of 0, a moving average that is not invertible can fit the sample by luck and explode after it.
// Each MA factor is therefore searched through its partial autocorrelations, which have plain bounds.

import { dot } from '../../../engine/math/matrix';
import { fromPartialAutocorrelations, toPartialAutocorrelations } from '../../../engine/math/polynomial';
import type { Transform } from '../../../engine/estimation/problem';
import { armaFactors } from '../../../engine/mean/arma';
import type { MeanDesign } from '../../../engine/mean/design';

export const LARGEST_PARTIAL = 0.9999;

const negated = (values: Float64Array): Float64Array => values.map((value) => -value);
const coefficientsOf = (partials: Float64Array): Float64Array =>
  negated(fromPartialAutocorrelations(negated(partials)));

/** Acts on any vector that starts with the mean's parameters. A factor with a held coefficient is left as it is. */
export class InvertibleFactors implements Transform {
  private readonly factors: { from: number; to: number }[];
  /** A lone coefficient is its own partial autocorrelation. */
  private readonly longFactors: { from: number; to: number }[];

  constructor({ orders, armaIndex, names }: MeanDesign, fixed: Record<string, number>) {
    this.factors = armaFactors(orders)
      .filter(({ sign }) => sign > 0)
      .map(({ from, to }) => ({ from: armaIndex + from, to: armaIndex + to }))
      .filter(({ from, to }) => !names.slice(from, to).some((name) => Object.hasOwn(fixed, name)));
    this.longFactors = this.factors.filter(({ from, to }) => to - from > 1);
  }

  covers(index: number): boolean {
    return this.factors.some(({ from, to }) => index >= from && index < to);
  }

  toReported(values: Float64Array): void {
    for (const { from, to } of this.longFactors) values.set(coefficientsOf(values.subarray(from, to)), from);
  }

  fromReported(values: Float64Array): void {
    for (const { from, to } of this.longFactors) {
      const partials = toPartialAutocorrelations(negated(values.subarray(from, to)));
      values.set(partials ? negated(partials) : new Float64Array(to - from), from);
    }
  }

  /** Turns derivatives by the coefficients into derivatives by the partial autocorrelations, in place. */
  chain(theta: Float64Array, gradient: Float64Array): void {
    for (const { from, to } of this.longFactors) {
      const [partials, slopes] = [theta.subarray(from, to), gradient.slice(from, to)];
      // The coefficients are linear in each partial autocorrelation, so this difference is exact.
      const at = (k: number, value: number): number => dot(slopes, coefficientsOf(partials.with(k, value)));
      partials.forEach((_, k) => (gradient[from + k] = at(k, 1) - at(k, 0)));
    }
  }
}
