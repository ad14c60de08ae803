// The backward pass over the grid. By Fisher's identity the score is the smoothed mean of the complete-data score, so
// one pass gives the derivative in every parameter and every shock.

import { sum } from '../../../../engine/math/statistics';
import {
  emptyPaths,
  errorConstantSlope,
  etaVariance,
  recordState,
  stationaryVariance,
  weightedMoments,
  type StatePaths,
  type Volatility,
} from '../volatility';
import type { GridFilter } from './filter';
import { gridKernel } from './grid';

export type VolatilityScore = Omit<Volatility, 'floor'>;

interface Smoothing {
  logLik: number;
  score: VolatilityScore;
  /** The derivative of the log-likelihood in each shock. */
  shockScores: Float64Array;
}

/** Carries the smoother back through one transition, and returns the smoothed probability of that transition. */
function stepBack(
  filter: GridFilter,
  score: VolatilityScore,
  from: number,
  to: number,
  weight: number,
  up: boolean,
): number {
  const { gather, results } = gridKernel();
  const { grid, volatility } = filter;
  const probability = gather(from, to, weight, up ? grid.sdUp : grid.sdDown);
  score.muH += (1 - volatility.phi) * results[0];
  score.phi += results[1];
  score.kappa += results[2];
  if (up && grid.sdUp === volatility.sigmaUp) score.sigmaUp += results[3];
  if (!up && grid.sdDown === volatility.sigmaDown) score.sigmaDown += results[3];
  return probability;
}

function addStartScore({ volatility, grid }: GridFilter, score: VolatilityScore): void {
  const { smoothed } = gridKernel();
  const { phi, kappa, sigmaUp, sigmaDown } = volatility;
  const variance = stationaryVariance(volatility);
  let byLogVariance = -0.5;
  for (let i = 0; i < grid.nodes; i++) {
    const state = grid.origin + i * grid.spacing;
    score.muH += (smoothed[i] * state) / variance;
    byLogVariance += (0.5 * smoothed[i] * state * state) / variance;
  }
  const byEtaVariance = byLogVariance / etaVariance(volatility);
  score.phi += (byLogVariance * 2 * phi) / (1 - phi * phi);
  score.kappa += byEtaVariance * 2 * kappa;
  score.sigmaUp += byEtaVariance * sigmaUp;
  score.sigmaDown += byEtaVariance * sigmaDown;
}

/** `visit` is called while the kernel holds the rows of step t. */
export function smooth(filter: GridFilter, visit?: (t: number, from: number, to: number) => void): Smoothing {
  const { predicted, epsilon, backward, results, absorb } = gridKernel();
  const { shocks, regimes, unit } = filter;
  const { predictions, logDensities } = filter.predict();
  const score = { muH: 0, phi: 0, kappa: 0, sigmaUp: 0, sigmaDown: 0, nu: 0 };
  const shockScores = new Float64Array(shocks.length);
  const constantSlope = errorConstantSlope(filter.volatility.nu);
  for (let t = shocks.length - 1; t >= 0; t--) {
    const from = predictions.from[t];
    const to = predictions.to(t);
    const seen = !Number.isNaN(shocks[t]);
    predictions.restore(t, predicted);
    filter.update(t, from, to);
    if (t === shocks.length - 1) {
      backward.fill(1, from, to);
    } else if (seen) {
      stepBack(filter, score, from, to, 1, regimes[t] === 1);
      shockScores[t] = unit * results[4];
    } else {
      for (const branch of filter.unseen) {
        epsilon.fill(branch.epsilon, from, to);
        const probability = stepBack(filter, score, from, to, branch.weight, branch.epsilon > 0);
        score.nu += probability * branch.nuSlope;
      }
    }
    absorb(from, to);
    if (seen) {
      shockScores[t] += unit * results[0];
      score.nu += constantSlope + results[1];
    }
    visit?.(t, from, to);
  }
  addStartScore(filter, score);
  return { logLik: sum(logDensities), score, shockScores };
}

export function gridPaths(filter: GridFilter): StatePaths {
  const kernel = gridKernel();
  const { nodes, origin, spacing } = filter.grid;
  const states = new Float64Array(nodes).map((_, i) => origin + i * spacing);
  const paths = emptyPaths(filter.shocks.length);
  smooth(filter, (t, from, to) => {
    for (const name of ['predicted', 'filtered', 'smoothed'] as const) {
      recordState(paths[name], t, filter.volatility, weightedMoments(states, kernel[name], from, to));
    }
  });
  return paths;
}
