// The track record: every issued forecast beside the price that followed.

import type { IssueEntry } from '@shared/bulletin';
import type { JsonObject } from '@shared/commands';
import { Refusal } from '@shared/refusal';
import { tableBlock, type Report, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import { counted } from '@shared/report/text';
import { dateColumn, integerColumn, textColumn } from '../../report/wording';
import type { Project } from '../../store/project';
import { orUnreadable } from '../members';
import { outcomesOf, type Outcome } from '../record/engine/past-forecast';
import { outcomeJson, outcomeTable, scoreSections, scoresJson } from '../record/report/scores';
import { dayOf } from '../record/report/wording';
import { ISSUED, ISSUED_DATA, laterPrices, type Issued } from './issues';
import { bulletinReport, outlookReport, standingOf } from './report';
import { sharedUnit } from './report/figures';

type Standing = 'issued' | 'withdrawn' | 'replaced' | 'unreadable';

interface Recorded {
  entry: IssueEntry;
  standing: Standing;
  issued?: Issued;
  outcomes: Outcome[];
  /** Markets whose series is gone, or is now read as other prices. */
  lost: number;
}

function recorded(project: Project, groupId?: number): Recorded[] {
  const entries = project.issues.list().filter((entry) => groupId === undefined || entry.groupId === groupId);
  const pricesAfter = laterPrices(project);
  return entries.map((entry): Recorded => {
    const issued = orUnreadable(() => project.issues.read(ISSUED, entry.id));
    if ('error' in issued) return { entry, standing: 'unreadable', outcomes: [], lost: 0 };
    const later = issued.markets.map((market, at) => pricesAfter(market, issued.seriesIds[at]));
    const isReplaced = entries.some(
      (other) =>
        other.id > entry.id && other.groupId === entry.groupId && other.origin === entry.origin && !other.withdrawnAt,
    );
    return {
      entry,
      standing: entry.withdrawnAt ? 'withdrawn' : isReplaced ? 'replaced' : 'issued',
      issued,
      outcomes: issued.markets.flatMap((market, at) => outcomesOf(market, later[at])),
      lost: later.filter((series) => !series).length,
    };
  });
}

const scored = (issues: Recorded[]): Outcome[] =>
  issues.flatMap(({ standing, outcomes }) => (standing === 'issued' ? outcomes : []));

function issueTable(issues: Recorded[]): Table {
  const lost = issues.filter((each) => each.lost > 0);
  return {
    id: 'issues',
    title: 'Issues',
    columns: [
      integerColumn('Issue'),
      ...['Issued on', 'Data to', 'Model'].map(textColumn),
      integerColumn('Markets'),
      textColumn('Standing'),
    ],
    rows: issues.map(({ entry, standing, issued }) => [
      entry.id,
      dayOf(entry.issuedAt),
      entry.period,
      issued?.plan.model ?? null,
      issued?.markets.length ?? null,
      entry.withdrawnAt ? `withdrawn on ${dayOf(entry.withdrawnAt)}${entry.reason && `: ${entry.reason}`}` : standing,
    ]),
    notes: [
      ...(issues.some(({ standing }) => standing !== 'issued')
        ? ['An issue that was withdrawn, or replaced by another from the same data, is not scored.']
        : []),
      ...(lost.length > 0
        ? [
            `In ${counted(lost.length, 'issue')}, a market is not scored because its series has been deleted or now holds other prices.`,
          ]
        : []),
    ],
  };
}

function groupRecord(issues: Recorded[]): Report {
  const latest = issues.findLast(({ issued }) => issued)?.issued;
  const calendar = latest?.plan.calendar ?? { frequency: 'monthly' };
  const unit = latest && sharedUnit(latest);
  const every = outcomeTable(
    'issued-forecasts',
    'Every issued forecast',
    issues.flatMap(({ outcomes }) => outcomes),
    calendar,
    unit,
  );
  const origins = issues.flatMap(({ entry, standing, outcomes }) => outcomes.map(() => [entry.id, standing]));
  const table: Table = {
    ...every,
    columns: [integerColumn('Issue'), textColumn('Standing'), ...every.columns],
    rows: every.rows.map((row, at) => [...origins[at], ...row]),
    detail: true,
  };
  return {
    title: `Track record: ${latest?.group ?? 'issued outlooks'}`,
    sections: [
      ...scoreSections(scored(issues), 'issued forecast', calendar, unit),
      { id: 'issues', title: 'Issues', blocks: [tableBlock(issueTable(issues))] },
      { id: 'forecasts', title: 'Issued forecasts', blocks: [tableBlock(table)] },
    ],
  };
}

/** One for each group that has issued an outlook. */
export function recordReports(project: Project, groupId?: number): Report[] {
  const issues = recorded(project, groupId);
  if (issues.length === 0) throw new Refusal('Nothing has been issued yet. Make an outlook and issue it first.');
  return [...Map.groupBy(issues, ({ entry }) => entry.groupId).values()].map(groupRecord);
}

export function recordJson(project: Project, groupId?: number): JsonObject {
  const issues = recorded(project, groupId);
  return {
    issues: issues.map(({ entry: { id, issuedAt, withdrawnAt, reason }, standing, issued }) => ({
      issue: id,
      group: issued?.group ?? null,
      issued: issuedAt,
      model: issued?.plan.model ?? null,
      standing,
      withdrawnAt,
      reason,
    })),
    ...scoresJson(scored(issues)),
    forecasts: issues.flatMap(({ entry, standing, issued, outcomes }) =>
      outcomes.map((outcome) => ({
        issue: entry.id,
        issued: entry.issuedAt,
        standing,
        ...outcomeJson(outcome, issued?.plan.calendar ?? { frequency: 'monthly' }),
      })),
    ),
  };
}

function dataSection(project: Project, id: number, { markets, plan }: Issued): Section {
  const rows = project.issues
    .readData(ISSUED_DATA, id)
    .flatMap(({ times, values }, at) => Array.from(times, (time, t) => [markets[at].name, time, values[t]]));
  const columns = [
    textColumn('Market'),
    dateColumn(plan),
    { label: 'Price', kind: 'significant', digits: 10 } as const,
  ];
  return {
    id: 'data',
    title: 'Data',
    blocks: [tableBlock({ id: 'data', title: 'The prices as they stood', columns, rows, detail: true })],
  };
}

/** An issue as it was frozen: its bulletin, or its tables with the data behind them. */
export function issueReport(project: Project, id: number, form: 'bulletin' | 'tables' | 'tables-and-data'): Report {
  const [entry, issued] = [project.issues.get(id), project.issues.read(ISSUED, id)];
  if (form === 'bulletin') return bulletinReport(issued, entry);
  const { sections, subtitle, ...report } = outlookReport(issued);
  const { label, blocks } = standingOf(entry);
  const [first, ...rest] = sections;
  return {
    ...report,
    subtitle: `${subtitle}. ${label}, by Agrivol ${issued.productVersion} with ${issued.plan.model}.`,
    sections: [
      { ...first, blocks: [...blocks, ...first.blocks] },
      ...rest,
      ...(form === 'tables' ? [] : [dataSection(project, id, issued)]),
    ],
  };
}
