import { timeLabel } from '@shared/calendar';
import type { Chart } from '@shared/report/chart';
import { formatPercent } from '@shared/report/format';
import { chartBlock, lead, tableBlock, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import type { Series } from '@shared/series';
import type { FitResult, Risk } from '../../engine/evaluation/result';
import { amount, dateColumn, forecastTimes } from '../wording';

const [AT_DATE, BY_DATE] = ['On that date', 'At least once by then'];

/** No model can promise 0% or 100%. */
function chance(probability: number): string {
  if (probability < 0.001) return 'under 0.1%';
  return probability > 0.999 ? 'over 99.9%' : formatPercent(probability);
}

export function riskSections(series: Series, fit: FitResult, risk: Risk | null): Section[] {
  if (!risk) return [];
  const { atDate, byDate, direction } = risk;
  const x = forecastTimes(series, fit, atDate.length);
  const last = x.length - 1;
  const threshold = series.unit ? `${risk.threshold} ${series.unit}` : String(risk.threshold);
  const latest = series.values[fit.length - 1];
  const already = direction === 'above' ? latest > risk.threshold : latest < risk.threshold;
  const title = `Chance of being ${direction} ${threshold}`;
  const chart: Chart = {
    id: 'risk',
    title,
    x: { kind: 'time', calendar: series.calendar },
    y: { kind: 'number', label: 'Chance', min: 0, percent: true },
    layers: [
      { kind: last > 0 ? 'line' : 'points', name: BY_DATE, tone: 'alert', x, y: byDate },
      { kind: last > 0 ? 'line' : 'points', name: AT_DATE, tone: 'model', x, y: atDate },
    ],
  };
  const table: Table = {
    id: 'risk',
    title,
    columns: [dateColumn(series), { label: AT_DATE, kind: 'percent' }, { label: BY_DATE, kind: 'percent' }],
    rows: Array.from(x, (time, at) => [time, atDate[at], byDate[at]]),
    notes: [
      `The last observation is ${amount(series, latest)}${already ? `, which is already ${direction} the level` : ''}. ` +
        `For the chance of being ${direction === 'above' ? 'below' : 'above'} it on a date, subtract from 100%.`,
      'Only the dates of the series count, not a peak between them. A chance of 0.0% or 100.0% is rounded, and not a certainty.',
    ],
  };
  const sentence =
    `The chance that ${series.name} ${already ? 'is' : 'goes'} ${direction} ${threshold} at least once by ` +
    `${timeLabel(series.calendar, x[last])} is ${chance(byDate[last])}, and on that date itself ${chance(atDate[last])}.`;
  return [{ id: 'risk', title: 'Risk', blocks: [lead(sentence), chartBlock(chart), tableBlock(table)] }];
}
