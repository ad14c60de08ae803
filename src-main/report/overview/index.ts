import { listed } from '@shared/import/phrases';
import { formatPercent } from '@shared/report/format';
import { lead, type Methods, type Report, tableBlock, warning } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import type { DescribeSettings } from '@shared/settings';
import { withReferences } from '../references';
import { jointChart, smallMultiples } from './charts';
import type { LeftOut, Profiled } from './member';
import { seasonSections, seasonSentence } from './season';
import { instabilityOf, summaryTable, testsSection } from './tables';

/** A series shorter than this is too short to be called the most or the least unstable. */
const FEWEST_RANKED = 24;

function leadSentence(members: Profiled[]): string {
  const longest = members.reduce((most, { profile }) => Math.max(most, profile.statistics.n), 0);
  const ranked = members
    .filter(
      (each) =>
        Number.isFinite(instabilityOf(each)) && each.profile.statistics.n >= Math.min(FEWEST_RANKED, longest / 2),
    )
    .sort((a, b) => instabilityOf(b) - instabilityOf(a));
  const [most, least] = [ranked[0], ranked[ranked.length - 1]];
  const named = (each: Profiled): string => `${each.series.name} (${formatPercent(instabilityOf(each), 0)})`;
  const range =
    ranked.length > 1 && instabilityOf(most) > instabilityOf(least)
      ? `Instability about the trend is greatest in ${named(most)} and least in ${named(least)}.`
      : `The group has ${members.length} series.`;
  return [range, ...seasonSentence(members)].join(' ');
}

function spanWarning(members: Profiled[]): string[] {
  const spans = members.map(({ series: { times } }) => [times[0], times[times.length - 1]]);
  const [starts, ends] = [0, 1].map((end) => spans.map((span) => span[end]));
  const [shared, whole] = [Math.min(...ends) - Math.max(...starts), Math.max(...ends) - Math.min(...starts)];
  return shared < 0.75 * whole
    ? ['The series cover different periods, which accounts for some of the differences between their rows.']
    : [];
}

function methodsOf(hasSeason: boolean): Methods {
  const sentences = [
    'Each series is described over its own period.',
    'Instability around a linear trend was measured by the index of Cuddy and Della Valle (1978).',
    'We applied the augmented Dickey–Fuller test (Dickey and Fuller 1979), the KPSS test of stationarity (Kwiatkowski et al. 1992), the ARCH-LM test (Engle 1982) and the normality test of Jarque and Bera (1980).',
    ...(hasSeason
      ? [
          'Seasonal indices are mean ratios to a centred moving average, of monthly means where the series is daily or weekly.',
        ]
      : []),
  ];
  return withReferences(sentences.join(' '));
}

/**
 * Every series of a group side by side. The tables have them all, and the pictures as many as can be read.
 * @param first the place of the first series that has a picture of its own
 */
export function overviewReport(
  name: string,
  members: Profiled[],
  leftOut: LeftOut[],
  settings: DescribeSettings,
  first: number,
): Report {
  const summary = summaryTable(members, settings);
  const from = first < members.length ? first : 0;
  const season = seasonSections(members, from);
  const reasons: Table = {
    id: 'left-out',
    title: 'Series that could not be described',
    columns: ['Series', 'Reason'].map((label) => ({ label, kind: 'text' })),
    rows: leftOut.map((each) => [each.name, each.error]),
  };
  const missing =
    leftOut.length > 0
      ? [warning(`Left out, for the reasons given at the end: ${listed(leftOut.map((each) => each.name))}.`)]
      : [];
  const table = tableBlock({ ...summary, notes: [...(summary.notes ?? []), ...spanWarning(members)] });
  return {
    title: `Overview of ${name}`,
    subtitle: `${members.length} series`,
    sections: [
      {
        id: 'summary',
        title: 'Summary',
        blocks: [lead(leadSentence(members)), ...missing, ...jointChart(members), table],
      },
      testsSection(members, settings),
      ...season,
      smallMultiples(members, from),
      ...(leftOut.length > 0 ? [{ id: 'left-out', title: 'Left out', blocks: [tableBlock(reasons)] }] : []),
    ],
    methods: methodsOf(season.length > 0),
  };
}
