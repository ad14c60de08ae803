import { timeLabel } from '@shared/calendar';
import { listed } from '@shared/import/phrases';
import { paragraph, type Section, tableBlock } from '@shared/report/report';
import type { Column, Table } from '@shared/report/table';
import type { DescribeSettings } from '@shared/settings';
import type { Profile } from '../../engine/diagnostics/profile';
import { rejects } from '../../engine/diagnostics/test-result';
import { pValueCell } from '../explore/test-table';
import { subjectName } from '../explore/wording';
import { noteText } from '../note-wording';
import { type Profiled, sharedUnit } from './member';

const subjectOf = (settings: DescribeSettings): string => subjectName({ ...settings, period: settings.period ?? 1 });
const isAsInFile = ({ log, diff, seasonal }: DescribeSettings): boolean => !log && diff === 0 && seasonal === 'none';

export const instabilityOf = ({ profile }: Profiled): number => profile.instability.trends[0]?.index ?? NaN;

export function summaryTable(members: Profiled[], settings: DescribeSettings): Table {
  const unit = sharedUnit(members);
  const hasUnits = !unit && members.some(({ series }) => series.unit);
  const sizes = members.map(({ profile }) => profile.statistics.sd).filter((sd) => sd > 0);
  // Commodities of very different prices cannot share their decimals.
  const kind = Math.max(...sizes) > 100 * Math.min(...sizes) ? 'significant' : 'number';
  const columns: Column[] = [
    ...['Series', ...(hasUnits ? ['Unit'] : []), 'From', 'To'].map((label) => ({ label, kind: 'text' }) as const),
    { label: 'n', kind: 'integer' },
    ...['Mean', 'SD'].map((label): Column => ({ label, kind })),
    { label: 'CV', kind: 'percent' },
    ...['Skewness', 'Kurtosis'].map((label): Column => ({ label, kind: 'number', decimals: 2 })),
    { label: 'Instability', kind: 'percent' },
  ];
  const rows = members.map((member) => {
    const { name, calendar, times } = member.series;
    const { statistics, instability } = member.profile;
    const { n, mean, sd, skewness, kurtosis } = statistics;
    const span = [times[0], times[times.length - 1]].map((time) => timeLabel(calendar, time));
    const ownUnit = hasUnits ? [member.series.unit ?? ''] : [];
    return [
      name,
      ...ownUnit,
      ...span,
      n,
      mean,
      sd,
      instability.coefficientOfVariation,
      skewness,
      kurtosis,
      instabilityOf(member),
    ];
  });
  const notes = [
    'CV is the coefficient of variation. Instability is the Cuddy–Della Valle index: the CV net of a linear trend. The kurtosis of a normal law is 3.',
    ...(isAsInFile(settings) ? [] : ['CV and instability are of the values as they are in the file.']),
  ];
  const title = isAsInFile(settings)
    ? `Summary statistics${unit ? ` (${unit})` : ''}`
    : `Summary statistics of ${subjectOf(settings)}`;
  return { id: 'overview', title, columns, rows, notes };
}

type Tests = [key: keyof Profile['tests'], label: string][];
const UNIT_ROOT_TESTS: Tests = [
  ['adf', 'ADF'],
  ['kpss', 'KPSS'],
  ['adfOfChanges', 'ADF of changes'],
];
const SHOCK_TESTS: Tests = [
  ['archLm', 'ARCH-LM'],
  ['jarqueBera', 'Jarque–Bera'],
];

function blankNotes(members: Profiled[], tests: Tests): string[] {
  const blank = members.flatMap(({ series, profile }) => {
    const reason = tests.map(([key]) => profile.tests[key].reason).find(Boolean);
    return reason ? [`${series.name} (${noteText(reason)})`] : [];
  });
  return blank.length > 0 ? [`A blank is a test that could not be run: ${listed(blank)}.`] : [];
}

function testsSentence(members: Profiled[]): string {
  const count = (key: keyof Profile['tests']): string | undefined => {
    const run = members.map(({ profile }) => profile.tests[key]).filter(({ reason }) => !reason);
    return run.length > 0 ? `${run.filter(rejects).length} of ${run.length} series` : undefined;
  };
  const [adf, kpss, arch] = [count('adf'), count('kpss'), count('archLm')];
  const findings = [
    adf && `the ADF test rejects a unit root in ${adf}`,
    kpss && `the KPSS test rejects stationarity in ${kpss}`,
    arch && `volatility clusters (ARCH) in ${arch}`,
  ].filter((each) => each !== undefined);
  return findings.length > 0
    ? `At the 5% level, ${listed(findings)}.`
    : 'The series are too short or too regular to test.';
}

function disagreement(members: Profiled[]): string {
  const count = members.filter(({ profile: { tests } }) => rejects(tests.adf) && rejects(tests.kpss)).length;
  return count > 0
    ? ` The two tests both reject in ${count}, as they do when a series keeps to a trend or shifts in level.`
    : '';
}

function testTable(members: Profiled[], tests: Tests, about: Pick<Table, 'id' | 'title'>, remark: string): Table {
  return {
    ...about,
    columns: [
      { label: 'Series', kind: 'text' },
      ...tests.flatMap(([, label]): Column[] => [
        { label, kind: 'number', decimals: 2 },
        { label: 'p', kind: 'pValue' },
      ]),
    ],
    rows: members.map(({ series, profile }) => [
      series.name,
      ...tests.flatMap(([key]) => [profile.tests[key].statistic, pValueCell(profile.tests[key])]),
    ]),
    notes: [remark, ...blankNotes(members, tests)],
  };
}

export function testsSection(members: Profiled[], settings: DescribeSettings): Section {
  const subject = subjectOf(settings);
  const tables = [
    testTable(
      members,
      UNIT_ROOT_TESTS,
      { id: 'overview-tests', title: `Unit-root tests of ${subject}` },
      'The tests have a constant and no trend. A small p rejects a unit root in the ADF test, and stationarity in the KPSS test.',
    ),
    testTable(
      members,
      SHOCK_TESTS,
      { id: 'overview-shocks', title: `ARCH and normality tests of ${subject}` },
      `A small p rejects a constant variance in the ARCH-LM test${settings.diff === 0 ? ', which is of the changes,' : ','} and normality in the Jarque–Bera test.`,
    ),
  ];
  const finding = paragraph(testsSentence(members) + disagreement(members));
  return { id: 'tests', title: 'Unit roots and volatility', blocks: [finding, ...tables.map(tableBlock)] };
}
