// Seasonal-trend decomposition by loess (Cleveland, Cleveland, McRae and Terpenning 1990), without robustness passes.

import { present, variance } from '../math/statistics';
import { interpolateGaps } from '../series/gaps';
import { countPresent, standardise } from './standardise';

/** Cycles over which the seasonal pattern is smoothed. */
const SEASONAL_WINDOW = 11;
const PASSES = 2;

const nextOdd = (size: number): number => Math.ceil(size) | 1;

/** The local constant or line at position `at`, with tricube weights on the `window` nearest values. */
function loessAt(y: Float64Array, at: number, window: number, degree: 0 | 1): number {
  const first = Math.max(0, Math.min(at - (window - 1) / 2, y.length - window));
  const last = Math.min(y.length, first + window) - 1;
  const reach = Math.max(at - first, last - at) + Math.max(0, Math.floor((window - y.length) / 2));
  let [w, wx, wxx, wy, wxy] = [0, 0, 0, 0, 0];
  for (let t = first; t <= last; t++) {
    const x = t - at;
    const ratio = Math.abs(x) / reach;
    const root = 1 - ratio * ratio * ratio;
    const weight = root * root * root;
    w += weight;
    wx += weight * x;
    wxx += weight * x * x;
    wy += weight * y[t];
    wxy += weight * x * y[t];
  }
  const determinant = w * wxx - wx * wx;
  return degree === 1 && determinant > 0 ? (wxx * wy - wx * wxy) / determinant : wy / w;
}

/** Evaluated at every tenth of a window, and joined by straight lines. */
function loess(y: Float64Array, window: number, degree: 0 | 1): Float64Array {
  const smooth = new Float64Array(y.length).fill(NaN);
  for (let t = 0; t < y.length; t += Math.ceil(window / 10)) smooth[t] = loessAt(y, t, window, degree);
  smooth[y.length - 1] = loessAt(y, y.length - 1, window, degree);
  return interpolateGaps(smooth);
}

/** Shorter than `values` by span − 1. */
export function movingAverage(values: Float64Array, span: number): Float64Array {
  const averages = new Float64Array(Math.max(0, values.length - span + 1));
  for (let t = 0, total = 0; t < values.length; t++) {
    total += values[t] - (t >= span ? values[t - span] : 0);
    if (t >= span - 1) averages[t - span + 1] = total / span;
  }
  return averages;
}

/** Each season smoothed across the cycles, and extended by one cycle at both ends. */
function smoothSeasons(detrended: Float64Array, period: number): Float64Array {
  const extended = new Float64Array(detrended.length + 2 * period);
  for (let season = 0; season < period; season++) {
    const cycles = Math.ceil((detrended.length - season) / period);
    const own = new Float64Array(cycles).map((_, cycle) => detrended[season + cycle * period]);
    loess(own, SEASONAL_WINDOW, 0).forEach((value, cycle) => (extended[season + (cycle + 1) * period] = value));
    for (const end of [-1, cycles]) extended[season + (end + 1) * period] = loessAt(own, end, SEASONAL_WINDOW, 0);
  }
  return extended;
}

function decompose(values: Float64Array, period: number): { trend: Float64Array; seasonal: Float64Array } {
  const trendWindow = nextOdd((1.5 * period) / (1 - 1.5 / SEASONAL_WINDOW));
  let trend: Float64Array = new Float64Array(values.length);
  let seasonal = trend;
  const less = (part: Float64Array): Float64Array => values.map((value, t) => value - part[t]);
  for (let pass = 0; pass < PASSES; pass++) {
    const extended = smoothSeasons(less(trend), period);
    const drift = loess([period, period, 3].reduce(movingAverage, extended), nextOdd(period), 1);
    seasonal = drift.map((value, t) => extended[t + period] - value);
    trend = loess(less(seasonal), trendWindow, 1);
  }
  return { trend, seasonal };
}

/**
 * The share of the detrended variance that is seasonal, from 0 to 1 (Wang, Smith and Hyndman 2006).
 * NaN without a period, with two cycles or fewer, or if nothing varies around the trend.
 */
export function seasonalStrength(values: Float64Array, period: number): number {
  const z = period > 1 && countPresent(values) > 2 * period ? standardise(values) : null;
  if (!z) return NaN;
  const { trend, seasonal } = decompose(interpolateGaps(z), period);
  const detrended = z.map((value, t) => value - trend[t]);
  const total = variance(present(detrended));
  const remainder = variance(present(detrended.map((value, t) => value - seasonal[t])));
  return total > 1e-18 ? Math.max(0, 1 - remainder / total) : NaN;
}
