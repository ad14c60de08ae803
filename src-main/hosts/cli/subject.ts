// What a command works on: a series or a table of a file, or a saved series or group of a project.

import { resolve } from 'node:path';
import type { Scope } from '@shared/analyses/kind';
import type { Invoke } from '@shared/commands';
import { SERIES_FLAGS } from '@shared/flags';
import { namedMembers } from '@shared/groups';
import { seriesChoiceSchema } from '@shared/import/choice';
import type { ItemEntry } from '@shared/items';
import { isProjectPath, type ProjectTree } from '@shared/project';
import { Refusal } from '@shared/refusal';
import { readFlags, type Options } from './options';

const MOST_NAMES = 12;

export async function treeOf(invoke: Invoke): Promise<ProjectTree> {
  const { project } = await invoke('app.state', {});
  if (!project) throw new Error('No project is open.');
  return project;
}

/** The one of that name; or without a name, the only one. */
export function named<Entry extends Pick<ItemEntry, 'id' | 'name'>>(
  entries: Entry[],
  name: string | undefined,
  flag: string,
): Entry {
  const matches = entries.filter((entry) => name === undefined || entry.name.toLowerCase() === name.toLowerCase());
  if (new Set(matches.map(({ id }) => id)).size === 1) return matches[0];
  const noun = flag.slice(2);
  if (entries.length === 0) throw new Refusal(`The project has no ${noun}. Add one in the application.`);
  if (name !== undefined && matches.length > 1)
    throw new Refusal(`More than one ${noun} is named "${name}". Rename one.`);
  const names = entries.slice(0, MOST_NAMES).map((entry) => `"${entry.name}"`);
  const problem =
    name === undefined ? `The project has more than one ${noun}.` : `The project has no ${noun} "${name}".`;
  throw new Refusal(
    `${problem} Give ${flag} with one of ${names.join(', ')}${entries.length > MOST_NAMES ? ', …' : ''}.`,
  );
}

async function openSaved(invoke: Invoke, path: string, options: Options): Promise<ProjectTree> {
  const choice = readFlags(options, SERIES_FLAGS, seriesChoiceSchema);
  if (Object.keys(choice).length > 0 || options.by !== undefined || options.project !== undefined) {
    throw new Refusal('A project is read as it was saved. Choose from it with --series or --group alone.');
  }
  await invoke('project.open', { path });
  return treeOf(invoke);
}

function openProject(invoke: Invoke, { project }: Options): Promise<void> {
  return project ? invoke('project.create', { path: project }) : invoke('project.createTemporary', {});
}

export async function chooseSeries(invoke: Invoke, path: string, options: Options): Promise<number> {
  const [name, ...others] = options.series ?? [];
  if (isProjectPath(path)) {
    if (others.length > 0) throw new Refusal('This command takes one --series of a project.');
    const { series, groups } = await openSaved(invoke, path, options);
    const inGroups = groups.flatMap((group) => namedMembers(group, series));
    const aliases = inGroups.flatMap((member) => (member.series ? [{ id: member.series.id, name: member.name }] : []));
    return named(series.some((entry) => entry.name === name) ? series : [...aliases, ...series], name, '--series').id;
  }
  if (name !== undefined) throw new Refusal('--series chooses among the series of --by. Add --by, or use --where.');
  const choice = readFlags(options, SERIES_FLAGS, seriesChoiceSchema);
  const { workbook } = await invoke('import.file', { path: resolve(path), encoding: options.encoding });
  // A choice that is refused must not leave an empty project behind.
  const problem = options.project && (await invoke('import.preview', { workbook, choice })).problem;
  if (problem) throw new Refusal(problem.message, problem.hints);
  await openProject(invoke, options);
  return invoke('series.add', { workbook, choice });
}

export async function chooseGroup(invoke: Invoke, path: string, options: Options): Promise<Scope> {
  const { by, series, group, encoding } = options;
  if (isProjectPath(path)) {
    if (series) throw new Refusal('A saved group is analysed whole. Leave out --series, or give the file with --by.');
    return { groupId: named((await openSaved(invoke, path, options)).groups, group, '--group').id };
  }
  if (group !== undefined) throw new Refusal('--group names a group of a project. With a spreadsheet, use --by.');
  if (by === undefined) throw new Refusal('Give --by with the column that names the series, or --by each-column.');
  const choice = readFlags(options, SERIES_FLAGS, seriesChoiceSchema);
  const { workbook } = await invoke('import.file', { path: resolve(path), encoding });
  await openProject(invoke, options);
  return { datasetId: await invoke('dataset.add', { workbook }), choice, by, ...(series && { series }) };
}
