// The whole study of a group of markets, in the order in which a paper reports it.

import { MARKETS_DEFAULTS, namesSystem, type MarketsSettings } from '@shared/analyses/markets';
import { futureTimes, seasonalPeriod, seasonOf } from '@shared/calendar';
import { parseModel } from '@shared/model/parse';
import { stage, type Progress } from '@shared/progress';
import { Refusal } from '@shared/refusal';
import type { Series } from '@shared/series';
import type { FitSettings } from '@shared/settings';
import { DETERMINISTIC_CASES, formatSystem, parseSystem, SYSTEM_LIMITS, type AskedSystem } from '@shared/systems';
import { SIGNIFICANCE } from '../../../engine/diagnostics/test-result';
import { toSample } from '../../../engine/evaluation/sample';
import { LEAST_FOR_DCC } from '../../../systems/dcc/engine/estimate';
import { sampleBetween } from '../../../systems/engine/design';
import { spilloverOf } from '../../../systems/engine/responses';
import { fitSystem, runSystem } from '../../../systems/fit';
import type { FittedSystem, SystemSample } from '../../../systems/system';
import { selectLags } from '../../../systems/var/engine/lag-order';
import { johansenTests, rankFound } from '../../../systems/vecm/engine/johansen';
import { holdoutChoice } from '../../comparison/engine/plan';
import { changing, marketsNote, PAIRS_ONLY } from '../notes';
import {
  hasRowsFor,
  fitted,
  placeOf,
  refuseCollinear,
  refuseLogs,
  refuseMixedCalendars,
  refuseShortSample,
} from './admission';
import { jointWarnings, pairWarnings } from './warnings';
import {
  commonSample,
  coverageOf,
  dated,
  observedSeries,
  withoutLookAhead,
  type CommonSample,
  type Dated,
} from './common-sample';
import { seriesBacktest, seriesForecast } from './forecasts';
import { grangerTests, type GrangerForm } from './granger';
import { pairTables } from './pairs';
import { logChoice, mostLagsFor, namedLags, planStudy, type Plan } from './plan';
import type { JointStudy, MarketStudy, StudiedSeries, StudySettings, SystemBacktest } from './result';
import { systemResult } from './system-result';
import { largestSender, leaderOf, transmissionFrom } from './transmission';
import { mayOweRankToStationarity, unitRootsOf } from './unit-roots';
import { dccResult, spilloverResult } from './volatility';

const USUAL_FILL = 2;

export interface StudyInput {
  /** Those to study, in order, under the names that the results are to give them. */
  series: Series[];
  model?: string;
  settings: MarketsSettings;
}

/** What is settled before any test is run. */
interface Setup {
  all: Dated[];
  system: AskedSystem | undefined;
  asked: MarketsSettings;
  settings: StudySettings;
}

/** With the seasons of the calendar, for the caller to drop if they are not wanted. */
function systemSample(names: string[], common: CommonSample, settings: StudySettings): SystemSample {
  const { calendar, times, values } = common;
  const dates = [
    ...times,
    ...(times.length > 0 ? futureTimes(calendar, times[times.length - 1], settings.horizon + 1) : []),
  ];
  return {
    names,
    values: settings.log ? values.map((each) => each.map(Math.log)) : values,
    deterministic: settings.deterministic,
    seasons: Float64Array.from(dates, (time) => seasonOf(calendar, time)),
  };
}

function askedSample(all: Dated[], common: CommonSample, settings: StudySettings): SystemSample {
  const sample = systemSample(
    all.map(({ series }) => series.name),
    common,
    settings,
  );
  return settings.seasonal ? sample : { ...sample, seasons: undefined };
}

function studiedSeries(all: Dated[], values: Float64Array[], { deterministic }: StudySettings): StudiedSeries[] {
  return coverageOf(all).map((coverage, i) => {
    const { name, unit } = all[i].series;
    return { name, unit, ...coverage, unitRoots: unitRootsOf(values[i], deterministic) };
  });
}

const extraLagsFor = (series: StudiedSeries[]): number =>
  Math.max(1, ...series.map(({ unitRoots }) => unitRoots.order));

function pairwiseStudy({ all, settings }: Setup, progress: Progress): Omit<MarketStudy, 'reasons'> {
  const { calendar } = all[0].series;
  const own = all.map(({ series }) => toSample(series, settings).values);
  const series = studiedSeries(all, own, settings);
  // Among many series some test of the changes will fail by chance, so the order is not taken from the worst.
  const extraLags = 1;
  const pairs = pairTables(all.length, extraLags, (i, j) => {
    progress(1 - (1 - i / all.length) ** 2, 'Testing pairs');
    const sample = askedSample([all[i], all[j]], commonSample([all[i], all[j]], settings.fill), settings);
    const most = Math.min(settings.maxLags ?? Infinity, mostLagsFor(sample, calendar));
    return { sample, lags: settings.lags ?? selectLags(sample, most)?.best.hq ?? 1 };
  });
  const study = { series, calendar, settings, pairs, extraLags, grangerForm: 'todaYamamoto' as const, joint: null };
  return { ...study, warnings: pairWarnings(study) };
}

