import { traitsOf } from '@shared/model/spec';
import type { Chart, Guide } from '@shared/report/chart';
import { chartBlock, tableBlock, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import type { Series } from '@shared/series';
import { naiveInSampleScores, ownInSampleScores } from '../../../engine/evaluation/in-sample';
import type { FitResult } from '../../../engine/evaluation/result';
import { inSampleTable } from '../../../report/in-sample-table';
import { chartTitle, dateColumn, numberColumn, sharedDecimals, timeAxes } from '../../../report/wording';

function holdoutGuides({ times }: Series, { estimationLength, length }: FitResult): Guide[] {
  return estimationLength < length ? [{ axis: 'x', at: times[estimationLength], label: 'Hold-out' }] : [];
}

export function fittedChart(series: Series, fit: FitResult): Chart {
  const x = series.times.subarray(0, fit.length);
  return {
    id: 'fitted',
    title: chartTitle(series, 'Fitted against actual'),
    ...timeAxes(series),
    layers: [
      { kind: 'line', name: 'Actual', tone: 'data', x, y: series.values.subarray(0, fit.length) },
      { kind: 'line', name: 'Fitted, one step ahead', tone: 'model', x, y: fit.filtered.fitted },
    ],
    guides: holdoutGuides(series, fit),
  };
}

function volatilityChart(series: Series, fit: FitResult): Chart {
  const { filtered, settings } = fit;
  const x = series.times.subarray(0, fit.length);
  const shocks = filtered.fitted.map((fitted, t) =>
    Math.abs(settings.log ? Math.log(series.values[t] / fitted) : series.values[t] - fitted),
  );
  return {
    id: 'one-step-volatility',
    title: 'Volatility, one step ahead',
    ...timeAxes(series, settings.log ? 'Standard deviation, in logs' : 'Standard deviation'),
    layers: [
      { kind: 'line', name: 'Size of the shock', tone: 'muted', x, y: shocks },
      { kind: 'line', name: 'Conditional standard deviation', tone: 'model', x, y: filtered.volatility },
    ],
    guides: holdoutGuides(series, fit),
  };
}

function fittedTable(series: Series, { filtered, residuals, settings }: FitResult): Table {
  return {
    id: 'fitted',
    title: 'Fitted values',
    columns: [
      dateColumn(series),
      ...['Actual', 'Fitted'].map((label) => numberColumn(label, sharedDecimals(filtered.fitted))),
      numberColumn('Volatility'),
      numberColumn(residuals.kind === 'quantile' ? 'Quantile residual' : 'Standardised residual', 3),
    ],
    rows: Array.from(filtered.fitted, (fitted, t) => [
      series.times[t],
      series.values[t],
      fitted,
      filtered.volatility[t],
      residuals.checks.residuals[t] ?? null,
    ]),
    notes: settings.log ? ['Fitted values are the exponential of the fitted log, and volatility is in logs.'] : [],
    detail: true,
  };
}

/** A price that moves slowly has a high R² under any model, so the naive forecast stands beside it. */
function errorTable(series: Series, fit: FitResult): Table {
  const own = [fit.model, ownInSampleScores(series, fit)] as const;
  if (traitsOf(fit.fitted.spec).benchmark) return inSampleTable([own], []);
  return inSampleTable(
    [own, ['The last value (naive)', naiveInSampleScores(series, fit)]],
    ['R² is of the level of the series, so it shows skill only as far as it exceeds that of the last value.'],
  );
}

export function fittedSection(series: Series, fit: FitResult): Section {
  // Without a forecast the report has already opened with the first picture.
  const charts = [...(fit.settings.horizon > 0 ? [fittedChart(series, fit)] : []), volatilityChart(series, fit)];
  const blocks = [...charts.map(chartBlock), ...[errorTable(series, fit), fittedTable(series, fit)].map(tableBlock)];
  return { id: 'fitted', title: 'Fitted values', blocks };
}
