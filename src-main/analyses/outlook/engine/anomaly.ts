// IFPA = 0.4 z(3) + 0.6 z(12): FAO's Indicator of Food Price Anomalies (SDG indicator 2.c.1; Baquedano 2015).
// z(k) standardises the compound growth rate (P(t) / P(t − k))^(1/k) − 1 by its mean and standard deviation in the same
// month of the earlier years, whose weights rise in a straight line with time.

import { sum } from '../../../engine/math/statistics';

const QUARTERLY_WEIGHT = 0.4;
/** Fewer years give no usable standard deviation. */
export const LEAST_YEARS = 3;
export const MODERATE = 0.5;
export const ABNORMAL = 1;

export interface Anomaly {
  quarterly: number;
  annual: number;
  /** NaN where a price is missing, or there are too few earlier years. */
  indicator: number;
}

function standardisedGrowth(prices: Float64Array, months: number): number {
  const growthAt = (t: number): number =>
    prices[t] > 0 && prices[t - months] > 0 ? (prices[t] / prices[t - months]) ** (1 / months) - 1 : NaN;
  const last = prices.length - 1;
  const earlier: number[] = [];
  for (let t = last % 12; t < last; t += 12) if (!Number.isNaN(growthAt(t))) earlier.push(growthAt(t));
  const years = earlier.length;
  if (years < LEAST_YEARS) return NaN;
  const weightedMean = (values: number[]): number =>
    sum(values.map((value, year) => (year + 1) * value)) / ((years * (years + 1)) / 2);
  const centre = weightedMean(earlier);
  const sd = Math.sqrt((weightedMean(earlier.map((rate) => (rate - centre) ** 2)) * years) / (years - 1));
  return sd > 1e-12 ? (growthAt(last) - centre) / sd : NaN;
}

/** Of the last of these monthly prices. */
export function priceAnomaly(prices: Float64Array): Anomaly {
  const [quarterly, annual] = [3, 12].map((months) => standardisedGrowth(prices, months));
  return { quarterly, annual, indicator: QUARTERLY_WEIGHT * quarterly + (1 - QUARTERLY_WEIGHT) * annual };
}
