import { sum } from '../../../../engine/math/statistics';

/** A smaller share changes no forecast that matters, and would only cost time. */
const LEAST_WEIGHT = 0.02;

function normalised(weights: number[]): number[] {
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}

/**
 * Akaike weights tempered by 2√n. Untempered, they put nearly everything on one model, which forecasts worse than equal
 * weights do. These stay near equal on a few years of prices, yet drop a model that a long sample shows to be wrong.
 */
export function temperedWeights(aics: number[], nObs: number): number[] {
  const least = Math.min(...aics);
  const weights = normalised(aics.map((aic) => Math.exp((least - aic) / (4 * Math.sqrt(nObs)))));
  return normalised(weights.map((weight) => (weight >= LEAST_WEIGHT ? weight : 0)));
}
