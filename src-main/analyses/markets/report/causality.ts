import { chartBlock, lead, tableBlock, type Block, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import { counted } from '@shared/report/text';
import { rejects } from '../../../engine/diagnostics/test-result';
import { integerColumn, MOST_SHOWN_ROWS, numberColumn, pValueColumn, textColumn } from '../../../report/wording';
import { GRANGER_FORMS, type GrangerForm, type TestMatrix } from '../engine/granger';
import type { JointStudy, MarketStudy } from '../engine/result';
import { followersOf } from '../engine/transmission';
import { namesOf, pairsOf } from './wording';

export const SUITED_TESTS: Record<GrangerForm, string> = {
  levels: "Granger's test on the levels",
  changes: "Granger's test on the changes",
  todaYamamoto: "Toda and Yamamoto's test",
};

const WHY_SUITED: Record<GrangerForm, string> = {
  levels: 'the series are stationary',
  changes: 'the series have unit roots and are not cointegrated',
  todaYamamoto: 'it holds whether or not the series have unit roots or are cointegrated',
};

const COLUMN_NAMES: Record<GrangerForm, [statistic: string, pValue: string]> = {
  levels: ['Levels F', 'Levels p'],
  changes: ['Changes F', 'Changes p'],
  todaYamamoto: ['T–Y χ²', 'T–Y p'],
};

const SMALLEST_SHADED = 1e-4;

function systemTable(study: MarketStudy, { causality, causalityLags, system }: JointStudy): Table {
  const names = namesOf(study);
  const shortRun = system.longRun?.shortRunCausality;
  const pairs = pairsOf(names.length);
  const extra =
    study.grangerForm === 'todaYamamoto'
      ? `, with ${study.extraLags} more that ${study.extraLags === 1 ? 'is' : 'are'} not tested`
      : '';
  return {
    id: 'causality',
    title: `Causality within the system, by ${SUITED_TESTS[study.grangerForm]}`,
    columns: [
      textColumn('From'),
      textColumn('To'),
      numberColumn('F', 2),
      pValueColumn(),
      ...(shortRun ? [numberColumn('Short-run F', 2), pValueColumn('Short-run p')] : []),
    ],
    rows: pairs.map(([i, j]) => [
      names[i],
      names[j],
      ...[causality, ...(shortRun ? [shortRun] : [])].flatMap((tests) => [
        tests[i][j]?.statistic ?? null,
        tests[i][j]?.pValue ?? null,
      ]),
    ]),
    highlight: pairs.flatMap(([i, j], row) => (followersOf(causality, i).includes(j) ? [row] : [])),
    notes: [
      `Each tests ${counted(causalityLags, 'lag')} of one series in the equation of another${extra}. Bold rows reject at 5%, as one test in twenty would by chance.`,
      ...(shortRun ? ['The short-run test is of the lagged changes in the error-correction model.'] : []),
    ],
    detail: pairs.length > MOST_SHOWN_ROWS,
  };
}

function pairTable(study: MarketStudy): Table {
  const names = namesOf(study);
  const { granger, lags, nObs } = study.pairs;
  const pairs = pairsOf(names.length);
  const forms = [study.grangerForm, ...GRANGER_FORMS.filter((form) => form !== study.grangerForm)];
  const own = study.joint ? [] : [integerColumn('Dates'), integerColumn('Lags')];
  return {
    id: 'granger',
    title: 'Granger tests of pairs',
    columns: [
      textColumn('From'),
      textColumn('To'),
      ...own,
      ...forms.flatMap((form) => [numberColumn(COLUMN_NAMES[form][0], 2), pValueColumn(COLUMN_NAMES[form][1])]),
    ],
    rows: pairs.map(([i, j]) => [
      names[i],
      names[j],
      ...(study.joint ? [] : [nObs[i][j], lags[i][j]]),
      ...forms.flatMap((form) => [granger[form][i][j]?.statistic ?? null, granger[form][i][j]?.pValue ?? null]),
    ]),
    notes: [
      `${study.joint ? `With ${counted(study.joint.lags, 'lag')}. ` : ''}T–Y is Toda and Yamamoto's test. The first pair of columns is the test that suits these series.`,
      'The test on levels is not valid for series with unit roots, nor that on changes for cointegrated ones. A pair can also seem linked only because both follow a third.',
    ],
    detail: pairs.length > MOST_SHOWN_ROWS,
  };
}

function evidenceMap(names: string[], tests: TestMatrix): Block {
  return chartBlock({
    kind: 'heatMap',
    id: 'causality-map',
    title: 'Whether each row helps to forecast each column: darker is stronger evidence',
    rows: names,
    columns: names,
    values: tests.map((row) => row.map((test) => -Math.log10(Math.max(SMALLEST_SHADED, test?.pValue ?? NaN)))),
    label: '−log₁₀ of the p-value; 1.3 is significant at 5%',
    decimals: 1,
    range: [0, -Math.log10(SMALLEST_SHADED)],
  });
}

export function causalitySection(study: MarketStudy): Section {
  const { joint, grangerForm } = study;
  const tests = joint?.causality ?? study.pairs.granger[grangerForm];
  const run = tests.flat().filter((test) => test !== null && !test.reason);
  const found = run.filter((test) => test && rejects(test)).length;
  const inPairs = study.pairs.granger[grangerForm].flat().filter((test) => test && rejects(test)).length;
  const alone = tests.length > 2 ? `, and ${inPairs} in pairs` : '';
  const pairs = pairTable(study);
  const text =
    `${found === 0 ? 'None' : found} of the ${run.length} possible links ${found <= 1 ? 'is' : 'are'} significant at 5% ${joint ? `within the system${alone}` : 'in pairs'}, by ` +
    `${SUITED_TESTS[grangerForm]}, which is used because ${WHY_SUITED[grangerForm]}. A link means that one price helps to forecast another, not that it causes it.`;
  return {
    id: 'causality',
    title: 'Granger causality',
    blocks: [
      lead(text),
      ...(pairs.detail ? [evidenceMap(namesOf(study), tests)] : []),
      ...(joint ? [tableBlock(systemTable(study, joint))] : []),
      tableBlock(pairs),
    ],
  };
}
