import { LOG_TWO_PI, normalCdf, normalQuantile } from './special';

/** A law on the real line. */
export interface Distribution {
  mean: number;
  variance: number;
  cdf(x: number): number;
  quantile(probability: number): number;
  logPdf(x: number): number;
  /** E exp(power · X), which undoes a log. Infinity where it does not exist, as under t errors. */
  expMoment(power: number): number;
}

/**
 * The share of each tail that is pulled in to its quantile before a log is undone. Where volatility is random, exp(X)
 * has an infinite mean that comes from tails far beyond any price, and a plain average of draws would never settle.
 */
export const TRIMMED_TAIL = 0.001;

export function normalDistribution(mean: number, variance: number): Distribution {
  const sd = Math.sqrt(variance);
  return {
    mean,
    variance,
    cdf: (x) => (sd === 0 ? Number(x >= mean) : normalCdf((x - mean) / sd)),
    quantile: (probability) => mean + sd * normalQuantile(probability),
    logPdf: (x) => -0.5 * (LOG_TWO_PI + Math.log(variance) + (x - mean) ** 2 / variance),
    expMoment: (power) => Math.exp(power * mean + 0.5 * power * power * variance),
  };
}

/** One normal law for each step of a forecast. */
export function normalLaws({ mean, variance }: { mean: Float64Array; variance: Float64Array }): Distribution[] {
  return Array.from(mean, (centre, step) => normalDistribution(centre, variance[step]));
}

/** The law of `location + scale · X`, for a positive scale. */
export function scaledDistribution(law: Distribution, location: number, scale: number): Distribution {
  return {
    mean: location + scale * law.mean,
    variance: scale * scale * law.variance,
    cdf: (x) => law.cdf((x - location) / scale),
    quantile: (probability) => location + scale * law.quantile(probability),
    logPdf: (x) => law.logPdf((x - location) / scale) - Math.log(scale),
    expMoment: (power) => Math.exp(power * location) * law.expMoment(power * scale),
  };
}

/** Newton's method on the distribution function, kept inside a shrinking bracket. */
export function invertCdf(
  law: Pick<Distribution, 'cdf' | 'logPdf'>,
  probability: number,
  low: number,
  high: number,
): number {
  const tolerance = 1e-13 * (high - low);
  let x = (low + high) / 2;
  for (let iteration = 0; iteration < 200 && high - low > tolerance; iteration++) {
    const excess = law.cdf(x) - probability;
    if (excess > 0) high = x;
    else low = x;
    const step = excess / Math.exp(law.logPdf(x));
    if (Math.abs(step) <= tolerance) return x - step;
    x = x - step > low && x - step < high ? x - step : (low + high) / 2;
  }
  return x;
}

/** A finite mixture. The weights sum to 1. */
export function mixtureDistribution(weights: ArrayLike<number>, components: Distribution[]): Distribution {
  const parts = components.map((law, k) => ({ law, weight: weights[k] })).filter(({ weight }) => weight > 0);
  const average = (of: (law: Distribution) => number): number =>
    parts.reduce((total, { law, weight }) => total + weight * of(law), 0);
  const mean = average((law) => law.mean);
  const cdf = (x: number): number => average((law) => law.cdf(x));
  const logPdf = (x: number): number => {
    const logs = parts.map(({ law, weight }) => Math.log(weight) + law.logPdf(x));
    const largest = logs.reduce((a, b) => Math.max(a, b));
    if (!Number.isFinite(largest)) return largest;
    return largest + Math.log(logs.reduce((total, value) => total + Math.exp(value - largest), 0));
  };
  return {
    mean,
    variance: average((law) => law.variance + (law.mean - mean) ** 2),
    cdf,
    logPdf,
    quantile(probability) {
      const ends = Float64Array.from(parts, ({ law }) => law.quantile(probability)).sort();
      return invertCdf({ cdf, logPdf }, probability, ends[0], ends[ends.length - 1]);
    },
    expMoment: (power) => average((law) => law.expMoment(power)),
  };
}
