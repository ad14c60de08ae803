// The asymmetric power ARCH of Ding, Granger and Engle (1993):
//   σ^delta(t) = omega + Σ alpha_i (|e(t−i)| − gamma_i e(t−i))^delta + Σ beta_j σ^delta(t−j).

import { BETA_BOUNDS, numbered, type Orders, type VarianceModel } from './model';

/** At ±1 one side of the shocks has no effect, and the slope in gamma is infinite for delta below 1. */
const LARGEST_GAMMA = 0.9999;

export function aparch({ q, p }: Orders): VarianceModel {
  const last = 2 * q + p;
  return {
    link: 'power',
    parameters: [
      ...numbered('alpha', q, { lower: 0 }),
      ...numbered('gamma', q, { lower: -LARGEST_GAMMA, upper: LARGEST_GAMMA }),
      ...numbered('beta', p, BETA_BOUNDS),
      { name: 'delta', lower: 0.25, upper: 4 },
    ],
    start: ({ alpha, beta, tilt, power }) => [...alpha, ...alpha.map(() => tilt / 2), ...beta, power],
    fillWeights(working, weights) {
      const delta = (weights.power = working[last]);
      for (let i = 0; i < q; i++) {
        weights.up[i] = working[i] * (1 - working[q + i]) ** delta;
        weights.down[i] = working[i] * (1 + working[q + i]) ** delta;
      }
      weights.beta.set(working.subarray(2 * q, last));
    },
    chain(working, slopes, gradient) {
      const delta = working[last];
      gradient[last] = slopes.power;
      for (let i = 0; i < q; i++) {
        const [alpha, gamma] = [working[i], working[q + i]];
        const up = slopes.up[i] * (1 - gamma) ** delta;
        const down = slopes.down[i] * (1 + gamma) ** delta;
        gradient[i] = up + down;
        gradient[q + i] = alpha * delta * (down / (1 + gamma) - up / (1 - gamma));
        gradient[last] += alpha * (up * Math.log(1 - gamma) + down * Math.log(1 + gamma));
      }
      gradient.set(slopes.beta, 2 * q);
    },
  };
}
