// One mixture laid out on one standardised series, with the buffers that every EM and Newton step reuses.

import type { Observations } from './observations';
import type { Block, Structure } from './structure';

export interface Part extends Block {
  /** `width` regressors for each time, row after row. */
  design: Float64Array;
  /** These three are those of the last E-step. */
  errors: Float64Array;
  variances: Float64Array;
  posterior: Float64Array;
  /** In a GARCH component, the derivatives of each time's variance, as `prepareSlopes` last left them. */
  slopes: Float64Array;
}

export interface Problem {
  structure: Structure;
  observations: Observations;
  parts: Part[];
  /** The times that add a term to the likelihood. */
  rows: Int32Array;
  /** The value of each held parameter, and NaN for a free one. */
  held: Float64Array;
  lower: Float64Array;
}

const LEAST_WEIGHT = 1e-9;

function designOf({ intercept, lags, width }: Block, values: Float64Array): Float64Array {
  const design = new Float64Array(values.length * width);
  for (let t = lags.at(-1) ?? 0; t < values.length; t++) {
    let at = t * width;
    if (intercept) design[at++] = 1;
    for (const lag of lags) design[at++] = values[t - lag];
  }
  return design;
}

/** `first` is the first time that is scored; an order search sets it to the same for all its candidates. */
export function problemOf(
  structure: Structure,
  observations: Observations,
  held: Float64Array = new Float64Array(structure.names.length).fill(NaN),
  first: number = structure.memory,
): Problem {
  const { values, gapVariance, varianceFloor } = observations;
  const lower = new Float64Array(held.length);
  const parts = structure.blocks.map((block): Part => {
    lower[block.weightAt] = LEAST_WEIGHT;
    lower.fill(-Infinity, block.meanAt, block.varianceAt);
    lower[block.varianceAt] = varianceFloor;
    const [errors, variances, posterior] = [0, 1, 2].map(() => new Float64Array(values.length));
    const slopes = new Float64Array(block.garch ? values.length * (block.end - block.meanAt) : 0);
    return { ...block, design: designOf(block, values), errors, variances, posterior, slopes };
  });
  const rows = new Int32Array(values.length).map((_, t) => t).filter((t) => t >= first && gapVariance[t] === 0);
  return { structure, observations, parts, rows, held, lower };
}

function freeWeights({ parts, held }: Problem): number[] {
  return parts.map(({ weightAt }) => weightAt).filter((at) => Number.isNaN(held[at]));
}

/** The weights sum to 1, so one of the free ones does not count. */
export function freeParameterCount(problem: Problem): number {
  return problem.held.filter(Number.isNaN).length - Math.min(1, freeWeights(problem).length);
}

/** The largest free weight gives way to the others, as it is the least likely to turn negative. */
export function impliedWeight(problem: Problem, theta: Float64Array): number {
  return freeWeights(problem).sort((a, b) => theta[b] - theta[a])[0] ?? 0;
}

/** The places of the free parameters that lie on a bound. */
export function onBounds({ held, lower }: Problem, theta: Float64Array): number[] {
  return [...theta.keys()].filter((at) => Number.isNaN(held[at]) && theta[at] <= lower[at] * (1 + 1e-9));
}

/** Moves a point, in place, onto the held values, inside the bounds, and to weights that sum to 1. */
export function makeFeasible(problem: Problem, theta: Float64Array): Float64Array {
  const { held, lower, parts } = problem;
  for (let i = 0; i < theta.length; i++) theta[i] = Number.isNaN(held[i]) ? Math.max(theta[i], lower[i]) : held[i];
  let available = 1;
  let claimed = 0;
  for (const { weightAt } of parts) {
    if (Number.isNaN(held[weightAt])) claimed += theta[weightAt];
    else available -= theta[weightAt];
  }
  for (const { weightAt } of parts) if (Number.isNaN(held[weightAt])) theta[weightAt] *= available / claimed;
  return theta;
}
