// The likelihood-ratio test between two fits of which one is a special case of the other.

import type { Note } from '@shared/notes';
import { chiSquarePValue } from '../math/special';
import type { FittedModel } from '../family';
import { nestingOf, type Nesting } from './nesting';
import { estimationNote } from './notes';

/** With `onBoundary` the p-value is from an even mixture of χ²(df − 1) and χ²(df); with `unidentified` it is only a guide. */
export interface LikelihoodRatio extends Nesting {
  statistic: number;
  df: number;
  pValue: number;
  /** Why the statistic and p-value are NaN. */
  reason?: Note;
}

/** Searches end this near a maximum, so a smaller shortfall is no sign that the larger model missed its own. */
const SLACK = 1e-3;

/** The Kalman likelihood starts an ARMA from its stationary law and skips gaps; the other families do neither. */
function sameKindOfLikelihood(a: FittedModel, b: FittedModel, hasGaps: boolean): boolean {
  if ([a, b].some(({ likelihood }) => likelihood === 'quasi' || likelihood === 'simulated')) return false;
  const kalman = [a, b].filter(({ family }) => family === 'arima');
  return kalman.length !== 1 || (!hasGaps && !kalman[0].parameters.some(({ name }) => /^s?(ar|ma)\d/.test(name)));
}

/** Exact for one parameter on the edge (Self and Liang 1987), and an upper bound for more (Kodde and Palm 1986). */
function pValueOf(statistic: number, df: number, onBoundary: boolean): number {
  const whole = chiSquarePValue(statistic, df);
  if (!onBoundary) return whole;
  return statistic < SLACK ? 1 : (whole + (df > 1 ? chiSquarePValue(statistic, df - 1) : 0)) / 2;
}

function obstacle(smaller: FittedModel, larger: FittedModel): Note | undefined {
  if (smaller.status === 'failed' || larger.status === 'failed') return estimationNote('ratio-not-converged');
  if (smaller.degenerate || larger.degenerate) return estimationNote('ratio-collapsed');
  // Its search gains from the jumps where a shock changes sign, so the plain ratio would reject twice too often.
  const { spec } = larger;
  if (spec.kind === 'composed' && spec.variance.family === 'sv' && spec.variance.model === 'svt') {
    return estimationNote('ratio-not-smooth', { model: 'svt' });
  }
  return larger.logLik < smaller.logLik - SLACK ? estimationNote('ratio-lower-maximum') : undefined;
}

/**
 * Null unless one model nests the other and their likelihoods are comparable. Both must be of one sample on one scale.
 * The order of the two does not matter: the restricted model is the one with fewer parameters.
 */
export function likelihoodRatio(a: FittedModel, b: FittedModel, hasGaps: boolean = false): LikelihoodRatio | null {
  const [smaller, larger] = a.parameterCount <= b.parameterCount ? [a, b] : [b, a];
  const df = larger.parameterCount - smaller.parameterCount;
  const nesting = df > 0 && a.nObs === b.nObs && sameKindOfLikelihood(a, b, hasGaps) && nestingOf(smaller, larger);
  if (!nesting) return null;
  const reason = obstacle(smaller, larger);
  if (reason) return { ...nesting, statistic: NaN, df, pValue: NaN, reason };
  const statistic = Math.max(0, 2 * (larger.logLik - smaller.logLik));
  return { ...nesting, statistic, df, pValue: pValueOf(statistic, df, nesting.onBoundary) };
}
