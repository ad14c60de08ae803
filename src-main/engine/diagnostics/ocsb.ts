// φ(B) ΔΔs y(t) = β₁ φ(B) Δs y(t−1) + β₂ φ(B) Δ y(t−s) + e(t), of Osborn, Chui, Smith and Birchenhall (1988).
// β₁ = 0 calls for an ordinary difference and β₂ = 0 for a seasonal one. φ is fitted under the null hypothesis.

import { isNote, type Note } from '@shared/notes';
import { lagPolynomial } from '../math/polynomial';
import { Random } from '../math/random';
import { applyPolynomial, differencingPolynomial } from '../series/difference';
import { lagsByBic, lagTerms, regressOnLags } from './lag-regression';
import { countPresent, ROUNDING_NOISE, standardise } from './standardise';
import { blankTest, REASONS, tooFew, type TestResult } from './test-result';

export interface OcsbTests {
  /** The null hypothesis is a seasonal unit root. */
  ocsb: TestResult;
  /** The null hypothesis is an ordinary unit root beside the seasonal one. */
  ocsbOrdinary: TestResult;
}

const LEAST_CYCLES = 3;
const MOST_CHOSEN_LAGS = 3;
const REPLICATIONS = 2000;
/** Beyond both of these the null law hardly changes, so a longer series is simulated no longer. */
const SETTLED = { rows: 300, cycles: 8 };

/** The two t-ratios of one series that needs both differences, from `rows` rows of the regression. */
function simulateRatios(rows: number, period: number, random: Random): [number, number] {
  const seasonalWalks = new Float64Array(period).map(() => random.normal());
  let walk = seasonalWalks.reduce((total, shock) => total + shock);
  let [aa, ab, bb, ae, be, ee] = [0, 0, 0, 0, 0, 0];
  for (let t = 0; t < rows; t++) {
    const shock = random.normal();
    const seasonal = seasonalWalks[t % period];
    aa += walk * walk;
    ab += walk * seasonal;
    bb += seasonal * seasonal;
    ae += walk * shock;
    be += seasonal * shock;
    ee += shock * shock;
    walk += shock;
    seasonalWalks[t % period] += shock;
  }
  const determinant = aa * bb - ab * ab;
  const [first, second] = [(bb * ae - ab * be) / determinant, (aa * be - ab * ae) / determinant];
  const scale = (ee - first * ae - second * be) / (rows - 2) / determinant;
  return [first / Math.sqrt(scale * bb), second / Math.sqrt(scale * aa)];
}

/** The law depends on the period and the sample size, so it is simulated for both, always from the same seed. */
function simulatedTests(statistics: number[], rows: number, period: number): TestResult[] {
  const random = new Random(1);
  const length = Math.min(rows, Math.max(SETTLED.rows, SETTLED.cycles * period));
  const draws = Array.from({ length: REPLICATIONS - 1 }, () => simulateRatios(length, period, random));
  return statistics.map((statistic, i) => {
    const below = draws.filter((ratios) => ratios[i] <= statistic).length;
    if (below === draws.length) return { statistic, pValue: below / REPLICATIONS, bound: 'above' };
    return { statistic, pValue: (below + 1) / REPLICATIONS, ...(below === 0 && { bound: 'below' }) };
  });
}

/** Of the series before any differencing. Without `lags`, BIC chooses up to 3. */
export function ocsbTests(values: Float64Array, period: number, lags?: number): OcsbTests {
  const blank = (reason: Note): OcsbTests => ({ ocsb: blankTest(reason), ocsbOrdinary: blankTest(reason) });
  if (period < 2) return blank(REASONS.noSeason);
  if (countPresent(values) < LEAST_CYCLES * period) return blank(tooFew(LEAST_CYCLES * period));
  const z = standardise(values);
  if (!z) return blank(REASONS.constant);
  const differenced = (d: number, seasonalD: number): Float64Array =>
    applyPolynomial(differencingPolynomial(d, seasonalD, period), z);
  const both = differenced(1, 1);
  if (both.every((value) => Math.abs(value) < ROUNDING_NOISE || Number.isNaN(value))) return blank(REASONS.exact);
  const order = lags ?? lagsByBic(both, [], MOST_CHOSEN_LAGS);
  const underNull = regressOnLags(both, lagTerms(both, order));
  if (isNote(underNull)) return blank(underNull);
  const phi = lagPolynomial(underNull.coefficients, -1);
  const fit = regressOnLags(both, [
    { values: applyPolynomial(phi, differenced(0, 1)), lag: 1 },
    { values: applyPolynomial(phi, differenced(1, 0)), lag: period },
    ...lagTerms(both, order),
  ]);
  if (isNote(fit)) return blank(fit);
  const [ordinary, seasonal] = simulatedTests([0, 1].map(fit.tRatio), fit.count, period);
  return { ocsb: { ...seasonal, lags: order }, ocsbOrdinary: { ...ordinary, lags: order } };
}
