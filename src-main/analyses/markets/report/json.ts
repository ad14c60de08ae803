import { futureTimes, timeToJson } from '@shared/calendar';
import type { JsonObject } from '@shared/commands';
import { informationCriterion } from '../../../engine/math/statistics';
import { objectWithNulls } from '../../../report/json';
import type { ResponseBand } from '../../../systems/bootstrap';
import type { ShockKind } from '../../../systems/engine/responses';
import { predictionAt } from '../../fit/report/json';
import type { JointStudy, MarketStudy } from '../engine/result';
import type { SpilloverResult } from '../engine/volatility';
import { headline } from './summary';
import { halfLife, regressorName } from './system';
import { namesOf } from './wording';

function spilloverJson(
  { calendar }: MarketStudy,
  { common }: JointStudy,
  { table, total, lags, rolling }: SpilloverResult,
): object {
  const index = rolling?.ends.map((end, at) => ({
    date: timeToJson(calendar, common.times[end]),
    total: rolling.totals[at],
  }));
  return { table, total, lags, window: rolling?.window ?? null, rolling: index ?? [] };
}

function systemJson(study: MarketStudy, joint: JointStudy): object {
  const { settings, calendar } = study;
  const { system, common, dcc } = joint;
  const { longRun, logLik, parameterCount, nObs } = system;
  const count = study.series.length;
  const dates = futureTimes(calendar, common.times[common.times.length - 1], settings.horizon);
  const impulse = (kind: ShockKind, part: keyof ResponseBand): Float64Array[][] =>
    system.responses[kind].map((row) => row.map((band) => band[part]));
  const own = joint.spillovers.find(({ subject }) => subject === 'system');
  return {
    model: system.model,
    nObs,
    logLik,
    aic: informationCriterion('aic', logLik, parameterCount, nObs),
    bic: informationCriterion('bic', logLik, parameterCount, nObs),
    regressors: system.regressors.map((regressor) => regressorName(study, regressor, system.spec.differences)),
    coefficients: system.coefficients,
    se: system.errors,
    covariance: system.covariance,
    beta: longRun?.beta.map((vector) => vector.subarray(0, count)) ?? null,
    betaSe: longRun?.betaErrors.map((vector) => vector.subarray(0, count)) ?? null,
    betaDeterministic: longRun?.beta.map((vector) => vector[count] ?? null) ?? null,
    alpha: longRun?.alpha ?? null,
    lawOfOnePrice: longRun?.onePrice ?? null,
    weakExogeneity: longRun?.weakExogeneity ?? null,
    adjustment: system.speeds?.map((speed) => ({ ...speed, halfLife: halfLife(speed.estimate) })) ?? null,
    roots: system.roots,
    autocorrelation: system.autocorrelation,
    residualTests: system.residualTests,
    forecast: study.series.map((_, i) => {
      const forecast = joint.forecasts[i]?.forecast;
      return forecast
        ? Array.from(dates, (time, at) => ({ date: timeToJson(calendar, time), ...predictionAt(forecast, at) }))
        : [];
    }),
    impulse: impulse(settings.shocks, 'estimate'),
    impulseLower: impulse(settings.shocks, 'lower'),
    impulseUpper: impulse(settings.shocks, 'upper'),
    generalisedImpulse: impulse('generalised', 'estimate'),
    varianceShares: system.shares[settings.shocks],
    spillover: own ? spilloverJson(study, joint, own) : joint.spillover,
    dcc: dcc && {
      a: dcc.a,
      b: dcc.b,
      status: dcc.status,
      se: dcc.parameters.map(({ robustSe }) => robustSe),
      variances: dcc.variances.map(({ mu, omega, alpha, beta, status }) => ({ mu, omega, alpha, beta, status })),
      constantCorrelation: dcc.constantCorrelation,
      correlations: dcc.correlations,
    },
  };
}

function jointJson(study: MarketStudy, joint: JointStudy): object {
  const names = namesOf(study);
  const { common, backtest } = joint;
  const date = (time: number): string | number => timeToJson(study.calendar, time);
  return {
    nObs: common.values[0].subarray(0, joint.length).filter((value) => !Number.isNaN(value)).length,
    dates: Array.from(common.times, date),
    lost: common.lost.map(date),
    filled: common.filled.map((places) => places.map((t) => date(common.times[t]))),
    lagOrder: { ...joint.lagSelection.best, used: joint.lags, criteria: joint.lagSelection.orders },
    johansen: joint.johansen,
    rank: joint.rank,
    leader: joint.leader && names[joint.leader.series],
    system: systemJson(study, joint),
    asymmetry: joint.transmission.map(({ series, thresholds, ecm }) => ({
      from: names[joint.source],
      to: names[series],
      thresholds,
      ecm,
    })),
    spillovers: Object.fromEntries(joint.spillovers.map((each) => [each.subject, spilloverJson(study, joint, each)])),
    backtest: backtest && {
      model: backtest.model,
      holdout: backtest.holdout,
      ranking: backtest.series.map(({ ranking }) => ranking),
    },
  };
}

export function marketsJson(study: MarketStudy): JsonObject {
  const { joint, pairs, series, calendar } = study;
  const forecastWarnings = joint?.forecasts.flatMap(({ warnings }) => warnings) ?? [];
  const warnings = [...study.warnings, ...forecastWarnings];
  return objectWithNulls({
    series: namesOf(study),
    summary: headline(study),
    reasons: study.reasons,
    warnings,
    warningCodes: warnings.map(({ code }) => code),
    settings: study.settings,
    coverage: series.map(({ first, last, count, cost }) => ({
      first: timeToJson(calendar, first),
      last: timeToJson(calendar, last),
      count,
      cost,
    })),
    correlation: pairs.correlation,
    unitRoots: series.map(({ unitRoots }) => unitRoots),
    engleGranger: pairs.engleGranger,
    granger: { ...pairs.granger, suited: study.grangerForm, system: joint?.causality ?? null },
    ...(joint
      ? jointJson(study, joint)
      : { nObs: null, pairObs: pairs.nObs, pairLags: pairs.lags, lagOrder: null, johansen: [], system: null }),
  });
}
