// The best regular maximum of the likelihood over many starts.

import type { Progress } from '@shared/progress';
import { Random } from '../../../engine/math/random';
import { sum } from '../../../engine/math/statistics';
import type { FitStatus } from '../../../engine/family';
import { localMaximum, runEm, type LocalMaximum } from './local-maximum';
import { collapsesAt, type Collapse } from './collapse';
import { makeFeasible, onBounds, type Problem } from './problem';
import { pooledFit, randomStart } from './starts';

export interface Optimum extends LocalMaximum {
  collapses: Collapse[];
  /** Whether it is a spike on repeated prices, so heavy that a fit without it would misdescribe the series. */
  heavySpike: boolean;
}

interface StartPlan {
  seed: number;
  /** The number of random starts. */
  starts: number;
  /** Points that are known to be near a maximum. */
  known?: Float64Array[];
  progress?: Progress;
}

/** Of the observations. */
const HEAVY_SPIKE = 0.25;
const SHORT_RUN = 6;
/** Up to this many observations every start is run to convergence. Beyond it, the best third are. */
const SHORT_SERIES = 1000;
const LEAST_FULL_RUNS = 4;
/** Log-likelihoods closer than this belong to one maximum. */
const SAME_MAXIMUM = 1e-4;

const isRegular = ({ converged, collapses }: Optimum): boolean => converged && collapses.length === 0;

/** 0 for a regular maximum, 1 for a collapsed one and 2 for a search that did not converge. */
export const standing = (optimum: Optimum): number => (isRegular(optimum) ? 0 : optimum.converged ? 1 : 2);

/** Sorts one model's maxima, the best first. A collapse can raise a likelihood at will, so it ranks lower unless it is a heavy spike. */
export function byPreference(a: Optimum, b: Optimum): number {
  const rank = (optimum: Optimum): number => (optimum.heavySpike ? 0 : standing(optimum));
  return rank(a) - rank(b) || b.logLik - a.logLik;
}

export function statusOf(problem: Problem, { converged, collapses, theta }: Optimum): FitStatus {
  if (!converged) return 'failed';
  return collapses.length > 0 || onBounds(problem, theta).length > 0 ? 'boundary' : 'converged';
}

/** With no ARCH effect a GARCH variance is constant, whatever its gamma. Null unless some gamma can so be set to 0. */
function withoutIdleGammas({ parts, held }: Problem, theta: Float64Array): Float64Array | null {
  const idle = parts.filter(
    ({ garch, varianceAt, end }) =>
      garch &&
      theta[end - 1] > 0 &&
      Number.isNaN(held[end - 1]) &&
      Number.isNaN(held[varianceAt]) &&
      theta.subarray(varianceAt + 1, end - 1).every((beta) => beta === 0),
  );
  if (idle.length === 0) return null;
  const plain = theta.slice();
  for (const { varianceAt, end } of idle)
    [plain[varianceAt], plain[end - 1]] = [theta[varianceAt] / (1 - theta[end - 1]), 0];
  return plain;
}

export function optimumFrom(problem: Problem, start: Float64Array): Optimum {
  const reached = localMaximum(problem, makeFeasible(problem, start.slice()));
  const plain = withoutIdleGammas(problem, reached.theta);
  const maximum = plain ? localMaximum(problem, plain) : reached;
  if (!Number.isFinite(maximum.logLik)) return { ...maximum, logLik: -Infinity, collapses: [], heavySpike: false };
  const collapses = collapsesAt(problem, maximum.theta);
  const heavySpike =
    maximum.converged &&
    collapses.every(({ kind }) => kind === 'repeats') &&
    sum(collapses.map(({ count }) => count)) >= HEAVY_SPIKE * problem.rows.length;
  return { ...maximum, collapses, heavySpike };
}

/** Where each start that was run to convergence ended, the best first. */
export function optimaFromStarts(problem: Problem, { seed, starts, known = [], progress }: StartPlan): Optimum[] {
  const optima = known.map((start) => optimumFrom(problem, start));
  if (starts === 0) return optima.sort(byPreference);
  const pooled = pooledFit(problem);
  const shortRuns = Array.from({ length: starts }, (_, index) => {
    progress?.(index / starts / 2, 'Running EM from many starts');
    return runEm(problem, randomStart(problem, pooled, index, new Random(seed, index)), SHORT_RUN);
  }).sort((a, b) => b.logLik - a.logLik);
  const wanted = problem.rows.length <= SHORT_SERIES ? starts : Math.max(LEAST_FULL_RUNS, Math.ceil(starts / 3));
  let usable = 0;
  for (const [index, { theta }] of shortRuns.entries()) {
    progress?.(0.5 + index / starts / 2, 'Running EM from many starts');
    const optimum = optimumFrom(problem, theta);
    optima.push(optimum);
    if ((isRegular(optimum) || optimum.heavySpike) && ++usable >= wanted) break;
  }
  return optima.sort(byPreference);
}

/** One maximum, and the number of starts that ended there. */
export interface Maximum {
  logLik: number;
  starts: number;
  kind: 'regular' | 'collapsed' | 'unfinished';
}

/** `optima` are in order of preference. */
export function distinctMaxima(optima: Optimum[]): Maximum[] {
  const maxima: Maximum[] = [];
  for (const optimum of optima) {
    const kind = (['regular', 'collapsed', 'unfinished'] as const)[standing(optimum)];
    const last = maxima.at(-1);
    if (last?.kind === kind && Math.abs(last.logLik - optimum.logLik) < SAME_MAXIMUM) last.starts += 1;
    else maxima.push({ logLik: optimum.logLik, starts: 1, kind });
  }
  return maxima;
}
