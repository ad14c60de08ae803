// One row for each series of a group, as the tables of a paper have them.

import { timeLabel, type Calendar } from '@shared/calendar';
import { chartBlock, lead, tableBlock, warning, type Block, type Report, type Section } from '@shared/report/report';
import type { Cell, Column } from '@shared/report/table';
import { listed } from '@shared/import/phrases';
import { SIGNIFICANCE } from '../../../engine/diagnostics/test-result';
import {
  capitalised,
  integerColumn,
  MOST_SHOWN_ROWS,
  numberColumn,
  pValueColumn,
  textColumn,
} from '../../../report/wording';
import type { Growth, Stretch } from '../engine/analyse';
import { bestCurve } from '../engine/curves';
import { breakTimes } from './break-section';
import { growthMethods } from './methods';
import {
  ADJUSTED_NOTE,
  INSTABILITY_COLUMNS,
  instabilityCells,
  instabilityNote,
  percentOf,
  percentText,
  rateColumn,
  rateOf,
  rateUnit,
  spanOf,
  stepName,
} from './rates';

interface Analysed {
  name: string;
  growth: Growth;
}

export type GroupRow = Analysed | { name: string; error: string };

type Field = [column: Column, cell: (growth: Growth) => Cell | undefined];

/** How a member's warning is told for the whole group, before the names of the series that have it. */
const CAUTIONS: Record<string, string> = {
  'growth-not-positive': 'No compound rate exists where some values are zero or negative',
  'growth-incomplete-periods': 'Incomplete resampled periods bias the rates',
  'growth-short-span': 'With less than three years of values, a yearly rate may be mostly the season',
  'growth-short-sub-period': 'In a sub-period of less than three years, a yearly rate may be mostly the season',
  'growth-autocorrelated': 'Departures from the trend persist, so the ordinary tests overstate significance',
  'growth-breaks-unlogged': 'Breaks were looked for in the values themselves where not all have a log',
  'growth-breaks-autocorrelated': 'Departures from the regimes persist, so these breaks may be mere wandering',
  'growth-breaks-short': 'The series are so short that breaks are often found by chance',
};

function cautions(analysed: Analysed[], notesOf: (growth: Growth) => Growth['warnings']): Block[] {
  return Object.entries(CAUTIONS).flatMap(([code, text]) => {
    const names = analysed
      .filter(({ growth }) => notesOf(growth).some((note) => note.code === code))
      .map(({ name }) => name);
    return names.length === 0
      ? []
      : [warning(`${text}: ${names.length === analysed.length ? 'every series' : listed(names)}.`)];
  });
}

function table(id: string, title: string, analysed: Analysed[], fields: Field[], notes: string[]): Block {
  const rows = analysed.map(({ name, growth }) => [name, ...fields.map(([, cell]) => cell(growth) ?? null)]);
  return tableBlock({ id, title, columns: [textColumn('Series'), ...fields.map(([column]) => column)], rows, notes });
}

const percentIn = (stretch: Stretch | null, calendar: Calendar): number =>
  percentOf(stretch?.compound?.slope ?? NaN, calendar);

function subPeriodNames({ subPeriods, splits, calendar }: Growth): string[] {
  return subPeriods.map((_, i) =>
    i === 0 ? `Before ${timeLabel(calendar, splits[0])}` : `From ${timeLabel(calendar, splits[i - 1])}`,
  );
}

function leadSentence(rated: { name: string; percent: number; isClear: boolean }[], unit: string): string {
  if (rated.length === 0) return 'No series has a compound growth rate.';
  const count = (sign: number): number =>
    rated.filter(({ percent, isClear }) => isClear && Math.sign(percent) === sign).length;
  const [first, last] = [rated[0], rated[rated.length - 1]].map(
    ({ name, percent }) => `${percentText(percent)} (${name})`,
  );
  const range =
    rated.length > 1
      ? `Compound growth runs from ${last} to ${first} a ${unit}.`
      : `Compound growth is ${first} a ${unit}.`;
  return `${range} Allowing for autocorrelation, the rise is significant in ${count(1) || 'none'} of the ${rated.length} series, and a fall in ${count(-1) || 'none'}.`;
}

