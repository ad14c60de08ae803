// The seasonal adjustment of the theta method: a test of the autocorrelation at one cycle, then classical decomposition.

import { correlogram } from '../../../engine/diagnostics/correlogram';
import { seasonalIndices } from '../../../engine/diagnostics/seasons';
import type { Sample } from '../../../engine/family';
import { dot } from '../../../engine/math/matrix';
import { normalQuantile } from '../../../engine/math/special';
import { present } from '../../../engine/math/statistics';
import { interpolateGaps } from '../../../engine/series/gaps';

/** The test is two-sided at 10%. */
const CRITICAL_Z = normalQuantile(0.95);

export interface Adjustment {
  /** The autocorrelation at one cycle, and the size that it had to pass. Null where there are not two cycles to test. */
  test: { autocorrelation: number; critical: number } | null;
  /** Whether the indices are factors or amounts. */
  multiplicative: boolean;
  /** That of index t is at t modulo their number. One neutral index stands for no adjustment. */
  indices: Float64Array;
}

/** By Bartlett's standard error, which allows for the autocorrelations at shorter lags. */
function seasonTest({ values, period }: Sample): Adjustment['test'] {
  const count = present(values).length;
  if (period < 2 || count <= 2 * period) return null;
  const { acf } = correlogram(values, period);
  if (!Number.isFinite(acf[period - 1])) return null;
  const shorter = present(acf.subarray(0, period - 1));
  return {
    autocorrelation: acf[period - 1],
    critical: CRITICAL_Z * Math.sqrt((1 + 2 * dot(shorter, shorter)) / count),
  };
}

export function chooseAdjustment(sample: Sample): Adjustment {
  const { values, period, logged } = sample;
  const test = seasonTest(sample);
  if (!test || Math.abs(test.autocorrelation) <= test.critical) {
    return { test, multiplicative: false, indices: Float64Array.of(0) };
  }
  // A factor of a log would change with the units of the price.
  const multiplicative = !logged && !values.some((value) => value <= 0);
  const seasons = { period, of: values.map((_, t) => t % period) };
  const { indices } = seasonalIndices(values, seasons, multiplicative ? 'ratio' : 'difference');
  // A season that never had a value lies on the line between its neighbours, round the cycle.
  const filled = interpolateGaps(Float64Array.of(...indices, ...indices, ...indices)).slice(period, 2 * period);
  return { test, multiplicative, indices: multiplicative ? filled.map((index) => index / 100) : filled };
}

/** The value at index t is `shift + factor ×` its adjusted value. */
export function seasonAt({ multiplicative, indices }: Adjustment, t: number): { shift: number; factor: number } {
  const index = indices[t % indices.length];
  return multiplicative ? { shift: 0, factor: index } : { shift: index, factor: 1 };
}

export function adjusted(adjustment: Adjustment, values: Float64Array): Float64Array {
  return values.map((value, t) => {
    const { shift, factor } = seasonAt(adjustment, t);
    return (value - shift) / factor;
  });
}
