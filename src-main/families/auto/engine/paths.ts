// Each step has its own law, and a Gaussian copula joins them into paths. Its correlations are those of errors whose
// response to a shock, j steps on, is lasting + (1 − lasting) · fading^j. That covers a random walk, momentum, noise about
// a level and a return to the mean; the two numbers are those that best match how past errors grew with the step.

import type { Random } from '../../../engine/math/random';
import type { QuantileLaw } from './law';

const FADING = [0, 0.2, 0.35, 0.5, 0.65, 0.8, 0.87, 0.92, 0.96, 0.98];
const LASTING = Array.from({ length: 31 }, (_, i) => i / 10);

export interface Response {
  lasting: number;
  fading: number;
}

/** The standard deviations of the errors at steps 1 to the horizon, for unit shocks. */
function errorSizes({ lasting, fading }: Response, horizon: number): number[] {
  let variance = 0;
  return Array.from({ length: horizon }, (_, j) => Math.sqrt((variance += (lasting + (1 - lasting) * fading ** j) ** 2)));
}

/** `sizes` are those of the errors at `steps`, which ascend from 1. */
export function responseMatching(steps: number[], sizes: number[]): Response {
  let best = { lasting: 1, fading: 0, misfit: Infinity };
  for (const fading of FADING) {
    for (const lasting of LASTING) {
      const implied = errorSizes({ lasting, fading }, steps[steps.length - 1]);
      const gaps = steps.map((step, i) => Math.log(sizes[i] / sizes[0] / implied[step - 1]));
      const misfit = gaps.reduce((total, gap) => total + gap * gap, 0);
      if (misfit < best.misfit - 1e-9) best = { lasting, fading, misfit };
    }
  }
  return best;
}

/** Element `[step][path]`. The laws start `skipped` steps after the last observation. */
export function joinedPaths(
  laws: QuantileLaw[],
  skipped: number,
  response: Response,
  count: number,
  random: Random,
): Float64Array[] {
  const { lasting, fading } = response;
  const [walk, passing] = [new Float64Array(count), new Float64Array(count)];
  return errorSizes(response, skipped + laws.length).flatMap((size, step) => {
    for (let path = 0; path < count; path++) {
      const shock = random.normal();
      walk[path] += lasting * shock;
      passing[path] = fading * passing[path] + (1 - lasting) * shock;
    }
    if (step < skipped) return [];
    const law = laws[step - skipped];
    const draws = new Float64Array(count);
    for (let path = 0; path < count; path++) draws[path] = law.atScore((walk[path] + passing[path]) / size);
    return [draws];
  });
}
