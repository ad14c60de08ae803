// Δu(t) = ρ₁ I(t) u(t−1) + ρ₂ (1 − I(t)) u(t−1) + Σ c(j) Δu(t−j) + e(t), for the gap u of a long-run relation
// (Enders and Siklos 2001). I(t) is 1 when u(t−1), or in the momentum model Δu(t−1), is at least the threshold.
// The threshold is 0, or the one that fits best (Chan 1993). A search changes the law of both tests, so their
// p-values are simulated with the search repeated: Φ from independent random walks, and symmetry by Hansen's (1996)
// bootstrap, which keeps the regressors and gives the residuals random signs.

import { addScaled, dot } from '../../../engine/math/matrix';
import type { Random } from '../../../engine/math/random';
import { columnsOf, completeRows, laggedSeries } from '../../../systems/engine/design';
import { coefficientErrors, orthonormalise, regressJointly } from '../../../systems/engine/joint-regression';
import { simulatedPValue } from '../../../systems/engine/resample';
import type { SystemSample } from '../../../systems/system';
import { longRunGaps } from './engle-granger';

/** The share of the dates that each regime keeps. */
const TRIMMED = 0.15;
/** The law of Φ has settled by this length. */
const LONGEST_SIMULATED = 400;

const THRESHOLD_MODELS = [
  { momentum: false, searched: false },
  { momentum: false, searched: true },
  { momentum: true, searched: false },
  { momentum: true, searched: true },
];

export interface ThresholdTest {
  momentum: boolean;
  searched: boolean;
  threshold: number;
  above: { estimate: number; se: number };
  below: { estimate: number; se: number };
  /** That ρ₁ = ρ₂ = 0: no cointegration. */
  phi: { statistic: number; pValue: number };
  /** That ρ₁ = ρ₂. */
  symmetry: { statistic: number; pValue: number };
}

/** The regression with one ρ, from which every split is a single added column. */
interface SymmetricFit {
  rows: Int32Array;
  response: Float64Array;
  lagged: Float64Array[];
  gap: Float64Array;
  lastChange: Float64Array;
  basis: Float64Array[];
  residuals: Float64Array;
  /** Of the model with two. */
  residualDf: number;
}

/** The rows in ascending order of the signal, and for each cut in that order what its column adds to the others. */
interface Splits {
  signal: Float64Array;
  order: number[];
  /** The first row above the threshold, and the squared length of the new part of the column. */
  searched: { at: number; length: number }[];
  zero: { at: number; length: number }[];
}

function residualsFrom(values: Float64Array, basis: Float64Array[]): Float64Array {
  for (const unit of basis) addScaled(values, -dot(unit, values), unit);
  return values;
}

function symmetricFit(gaps: Float64Array, lags: number): SymmetricFit | null {
  const sample: SystemSample = { names: [], values: [gaps], deterministic: 'none' };
  const rows = completeRows(sample, Math.max(1, lags) + 1);
  const [response, ...changes] = columnsOf(laggedSeries('change', 1, 0, Math.max(1, lags)), sample, rows);
  const [gap] = columnsOf(laggedSeries('lag', 1, 1, 1), sample, rows);
  const lagged = changes.slice(0, lags);
  const basis = orthonormalise([...lagged, gap])?.basis;
  if (!basis) return null;
  const residuals = residualsFrom(response.slice(), basis);
  return { rows, response, lagged, gap, lastChange: changes[0], basis, residuals, residualDf: rows.length - lags - 2 };
}

function splitsOf({ gap, lastChange, basis }: SymmetricFit, momentum: boolean): Splits {
  const signal = momentum ? lastChange : gap;
  const order = [...signal.keys()].sort((a, b) => signal[a] - signal[b]);
  const splits: Splits = { signal, order, searched: [], zero: [] };
  const parts = new Float64Array(basis.length);
  for (let at = 1, squares = 0; at < order.length; at++) {
    const row = order[at - 1];
    const next = order[at];
    squares += gap[row] * gap[row];
    for (let j = 0; j < basis.length; j++) parts[j] += basis[j][row] * gap[row];
    const length = squares - dot(parts, parts);
    if (!(length > 1e-10 * squares) || signal[row] === signal[next]) continue;
    if (Math.min(at, order.length - at) >= TRIMMED * order.length) splits.searched.push({ at, length });
    if (signal[row] < 0 && signal[next] >= 0) splits.zero.push({ at, length });
  }
  return splits;
}

