// The fractionally integrated GARCH of Baillie, Bollerslev and Mikkelsen (1996), cut off at 1,000 lags:
//   σ²(t) = omega + beta1 σ²(t−1) + [1 − beta1 B − (1 − phi1 B)(1 − B)^d] e²(t).
// The variance is positive exactly when no past e² has a negative weight in it (Conrad and Haag 2006). Given d and
// beta1 that leaves an interval for phi1, and its working value is its place in that interval. Without phi1 the
// condition is beta1 ≤ d, and the working beta1 is its share of d.

import { dot } from '../../../../engine/math/matrix';
import { fractionalDifference } from '../../../../engine/math/polynomial';
import { sum } from '../../../../engine/math/statistics';
import { FRACTIONAL_LAGS } from '../../../../engine/mean/arma';
import type { Orders, VarianceModel } from './model';

const LARGEST_BETA = 0.999;
/** The upper limit of phi1 leaps to 1 as d reaches 0, so a search goes by its value at this d from here down. */
const SMALL_D = 0.002;
const STEP = 1e-6;

/**
 * The weight of e²(t−k) is phi1 c(k−1) − c(k), where c is the series of (1 − B)^d / (1 − beta1 B). So phi1 is at least
 * each c(k) / c(k−1) while c is positive, and at most each after it has turned negative, where they fall and then rise.
 */
function limitsOfPhi(d: number, beta: number): [least: number, most: number] {
  if (d === 0) return [beta, 1];
  let least = -1;
  let most = 1;
  for (let k = 1, c = 1, weight = -d; k <= FRACTIONAL_LAGS && weight !== 0; k++) {
    const ratio = beta + weight / c;
    if (c > 0) least = Math.max(least, ratio);
    else if (c < 0 && ratio < most) most = ratio;
    else if (most < 1) break;
    c = beta * c + weight;
    weight *= (k - d) / (k + 1);
  }
  return [least, d === 1 ? beta : most];
}

/** `memory` is what d is called, since a mean with long memory has a d too. */
export function figarch({ q, p }: Orders, fixed: Record<string, number>, memory: string): VarianceModel {
  const leastD = fixed[memory] === 0 ? 0 : SMALL_D;
  const range = (d: number, beta: number): [least: number, width: number] => {
    const [least, most] = limitsOfPhi(d, beta);
    return [least, (d < leastD ? limitsOfPhi(leastD, beta)[1] : most) - least];
  };
  /** phi1, d and beta1, with 0 for one that is absent. */
  const coefficients = (working: Float64Array): number[] => {
    const [d, beta = 0] = working.subarray(q);
    if (q === 0) return [0, d, beta * d];
    const [least, width] = range(d, beta);
    return [least + working[0] * width, d, beta];
  };
  return {
    link: 'square',
    memory,
    parameters: [
      ...(q > 0 ? [{ name: 'phi1', lower: 0, upper: 1 }] : []),
      { name: memory, lower: 0, upper: 1 },
      ...(p > 0 ? [{ name: 'beta1', lower: 0, upper: LARGEST_BETA }] : []),
    ],
    transform: {
      toReported: (values) => values.set(coefficients(values).slice(1 - q, 2 + p)),
      fromReported(values) {
        const [d, beta = 0] = values.subarray(q);
        if (q > 0) {
          const [least, width] = range(d, beta);
          // A value printed from an estimate on the limit may miss it by rounding.
          const place = (values[0] - least) / width;
          values[0] = Math.abs(place - 0.5) < 0.5 + 1e-9 ? Math.min(1, Math.max(0, place)) : place;
        } else if (p > 0 && beta > 0) values[1] = beta / d;
      },
    },
    start: ({ alpha, beta, tilt }) => [
      ...(q > 0 ? [Math.min(0.9, 0.1 + 2 * sum(alpha))] : []),
      Math.min(0.95, Math.max(0.05, 0.4 + 0.6 * tilt)),
      ...(p > 0 ? [0.95 * sum(beta)] : []),
    ],
    fillWeights(working, { up, down, beta }) {
      const [phi, d, beta1] = coefficients(working);
      const { weights } = fractionalDifference(d, up.length + 1);
      for (let i = 0; i < up.length; i++) up[i] = down[i] = phi * weights[i] - weights[i + 1] - (i === 0 ? beta1 : 0);
      beta.fill(beta1);
    },
    chain(working, { up, down, beta }, gradient) {
      const [phi, d] = coefficients(working);
      const { weights, slopes } = fractionalDifference(d, up.length + 1);
      const byWeight = up.map((slope, i) => slope + down[i]);
      const byCoefficient = [
        dot(byWeight, weights),
        phi * dot(byWeight, slopes) - dot(byWeight, slopes.subarray(1)),
        sum(beta) - byWeight[0],
      ];
      // The limits of phi1 have no closed form, and are smooth enough to difference.
      working.forEach((value, k) => {
        const [low, high] = [Math.max(0, value - STEP), Math.min(1, value + STEP)];
        const [below, above] = [low, high].map((moved) => dot(byCoefficient, coefficients(working.with(k, moved))));
        gradient[k] = (above - below) / (high - low);
      });
    },
  };
}
