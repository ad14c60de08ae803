/** The law of each missing value given the whole sample, on the modelling scale. */
export interface GapEstimates {
  indices: Float64Array;
  means: Float64Array;
  variances: Float64Array;
}

export function countMissing(values: Float64Array): number {
  let count = 0;
  for (let t = 0; t < values.length; t++) if (Number.isNaN(values[t])) count++;
  return count;
}

/** The index of the first value that is not missing, or −1. */
export const firstObserved = (values: Float64Array): number => values.findIndex((value) => !Number.isNaN(value));

/** The index of the last value that is not missing, or −1. */
export const lastObserved = (values: Float64Array): number => values.findLastIndex((value) => !Number.isNaN(value));

/** The missing values after the first that is present. Those before it, as under a lagged regressor, are no gap. */
export function countGaps(values: Float64Array): number {
  return countMissing(values.subarray(Math.max(0, firstObserved(values))));
}

/** Fills each gap with a straight line, and the ends with the nearest value. It looks ahead, so it must not feed a forecast. */
export function interpolateGaps(values: Float64Array): Float64Array {
  const filled = values.slice();
  let last = -1;
  values.forEach((value, t) => {
    if (Number.isNaN(value)) return;
    for (let gap = last + 1; gap < t; gap++) {
      filled[gap] = last < 0 ? value : values[last] + ((value - values[last]) * (gap - last)) / (t - last);
    }
    last = t;
  });
  return last < 0 ? filled : filled.fill(values[last], last);
}
