import type { Calendar } from '@shared/calendar';
import type { Chart, Layer } from '@shared/report/chart';
import { formatNumber, pValuePhrase } from '@shared/report/format';
import { chartBlock, lead, paragraph, tableBlock, warning, type Block, type Section } from '@shared/report/report';
import type { Cell, Table } from '@shared/report/table';
import type { Series } from '@shared/series';
import { rejects, SIGNIFICANCE } from '../../../engine/diagnostics/test-result';
import { noteText, wordingOf } from '../../../report/note-wording';
import {
  amount,
  chartTitle,
  integerColumn,
  numberColumn,
  pValueColumn,
  textColumn,
  timeAxes,
} from '../../../report/wording';
import type { Growth, Stretch } from '../engine/analyse';
import type { ChowTest, Line } from '../engine/line';
import { clockOf } from '../engine/points';
import { ADJUSTED_NOTE, changeOf, percentOf, percentText, rateColumn, rateOf, rateUnit, spanOf } from './rates';

/** A line of the logs or of the values, over one stretch of the series. */
export interface Segment extends Pick<Stretch, 'from' | 'to'> {
  intercept: number;
  slope: number;
  log: boolean;
}

export const observedLayer = ({ times, values }: Series): Layer => ({
  kind: 'line',
  name: 'Observed',
  tone: 'data',
  x: times,
  y: values,
});

/** One layer for each, since a line would join them. Layers of one name share an entry of the legend. */
export function segmentLayers(
  series: Series,
  segments: Segment[],
  name: string,
  tone: Layer['tone'],
  dashed?: boolean,
): Layer[] {
  const clock = clockOf(series);
  return segments.map(({ from, to, intercept, slope, log }, index) => {
    const [start, end] = [series.times.indexOf(from), series.times.indexOf(to) + 1];
    const line = clock.slice(start, end).map((t) => intercept + slope * t);
    return {
      kind: 'line',
      name: index === 0 ? name : '',
      tone,
      dashed,
      x: series.times.slice(start, end),
      y: log ? line.map(Math.exp) : line,
    };
  });
}

function verdict({ ordinary, adjusted }: Line): string {
  if (Number.isNaN(ordinary.pValue)) return 'The trend fits exactly, so it has no test.';
  if (adjusted.pValue < SIGNIFICANCE)
    return `That is significant, also allowing for autocorrelation (${pValuePhrase(adjusted.pValue)}).`;
  if (ordinary.pValue >= SIGNIFICANCE) return `That cannot be told from no trend (${pValuePhrase(ordinary.pValue)}).`;
  return `The ordinary test finds that significant (${pValuePhrase(ordinary.pValue)}), but allowing for autocorrelation it cannot be told from no trend (${pValuePhrase(adjusted.pValue)}).`;
}

function leadSentence(series: Series, { whole, calendar }: Growth): string {
  const line = whole.compound ?? whole.linear;
  const opening = `From ${spanOf(whole, calendar)}`;
  if (!line || Number.isNaN(line.rSquared)) return `${opening} the values did not change.`;
  const size = whole.compound
    ? `at a compound rate of ${percentText(Math.abs(percentOf(line.slope, calendar)))}`
    : `by ${amount(series, Math.abs(changeOf(line.slope, calendar)))}`;
  return `${opening} the trend ${line.slope < 0 ? 'fell' : 'rose'} ${size} a ${rateUnit(calendar)}. ${verdict(line)}`;
}

function trendChart(series: Series, { whole, subPeriods }: Growth): Chart {
  const log = whole.compound !== null;
  const segments = (stretches: (Stretch | null)[]): Segment[] =>
    stretches.flatMap((stretch) => {
      const line = log ? stretch?.compound : stretch?.linear;
      return stretch && line ? [{ ...stretch, ...line, log }] : [];
    });
  const name = log ? 'Compound growth' : 'Linear trend';
  return {
    id: 'growth',
    title: chartTitle(series, name),
    ...timeAxes(series),
    layers: [
      observedLayer(series),
      ...segmentLayers(
        series,
        segments([whole]),
        subPeriods.length > 0 ? 'Whole period' : name,
        'model',
        subPeriods.length > 0,
      ),
      ...segmentLayers(series, segments(subPeriods), 'Sub-periods', 'alert'),
    ],
  };
}

