// Making the series of a table into a saved group.

import { isDeepStrictEqual } from 'node:util';
import type { CommandInput } from '@shared/commands';
import { EACH_COLUMN, memberChoice, rowsKey, type GroupMember, type GroupSource } from '@shared/groups';
import { withOrigins } from '@shared/import/corrections';
import { unusedName } from '@shared/items';
import { Refusal, toError } from '@shared/refusal';
import type { Membership } from '../store/groups';
import type { Action } from '../store/history';
import { asStored } from './add-series';
import type { Session } from './session';

/** A label in the group's table, or the id of a saved series. */
type MemberKey = string | number;

export function labelsOf({ project, workbooks }: Session, { datasetId, choice, by }: GroupSource): Promise<string[]> {
  return workbooks.ask('labels', project.datasets.get(datasetId).workbook, { choice, by });
}

/** As the table spells them. One that it lacks is kept, since a column can be named in other ways. */
function spelledAsIn(labels: string[], asked: MemberKey[]): MemberKey[] {
  const folded = (text: string): string => text.trim().toLowerCase();
  const [exact, spellings] = [new Set(labels), new Map(labels.map((label) => [folded(label), label]))];
  const chosen = asked.map((name) =>
    typeof name === 'number' || exact.has(name) ? name : (spellings.get(folded(name)) ?? name),
  );
  const seen = new Set<MemberKey>();
  const twice = chosen.find((label) => seen.size === seen.add(label).size);
  if (twice !== undefined) throw new Refusal(`The series "${twice}" is chosen twice. Choose it once.`);
  return chosen;
}

/**
 * The member for each label. A series that the project already reads in the same way is used as it is, and one that
 * it reads in another way passes on its corrections.
 */
async function membersFor(
  session: Session,
  source: GroupSource,
  wanted: string[],
  known: Set<string>,
  action: Action,
): Promise<GroupMember[]> {
  const { project, workbooks } = session;
  const { datasetId, choice, by } = source;
  const { workbook } = project.datasets.get(datasetId);
  const saved = project.series.list().filter((entry) => entry.datasetId === datasetId);
  const withRows = Map.groupBy(saved, (entry) => rowsKey(entry.choice));
  const members: GroupMember[] = [];
  const choices = wanted.map((label) => ({ label, choice: memberChoice(choice, by, label) }));
  for await (const chunk of workbooks.extractEach(workbook, choices)) {
    const added: (() => GroupMember)[] = [];
    for (const [{ label }, read] of chunk) {
      if ('error' in read) {
        if (!known.has(label)) throw toError(read.error);
        // One series' variety need not be another's, so only what could serve the whole table is offered.
        const remedies = read.error.hints?.remedies?.filter((remedy) => !remedy.choice?.where);
        added.push(() => ({ label, error: read.error.message, remedies }));
        continue;
      }
      const sameCells = (withRows.get(rowsKey(read.choice)) ?? []).toSorted(
        (a, b) => Number(!a.choice.corrections?.length) - Number(!b.choice.corrections?.length),
      );
      const corrections = choice.corrections ?? withOrigins(sameCells[0]?.choice ?? {}).corrections;
      const own = asStored({ ...read.choice, corrections: corrections?.length ? corrections : undefined });
      const existing = sameCells.find((entry) => isDeepStrictEqual(withOrigins(entry.choice), withOrigins(own)));
      const takesCorrections = !existing && corrections !== choice.corrections;
      const series = takesCorrections ? await workbooks.ask('extract', workbook, { choice: own }) : read.series;
      added.push(() => ({
        label,
        seriesId: existing?.id ?? project.series.add(datasetId, series.name, own, series, false),
      }));
    }
    members.push(...project.change(action, () => added.map((add) => add())));
  }
  return members;
}

const keyOf = (member: GroupMember): MemberKey => ('seriesId' in member ? member.seriesId : member.label);

