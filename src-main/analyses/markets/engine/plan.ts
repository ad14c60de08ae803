// What a study chooses for itself, in the usual order: the season, the lags, the rank, and then the system.

import type { MarketsSettings } from '@shared/analyses/markets';
import { seasonalPeriod, type Calendar } from '@shared/calendar';
import type { Note } from '@shared/notes';
import { Refusal } from '@shared/refusal';
import { formatSystem, type AskedSystem, type DeterministicCase, type SystemSpec } from '@shared/systems';
import { chooseLog } from '../../../engine/diagnostics/choose';
import { rejects, SIGNIFICANCE } from '../../../engine/diagnostics/test-result';
import { completeRows, deterministicTerms } from '../../../systems/engine/design';
import { autocorrelationTest, seasonalityTest } from '../../../systems/engine/omitted-terms';
import type { SystemSample } from '../../../systems/system';
import { estimateVar } from '../../../systems/var/engine/estimate';
import { selectLags, type LagSelection } from '../../../systems/var/engine/lag-order';
import { johansenTests, rankFound, type RankTest } from '../../../systems/vecm/engine/johansen';
import { marketsNote } from '../notes';
import { hasRowsFor, fitted } from './admission';
import { unitRootsOf } from './unit-roots';

const USUAL_MOST_LAGS = { daily: 10, weekly: 8, monthly: 12, quarterly: 5, annual: 3, none: 8 };
const ROWS_PER_COEFFICIENT = 3;
/** The residuals of a lag order are tested at this many lags. */
export const AUTOCORRELATION_LAGS = 2;
/** Stricter than usual, because clustered volatility makes that test reject too often, and every lag costs power. */
export const CLEAR_AUTOCORRELATION = 0.01;

/** The case without the drift that the last trace test of each case presumes. */
const WITHOUT_DRIFT: Partial<Record<DeterministicCase, DeterministicCase>> = {
  constant: 'restricted-constant',
  trend: 'restricted-trend',
};

export interface Choice<Value> {
  value: Value;
  reasons: Note[];
}

export interface Plan {
  /** With seasonal dummies only if they were asked for or chosen. */
  sample: SystemSample;
  lagSelection: LagSelection;
  /** Of the VAR in levels behind the tests. */
  lags: number;
  johansen: RankTest[];
  /** As the tests find it, whatever system is fitted. */
  rank: number;
  spec: SystemSpec;
  reasons: Note[];
}

/** Logs for all or for none: for all unless a value forbids them, or most series' first `known` are steadier without. */
export function logChoice(values: Float64Array[], known: number, asked: boolean | undefined): Choice<boolean> {
  if (asked !== undefined) return { value: asked, reasons: [] };
  const isPositive = values.every((each) => !each.some((value) => value <= 0));
  const value =
    isPositive && 2 * values.filter((each) => chooseLog(each.subarray(0, known)).log).length >= values.length;
  return { value, reasons: [marketsNote('markets-logs', { log: value, isPositive })] };
}

/** The largest order that leaves each coefficient enough rows, and loses few rows to gaps. */
export function mostLagsFor(sample: SystemSample, { frequency }: Calendar): number {
  const all = completeRows(sample, 1);
  const terms = deterministicTerms(sample, all).free.length;
  for (let lags = USUAL_MOST_LAGS[frequency]; lags > 1; lags--) {
    const needed = Math.max(ROWS_PER_COEFFICIENT * (sample.values.length * lags + terms), 0.7 * all.length);
    if (completeRows(sample, lags).length >= needed && hasRowsFor(sample, lags + 1)) return lags;
  }
  return 1;
}

/** Hannan and Quinn's order, lengthened as far as AIC's if that is what it takes to leave no clear autocorrelation. */
function lagChoice(sample: SystemSample, { best, orders }: LagSelection): Choice<number> {
  const isWhite = (lags: number): boolean =>
    !(autocorrelationTest(fitted(estimateVar(sample, lags)), AUTOCORRELATION_LAGS).pValue < CLEAR_AUTOCORRELATION);
  const candidates = orders.map(({ lags }) => lags).filter((lags) => lags >= best.hq && lags <= best.aic);
  const value = candidates.find(isWhite) ?? best.hq;
  return { value, reasons: [marketsNote('markets-lags', { lags: value, hq: best.hq, most: orders.length })] };
}

