import { MONTH_NAMES, seasonalPeriod, WEEKDAY_NAMES, type Calendar } from '@shared/calendar';
import { formatNumber, pValuePhrase } from '@shared/report/format';
import type { Description } from '../../engine/diagnostics/describe';
import type { TestResult } from '../../engine/diagnostics/test-result';
import { capitalised } from '../wording';

const DIFFERENCES = ['', 'first differences', 'second differences', 'third differences'];

/** The series before differencing: `the series` or `the logs`. */
export function levelName({ log }: { log: boolean }): string {
  return log ? 'the logs' : 'the series';
}

/** What is described, such as `the first differences of the logs`. */
export function subjectName(settings: Description['settings']): string {
  const { diff, seasonal, log } = settings;
  const ordinary = DIFFERENCES[diff];
  const both = ordinary ? `seasonal and ${ordinary}` : 'seasonal differences';
  const differences = seasonal === 'difference' ? both : ordinary;
  const name = differences ? `the ${differences}${log ? ' of the logs' : ''}` : levelName(settings);
  return seasonal === 'dummies' ? `${name} less seasonal means` : name;
}

/** The same as the head of a column or an axis: `First differences of the logs`. */
export function subjectLabel(settings: Description['settings']): string {
  return capitalised(subjectName(settings).replace(/^the /, ''));
}

/** `p = 0.0312` or `p < 0.0001`. */
export function pValueText({ pValue, bound }: TestResult): string {
  if (bound) return `p ${bound === 'below' ? '<' : '>'} ${pValue.toFixed(4)}`;
  return pValuePhrase(pValue);
}

/** A value of the series, without decimals that it does not have. */
export function valueText(value: number): string {
  return formatNumber(value, 5).replace(/\.0+$|(?<=\.\d+?)0+$/, '');
}

export function seasonName(calendar: Calendar, period: number, season: number): string {
  if (period !== seasonalPeriod(calendar)) return `Season ${season + 1}`;
  if (calendar.frequency === 'daily') return WEEKDAY_NAMES[season];
  if (calendar.frequency === 'monthly') return MONTH_NAMES[season];
  return `${calendar.frequency === 'quarterly' ? 'Q' : 'Week '}${season + 1}`;
}
