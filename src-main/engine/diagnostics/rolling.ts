import { standardDeviation } from '../math/statistics';

/** The standard deviation of the `window` values up to each; NaN until the window is full or while most are missing. */
export function rollingDeviation(values: Float64Array, window: number): Float64Array {
  const kept = new Float64Array(window);
  return values.map((_, t) => {
    let count = 0;
    for (let i = t - window + 1; i >= 0 && i <= t; i++) if (!Number.isNaN(values[i])) kept[count++] = values[i];
    return count > Math.max(1, window / 2) ? standardDeviation(kept.subarray(0, count)) : NaN;
  });
}