/** The cut that explains most of the residuals, with its F statistic. */
function bestCut(
  { gap, residualDf }: SymmetricFit,
  splits: Splits,
  searched: boolean,
  residuals: Float64Array,
): { at: number; statistic: number; variance: number } {
  let [row, product, gain, best] = [0, 0, NaN, -1];
  for (const { at, length } of searched ? splits.searched : splits.zero) {
    for (; row < at; row++) product += gap[splits.order[row]] * residuals[splits.order[row]];
    if ((product * product) / length <= gain) continue;
    gain = (product * product) / length;
    best = at;
  }
  const variance = (dot(residuals, residuals) - gain) / residualDf;
  return { at: best, statistic: gain / variance, variance };
}

function phiOf({ basis, response }: SymmetricFit, { statistic, variance }: ReturnType<typeof bestCut>): number {
  return (statistic + dot(basis[basis.length - 1], response) ** 2 / variance) / 2;
}

/** Draws of Φ between independent random walks, for each of `THRESHOLD_MODELS`. */
export function phiDraws(length: number, random: Random, count: number): number[][] {
  const walks = [0, 1].map(() => new Float64Array(Math.min(length, LONGEST_SIMULATED)));
  const draws: number[][] = THRESHOLD_MODELS.map(() => []);
  for (let done = 0; done < count; done++) {
    for (const walk of walks) for (let t = 1; t < walk.length; t++) walk[t] = walk[t - 1] + random.normal();
    const fit = symmetricFit(longRunGaps(walks[0], walks[1]).gaps, 0);
    if (!fit) continue;
    const splits = [splitsOf(fit, false), splitsOf(fit, true)];
    THRESHOLD_MODELS.forEach(({ momentum, searched }, model) =>
      draws[model].push(phiOf(fit, bestCut(fit, splits[Number(momentum)], searched, fit.residuals))),
    );
  }
  return draws;
}

function withRandomSigns(values: Float64Array, random: Random): Float64Array {
  const signed = new Float64Array(values.length);
  for (let t = 0, bits = 0; t < values.length; t++, bits >>= 1) {
    if (t % 32 === 0) bits = random.bits() | 0;
    signed[t] = (1 - 2 * (bits & 1)) * values[t];
  }
  return signed;
}

function simulatedTest(statistic: number, draws: number[]): { statistic: number; pValue: number } {
  return { statistic, pValue: simulatedPValue(statistic, draws) };
}

/** One for each of `THRESHOLD_MODELS` that can be fitted to the gap of y from x. */
export function thresholdTests(
  [x, y]: Float64Array[],
  lags: number,
  phis: number[][],
  random: Random,
  count: number,
): ThresholdTest[] {
  const fit = symmetricFit(longRunGaps(y, x).gaps, lags);
  if (!fit) return [];
  // Fitting the long-run line took these from the residuals. Draws that kept them would make the TAR test far too cautious.
  const line = [Float64Array.from(fit.rows, () => 1), Float64Array.from(fit.rows, (t) => x[t])];
  const removed = [...(orthonormalise(line)?.basis ?? []), ...fit.basis];
  const splits = [splitsOf(fit, false), splitsOf(fit, true)];
  const cutsOf = (residuals: Float64Array): ReturnType<typeof bestCut>[] =>
    THRESHOLD_MODELS.map(({ momentum, searched }) => bestCut(fit, splits[Number(momentum)], searched, residuals));
  const draws = Array.from({ length: count }, () =>
    cutsOf(residualsFrom(withRandomSigns(fit.residuals, random), removed)),
  );
  return cutsOf(fit.residuals).flatMap((cut, model) => {
    const { momentum, searched } = THRESHOLD_MODELS[model];
    const { signal, order } = splits[Number(momentum)];
    const threshold = searched ? signal[order[cut.at]] : 0;
    const regimes = [true, false].map((side) => fit.gap.map((gap, t) => (signal[t] >= threshold === side ? gap : 0)));
    const regression = cut.at < 0 ? null : regressJointly([fit.response], [...regimes, ...fit.lagged]);
    if (!regression) return [];
    const [errors] = coefficientErrors(regression);
    const [above, below] = [0, 1].map((j) => ({ estimate: regression.coefficients[0][j], se: errors[j] }));
    const symmetry = simulatedTest(
      cut.statistic,
      draws.map((cuts) => cuts[model].statistic),
    );
    return [
      { momentum, searched, threshold, above, below, phi: simulatedTest(phiOf(fit, cut), phis[model]), symmetry },
    ];
  });
}
