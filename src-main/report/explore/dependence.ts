import { note, tableBlock, warning, type Block, type Section } from '@shared/report/report';
import type { Column, Table } from '@shared/report/table';
import { BDS_MOST_VALUES, DIMENSIONS, DISTANCES } from '../../engine/diagnostics/bds';
import type { Description, SeriesTests } from '../../engine/diagnostics/describe';
import { numberColumn } from '../wording';
import { correlogramChart, correlogramTable } from './correlogram';
import { testTable, type TestRow } from './test-table';
import { subjectName } from './wording';

/** Above this first autocorrelation, the squares are correlated merely because the values are. */
const STRONG_AUTOCORRELATION = 0.5;
const BDS_RELIABLE_FROM = 500;

const TESTS: [keyof SeriesTests, name: string, rejected: string, accepted: string][] = [
  ['ljungBox', 'Ljung–Box', 'Past values help to predict the next.', 'No autocorrelation is found.'],
  ['ljungBoxSquares', 'Ljung–Box, squares', 'Large deviations come in clusters.', 'No clustering is found.'],
  ['archLm', 'ARCH-LM', 'One large deviation predicts another.', 'No ARCH effect is found.'],
  ['archF', 'ARCH-LM, F form', 'One large deviation predicts another.', 'No ARCH effect is found.'],
  [
    'lumsdaineNg',
    'Lumsdaine–Ng',
    'There is ARCH even after allowing for an unknown mean.',
    'No ARCH is found after allowing for an unknown mean.',
  ],
  ['jarqueBera', 'Jarque–Bera', 'The values are not normal.', 'The values are consistent with a normal law.'],
  ['shapiroWilk', 'Shapiro–Wilk', 'The values are not normal.', 'The values are consistent with a normal law.'],
  [
    'bds',
    'BDS',
    'The values depend on each other, linearly or not.',
    'The values are consistent with independent draws.',
  ],
];

function bdsTable({ bds, statistics: { n } }: Description): Table {
  const cells = (dimension: number): number[] =>
    bds.filter((test) => test.dimension === dimension).flatMap(({ statistic, pValue }) => [statistic, pValue]);
  return {
    id: 'bds',
    title: 'BDS by dimension and distance',
    columns: [
      { label: 'Dimension', kind: 'integer' },
      ...DISTANCES.flatMap((distance): Column[] => [
        numberColumn(`ε = ${distance}`, 4),
        { label: 'p-value', kind: 'pValue' },
      ]),
    ],
    rows: bds.every(({ reason }) => reason) ? [] : DIMENSIONS.map((dimension) => [dimension, ...cells(dimension)]),
    notes: [
      'The distance ε is in standard deviations. The table of tests shows dimension 2 at ε = 1.',
      ...(bds.some(({ reason }) => reason) ? ['A cell is blank where the values take too few different levels.'] : []),
      ...(n > BDS_MOST_VALUES ? [`Only the latest ${BDS_MOST_VALUES} values are used.`] : []),
      ...(n < BDS_RELIABLE_FROM ? [`With fewer than ${BDS_RELIABLE_FROM} values, BDS rejects too often.`] : []),
    ],
  };
}

function caution({ correlogram, settings, assessment }: Description): Block[] {
  if (!(Math.abs(correlogram.acf[0]) > STRONG_AUTOCORRELATION)) return [];
  const remedy = settings.diff < assessment.differencing.d ? 'Take a difference, or rely' : 'Rely';
  return [
    warning(
      'These values are strongly autocorrelated, which alone makes the tests of squares, ARCH-LM, normality and BDS ' +
        `reject too often. ${remedy} on Lumsdaine–Ng and the findings, which allow for the mean.`,
    ),
  ];
}

export function dependenceSection(description: Description): Section {
  const rows = TESTS.map(([key, name, rejected, accepted]): TestRow => {
    return { name, test: description.tests[key], rejected, accepted };
  });
  const title = `Dependence and normality of ${subjectName(description.settings)}`;
  const tables = [testTable('dependence-tests', title, rows), bdsTable(description)];
  return {
    id: 'dependence',
    title: 'ARCH and normality',
    blocks: [...caution(description), ...tables.filter((table) => table.rows.length > 0).map(tableBlock)],
  };
}

export function autocorrelationSection({ correlogram, squaresCorrelogram, settings }: Description): Section {
  const subject = subjectName(settings);
  const kinds = ['acf', 'pacf'] as const;
  const blocks = [
    ...kinds.flatMap((kind) => correlogramChart('series', subject, correlogram, kind)),
    ...kinds.flatMap((kind) => correlogramChart('squares', 'the squared deviations', squaresCorrelogram, kind)),
    tableBlock(correlogramTable('series', subject, correlogram, squaresCorrelogram)),
  ];
  const none = note('There are no autocorrelations, because the values do not vary.');
  return { id: 'autocorrelation', title: 'Autocorrelation', blocks: correlogram.acf.length > 0 ? blocks : [none] };
}
