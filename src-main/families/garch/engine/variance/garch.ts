// ARCH (Engle 1982) and GARCH (Bollerslev 1986):
//   σ²(t) = omega + Σ alpha_i e²(t−i) + Σ beta_j σ²(t−j).

import { BETA_BOUNDS, numbered, type Orders, type VarianceModel } from './model';

export function garch({ q, p }: Orders): VarianceModel {
  return {
    link: 'square',
    parameters: [...numbered('alpha', q, { lower: 0 }), ...numbered('beta', p, BETA_BOUNDS)],
    start: ({ alpha, beta }) => [...alpha, ...beta],
    fillWeights(working, { up, down, beta }) {
      for (let i = 0; i < q; i++) up[i] = down[i] = working[i];
      for (let j = 0; j < p; j++) beta[j] = working[q + j];
    },
    chain(_, { up, down, beta }, gradient) {
      for (let i = 0; i < q; i++) gradient[i] = up[i] + down[i];
      gradient.set(beta, q);
    },
  };
}