/** The sub-periods, then the whole. */
export const stretchesOf = ({ whole, subPeriods }: Growth): Stretch[] => [
  ...subPeriods.filter((part) => part !== null),
  whole,
];

function compoundTable(stretches: Stretch[], calendar: Calendar): Table {
  const cells = (line: Line): Cell[] => {
    const [ordinary, adjusted] = [rateOf(line, 'ordinary', calendar), rateOf(line, 'adjusted', calendar)];
    return [
      { estimate: ordinary.percent, se: ordinary.se },
      ordinary.t,
      ordinary.pValue,
      line.rSquared,
      adjusted.t,
      adjusted.pValue,
    ];
  };
  return {
    id: 'compound-growth',
    title: 'Compound growth rate',
    columns: [
      textColumn('Period'),
      integerColumn('N'),
      { label: `% a ${rateUnit(calendar)} (SE)`, kind: 'estimate', decimals: 2 },
      rateColumn('t'),
      pValueColumn(),
      numberColumn('R² of logs', 3),
      rateColumn('Adjusted t'),
      pValueColumn('Adjusted p'),
    ],
    rows: stretches.map((each) => [
      spanOf(each, calendar),
      each.n,
      ...(each.compound ? cells(each.compound) : Array<Cell>(6).fill(null)),
    ]),
    notes: [
      ADJUSTED_NOTE,
      ...(stretches.every(({ compound }) => compound) ? [] : ['A rate needs at least 3 values, all positive.']),
    ],
  };
}

function linearTable(stretches: Stretch[], calendar: Calendar): Table {
  return {
    id: 'linear-growth',
    title: 'Linear growth',
    columns: [
      textColumn('Period'),
      numberColumn('Mean'),
      numberColumn(`Change a ${rateUnit(calendar)}`),
      rateColumn('% of the mean'),
      rateColumn('t'),
      pValueColumn(),
      pValueColumn('Adjusted p'),
    ],
    rows: stretches.map((each) => {
      const { linear, mean, instability } = each;
      const change = changeOf(linear?.slope ?? NaN, calendar);
      const tests = [linear?.ordinary.t, linear?.ordinary.pValue, linear?.adjusted.pValue].map((cell) => cell ?? null);
      return [spanOf(each, calendar), mean, change, instability.reason ? null : (100 * change) / mean, ...tests];
    }),
  };
}

function chowBlocks({ chow }: Growth): Block[] {
  if (!chow) return [];
  const main = chow.compound ?? chow.linear;
  if (main.reason) return [paragraph(`Chow's test was not run: ${noteText(main.reason)}.`)];
  const row = (name: string, { statistic, df, denominatorDf, pValue }: ChowTest): Cell[] => [
    name,
    statistic,
    df ?? null,
    denominatorDf ?? null,
    pValue,
  ];
  const evidence = `Chow's F = ${formatNumber(main.statistic)}, ${pValuePhrase(main.pValue)}`;
  return [
    paragraph(
      rejects(main)
        ? `The sub-periods differ in the level or the slope of their trend (${evidence}).`
        : `One trend may serve for all the sub-periods (${evidence}).`,
    ),
    tableBlock({
      id: 'chow',
      title: "Chow's test of one trend for all sub-periods",
      columns: [
        textColumn('Trend'),
        numberColumn('F', 3),
        integerColumn('df 1'),
        integerColumn('df 2'),
        pValueColumn(),
      ],
      rows: [...(chow.compound ? [row('Compound', chow.compound)] : []), row('Linear', chow.linear)],
      notes: ['The test assumes independent errors, and dates that were chosen without looking at the series.'],
    }),
  ];
}

export function rateSection(series: Series, growth: Growth): Section {
  const stretches = stretchesOf(growth);
  const tables = [...(stretches.some(({ compound }) => compound) ? [compoundTable] : []), linearTable];
  return {
    id: 'growth',
    title: 'Growth',
    blocks: [
      lead(leadSentence(series, growth)),
      ...growth.warnings.map((note) => warning(wordingOf(note))),
      chartBlock(trendChart(series, growth)),
      ...tables.map((table) => tableBlock(table(stretches, growth.calendar))),
      ...chowBlocks(growth),
    ],
  };
}