/** Members that are `present` are kept as they are, but those that could not be read are tried again. */
async function membershipOf(
  session: Session,
  source: GroupSource | null,
  asked: MemberKey[] | undefined,
  present: GroupMember[],
  action: Action,
): Promise<Membership> {
  const labels = source ? await labelsOf(session, source) : [];
  if (source && labels.length === 0) {
    throw new Refusal(`The column "${source.by}" names no series. Choose a column such as the market.`);
  }
  const wanted = asked ? spelledAsIn(labels, asked) : labels;
  if (wanted.length === 0) throw new Refusal('A group needs at least one series. Tick some.');
  const found = new Map<MemberKey | undefined, GroupMember>();
  for (const member of present) if ('seriesId' in member) found.set(member.label, member).set(member.seriesId, member);
  const fresh = wanted.filter((each) => typeof each === 'string').filter((label) => !found.has(label));
  if (fresh.length > 0) {
    if (!source) throw new Refusal('This group has no table to take series from. Choose saved series.');
    for (const made of await membersFor(session, source, fresh, new Set(labels), action)) found.set(made.label, made);
  }
  const all = wanted.map((each) => found.get(each) ?? { seriesId: session.project.series.get(Number(each)).id });
  const members = [...Map.groupBy(all, keyOf).values()].map(([first]) => first);
  const taken = new Set(members.flatMap(({ label }) => label ?? []));
  return { source, members, declined: labels.filter((label) => !taken.has(label)) };
}

/** Members that the user has picked stay as they are when the table gains series. */
function picked({ source, ...rest }: Membership): Membership {
  const series = rest.members.flatMap(({ label }) => label ?? []);
  return { ...rest, source: source && series.length > 0 ? { ...source, series } : null };
}

export async function setMembers(
  session: Session,
  { id, members: wanted, choice }: CommandInput<'group.revise'>,
  action: Action,
): Promise<void> {
  const { source: before, members } = session.project.groups.get(id);
  const source = before && { ...before, choice: { ...before.choice, ...choice } };
  const membership = picked(await membershipOf(session, source, wanted, members, action));
  session.change(action, (project) => {
    project.groups.revise(id, membership);
    project.removeUnusedSeries();
  });
}

/** The series of a group's table that have appeared since its members were chosen. */
export async function newcomersOf(session: Session, id: number): Promise<string[]> {
  const { source, members, declined } = session.project.groups.get(id);
  const seen = new Set([...declined, ...members.map(({ label }) => label)]);
  return source ? (await labelsOf(session, source)).filter((label) => !seen.has(label)) : [];
}

/** A group of a whole table takes in its new series, and any group tries again those that could not be read. */
export async function refreshGroup(session: Session, id: number, action: Action): Promise<void> {
  const { source, members, declined } = session.project.groups.get(id);
  const joining = source && !source.series ? await newcomersOf(session, id) : [];
  if (joining.length === 0 && members.every((member) => 'seriesId' in member)) return;
  const membership = await membershipOf(session, source, [...members.map(keyOf), ...joining], members, action);
  session.change(action, ({ groups }) => groups.revise(id, { ...membership, declined }));
}

function defaultName({ project }: Session, source: GroupSource | undefined): string {
  const table = source && project.datasets.get(source.datasetId).name;
  const name = !source ? 'Group' : source.by === EACH_COLUMN ? `All of ${table}` : `${table} by ${source.by}`;
  return unusedName(name, project.groups.list());
}

export async function addGroup(session: Session, input: CommandInput<'group.add'>, action: Action): Promise<number> {
  const { name = defaultName(session, input.source), source = null, members } = input;
  const membership = await membershipOf(session, source, members ?? source?.series, [], action);
  return session.change(action, ({ groups }) => groups.add(name, members ? picked(membership) : membership));
}

/** The saved group of these series of a table, made if there is none. */
export async function groupOf(session: Session, source: GroupSource, action: Action): Promise<number> {
  const stored = asStored(source);
  const existing = session.project.groups.list().find((group) => isDeepStrictEqual(group.source, stored));
  if (!existing) return addGroup(session, { source }, action);
  await refreshGroup(session, existing.id, action);
  return existing.id;
}
