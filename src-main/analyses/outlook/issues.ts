// Issued outlooks, and the prices that followed them.

import { createHash } from 'node:crypto';
import type { IssueEntry } from '@shared/bulletin';
import { encode } from '@shared/codec';
import { namedMembers } from '@shared/groups';
import type { SeriesEntry } from '@shared/project';
import type { Project } from '../../store/project';
import { storedType } from '../../store/stored-type';
import { orUnreadable } from '../members';
import {
  continues,
  isKnown,
  lastOf,
  outcomesOf,
  type Observed,
  type Outcome,
  type PastForecast,
} from '../record/engine/past-forecast';
import { monthlyMeans } from './engine/monthly';
import type { Outlook } from './engine/outlook';

export interface Issued extends Outlook {
  productVersion: string;
  /** Of each market, in the same order. */
  seriesIds: number[];
}

export const ISSUED = storedType<Issued>('issued', 1);
/** The whole of each market's series, in the same order. */
export const ISSUED_DATA = storedType<Observed[]>('issued-data', 1);

export function digestOf({ plan, markets, bulletin }: Outlook): string {
  return createHash('sha256').update(encode({ plan, markets, bulletin })).digest('hex');
}

/**
 * Finds the prices that followed a forecast: in its own series, or in one of the same name in any group, as when a
 * later download was imported afresh. A series counts only if it agrees with the prices that the forecast was made from.
 */
export function laterPrices(project: Project): (forecast: PastForecast, seriesId: number) => Observed | undefined {
  const entries = project.series.list();
  const byId = new Map(entries.map((entry) => [entry.id, entry]));
  const byName = Map.groupBy(
    project.groups.list().flatMap((group) => namedMembers(group, entries)),
    ({ name }) => name,
  );
  const read = new Map<number, Observed>();
  const valuesOf = (entry: SeriesEntry): Observed => {
    if (!read.has(entry.id)) read.set(entry.id, monthlyMeans(project.series.values(entry)));
    return read.get(entry.id) as Observed;
  };
  return (forecast, seriesId) =>
    [byId.get(seriesId), ...(byName.get(forecast.name) ?? []).map(({ series }) => series)]
      .flatMap((entry) => (entry ? [valuesOf(entry)] : []))
      .filter((series) => continues(forecast, series))
      .sort((a, b) => lastOf(b).time - lastOf(a).time)[0];
}

/** The latest standing issue from earlier data that forecast these markets, those of the group itself first. */
export function lastIssueOf(
  project: Project,
  groupId: number,
  outlook: Outlook,
  seriesIds: number[],
): Outlook['lastIssue'] {
  const isOwn = (entry: IssueEntry): number => Number(entry.groupId === groupId);
  const earlier = project.issues
    .list()
    .filter(({ origin, withdrawnAt }) => origin < outlook.plan.origin && withdrawnAt === null)
    .sort((a, b) => b.origin - a.origin || isOwn(b) - isOwn(a) || b.id - a.id);
  const byId = new Map(outlook.markets.map((market, at) => [seriesIds[at], market]));
  const byName = new Map(outlook.markets.map((market) => [market.name, market]));
  const latestOfEachGroup = [...Map.groupBy(earlier, (entry) => entry.groupId).values()].map(([latest]) => latest);
  for (const { id, issuedAt } of latestOfEachGroup.sort((a, b) => isOwn(b) - isOwn(a))) {
    const issued = orUnreadable(() => project.issues.read(ISSUED, id));
    if ('error' in issued) continue;
    const outcomes = issued.markets.flatMap((forecast, at): Outcome[] => {
      const now = byId.get(issued.seriesIds[at]) ?? byName.get(forecast.name);
      return now && continues(forecast, now.recent)
        ? outcomesOf({ ...forecast, name: now.name }, now.recent).filter(isKnown)
        : [];
    });
    if (outcomes.length > 0) return { issuedAt, outcomes };
  }
  return undefined;
}
