// A fit as the command line prints it with --json.

import { timeToJson } from '@shared/calendar';
import type { JsonObject } from '@shared/commands';
import { scenarioNames } from '@shared/futures';
import { formatModel } from '@shared/model/format';
import type { Series } from '@shared/series';
import { isFromOneOrigin } from '@shared/steps';
import { accuracyOf, actualValues, pitHistogram } from '../../../engine/evaluation/accuracy';
import { ownCriteria } from '../../../engine/evaluation/criteria';
import { ownInSampleScores } from '../../../engine/evaluation/in-sample';
import { allLimits } from '../../../engine/evaluation/predictions';
import type { FitResult, HoldoutForecasts, Predictions } from '../../../engine/evaluation/result';
import { realisedVolatility, volatilityAccuracy } from '../../../engine/evaluation/volatility-accuracy';
import { objectWithNulls } from '../../../report/json';
import { targetTimes } from './holdout-section';
import { reportedFit } from './methods';
import { forecastTimes } from '../../../report/wording';
import { hasTrimmedMoments } from '../../../report/forecast/forecast-section';
import { reporterOf } from '../../../families/registry';

export function predictionAt({ mean, median, se, spread, lower, upper }: Predictions, at: number): JsonObject {
  return { mean: mean[at], median: median[at], se: se[at], lower: lower[at], upper: upper[at], spread: spread[at] };
}

function holdoutRows(series: Series, forecasts: HoldoutForecasts): JsonObject[] {
  const actual = actualValues(series, forecasts);
  return Array.from(targetTimes(series, forecasts), (time, at) => ({
    date: timeToJson(series.calendar, time),
    actual: actual[at],
    ...predictionAt(forecasts, at),
    pit: forecasts.pit[at],
  }));
}

function holdoutJson(series: Series, fit: FitResult): JsonObject {
  if (fit.holdout.length === 0) return { holdout: [], accuracy: null };
  const [oneStep, ...longer] = fit.holdout;
  return {
    holdout: holdoutRows(series, oneStep),
    accuracy: { ...accuracyOf(series, fit, oneStep), pitHistogram: pitHistogram(oneStep.pit) },
    volatilityAccuracy: isFromOneOrigin(fit.settings) ? null : volatilityAccuracy(fit, realisedVolatility(series, fit)),
    steps: longer.map((forecasts) => ({
      step: forecasts.step,
      holdout: holdoutRows(series, forecasts),
      accuracy: accuracyOf(series, fit, forecasts),
    })),
  };
}

function forecastJson(series: Series, fit: FitResult): JsonObject {
  const { forecast, risk, average } = fit;
  const dates = Array.from(forecastTimes(series, fit), (time) => timeToJson(series.calendar, time));
  return {
    forecast: dates.map((date, at) => ({
      date,
      ...predictionAt(forecast, at),
      volatility: forecast.volatility[at],
      limits: allLimits(forecast, fit.settings.level).map(({ level, lower, upper }) => ({
        level,
        lower: lower[at],
        upper: upper[at],
      })),
    })),
    trimmedMoments: hasTrimmedMoments(fit),
    average: average
      ? { ...average, from: timeToJson(series.calendar, average.from), to: timeToJson(series.calendar, average.to) }
      : null,
    risk: risk && {
      threshold: risk.threshold,
      direction: risk.direction,
      chances: dates.map((date, at) => ({ date, atDate: risk.atDate[at], byDate: risk.byDate[at] })),
    },
  };
}

function regressorsJson(series: Series, fit: FitResult): JsonObject {
  if (!fit.regressors) return {};
  const { futures, scenarios } = fit.regressors;
  const dates = Array.from(forecastTimes(series, fit), (time) => timeToJson(series.calendar, time));
  const names = scenarioNames(scenarios.map(({ scenario }) => scenario));
  return {
    regressors: futures.map(({ column, rule, model, values, lower, upper }) => ({
      column,
      rule: Array.isArray(rule) ? 'typed' : (rule ?? 'file'),
      model: model && formatModel(model.spec),
      future: Array.from(values, (value, at) => ({ date: dates[at], value, lower: lower[at], upper: upper[at] })),
    })),
    scenarios: scenarios.map(({ scenario, forecast }, place) => ({
      name: names[place],
      ...scenario,
      forecast: dates.map((date, at) => ({ date, ...predictionAt(forecast, at) })),
    })),
  };
}

export function fitJson(series: Series, fit: FitResult): JsonObject {
  const { status, likelihood, parameters, parameterCount, searches } = fit.fitted;
  return objectWithNulls({
    model: fit.model,
    requested: fit.requested,
    status,
    collapsed: fit.fitted.degenerate ?? false,
    ...ownCriteria(fit),
    likelihood,
    parameterCount,
    seconds: fit.seconds,
    warnings: fit.warnings,
    warningCodes: fit.warnings.map(({ code }) => code),
    settings: fit.settings,
    parameters: Object.fromEntries(parameters.map(({ name, ...parameter }) => [name, parameter])),
    ...reporterOf(fit.fitted.family).json?.(reportedFit(series, fit)),
    inSample: ownInSampleScores(series, fit),
    ...forecastJson(series, fit),
    ...regressorsJson(series, fit),
    ...holdoutJson(series, fit),
    residualTests: fit.residuals.checks.tests,
    searches,
  });
}
