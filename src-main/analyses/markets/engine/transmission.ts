// Which series leads, and how its rises and falls reach each of the others.

import { rejects } from '../../../engine/diagnostics/test-result';
import { Random } from '../../../engine/math/random';
import { present, sum } from '../../../engine/math/statistics';
import type { Matrix } from '../../../engine/math/matrix';
import type { SystemSample } from '../../../systems/system';
import { asymmetricEcm, type AsymmetricEcm } from './asymmetric-ecm';
import { engleGranger, longRunGaps } from './engle-granger';
import type { TestMatrix } from './granger';
import type { LongRun } from './system-result';
import { phiDraws, thresholdTests, type ThresholdTest } from './threshold';

/** Each regime of a threshold model needs about ten dates. */
export const LEAST_FOR_ASYMMETRY = 50;
const LONGEST_ECM_LAG = 4;

export interface Leader {
  series: number;
  /** It alone adjusts to no long-run gap; or it helps to forecast most of the others, within the system or in pairs. */
  basis: 'exogenous' | 'system' | 'pairs';
}

export interface Transmission {
  series: number;
  /** On the grid of dates. */
  gaps: Float64Array;
  thresholds: ThresholdTest[];
  ecm: AsymmetricEcm | null;
}

export function followersOf(causality: TestMatrix, cause: number): number[] {
  return causality[cause].flatMap((test, effect) => (test && rejects(test) ? [effect] : []));
}

function soleBest(scores: number[]): number | null {
  const best = Math.max(...scores);
  return scores.indexOf(best) === scores.lastIndexOf(best) ? scores.indexOf(best) : null;
}

/** The one series whose followers most outnumber its own leaders, if they are at least half of the others. */
function foremost(causality: TestMatrix): number | null {
  const followers = causality.map((_, cause) => followersOf(causality, cause));
  const margins = followers.map(({ length }, i) => length - followers.filter((led) => led.includes(i)).length);
  const series = soleBest(margins);
  return series !== null && margins[series] > 0 && 2 * followers[series].length >= causality.length - 1 ? series : null;
}

/** Closely tied markets stand in for one another within a system, so that only the pairs may show a lead. */
export function leaderOf(tests: Record<'system' | 'pairs', TestMatrix>, longRun: LongRun | null): Leader | null {
  const exogenous = longRun?.weakExogeneity.flatMap((test, i) => (rejects(test) ? [] : [i])) ?? [];
  if (exogenous.length === 1) return { series: exogenous[0], basis: 'exogenous' };
  for (const basis of ['system', 'pairs'] as const) {
    const series = foremost(tests[basis]);
    if (series !== null) return { series, basis };
  }
  return null;
}

/** The series whose shocks explain most of the others' variance, in generalised shares `[to][from]`. */
export function largestSender(shares: Matrix): number {
  const sent = shares.map((own, from) => sum(shares.map((row) => row[from])) - own[from]);
  return sent.indexOf(Math.max(...sent));
}

/** `lags` is the order of the VAR in levels. */
export function transmissionFrom(
  sample: SystemSample,
  source: number,
  lags: number,
  draws: number,
  seed: number,
): Transmission[] {
  const x = sample.values[source];
  const count = present(x).length;
  if (count < LEAST_FOR_ASYMMETRY) return [];
  const phis = phiDraws(count, new Random(seed, 1), draws);
  return sample.values.flatMap((y, series) => {
    if (series === source) return [];
    const { gaps } = longRunGaps(y, x);
    // One stream for every pair, so that no p-value depends on the order of the series.
    const thresholds = thresholdTests([x, y], engleGranger(y, x).lags ?? 0, phis, new Random(seed, 2), draws);
    const ecm = asymmetricEcm({ ...sample, values: [x, y] }, gaps, Math.min(LONGEST_ECM_LAG, lags - 1));
    return [{ series, gaps, thresholds, ecm }];
  });
}
