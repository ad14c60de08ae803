// A mixture's likelihood has no upper bound: a component can shrink onto repeated prices, or onto a few points in a line.

import { sum } from '../../../engine/math/statistics';
import { expectation, expectedCount } from './em';
import type { Part, Problem } from './problem';

export interface Collapse {
  /** The index of the component. */
  component: number;
  /** Onto repeated prices, to the variance floor for another reason, or onto a handful of observations. */
  kind: 'repeats' | 'floor' | 'handful';
  /** The expected number of observations in the component. */
  count: number;
}

/** A component's standard deviation over that of the others, as geometric means over their own observations. */
const NARROW = 0.25;
const VERY_NARROW = 0.1;

/** The sum over observations of the component's probability times a quantity. */
function expectedTotal({ rows }: Problem, { posterior }: Part, of: (t: number) => number): number {
  let total = 0;
  for (let i = 0; i < rows.length; i++) total += posterior[rows[i]] * of(rows[i]);
  return total;
}

/** Any noise has a few points that lie near some line, and the narrower the component the more of them it must have. */
function leastCount({ width }: Part, relativeSpread: number, nObs: number): number {
  if (!(relativeSpread < NARROW)) return width + 0.5;
  const narrow = 5 * (width + 1);
  return relativeSpread < VERY_NARROW ? Math.max(narrow, Math.min(2 * narrow, nObs / 5)) : narrow;
}

function collapseOf(problem: Problem, theta: Float64Array, logVariances: number[], component: number): Collapse | null {
  const { held, lower, rows, observations } = problem;
  const part = problem.parts[component];
  // A variance that the user holds cannot shrink.
  if (!Number.isNaN(held[part.varianceAt])) return null;
  const count = expectedCount(problem, part);
  const own = logVariances[component];
  const restVariance = Math.exp(
    logVariances.length > 1 ? (sum(logVariances) - own) / (rows.length - count) : own / count,
  );
  const relativeSpread = Math.sqrt(Math.exp(own / count) / restVariance);
  // With ARCH terms, a base variance on the floor does no harm unless it leaves some observation almost no variance.
  const tiny = Math.max(2 * observations.varianceFloor, VERY_NARROW ** 2 * restVariance);
  const floored =
    theta[part.varianceAt] <= lower[part.varianceAt] &&
    expectedTotal(problem, part, (t) => Number(part.variances[t] <= tiny)) >= Math.min(0.5, count / 2);
  const repeats = expectedTotal(problem, part, (t) => observations.repeated[t]) / count;
  const spike = floored || relativeSpread < VERY_NARROW ? repeats >= 0.5 : relativeSpread < NARROW && repeats >= 0.75;
  if (spike) return { component, kind: 'repeats', count };
  if (count < leastCount(part, relativeSpread, rows.length)) return { component, kind: 'handful', count };
  return floored ? { component, kind: 'floor', count } : null;
}

/** The components that make a maximum irregular, the heaviest first; none at a regular one. */
export function collapsesAt(problem: Problem, theta: Float64Array): Collapse[] {
  expectation(problem, theta);
  const logVariances = problem.parts.map((part) =>
    part.arch === 0
      ? expectedCount(problem, part) * Math.log(theta[part.varianceAt])
      : expectedTotal(problem, part, (t) => Math.log(part.variances[t])),
  );
  return problem.parts
    .flatMap((_, component) => collapseOf(problem, theta, logVariances, component) ?? [])
    .sort((a, b) => b.count - a.count);
}
