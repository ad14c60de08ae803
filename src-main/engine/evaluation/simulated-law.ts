import { TRIMMED_TAIL, type Distribution } from '../math/distribution';
import { ascending } from '../math/sort';
import { sortedQuantile } from '../math/statistics';

/** The number of ascending values that are at most `x`. */
function countUpTo(sorted: Float64Array, x: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= x) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A kernel estimate. The logistic kernel's tails are heavy enough to score a value beyond every draw. */
function kernelLogPdf(sorted: Float64Array, x: number): number {
  const sd = (sortedQuantile(sorted, 0.75) - sortedQuantile(sorted, 0.25)) / 1.349;
  const width = 0.5 * sd * sorted.length ** -0.2;
  const below = Math.max(0, countUpTo(sorted, x) - 1);
  const nearest = Math.min(Math.abs(x - sorted[below]), Math.abs(x - (sorted[below + 1] ?? Infinity)));
  const reach = nearest + 20 * width;
  let total = 0;
  for (let i = countUpTo(sorted, x - reach), end = countUpTo(sorted, x + reach); i < end; i++) {
    const distance = Math.abs(x - sorted[i]);
    total += Math.exp((nearest - distance) / width) / (1 + Math.exp(-distance / width)) ** 2;
  }
  return Math.log(total / (sorted.length * width)) - nearest / width;
}

/** E exp(power · X) and E exp(2 · power · X), which share their exponentials. */
function trimmedExpMoments(sorted: Float64Array, power: number): [number, number] {
  const [low, high] = [TRIMMED_TAIL, 1 - TRIMMED_TAIL].map((probability) => sortedQuantile(sorted, probability));
  let total = 0;
  let squares = 0;
  for (let i = 0; i < sorted.length; i++) {
    const value = Math.exp(power * Math.min(high, Math.max(low, sorted[i])));
    total += value;
    squares += value * value;
  }
  return [total / sorted.length, squares / sorted.length];
}

/** Averages each quantile with its mirror image, which halves the variance of the limits and makes the median exact. */
function mirror(sorted: Float64Array, centre: number): void {
  for (let low = 0, high = sorted.length - 1; low <= high; low++, high--) {
    const reach = (sorted[high] - sorted[low]) / 2;
    sorted[low] = centre - reach;
    sorted[high] = centre + reach;
  }
}

/** The law of simulated draws, with its exact moments. It has an exponential moment only if the first step has. */
export function simulatedLaw(
  draws: Float64Array,
  mean: number,
  variance: number,
  first: Distribution,
  symmetric: boolean = false,
): Distribution {
  const sorted = ascending(draws);
  if (symmetric) mirror(sorted, mean);
  const doubled = new Map<number, number>();
  return {
    mean,
    variance,
    cdf: (x) => countUpTo(sorted, x) / sorted.length,
    quantile: (probability) => sortedQuantile(sorted, probability),
    logPdf: (x) => kernelLogPdf(sorted, x),
    expMoment(power) {
      if (!Number.isFinite(first.expMoment(power))) return Infinity;
      const known = doubled.get(power);
      if (known !== undefined) return known;
      const [moment, ofSquare] = trimmedExpMoments(sorted, power);
      doubled.set(2 * power, ofSquare);
      return moment;
    },
  };
}
