import { TRIMMED_TAIL } from './distribution';
import { ascending } from './sort';
import { mean, sortedQuantile, variance } from './statistics';

/**
 * The mean and variance at each step of simulated paths, for a model that has no formula for them. The far tails are
 * pulled in, because in a nonlinear model a few paths may run away and would decide both.
 */
export function pathMoments(steps: Float64Array[]): { mean: Float64Array; variance: Float64Array } {
  const trimmed = steps.map((draws) => {
    const sorted = ascending(draws);
    const [low, high] = [TRIMMED_TAIL, 1 - TRIMMED_TAIL].map((probability) => sortedQuantile(sorted, probability));
    return sorted.map((draw) => Math.min(high, Math.max(low, draw)));
  });
  return { mean: Float64Array.from(trimmed, mean), variance: Float64Array.from(trimmed, variance) };
}
