// The exponential GARCH of Nelson (1991), with z = e/σ:
//   log σ²(t) = omega + Σ (alpha_i (|z(t−i)| − E|z|) + gamma_i z(t−i)) + Σ beta_j log σ²(t−j).

import { numbered, type Orders, type VarianceModel } from './model';

export function egarch({ q, p }: Orders): VarianceModel {
  return {
    link: 'log',
    parameters: [...numbered('alpha', q), ...numbered('gamma', q), ...numbered('beta', p)],
    // Near the mean, a change in e² of alpha moves the log variance about as far as a change in |z| of twice alpha.
    start: ({ alpha, beta, tilt }) => [
      ...alpha.map((a) => Math.min(0.8, 2 * a)),
      ...alpha.map((a) => -tilt * Math.min(0.4, a)),
      ...beta.map((b, j) => b + (b > 0.2 ? 0.8 * (alpha[j] ?? 0) : 0)),
    ],
    fillWeights(working, { up, down, beta }) {
      for (let i = 0; i < q; i++) {
        up[i] = working[i] + working[q + i];
        down[i] = working[i] - working[q + i];
      }
      beta.set(working.subarray(2 * q));
    },
    chain(_, { up, down, beta }, gradient) {
      for (let i = 0; i < q; i++) {
        gradient[i] = up[i] + down[i];
        gradient[q + i] = up[i] - down[i];
      }
      gradient.set(beta, 2 * q);
    },
  };
}
