// Tests that the rank is at most r: trace = −T Σ log(1 − λ(i)) over i > r, and its first term alone (Johansen 1991).

import { SIGNIFICANCE } from '../../../engine/diagnostics/test-result';
import { sum } from '../../../engine/math/statistics';
import type { SystemSample } from '../../system';
import { rankLaw } from './rank-law';
import { canonicalAnalysis, vecmData } from './reduced-rank';

export interface RankTest {
  rank: number;
  eigenvalue: number;
  trace: number;
  traceCritical: number;
  tracePValue: number;
  /** Of the trace times (T − kp) / T, for k series and p lags (Reinsel and Ahn 1992). */
  correctedPValue: number;
  maxEigen: number;
  maxEigenCritical: number;
  maxEigenPValue: number;
  correctedMaxEigenPValue: number;
}

/** Rank 0 first. Null where the system cannot be fitted. */
export function johansenTests(sample: SystemSample, order: number): RankTest[] | null {
  const data = vecmData(sample, order);
  const eigenvalues = data && canonicalAnalysis(data.changes, data.levels)?.eigenvalues;
  if (!eigenvalues) return null;
  const [count, nObs] = [sample.values.length, data.rows.length];
  const correction = 1 - (count * order) / nObs;
  const terms = eigenvalues.map((eigenvalue) => -nObs * Math.log1p(-eigenvalue));
  return terms.map((maxEigen, rank) => {
    const trace = sum(terms.slice(rank));
    const traceLaw = rankLaw('trace', sample.deterministic, count - rank);
    const maxEigenLaw = rankLaw('maxEigen', sample.deterministic, count - rank);
    return {
      rank,
      eigenvalue: eigenvalues[rank],
      trace,
      traceCritical: traceLaw.criticalValue(SIGNIFICANCE),
      tracePValue: traceLaw.pValue(trace),
      correctedPValue: traceLaw.pValue(trace * correction),
      maxEigen,
      maxEigenCritical: maxEigenLaw.criticalValue(SIGNIFICANCE),
      maxEigenPValue: maxEigenLaw.pValue(maxEigen),
      correctedMaxEigenPValue: maxEigenLaw.pValue(maxEigen * correction),
    };
  });
}

/** The first rank that is not rejected; the number of series if all are. */
export function rankFound(tests: RankTest[], by: keyof RankTest & `${string}PValue`): number {
  return tests.find((test) => test[by] >= SIGNIFICANCE)?.rank ?? tests.length;
}
