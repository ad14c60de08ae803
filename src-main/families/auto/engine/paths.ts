// Each step has its own law, and a Gaussian copula joins them into paths. Its correlations are those of a random walk,
// which takes the share `lasting` of each shock, plus an AR(2) with the roots `fading` and `momentum`, which takes the
// rest. That covers noise about a level, a move that carries on, and a spike that builds and then fades. The three
// numbers are those that best match how past errors grew with the step.

import { zeroMatrix } from '../../../engine/math/matrix';
import type { Random } from '../../../engine/math/random';
import type { QuantileLaw } from './law';

const FADING = [0, 0.2, 0.35, 0.5, 0.6, 0.7, 0.8, 0.87, 0.92, 0.96, 0.98];
const MOMENTUM = [0, 0.2, 0.35, 0.5, 0.6];
const LASTING = Array.from({ length: 16 }, (_, i) => i / 10);

export interface Response {
  lasting: number;
  fading: number;
  momentum: number;
}

/** The standard deviations of the errors at steps 1 to the horizon, for unit shocks. */
function errorSizes({ lasting, fading, momentum }: Response, horizon: number): number[] {
  const sizes: number[] = [];
  for (let step = 0, variance = 0, impulse = 1 - lasting, passing = 0; step < horizon; step++, impulse *= momentum) {
    passing = fading * passing + impulse;
    sizes.push(Math.sqrt((variance += (lasting + passing) ** 2)));
  }
  return sizes;
}

const RESPONSES: Response[] = LASTING.flatMap((lasting) =>
  FADING.flatMap((fading) => MOMENTUM.filter((root) => root <= fading).map((momentum) => ({ lasting, fading, momentum }))),
);

/** `sizes` are those of the errors at `steps`, which ascend from 1. */
export function responseMatching(steps: number[], sizes: number[]): Response {
  const misfits = RESPONSES.map((response) => {
    const implied = errorSizes(response, steps[steps.length - 1]);
    return steps.reduce((total, step, i) => total + Math.log(sizes[i] / sizes[0] / implied[step - 1]) ** 2, 0);
  });
  return RESPONSES[misfits.indexOf(Math.min(...misfits))];
}

/** Element `[step][path]`. The laws start `skipped` steps after the last observation. */
export function joinedPaths(
  laws: QuantileLaw[],
  skipped: number,
  response: Response,
  count: number,
  random: Random,
): Float64Array[] {
  const { lasting, fading, momentum } = response;
  const [walk, impulse, passing] = zeroMatrix(3, count);
  return errorSizes(response, skipped + laws.length).flatMap((size, step) => {
    for (let path = 0; path < count; path++) {
      const shock = random.normal();
      walk[path] += lasting * shock;
      impulse[path] = momentum * impulse[path] + (1 - lasting) * shock;
      passing[path] = fading * passing[path] + impulse[path];
    }
    if (step < skipped) return [];
    const law = laws[step - skipped];
    const draws = new Float64Array(count);
    for (let path = 0; path < count; path++) draws[path] = law.atScore((walk[path] + passing[path]) / size);
    return [draws];
  });
}
