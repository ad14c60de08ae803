import { futureTimes } from '@shared/calendar';
import type { Chart } from '@shared/report/chart';
import { formatNumber, formatPercent } from '@shared/report/format';
import { chartBlock, lead, tableBlock, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import { dateColumn, MOST_SHOWN_ROWS, periods } from '../../../report/wording';
import { reportedLongRunVariance, type ReportedGarch } from './fit';

function notesOf({ model, details, settings }: ReportedGarch): string[] {
  const { link, weights } = model.state;
  return [
    `These are variances of the shocks${settings.log ? ', in logs' : ''}. The sum is that of the total shock up to each date; the forecast's standard error also carries the dynamics of the mean.`,
    ...(details.cappedShare > 0
      ? [
          `With tails this heavy, an EGARCH's mean variance beyond one step is infinite or owed to freak shocks. The effect of the most extreme ${formatPercent(details.cappedShare)} of future shocks on the variance is therefore capped.`,
        ]
      : []),
    ...(link === 'power' && weights.power !== 2
      ? ['An APARCH variance has no formula beyond one step, and is the mean of simulated paths.']
      : []),
  ];
}

export function varianceForecastSection(fit: ReportedGarch): Section {
  const { series, details, settings } = fit;
  const { shockVariances } = details;
  const longRunVariance = reportedLongRunVariance(fit);
  const horizon = shockVariances.length;
  const times = futureTimes(series.calendar, series.times[details.origin - 1], horizon);
  const volatilities = shockVariances.map(Math.sqrt);
  let total = 0;
  const sums = shockVariances.map((variance) => (total += variance));
  const chart: Chart = {
    id: 'volatility-forecast',
    title: 'Volatility forecast',
    x: { kind: 'time', calendar: series.calendar },
    y: { kind: 'number', label: `Standard deviation of the shock${settings.log ? ', in logs' : ''}`, min: 0 },
    layers: [{ kind: horizon > 1 ? 'line' : 'points', name: 'Volatility', tone: 'model', x: times, y: volatilities }],
    guides: Number.isFinite(longRunVariance)
      ? [{ axis: 'y', at: Math.sqrt(longRunVariance), label: 'Long-run level' }]
      : [],
  };
  const table: Table = {
    id: 'variance-forecast',
    title: 'Variance forecast',
    columns: [
      dateColumn(series),
      ...['Variance', 'Volatility', 'Summed variance', 'Volatility of the sum'].map(
        (label) => ({ label, kind: 'number' }) as const,
      ),
    ],
    rows: Array.from(times, (time, step) => [
      time,
      shockVariances[step],
      volatilities[step],
      sums[step],
      Math.sqrt(sums[step]),
    ]),
    notes: notesOf(fit),
    detail: horizon > MOST_SHOWN_ROWS,
  };
  const finding = `Over the next ${periods(series, horizon)} the shocks have a total variance of ${formatNumber(total)}, a standard deviation of ${formatNumber(Math.sqrt(total))}${settings.log ? ' in logs' : ''}.`;
  return {
    id: 'variance-forecast',
    title: 'Variance forecast',
    blocks: [lead(finding), chartBlock(chart), tableBlock(table)],
  };
}
