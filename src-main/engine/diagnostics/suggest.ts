// A first model, judged from the series itself: take logs and differences as needed, remove a short autoregression,
// and look at the shocks that remain.

import { seasonalPeriod } from '@shared/calendar';
import { formatModel } from '@shared/model/format';
import { constantMean, type MeanSpec, type VarianceSpec } from '@shared/model/spec';
import { isNote } from '@shared/notes';
import type { Series } from '@shared/series';
import { listed } from '@shared/report/text';
import { roundingOf } from '../series/rounding';
import { archLags, archTests } from './arch-tests';
import { chooseLog, chooseSeasonalDifference, type DifferencingChoice, type LogChoice } from './choose';
import { laggedProducts } from './correlogram';
import { constantTerm, lagsByBic, lagTerms, regressOnLags, trendTerm } from './lag-regression';
import { judgeLevel, type LevelJudgement } from './level';
import { seasonalDummyTest, seasonsOf, withoutSeasonalMeans } from './seasons';
import { countPresent, standardise } from './standardise';
import { jarqueBera, shapeOf, type Shape } from './summary';
import { rejects, type TestResult } from './test-result';
import { differenced } from './transform';

/** The evidence on which findings and the suggested model rest. */
export interface Assessment {
  period: number;
  log: LogChoice;
  /** `reasons` holds the seasonal decision, where there is a season. */
  differencing: DifferencingChoice;
  /** Of the series after any seasonal difference. */
  level: LevelJudgement;
  seasonalDummies: TestResult;
  /** Whether a fixed seasonal pattern is left after differencing. */
  fixedSeason: boolean;
  /** The share of values that repeat the one before. */
  zeroShare: number;
  arOrder: number;
  /** Of the residuals of that autoregression; null where there are too few, or nothing is left to chance. */
  shocks: (Shape & { n: number; archLm: TestResult; jarqueBera: TestResult }) | null;
}

export interface Suggestion {
  model: string;
  log: boolean;
  /** Where the model's season is not that of the calendar. */
  period?: number;
  reason: string;
}

const MOST_AR_ORDER = 4;
const LEAST_SHOCKS = 15;
/** Fewer shocks than this cannot support a variance equation or a tail parameter. */
export const LEAST_FOR_VOLATILITY = 60;
/** With more repeated prices, a variance equation or a t law collapses onto them. */
const MOST_ZERO_SHARE = 0.5;
const HEAVY_KURTOSIS = 4;
const HARMONICS = 2;
const SEASONAL_MA_GRID = [0, 0.2, 0.4, 0.6, 0.8, 0.9];

/** A seasonal difference repeats each shock a cycle later, which would pass for ARCH. This inverts the best seasonal MA(1). */
function withoutSeasonalMa(values: Float64Array, period: number): Float64Array {
  const candidates = SEASONAL_MA_GRID.map((theta) => {
    const shocks = values.slice();
    for (let t = period; t < shocks.length; t++) shocks[t] += theta * (shocks[t - period] || 0);
    return { shocks, squares: laggedProducts(shocks, 0).total };
  });
  return candidates.reduce((best, candidate) => (candidate.squares < best.squares ? candidate : best)).shocks;
}

