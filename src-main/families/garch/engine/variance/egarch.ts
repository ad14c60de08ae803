// The exponential GARCH of Nelson (1991), with z = e/σ:
//   log σ²(t) = omega + Σ (alpha_i (|z(t−i)| − E|z|) + gamma_i z(t−i)) + Σ beta_j log σ²(t−j).
// Where large shocks lower the variance, or the betas leave 0 to 1, the filter is seldom stable (see stability.ts). So the
// first working alpha and beta are the sums over all lags, and are bounded unless the user holds them.

import { sum } from '../../../../engine/math/statistics';
import type { DeclaredParameter } from '../../../../engine/estimation/problem';
import { BETA_BOUNDS, numbered, type Orders, type VarianceModel } from './model';

/** With `boundEachLag`, the working values are the coefficients themselves, and each has the bounds of the sum. */
export function egarch({ q, p }: Orders, fixed: Record<string, number>, boundEachLag: boolean): VarianceModel {
  const summed = boundEachLag ? 0 : 1;
  const addLaterLags = (values: Float64Array, sign: number): void => {
    values[0] += summed * sign * sum(values.subarray(1, q));
    if (p > 0) values[2 * q] += summed * sign * sum(values.subarray(2 * q + 1));
  };
  const bounded = (prefix: string, count: number, bounds: object): DeclaredParameter[] =>
    numbered(prefix, count).map(({ name }, i) => ({
      name,
      ...((i === 0 || boundEachLag) && !Object.hasOwn(fixed, name) && bounds),
    }));
  return {
    link: 'log',
    parameters: [...bounded('alpha', q, { lower: 0 }), ...numbered('gamma', q), ...bounded('beta', p, BETA_BOUNDS)],
    transform: { toReported: (values) => addLaterLags(values, -1), fromReported: (values) => addLaterLags(values, 1) },
    start({ alpha, beta, tilt }) {
      // Near the mean, a weight on e² moves the log variance about as far as twice that weight on |z|.
      const values = Float64Array.of(
        ...alpha.map((a) => Math.min(0.8, 2 * a)),
        ...alpha.map((a) => -tilt * Math.min(0.4, a)),
        ...beta.map((b, j) => b + (b > 0.2 ? 0.8 * (alpha[j] ?? 0) : 0)),
      );
      addLaterLags(values, 1);
      return [...values];
    },
    fillWeights(working, { up, down, beta }) {
      const values = working.slice();
      addLaterLags(values, -1);
      for (let i = 0; i < q; i++) {
        up[i] = values[i] + values[q + i];
        down[i] = values[i] - values[q + i];
      }
      beta.set(values.subarray(2 * q));
    },
    chain(_, { up, down, beta }, gradient) {
      for (let i = 0; i < q; i++) {
        gradient[i] = up[i] + down[i] - (i > 0 ? summed * gradient[0] : 0);
        gradient[q + i] = up[i] - down[i];
      }
      for (let j = 0; j < p; j++) gradient[2 * q + j] = beta[j] - (j > 0 ? summed * beta[0] : 0);
    },
  };
}
