// Inference on the long-run relations of a VECM (Johansen 1995, chapters 7, 8 and 13).

import { blankTest, REASONS, type TestResult } from '../../../engine/diagnostics/test-result';
import { dot, multiply, multiplyVector, type Matrix } from '../../../engine/math/matrix';
import type { Random } from '../../../engine/math/random';
import { chiSquarePValue } from '../../../engine/math/special';
import { matrixOf, positiveInverse, scaled } from '../../engine/algebra';
import { productsOf, regressJointly, type JointRegression } from '../../engine/joint-regression';
import { resampler, simulatedPValue } from '../../engine/resample';
import type { SystemSample } from '../../system';
import { vecmGiven, type Cointegration } from './estimate';
import { canonicalAnalysis, vecmData, type CanonicalAnalysis, type VecmData } from './reduced-rank';

/** Aligned with `beta`, and NaN where the normalisation fixes an element. */
export function betaErrors({ alpha, beta, data }: Cointegration, { products, residualDf }: JointRegression): Matrix {
  const rank = beta.length;
  const precision = positiveInverse(scaled(products, 1 / residualDf));
  const across =
    precision && positiveInverse(matrixOf(rank, rank, (i, j) => dot(alpha[i], multiplyVector(precision, alpha[j]))));
  const along = positiveInverse(productsOf(data.levels.slice(rank)));
  return matrixOf(rank, beta[0].length, (i, j) =>
    j >= rank && across && along ? Math.sqrt(across[i][i] * along[j - rank][j - rank]) : NaN,
  );
}

/** A likelihood ratio, whose χ² law rejects too often in a short sample. `pValue` allows for that. */
export interface RestrictionTest extends TestResult {
  asymptoticPValue: number;
}

/** Against the same rank with no restriction. Each restriction here takes one coefficient from each relation. */
function likelihoodRatio(rank: number, nObs: number, free?: number[], restricted?: number[]): number {
  if (!free || !restricted) return NaN;
  const loss = free.slice(0, rank).reduce((total, value, i) => total + Math.log((1 - restricted[i]) / (1 - value)), 0);
  return Math.max(0, nObs * loss);
}

function restrictionTest(statistic: number, df: number, pValue: number): RestrictionTest {
  if (Number.isNaN(statistic)) return { ...blankTest(REASONS.exact), asymptoticPValue: NaN };
  return { statistic, df, pValue, asymptoticPValue: chiSquarePValue(statistic, df) };
}

/**
 * That the prices' coefficients sum to zero in every relation, so that a change common to all leaves no gap. The
 * p-value is from a bootstrap of the restricted model.
 */
export function onePriceTest(
  { beta, data }: Cointegration,
  sample: SystemSample,
  order: number,
  replications: number,
  random: Random,
): RestrictionTest {
  const [rank, last] = [beta.length, data.changes.length - 1];
  const spreads = matrixOf(data.levels.length - 1, data.levels.length, (i, j) =>
    i < last ? Number(j === i) - Number(j === last) : Number(j === i + 1),
  );
  const restrict = ({ changes, levels }: VecmData): CanonicalAnalysis | null =>
    canonicalAnalysis(changes, multiply(spreads, levels));
  const ratioOf = (each: VecmData | null): number =>
    each
      ? likelihoodRatio(
          rank,
          each.rows.length,
          canonicalAnalysis(each.changes, each.levels)?.eigenvalues,
          restrict(each)?.eigenvalues,
        )
      : NaN;
  const statistic = ratioOf(data);
  const vectors = restrict(data)?.vectors.slice(0, rank);
  const restricted = vectors && vecmGiven(multiply(vectors, spreads), data, order);
  if (!restricted) return restrictionTest(NaN, rank, NaN);
  const resample = resampler(restricted, sample, random);
  const draws = Array.from({ length: replications }, () => ratioOf(vecmData(resample(), order)));
  return restrictionTest(statistic, rank, simulatedPValue(statistic, draws));
}

/** That one series adjusts to no relation. For the p-value, T is reduced by the coefficients that one equation implies. */
export function weakExogeneityTest({ beta, eigenvalues, data }: Cointegration, series: number): RestrictionTest {
  const { changes, levels, rows, shortRun } = data;
  const others = changes.toSpliced(series, 1);
  const left = regressJointly([...others, ...levels], [changes[series]])?.residuals;
  const restricted = left && canonicalAnalysis(left.slice(0, others.length), left.slice(others.length));
  const statistic = likelihoodRatio(beta.length, rows.length, eigenvalues, restricted?.eigenvalues);
  const kept = 1 - (shortRun.length + levels.length + others.length) / rows.length;
  return restrictionTest(statistic, beta.length, chiSquarePValue(kept * statistic, beta.length));
}
