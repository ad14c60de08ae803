// The asymmetric power ARCH of Ding, Granger and Engle (1993):
//   σ^delta(t) = omega + Σ alpha_i (|e(t−i)| − gamma_i e(t−i))^delta + Σ beta_j σ^delta(t−j).
// The slope in gamma is 0 or infinite at ±1, where estimates often end. So the search is over the mean weight of a rise
// and a fall, and over their tilt: the weights are mean × (1 ∓ tilt) whatever delta is.

import { BETA_BOUNDS, numbered, type Orders, type VarianceModel } from './model';

export function aparch({ q, p }: Orders): VarianceModel {
  const last = 2 * q + p;
  /** Raising both sides to delta leads from alpha and gamma to the mean and the tilt, and to 1/delta leads back. */
  const raiseSides = (values: Float64Array, exponent: number, sizeExponent: number): void => {
    for (let i = 0; i < q; i++) {
      const [rise, fall] = [(1 - values[q + i]) ** exponent, (1 + values[q + i]) ** exponent];
      values[i] *= ((rise + fall) / 2) ** sizeExponent;
      values[q + i] = (fall - rise) / (fall + rise);
    }
  };
  return {
    link: 'power',
    parameters: [
      ...numbered('alpha', q, { lower: 0 }),
      ...numbered('gamma', q, { lower: -1, upper: 1 }),
      ...numbered('beta', p, BETA_BOUNDS),
      { name: 'delta', lower: 0.5, upper: 4 },
    ],
    transform: {
      toReported: (values) => raiseSides(values, 1 / values[last], values[last]),
      fromReported: (values) => raiseSides(values, values[last], 1),
    },
    start: ({ alpha, beta, tilt, power }) => [...alpha, ...alpha.map(() => tilt), ...beta, power],
    fillWeights(working, weights) {
      for (let i = 0; i < q; i++) {
        weights.up[i] = working[i] * (1 - working[q + i]);
        weights.down[i] = working[i] * (1 + working[q + i]);
      }
      weights.beta.set(working.subarray(2 * q, last));
      weights.power = working[last];
    },
    chain(working, { up, down, beta, power }, gradient) {
      for (let i = 0; i < q; i++) {
        gradient[i] = up[i] * (1 - working[q + i]) + down[i] * (1 + working[q + i]);
        gradient[q + i] = working[i] * (down[i] - up[i]);
      }
      gradient.set(beta, 2 * q);
      gradient[last] = power;
    },
  };
}
