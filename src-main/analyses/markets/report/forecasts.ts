import { countOfPeriods, futureTimes, periodNoun, timeLabel } from '@shared/calendar';
import { chartBlock, lead, tableBlock, warning, type Block, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import { listed } from '@shared/report/text';
import { pointForecasts } from '../../../engine/evaluation/predictions';
import { fanChart } from '../../../report/forecast/fan-chart';
import { wordingOf } from '../../../report/note-wording';
import {
  dateColumn,
  integerColumn,
  numberColumn,
  pointName,
  pValueColumn,
  sharedDecimals,
  textColumn,
} from '../../../report/wording';
import { observedSeries } from '../engine/common-sample';
import type { JointStudy, MarketStudy, SystemBacktest } from '../engine/result';
import { inWords, namesOf, spanText } from './wording';

function forecastTables(study: MarketStudy, { forecasts, common, system }: JointStudy): Table[] {
  const { settings, calendar } = study;
  const names = namesOf(study);
  const times = futureTimes(calendar, common.times[common.times.length - 1], settings.horizon);
  const points = forecasts.map(({ forecast }) => pointForecasts(forecast, settings.log));
  const limits = ['Lower', 'Upper'].map((side) => `${side} ${settings.level}%`);
  return [
    {
      id: 'system-forecasts',
      title: `Forecasts (${pointName(settings)}) by ${system.model}`,
      columns: [dateColumn(study), ...names.map((name, i) => numberColumn(name, sharedDecimals(points[i])))],
      rows: Array.from(times, (time, at) => [time, ...points.map((values) => values[at])]),
    },
    {
      id: 'system-limits',
      title: 'Forecasts with their limits',
      columns: [
        textColumn('Series'),
        dateColumn(study),
        ...['Median', ...limits, 'Mean', 'Standard error'].map((label) => numberColumn(label)),
      ],
      rows: forecasts.flatMap(({ forecast: { median, lower, upper, mean, se } }, i) =>
        Array.from(times, (time, at) => [names[i], time, median[at], lower[at], upper[at], mean[at], se[at]]),
      ),
      detail: true,
    },
  ];
}

function forecastBlocks(study: MarketStudy, joint: JointStudy): Block[] {
  const { forecasts, common, system } = joint;
  if (forecasts.length === 0) return [];
  const { log, horizon, level, seed } = study.settings;
  const fit = {
    model: system.model,
    settings: { log, horizon, level, seed, holdout: 0 },
    length: common.times.length,
    risk: null,
  };
  const charts = forecasts.map(({ forecast }, i) => {
    const series = observedSeries(common, study.series[i], i);
    const chart = fanChart(series, { ...fit, forecast });
    return chartBlock({
      ...chart,
      id: `fan-${i}`,
      title: `Forecast for ${series.name}`,
      y: { ...chart.y, label: series.unit || 'Value' },
      size: 'half',
      isPanel: true,
    });
  });
  const warnings = forecasts.flatMap(({ warnings: notes }, i) =>
    notes.map((each) => warning(`${study.series[i].name}: ${wordingOf(each).text}`)),
  );
  return [...warnings, ...charts, ...forecastTables(study, joint).map(tableBlock)];
}

function rankingTable(study: MarketStudy, { common }: JointStudy, { series, holdout, model }: SystemBacktest): Table {
  const steps = series[0].ranking[0].accuracy.map(({ step }) => step);
  const rows = series.flatMap(({ ranking }, i) =>
    ranking.map((entry, place) => ({ name: study.series[i].name, place, ...entry })),
  );
  const heldOut = common.times.subarray(common.times.length - holdout);
  return {
    id: 'system-ranking',
    title: 'The system beside models of each series alone',
    columns: [
      textColumn('Series'),
      integerColumn('Rank'),
      textColumn('Model'),
      ...steps.map((step) => numberColumn(`MAE ${step}`)),
      { label: 'Coverage', kind: 'percent', decimals: 0 },
      pValueColumn('DM p'),
    ],
    rows: rows.map(({ name, place, model: text, accuracy, pValue }) => [
      name,
      place + 1,
      text,
      ...accuracy.map(({ mae }) => mae),
      accuracy[0].coverage,
      pValue,
    ]),
    highlight: rows.flatMap(({ isSystem }, row) => (isSystem ? [row] : [])),
    notes: [
      `Mean absolute errors (MAE) ${listed(steps.map(String))} ${periodNoun(study.calendar)}${steps.length > 1 ? 's' : ''} ahead, over ${spanText(study.calendar, heldOut)}; the rank is by their mean. Every model was chosen and estimated on earlier dates, where the system (bold) came out as ${model}. Coverage is of the ${study.settings.level}% limits one step ahead. DM is Diebold and Mariano's test against the system, one step ahead.`,
      ...series.flatMap(({ unfitted }, i) =>
        unfitted.map((each) => `${each.model} could not be fitted to ${study.series[i].name}. ${each.error}`),
      ),
    ],
  };
}

function forecastSentence(study: MarketStudy, { common, backtest, forecasts }: JointStudy): string {
  const last = common.times[common.times.length - 1];
  const later = namesOf({
    series: study.series.filter((each) => each.last > futureTimes(study.calendar, last, 1)[0] - 1),
  });
  const start = `The forecasts start after ${timeLabel(study.calendar, last)}${later.length > 0 ? `, the last date in common, though ${listed(later)} ${later.length > 1 ? 'go' : 'goes'} on longer` : ''}.`;
  const rivalled = backtest?.series.filter(({ ranking }) => ranking.length > 1) ?? [];
  const wins = rivalled.filter(({ ranking }) => ranking[0].isSystem).length;
  const record =
    backtest && rivalled.length > 0
      ? `Over the last ${countOfPeriods(study.calendar, backtest.holdout)}, ${wins === 0 ? 'a model of the series alone had smaller errors than the system for every series' : `the system had the smallest errors for ${inWords(wins)} of the ${inWords(rivalled.length)} series`}.`
      : '';
  return [forecasts.length > 0 && start, record].filter(Boolean).join(' ');
}

export function forecastSections(study: MarketStudy, joint: JointStudy): Section[] {
  const { backtest } = joint;
  const blocks = [
    ...forecastBlocks(study, joint),
    ...(backtest ? [tableBlock(rankingTable(study, joint, backtest))] : []),
  ];
  const sentence = forecastSentence(study, joint);
  return blocks.length > 0
    ? [{ id: 'forecasts', title: 'Forecasts', blocks: [...(sentence ? [lead(sentence)] : []), ...blocks] }]
    : [];
}
