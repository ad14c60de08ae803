// Runs an analysis of any kind in the open project, and prints it.

import type { z } from 'zod';
import { checkModels, describeKind, isPerSeries, type AnalysisRequest, type KindName } from '@shared/analyses';
import type { Scope } from '@shared/analyses/kind';
import type { Invoke, JsonObject } from '@shared/commands';
import { Refusal } from '@shared/refusal';
import { printable } from '@shared/report/text';
import { refusalText } from './flag-advice';
import { saveBulletinAndIssue } from './issuing';
import { paperOptions, readFlags, type Options } from './options';
import { printJson, printJsonList, printTables, refusalJson, warn, writeExports } from './terminal';

/** Of the kinds that share a command, the one for a group or for a series, as the flags ask. */
export function chooseKind(kinds: KindName[], { by, group }: Options): { kind: KindName; onGroup: boolean } {
  const runsOn = (subject: 'series' | 'group'): KindName | undefined =>
    kinds.find((kind) => describeKind(kind).tabs[subject]);
  const forSeries = by === undefined && group === undefined ? runsOn('series') : undefined;
  return { kind: forSeries ?? runsOn('group') ?? kinds[0], onGroup: !forSeries };
}

/** Everything but what it runs on. */
export function readRequest(kind: KindName, options: Options): (scope: Scope) => AnalysisRequest {
  const { schema, command } = describeKind(kind);
  const { model: models } = options;
  const takesOne = 'model' in schema.shape;
  if (takesOne && models && models.length > 1) {
    throw new Refusal('This command takes one --model. Use "agrivol compare" for several.');
  }
  checkModels(kind, models ?? []);
  const given = readFlags(options, command.flags, schema.shape.settings as z.ZodType<object>, command.defaults);
  const settings = { ...command.implied?.(models?.[0], given), ...given };
  return (scope) =>
    ({ kind, ...scope, ...(models && (takesOne ? { model: models[0] } : { models })), settings }) as AnalysisRequest;
}

/** A member whose saved result cannot be read is listed like one that failed. */
export async function* memberJson(invoke: Invoke, id: number, labelled: boolean): AsyncGenerator<JsonObject> {
  for (const { position, label, error, warningCodes } of await invoke('analysis.members', { id })) {
    const json =
      error === null ? await invoke('analysis.json', { id, position }).catch(refusalJson) : { error, warningCodes };
    yield { ...(labelled && { name: label }), ...json };
  }
}

export async function analyse(invoke: Invoke, request: AnalysisRequest, options: Options): Promise<number> {
  const paper = paperOptions(options);
  const { id, resumed } = await invoke('analysis.run', { request });
  if (resumed) warn(['Going on with the same analysis from where it stopped.']);
  await saveBulletinAndIssue(invoke, id, options);
  const members = await invoke('analysis.members', { id });
  warn(
    members.flatMap(({ label, error, remedies }) =>
      error === null ? [] : refusalText({ message: printable(`${label}: ${error}`), hints: { remedies } }).split('\n'),
    ),
  );
  if (!options.json) {
    const { report } = await invoke('analysis.view', { id });
    if (report) printTables(report);
  } else if (isPerSeries(request)) {
    await printJsonList({}, 'series', memberJson(invoke, id, true));
  } else {
    const document = await invoke('analysis.json', { id });
    warn((document.warnings ?? []) as string[]);
    printJson(document);
  }
  await writeExports(options, (format) => invoke('export.workbook', { id, format, paper }));
  return id;
}
