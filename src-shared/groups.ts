import { z } from 'zod';
import { seriesChoiceSchema, type SeriesChoice } from './import/choice';
import type { TableSummary } from './import/interpretation';
import { idSchema, type ItemEntry } from './items';
import { LIMITS } from './limits';
import type { Remedy } from './notes';
import type { SeriesEntry } from './project';

/** In place of a grouping column, for a table that has a column for each series. */
export const EACH_COLUMN = 'each-column';

const label = z.string().max(1000);
export const labelsSchema = z.array(label).min(1).max(LIMITS.groupMembers);

/** A table that holds many series, each read in the same way. */
export const groupSourceSchema = z.strictObject({
  datasetId: idSchema,
  choice: seriesChoiceSchema,
  /** The column whose values name the series. */
  by: label,
  /** The chosen ones, in order. When absent, all of them, those of later downloads too. */
  series: labelsSchema.optional(),
});
export type GroupSource = z.infer<typeof groupSourceSchema>;

/** A series of the project, or one that the table names but that could not be read. */
export type GroupMember =
  /** `label` is its name in the group's table, which results use unless the series has been `renamed`. */
  { seriesId: number; label?: string; renamed?: true } | { label: string; error: string; remedies?: Remedy[] };

export interface GroupEntry extends ItemEntry {
  /** The table that it was chosen from, if there was one. */
  source: GroupSource | null;
  members: GroupMember[];
}

export const seriesIdsOf = ({ members }: Pick<GroupEntry, 'members'>): number[] =>
  members.flatMap((member) => ('seriesId' in member ? [member.seriesId] : []));

/** The choice of one series of a table. */
export function memberChoice(choice: SeriesChoice, by: string, label: string): SeriesChoice {
  if (by === EACH_COLUMN) return { ...choice, value: label };
  return { ...choice, where: [...(choice.where ?? []), { column: by, value: label }] };
}

/** How the other series of a table are read, given the choice of one. Its corrections stay its own. */
export function sharedChoice(choice: SeriesChoice, by: string): SeriesChoice {
  const filters = choice.where?.filter(({ column }) => column !== by) ?? [];
  return { ...choice, where: filters.length > 0 ? filters : undefined, corrections: undefined };
}

export interface NamedMember {
  name: string;
  label?: string;
  series?: SeriesEntry;
  error?: string;
  remedies?: Remedy[];
}

/** The members under the names that results give them: the user's own, or the table's, and no name twice. */
export function namedMembers({ members }: Pick<GroupEntry, 'members'>, allSeries: SeriesEntry[]): NamedMember[] {
  const byId = new Map(allSeries.map((entry) => [entry.id, entry]));
  const uses = new Map<string, number>();
  return members.map((member) => {
    if ('error' in member) return { ...member, name: member.label };
    const series = byId.get(member.seriesId);
    const name = (member.renamed ? undefined : member.label) ?? series?.name ?? '';
    const use = (uses.get(name) ?? 0) + 1;
    uses.set(name, use);
    return { name: use === 1 ? name : `${name} (${use})`, label: member.label, series };
  });
}

/** Two choices with the same key read the same cells of a file, whatever they then do with them. */
export function rowsKey({ sheet, value, where = [] }: SeriesChoice): string {
  const filters = where.map((filter) => `${filter.column}=${filter.value}`).sort();
  return JSON.stringify([sheet, value, filters]).toLowerCase();
}

/** The ways to split a table into series, the likeliest first: a column that the choice filters on, then the most varied. */
export function groupingsOf(table: TableSummary | undefined, choice: SeriesChoice | undefined): string[] {
  const isFiltered = (name: string): number => Number(choice?.where?.some(({ column }) => column === name) ?? false);
  const labels = (table?.columns ?? [])
    .filter(({ role, distinct }) => role === 'text' && distinct > 1)
    .sort((a, b) => isFiltered(b.name) - isFiltered(a.name) || b.distinct - a.distinct);
  return [...labels.map(({ name }) => name), ...((table?.variables.length ?? 0) > 1 ? [EACH_COLUMN] : [])];
}
