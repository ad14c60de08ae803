// The law of the shocks, which covers all three models:
//
//   e(t) = √(exp h(t) + floor) ε(t),   h(t+1) = mu_h + phi (h(t) − mu_h) + η(t),   η(t) = kappa ε(t) + s(t) z(t),
//
// where z is standard normal and s(t) is sigmaUp if e(t) ≥ 0 and sigmaDown otherwise. `sv` has kappa = 0 and one s
// (Taylor 1994), `svl` frees kappa (Harvey and Shephard 1996), and `svt` frees both (Ghosh, Gurung and Prajneshu 2015).

import digamma from '@stdlib/math-base-special-digamma';
import type { Random } from '../../../engine/math/random';
import { LOG_TWO_PI, studentLogPdf } from '../../../engine/math/special';

export interface Volatility {
  muH: number;
  phi: number;
  kappa: number;
  sigmaUp: number;
  sigmaDown: number;
  /** The degrees of freedom of ε, which has unit variance; Infinity for normal errors. */
  nu: number;
  /** The variance that rounding adds to every shock. */
  floor: number;
}

/** ε acts on the next log-variance up to this size. Without a cap, t errors would give forecasts of infinite variance. */
export const EPSILON_CAP = 10;

/** Means and variances of h, one for each shock. */
export interface StatePath {
  mean: Float64Array;
  variance: Float64Array;
}

export interface StatePaths {
  predicted: StatePath;
  filtered: StatePath;
  smoothed: StatePath;
}

export function emptyPaths(length: number): StatePaths {
  const path = (): StatePath => ({ mean: new Float64Array(length), variance: new Float64Array(length) });
  return { predicted: path(), filtered: path(), smoothed: path() };
}

export interface Moments {
  mean: number;
  variance: number;
}

/** Of grid nodes or particles. The weights need not sum to 1, and are equal if none are given. */
export function weightedMoments(
  states: ArrayLike<number>,
  weights?: ArrayLike<number>,
  from: number = 0,
  to: number = states.length,
): Moments {
  let [mass, first, second] = [0, 0, 0];
  for (let i = from; i < to; i++) {
    const weight = weights ? weights[i] : 1;
    mass += weight;
    first += weight * states[i];
    second += weight * states[i] * states[i];
  }
  return { mean: first / mass, variance: Math.max(0, second / mass - (first / mass) ** 2) };
}

/** Enters the moments of h − mu_h at step t as those of h. */
export function recordState(path: StatePath, t: number, { muH }: Volatility, { mean, variance }: Moments): void {
  path.mean[t] = muH + mean;
  path.variance[t] = variance;
}

export function etaVariance({ kappa, sigmaUp, sigmaDown }: Volatility): number {
  return kappa ** 2 + (sigmaUp ** 2 + sigmaDown ** 2) / 2;
}

export function stationaryVariance(volatility: Volatility): number {
  return etaVariance(volatility) / (1 - volatility.phi ** 2);
}

export function capped(epsilon: number): number {
  return epsilon > EPSILON_CAP ? EPSILON_CAP : epsilon < -EPSILON_CAP ? -EPSILON_CAP : epsilon;
}

/** The log density of ε at 0. */
export function errorConstant(nu: number): number {
  return nu === Infinity ? -LOG_TWO_PI / 2 : studentLogPdf(0, nu) + 0.5 * Math.log(nu / (nu - 2));
}

/** The log density of ε, without its constant. */
export function errorLogKernel(epsilon: number, nu: number): number {
  const square = epsilon * epsilon;
  return nu === Infinity ? -0.5 * square : -0.5 * (nu + 1) * Math.log1p(square / (nu - 2));
}

/** The derivative of `errorConstant` in nu. */
export function errorConstantSlope(nu: number): number {
  return nu === Infinity ? 0 : 0.5 * (digamma((nu + 1) / 2) - digamma(nu / 2) - 1 / (nu - 2));
}

/** The derivative of `errorLogKernel` in a finite nu. */
export function errorKernelSlope(epsilon: number, nu: number): number {
  const ratio = (epsilon * epsilon) / (nu - 2);
  return 0.5 * (((nu + 1) * ratio) / ((nu - 2) * (1 + ratio)) - Math.log1p(ratio));
}

export function drawError(nu: number, random: Random): number {
  return nu === Infinity ? random.normal() : random.unitStudent(nu);
}

/** The next h − mu_h. */
export function drawNextState(volatility: Volatility, state: number, epsilon: number, random: Random): number {
  const { phi, kappa, sigmaUp, sigmaDown } = volatility;
  return phi * state + kappa * capped(epsilon) + (epsilon >= 0 ? sigmaUp : sigmaDown) * random.normal();
}
