import type { Invoke, JsonObject } from '@shared/commands';
import { groupSourceSchema, namedMembers } from '@shared/groups';
import type { DescribeSettings } from '@shared/settings';
import type { Options } from './options';
import { chooseGroup, treeOf } from './subject';
import { printJsonList, printTables, refusalJson, writeExports } from './terminal';

async function* descriptions(invoke: Invoke, id: number, settings: DescribeSettings): AsyncGenerator<JsonObject> {
  const tree = await treeOf(invoke);
  const members = tree.groups.flatMap((group) => (group.id === id ? namedMembers(group, tree.series) : []));
  for (const { name, series, error } of members) {
    yield {
      name,
      ...(series ? await invoke('series.describe', { id: series.id, settings }).catch(refusalJson) : { error }),
    };
  }
}

/** `describe --by`: the overview of a group, or as JSON the full description of each of its series. */
export async function describeGroup(
  invoke: Invoke,
  path: string,
  options: Options,
  settings: DescribeSettings,
): Promise<void> {
  const { groupId, ...source } = await chooseGroup(invoke, path, options);
  const id = groupId ?? (await invoke('group.of', groupSourceSchema.parse(source)));
  if (options.json) await printJsonList({}, 'series', descriptions(invoke, id, settings));
  else printTables(await invoke('group.overview', { id, settings }));
  await writeExports(options, (format) => invoke('export.overview', { id, settings, format }));
}
