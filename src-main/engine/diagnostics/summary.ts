import { mean, present, sortedQuantile, standardDeviation } from '../math/statistics';
import { countPresent, ROUNDING_NOISE, standardise } from './standardise';
import { blankTest, chiSquareTest, REASONS, tooFew, type TestResult } from './test-result';

/** Moment ratios with divisor n. The kurtosis of a normal is 3. */
export interface Shape {
  skewness: number;
  kurtosis: number;
}

export interface Summary extends Shape {
  n: number;
  mean: number;
  median: number;
  sd: number;
  min: number;
  max: number;
  lowerQuartile: number;
  upperQuartile: number;
}

const LEAST_VALUES = 8;

export function shapeOf(values: Float64Array): Shape {
  const z = standardise(present(values));
  if (!z) return { skewness: NaN, kurtosis: NaN };
  return { skewness: mean(z.map((x) => x * x * x)), kurtosis: mean(z.map((x) => x * x * x * x)) };
}

/** Of the values that are not missing, of which there must be at least one. */
export function summarise(values: Float64Array): Summary {
  const sorted = present(values).sort();
  const n = sorted.length;
  const [min, lowerQuartile, median, upperQuartile, max] = [0, 0.25, 0.5, 0.75, 1].map((probability) =>
    sortedQuantile(sorted, probability),
  );
  // Measured from the median, a constant series has a mean of exactly that constant and no spread at all.
  const deviations = sorted.map((value) => value - median);
  const [centre, sd] = [median + mean(deviations), standardDeviation(deviations)];
  // Values that were centred, as by seasonal dummies, keep a mean that is only rounding error.
  const moments = { mean: Math.abs(centre) < ROUNDING_NOISE * sd ? 0 : centre, sd, ...shapeOf(sorted) };
  return { n, median, min, max, lowerQuartile, upperQuartile, ...moments };
}

/** n (S²/6 + (K − 3)²/24), of Jarque and Bera (1980). */
export function jarqueBera(values: Float64Array): TestResult {
  const n = countPresent(values);
  if (n < LEAST_VALUES) return blankTest(tooFew(LEAST_VALUES));
  const { skewness, kurtosis } = shapeOf(values);
  if (Number.isNaN(kurtosis)) return blankTest(REASONS.constant);
  return chiSquareTest(n * (skewness ** 2 / 6 + (kurtosis - 3) ** 2 / 24), 2);
}

/** The standard deviation of the `window` values up to each; NaN until the window is full or while most are missing. */
export function rollingDeviation(values: Float64Array, window: number): Float64Array {
  const kept = new Float64Array(window);
  return values.map((_, t) => {
    let count = 0;
    for (let i = t - window + 1; i >= 0 && i <= t; i++) if (!Number.isNaN(values[i])) kept[count++] = values[i];
    return count > Math.max(1, window / 2) ? standardDeviation(kept.subarray(0, count)) : NaN;
  });
}