function rateBlocks(analysed: Analysed[], unit: string): Block[] {
  const rated = analysed
    .map(({ name, growth }) => ({
      name,
      growth,
      percent: percentIn(growth.whole, growth.calendar),
      isClear: (growth.whole.compound?.adjusted.pValue ?? NaN) < SIGNIFICANCE,
    }))
    .filter(({ percent }) => Number.isFinite(percent))
    .sort((a, b) => b.percent - a.percent);
  const chart = chartBlock({
    kind: 'heatMap',
    id: 'growth-rates',
    title: 'Compound growth rates, fastest first',
    rows: rated.map(({ name }) => name),
    columns: [...subPeriodNames(analysed[0].growth), 'Whole period'],
    values: rated.map(({ growth: { subPeriods, whole, calendar } }) =>
      [...subPeriods, whole].map((part) => percentIn(part, calendar)),
    ),
    label: `% a ${unit}`,
    decimals: 1,
  });
  const fields: Field[] = [
    [textColumn('Period'), ({ whole, calendar }) => spanOf(whole, calendar)],
    [
      { label: `% a ${unit} (SE)`, kind: 'estimate', decimals: 2 },
      ({ whole: { compound }, calendar }) =>
        compound && { estimate: percentOf(compound.slope, calendar), se: rateOf(compound, 'ordinary', calendar).se },
    ],
    [rateColumn('t'), ({ whole }) => whole.compound?.ordinary.t],
    [pValueColumn(), ({ whole }) => whole.compound?.ordinary.pValue],
    [pValueColumn('Adjusted p'), ({ whole }) => whole.compound?.adjusted.pValue],
  ];
  const years = (pick: (whole: Stretch) => number): number[] => analysed.map(({ growth }) => pick(growth.whole) / 365);
  const differ = [years(({ from }) => from), years(({ to }) => to)].some((ends) =>
    ends.some((end) => Math.abs(end - ends[0]) > 1),
  );
  return [
    lead(leadSentence(rated, unit)),
    ...(differ
      ? [
          warning({
            text: 'The series cover different periods, so their rates are not alike.',
            advice: 'Give them one range of dates to compare them.',
          }),
        ]
      : []),
    ...cautions(analysed, ({ warnings }) => warnings),
    ...(rated.length > 1 && rated.length <= MOST_SHOWN_ROWS ? [chart] : []),
    table('series', 'Compound growth of every series', analysed, fields, [ADJUSTED_NOTE]),
  ];
}

function subPeriodBlocks(analysed: Analysed[], unit: string): Block[] {
  const names = subPeriodNames(analysed[0].growth);
  if (names.length === 0) return [];
  const part = (growth: Growth, i: number): Stretch | null => growth.subPeriods.at(i) ?? null;
  const rates = names.flatMap((name, i): Field[] => [
    [rateColumn(name), (growth) => percentIn(part(growth, i), growth.calendar)],
    [pValueColumn('Adjusted p'), (growth) => part(growth, i)?.compound?.adjusted.pValue],
  ]);
  const chow: Field[] = [
    [rateColumn("Chow's F"), ({ chow }) => chow?.compound?.statistic],
    [pValueColumn(), ({ chow }) => chow?.compound?.pValue],
  ];
  const indices = names.map((name, i): Field => [
    { label: name, kind: 'percent', decimals: 2 },
    (growth) => part(growth, i)?.instability.trends.at(0)?.index,
  ]);
  return [
    table(
      'sub-periods',
      `Compound growth by sub-period, % a ${unit}`,
      analysed,
      [...rates, ...chow],
      ["Each sub-period runs up to the next. Chow's test assumes independent errors."],
    ),
    table('sub-period-instability', 'Cuddy–Della Valle index by sub-period', analysed, indices, []),
  ];
}

const CURVE_FIELDS: Field[] = [
  [integerColumn('N'), ({ whole }) => whole.n],
  [numberColumn('Mean'), ({ whole }) => whole.mean],
  ...(['linear', 'quadratic', 'cubic', 'exponential'] as const).map((form): Field => [
    numberColumn(capitalised(form), 3),
    ({ curves }) => curves.find((curve) => curve.form === form)?.adjustedRSquared,
  ]),
  [textColumn('Best by BIC'), ({ curves }) => capitalised(bestCurve(curves)?.form ?? '')],
];

