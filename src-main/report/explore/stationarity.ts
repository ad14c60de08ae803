import { paragraph, tableBlock, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import type { Description, SeriesTests } from '../../engine/diagnostics/describe';
import { rejects, type TestResult } from '../../engine/diagnostics/test-result';
import { noteText } from '../note-wording';
import { numberColumn } from '../wording';
import { pValueCell, testTable, type TestRow } from './test-table';
import { subjectName } from './wording';

/** ADF starts from a unit root and KPSS from stationarity, so together they can also say that the data do not tell. */
function verdict({ adf, adfTrend, phillipsPerronTrend, kpss, kpssTrend }: SeriesTests, subject: string): string {
  const reason = adf.reason ?? kpss.reason;
  if (reason) return `ADF and KPSS cannot be compared for ${subject}: ${noteText(reason)}.`;
  if (rejects(adf) && !rejects(kpss)) return `ADF and KPSS agree that ${subject} can be treated as stationary.`;
  if (rejects(kpss) && rejects(adfTrend) && !rejects(kpssTrend)) {
    return `ADF and KPSS agree that ${subject} can be treated as stationary around a linear trend.`;
  }
  if (rejects(kpss) && rejects(adfTrend) && rejects(phillipsPerronTrend)) {
    return `Around a linear trend, ADF and Phillips–Perron find no unit root in ${subject}, though KPSS rejects stationarity: try a trend before a difference.`;
  }
  if (rejects(adf)) {
    return `ADF finds no unit root in ${subject}, yet KPSS rejects stationarity: the level may shift or drift slowly.`;
  }
  return rejects(kpss)
    ? `ADF and KPSS agree on a unit root in ${subject}: take a difference.`
    : `Neither ADF nor KPSS rejects, so the data do not settle whether there is a unit root in ${subject}.`;
}

function testRows(tests: SeriesTests): TestRow[] {
  const unitRoot = (name: string, test: TestResult, around: string): TestRow => ({
    name,
    test,
    rejected: `No unit root: values return to their ${around}.`,
    accepted: 'A unit root is not ruled out.',
  });
  const stationary = (name: string, test: TestResult, around: string): TestRow => ({
    name,
    test,
    rejected: `Not stationary around a ${around}.`,
    accepted: `Consistent with stationarity around a ${around}.`,
  });
  return [
    unitRoot('ADF', tests.adf, 'mean'),
    unitRoot('ADF, with trend', tests.adfTrend, 'trend'),
    unitRoot('Phillips–Perron', tests.phillipsPerron, 'mean'),
    unitRoot('Phillips–Perron, with trend', tests.phillipsPerronTrend, 'trend'),
    stationary('KPSS', tests.kpss, 'mean'),
    stationary('KPSS, with trend', tests.kpssTrend, 'trend'),
  ];
}

function adfTable({ adfByLag }: Description): Table {
  return {
    id: 'adf-by-lag',
    title: 'ADF by lag',
    columns: [
      { label: 'Lags', kind: 'integer' },
      numberColumn('Without trend', 4),
      { label: 'p-value', kind: 'pValue' },
      numberColumn('With trend', 4),
      { label: 'p-value', kind: 'pValue' },
    ],
    rows: adfByLag
      .filter(({ adf }) => !adf.reason)
      .map(({ lags, adf, adfTrend }) => [
        lags,
        adf.statistic,
        pValueCell(adf),
        adfTrend.statistic,
        pValueCell(adfTrend),
      ]),
  };
}

export function stationaritySection(description: Description): Section {
  const { tests, settings } = description;
  const subject = subjectName(settings);
  const chosen = settings.lags === undefined ? ' The ADF lags minimise BIC.' : '';
  const table = testTable('unit-root-tests', `Unit-root tests of ${subject}`, testRows(tests), [
    `Every test includes a constant.${chosen}`,
  ]);
  const tables = [table, adfTable(description)].filter(({ rows }) => rows.length > 0);
  return {
    id: 'stationarity',
    title: 'Stationarity',
    blocks: [paragraph(verdict(tests, subject)), ...tables.map(tableBlock)],
  };
}
