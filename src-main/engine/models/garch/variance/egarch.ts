// The exponential GARCH of Nelson (1991), with z = e/σ:
//   log σ²(t) = omega + Σ (alpha_i (|z(t−i)| − E|z|) + gamma_i z(t−i)) + Σ beta_j log σ²(t−j).
// Where large shocks lower the variance, or the betas leave 0 to 1, the filter feeds on its own errors: the likelihood turns
// chaotic and the forecasts collapse (Wintenberger 2013). So the first working alpha and beta are the sums over all
// lags, and are bounded unless the user holds them.

import { sum } from '../../../math/statistics';
import { BETA_BOUNDS, numbered, type Orders, type VarianceModel } from './model';

export function egarch({ q, p }: Orders, fixed: Record<string, number>): VarianceModel {
  const addLaterLags = (values: Float64Array, sign: number): void => {
    values[0] += sign * sum(values.subarray(1, q));
    if (p > 0) values[2 * q] += sign * sum(values.subarray(2 * q + 1));
  };
  const bounds: Record<string, object> = { alpha1: { lower: 0 }, beta1: BETA_BOUNDS };
  return {
    link: 'log',
    parameters: [...numbered('alpha', q), ...numbered('gamma', q), ...numbered('beta', p)].map(({ name }) => ({
      name,
      ...(!Object.hasOwn(fixed, name) && bounds[name]),
    })),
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
        gradient[i] = up[i] + down[i] - (i > 0 ? gradient[0] : 0);
        gradient[q + i] = up[i] - down[i];
      }
      for (let j = 0; j < p; j++) gradient[2 * q + j] = beta[j] - (j > 0 ? beta[0] : 0);
    },
  };
}
