import { isoDate, timeLabel, type Calendar } from '@shared/calendar';
import type { Remedy } from '@shared/notes';
import { pValuePhrase } from '@shared/report/format';
import { chartBlock, lead, paragraph, tableBlock, warning, type Block, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import { counted, listed } from '@shared/report/text';
import type { Series } from '@shared/series';
import { rejects, SIGNIFICANCE } from '../../../engine/diagnostics/test-result';
import { wordingOf } from '../../../report/note-wording';
import { chartTitle, integerColumn, numberColumn, pValueColumn, textColumn, timeAxes } from '../../../report/wording';
import type { Breaks, Growth } from '../engine/analyse';
import { periodsPerYear } from '../engine/points';
import { observedLayer, segmentLayers } from './rate-section';
import { changeOf, percentOf, rateColumn, rateUnit, spanOf } from './rates';

/** As a person would type it in model text. */
function stepDate({ frequency }: Calendar, time: number): string {
  if (frequency === 'none') return String(time);
  return isoDate(time).slice(0, { annual: 4, quarterly: 7, monthly: 7, weekly: 10, daily: 10 }[frequency]);
}

function addSteps(calendar: Calendar, times: number[]): Remedy {
  const label = times.length > 1 ? 'Add these breaks to a model…' : 'Add this break to a model…';
  return { label, terms: { add: times.map((time) => `step(${stepDate(calendar, time)})`) } };
}

export const breakTimes = ({ regimes }: Breaks): number[] => regimes.slice(1).map(({ from }) => from);

function regimeTable({ regimes }: Breaks, calendar: Calendar): Table {
  const unit = rateUnit(calendar);
  return {
    id: 'regimes',
    title: 'Regimes',
    columns: [
      textColumn('Period'),
      integerColumn('N'),
      numberColumn('Mean'),
      numberColumn(`Change a ${unit}`),
      rateColumn(`Compound % a ${unit}`),
    ],
    rows: regimes.map((regime) => [
      spanOf(regime, calendar),
      regime.n,
      regime.mean,
      changeOf(regime.linear?.slope ?? NaN, calendar),
      percentOf(regime.compound?.slope ?? NaN, calendar),
    ]),
    notes: [
      'These have no tests, because their dates were chosen to make them differ.',
      ...(periodsPerYear(calendar) > 1
        ? ['In a regime of a year or two, a yearly rate may be mostly the season.']
        : []),
    ],
  };
}

function searchBlocks(series: Series, breaks: Breaks): Block[] {
  const { calendar } = series;
  const { kind, log, regimes, candidates, shortest } = breaks;
  const times = breakTimes(breaks);
  const labels = (some: number[]): string[] => some.map((time) => timeLabel(calendar, time));
  const what = `in the ${kind}${log ? ' of the logs' : ''}`;
  const search = tableBlock({
    id: 'break-search',
    title: 'The best dates for each number of breaks',
    columns: [
      integerColumn('Breaks'),
      textColumn('New regimes from'),
      numberColumn('Sum of squares'),
      numberColumn('BIC', 2),
    ],
    rows: candidates.map((each, count) => [
      count,
      labels(each.times).join(', ') || 'None',
      each.sumOfSquares,
      each.bic,
    ]),
    highlight: [times.length],
    notes: [`A regime has at least ${shortest} values, so a break nearer than that to either end is not found.`],
  });
  const warnings = breaks.warnings.map((note) => warning(wordingOf(note)));
  if (times.length === 0) return [lead(`The Bai–Perron search finds no break ${what}.`), ...warnings, search];
  return [
    {
      kind: 'text',
      tone: 'lead',
      text: `The Bai–Perron search finds ${counted(times.length, 'break')} ${what}, with ${times.length > 1 ? 'new regimes' : 'a new regime'} from ${listed(labels(times))}.`,
      remedy: addSteps(calendar, times),
    },
    ...warnings,
    chartBlock({
      id: 'breaks',
      title: chartTitle(series, `Breaks ${what}`),
      ...timeAxes(series),
      layers: [
        observedLayer(series),
        ...segmentLayers(
          series,
          regimes.map((regime) => ({ ...regime, log })),
          'Regimes',
          'model',
        ),
      ],
      guides: times.map((at) => ({ axis: 'x', at })),
    }),
    tableBlock(regimeTable(breaks, calendar)),
    search,
  ];
}

function pettittBlocks({ pettitt, calendar, whole }: Growth): Block[] {
  if (pettitt.reason) return [];
  const { statistic, pValue, time } = pettitt;
  const isTrending = ((whole.compound ?? whole.linear)?.ordinary.pValue ?? 0) < SIGNIFICANCE;
  const caution = isTrending ? ' A steady trend gives such a result too, with a date near the middle.' : '';
  const finding: Block = rejects(pettitt)
    ? {
        kind: 'text',
        text: `Pettitt's test finds the values from ${timeLabel(calendar, time)} on at another level than those before (${pValuePhrase(pValue)}).${caution}`,
        remedy: addSteps(calendar, [time]),
      }
    : paragraph(`Pettitt's test finds no single shift in level (${pValuePhrase(pValue)}).`);
  return [
    finding,
    tableBlock({
      id: 'pettitt',
      title: "Pettitt's test of one shift in level",
      columns: [{ label: 'Likeliest new level from', kind: 'time', calendar }, integerColumn('K'), pValueColumn()],
      rows: [[time, statistic, pValue]],
      notes: ['The p-value is approximate, and assumes independent values.'],
    }),
  ];
}

export function breakSection(series: Series, growth: Growth): Section {
  const blocks = [...(growth.breaks ? searchBlocks(series, growth.breaks) : []), ...pettittBlocks(growth)];
  return { id: 'breaks', title: 'Breaks', blocks };
}
