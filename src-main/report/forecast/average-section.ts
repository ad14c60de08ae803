import { countOfPeriods, timeLabel } from '@shared/calendar';
import { formatNumber } from '@shared/report/format';
import { lead, tableBlock, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import type { Series } from '@shared/series';
import { allLimits } from '../../engine/evaluation/predictions';
import type { FitResult, WindowMean } from '../../engine/evaluation/result';
import { amount, dateColumn, numberColumn, sharedDecimals } from '../wording';

function averageNotes(series: Series, { observed, forecast, untraded }: WindowMean): string[] {
  const count = (periods: number): string => countOfPeriods(series.calendar, periods);
  return [
    `Each date counts equally${observed > 0 ? `: ${count(observed)} as observed, and ${count(forecast)} as forecast` : ''}.`,
    ...(untraded > 0
      ? [`It leaves out ${count(untraded)} at a time of year when the series has never had a value.`]
      : []),
    ...(forecast > 1
      ? ['The limits come from whole simulated paths, so they are not the mean of the limits of the single dates.']
      : []),
  ];
}

export function averageSections(series: Series, { average, settings }: FitResult): Section[] {
  if (!average) return [];
  const { from, to, median, lower, upper } = average;
  const dates = [...new Set([from, to])].map((time) => timeLabel(series.calendar, time)).join(' to ');
  const section = { id: 'average', title: 'Mean price' };
  if (average.forecast === 0) {
    const reason = `No mean is forecast for ${dates}: the series has never had a value at the time of year still to come.`;
    return [{ ...section, blocks: [lead(reason)] }];
  }
  const bands = allLimits(average, settings.level);
  const decimals = sharedDecimals(Float64Array.of(median));
  const labels = ['Forecast (median)', ...bands.flatMap(({ level }) => [`Lower ${level}%`, `Upper ${level}%`])];
  const table: Table = {
    id: 'average',
    title: `Mean of ${series.name} over ${dates}`,
    columns: [
      dateColumn(series, 'From'),
      dateColumn(series, 'To'),
      ...labels.map((label) => numberColumn(label, decimals)),
    ],
    rows: [[from, to, median, ...bands.flatMap((band) => [band.lower, band.upper])]],
    notes: averageNotes(series, average),
  };
  const sentence =
    `The mean over ${dates} is forecast at ${amount(series, median)} ` +
    `(${settings.level}% limits ${formatNumber(lower)} to ${formatNumber(upper)}).`;
  return [{ ...section, blocks: [lead(sentence), tableBlock(table)] }];
}
