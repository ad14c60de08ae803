// Tests on ranks. S = Σᵢ<ⱼ sign(yⱼ − yᵢ) (Mann 1945); the median of (yⱼ − yᵢ)/(tⱼ − tᵢ) (Sen 1968);
// the variance of S under autocorrelation (Hamed and Rao 1998); K = max |Σᵢ≤ₜ<ⱼ sign(yᵢ − yⱼ)| (Pettitt 1979).

import { extremes, ROUNDING_NOISE } from '../../../engine/diagnostics/standardise';
import { blankTest, REASONS, type TestResult } from '../../../engine/diagnostics/test-result';
import { dot } from '../../../engine/math/matrix';
import { normalPValue, normalQuantile } from '../../../engine/math/special';
import { sortedQuantile, sum } from '../../../engine/math/statistics';
import { growthNote } from '../notes';

/** With more pairs than this, slopes are found by counting and not by listing them. */
const MOST_LISTED_PAIRS = 500_000;
/** Products that the autocorrelations may cost. It takes in every lag of 20,000 values. */
const MOST_PRODUCTS = 4e8;

export interface MannKendall extends TestResult {
  s: number;
  variance: number;
  /** S over the number of pairs. */
  tau: number;
}

export interface CorrectedTest extends TestResult {
  /** What the variance of S was multiplied by. */
  factor: number;
}

export interface SenSlope {
  slope: number;
  /** 95% limits, for independent values. NaN where the series is too short to have them. */
  lower: number;
  upper: number;
}

const pairsOf = (count: number): number => (count * (count - 1)) / 2;

/** The pairs in which the earlier value is the greater, counted in a merge sort. */
function inversions(values: Float64Array): number {
  let [from, to] = [values.slice(), new Float64Array(values.length)];
  let count = 0;
  for (let width = 1; width < from.length; width *= 2, [from, to] = [to, from]) {
    for (let start = 0; start < from.length; start += 2 * width) {
      const middle = Math.min(start + width, from.length);
      const end = Math.min(middle + width, from.length);
      for (let at = start, left = start, right = middle; at < end; at++) {
        if (right < end && (left === middle || from[right] < from[left])) {
          count += middle - left;
          to[at] = from[right++];
        } else to[at] = from[left++];
      }
    }
  }
  return count;
}

/** From 1. Values within `tolerance` share their mean rank. */
function ranked(values: Float64Array, tolerance: number = 0): { ranks: Float64Array; ties: number[] } {
  const order = Uint32Array.from(values.keys()).sort((a, b) => values[a] - values[b]);
  const ranks = new Float64Array(values.length);
  const ties: number[] = [];
  for (let start = 0, end = 1; start < order.length; start = end++) {
    while (end < order.length && values[order[end]] - values[order[start]] <= tolerance) end += 1;
    for (let i = start; i < end; i++) ranks[order[i]] = (start + end + 1) / 2;
    if (end - start > 1) ties.push(end - start);
  }
  return { ranks, ties };
}

/** With the correction for continuity. */
function zTest(s: number, variance: number): TestResult {
  const statistic = (s - Math.sign(s)) / Math.sqrt(variance);
  return { statistic, pValue: normalPValue(statistic) };
}

export function mannKendall(values: Float64Array): MannKendall {
  const n = values.length;
  const { ties } = ranked(values);
  const term = (count: number): number => (count * (count - 1) * (2 * count + 5)) / 18;
  const s = pairsOf(n) - sum(ties.map(pairsOf)) - 2 * inversions(values);
  const variance = term(n) - sum(ties.map(term));
  return { s, variance, tau: s / pairsOf(n), ...(variance > 0 ? zTest(s, variance) : blankTest(REASONS.constant)) };
}

function listedSlopes(values: Float64Array, steps: Float64Array): (place: number) => number {
  const slopes = new Float64Array(pairsOf(values.length));
  for (let j = 1, count = 0; j < values.length; j++)
    for (let i = 0; i < j; i++) slopes[count++] = (values[j] - values[i]) / (steps[j] - steps[i]);
  slopes.sort();
  return (place) => sortedQuantile(slopes, place / (slopes.length - 1));
}

