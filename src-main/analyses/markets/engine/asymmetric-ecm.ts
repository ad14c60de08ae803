// Δy(t) = d(t) + δ⁺ u⁺(t−1) + δ⁻ u⁻(t−1) + Σ (b⁺(j) Δx⁺(t−j) + b⁻(j) Δx⁻(t−j)) + Σ c(j) Δy(t−j) + e(t), where u is
// the gap of y from its long-run relation with x, and ⁺ and ⁻ mark positive and negative parts (Granger and Lee 1989).
// Standard errors are HC3 (MacKinnon and White 1985), since the largest changes of a price are also the noisiest.

import type { Estimate } from '@shared/report/table';
import { addScaled, dot, multiply } from '../../../engine/math/matrix';
import { transposed } from '../../../systems/engine/algebra';
import { columnsOf, completeRows, deterministicTerms, laggedSeries } from '../../../systems/engine/design';
import { fTest, regressJointly, type FTest } from '../../../systems/engine/joint-regression';
import type { SystemSample } from '../../../systems/system';

const LEAST_DEGREES_OF_FREEDOM = 15;

/** The response to a rise and to a fall, and the test that they are equal. */
export interface Contrast {
  rise: Estimate;
  fall: Estimate;
  test: FTest;
}

export interface AsymmetricEcm {
  nObs: number;
  lags: number;
  /** The share of a gap that is closed in a period. A rise of x leaves y below the relation, so `rise` is −δ⁻. */
  speed: Contrast;
  /** b(0), and the sum of the b(j). */
  impact: Contrast;
  cumulative: Contrast;
}

/** `pair` holds x and then y. Null where there are too few dates, or a price only ever moves one way. */
export function asymmetricEcm(pair: SystemSample, gaps: Float64Array, lags: number): AsymmetricEcm | null {
  const rows = completeRows(pair, lags + 1);
  const changes = (series: number): Float64Array[] =>
    columnsOf(laggedSeries('change', 1, 0, lags), { ...pair, values: [pair.values[series]] }, rows);
  const parts = (values: Float64Array): Float64Array[] => [Math.max, Math.min].map((f) => values.map((v) => f(v, 0)));
  const [response, ...own] = changes(1);
  const terms = deterministicTerms({ ...pair, deterministic: 'constant' }, rows).free;
  const design = [
    ...parts(Float64Array.from(rows, (t) => -gaps[t - 1])),
    ...changes(0).flatMap(parts),
    ...own,
    ...columnsOf(terms, pair, rows),
  ];
  const regression = rows.length >= design.length + LEAST_DEGREES_OF_FREEDOM && regressJointly([response], design);
  if (!regression) return null;

  const { coefficients, inverseFactor, residuals, residualDf } = regression;
  const basis = multiply(transposed(inverseFactor), design);
  const spreads = transposed(basis).map((row, t) => residuals[0][t] / Math.max(1e-6, 1 - dot(row, row)));
  const influences = multiply(inverseFactor, basis);
  const combined = (added: number[], taken: number[] = []): Estimate => {
    const influence = new Float64Array(rows.length);
    let estimate = 0;
    for (const j of [...added, ...taken]) {
      const sign = added.includes(j) ? 1 : -1;
      addScaled(influence, sign, influences[j]);
      estimate += sign * coefficients[0][j];
    }
    return { estimate, se: Math.sqrt(influence.reduce((total, value, t) => total + (value * spreads[t]) ** 2, 0)) };
  };
  const contrast = (rises: number[]): Contrast => {
    const falls = rises.map((j) => j + 1);
    const { estimate, se } = combined(rises, falls);
    return { rise: combined(rises), fall: combined(falls), test: fTest((estimate / se) ** 2, 1, residualDf) };
  };
  return {
    nObs: rows.length,
    lags,
    speed: contrast([0]),
    impact: contrast([2]),
    cumulative: contrast(Array.from({ length: lags + 1 }, (_, lag) => 2 + 2 * lag)),
  };
}
