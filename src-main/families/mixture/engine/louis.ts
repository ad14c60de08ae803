// Observed information = complete information − missing information (Louis 1982), all in closed form.

import { dot, zeroMatrix, type Matrix } from '../../../engine/math/matrix';
import { sum } from '../../../engine/math/statistics';
import type { Part, Problem } from './problem';
import { addVarianceCurvature, prepareSlopes, varianceSlopes } from './variances';

/** The matrices are lower triangles. */
export interface Information {
  gradient: Float64Array;
  /** The expected negative Hessian, were the component of each observation known. */
  complete: Matrix;
  observed: Matrix;
  /** The outer product of the observations' scores, for the sandwich. */
  scores: Matrix;
}

/**
 * Adds one component's complete information and the second moment of its score,
 * and writes its share of each observation's score into `shares`, which has a row for each parameter.
 */
function addComponent(
  problem: Problem,
  part: Part,
  theta: Float64Array,
  { complete, moment, shares }: { complete: Matrix; moment: Matrix; shares: Matrix },
): void {
  const { rows } = problem;
  const { design, errors, variances, posterior, width, weightAt, meanAt, end } = part;
  const size = end - meanAt;
  const n = rows.length;
  const [slopes, regressors, score] = [0, 1, 2].map(() => new Float64Array(size));
  const weightScore = 1 / theta[weightAt];
  const factors = new Float64Array(part.arch > 0 ? errors.length : 0);
  prepareSlopes(problem, part, theta);
  let count = 0;
  for (let i = 0; i < n; i++) {
    const t = rows[i];
    const share = posterior[t];
    if (share < 1e-30) continue;
    const precision = 1 / variances[t];
    const byMean = errors[t] * precision;
    const byVariance = 0.5 * (byMean * byMean - precision);
    const meanMean = share * precision;
    const meanVariance = meanMean * byMean;
    const varianceVariance = meanMean * (byMean * byMean - 0.5 * precision);
    varianceSlopes(problem, part, theta, t, slopes);
    for (let a = 0; a < width; a++) regressors[a] = design[t * width + a];
    count += share;
    shares[weightAt][i] = share * weightScore;
    for (let a = 0; a < size; a++) {
      score[a] = byMean * regressors[a] + byVariance * slopes[a];
      const weighted = share * score[a];
      const onRegressor = meanMean * regressors[a] + meanVariance * slopes[a];
      const onSlope = meanVariance * regressors[a] + varianceVariance * slopes[a];
      const completeRow = complete[meanAt + a];
      const momentRow = moment[meanAt + a];
      shares[meanAt + a][i] = weighted;
      momentRow[weightAt] += weighted * weightScore;
      for (let b = 0; b <= a; b++) {
        completeRow[meanAt + b] += onRegressor * regressors[b] + onSlope * slopes[b];
        momentRow[meanAt + b] += weighted * score[b];
      }
    }
    if (part.arch > 0) factors[t] = share * byVariance;
  }
  addVarianceCurvature(problem, part, theta, factors, complete);
  complete[weightAt][weightAt] = moment[weightAt][weightAt] = count * weightScore * weightScore;
}

/** Rewrites a lower triangle for moves of the `others` weights that the `implied` weight offsets. */
function offsetWeights(matrix: Matrix, implied: number, others: number[]): void {
  const column = matrix.map((_, i) => matrix[Math.max(i, implied)][Math.min(i, implied)]);
  const offset = matrix.map((_, i) => Number(others.includes(i)));
  for (let a = 0; a < matrix.length; a++) {
    for (let b = 0; b <= a; b++) {
      matrix[a][b] += offset[a] * (offset[b] * column[implied] - column[b]) - offset[b] * column[a];
    }
  }
}

/** Reused between calls, as it is by far the largest buffer of a Newton step. */
const scoreBuffers = new WeakMap<Problem, Matrix>();

function clearedShares(problem: Problem): Matrix {
  const shares = scoreBuffers.get(problem) ?? zeroMatrix(problem.held.length, problem.rows.length);
  scoreBuffers.set(problem, shares);
  for (const row of shares) row.fill(0);
  return shares;
}

/** Needs the E-step at `theta`. The weight at `implied` is 1 minus the others, and its own row means nothing. */
export function louisInformation(problem: Problem, theta: Float64Array, implied: number): Information {
  const size = theta.length;
  const [complete, moment, scores, observed] = [0, 1, 2, 3].map(() => zeroMatrix(size));
  const shares = clearedShares(problem);
  for (const part of problem.parts) addComponent(problem, part, theta, { complete, moment, shares });
  const gradient = new Float64Array(size);
  for (let a = 0; a < size; a++) {
    gradient[a] = sum(shares[a]);
    for (let b = 0; b <= a; b++) {
      const product = dot(shares[a], shares[b]);
      const missing = moment[a][b] - product;
      scores[a][b] = product;
      observed[a][b] = complete[a][b] - missing;
    }
  }
  const others = problem.parts.map(({ weightAt }) => weightAt).filter((at) => at !== implied);
  for (const at of others) gradient[at] -= gradient[implied];
  for (const matrix of [complete, observed, scores]) offsetWeights(matrix, implied, others);
  return { gradient, complete, observed, scores };
}
