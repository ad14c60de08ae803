import { countOfPeriods, futureTimes } from '@shared/calendar';
import type { Chart } from '@shared/report/chart';
import { formatPercent } from '@shared/report/format';
import { chartBlock, lead, tableBlock, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import type { ArimaDetails } from '../engine/details';
import type { ReportedFit } from '../../../report/family-reporter';
import { dateColumn, MOST_SHOWN_ROWS } from '../../../report/wording';

export function returnSections({ details, series, settings }: ReportedFit<null, ArimaDetails>): Section[] {
  const variances = details.returnVariances;
  const last = variances.findLastIndex(Number.isFinite);
  if (last < 0) return [];
  const times = futureTimes(series.calendar, series.times[details.origin - 1], variances.length);
  const whole = variances.map(Math.sqrt);
  const perPeriod = variances.map((variance, step) => Math.sqrt(variance / (step + 1)));
  const at = (step: number): string =>
    `${formatPercent(whole[step])} over ${countOfPeriods(series.calendar, step + 1)}`;
  const finding = `The price forecast implies a return volatility of ${last === 0 ? at(0) : `${at(0)} and ${at(last)}`}.`;
  const chart: Chart = {
    id: 'return-volatility-path',
    title: 'Implied return volatility',
    x: { kind: 'time', calendar: series.calendar },
    y: { kind: 'number', label: 'Standard deviation of the log return', min: 0, percent: true },
    layers: [
      { kind: 'line', name: 'From the last price', tone: 'model', x: times, y: whole },
      { kind: 'line', name: 'Per period', tone: 'muted', x: times, y: perPeriod, dashed: true },
    ],
  };
  const table: Table = {
    id: 'return-volatility',
    title: 'Implied return volatility',
    columns: [
      dateColumn(series),
      { label: 'Variance', kind: 'significant' },
      { label: 'Volatility', kind: 'percent', decimals: 2 },
      { label: 'Per period', kind: 'percent', decimals: 2 },
    ],
    rows: Array.from(times, (time, step) => [time, variances[step], whole[step], perPeriod[step]]),
    notes: [
      'The return is the change in the log price from the last observation to that date. "Per period" divides its variance by the number of steps.',
      settings.log
        ? 'Its variance is the forecast variance of the log price.'
        : 'Its variance is log(1 + variance / mean²) of the price forecast, as for a lognormal price. It is blank where the mean is not positive.',
    ],
    detail: variances.length > MOST_SHOWN_ROWS,
  };
  const blocks = [lead(finding), ...(last > 0 ? [chartBlock(chart)] : []), tableBlock(table)];
  return [{ id: 'return-volatility', title: 'Return volatility', blocks }];
}
