// The test that a search has ended at a minimum. It does not use the search's estimate of curvature.

import { sizeOf, valueAlong, type Box, type ScalarFunction } from './derivatives';

/** A fall smaller than this is of no statistical interest in a log-likelihood. */
export const NEGLIGIBLE_FALL = 1e-5;

/** The fall, to first order, from changing a coordinate by its own size, below which its slope counts as zero. */
const FLAT_SLOPE = 2e-3;

export interface MinimumCheck {
  /** A point that is lower by more than a negligible amount, if one was found. */
  better?: Float64Array;
  /** Coordinates that would go further downhill if the function were defined there. */
  blocked: number[];
}

/**
 * Each coordinate must have no slope, or be pressed against a bound, or yield nothing when moved downhill.
 * The last allows for steep curvature, and for a minimum at a kink, where the gradient does not vanish.
 */
export function checkMinimum(
  f: ScalarFunction,
  x: Float64Array,
  value: number,
  gradient: Float64Array,
  box: Box,
): MinimumCheck {
  const blocked: number[] = [];
  for (let i = 0; i < x.length; i++) {
    const slope = Math.abs(gradient[i]);
    const size = sizeOf(x, i, box);
    const room = gradient[i] > 0 ? x[i] - box.lower[i] : box.upper[i] - x[i];
    if (slope * size <= FLAT_SLOPE || slope * room <= NEGLIGIBLE_FALL) continue;
    let [lowest, bestStep] = [value, 0];
    for (let length = (2 * NEGLIGIBLE_FALL) / slope; length < Math.min(room, 10 * size); length *= 4) {
      const step = -Math.sign(gradient[i]) * length;
      const trial = valueAlong(f, x, i, step, box);
      if (!Number.isFinite(trial) && length < 1e-3 * size) blocked.push(i);
      if (!(trial < lowest)) break;
      [lowest, bestStep] = [trial, step];
    }
    if (lowest < value - NEGLIGIBLE_FALL) return { better: x.with(i, x[i] + bestStep), blocked };
  }
  return { blocked };
}
