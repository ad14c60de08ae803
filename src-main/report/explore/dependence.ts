import { note, tableBlock, warning, type Block, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import { BDS_MOST_VALUES } from '../../engine/diagnostics/bds';
import type { Description, SeriesTests } from '../../engine/diagnostics/describe';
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
  [
    'bds',
    'BDS',
    'The values depend on each other, linearly or not.',
    'The values are consistent with independent draws.',
  ],
];

function bdsTable({ bds, statistics: { n } }: Description): Table {
  return {
    id: 'bds',
    title: 'BDS by dimension and distance',
    columns: [
      { label: 'Distance, in standard deviations', kind: 'number', decimals: 1 },
      { label: 'Dimension', kind: 'integer' },
      { label: 'Statistic', kind: 'number', decimals: 4 },
      { label: 'p-value', kind: 'pValue' },
    ],
    rows: bds.filter(({ reason }) => !reason).map((row) => [row.distance, row.dimension, row.statistic, row.pValue]),
    notes: [
      'The table of tests shows dimension 2 at distance 1.',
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
      'These values are strongly autocorrelated, which alone makes the tests of squares, ARCH-LM, Jarque–Bera and BDS ' +
        `reject too often. ${remedy} on Lumsdaine–Ng and the findings, which allow for it.`,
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
  const parts = [
    { id: 'series', subject: subjectName(settings), of: correlogram },
    { id: 'squares', subject: 'the squared deviations', of: squaresCorrelogram },
  ].filter(({ of }) => of.acf.length > 0);
  const blocks = [
    ...parts.flatMap(({ id, subject, of }) => [
      ...correlogramChart(id, subject, of, 'acf'),
      ...correlogramChart(id, subject, of, 'pacf'),
    ]),
    ...parts.map(({ id, subject, of }) => tableBlock(correlogramTable(id, subject, of))),
  ];
  return {
    id: 'autocorrelation',
    title: 'Autocorrelation',
    blocks: parts.length > 0 ? blocks : [note('There are no autocorrelations, because the values do not vary.')],
  };
}
