// The warnings of a study: about its sample, its rank and its fitted system.

import { isSpacedOut, timeLabel } from '@shared/calendar';
import type { Note } from '@shared/notes';
import { rejects } from '../../../engine/diagnostics/test-result';
import { modulus } from '../../../engine/math/polynomial';
import { present } from '../../../engine/math/statistics';
import { marketsNote } from '../notes';
import { CLEAR_AUTOCORRELATION } from './plan';
import type { JointStudy, MarketStudy } from './result';

type Studied = Omit<MarketStudy, 'reasons' | 'warnings'>;

/** Changes this closely correlated are of one market, entered twice. */
const SAME_MARKET = 0.995;
/** Shares of the dates beyond which filled or lost ones may sway a result. */
const MANY_FILLED = 0.05;
const MANY_LOST = 0.2;
const LONG_CLOSURE_DAYS = 14;
const ROWS_PER_COEFFICIENT = 3;
const UNIT_ROOT = 1 + 1e-6;

export function pairWarnings({ series, pairs }: Studied): Note[] {
  return series.flatMap(({ name }, i) => {
    const twin = series.findIndex(
      (_, j) => j < i && pairs.correlation.changes[j][i] > SAME_MARKET && pairs.nObs[j][i] > 12,
    );
    return twin < 0 ? [] : [marketsNote('markets-near-copy', { name, original: series[twin].name })];
  });
}

function sampleWarnings({ series, calendar }: Studied, { common, system }: JointStudy): (Note | false)[] {
  const { times, filled, lost, values } = common;
  const shared = present(values[0]).length;
  const costliest = series.reduce((a, b) => (b.cost > a.cost ? b : a));
  const isDaily = calendar.frequency === 'daily' && !isSpacedOut(calendar);
  const closures = [...times.keys()].filter((t) => isDaily && times[t + 1] - times[t] > LONG_CLOSURE_DAYS);
  return [
    ...series.map(
      ({ name }, i) =>
        filled[i].length > MANY_FILLED * shared &&
        marketsNote('markets-much-filled', { name, count: filled[i].length, of: shared }),
    ),
    lost.length > MANY_LOST * (shared + lost.length) &&
      marketsNote('markets-much-lost', {
        count: lost.length,
        of: shared + lost.length,
        costliest: costliest.name,
        isDaily,
        canSpare: series.length > 2,
      }),
    closures.length > 0 &&
      marketsNote('markets-closed-up', { count: closures.length, first: timeLabel(calendar, times[closures[0]]) }),
    series.length > 2 &&
      costliest.cost > shared / 2 &&
      marketsNote('markets-costly-series', { name: costliest.name, cost: costliest.cost, shared }),
    system.nObs < ROWS_PER_COEFFICIENT * system.regressors.length &&
      marketsNote('markets-few-dates', { nObs: system.nObs, coefficients: system.regressors.length }),
  ];
}

function rankWarnings(
  { series, settings }: Studied,
  { rank, ranksByCase, system: { spec } }: JointStudy,
): (Note | false)[] {
  const ofOrder = (order: number): string[] =>
    series.filter(({ unitRoots }) => unitRoots.order === order).map(({ name }) => name);
  const count = series.length;
  const fittedRank = spec.mean.kind === 'vecm' ? spec.mean.rank : spec.differences > 0 ? 0 : count;
  const disputed = series.every(({ unitRoots: { order, levels } }) => order > 0 || rejects(levels.kpss));
  const withoutDrift = ranksByCase['restricted-constant'];
  const unsteady = series.filter(
    ({ unitRoots: { deterministic, levels } }) => deterministic === 'constant' && rejects(levels.kpss),
  );
  return [
    rank === count &&
      2 * unsteady.length > count &&
      marketsNote('markets-level-disputed', { names: unsteady.map(({ name }) => name) }),
    ofOrder(2).length > 0 && marketsNote('markets-second-order', { names: ofOrder(2) }),
    rank > 0 &&
      rank < count &&
      ofOrder(0).length > 0 &&
      marketsNote('markets-stationary-members', { names: ofOrder(0), disputed }),
    rank === count &&
      ofOrder(0).length < count &&
      marketsNote('markets-doubtful-stationarity', { names: [...ofOrder(1), ...ofOrder(2)] }),
    settings.deterministic === 'constant' &&
      withoutDrift < rank &&
      rank < count &&
      marketsNote('markets-rank-needs-drift', { rank, withoutDrift }),
    // A VAR in levels is consistent at any rank.
    fittedRank !== rank &&
      fittedRank !== count &&
      !spec.dcc &&
      marketsNote('markets-other-rank', { rank, count, fitted: fittedRank }),
  ];
}

export function jointWarnings(study: Studied, joint: JointStudy, holdout: number): Note[] {
  const { system, dcc, forecasts, backtest } = joint;
  const largestRoot = system.roots.length > 0 ? modulus(system.roots[0]) : 0;
  const unsettled =
    dcc?.variances.flatMap(({ status }, i) => (status === 'failed' ? [study.series[i].name] : [])) ?? [];
  return [
    ...sampleWarnings(study, joint),
    ...rankWarnings(study, joint),
    largestRoot > UNIT_ROOT && marketsNote('markets-explosive', { root: largestRoot }),
    system.autocorrelation.pValue < CLEAR_AUTOCORRELATION &&
      marketsNote('markets-autocorrelated', { pValue: system.autocorrelation.pValue }),
    (dcc?.status === 'failed' || unsettled.length > 0) && marketsNote('markets-dcc-unsettled', { names: unsettled }),
    study.settings.horizon > 0 && forecasts.length === 0 && marketsNote('markets-no-forecast'),
    holdout > 0 && !backtest && marketsNote('markets-no-backtest', { holdout }),
  ].filter((note) => note !== false);
}
