// What a forecast took its regressors to be, and the scenarios beside it.

import { timeLabel } from '@shared/calendar';
import { scenarioNames } from '@shared/futures';
import { formatModel } from '@shared/model/format';
import { sameName } from '@shared/model/regressor';
import type { Chart, Layer } from '@shared/report/chart';
import { formatNumber, formatPercent } from '@shared/report/format';
import { chartBlock, lead, note, tableBlock, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import { listed } from '@shared/report/text';
import type { Series } from '@shared/series';
import { isFromOneOrigin } from '@shared/steps';
import { unobservedSteps } from '../../engine/evaluation/plausibility';
import { pointForecasts } from '../../engine/evaluation/predictions';
import type { FitResult, Predictions, RegressorResults, UsedFuture } from '../../engine/evaluation/result';
import { termOf } from '../../engine/regressors/values';
import {
  amount,
  chartTitle,
  dateColumn,
  forecastTimes,
  numberColumn,
  periods,
  sharedDecimals,
  textColumn,
  timeAxes,
} from '../wording';

const RECENT_OBSERVATIONS = 24;
const CLEAR_T_RATIO = 1.96;

function ownForecast({ model, logged }: UsedFuture): string {
  return model
    ? `forecast from its own past by ${formatModel(model.spec)}${logged ? ' on logs' : ''}`
    : 'held at its last value';
}

/** How one column's future was got. */
function futureSentence(series: Series, future: UsedFuture): string {
  const { column, rule, model, lags, values } = future;
  if (values.length === 0) return `The forecast needs only values of ${column} that are already known.`;
  const known =
    lags[0] > 0
      ? `Known values of ${column} carry the forecast for the first ${periods(series, lags[0])}. After that, ${column}`
      : column;
  if (rule === 'forecast' && model)
    return `${known} is ${ownForecast(future)}, and the error of that forecast widens the limits.`;
  const source =
    rule === null
      ? 'takes the values that the data hold for those dates'
      : Array.isArray(rule)
        ? 'takes the values that were typed'
        : rule === 'seasonal'
          ? 'repeats its values of a year before'
          : 'is held at its last value';
  return `${known} ${source}, and the limits take that as certain.`;
}

function holdoutSentence(future: UsedFuture, steps: number[]): string[] {
  const { column, rule, lags } = future;
  if (!steps.some((step) => step > lags[0])) return [];
  if (rule === null)
    return [`The hold-out forecasts used the actual values of ${column}, so their scores are conditional.`];
  const how = rule === 'seasonal' ? 'repeated from a year before' : ownForecast(future);
  return [`At each origin of the hold-out, ${column} was ${how}, with no later value known.`];
}

/** What the hold-out knew of the regressors. */
export function regressorHoldoutSentences({ regressors, holdout, settings }: FitResult): string[] {
  const steps = holdout.map(({ step }) => (isFromOneOrigin(settings) ? settings.holdout : step));
  return (regressors?.futures ?? []).flatMap((future) => holdoutSentence(future, steps));
}

export function regressorForecastSentences(series: Series, { regressors, settings }: FitResult): string[] {
  return settings.horizon > 0 ? (regressors?.futures ?? []).map((future) => futureSentence(series, future)) : [];
}

function futureTable(series: Series, fit: FitResult, { futures, scenarios }: RegressorResults): Table {
  const { level } = fit.settings;
  const names = scenarioNames(scenarios.map(({ scenario }) => scenario));
  const columns = futures
    .filter(({ values }) => values.length > 0)
    .flatMap(({ column, values, lower, upper }) => {
      const limits = lower.some(Number.isFinite)
        ? ([
            [`Lower ${level}%`, lower],
            [`Upper ${level}%`, upper],
          ] as const)
        : [];
      const supposed = scenarios.flatMap((each, at) =>
        sameName(each.scenario.column, column) ? [[names[at], each.values] as const] : [],
      );
      return [[column, values] as const, ...limits, ...supposed].map(([label, cells]) => ({
        column: numberColumn(label, Math.max(...values) >= 1000 ? 0 : undefined),
        cells,
      }));
    });
  const count = Math.max(0, ...columns.map(({ cells }) => cells.length));
  return {
    id: 'regressor-futures',
    title: 'Future values of the regressors',
    columns: [dateColumn(series), ...columns.map(({ column }) => column)],
    rows: Array.from(forecastTimes(series, fit, count), (time, at) => [
      time,
      ...columns.map(({ cells }) => cells[at] ?? null),
    ]),
    notes: ['In their own units, before any log or lag.'],
  };
}

interface Named {
  name: string;
  forecast: Predictions;
}

function scenarioChart(series: Series, fit: FitResult, all: Named[]): Chart {
  const { length, settings, forecast } = fit;
  const from = Math.max(0, length - RECENT_OBSERVATIONS);
  const x = [series.times[length - 1], ...forecastTimes(series, fit)];
  const fromLast = (values: Float64Array): number[] => [series.values[length - 1], ...values];
  return {
    id: 'scenarios',
    title: chartTitle(series, 'Forecasts under each scenario'),
    ...timeAxes(series),
    layers: [
      {
        kind: 'band',
        name: `${settings.level}% limits of the main forecast`,
        tone: 'muted',
        x,
        lower: fromLast(forecast.lower),
        upper: fromLast(forecast.upper),
      },
      {
        kind: 'line',
        name: 'Actual',
        tone: 'data',
        x: series.times.slice(from, length),
        y: series.values.slice(from, length),
      },
      ...all.map(({ name, forecast: own }, at): Layer => ({
        kind: 'line',
        name,
        tone: at,
        dashed: at > 0,
        x,
        y: fromLast(pointForecasts(own, settings.log)),
      })),
    ],
  };
}

function scenarioTables(series: Series, fit: FitResult, all: Named[]): Table[] {
  const { log, level } = fit.settings;
  const times = Array.from(forecastTimes(series, fit));
  const decimals = sharedDecimals(fit.forecast.median, fit.forecast.spread);
  const sideBySide: Table = {
    id: 'scenarios',
    title: 'Forecasts side by side',
    columns: [dateColumn(series), ...all.map(({ name }) => numberColumn(name, decimals))],
    rows: times.map((time, at) => [time, ...all.map(({ forecast }) => pointForecasts(forecast, log)[at])]),
  };
  const limits: Table = {
    id: 'scenario-limits',
    title: 'Limits under each scenario',
    columns: [
      textColumn('Scenario'),
      dateColumn(series),
      ...['Forecast', `Lower ${level}%`, `Upper ${level}%`].map((label) => numberColumn(label, decimals)),
    ],
    rows: all.flatMap(({ name, forecast }) =>
      times.map((time, at) => [name, time, pointForecasts(forecast, log)[at], forecast.lower[at], forecast.upper[at]]),
    ),
    notes: ["A scenario's limits take its values as certain."],
    detail: true,
  };
  return [sideBySide, limits];
}

/** Each scenario at the last date that can be published. */
function scenarioSentence(series: Series, fit: FitResult, [main, ...others]: Named[]): string {
  const { log, horizon, level } = fit.settings;
  const unobserved = unobservedSteps(fit.warnings);
  const at = [...Array(horizon).keys()].findLast((step) => !unobserved.includes(step + 1)) ?? horizon - 1;
  const usual = pointForecasts(main.forecast, log)[at];
  const clauses = others.map(({ name, forecast }) => {
    const point = pointForecasts(forecast, log)[at];
    const change =
      usual > 0 && point !== usual
        ? `${formatPercent(Math.abs(point / usual - 1))} ${point > usual ? 'higher' : 'lower'}; `
        : '';
    return `with ${name} it is ${formatNumber(point)} (${change}${level}% limits ${formatNumber(forecast.lower[at])} to ${formatNumber(forecast.upper[at])})`;
  });
  const date = timeLabel(series.calendar, forecastTimes(series, fit)[at]);
  return `The main forecast for ${date} is ${amount(series, usual)}; ${listed(clauses)}.`;
}

/** The scenarios' columns whose every coefficient is within chance of zero. */
function unclearEffects(series: Series, { fitted }: FitResult, { scenarios }: RegressorResults): string[] {
  return [...new Set(scenarios.map(({ scenario }) => scenario.column))].filter((column) => {
    const own = fitted.parameters.filter(({ name }) => {
      const [, text] = /^[a-z]*x_(.+)$/s.exec(name) ?? [];
      const source = text && termOf(text, series).source;
      return typeof source === 'string' && sameName(source, column);
    });
    return own.length > 0 && own.every(({ estimate, se }) => Math.abs(estimate) < CLEAR_T_RATIO * se);
  });
}

function scenarioSections(series: Series, fit: FitResult, results: RegressorResults): Section[] {
  if (results.scenarios.length === 0) return [];
  const names = scenarioNames(results.scenarios.map(({ scenario }) => scenario));
  const all = [
    { name: 'Main forecast', forecast: fit.forecast },
    ...results.scenarios.map(({ forecast }, at) => ({ name: names[at], forecast })),
  ];
  const unclear = unclearEffects(series, fit, results);
  const doubt =
    unclear.length > 0
      ? ` The effect of ${listed(unclear)} cannot be told from zero, so these differences may be chance.`
      : '';
  const blocks = [
    lead(scenarioSentence(series, fit, all) + doubt),
    chartBlock(scenarioChart(series, fit, all)),
    ...scenarioTables(series, fit, all).map(tableBlock),
    note(
      'A scenario shows how the series has moved with the regressor in the past. It does not show that the regressor is the cause.',
    ),
  ];
  return [{ id: 'scenarios', title: 'Scenarios', blocks }];
}

/** Nothing for a model that reads no column, or has no forecast. */
export function regressorSections(series: Series, fit: FitResult): Section[] {
  const { regressors, settings } = fit;
  if (!regressors || settings.horizon === 0) return [];
  const table = futureTable(series, fit, regressors);
  const blocks = [
    lead(regressorForecastSentences(series, fit).join(' ')),
    ...(table.rows.length > 0 ? [tableBlock(table)] : []),
  ];
  return [...scenarioSections(series, fit, regressors), { id: 'regressors', title: 'Regressors', blocks }];
}
