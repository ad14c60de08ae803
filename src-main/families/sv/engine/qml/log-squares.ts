import { mean, present } from '../../../../engine/math/statistics';

/** The mean and variance of log ε² for a normal ε. */
export const MEAN_LOG_SQUARE = -1.2703628454614782;
export const VARIANCE_LOG_SQUARE = Math.PI ** 2 / 2;

/** The offset c of Fuller (1996), at its customary 2% of the mean squared shock. */
export function fullerOffset(shocks: Float64Array): number {
  return 0.02 * mean(present(shocks).map((shock) => shock * shock));
}

/** log e², or with an offset c the transform log(e² + c) − c / (e² + c), which is finite at 0. */
export function logSquares(shocks: Float64Array, offset: number): Float64Array {
  return shocks.map((shock) => {
    const square = shock * shock + offset;
    return offset > 0 ? Math.log(square) - offset / square : Math.log(square);
  });
}
