import type { SeriesChoice } from '@shared/import/choice';
import { forEachRun, type Observations } from './observations';

export type Method = NonNullable<SeriesChoice['aggregate']>;

export interface Aggregated extends Observations {
  /** How many observations went into each. */
  counts: Float64Array;
  /** The periods of a weighted mean that had no weights, and so have a plain mean. */
  unweighted: number[];
}

/** One value for each run of equal times. The observations all have values; a missing weight counts as 0. */
export function aggregate({ times, values, rows, weights }: Observations, method: Method): Aggregated {
  const runs = times.filter((time, i) => time !== times[i - 1]).length;
  const [firstTimes, results, firstRows, totalWeights, counts] = Array.from(
    { length: 5 },
    () => new Float64Array(runs),
  );
  const unweighted: number[] = [];
  let run = 0;
  forEachRun(times, (start, end) => {
    let [total, weighted, weight, row] = [0, 0, 0, Infinity];
    for (let i = start; i < end; i++) {
      const each = weights && weights[i] > 0 ? weights[i] : 0;
      total += values[i];
      weighted += each * values[i];
      weight += each;
      // A gap that was filled by hand has no row.
      if (rows[i] >= 0) row = Math.min(row, rows[i]);
    }
    const count = end - start;
    const needsWeights = method === 'weighted' && count > 1;
    if (needsWeights && weight === 0) unweighted.push(times[start]);
    const mean = needsWeights && weight > 0 ? weighted / weight : total / count;
    firstTimes[run] = times[start];
    results[run] = method === 'last' ? values[end - 1] : method === 'sum' ? total : mean;
    firstRows[run] = Number.isFinite(row) ? row : -1;
    totalWeights[run] = weight;
    counts[run++] = count;
  });
  return { times: firstTimes, values: results, rows: firstRows, weights: weights && totalWeights, counts, unweighted };
}
