import { timeLabel } from '@shared/calendar';
import type { Chart } from '@shared/report/chart';
import { formatNumber } from '@shared/report/format';
import { chartBlock, lead, tableBlock, warning, type Report, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import type { Series } from '@shared/series';
import { allLimits, pointForecasts } from '../../../engine/evaluation/predictions';
import type { ViewedForecast } from '../engine/forecast-view';
import type { FitResult } from '../../../engine/evaluation/result';
import { fitMethods } from './methods';
import { chartWithWarnings, unsoundFitWarning } from './status';
import {
  amount,
  dateColumn,
  forecastTimes,
  numberColumn,
  pointName,
  sharedDecimals,
  valueLabel,
} from '../../../report/wording';
import { averageSections } from '../../../report/forecast/average-section';
import { forecastSections } from '../../../report/forecast/forecast-section';
import { regressorSections } from '../../../report/forecast/regressor-sections';
import { riskSections } from '../../../report/forecast/risk-section';

function densitySection(series: Series, { fit, step, density }: ViewedForecast): Section {
  const { forecast, risk } = fit;
  const date = timeLabel(series.calendar, forecastTimes(series, fit, step)[step - 1]);
  const [median, lower, upper] = [forecast.median, forecast.lower, forecast.upper].map((values) => values[step - 1]);
  if (Number.isNaN(median))
    return { id: 'density', title: 'Density', blocks: [lead(`The model has no forecast for ${date}.`)] };
  const title = `Predictive density for ${date}`;
  const chart: Chart = {
    id: 'density',
    title,
    x: { kind: 'number', label: valueLabel(series) },
    y: { kind: 'number', label: 'Density', min: 0 },
    layers: [
      {
        kind: 'band',
        name: `Central ${fit.settings.level}%`,
        tone: 'model',
        x: density.x,
        lower: density.x.map((x) => (x >= lower && x <= upper ? 0 : NaN)),
        upper: density.x.map((x, i) => (x >= lower && x <= upper ? density.y[i] : NaN)),
      },
      { kind: 'line', name: 'Density', tone: 'model', ...density },
    ],
    guides: [
      { axis: 'x', at: median, label: 'Median' },
      ...(risk ? [{ axis: 'x' as const, at: risk.threshold, label: 'Threshold' }] : []),
    ],
  };
  const table: Table = {
    id: 'density',
    title,
    columns: [numberColumn(valueLabel(series)), { label: 'Density', kind: 'significant' }],
    rows: Array.from(density.x, (x, i) => [x, density.y[i]]),
    detail: true,
  };
  const sentence =
    `For ${date}, ${series.name} is as likely to be above ${amount(series, median)} as below, with a ` +
    `${fit.settings.level}% chance of lying between ${formatNumber(lower)} and ${formatNumber(upper)}.`;
  return { id: 'density', title: 'Density', blocks: [lead(sentence), chartBlock(chart), tableBlock(table)] };
}

function limitsTable(series: Series, fit: FitResult): Table {
  const { forecast, settings } = fit;
  const bands = allLimits(forecast, settings.level);
  const decimals = sharedDecimals(forecast.median, forecast.spread);
  const labels = [
    `Forecast (${pointName(settings)})`,
    ...bands.flatMap(({ level }) => [`Lower ${level}%`, `Upper ${level}%`]),
  ];
  const points = pointForecasts(forecast, settings.log);
  return {
    id: 'limits',
    title: 'Forecast and limits',
    columns: [dateColumn(series), ...labels.map((label) => numberColumn(label, decimals))],
    rows: Array.from(forecastTimes(series, fit), (time, at) => [
      time,
      points[at],
      ...bands.flatMap(({ lower, upper }) => [lower[at], upper[at]]),
    ]),
    notes: [
      'If the model is right, half of all outcomes fall within their 50% limits, four in five within the 80%, and nineteen in twenty within the 95%.',
    ],
  };
}

/** The fit's own section, with the limits ahead of its fuller table. */
function mainSection(series: Series, fit: FitResult): Section {
  const [section] = forecastSections(series, fit);
  const [sentence, picture, ...rest] = section.blocks;
  const folded = rest.map((block) => (block.kind === 'table' ? tableBlock({ ...block.table, detail: true }) : block));
  const doubt = unsoundFitWarning(fit);
  return {
    ...section,
    blocks: [
      sentence,
      ...(doubt ? [warning(doubt)] : []),
      ...chartWithWarnings(picture, fit),
      tableBlock(limitsTable(series, fit)),
      ...folded,
    ],
  };
}

export function forecastReport(series: Series, viewed: ViewedForecast): Report {
  const { fit, averageRefused } = viewed;
  return {
    title: `Forecast of ${series.name}`,
    subtitle: fit.model,
    sections: [
      mainSection(series, fit),
      ...(averageRefused ? [{ id: 'average', title: 'Mean price', blocks: [warning(averageRefused)] }] : []),
      ...averageSections(series, fit),
      ...regressorSections(series, fit),
      densitySection(series, viewed),
      ...riskSections(series, fit, fit.risk),
    ],
    methods: fitMethods(series, fit),
  };
}
