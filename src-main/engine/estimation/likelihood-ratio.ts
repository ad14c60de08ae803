// The likelihood-ratio test between two fits of which one is a special case of the other.

import { traitsOf } from '@shared/model/spec';
import type { Note } from '@shared/notes';
import { chiSquarePValue } from '../math/special';
import type { Family, FittedModel, Nesting } from '../family';
import { estimationNote } from './notes';

/** With `onBoundary` the p-value is from an even mixture of χ²(df − 1) and χ²(df); with `unidentified` it is only a guide. */
export interface LikelihoodRatio extends Omit<Nesting, 'obstacle'> {
  statistic: number;
  df: number;
  pValue: number;
  /** Why the statistic and p-value are NaN. */
  reason?: Note;
}

/** Searches end this near a maximum, so a smaller shortfall is no sign that the larger model missed its own. */
const SLACK = 1e-3;

function sameKindOfLikelihood(a: FittedModel, b: FittedModel, hasGaps: boolean): boolean {
  if (![a, b].every(({ likelihood }) => likelihood === 'exact' || likelihood === 'conditional')) return false;
  const kalman = [a, b].filter(({ spec, likelihood }) => likelihood === 'exact' && traitsOf(spec).kalmanLikelihood);
  // With no ARMA terms to start and no gaps to skip, the two kinds agree.
  return kalman.length !== 1 || (!hasGaps && traitsOf(kalman[0].spec).residualDf === 0);
}

/** Exact for one parameter on the edge (Self and Liang 1987), and an upper bound for more (Kodde and Palm 1986). */
function pValueOf(statistic: number, df: number, onBoundary: boolean): number {
  const whole = chiSquarePValue(statistic, df);
  if (!onBoundary) return whole;
  return statistic < SLACK ? 1 : (whole + (df > 1 ? chiSquarePValue(statistic, df - 1) : 0)) / 2;
}

function obstacle(smaller: FittedModel, larger: FittedModel, nesting: Nesting): Note | undefined {
  if (smaller.status === 'failed' || larger.status === 'failed') return estimationNote('ratio-not-converged');
  if (smaller.degenerate || larger.degenerate) return estimationNote('ratio-collapsed');
  if (nesting.obstacle) return nesting.obstacle;
  return larger.logLik < smaller.logLik - SLACK ? estimationNote('ratio-lower-maximum') : undefined;
}

/** Null unless `larger`, of `family`, nests `smaller` and their likelihoods are comparable. Both are of one sample and scale. */
export function likelihoodRatio(
  smaller: FittedModel,
  larger: FittedModel,
  family: Pick<Family, 'nests'>,
  hasGaps: boolean = false,
): LikelihoodRatio | null {
  const df = larger.parameterCount - smaller.parameterCount;
  const comparable = df > 0 && smaller.nObs === larger.nObs && sameKindOfLikelihood(smaller, larger, hasGaps);
  const nesting = comparable && family.nests?.(smaller, larger);
  if (!nesting) return null;
  const { onBoundary, unidentified } = nesting;
  const reason = obstacle(smaller, larger, nesting);
  if (reason) return { onBoundary, unidentified, statistic: NaN, df, pValue: NaN, reason };
  const statistic = Math.max(0, 2 * (larger.logLik - smaller.logLik));
  return { onBoundary, unidentified, statistic, df, pValue: pValueOf(statistic, df, onBoundary) };
}
