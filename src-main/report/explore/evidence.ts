// Every statistic that the findings quote. The other tables test the values shown, on whatever scale was chosen.

import type { Cell, Table } from '@shared/report/table';
import type { Assessment } from '../../engine/diagnostics/suggest';
import type { TestResult } from '../../engine/diagnostics/test-result';
import { capitalised, numberColumn, textColumn } from '../wording';
import { pValueCell } from './test-table';
import { levelName } from './wording';

export function testedLevel({ log, differencing }: Assessment): string {
  return differencing.seasonalD > 0 ? `the seasonal differences${log.log ? ' of the logs' : ''}` : levelName(log);
}

function testRows(of: string, tests: Record<string, TestResult>): Cell[][] {
  return Object.entries(tests)
    .filter(([, test]) => !test.reason)
    .map(([name, test]) => [name, capitalised(of), test.lags ?? null, test.statistic, pValueCell(test)]);
}

const measureRow = (name: string, of: string, value: number): Cell[] => [name, capitalised(of), null, value, null];

export function evidenceTables(assessment: Assessment): Table[] {
  const { log, level, differencing, seasonalDummies, shocks } = assessment;
  const { constant, trend } = level.tests;
  const strength = differencing.reasons[0]?.values.strength;
  const ofShocks = `the ${shocks?.n} shocks`;
  const rows = [
    ...testRows(testedLevel(assessment), {
      KPSS: constant.kpss,
      'KPSS, with trend': trend.kpss,
      ADF: constant.adf,
      'ADF, with trend': trend.adf,
      'Phillips–Perron': constant.phillipsPerron,
      'Phillips–Perron, with trend': trend.phillipsPerron,
    }),
    ...testRows(levelName(log), { 'Seasonal dummies': seasonalDummies }),
    ...(typeof strength === 'number' ? [measureRow('Seasonal strength', levelName(log), strength)] : []),
    ...(shocks
      ? [
          ...testRows(ofShocks, { 'ARCH-LM': shocks.archLm, 'Jarque–Bera': shocks.jarqueBera }),
          measureRow('Kurtosis', ofShocks, shocks.kurtosis),
          measureRow('Skewness', ofShocks, shocks.skewness),
        ]
      : []),
  ];
  const columns: Table['columns'] = [
    textColumn('Test or measure'),
    textColumn('Of'),
    { label: 'Lags', kind: 'integer' },
    numberColumn('Statistic', 4),
    { label: 'p-value', kind: 'pValue' },
  ];
  const notes = ['The findings use the scale and lags shown here, whatever is chosen for the other tables.'];
  return rows.length > 0
    ? [{ id: 'evidence', title: 'The evidence for the findings', columns, rows, notes, detail: true }]
    : [];
}
