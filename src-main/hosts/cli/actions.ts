// What each command does, in terms of the application's own commands.

import { resolve } from 'node:path';
import { describeKind, isPerSeries, type KindName } from '@shared/analyses';
import type { Scope } from '@shared/analyses/kind';
import type { Invoke, JsonObject } from '@shared/commands';
import { Refusal } from '@shared/refusal';
import { DEFAULT_DESCRIBE_SETTINGS, describeSettingsSchema } from '@shared/settings';
import { DESCRIBE_FLAGS } from '@shared/flags';
import { allHandlers } from '../../app/application';
import type { Session } from '../../app/session';
import { seriesJson, seriesReport } from '../../report/series';
import { projectReport } from '../../report/project';
import { nodeApplication } from '../node-host';
import { analyse, chooseKind, memberJson, readRequest } from './analyse';
import { appendFile, type AppendOptions } from './append';
import { describeGroup } from './describe-group';
import { seriesForTerminal } from './flag-advice';
import { refuseIssueWithoutProject, showRecord, type RecordOptions } from './issuing';
import { readFlags, refuseBadOptions, type Options } from './options';
import { chooseGroup, chooseSeries, treeOf } from './subject';
import { printJson, printJsonList, printTables, showProgress, warn, writeExports } from './terminal';

async function withApplication(
  input: string,
  options: Options,
  work: (invoke: Invoke, session: Session) => Promise<void>,
): Promise<void> {
  refuseBadOptions(input, options);
  const { invoke, session } = nodeApplication({ interactive: false, jobs: options.jobs, emit: showProgress });
  try {
    await work(invoke, session);
  } catch (error) {
    session.log.record('a command', error);
    throw error;
  } finally {
    await session.close();
  }
}

async function warnOfData(invoke: Invoke, id: number): Promise<void> {
  warn(seriesForTerminal(await invoke('series.get', { id })).notes);
}

export function read(path: string, options: Options): Promise<void> {
  return withApplication(path, options, async (invoke) => {
    const id = await chooseSeries(invoke, path, options);
    const series = seriesForTerminal(await invoke('series.get', { id }));
    if (options.json) printJson(seriesJson(series));
    else printTables(seriesReport(series));
    await writeExports(options, (format) => invoke('export.series', { id, format }));
  });
}

export function describe(path: string, options: Options): Promise<void> {
  const settings = readFlags(options, DESCRIBE_FLAGS, describeSettingsSchema, DEFAULT_DESCRIBE_SETTINGS);
  return withApplication(path, options, async (invoke) => {
    if (options.by !== undefined || options.group !== undefined) return describeGroup(invoke, path, options, settings);
    const id = await chooseSeries(invoke, path, options);
    await warnOfData(invoke, id);
    if (options.json) printJson(await invoke('series.describe', { id, settings }));
    else printTables((await invoke('series.explore', { id, settings })).report);
    await writeExports(options, (format) => invoke('export.explore', { id, settings, format }));
  });
}

/** `kinds` are those that share the command. */
export function analysis(path: string, options: Options, kinds: KindName[]): Promise<void> {
  const { kind, onGroup } = chooseKind(kinds, options);
  const requestOn = readRequest(kind, options);
  refuseIssueWithoutProject(path, options);
  return withApplication(path, options, async (invoke, session) => {
    const reading: Promise<Scope> = onGroup
      ? chooseGroup(invoke, path, options)
      : chooseSeries(invoke, path, options).then((seriesId) => ({ seriesId }));
    // While one engine reads the file, another loads the models and this process loads the reports.
    if (describeKind(kind).parallel) session.warm();
    const [scope] = await Promise.all([reading, allHandlers()]);
    if (scope.seriesId !== undefined) await warnOfData(invoke, scope.seriesId);
    await analyse(invoke, requestOn(scope), options);
  });
}

export function show(path: string, options: Options): Promise<void> {
  return withApplication(path, options, async (invoke) => {
    await invoke('project.open', { path, readOnly: true });
    const tree = await treeOf(invoke);
    if (!options.json) return printTables(projectReport(tree));
    async function* everyFit(): AsyncGenerator<JsonObject> {
      for (const { id, name, request, outOfDate } of tree.analyses) {
        for await (const fit of memberJson(invoke, id, isPerSeries(request))) {
          if (!('error' in fit)) yield { analysis: name, outOfDate, ...fit };
          else warn([`${name}: ${fit.error}`]);
        }
      }
    }
    const datasets = tree.datasets.map(({ name, rows }) => ({ name, rows }));
    await printJsonList({ formatVersion: tree.formatVersion, datasets }, 'analyses', everyFit());
  });
}

export function record(path: string, options: RecordOptions): Promise<void> {
  return withApplication(path, options, (invoke) => showRecord(invoke, path, options));
}

export function append(path: string, options: AppendOptions): Promise<void> {
  return withApplication(path, options, (invoke) => appendFile(invoke, path, options));
}

export function exportProject(path: string, options: Options): Promise<void> {
  const [workbook, document] = [options.xlsx, options.docx].map((out) => out && resolve(out));
  if (!workbook && !document) throw new Refusal('Say what to write: --xlsx for the workbook, or --docx for Word.');
  return withApplication(path, options, async (invoke) => {
    await invoke('project.open', { path, readOnly: true });
    await writeExports(options, (format) => invoke('export.workbook', { format }));
    if (options.json) printJson({ workbook, document });
    else warn([workbook, document].flatMap((out) => (out ? [`Wrote ${out}`] : [])));
  });
}
