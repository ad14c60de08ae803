// Δy(t) = α β′ y*(t−1) + Σ Γ(j) Δy(t−j) + Φ d(t) + e(t), where y* is y with any restricted term. The likelihood is
// greatest at the canonical correlations of Δy(t) and y*(t−1), given the other regressors (Johansen 1995, chapter 6).

import { dot, multiply, type Matrix } from '../../../engine/math/matrix';
import { matrixOf, symmetricEigen, transposed } from '../../engine/algebra';
import { columnsOf, completeRows, deterministicTerms, laggedSeries } from '../../engine/design';
import { orthonormalise, productsOf, regressJointly } from '../../engine/joint-regression';
import type { DeterministicTerm, SystemRegressor, SystemSample } from '../../system';

export interface VecmData {
  rows: Int32Array;
  restricted: DeterministicTerm[];
  free: DeterministicTerm[];
  shortRun: SystemRegressor[];
  /** The columns Δy(t), y*(t−1) and the short-run regressors. */
  raw: Record<'changes' | 'levels' | 'shortRun', Float64Array[]>;
  /** The first two of those, less what the short-run regressors explain. */
  changes: Float64Array[];
  levels: Float64Array[];
}

export interface CanonicalAnalysis {
  /** Squared canonical correlations, the largest first. */
  eigenvalues: number[];
  /** For each, the weights of the levels. */
  vectors: Matrix;
}

/** `order` is that of the VAR in levels. Null where the regressors are collinear or too many. */
export function vecmData(sample: SystemSample, order: number): VecmData | null {
  const count = sample.values.length;
  const rows = completeRows(sample, order);
  const { restricted, free } = deterministicTerms(sample, rows);
  const shortRun = [...free, ...laggedSeries('change', count, 1, order - 1)];
  if (rows.length < shortRun.length + restricted.length + 2 * count) return null;
  const raw = {
    changes: columnsOf(laggedSeries('change', count, 0, 0), sample, rows),
    levels: columnsOf([...laggedSeries('lag', count, 1, 1), ...restricted], sample, rows),
    shortRun: columnsOf(shortRun, sample, rows),
  };
  const left = regressJointly([...raw.changes, ...raw.levels], raw.shortRun)?.residuals;
  if (!left) return null;
  return { rows, restricted, free, shortRun, raw, changes: left.slice(0, count), levels: left.slice(count) };
}

/** Null where either set is collinear, or the levels explain some change exactly. */
export function canonicalAnalysis(changes: Float64Array[], levels: Float64Array[]): CanonicalAnalysis | null {
  const [left, right] = [orthonormalise(changes), orthonormalise(levels)];
  if (!left || !right) return null;
  const cosines = matrixOf(levels.length, changes.length, (i, j) => dot(right.basis[i], left.basis[j]));
  const { values, vectors } = symmetricEigen(productsOf(cosines));
  if (!(values[0] < 1 - 1e-12)) return null;
  const count = Math.min(changes.length, levels.length);
  return {
    eigenvalues: values.slice(0, count).map((value) => Math.max(0, value)),
    vectors: multiply(vectors.slice(0, count), transposed(right.inverseFactor)),
  };
}
