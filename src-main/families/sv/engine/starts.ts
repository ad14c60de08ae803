import { mean, present } from '../../../engine/math/statistics';
import { fullerOffset, logSquares, MEAN_LOG_SQUARE } from './qml/log-squares';
import type { Setup } from './setup';
import type { Volatility } from './volatility';

/** From slow and smooth volatility to none that persists. */
const STARTS = [
  { phi: 0.97, sigma: 0.18 },
  { phi: 0.88, sigma: 0.4 },
  { phi: 0.5, sigma: 0.8 },
  { phi: -0.2, sigma: 0.6 },
];

export function startingVolatilities({ series, meanStart, studentErrors, floor }: Setup): Volatility[] {
  const shocks = series.at(meanStart);
  const level = mean(present(logSquares(shocks, fullerOffset(shocks)))) - MEAN_LOG_SQUARE;
  const muH = Number.isFinite(level) ? level : 0;
  const nu = studentErrors ? 10 : Infinity;
  return STARTS.map(({ phi, sigma }) => ({ muH, phi, kappa: 0, sigmaUp: sigma, sigmaDown: sigma, nu, floor }));
}
