// A mixture is stationary in its mean, or in its second moments, when the linear map that carries them forward contracts.

import { addScaled, spectralRadius, zeroMatrix } from '../../../engine/math/matrix';
import { lagPolynomial, largestInverseRoot } from '../../../engine/math/polynomial';
import { errorLoadings, meanAutoregression, padded } from './future';
import { memoryOf, type Component } from './structure';

/** Spectral radii. Each is below 1 where the model is stationary. */
export interface Stationarity {
  firstOrder: number;
  secondOrder: number;
}

export function autoregressionRadius(ar: number[]): number {
  return largestInverseRoot(lagPolynomial(ar, -1));
}

/**
 * The state is the lower triangle of E x x', where x holds the last values, the latest first, and then the
 * expected last variance of each GARCH component.
 */
function secondOrderRadius(components: Component[]): number {
  const memory = memoryOf(components);
  if (memory === 0) return 0;
  const at = (i: number, j: number): number => (i < j ? at(j, i) : (i * (i + 1)) / 2 + j);
  const map = zeroMatrix(at(memory, 0) + components.filter(({ garch }) => garch).length);
  const addSquare = (row: Float64Array, factor: number, x: Float64Array): void =>
    x.forEach((a, i) => x.forEach((b, j) => (row[at(i, j)] += factor * a * b)));
  let place = at(memory, 0);
  for (const component of components) {
    const variance = new Float64Array(map.length);
    component.arch.forEach((beta, j) => addSquare(variance, beta, errorLoadings(component, j + 1, memory)));
    if (component.garch) {
      variance[place] = component.garch.weight;
      map[place++] = variance;
    }
    addSquare(map[0], component.weight, padded(component.ar, memory));
    addScaled(map[0], component.weight, variance);
  }
  const average = meanAutoregression(components);
  for (let i = 1; i < memory; i++) {
    average.forEach((phi, j) => (map[at(i, 0)][at(i - 1, j)] += phi));
    for (let j = 1; j <= i; j++) map[at(i, j)][at(i - 1, j - 1)] = 1;
  }
  return spectralRadius(map);
}

/** Rounding must not let a random walk pass for stationary. */
const withExactUnitRoot = (radius: number): number => (Math.abs(radius - 1) < 1e-9 ? 1 : radius);

export function stationarityOf(components: Component[]): Stationarity {
  return {
    firstOrder: withExactUnitRoot(autoregressionRadius(meanAutoregression(components))),
    secondOrder: withExactUnitRoot(secondOrderRadius(components)),
  };
}
