import type { Chart } from '@shared/report/chart';
import { chartBlock, lead, tableBlock, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import { normalQuantile } from '../engine/math/special';
import type { GapEstimates } from '../engine/series/gaps';
import type { ReportedFit } from './family-reporter';
import { dateColumn, MOST_SHOWN_ROWS, numberColumn, pointName, timeAxes } from './wording';

export function gapSections({ details, series, settings }: ReportedFit<unknown, { gaps: GapEstimates }>): Section[] {
  const { indices, means, variances } = details.gaps;
  // A value that was left out for want of a regressor is no gap.
  const gaps = [...indices.keys()].filter((k) => Number.isNaN(series.values[indices[k]]));
  if (gaps.length === 0) return [];
  const z = normalQuantile(0.5 + settings.level / 200);
  const [middle, lower, upper] = [0, -z, z].map((shift) =>
    gaps
      .map((k) => means[k] + shift * Math.sqrt(variances[k]))
      .map((value) => (settings.log ? Math.exp(value) : value)),
  );
  const times = gaps.map((k) => series.times[indices[k]]);
  const filled = (values: number[]): Float64Array => {
    const whole = series.values.slice();
    gaps.forEach((k, at) => (whole[indices[k]] = values[at]));
    return whole;
  };
  const limits = `${settings.level}%`;
  const chart: Chart = {
    id: 'smoothed-gaps',
    title: 'Estimates of the missing values',
    ...timeAxes(series),
    layers: [
      {
        kind: 'band',
        name: `${limits} limits`,
        tone: 'model',
        x: series.times,
        lower: filled(lower),
        upper: filled(upper),
      },
      { kind: 'line', name: 'Actual', tone: 'data', x: series.times, y: series.values },
      { kind: 'points', name: 'Estimate', tone: 'model', x: times, y: middle },
    ],
  };
  const table: Table = {
    id: 'gaps',
    title: 'Smoothed values',
    columns: [
      dateColumn(series),
      ...['Estimate', `Lower ${limits}`, `Upper ${limits}`].map((label) => numberColumn(label)),
    ],
    rows: times.map((time, at) => [time, middle[at], lower[at], upper[at]]),
    notes: [
      `Each estimate is the ${pointName(settings)} given every observation, earlier and later. No fit or forecast uses it.`,
    ],
    detail: gaps.length > MOST_SHOWN_ROWS,
  };
  const subject = gaps.length === 1 ? 'One missing value was' : `${gaps.length} missing values were`;
  const finding = `${subject} skipped in the likelihood, and then estimated from the observations on both sides.`;
  return [{ id: 'gaps', title: 'Missing values', blocks: [lead(finding), chartBlock(chart), tableBlock(table)] }];
}
