// What a fitted variance equation implies: how long a shock lasts, where the variance settles, how it answers news.

import { lagPolynomial, largestInverseRoot } from '../../../engine/math/polynomial';
import { halfLifeAt, sum } from '../../../engine/math/statistics';
import type { UnitLaw } from '../../../engine/errors/error-law';
import { partialMoments } from '../../../engine/errors/quadrature';
import { LogNews } from './log-news';
import type { GarchState } from './state';
import type { LagWeights, Link } from './variance/model';

/** Rounding can leave the coefficients of an IGARCH just short of 1. */
const UNIT = 1 - 1e-10;

/** The expected state follows an autoregression with these coefficients. */
function expectedRecursion(link: Link, { up, down, beta, power }: LagWeights, law: UnitLaw): Float64Array {
  if (link === 'log') return beta;
  const [rises, falls] = partialMoments(law, power);
  const times = (weight: number | undefined, moment: number): number => (weight ? weight * moment : 0);
  return new Float64Array(Math.max(up.length, beta.length)).map(
    (_, i) => times(up[i], rises) + times(down[i], falls) + (beta[i] ?? 0),
  );
}

export function persistenceOf(link: Link, weights: LagWeights, law: UnitLaw): number {
  return sum(expectedRecursion(link, weights, law));
}

/** The factor by which the effect of a shock shrinks each period in the end. With one lag it is the persistence. */
function decayRate({ link, weights, memory }: GarchState, law: UnitLaw): number {
  if (memory) return 1;
  const recursion = expectedRecursion(link, weights, law);
  if (sum(recursion) >= UNIT) return 1;
  return recursion.length === 1 || memory === 0
    ? Math.abs(recursion[0])
    : largestInverseRoot(lagPolynomial(recursion, -1));
}

export function answersShocks({ up, down }: LagWeights): boolean {
  return [...up, ...down].some((weight) => weight !== 0);
}

export function revertsToMean(state: GarchState, law: UnitLaw): boolean {
  return decayRate(state, law) < UNIT;
}

/** In periods; NaN where shocks never die away. */
export function halfLife(state: GarchState, law: UnitLaw): number {
  return revertsToMean(state, law) ? halfLifeAt(decayRate(state, law)) : NaN;
}

/** With the regressors at their means. */
function usualIntercept({ intercept }: GarchState): number {
  return intercept.omega + sum(intercept.regressors.map(({ mean, coefficient }) => mean * coefficient));
}

/** NaN where there is none. Under the power link it is (E σ^δ)^(2/δ), as E σ² has no closed form. */
export function longRunVariance(state: GarchState, law: UnitLaw): number {
  if (!revertsToMean(state, law)) return NaN;
  const { link, weights } = state;
  const level = usualIntercept(state) / (1 - persistenceOf(link, weights, law));
  return link === 'log' ? Math.exp(level + new LogNews(weights, law).longRunLogMean()) : level ** (2 / weights.power);
}

/** The next variance after each of these shocks, when the variance and all earlier news stand at `variance` (Engle and Ng 1993). */
export function newsImpact(state: GarchState, law: UnitLaw, variance: number, shocks: Float64Array): Float64Array {
  const { up, down, beta, power } = state.weights;
  const intercept = usualIntercept(state);
  if (state.link === 'log') {
    const base = intercept + sum(beta) * Math.log(variance) - ((up[0] + down[0]) / 2) * law.meanAbsolute;
    return shocks.map((e) => Math.exp(base + (e < 0 ? -down[0] * e : up[0] * e) / Math.sqrt(variance)));
  }
  const earlier = (sum(up) - up[0] + sum(down) - down[0]) / 2;
  const base = intercept + (sum(beta) + earlier) * variance ** (power / 2);
  return shocks.map((e) => (base + (e < 0 ? down[0] : up[0]) * Math.abs(e) ** power) ** (2 / power));
}
