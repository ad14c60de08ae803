// What a VAR implies: y(t) = Σ Ψ(h) e(t−h) gives its responses to shocks and the shares of its forecast variance.
// Generalised shocks are Pesaran and Shin's (1998), and spillovers Diebold and Yilmaz's (2012).

import { addScaled, cholesky, multiply, zeroMatrix, type Matrix } from '../../engine/math/matrix';
import { modulus, type Complex } from '../../engine/math/polynomial';
import { sum } from '../../engine/math/statistics';
import type { VarForm } from '../system';
import { eigenvalues, identity, matrixOf } from './algebra';

export type ShockKind = 'cholesky' | 'generalised';

/** Ψ(0) to Ψ(steps − 1). */
export function movingAverageWeights(lags: Matrix[], count: number, steps: number): Matrix[] {
  const weights = [identity(count)];
  for (let step = 1; step < steps; step++) {
    const next = zeroMatrix(count);
    for (let j = 0; j < Math.min(step, lags.length); j++) {
      const earlier = weights[step - 1 - j];
      for (let i = 0; i < count; i++) for (let m = 0; m < count; m++) addScaled(next[i], lags[j][i][m], earlier[m]);
    }
    weights.push(next);
  }
  return weights;
}

/** Responses to shocks of one standard deviation: element `[step][response][shock]`. */
export function impulseResponses({ lags, covariance }: VarForm, kind: ShockKind, steps: number): Matrix[] {
  const count = covariance.length;
  const impact =
    kind === 'cholesky'
      ? (cholesky(covariance) ?? matrixOf(count, count, () => NaN))
      : matrixOf(count, count, (i, j) => covariance[i][j] / Math.sqrt(covariance[j][j]));
  return movingAverageWeights(lags, count, steps).map((weights) => multiply(weights, impact));
}

/** Percentages of the variance of the forecast `ahead` steps on: element `[response][shock]`. Each row sums to 100. */
export function varianceShares(form: VarForm, kind: ShockKind, ahead: number): Matrix {
  const responses = impulseResponses(form, kind, ahead);
  const count = form.covariance.length;
  const squares = matrixOf(count, count, (i, j) => responses.reduce((total, step) => total + step[i][j] ** 2, 0));
  const totals = squares.map(sum);
  return matrixOf(count, count, (i, j) => (100 * squares[i][j]) / totals[i]);
}

export interface Spillover {
  /** Element `[to][from]`. */
  table: Matrix;
  /** The mean share that comes from other series. */
  total: number;
}

export function spilloverOf(form: VarForm, ahead: number): Spillover {
  const table = varianceShares(form, 'generalised', ahead);
  return { table, total: 100 - sum(table.map((row, i) => row[i])) / table.length };
}

/** The eigenvalues of the companion matrix, the largest first. A system is stable when all lie inside the unit circle. */
export function companionRoots({ lags, covariance }: VarForm): Complex[] {
  const count = covariance.length;
  const size = count * lags.length;
  if (size === 0) return [];
  // In units of each series' shock, since the solver does not balance the matrix itself.
  const unit = (i: number): number => Math.sqrt(covariance[i % count][i % count]);
  const companion = matrixOf(size, size, (i, j) =>
    i < count ? (lags[Math.floor(j / count)][i][j % count] * unit(j)) / unit(i) : Number(i === j + count),
  );
  return eigenvalues(companion).sort((a, b) => modulus(b) - modulus(a));
}