/** Dummies are tried for months and quarters only: 51 for weeks cost too much, and weekdays seldom shape a price. */
function seasonalChoice(sample: SystemSample, calendar: Calendar, asked: boolean | undefined): Choice<boolean> {
  if (asked !== undefined) return { value: asked, reasons: [] };
  if (!['monthly', 'quarterly'].includes(calendar.frequency)) return { value: false, reasons: [] };
  const rows = completeRows(sample, 1).length;
  if (rows < ROWS_PER_COEFFICIENT * (seasonalPeriod(calendar) + 2 * sample.values.length) || !hasRowsFor(sample, 3)) {
    return { value: false, reasons: [marketsNote('markets-season-untested')] };
  }
  const lags = fitted(selectLags(sample, mostLagsFor(sample, calendar))).best.hq;
  const test = seasonalityTest(fitted(estimateVar({ ...sample, seasons: undefined }, lags)), sample);
  return {
    value: rejects(test),
    reasons: [marketsNote('markets-season', { used: rejects(test), pValue: test.pValue })],
  };
}

/**
 * With an unrestricted constant, the last test presumes that the prices drift, and otherwise rejects about a third of
 * the time. So prices are called stationary only if their own unit-root tests agree, or the case without a drift does.
 */
function rankChoice(sample: SystemSample, lags: number, johansen: RankTest[]): Choice<number> {
  const count = johansen.length;
  const found = rankFound(johansen, 'correctedPValue');
  const deterministic = WITHOUT_DRIFT[sample.deterministic];
  const isDoubtful = found === count && sample.values.some((each) => unitRootsOf(each, sample.deterministic).order > 0);
  const check = isDoubtful && deterministic ? johansenTests({ ...sample, deterministic }, lags) : null;
  if (check && check[count - 1].correctedPValue >= SIGNIFICANCE) {
    return { value: count - 1, reasons: [marketsNote('markets-rank-without-drift', { rank: count - 1 })] };
  }
  return { value: found, reasons: [marketsNote('markets-rank', { rank: found, count })] };
}

function systemChoice(count: number, lags: number, rank: number): Choice<SystemSpec> {
  const value: SystemSpec =
    rank === 0
      ? { differences: 1, mean: { kind: 'var', lags: lags - 1 }, dcc: false }
      : { differences: 0, mean: rank === count ? { kind: 'var', lags } : { kind: 'vecm', lags, rank }, dcc: false };
  return { value, reasons: [marketsNote('markets-system', { model: formatSystem(value), rank, count })] };
}

/** Fills in the orders that a named system leaves open. */
function resolved({ mean, ...rest }: AskedSystem, count: number, chosenLags: number, foundRank: number): SystemSpec {
  const lags = mean.lags === 'auto' ? Math.max(0, chosenLags - rest.differences) : mean.lags;
  if (mean.kind === 'var') return { ...rest, mean: { kind: 'var', lags } };
  const rank = mean.rank === 'auto' ? Math.min(count - 1, Math.max(1, foundRank)) : mean.rank;
  if (rank < count) return { ...rest, mean: { kind: 'vecm', lags, rank } };
  const [vecm, levels] = [`vecm(${lags},${count - 1})`, `var(${lags})`];
  throw new Refusal(
    `A VECM of ${count} series has a rank of at most ${count - 1}, as in ${vecm}. At full rank the prices are ` +
      `stationary, and the model is ${levels}.`,
    { remedies: [vecm, levels].map((model) => ({ label: `Fit ${model}`, model })) },
  );
}

/** The order in levels that a named system implies, if it has lags of its own. */
export function namedLags(system: AskedSystem | undefined): number | undefined {
  const lags = system?.mean.lags;
  return system && typeof lags === 'number' && lags > 0 ? lags + system.differences : undefined;
}

/** `withSeasons` has the seasons of the calendar, whether or not they are to be used. */
export function planStudy(
  withSeasons: SystemSample,
  calendar: Calendar,
  asked: MarketsSettings,
  system: AskedSystem | undefined,
): Plan {
  const seasonal = seasonalChoice(withSeasons, calendar, asked.seasonal);
  const sample = seasonal.value ? withSeasons : { ...withSeasons, seasons: undefined };
  const given = asked.lags ?? namedLags(system);
  const lagSelection = fitted(selectLags(sample, asked.maxLags ?? Math.max(given ?? 1, mostLagsFor(sample, calendar))));
  const lags = given === undefined ? lagChoice(sample, lagSelection) : { value: given, reasons: [] };
  const johansen = fitted(johansenTests(sample, lags.value));
  const rank = rankChoice(sample, lags.value, johansen);
  const count = sample.values.length;
  const spec = system
    ? { value: resolved(system, count, lags.value, rank.value), reasons: [] }
    : systemChoice(count, lags.value, rank.value);
  return {
    sample,
    lagSelection,
    lags: lags.value,
    johansen,
    rank: rank.value,
    spec: spec.value,
    reasons: [seasonal, lags, rank, spec].flatMap(({ reasons }) => reasons),
  };
}
