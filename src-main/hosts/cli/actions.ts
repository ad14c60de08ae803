// What each command does, in terms of the application's own commands.

import { resolve } from 'node:path';
import type { Invoke, JsonObject } from '@shared/commands';
import { seriesChoiceSchema, type SeriesChoice } from '@shared/import/choice';
import { Refusal } from '@shared/refusal';
import {
  compareSettingsSchema,
  DEFAULT_DESCRIBE_SETTINGS,
  DEFAULT_FIT_SETTINGS,
  describeSettingsSchema,
  fitSettingsSchema,
  type FitSettings,
} from '@shared/settings';
import { writeFileSafely } from '../../app/files';
import { COMPARE_FLAGS, DESCRIBE_FLAGS, FIT_FLAGS, SERIES_FLAGS } from '@shared/flags';
import type { Session } from '../../app/session';
import { seriesJson, seriesReport } from '../../report/series';
import { projectReport } from '../../report/project';
import { nodeApplication } from '../node-host';
import { analyse, memberJson, treeOf } from './analyse';
import { seriesForTerminal } from './flag-advice';
import { readFlags, refuseBadOptions, type Options } from './options';
import { printJson, printJsonList, printTables, showProgress, warn } from './terminal';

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

function openProject(invoke: Invoke, { project }: Options): Promise<void> {
  return project ? invoke('project.create', { path: project }) : invoke('project.createTemporary', {});
}

function choiceOf(options: Options): SeriesChoice {
  return readFlags(options, SERIES_FLAGS, seriesChoiceSchema);
}

async function importSeries(invoke: Invoke, path: string, options: Options): Promise<number> {
  const choice = choiceOf(options);
  const { workbook } = await invoke('import.file', { path: resolve(path), encoding: options.encoding });
  // A choice that is refused must not leave an empty project behind.
  const problem = options.project && (await invoke('import.preview', { workbook, choice })).problem;
  if (problem) throw new Refusal(problem.message, problem.hints);
  await openProject(invoke, options);
  return invoke('series.add', { workbook, choice });
}

async function warnOfData(invoke: Invoke, id: number): Promise<void> {
  warn(seriesForTerminal(await invoke('series.get', { id })).notes);
}

function fitRequest(options: Options): { model: string; settings: FitSettings } {
  const [model, ...others] = options.model ?? [];
  if (others.length > 0) throw new Refusal('This command takes one --model. Use "agrivol compare" for several.');
  return { model, settings: readFlags(options, FIT_FLAGS, fitSettingsSchema, DEFAULT_FIT_SETTINGS) };
}

export function read(path: string, options: Options): Promise<void> {
  return withApplication(path, options, async (invoke) => {
    const id = await importSeries(invoke, path, options);
    const series = seriesForTerminal(await invoke('series.get', { id }));
    if (options.json) printJson(seriesJson(series));
    else printTables(seriesReport(series));
    if (options.xlsx) await writeFileSafely(options.xlsx, await invoke('export.series', { id }));
  });
}

export function describe(path: string, options: Options): Promise<void> {
  const settings = readFlags(options, DESCRIBE_FLAGS, describeSettingsSchema, DEFAULT_DESCRIBE_SETTINGS);
  return withApplication(path, options, async (invoke) => {
    const id = await importSeries(invoke, path, options);
    await warnOfData(invoke, id);
    if (options.json) printJson(await invoke('series.describe', { id, settings }));
    else printTables((await invoke('series.explore', { id, settings })).report);
    if (options.xlsx) await writeFileSafely(options.xlsx, await invoke('export.explore', { id, settings }));
  });
}

export function fit(path: string, options: Options): Promise<void> {
  const request = fitRequest(options);
  return withApplication(path, options, async (invoke) => {
    const seriesId = await importSeries(invoke, path, options);
    await warnOfData(invoke, seriesId);
    await analyse(invoke, { kind: 'fit', seriesId, ...request }, options);
  });
}

export function compare(path: string, options: Options): Promise<void> {
  const settings = readFlags(options, COMPARE_FLAGS, compareSettingsSchema);
  const models = options.model && { models: options.model };
  return withApplication(path, options, async (invoke, session) => {
    const seriesId = await importSeries(invoke, path, options);
    // A second engine starts while the first plans the comparison.
    session.warm(2);
    await warnOfData(invoke, seriesId);
    await analyse(invoke, { kind: 'comparison', seriesId, settings, ...models }, options);
  });
}

export function batch(path: string, options: Options): Promise<void> {
  const request = { ...fitRequest(options), choice: choiceOf(options), by: options.by ?? '' };
  return withApplication(path, options, async (invoke) => {
    const { workbook } = await invoke('import.file', { path: resolve(path), encoding: options.encoding });
    await openProject(invoke, options);
    const datasetId = await invoke('dataset.add', { workbook });
    await analyse(invoke, { kind: 'batch', datasetId, ...request }, options);
  });
}

export function show(path: string, options: Options): Promise<void> {
  return withApplication(path, options, async (invoke) => {
    await invoke('project.open', { path, readOnly: true });
    const tree = await treeOf(invoke);
    if (!options.json) return printTables(projectReport(tree));
    async function* everyFit(): AsyncGenerator<JsonObject> {
      for (const { id, name, request, outOfDate } of tree.analyses) {
        for await (const fit of memberJson(invoke, id, request.kind === 'batch')) {
          if (!('error' in fit)) yield { analysis: name, outOfDate, ...fit };
        }
      }
    }
    const datasets = tree.datasets.map(({ name, rows }) => ({ name, rows }));
    await printJsonList({ formatVersion: tree.formatVersion, datasets }, 'analyses', everyFit());
  });
}

export function exportProject(path: string, options: Options): Promise<void> {
  const workbook = resolve(options.xlsx ?? '');
  return withApplication(path, options, async (invoke) => {
    await invoke('project.open', { path, readOnly: true });
    await writeFileSafely(workbook, await invoke('export.workbook', {}));
    if (options.json) printJson({ workbook });
    else warn([`Wrote ${workbook}`]);
  });
}