function suitedForm(series: StudiedSeries[], rank: number): GrangerForm {
  if (rank === series.length) return 'levels';
  return rank === 0 && series.every(({ unitRoots }) => unitRoots.order === 1) ? 'changes' : 'todaYamamoto';
}

const usualHoldout = ({ calendar, values }: CommonSample): number =>
  holdoutChoice({ calendar, values: values[0] }, {}).value;

function fitSettingsOf({ log, horizon, level, seed }: StudySettings, holdout: number): FitSettings {
  return { log, horizon, level, seed, holdout };
}

/** The system is chosen and estimated afresh without the hold-out. Null where what is left cannot carry it. */
function backtestOf(setup: Setup, common: CommonSample, holdout: number, progress: Progress): SystemBacktest | null {
  const { all, system, asked, settings } = setup;
  const known = common.times.length - holdout;
  const names = all.map(({ series }) => series.name);
  const whole = systemSample(names, { ...common, values: withoutLookAhead(common, known) }, settings);
  const early = sampleBetween(whole, 0, known);
  let fit: FittedSystem;
  try {
    if (!hasRowsFor(asked.seasonal ? early : { ...early, seasons: undefined }, asked.lags ?? namedLags(system) ?? 1))
      return null;
    const plan = planStudy(early, common.calendar, asked, system);
    fit = fitted(fitSystem(plan.spec, plan.sample));
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
  const model = formatSystem(fit.spec);
  const series = runSystem(fit, whole).map((run, i) =>
    seriesBacktest(
      observedSeries(common, all[i].series, i),
      { model, run },
      settings.against,
      fitSettingsOf(settings, holdout),
      stage(progress, i / all.length, (i + 1) / all.length),
    ),
  );
  return series.every(({ ranking }) => ranking[0].accuracy[0].n > 0) ? { model, holdout, series } : null;
}

function forecastsOf(
  { all, settings }: Setup,
  common: CommonSample,
  whole: SystemSample,
  fit: FittedSystem,
): JointStudy['forecasts'] {
  const runs = runSystem(fit, whole);
  if (settings.horizon === 0 || !runs[0].oneStep(common.times.length)) return [];
  return runs.map((run, i) =>
    seriesForecast(observedSeries(common, all[i].series, i), run, fitSettingsOf(settings, 0)),
  );
}

function ranksByCase({ sample, lags }: Plan): JointStudy['ranksByCase'] {
  const ranks = DETERMINISTIC_CASES.map((deterministic) => {
    const tests = johansenTests({ ...sample, deterministic }, lags);
    return [deterministic, tests ? rankFound(tests, 'correctedPValue') : NaN];
  });
  return Object.fromEntries(ranks) as JointStudy['ranksByCase'];
}

function refuseUnfit({ all, system, asked, settings }: Setup, common: CommonSample, length: number): void {
  const lags = Math.max(asked.lags ?? 1, asked.maxLags ?? 1, namedLags(system) ?? 1);
  refuseShortSample(all, settings.fill, lags, (each) => askedSample(all, each, settings));
  const early = sampleBetween(askedSample(all, common, settings), 0, Math.max(0, length));
  if (!hasRowsFor(early, lags)) {
    throw new Refusal(
      `A hold-out of ${asked.holdout} leaves too little to estimate from, since the series have ` +
        `${common.times.length} dates in common. Use a shorter one.`,
      { options: ['holdout'] },
    );
  }
  if (system?.dcc && length < LEAST_FOR_DCC) {
    throw new Refusal(
      `DCC needs at least ${LEAST_FOR_DCC} dates, and these series have ${length} in common. Leave it out.`,
    );
  }
  refuseCollinear(early);
}

function jointStudy(setup: Setup, common: CommonSample, progress: Progress): MarketStudy {
  const { all, system: named, asked } = setup;
  const { calendar, times } = common;
  const names = all.map(({ series }) => series.name);
  const length = times.length - (asked.holdout ?? 0);
  refuseUnfit(setup, common, length);
  const askedSource = asked.source === undefined ? undefined : placeOf(asked.source, names);
  const values = length < times.length ? withoutLookAhead(common, length) : common.values;
  const whole = systemSample(names, { ...common, values }, setup.settings);

  progress(0, 'Testing');
  const plan = planStudy(sampleBetween(whole, 0, length), calendar, asked, named);
  const { sample, lags, rank } = plan;
  const settings = { ...setup.settings, seasonal: sample.seasons !== undefined };
  const series = studiedSeries(all, sample.values, settings);
  const [grangerForm, extraLags] = [suitedForm(series, rank), extraLagsFor(series)];
  const pairs = pairTables(all.length, extraLags, (i, j) => ({
    sample: { ...sample, values: [sample.values[i], sample.values[j]] },
    lags,
  }));
  const causalityLags = grangerForm === 'changes' ? Math.max(1, lags - 1) : lags;
  const causality = grangerTests(sample, grangerForm, causalityLags, extraLags);

  const fit = fitted(fitSystem(plan.spec, sample));
  const system = systemResult(fit, { ...settings, period: seasonalPeriod(calendar) }, stage(progress, 0.1, 0.4));
  const isCointegrated = rank > 0 && rank < all.length && !mayOweRankToStationarity(series, rank);
  const leader = leaderOf(
    { system: causality, pairs: pairs.granger[grangerForm] },
    isCointegrated ? system.longRun : null,
  );

  progress(0.4, 'Measuring spillovers');
  const subjects =
    asked.spillover ?? (named?.mean.kind === 'var' && !named.dcc ? ['system'] : ['returns', 'volatilities']);
  const spillovers = [...new Set(subjects)].flatMap(
    (subject) =>
      spilloverResult(subject, fit, sample, { calendar, ahead: settings.ahead, window: asked.spilloverWindow }) ?? [],
  );

  const source = askedSource ?? leader?.series ?? largestSender(spillovers[0]?.table ?? system.shares.generalised);
  progress(0.5, 'Testing for asymmetry');
  const transmission = transmissionFrom(sample, source, lags, system.replications - 1, settings.seed);

  const isClustered = system.residualTests.some(({ archLm }) => archLm.pValue < SIGNIFICANCE / all.length);
  const wantsDcc = named ? named.dcc : isClustered && fit.rows.length >= LEAST_FOR_DCC;
  const dcc = wantsDcc ? dccResult(fit, sample) : null;

  const holdout = asked.holdout ?? (settings.horizon > 0 ? usualHoldout(common) : 0);
  // Where the command line would have to be told of the dummies, the backtest is told too, so that the two agree.
  const seasonal = namesSystem(named, asked) ? settings.seasonal : asked.seasonal;
  const joint: JointStudy = {
    common,
    length,
    lagSelection: plan.lagSelection,
    lags,
    johansen: plan.johansen,
    ranksByCase: ranksByCase(plan),
    rank,
    causality,
    causalityLags,
    leader,
    system,
    spillover: spilloverOf(fit.form, settings.ahead),
    source,
    transmission,
    spillovers,
    dcc,
    forecasts: forecastsOf(setup, common, whole, fit),
    backtest:
      holdout > 0
        ? backtestOf({ ...setup, asked: { ...asked, seasonal } }, common, holdout, stage(progress, 0.7, 1))
        : null,
  };
  const reasons = [...plan.reasons, ...(named || dcc ? [] : [marketsNote('markets-no-dcc', { isClustered })])];
  const study = { series, calendar, settings, reasons, pairs, grangerForm, extraLags, joint };
  return { ...study, warnings: [...pairWarnings(study), ...jointWarnings(study, joint, holdout)] };
}

export function studyMarkets({ series, model, settings: typed }: StudyInput, progress: Progress): MarketStudy {
  const asked: MarketsSettings = Object.fromEntries(Object.entries(typed).filter(([, value]) => value !== undefined));
  const system = model === undefined ? undefined : parseSystem(model);
  asked.against?.forEach((rival) => parseModel(rival));
  refuseMixedCalendars(series);
  const { calendar } = series[0];
  const tooMany = series.length > SYSTEM_LIMITS.series;
  if (system && tooMany && !asked.pairsOnly) {
    throw new Refusal(
      `A system takes at most ${SYSTEM_LIMITS.series} series, and there are ${series.length}. Choose ` +
        `${SYSTEM_LIMITS.series} or fewer, or test them in pairs.`,
      { remedies: [PAIRS_ONLY] },
    );
  }
  if (asked.seasonal && seasonalPeriod(calendar) < 2) {
    throw new Refusal('These series have no season, so they can have no seasonal dummies. Leave those out.', {
      remedies: [changing('Leave out the seasonal dummies', { seasonal: false })],
    });
  }

  const all = series.map(dated);
  // Filling a holiday makes the closed market seem to follow the open one.
  const fill = asked.fill ?? (calendar.frequency === 'daily' ? 0 : USUAL_FILL);
  const common = tooMany || asked.pairsOnly ? null : commonSample(all, fill);
  const values = common?.values ?? series.map((each) => each.values);
  const known = common ? common.times.length - (asked.holdout ?? usualHoldout(common)) : Infinity;
  const log = logChoice(values, known, asked.log);
  if (log.value) refuseLogs(common ? series.map((each, i) => observedSeries(common, each, i)) : series);
  const settings = { ...MARKETS_DEFAULTS, ...asked, fill, log: log.value, seasonal: asked.seasonal ?? false };
  const setup = { all, system, asked, settings };
  if (!common) {
    const reasons = tooMany ? [marketsNote('markets-pairs-only', { count: series.length })] : [];
    return { ...pairwiseStudy(setup, progress), reasons: [...reasons, ...log.reasons] };
  }
  const study = jointStudy(setup, common, progress);
  return { ...study, reasons: [...log.reasons, ...study.reasons] };
}