function rankBlocks(analysed: Analysed[]): Block[] {
  const steps = new Set(analysed.map(({ growth }) => stepName(growth.calendar)));
  const fields: Field[] = [
    [integerColumn('S'), ({ mannKendall }) => mannKendall.s],
    [numberColumn('τ', 3), ({ mannKendall }) => mannKendall.tau],
    [rateColumn('z'), ({ mannKendall }) => mannKendall.statistic],
    [pValueColumn(), ({ mannKendall }) => mannKendall.pValue],
    [rateColumn('Corrected z'), ({ corrected }) => corrected.statistic],
    [pValueColumn('Corrected p'), ({ corrected }) => corrected.pValue],
    [{ label: "Sen's slope", kind: 'significant' }, ({ sen }) => sen.slope],
  ];
  const note = `Sen's slope is in the series' own unit, for each ${steps.size === 1 ? [...steps][0] : 'of its own periods'}. The correction for autocorrelation is partial; quote the larger p-value.`;
  return [table('mann-kendall', "Mann–Kendall test and Sen's slope", analysed, fields, [note])];
}

function breakBlocks(analysed: Analysed[]): Block[] {
  const search = analysed.find(({ growth }) => growth.breaks)?.growth.breaks;
  const fields: Field[] = [
    [
      textColumn('Pettitt: new level from'),
      ({ pettitt, calendar }) => (pettitt.reason ? null : timeLabel(calendar, pettitt.time)),
    ],
    [pValueColumn(), ({ pettitt }) => pettitt.pValue],
  ];
  const dates: Field = [
    textColumn(`Bai–Perron: new ${search?.kind} from`),
    ({ breaks, calendar }) =>
      breaks &&
      (breakTimes(breaks)
        .map((time) => timeLabel(calendar, time))
        .join(', ') ||
        'No break'),
  ];
  return [
    ...cautions(analysed, ({ breaks }) => breaks?.warnings ?? []),
    table('breaks', 'Breaks', analysed, search ? [...fields, dates] : fields, [
      "Pettitt's test assumes independent values, and takes a steady trend for a shift too.",
    ]),
  ];
}

export function groupReport(title: string, rows: GroupRow[], finished: boolean): Report {
  const analysed = rows.filter((row) => 'growth' in row);
  const failed = rows.flatMap((row) => ('error' in row ? [[row.name, row.error]] : []));
  const failures: Block[] =
    failed.length === 0
      ? []
      : [
          tableBlock({
            id: 'failed',
            title: 'Series that could not be analysed',
            columns: [textColumn('Series'), textColumn('Reason')],
            rows: failed,
          }),
        ];
  const unfinished = finished ? [] : [warning(`This analysis has not finished: only ${rows.length} series are shown.`)];
  if (analysed.length === 0)
    return { title, sections: [{ id: 'growth', title: 'Growth', blocks: [...unfinished, ...failures] }] };

  const [
    {
      growth: { calendar },
    },
  ] = analysed;
  const unit = rateUnit(calendar);
  const instability = INSTABILITY_COLUMNS.map((column, i): Field => [
    column,
    ({ whole }) => instabilityCells(whole.instability)[i],
  ]);
  const sections: Section[] = [
    { id: 'growth', title: 'Growth', blocks: [...unfinished, ...rateBlocks(analysed, unit), ...failures] },
    { id: 'sub-periods', title: 'Sub-periods', blocks: subPeriodBlocks(analysed, unit) },
    {
      id: 'trends',
      title: 'Trend curves',
      blocks: [
        table('curves', 'Adjusted R² of the trend curves', analysed, CURVE_FIELDS, [
          'All are of the values themselves, also for the exponential trend.',
        ]),
      ],
    },
    { id: 'mann-kendall', title: 'Mann–Kendall', blocks: rankBlocks(analysed) },
    { id: 'breaks', title: 'Breaks', blocks: breakBlocks(analysed) },
    {
      id: 'instability',
      title: 'Instability',
      blocks: [table('instability', 'Instability', analysed, instability, [instabilityNote(calendar)])],
    },
  ];
  return {
    title,
    subtitle: `${rows.length} series`,
    sections: sections.filter(({ blocks }) => blocks.length > 0),
    methods: growthMethods(analysed.map(({ growth }) => growth)),
  };
}
