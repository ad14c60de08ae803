// A series' neighbours are those whose changes have moved with its own, up to each date.

import type { Named } from '../../../../engine/family';
import { COLUMN, WIDTH, type Track } from './track';

const CORRELATION_MEMORY = 100;
/** Added to each sum of squares, so that a few dates in common make no neighbour. */
const CORRELATION_DOUBT = 3;
/** The total weight at which the neighbours count for half: one series with a correlation of 0.46. */
const HALF_TRUSTED = 0.1;
const LEAST_CORRELATION = 0.15;

export interface Neighbourhood {
  /** The weighted mean of the neighbours' rows, laid out like the track's own. */
  rows: Float64Array;
  /** From 0 to 1, at each time. */
  trust: Float64Array;
  /** With each other series, at the last time. */
  correlations: { name: string; correlation: number }[];
}

/** Each is weighted by the cube of its correlation. */
export function neighbourhoodOf(own: Track, others: Named<Track>[]): Neighbourhood {
  const { times } = own;
  const rows = new Float64Array(own.rows.length);
  const totals = new Float64Array(times.length);
  const kept = 1 - 1 / (CORRELATION_MEMORY * own.perMonth);
  const correlations = others.map(({ name, value: other }) => {
    let [product, ownSquare, otherSquare, correlation] = [0, 0, 0, 0];
    for (let at = 0, there = 0; at < times.length; at++) {
      while (there < other.times.length && other.times[there] < times[at]) there++;
      correlation = 0;
      if (other.times[there] !== times[at]) continue;
      const x = own.rows[at * WIDTH + COLUMN.movement];
      const y = other.rows[there * WIDTH + COLUMN.movement];
      product = kept * product + x * y;
      ownSquare = kept * ownSquare + x * x;
      otherSquare = kept * otherSquare + y * y;
      correlation = product / Math.sqrt((ownSquare + CORRELATION_DOUBT) * (otherSquare + CORRELATION_DOUBT));
      if (correlation < LEAST_CORRELATION) continue;
      const weight = correlation * correlation * correlation;
      totals[at] += weight;
      for (let j = 0; j < WIDTH; j++) rows[at * WIDTH + j] += weight * other.rows[there * WIDTH + j];
    }
    return { name, correlation };
  });
  totals.forEach((total, at) => {
    if (total > 0) for (let j = 0; j < WIDTH; j++) rows[at * WIDTH + j] /= total;
  });
  return { rows, trust: totals.map((total) => total / (total + HALF_TRUSTED)), correlations };
}
