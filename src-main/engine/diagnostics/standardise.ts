import { countMissing } from '../series/gaps';

/** Values that differ by less than this share of their size differ only by rounding. */
export const ROUNDING_NOISE = 1e-12;

export function countPresent(values: Float64Array): number {
  return values.length - countMissing(values);
}

/** The least and greatest value that is not missing. */
export function extremes(values: Float64Array): { min: number; max: number } {
  let min = Infinity;
  let max = -Infinity;
  for (let t = 0; t < values.length; t++) {
    if (values[t] < min) min = values[t];
    if (values[t] > max) max = values[t];
  }
  return { min, max };
}

/** With mean 0 and mean square 1, so that no test depends on units. Gaps stay. Null if the values do not vary. */
export function standardise(values: Float64Array): Float64Array | null {
  const { min, max } = extremes(values);
  const range = max - min;
  if (!(range > ROUNDING_NOISE * Math.max(-min, max))) return null;
  const scaled = new Float64Array(values.length);
  let count = 0;
  let total = 0;
  for (let t = 0; t < values.length; t++) {
    scaled[t] = (values[t] - min) / range;
    if (Number.isNaN(scaled[t])) continue;
    count++;
    total += scaled[t];
  }
  let squares = 0;
  for (let t = 0; t < scaled.length; t++) squares += (scaled[t] -= total / count) ** 2 || 0;
  const sd = Math.sqrt(squares / count);
  for (let t = 0; t < scaled.length; t++) scaled[t] /= sd;
  return scaled;
}

/** Squared deviations from the mean, in units of the variance; all 0 if the values do not vary. */
export function squaredDeviations(values: Float64Array): Float64Array {
  return standardise(values)?.map((z) => z * z) ?? values.map((value) => 0 * value);
}
