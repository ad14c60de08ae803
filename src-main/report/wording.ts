// Phrases, axes and columns that the reports of fits, comparisons and batches share.

import { countOfPeriods, futureTimes, periodNoun, timeLabel } from '@shared/calendar';
import type { Chart } from '@shared/report/chart';
import { decimalsFor, formatNumber } from '@shared/report/format';
import type { Column } from '@shared/report/table';
import { unitLabel, type Series } from '@shared/series';
import type { FitSettings } from '@shared/settings';
import { isFromOneOrigin, rankedRange, type StepRange } from '@shared/steps';
import type { FitResult } from '../engine/evaluation/result';
import { median, present } from '../engine/math/statistics';

/** A table with more rows is for look-up. */
export const MOST_SHOWN_ROWS = 40;

export const CRITERION_NAMES = { aic: 'AIC', aicc: 'AICc', bic: 'BIC' };

/** The most characters that fit on one line of a vertical axis. */
const LONGEST_AXIS_LABEL = 32;

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const textColumn = (label: string): Column => ({ label, kind: 'text' });
export const numberColumn = (label: string, decimals?: number): Column => ({ label, kind: 'number', decimals });
export const integerColumn = (label: string): Column => ({ label, kind: 'integer' });
export const pValueColumn = (label: string = 'p-value'): Column => ({ label, kind: 'pValue' });
export const estimateColumn = (label: string, decimals?: number): Column => ({ label, kind: 'estimate', decimals });
export const dateColumn = ({ calendar }: Pick<Series, 'calendar'>, label: string = 'Date'): Column => ({
  label,
  kind: 'time',
  calendar,
});

/** One number of decimals for all the columns of a table that are in the units of these values. */
export function sharedDecimals(...typical: Float64Array[]): number {
  return Math.max(1, decimalsFor(Math.max(...typical.map((values) => median(present(values).map(Math.abs)) || 0))));
}

export function valueLabel({ name, unit }: Pick<Series, 'name' | 'unit'>): string {
  return unit && !name.includes(unit) ? `${name} (${unit})` : name;
}

const fitsAxis = (series: Pick<Series, 'name' | 'unit'>): boolean => valueLabel(series).length <= LONGEST_AXIS_LABEL;

export function axisLabel(series: Pick<Series, 'name' | 'unit'>): string {
  return fitsAxis(series) ? valueLabel(series) : unitLabel(series);
}

/** A name too long for the axis goes in the title of the chart. */
export function chartTitle(series: Pick<Series, 'name' | 'unit'>, title: string): string {
  return fitsAxis(series) ? title : `${title}: ${series.name}`;
}

export function timeAxes(
  series: Pick<Series, 'name' | 'unit' | 'calendar'>,
  label: string = axisLabel(series),
): Pick<Chart, 'x' | 'y'> {
  return { x: { kind: 'time', calendar: series.calendar }, y: { kind: 'number', label } };
}

export function amount(series: Series, value: number): string {
  return series.unit ? `${formatNumber(value)} ${series.unit}` : formatNumber(value);
}

/** `Jan 2000 to Dec 2019`, for the observations from index `start` up to `end`. */
export function span({ calendar, times }: Series, start: number, end: number): string {
  const [first, last] = [start, end - 1].map((index) => timeLabel(calendar, times[index]));
  return first === last ? first : `${first} to ${last}`;
}

export function forecastTimes(
  { calendar, times }: Series,
  fit: Pick<FitResult, 'settings' | 'length'>,
  count: number = fit.settings.horizon,
): Float64Array {
  return futureTimes(calendar, times[fit.length - 1], count);
}

/** As it follows "next" or "every": `3 months`, but `month`. */
export function periods(series: Series, count: number): string {
  return countOfPeriods(series.calendar, count).replace(/^1 /, '');
}

/** Such as `months`. */
export const periodsName = ({ calendar }: Pick<Series, 'calendar'>): string => `${periodNoun(calendar)}s`;

export function ahead(series: Series, step: number): string {
  return `${countOfPeriods(series.calendar, step)} ahead`;
}

export function aheadOver(series: Series, { from, to }: StepRange): string {
  return from === to ? ahead(series, to) : `${from} to ${ahead(series, to)}`;
}

function fromOrigin(series: Series, { estimationLength }: FitResult, range: StepRange): string {
  return `${aheadOver(series, range)} of ${span(series, estimationLength - 1, estimationLength)}`;
}

/** How far ahead a fit's hold-out forecasts of that step were made. From one origin, they are of every step. */
export function scoredAhead(series: Series, fit: FitResult, step: number): string {
  const { settings } = fit;
  return isFromOneOrigin(settings) ? fromOrigin(series, fit, { from: 1, to: settings.holdout }) : ahead(series, step);
}

/** How far ahead the forecasts that rank a fit were made. */
export function rankedAhead(series: Series, fit: FitResult): string {
  const { settings } = fit;
  if (!isFromOneOrigin(settings)) return aheadOver(series, rankedRange(settings));
  return fromOrigin(series, fit, settings.at ?? { from: 1, to: settings.holdout });
}

export function pointName({ log }: Pick<FitSettings, 'log'>): string {
  return log ? 'median' : 'mean';
}

/** Where the hold-out's parameters came from, as a sentence. */
export function backtestDesign(series: Series, { settings, estimationLength }: FitResult): string {
  const { window = 'fixed', refitEvery = 1 } = settings.backtest ?? {};
  if (window === 'origin') {
    return `Parameters were estimated on ${span(series, 0, estimationLength)}, and the whole hold-out was forecast from the end of it.`;
  }
  if (window === 'fixed') {
    return `Parameters were estimated on ${span(series, 0, estimationLength)} and kept fixed through the hold-out.`;
  }
  const interval = periods(series, refitEvery);
  const kind =
    window === 'rolling'
      ? `a rolling window of ${countOfPeriods(series.calendar, estimationLength)}`
      : 'an expanding window of all earlier observations';
  return `Parameters were estimated again every ${interval} on ${kind}, with the orders first chosen.`;
}
