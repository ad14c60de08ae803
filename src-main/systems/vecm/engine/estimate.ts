// Δy(t) = α β′ y*(t−1) + Γ(1) Δy(t−1) + … + Γ(p−1) Δy(t−p+1) + Φ d(t) + e(t), by maximum likelihood (Johansen 1995).

import { addScaled, multiply, type Matrix } from '../../../engine/math/matrix';
import { matrixOf, scaled } from '../../engine/algebra';
import { regressJointly } from '../../engine/joint-regression';
import type { MeanFit, SystemRegressor, SystemSample } from '../../system';
import { canonicalAnalysis, vecmData, type VecmData } from './reduced-rank';

export interface Cointegration {
  /** Element `[relation][series, then restricted term]`. Its first columns form an identity. */
  beta: Matrix;
  /** Element `[relation][series]`. */
  alpha: Matrix;
  eigenvalues: number[];
  data: VecmData;
}

/** Gauss–Jordan elimination. Null if the first series cannot carry the relations. */
function normalised(vectors: Matrix): Matrix | null {
  const rows = vectors.map((row) => row.slice());
  for (let i = 0; i < rows.length; i++) {
    for (let j = i + 1; j < rows.length; j++) {
      if (Math.abs(rows[j][i]) > Math.abs(rows[i][i])) [rows[i], rows[j]] = [rows[j], rows[i]];
    }
    const pivot = rows[i][i];
    if (pivot === 0) return null;
    rows[i] = rows[i].map((value) => value / pivot);
    for (const row of rows) if (row !== rows[i]) addScaled(row, -row[i], rows[i]);
  }
  return rows;
}

export function estimateVecm(sample: SystemSample, order: number, rank: number): MeanFit | null {
  const data = vecmData(sample, order);
  const analysis = data && canonicalAnalysis(data.changes, data.levels);
  const beta = analysis && normalised(analysis.vectors.slice(0, rank));
  const fit = data && beta && vecmGiven(beta, data, order);
  if (!fit || !analysis) return null;
  const alpha = matrixOf(rank, data.changes.length, (relation, i) => fit.regression.coefficients[i][relation]);
  return { ...fit, cointegration: { beta, alpha, eigenvalues: analysis.eigenvalues, data } };
}

/** The rest of the model by least squares, once the long-run relations are known. */
export function vecmGiven(beta: Matrix, data: VecmData, order: number): MeanFit | null {
  const { rows, raw, free, restricted, shortRun } = data;
  const design = [...multiply(beta, raw.levels), ...raw.shortRun];
  const regression = regressJointly(raw.changes, design);
  if (!regression) return null;

  const [count, rank] = [raw.changes.length, beta.length];
  const { coefficients, products } = regression;
  const longRun = multiply(
    coefficients.map((row) => row.subarray(0, rank)),
    beta,
  );
  const gamma = (lag: number, i: number, j: number): number =>
    lag < order ? coefficients[i][rank + free.length + (lag - 1) * count + j] : 0;
  const lags = Array.from({ length: order }, (_, at) =>
    matrixOf(
      count,
      count,
      (i, j) => gamma(at + 1, i, j) + (at > 0 ? -gamma(at, i, j) : Number(i === j) + longRun[i][j]),
    ),
  );
  const termCoefficients = matrixOf(count, free.length + restricted.length, (i, term) =>
    term < free.length ? coefficients[i][rank + term] : longRun[i][count + term - free.length],
  );
  const gaps = beta.map((_, relation): SystemRegressor => ({ kind: 'gap', relation }));
  return {
    form: { lags, terms: [...free, ...restricted], termCoefficients, covariance: scaled(products, 1 / rows.length) },
    rows,
    regressors: [...gaps, ...shortRun],
    design,
    regression,
  };
}
