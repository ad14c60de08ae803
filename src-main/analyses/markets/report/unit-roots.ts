// The order of integration of each series.

import { formatNumber } from '@shared/report/format';
import { lead, tableBlock, type Section } from '@shared/report/report';
import type { Cell, Table } from '@shared/report/table';
import { rejects, type TestResult } from '../../../engine/diagnostics/test-result';
import { pValueCell } from '../../../report/explore/test-table';
import { integerColumn, numberColumn, pValueColumn, textColumn } from '../../../report/wording';
import type { MarketStudy } from '../engine/result';
import { CRITICAL_SIZES, type UnitRootRow } from '../engine/unit-roots';
import { namesOf, someOf } from './wording';

function orderSentence({ series }: MarketStudy): string {
  const verdicts = [
    'stationary in levels, or I(0)',
    'stationary only after differencing, or I(1)',
    'not clearly stationary even after differencing',
  ];
  const clauses = verdicts.flatMap((verdict, order) => {
    const names = namesOf({ series: series.filter(({ unitRoots }) => unitRoots.order === order) });
    if (names.length === 0) return [];
    return `${names.length === series.length ? 'every series is' : `${someOf(names)} ${names.length === 1 ? 'is' : 'are'}`} ${verdict}`;
  });
  const disputed = series.filter(({ unitRoots: { order, levels } }) => (order === 0) === rejects(levels.kpss));
  const where = disputed.length === series.length ? 'for every series' : `for ${someOf(namesOf({ series: disputed }))}`;
  const kpss =
    disputed.length === 0
      ? 'KPSS agrees about the levels.'
      : `KPSS says the opposite of the levels ${where}, so the order is in doubt there.`;
  return `By the ADF test at 5%, ${clauses.join('; ')}. ${kpss}`;
}

export function unitRootSection(study: MarketStudy): Section {
  const { series, joint } = study;
  const cells = (test: TestResult): Cell[] => [test.statistic, pValueCell(test)];
  const table = (part: 'levels' | 'changes'): Table => {
    const rows: UnitRootRow[] = series.map(({ unitRoots }) => unitRoots[part]);
    const values = (critical: number[]): string =>
      critical.map((value) => formatNumber(value, 3).replace('-', '−')).join(', ');
    const terms =
      part === 'levels' && series[0].unitRoots.deterministic === 'trend' ? 'a constant and a trend' : 'a constant';
    const sizes = CRITICAL_SIZES.map((size) => `${100 * size}%`).join(', ');
    return {
      id: `unit-roots-${part}`,
      title: `Unit-root tests of the ${part}`,
      columns: [
        textColumn('Series'),
        integerColumn('Lags'),
        numberColumn('ADF', 3),
        pValueColumn('ADF p'),
        numberColumn('5% critical', 3),
        numberColumn('PP', 3),
        pValueColumn('PP p'),
        numberColumn('KPSS', 3),
        pValueColumn('KPSS p'),
      ],
      rows: rows.map(({ adf, phillipsPerron, kpss, critical }, i) => [
        series[i].name,
        adf.lags ?? null,
        ...cells(adf),
        critical.adf[1],
        ...cells(phillipsPerron),
        ...cells(kpss),
      ]),
      notes: [
        `With ${terms}; the lags of ADF minimise BIC. ADF and Phillips–Perron (PP) take a unit root as the null hypothesis, and KPSS stationarity.`,
        `Critical values at ${sizes}: ${joint ? `${values(rows[0].critical.adf)} for ADF and PP, and ` : ''}${values(rows[0].critical.kpss)} for KPSS.`,
      ],
    };
  };
  return {
    id: 'unit-roots',
    title: 'Unit roots',
    blocks: [lead(orderSentence(study)), tableBlock(table('levels')), tableBlock(table('changes'))],
  };
}
