import { civilDate, seasonalPeriod, type Calendar } from '@shared/calendar';
import type { Chart, Layer } from '@shared/report/chart';
import { chartBlock, note, tableBlock, type Block, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import type { Series } from '@shared/series';
import type { Description } from '../../engine/diagnostics/describe';
import { seasonalMeans, seasonsOf } from '../../engine/diagnostics/seasons';
import { noteText } from '../note-wording';
import { axisLabel } from '../wording';
import { testTable } from './test-table';
import { levelName, seasonName } from './wording';

const PLOTTED_CYCLES = 10;
const NAMED_CYCLES = 3;

/** One line for each of the latest years. Daily prices are averaged by month, since a crop's season is the year. */
function seasonalPlot(series: Series, seasonPeriod: number): Chart {
  const byYear = seasonPeriod === seasonalPeriod(series.calendar);
  const byMonth = byYear && series.calendar.frequency === 'daily';
  const calendar: Calendar = byMonth ? { frequency: 'monthly' } : series.calendar;
  const period = byMonth ? 12 : seasonPeriod;
  const cycleOf = (t: number): number => (byYear ? civilDate(series.times[t]).year : Math.floor(t / period) + 1);
  const x = Array.from({ length: period }, (_, season) => season);
  const layers: Layer[] = [];
  for (let end = series.times.length, start = end; end > 0 && layers.length < PLOTTED_CYCLES; end = start) {
    const cycle = cycleOf(end - 1);
    while (start > 0 && cycleOf(start - 1) === cycle) start--;
    const seasons = seasonsOf({ calendar, times: series.times.subarray(start, end) }, period);
    const y = seasonalMeans(series.values.subarray(start, end), seasons);
    const named = layers.length < NAMED_CYCLES;
    const name = named ? `${byYear ? '' : 'Cycle '}${cycle}` : 'Earlier';
    layers.unshift({ kind: 'line', name, tone: named ? layers.length : 'muted', x, y });
  }
  return {
    id: 'seasonal-plot',
    title: `Seasonal plot${byMonth ? ' of monthly averages' : ''}`,
    x: { kind: 'category', label: 'Season', categories: x.map((season) => seasonName(calendar, period, season)) },
    y: { kind: 'number', label: axisLabel(series) },
    layers,
    size: 'half',
  };
}

function indexBlocks(series: Series, { seasonalIndices, seasonalStrength, settings }: Description): Block[] {
  const { kind, indices, reason } = seasonalIndices;
  if (reason) return [note(`The seasonal index is not computed: ${noteText(reason)}.`)];
  const observed = [...indices.keys()].filter((season) => !Number.isNaN(indices[season]));
  const names = observed.map((season) => seasonName(series.calendar, settings.period, season));
  const y = observed.map((season) => indices[season]);
  const label = kind === 'ratio' ? 'Index (average 100)' : 'Difference from the average';
  const chart: Chart = {
    id: 'seasonal-index-chart',
    title: 'Seasonal indices',
    x: { kind: 'category', label: 'Season', categories: names },
    y: { kind: 'number', label },
    layers: (['line', 'points'] as const).map((mark) => ({ kind: mark, name: '', tone: 'model', x: [...y.keys()], y })),
    guides: [{ axis: 'y', at: kind === 'ratio' ? 100 : 0 }],
    size: 'half',
  };
  const strength = `The seasonal strength of ${levelName(settings)} is ${seasonalStrength.toFixed(2)}, on a scale of 0 to 1.`;
  const table: Table = {
    id: 'seasonal-indices',
    title: 'Seasonal indices',
    columns: [
      { label: 'Season', kind: 'text' },
      { label, kind: 'number', ...(kind === 'ratio' && { decimals: 2 }) },
    ],
    rows: names.map((name, i) => [name, y[i]]),
    notes: [
      `The mean ${kind === 'ratio' ? 'ratio to' : 'difference from'} a centred moving average of ${settings.period}.`,
      ...(Number.isNaN(seasonalStrength) ? [] : [strength]),
    ],
  };
  return [chartBlock(chart), tableBlock(table)];
}

function seasonalTests({ tests, settings }: Description): Table {
  const rows = [
    {
      name: 'Seasonal dummies, F',
      test: tests.seasonalDummies,
      rejected: 'The seasons differ by more than chance.',
      accepted: 'No regular difference between the seasons is found.',
    },
    {
      name: 'OCSB, seasonal root',
      test: tests.ocsb,
      rejected: 'There is no seasonal unit root, so no seasonal difference is needed.',
      accepted: 'A seasonal unit root is not ruled out, so a seasonal difference may be needed.',
    },
    {
      name: 'OCSB, ordinary root',
      test: tests.ocsbOrdinary,
      rejected: 'An ordinary difference on top of a seasonal one would be too many.',
      accepted: 'An ordinary difference may be needed as well as a seasonal one.',
    },
  ];
  return testTable('seasonal-tests', `Seasonal tests of ${levelName(settings)}`, rows, [
    'These tests come before any differencing. The OCSB p-values are simulated for this period and sample size.',
  ]);
}

/** Nothing for a series without a seasonal period. */
export function seasonSections(series: Series, description: Description): Section[] {
  const { period } = description.settings;
  if (period < 2) return [];
  const blocks = [
    chartBlock(seasonalPlot(series, period)),
    ...indexBlocks(series, description),
    tableBlock(seasonalTests(description)),
  ];
  return [{ id: 'season', title: 'Season', blocks }];
}
