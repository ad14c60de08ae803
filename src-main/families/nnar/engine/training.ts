// Training by penalised least squares: the sum of squared errors, plus `decay` times the sum of squared weights.
// The bias of the output is not penalised.

import type { Progress } from '@shared/progress';
import { unboundedBox } from '../../../engine/math/derivatives';
import { addScaled, cholesky, choleskySolve, dot } from '../../../engine/math/matrix';
import { minimise, type Objective } from '../../../engine/math/optimise';
import { Random } from '../../../engine/math/random';
import { mean } from '../../../engine/math/statistics';
import { averaged, output, outputWithSlopes, weightCount } from './network';

/** Standardised values, each with its lags. */
export interface Rows {
  inputs: Float64Array[];
  targets: Float64Array;
  /** Of the errors of a linear fit, which puts the objective on the scale of a log-likelihood. */
  linearVariance: number;
}

export interface Training {
  /** The mean of the networks that converged, as one network. */
  weights: Float64Array;
  networks: number;
  /** The trace of the hat matrix: how many parameters the decay leaves free, in the mean network. */
  effectiveParameters: number;
  converged: boolean;
}

interface Trained {
  weights: Float64Array;
  converged: boolean;
}

const TOLERANCE = 1e-6;

/** J′J plus the penalty, row-major: half the Gauss–Newton Hessian. */
function information({ inputs }: Rows, weights: Float64Array, decay: number): Float64Array {
  const size = weights.length;
  const [matrix, slopes] = [new Float64Array(size * size), new Float64Array(size)];
  for (const x of inputs) {
    outputWithSlopes(weights, x, slopes);
    for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) matrix[i * size + j] += slopes[i] * slopes[j];
  }
  for (let i = 1; i < size; i++) {
    matrix[i * size + i] += decay;
    for (let j = 0; j < i; j++) matrix[j * size + i] = matrix[i * size + j];
  }
  return matrix;
}

export function sumOfSquares({ inputs, targets }: Rows, weights: Float64Array): number {
  return targets.reduce((total, target, t) => total + (target - output(weights, inputs[t])) ** 2, 0);
}

const squaredWeights = (weights: Float64Array): number => dot(weights, weights) - weights[0] ** 2;

export function objectiveOf(rows: Rows, decay: number): Required<Objective> {
  const { inputs, targets, linearVariance } = rows;
  const penalised = (squares: number, weights: Float64Array): number =>
    (squares + decay * squaredWeights(weights)) / (2 * linearVariance);
  return {
    value: (weights) => penalised(sumOfSquares(rows, weights), weights),
    gradient(weights, gradient) {
      const slopes = new Float64Array(weights.length);
      let squares = 0;
      gradient.fill(0);
      addScaled(gradient, decay / linearVariance, weights);
      gradient[0] = 0;
      for (let t = 0; t < targets.length; t++) {
        const error = targets[t] - outputWithSlopes(weights, inputs[t], slopes);
        squares += error * error;
        addScaled(gradient, -error / linearVariance, slopes);
      }
      return penalised(squares, weights);
    },
    curvature: (weights) => information(rows, weights, decay).map((entry) => entry / linearVariance),
  };
}

function effectiveParameters(rows: Rows, weights: Float64Array, decay: number): number {
  const size = weights.length;
  const matrix = information(rows, weights, decay);
  const lower = cholesky(Array.from(weights, (_, i) => matrix.subarray(i * size, (i + 1) * size)));
  if (!lower) return size;
  let count = size;
  for (let i = 1; i < size; i++) count -= decay * choleskySolve(lower, new Float64Array(size).with(i, 1))[i];
  return count;
}

export interface Plan {
  size: number;
  decay: number;
  networks: number;
  seed: number;
  progress?: Progress;
}

/** Each stream of the seed gives other starting weights. */
export function trainOne(rows: Rows, { size, decay, seed }: Omit<Plan, 'networks'>, stream: number): Trained {
  const random = new Random(seed, stream);
  const start = new Float64Array(weightCount(rows.inputs[0].length, size)).map(() => random.uniform() - 0.5);
  const { x, converged } = minimise(objectiveOf(rows, decay), start, unboundedBox(start.length), {
    tolerance: TOLERANCE,
  });
  return { weights: x, converged };
}

export function trainNetworks(rows: Rows, plan: Plan): Training {
  const { networks, decay, progress } = plan;
  const all = Array.from({ length: networks }, (_, k) => {
    progress?.(k / networks);
    return trainOne(rows, plan, k);
  });
  const sound = all.filter(({ converged }) => converged);
  const converged = 2 * sound.length >= networks;
  const kept = (converged ? sound : all).map(({ weights }) => weights);
  return {
    weights: averaged(kept, rows.inputs[0].length),
    networks: kept.length,
    effectiveParameters: mean(kept.map((weights) => effectiveParameters(rows, weights, decay))),
    converged,
  };
}
