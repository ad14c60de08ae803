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
  const out = [0, 1, 2, 3, 4].map(() => new Float64Array(times.length));
  const unweighted: number[] = [];
  let size = 0;
  forEachRun(times, (start, end) => {
    let [total, weighted, weight, row] = [0, 0, 0, Infinity];
    for (let i = start; i < end; i++) {
      const each = weights && weights[i] > 0 ? weights[i] : 0;
      total += values[i];
      weighted += each * values[i];
      weight += each;
      row = Math.min(row, rows[i]);
    }
    const count = end - start;
    if (method === 'weighted' && count > 1 && weight === 0) unweighted.push(times[start]);
    const mean = method === 'weighted' && count > 1 && weight > 0 ? weighted / weight : total / count;
    out[0][size] = times[start];
    out[1][size] = method === 'last' ? values[end - 1] : method === 'sum' ? total : mean;
    out[2][size] = row;
    out[3][size] = weight;
    out[4][size++] = count;
  });
  const [merged, results, firstRows, totals, counts] = out.map((array) => array.slice(0, size));
  return { times: merged, values: results, rows: firstRows, weights: weights && totals, counts, unweighted };
}