export function assessSeries(series: Series, period: number): Assessment {
  const log = chooseLog(series.values);
  const values = log.log ? series.values.map(Math.log) : series.values;
  const seasonal = chooseSeasonalDifference(values, period);
  const level = judgeLevel(differenced(values, 0, seasonal.seasonalD, period));
  const differencing = { ...seasonal, d: level.d };
  const seasons = seasonsOf(series, period);
  const seasonalDummies = seasonalDummyTest(values, seasons);
  const fixedSeason = differencing.seasonalD === 0 && rejects(seasonalDummies);
  const stationary = differenced(values, differencing.d, differencing.seasonalD, period);
  const { zeroShare } = roundingOf({ values: series.values, logged: false });
  const evidence = { period, log, differencing, level, seasonalDummies, fixedSeason, zeroShare };

  const adjusted = standardise(fixedSeason ? withoutSeasonalMeans(stationary, seasons) : stationary);
  if (!adjusted) return { ...evidence, arOrder: 0, shocks: null };
  const z = differencing.seasonalD > 0 ? withoutSeasonalMa(adjusted, period) : adjusted;
  const fixed = [constantTerm(z.length), ...(level.returnsTo === 'trend' ? [trendTerm(z.length)] : [])];
  const arOrder = lagsByBic(z, fixed, Math.min(MOST_AR_ORDER, Math.floor(countPresent(z) / 10)));
  const fit = regressOnLags(z, [...fixed, ...lagTerms(z, arOrder)]);
  if (isNote(fit) || fit.count < LEAST_SHOCKS) return { ...evidence, arOrder, shocks: null };
  const residuals = fit.residuals();
  const { archLm } = archTests(residuals, archLags(residuals, period));
  const shocks = { n: fit.count, ...shapeOf(residuals), archLm, jarqueBera: jarqueBera(residuals) };
  return { ...evidence, arOrder, shocks };
}

export function hasHeavyTails({ shocks }: Assessment): boolean {
  return shocks !== null && rejects(shocks.jarqueBera) && shocks.kurtosis > HEAVY_KURTOSIS;
}

function suggestedMean({ period, differencing, level, fixedSeason, arOrder }: Assessment, series: Series): MeanSpec {
  const { d, seasonalD } = differencing;
  const trend = level.returnsTo === 'trend';
  if (seasonalD > 0) {
    const ordinary = d > 0 ? { q: 1 } : { p: arOrder };
    const ownPeriod = period === seasonalPeriod(series.calendar) ? null : period;
    return { ...constantMean(), d, trend, ...ordinary, seasonal: { p: 0, d: seasonalD, q: 1, period: ownPeriod } };
  }
  // A trading week seldom shapes a price enough to earn its harmonics.
  const harmonic = fixedSeason && series.calendar.frequency !== 'daily';
  return {
    ...constantMean(),
    p: arOrder,
    d,
    trend,
    harmonics: harmonic ? Math.min(HARMONICS, Math.floor(period / 2)) : 0,
  };
}

export function suggestionFrom(assessment: Assessment, series: Series): Suggestion {
  const { shocks, log } = assessment;
  if (!shocks) {
    const reason = 'The series is too short or too regular to estimate a model, so its last value is the forecast.';
    return { model: 'naive', log: false, reason };
  }
  const mean = suggestedMean(assessment, series);
  const estimable = shocks.n >= LEAST_FOR_VOLATILITY && assessment.zeroShare <= MOST_ZERO_SHARE;
  const clustered = estimable && rejects(shocks.archLm);
  const heavy = estimable && hasHeavyTails(assessment);
  const variance: VarianceSpec = clustered
    ? { family: 'garch', model: 'garch', orders: { q: 1, p: 1 }, regressors: [] }
    : { family: 'arima' };
  const grounds = [
    mean.d > 0
      ? 'the level wanders'
      : mean.seasonal
        ? ''
        : `the series returns to its ${mean.trend ? 'trend' : 'mean'}`,
    mean.seasonal ? 'the season is strong' : mean.harmonics > 0 ? 'there is a regular season' : '',
    mean.p > 0 && mean.d > 0 ? 'one change helps to predict the next' : '',
    clustered ? 'large shocks come in clusters' : '',
    heavy ? 'the tails are heavy' : '',
  ].filter(Boolean);
  return {
    model: formatModel({ kind: 'composed', mean, variance, errors: heavy ? 't' : 'normal' }),
    log: log.log,
    ...(assessment.period !== seasonalPeriod(series.calendar) && { period: assessment.period }),
    reason: `It is chosen because ${listed(grounds)}.`,
  };
}
