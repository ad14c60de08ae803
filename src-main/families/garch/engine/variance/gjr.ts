// The threshold GARCH of Glosten, Jagannathan and Runkle (1993):
//   σ²(t) = omega + Σ (alpha_i + gamma_i [e(t−i) < 0]) e²(t−i) + Σ beta_j σ²(t−j).
// The search is over alpha and alpha + gamma, so that a positive variance is a pair of plain bounds.

import { BETA_BOUNDS, numbered, type Orders, type VarianceModel } from './model';

export function gjr({ q, p }: Orders, fixed: Record<string, number>): VarianceModel {
  const shiftGammas = (values: Float64Array, sign: number): void => {
    for (let i = 0; i < q; i++) values[q + i] += sign * values[i];
  };
  return {
    link: 'square',
    parameters: [
      ...numbered('alpha', q).map(({ name }, i) => ({ name, lower: Math.max(0, -(fixed[`gamma${i + 1}`] ?? 0)) })),
      ...numbered('gamma', q, { lower: 0 }),
      ...numbered('beta', p, BETA_BOUNDS),
    ],
    transform: { toReported: (values) => shiftGammas(values, -1), fromReported: (values) => shiftGammas(values, 1) },
    start: ({ alpha, beta, tilt }) => [
      ...alpha.map((a) => a * (1 - tilt)),
      ...alpha.map((a) => a * (1 + tilt)),
      ...beta,
    ],
    fillWeights(working, { up, down, beta }) {
      up.set(working.subarray(0, q));
      down.set(working.subarray(q, 2 * q));
      beta.set(working.subarray(2 * q));
    },
    chain(_, { up, down, beta }, gradient) {
      gradient.set(up);
      gradient.set(down, q);
      gradient.set(beta, 2 * q);
    },
  };
}
