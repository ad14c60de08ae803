// W = √n (C(m) − C(1)^m) / σ(m), where C(m) is the share of pairs of m-histories that stay within ε of each other
// (Brock, Dechert, Scheinkman and LeBaron 1996). The null hypothesis is independent values with one law.

import { normalPValue } from '../math/special';
import { present, standardDeviation } from '../math/statistics';
import { diagnosticNote } from './notes';
import { standardise } from './standardise';
import { blankTest, REASONS, tooFew, type TestResult } from './test-result';

export interface BdsTest extends TestResult {
  dimension: number;
  /** ε, in standard deviations. */
  distance: number;
}

export const DIMENSIONS = [2, 3, 4, 5];
const LARGEST_DIMENSION = 5;
export const DISTANCES = [0.5, 1, 1.5, 2];
const LEAST_VALUES = 50;
/** The work grows with the square of the length, so a longer series is tested on its latest values. */
export const BDS_MOST_VALUES = 4000;

/** Every dimension uses the same `n` histories. `closeShares[m]` is C(m), and `tripleShare` the authors' K. */
function correlationIntegrals(x: Float64Array, n: number, eps: number): { closeShares: number[]; tripleShare: number } {
  const neighbours = new Int32Array(n);
  const pairsByRun = new Float64Array(LARGEST_DIMENSION + 1);
  for (let offset = 1; offset < n; offset++) {
    // Backwards along one diagonal, `run` counts the close pairs from here on.
    for (let j = x.length - 1, run = 0; j >= offset; j--) {
      const close = Number(Math.abs(x[j] - x[j - offset]) <= eps);
      run = Math.min(LARGEST_DIMENSION, run + 1) * close;
      if (j >= n) continue;
      pairsByRun[run]++;
      neighbours[j] += close;
      neighbours[j - offset] += close;
    }
  }
  const atLeast = (m: number): number => pairsByRun.subarray(m).reduce((total, pairs) => total + pairs);
  return {
    closeShares: Array.from(pairsByRun, (_, m) => (2 * atLeast(m)) / (n * (n - 1))),
    tripleShare: neighbours.reduce((total, count) => total + count * (count - 1), 0) / (n * (n - 1) * (n - 2)),
  };
}

function testsAt(x: Float64Array, distance: number): TestResult[] {
  const n = x.length - LARGEST_DIMENSION + 1;
  const { closeShares, tripleShare: k } = correlationIntegrals(x, n, distance * standardDeviation(x));
  const c = closeShares[1];
  return DIMENSIONS.map((m) => {
    let variance = k ** m + (m - 1) ** 2 * c ** (2 * m) - m * m * k * c ** (2 * m - 2);
    for (let j = 1; j < m; j++) variance += 2 * k ** (m - j) * c ** (2 * j);
    if (!(k - c * c > 1e-6 && variance > 0)) return blankTest(diagnosticNote('untested-few-levels'));
    const statistic = (closeShares[m] - c ** m) / Math.sqrt((4 * variance) / n);
    return { statistic, pValue: normalPValue(statistic) };
  });
}

/** Dimensions 2 to 5 at four distances. Gaps are closed up, which leaves independent values independent. */
export function bdsTests(values: Float64Array): BdsTest[] {
  const latest = present(values).slice(-BDS_MOST_VALUES);
  const x = latest.length < LEAST_VALUES ? null : standardise(latest);
  const reason = latest.length < LEAST_VALUES ? tooFew(LEAST_VALUES) : REASONS.constant;
  return DISTANCES.flatMap((distance) => {
    const tests = x ? testsAt(x, distance) : DIMENSIONS.map(() => blankTest(reason));
    return tests.map((test, i) => ({ ...test, dimension: DIMENSIONS[i], distance }));
  });
}
