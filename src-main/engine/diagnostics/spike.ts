import { dot } from '../math/matrix';
import { present } from '../math/statistics';
import { difference } from '../series/difference';

/** In root mean squares of the other changes. */
const SPIKE = 10;
const LEAST_CHANGES = 12;

/** The changes from each observation to the next, across any gap. */
export function changesOf(values: Float64Array): Float64Array {
  return difference(present(values), 1);
}

export function usualChange(changes: Float64Array): number {
  return Math.sqrt(dot(changes, changes) / changes.length);
}

/** The index of a value that looks mistyped: it jumps and comes straight back, or is the last and has had no time to. */
export function findSpike(values: Float64Array): number | null {
  const changes = changesOf(values);
  if (changes.length < LEAST_CHANGES) return null;
  const heights = changes.map((change, i) => {
    const next = changes[i + 1] ?? -change;
    return change * next < 0 ? Math.min(Math.abs(change), Math.abs(next)) : 0;
  });
  const peak = heights.reduce((best, height, i) => (height > heights[best] ? i : best), 0);
  if (!(heights[peak] > SPIKE * usualChange(changes.filter((_, i) => i !== peak && i !== peak + 1)))) return null;
  return [...values.keys()].filter((t) => !Number.isNaN(values[t]))[peak + 1];
}
