import { timeLabel } from '@shared/calendar';
import { formatNumber, formatPercent } from '@shared/report/format';
import { chartBlock, lead, tableBlock, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import type { Series } from '@shared/series';
import { unobservedSteps } from '../../engine/evaluation/plausibility';
import { pointForecasts } from '../../engine/evaluation/predictions';
import type { FitResult } from '../../engine/evaluation/result';
import { TRIMMED_TAIL } from '../../engine/math/distribution';
import { amount, dateColumn, forecastTimes, numberColumn, span } from '../wording';
import { fanChart } from './fan-chart';
import { predictionColumns } from './prediction-columns';

/** Whether the means and standard errors after the first step leave out the far tails. */
export function hasTrimmedMoments({ forecast, settings }: FitResult): boolean {
  return settings.log && forecast.paths > 0 && Number.isFinite(forecast.mean[1]);
}

function forecastSentence(series: Series, fit: FitResult): string {
  const { forecast, settings } = fit;
  const times = forecastTimes(series, fit);
  const unobserved = unobservedSteps(fit.warnings);
  const quoted = [...times.keys()].filter((at) => !unobserved.includes(at + 1) && !Number.isNaN(forecast.median[at]));
  if (quoted.length === 0)
    return 'Every date of the forecast is at a time of year that the series has never had a value for.';
  const [first, last] = [quoted[0], quoted[quoted.length - 1]].map((at) => ({
    point: `${amount(series, pointForecasts(forecast, settings.log)[at])} for ${timeLabel(series.calendar, times[at])}`,
    range: `${formatNumber(forecast.lower[at])} to ${formatNumber(forecast.upper[at])}`,
  }));
  const later = quoted.length > 1 ? `, and ${last.point} (${last.range})` : '';
  return `The forecast is ${first.point} (${settings.level}% limits ${first.range})${later}.`;
}

function forecastNotes(series: Series, fit: FitResult): string[] {
  const { forecast, settings, estimationLength, length } = fit;
  const notes = [`Volatility is the standard deviation of that date's own shock${settings.log ? ', in logs' : ''}.`];
  if (forecast.paths > 0) {
    notes.push(
      `Quantiles after the first step come from ${forecast.paths} simulated paths, with seed ${settings.seed}.`,
    );
  }
  if (hasTrimmedMoments(fit)) {
    notes.push(
      `Means and standard errors after the first step are of those paths with the outer ${formatPercent(TRIMMED_TAIL)} of ` +
        'each tail pulled in, since on logs the far tails can make the exact values infinite.',
    );
  }
  // Results saved in format 1 have no warning of this.
  const warned = fit.warnings.some(({ code }) => code === 'negative-forecast');
  if (!warned && forecast.lower.some((limit) => limit < 0) && !series.values.some((value) => value <= 0)) {
    notes.push('A lower limit is below zero, which the series has never been. A model of the logs keeps it positive.');
  }
  if (estimationLength < length) {
    notes.push(
      `The forecast starts from the last observation, ${span(series, length - 1, length)}, with the parameters ` +
        `estimated up to ${span(series, estimationLength - 1, estimationLength)}. A final forecast fits ${fit.model} again with no hold-out.`,
    );
  }
  return notes;
}

function forecastTable(series: Series, fit: FitResult): Table {
  const { columns, cells, notes } = predictionColumns(fit.forecast, fit.settings);
  return {
    id: 'forecast',
    title: `Forecast by ${fit.model}`,
    columns: [dateColumn(series), ...columns, numberColumn('Volatility')],
    rows: Array.from(forecastTimes(series, fit), (time, at) => [time, ...cells(at), fit.forecast.volatility[at]]),
    notes: [...notes, ...forecastNotes(series, fit)],
  };
}

/** Nothing where no forecast was asked for. */
export function forecastSections(series: Series, fit: FitResult): Section[] {
  if (fit.settings.horizon === 0) return [];
  const blocks = [
    lead(forecastSentence(series, fit)),
    chartBlock(fanChart(series, fit)),
    tableBlock(forecastTable(series, fit)),
  ];
  return [{ id: 'forecast', title: 'Forecast', blocks }];
}
