import { countOfPeriods, timeLabel, type Frequency } from '@shared/calendar';
import type { Chart } from '@shared/report/chart';
import { formatNumber } from '@shared/report/format';
import { chartBlock, lead, tableBlock, type Block, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import type { Series } from '@shared/series';
import type { Description } from '../../engine/diagnostics/describe';
import { countPresent } from '../../engine/diagnostics/standardise';
import { rollingDeviation, type Summary } from '../../engine/diagnostics/summary';
import { rejects } from '../../engine/diagnostics/test-result';
import { differenced } from '../../engine/diagnostics/transform';
import { mean, present } from '../../engine/math/statistics';
import { axisLabel, periods } from '../wording';
import { distributionCharts } from './distribution';
import { subjectLabel, valueText } from './wording';

const WINDOWS: Record<Frequency, number> = { daily: 20, weekly: 13, monthly: 12, quarterly: 8, annual: 10, none: 20 };

const STATISTICS: [keyof Summary, string][] = [
  ['n', 'Observations'],
  ['mean', 'Mean'],
  ['sd', 'Standard deviation'],
  ['min', 'Minimum'],
  ['lowerQuartile', 'Lower quartile'],
  ['median', 'Median'],
  ['upperQuartile', 'Upper quartile'],
  ['max', 'Maximum'],
  ['skewness', 'Skewness'],
  ['kurtosis', 'Kurtosis'],
];

/** From each period to the next: of the logs where those suit the series, and otherwise in its own units. */
interface Changes {
  values: Float64Array;
  relative: boolean;
}

function isTransformed({ log, diff, seasonal }: Description['settings']): boolean {
  return log || diff > 0 || seasonal !== 'none';
}

function leadSentence(series: Series, { fileStatistics, assessment }: Description, changes: Changes): string {
  const { calendar, times, values, name } = series;
  const { min, max, n } = fileStatistics;
  const when = (value: number): string => timeLabel(calendar, times[values.indexOf(value)]);
  if (min === max) return `${name} stays at ${valueText(min)} through its ${countOfPeriods(calendar, n)}.`;
  const range = `${name} ranges from ${valueText(min)} (${when(min)}) to ${valueText(max)} (${when(max)})`;
  const size = mean(present(changes.values).map(Math.abs));
  if (!(size > 0)) return `${range}.`;
  const move = changes.relative ? `${formatNumber(100 * size, 2)}%` : formatNumber(size, 3);
  const clusters = assessment.shocks && rejects(assessment.shocks.archLm) ? ', with calm and turbulent spells' : '';
  return `${range} and moves by ${move} in an average ${periods(series, 1)}${clusters}.`;
}

function timeChart(
  series: Series,
  id: string,
  title: string,
  y: Omit<Chart['y'], 'kind'>,
  values: Float64Array,
): Chart {
  return {
    id,
    title,
    x: { kind: 'time', calendar: series.calendar },
    y: { kind: 'number', ...y },
    layers: [{ kind: 'line', name: '', tone: 'data', x: series.times, y: values }],
  };
}

function changeCharts(series: Series, { values, relative }: Changes): Block[] {
  const count = countPresent(values);
  if (count < 2) return [];
  const window = Math.max(2, Math.min(WINDOWS[series.calendar.frequency], Math.floor(count / 2)));
  const label = relative ? 'Change in the log' : `Change in ${axisLabel(series)}`;
  const rolling = `Volatility of the changes over the last ${countOfPeriods(series.calendar, window)}`;
  const deviation = { label: 'Standard deviation', percent: relative, min: 0 };
  return [
    timeChart(series, 'changes', 'Changes', { label, percent: relative }, values),
    timeChart(series, 'rolling-volatility', rolling, deviation, rollingDeviation(values, window)),
  ].map((chart) => chartBlock({ ...chart, size: 'half' }));
}

function summaryTable(series: Series, { statistics, fileStatistics, settings }: Description): Table {
  const shown = [{ label: 'As given', summary: fileStatistics }];
  if (isTransformed(settings)) shown.push({ label: subjectLabel(settings), summary: statistics });
  const missing = series.values.length - fileStatistics.n;
  return {
    id: 'summary',
    title: 'Summary statistics',
    columns: [
      { label: 'Statistic', kind: 'text' },
      ...shown.map(({ label }) => ({ label, kind: 'significant' as const, digits: 5 })),
    ],
    rows: STATISTICS.map(([key, label]) => [label, ...shown.map(({ summary }) => summary[key])]),
    notes: [
      Number.isNaN(statistics.kurtosis)
        ? 'Values that do not vary have no skewness or kurtosis.'
        : 'The kurtosis of a normal law is 3; Excel’s KURT subtracts 3 and corrects for the sample size.',
      ...(missing > 0 ? [`No value is given for ${countOfPeriods(series.calendar, missing)}.`] : []),
    ],
  };
}

/** `described` is the series after the logs and differences of the settings. */
export function overviewSection(series: Series, description: Description, described: Float64Array): Section {
  const { settings, assessment } = description;
  const relative = settings.log || assessment.log.log;
  const changes = { values: differenced(relative ? series.values.map(Math.log) : series.values, 1), relative };
  const label = subjectLabel(settings);
  const areChanges = settings.diff === 1 && settings.seasonal === 'none' && settings.log === relative;
  return {
    id: 'summary',
    title: 'Summary',
    blocks: [
      lead(leadSentence(series, description, changes)),
      chartBlock(timeChart(series, 'series', series.name, { label: axisLabel(series) }, series.values)),
      ...changeCharts(series, changes),
      ...(isTransformed(settings) && !areChanges
        ? [chartBlock(timeChart(series, 'described', label, { label }, described))]
        : []),
      tableBlock(summaryTable(series, description)),
      ...distributionCharts('series', isTransformed(settings) ? label : axisLabel(series), described),
    ],
  };
}
