// The loops of variance-filter.ts and variance-adjoint.ts for the commonest models: one lag of each kind, the square or
// log link, no gaps and no in-mean term. With no inner loop, branch or call, they run several times faster.

import { inlineExp } from '../../../engine/math/exp';
import type { VarianceAdjoint } from './variance-adjoint';
import type { VarianceFilter } from './variance-filter';

/** The forward loops give up, and return false, if the state leaves its range. */
export function runSquare(filter: VarianceFilter, shocks: Float64Array, start: number): boolean {
  const { state, rises, falls, sigma, standardised, intercepts, lowest, highest } = filter;
  const [up, down, beta] = [filter.weights.up[0], filter.weights.down[0], filter.weights.beta[0]];
  let s = state[start];
  let news = up * rises[start] + down * falls[start];
  for (let t = start; t < sigma.length; t++) {
    s = intercepts[t] + news + beta * s;
    if (!(s >= lowest && s <= highest)) return false;
    const e = shocks[t];
    const rise = 0.5 * e * (e + Math.abs(e));
    const fall = e * e - rise;
    const sd = Math.sqrt(s);
    news = up * rise + down * fall;
    state[t + 1] = s;
    rises[t + 1] = rise;
    falls[t + 1] = fall;
    sigma[t] = sd;
    standardised[t] = e / sd;
  }
  return true;
}

export function runLog(filter: VarianceFilter, shocks: Float64Array, start: number): boolean {
  const { state, rises, falls, sigma, standardised, intercepts, lowest, highest, heldSigns } = filter;
  const [up, down, beta] = [filter.weights.up[0], filter.weights.down[0], filter.weights.beta[0]];
  const centre = filter.meanAbsolute / 2;
  const middle = (lowest + highest) / 2;
  const unit = Math.exp(-middle / 2);
  if (!Number.isFinite(middle)) return false;
  let s = intercepts[start] + up * rises[start] + down * falls[start] + beta * state[start];
  for (let t = start; t < sigma.length; t++) {
    if (!(s >= lowest && s <= highest)) return false;
    // Each step waits for the last one's exponential, so all that does not need it is worked out beside it.
    const e = shocks[t] * unit;
    const rise = 0.5 * ((heldSigns === null ? Math.abs(e) : heldSigns[t] * e) + e);
    const fall = rise - e;
    const inverse = inlineExp(0.5 * (middle - s));
    state[t + 1] = s;
    rises[t + 1] = rise * inverse - centre;
    falls[t + 1] = fall * inverse - centre;
    sigma[t] = 1 / (unit * inverse);
    standardised[t] = e * inverse;
    if (t + 1 < sigma.length)
      s = intercepts[t + 1] - (up + down) * centre + beta * s + (up * rise + down * fall) * inverse;
  }
  return true;
}

/** The news and the state at t are worked out again from z and σ, which is quicker than reading them. */
export function runSquareBackwards(adjoint: VarianceAdjoint, slopes: Float64Array): void {
  const { filter, start, byState, byShock, byWeights } = adjoint;
  const { sigma, standardised, weights } = filter;
  const both = weights.up[0] + weights.down[0];
  const tilt = weights.up[0] - weights.down[0];
  const beta = weights.beta[0];
  let next = 0;
  let bySquare = 0;
  let bySigned = 0;
  let byBeta = 0;
  let byIntercept = 0;
  for (let t = sigma.length - 1; t >= start; t--) {
    const z = standardised[t];
    const sd = sigma[t];
    const inverse = 1 / sd;
    const slope = slopes[t];
    const e = z * sd;
    const weighted = e * next;
    bySquare += weighted * e;
    bySigned += weighted * Math.abs(e);
    byBeta += sd * sd * next;
    byShock[t] = slope * inverse + both * weighted + tilt * Math.abs(e) * next;
    next = beta * next - 0.5 * (1 + slope * z) * inverse * inverse;
    byState[t] = next;
    byIntercept += next;
  }
  byWeights.up[0] = (bySquare + bySigned) / 2 + next * filter.rises[start];
  byWeights.down[0] = (bySquare - bySigned) / 2 + next * filter.falls[start];
  byWeights.beta[0] = byBeta + next * filter.state[start];
  byWeights.power = 0;
  adjoint.byIntercept = byIntercept;
}

export function runLogBackwards(adjoint: VarianceAdjoint, slopes: Float64Array): void {
  const { filter, start, byState, byShock, byWeights } = adjoint;
  const { state, rises, falls, sigma, standardised } = filter;
  const [up, down, beta] = [filter.weights.up[0], filter.weights.down[0], filter.weights.beta[0]];
  const signs = filter.heldSigns ?? standardised;
  let next = 0;
  let byUp = 0;
  let byDown = 0;
  let byBeta = 0;
  let byIntercept = 0;
  for (let t = sigma.length - 1; t >= start; t--) {
    const z = standardised[t];
    const slope = slopes[t];
    const weight = up - (up + down) * +(signs[t] < 0);
    byShock[t] = (slope + weight * next) / sigma[t];
    next = (beta - 0.5 * weight * z) * next - 0.5 * (1 + slope * z);
    byState[t] = next;
    byIntercept += next;
    byUp += next * rises[t];
    byDown += next * falls[t];
    byBeta += next * state[t];
  }
  [byWeights.up[0], byWeights.down[0], byWeights.beta[0], byWeights.power] = [byUp, byDown, byBeta, 0];
  adjoint.byIntercept = byIntercept;
  adjoint.byMeanAbsolute = (-(up + down) * (byIntercept - next)) / 2;
}
