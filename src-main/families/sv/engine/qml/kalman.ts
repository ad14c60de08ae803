// The Kalman filter of Z(t) = log e(t)², given the signs s(t) of the shocks (Harvey and Shephard 1996; equations 10 to
// 25 of Ghosh, Gurung and Prajneshu 2015). With x = h − mu_h,
//
//   Z(t) = omega + x(t) + ξ(t),
//   x(t+1) = (phi − s γ* / σξ²) x(t) + s (μ* + γ* (Z(t) − omega) / σξ²) + η⁺(t),   Var η⁺ = σs² − γ*² / σξ².
//
// With μ* = γ* = 0 and one variance it is the filter of Harvey, Ruiz and Shephard (1994).

import { LOG_TWO_PI } from '../../../../engine/math/special';
import { emptyPaths, type Moments, type StatePaths } from '../volatility';

export interface LogSquareModel {
  omega: number;
  phi: number;
  muStar: number;
  gammaStar: number;
  /** Var η⁺ after a shock on or above the threshold, and below it. */
  residualUp: number;
  residualDown: number;
  sigma2Xi: number;
}

/** σ1² and σ2²: the variances of η given the sign. */
export function regimeVariances({ gammaStar, residualUp, residualDown, sigma2Xi }: LogSquareModel): [number, number] {
  const explained = gammaStar ** 2 / sigma2Xi;
  return [residualUp + explained, residualDown + explained];
}

export function totalEtaVariance(model: LogSquareModel): number {
  const [up, down] = regimeVariances(model);
  return (up + down) / 2 + model.muStar ** 2;
}

function slopeOf({ phi, gammaStar, sigma2Xi }: LogSquareModel, shock: number): number {
  return Number.isNaN(shock) ? phi : phi - ((shock >= 0 ? 1 : -1) * gammaStar) / sigma2Xi;
}

interface KalmanPass {
  /** The quasi log density of each Z; 0 where it is missing. */
  logDensities: Float64Array;
  /** The mean and variance of x after the last shock. */
  next: Moments;
}

/** Fills the predicted and filtered `paths` of x, if they are given. */
export function kalmanFilter(
  model: LogSquareModel,
  shocks: Float64Array,
  z: Float64Array,
  paths?: StatePaths,
): KalmanPass {
  const { omega, phi, muStar, gammaStar, sigma2Xi } = model;
  const eta = totalEtaVariance(model);
  const logDensities = new Float64Array(z.length);
  let [mean, variance] = [0, eta / (1 - phi * phi)];
  for (let t = 0; t < z.length; t++) {
    if (paths) [paths.predicted.mean[t], paths.predicted.variance[t]] = [mean, variance];
    const seen = !Number.isNaN(shocks[t]);
    if (seen) {
      const error = z[t] - omega - mean;
      const total = variance + sigma2Xi;
      logDensities[t] = -0.5 * (LOG_TWO_PI + Math.log(total) + (error * error) / total);
      mean += (variance * error) / total;
      variance *= sigma2Xi / total;
    }
    if (paths) [paths.filtered.mean[t], paths.filtered.variance[t]] = [mean, variance];
    const up = shocks[t] >= 0;
    const slope = slopeOf(model, shocks[t]);
    mean = slope * mean + (seen ? (up ? 1 : -1) * (muStar + (gammaStar * (z[t] - omega)) / sigma2Xi) : 0);
    variance = slope * slope * variance + (seen ? (up ? model.residualUp : model.residualDown) : eta);
  }
  return { logDensities, next: { mean, variance } };
}

/** The paths of h, with the smoother of Rauch, Tung and Striebel (1965). */
export function kalmanPaths(model: LogSquareModel, muH: number, shocks: Float64Array, z: Float64Array): StatePaths {
  const paths = emptyPaths(z.length);
  const { predicted, filtered, smoothed } = paths;
  kalmanFilter(model, shocks, z, paths);
  smoothed.mean.set(filtered.mean);
  smoothed.variance.set(filtered.variance);
  for (let t = z.length - 2; t >= 0; t--) {
    const ahead = predicted.variance[t + 1];
    const gain = ahead > 0 ? (slopeOf(model, shocks[t]) * filtered.variance[t]) / ahead : 0;
    smoothed.mean[t] += gain * (smoothed.mean[t + 1] - predicted.mean[t + 1]);
    smoothed.variance[t] = Math.max(0, filtered.variance[t] + gain * gain * (smoothed.variance[t + 1] - ahead));
  }
  for (const path of [predicted, filtered, smoothed]) path.mean = path.mean.map((state) => state + muH);
  return paths;
}
