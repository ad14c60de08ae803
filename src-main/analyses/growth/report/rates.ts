// The slope of a line as the rate that a paper prints.

import { periodNoun, timeLabel, type Calendar } from '@shared/calendar';
import type { Column } from '@shared/report/table';
import type { Instability } from '../../../engine/diagnostics/instability';
import type { Stretch } from '../engine/analyse';
import type { Line, SlopeTest } from '../engine/line';
import { periodsPerYear } from '../engine/points';

/** A series without dates has its rates for each step. */
const periodsPerUnit = (calendar: Calendar): number => periodsPerYear(calendar) || 1;

export const rateUnit = ({ frequency }: Calendar): string => (frequency === 'none' ? 'step' : 'year');

/** What Sen's slope is given for. */
export function stepName(calendar: Calendar): string {
  const name = periodNoun(calendar);
  return name === 'day' ? 'reported day' : name;
}

/** A slope of logs as percent a year. */
export const percentOf = (slope: number, calendar: Calendar): number =>
  100 * Math.expm1(slope * periodsPerUnit(calendar));

export const changeOf = (slope: number, calendar: Calendar): number => slope * periodsPerUnit(calendar);

export interface Rate extends SlopeTest {
  percent: number;
}

/** The standard error is by the delta method, and the limits are those of the slope, transformed. */
export function rateOf(line: Line, test: 'ordinary' | 'adjusted', calendar: Calendar): Rate {
  const { se, t, pValue, lower, upper } = line[test];
  const percent = percentOf(line.slope, calendar);
  return {
    percent,
    se: (100 + percent) * changeOf(se, calendar),
    t,
    pValue,
    lower: percentOf(lower, calendar),
    upper: percentOf(upper, calendar),
  };
}

/** Two decimals, or two significant digits of a smaller rate. */
export function percentText(percent: number): string {
  const size = Math.abs(percent);
  return `${size > 0 && size < 0.1 ? Number(percent.toPrecision(2)) : percent.toFixed(2)}%`;
}

export function spanOf({ from, to }: Stretch, calendar: Calendar): string {
  return from === to ? timeLabel(calendar, from) : `${timeLabel(calendar, from)} to ${timeLabel(calendar, to)}`;
}

export const rateColumn = (label: string): Column => ({ label, kind: 'number', decimals: 2 });

export const INSTABILITY_COLUMNS = ['CV', 'Cuddy–Della Valle', 'Coppock'].map((label): Column => ({
  label,
  kind: 'percent',
  decimals: 2,
}));

export function instabilityCells({ coefficientOfVariation, trends, coppock }: Instability): number[] {
  return [coefficientOfVariation, trends.at(0)?.index ?? NaN, coppock];
}

export const ADJUSTED_NOTE =
  'The adjusted test allows for autocorrelation, by counting n (1 − r)/(1 + r) observations where r is that of the residuals.';

export function instabilityNote(calendar: Calendar): string {
  return `Cuddy–Della Valle is measured around a linear trend. Coppock's index is of the change from one ${stepName(calendar)} to the next, so it compares only between series of one frequency.`;
}
