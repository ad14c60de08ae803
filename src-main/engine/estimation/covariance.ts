// Covariances of the estimates: the inverse information, and the sandwich of White (1982).

import { dot } from '../math/matrix';

/** On the scale of correlations, a pivot below this is rounding or a direction in which the likelihood is flat. */
const SMALLEST_PIVOT = 1e-7;

export interface InverseInformation {
  /** Row-major, with zero rows and columns for the coordinates that were left out. */
  inverse: Float64Array;
  /** Directions in which the likelihood does not curve down. What changes along one has no standard error. */
  flatDirections: Float64Array[];
}

/** Goodnight's sweep: once a set of pivots is swept, its block holds minus the inverse. */
function sweep(matrix: Float64Array, size: number, k: number): void {
  const pivot = matrix[k * size + k];
  for (let i = 0; i < size; i++) {
    if (i === k) continue;
    const ratio = matrix[i * size + k] / pivot;
    for (let j = 0; j < size; j++) if (j !== k) matrix[i * size + j] -= ratio * matrix[k * size + j];
  }
  for (let i = 0; i < size; i++) matrix[i * size + k] = matrix[k * size + i] /= pivot;
  matrix[k * size + k] = -1 / pivot;
}

/** Inverts as much of the information over `included` as is positive definite, so one flat direction spoils no more than it must. */
export function invertInformation(information: Float64Array, size: number, included: number[]): InverseInformation {
  const units = new Float64Array(size);
  for (const i of included) {
    const usable =
      information[i * size + i] > 0 &&
      included.every((j) => Number.isFinite(information[i * size + j]) || !Number.isFinite(information[j * size + j]));
    units[i] = usable ? 1 / Math.sqrt(information[i * size + i]) : 0;
  }
  const unitAt = (at: number): number => units[Math.floor(at / size)] * units[at % size];
  const matrix = information.map((value, at) => (unitAt(at) === 0 ? 0 : value * unitAt(at)));
  const left = new Set(included);
  while (left.size > 0) {
    const k = [...left].reduce((best, i) => (matrix[i * size + i] > matrix[best * size + best] ? i : best));
    if (!(matrix[k * size + k] > SMALLEST_PIVOT)) break;
    sweep(matrix, size, k);
    left.delete(k);
  }
  return {
    inverse: matrix.map((value, at) =>
      left.has(Math.floor(at / size)) || left.has(at % size) ? 0 : -value * unitAt(at),
    ),
    flatDirections: [...left].map((k) =>
      units.map((unit, i) => (i === k ? unit || 1 : left.has(i) ? 0 : -matrix[i * size + k] * unit)),
    ),
  };
}

/** A dot product that ignores whatever stands against a zero weight, NaN included. */
export function weighted(weights: Float64Array, values: Float64Array): number {
  return weights.reduce((total, weight, i) => (weight === 0 ? total : total + weight * values[i]), 0);
}

export function timesVector(matrix: Float64Array, vector: Float64Array): Float64Array {
  return vector.map((_, row) => weighted(vector, matrix.subarray(row * vector.length)));
}

/** v′Mv, ignoring the rows and columns where v is 0. */
export function quadraticForm(matrix: Float64Array, vector: Float64Array): number {
  return weighted(vector, timesVector(matrix, vector));
}

/** The sum over observations of score × score′, from one column of scores for each parameter. */
export function crossProducts(scores: Float64Array[]): Float64Array {
  const size = scores.length;
  const products = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) products[i * size + j] = products[j * size + i] = dot(scores[i], scores[j]);
  }
  return products;
}