/** A pair's slope is below b if it is an inversion of y − b t, so a slope of any rank can be found by bisection. */
function countedSlopes(values: Float64Array, steps: Float64Array): (place: number) => number {
  const { min, max } = extremes(values);
  const below = (slope: number): number => inversions(values.map((value, i) => value - min - slope * steps[i]));
  const ofRank = (rank: number): number => {
    // A price that seldom moves has many slopes of exactly 0, which bisection would only approach.
    const [falling, rising] = [inversions(values), inversions(values.map((value) => -value))];
    if (rank >= falling && rank < pairsOf(values.length) - rising) return 0;
    let [low, high] = rank < falling ? [min - max, 0] : [0, max - min];
    for (let round = 0; round < 100 && high - low > ROUNDING_NOISE * Math.max(-low, high); round++) {
      const middle = (low + high) / 2;
      if (below(middle) > rank) high = middle;
      else low = middle;
    }
    return (low + high) / 2;
  };
  return (place) => (Number.isInteger(place) ? ofRank(place) : (ofRank(place - 0.5) + ofRank(place + 0.5)) / 2);
}

/** @param variance of S */
export function senSlope(
  values: Float64Array,
  steps: Float64Array,
  variance: number,
  mostListed: number = MOST_LISTED_PAIRS,
): SenSlope {
  const pairs = pairsOf(values.length);
  const slopeAt = (pairs <= mostListed ? listedSlopes : countedSlopes)(values, steps);
  const margin = normalQuantile(0.975) * Math.sqrt(variance);
  const [lower, upper] = [Math.round((pairs - margin) / 2) - 1, Math.round((pairs + margin) / 2)].map((place) =>
    place >= 0 && place < pairs ? slopeAt(place) : NaN,
  );
  return { slope: slopeAt((pairs - 1) / 2), lower, upper };
}

/** The variance of S grows by the significant autocorrelations of the ranks that Sen's slope leaves. */
export function hamedRao(
  values: Float64Array,
  steps: Float64Array,
  { s, variance }: MannKendall,
  slope: number,
): CorrectedTest {
  const n = values.length;
  const { min, max } = extremes(values);
  const detrended = values.map((value, i) => value - slope * steps[i]);
  const centred = ranked(detrended, ROUNDING_NOISE * Math.max(-min, max)).ranks.map((rank) => rank - (n + 1) / 2);
  const total = dot(centred, centred);
  if (total === 0) return { ...blankTest(variance > 0 ? REASONS.exact : REASONS.constant), factor: NaN };
  const bound = normalQuantile(0.975) / Math.sqrt(n);
  let weighted = 0;
  for (let lag = 1; lag < Math.min(n, MOST_PRODUCTS / n); lag++) {
    const correlation = dot(centred.subarray(lag), centred.subarray(0, n - lag)) / total;
    if (Math.abs(correlation) > bound) weighted += (n - lag) * (n - lag - 1) * (n - lag - 2) * correlation;
  }
  const factor = 1 + (2 * weighted) / (n * (n - 1) * (n - 2));
  return {
    ...(factor > 0 ? zTest(s, factor * variance) : blankTest(growthNote('growth-variance-not-positive'))),
    factor,
  };
}

/** `start` is the index of the first value after the change. */
export function pettitt(values: Float64Array): TestResult & { start: number } {
  const n = values.length;
  let [running, statistic, start] = [0, 0, NaN];
  ranked(values).ranks.forEach((rank, i) => {
    running += 2 * rank - (n + 1);
    if (Math.abs(running) > statistic) [statistic, start] = [Math.abs(running), i + 1];
  });
  if (statistic === 0) return { ...blankTest(REASONS.constant), start };
  return { statistic, pValue: Math.min(1, 2 * Math.exp((-6 * statistic ** 2) / (n ** 3 + n ** 2))), start };
}
