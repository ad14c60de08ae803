// yₜ = aⱼ + bⱼ t + eₜ in regime j, with bⱼ = 0 for breaks in level. For each number of breaks, dynamic programming finds
// the dates of least squares (Bai and Perron 2003), and BIC chooses the number.

import { standardise } from '../../../engine/diagnostics/standardise';
import { LOG_TWO_PI } from '../../../engine/math/special';
import { informationCriterion, variance } from '../../../engine/math/statistics';

/** The least share of the series in one regime. */
const TRIMMING = 0.15;
/** The search costs the square of this. */
const MOST_DATES = 10_000;
/** Of the total sum of squares: what cumulative sums cannot tell from 0. */
const EXACT_SHARE = 1e-10;

export interface Partition {
  /** The index of the first value of each regime after the first. */
  starts: number[];
  sumOfSquares: number;
  bic: number;
}

export interface BreakSearch {
  /** For 0, 1, 2, … breaks. */
  partitions: Partition[];
  /** The fewest values in a regime. */
  shortest: number;
  /** One value in so many was tried as a start. */
  stride: number;
}

function cumulative(values: Float64Array): Float64Array {
  const sums = new Float64Array(values.length + 1);
  values.forEach((value, i) => (sums[i + 1] = sums[i] + value));
  return sums;
}

/** The residual sum of squares of the values from `start` up to `end`. */
function segmentCost(y: Float64Array, t: Float64Array | null): (start: number, end: number) => number {
  const product = (a: Float64Array, b: Float64Array): Float64Array => a.map((value, i) => value * b[i]);
  const [sy, syy] = [y, product(y, y)].map(cumulative);
  const [st, stt, sty] = t ? [t, product(t, t), product(t, y)].map(cumulative) : [];
  return (start, end) => {
    const count = end - start;
    const total = sy[end] - sy[start];
    const aroundMean = syy[end] - syy[start] - (total * total) / count;
    if (!t) return aroundMean;
    const times = st[end] - st[start];
    const cross = sty[end] - sty[start] - (times * total) / count;
    return aroundMean - (cross * cross) / (stt[end] - stt[start] - (times * times) / count);
  };
}

/** Null if the values do not vary. `clock` is given for breaks in trend. */
export function searchBreaks(values: Float64Array, clock?: Float64Array): BreakSearch | null {
  const n = values.length;
  const y = standardise(values);
  if (!y) return null;
  const cost = segmentCost(y, clock ? standardise(clock) : null);
  const coefficients = clock ? 2 : 1;
  const shortest = Math.max(Math.floor(TRIMMING * n), coefficients + 1);
  const stride = Math.ceil(n / MOST_DATES);
  const scale = (variance(values) * (n - 1)) / n;

  const partitionOf = (starts: number[], standardised: number): Partition => {
    const sumOfSquares = scale * Math.max(standardised, EXACT_SHARE * n);
    const logLik = (-n / 2) * (LOG_TWO_PI + 1 + Math.log(sumOfSquares / n));
    // Each regime has its coefficients, each break its date, and all share one variance.
    return {
      starts,
      sumOfSquares,
      bic: informationCriterion('bic', logLik, (coefficients + 1) * (starts.length + 1), n),
    };
  };
  // The least cost of the values before each index, with the breaks so far, and where the last regime then starts.
  let least = Float64Array.from({ length: n + 1 }, (_, end) => (end >= shortest ? cost(0, end) : Infinity));
  const lastStarts: Int32Array[] = [];
  const partitions = [partitionOf([], least[n])];
  for (let breaks = 1; breaks <= Math.max(Math.ceil(n / shortest) - 2, Number(n === 2 * shortest)); breaks++) {
    const [next, starts] = [new Float64Array(n + 1).fill(Infinity), new Int32Array(n + 1)];
    for (let end = (breaks + 1) * shortest; end <= n; end++) {
      if (end < n && (end % stride !== 0 || end > n - shortest)) continue;
      for (let start = stride * Math.ceil((breaks * shortest) / stride); start <= end - shortest; start += stride) {
        const total = least[start] + cost(start, end);
        if (total >= next[end]) continue;
        next[end] = total;
        starts[end] = start;
      }
    }
    if (next[n] === Infinity) break;
    least = next;
    lastStarts.push(starts);
    partitions.push(
      partitionOf(
        lastStarts.reduceRight<number[]>((later, each) => [each[later[0] ?? n], ...later], []),
        least[n],
      ),
    );
  }
  return { partitions, shortest, stride };
}
