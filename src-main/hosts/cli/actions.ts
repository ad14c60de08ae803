import { resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Invoke, JsonObject } from '@shared/commands';
import { seriesChoiceSchema, type SeriesChoice } from '@shared/import/choice';
import { parseModel } from '@shared/model/parse';
import type { AnalysisRequest, ProjectTree } from '@shared/project';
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
import { COMPARE_FLAGS, DESCRIBE_FLAGS, FIT_FLAGS, SERIES_FLAGS } from '../../app/flags';
import type { Session } from '../../app/session';
import { seriesJson, seriesReport } from '../../report/series';
import { projectReport } from '../../report/project';
import { nodeApplication } from '../node-host';
import { readFlags } from './options';
import { printJson, printJsonList, printTables, showProgress, warn } from './terminal';

/** The flags that are not part of a choice or of settings. */
export interface Options {
  json?: boolean;
  xlsx?: string;
  project?: string;
  encoding?: string;
  model?: string[];
  by?: string;
  jobs?: number;
}

const MOST_JOBS = 256;

function refuseBadOptions(input: string, { jobs = 1, xlsx, project, model = [] }: Options): void {
  if (!Number.isInteger(jobs) || jobs < 1 || jobs > MOST_JOBS) {
    throw new Refusal(`--jobs must be a whole number from 1 to ${MOST_JOBS}.`);
  }
  if (xlsx !== undefined && [input, project].some((path) => path && resolve(path) === resolve(xlsx))) {
    throw new Refusal(`--xlsx would write over "${xlsx}", which this command reads. Give the workbook another name.`);
  }
  model.forEach(parseModel);
}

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
  if (problem) throw new Refusal(problem.message);
  await openProject(invoke, options);
  return invoke('series.add', { workbook, choice });
}

async function warnOfData(invoke: Invoke, id: number): Promise<void> {
  warn((await invoke('series.get', { id })).notes);
}

async function treeOf(invoke: Invoke): Promise<ProjectTree> {
  const { project } = await invoke('app.state', {});
  if (!project) throw new Error('No project is open.');
  return project;
}

async function* memberJson(invoke: Invoke, id: number, labelled: boolean): AsyncGenerator<JsonObject> {
  for (const { position, label, error } of await invoke('analysis.members', { id })) {
    if (labelled && error !== null) yield { name: label, error };
    if (error === null)
      yield { ...(labelled && { name: label }), ...(await invoke('analysis.json', { id, position })) };
  }
}

/** Starts an analysis, or goes on with the same one where an earlier run stopped. */
async function runAnalysis(invoke: Invoke, request: AnalysisRequest): Promise<number> {
  const stopped = (await treeOf(invoke)).analyses.find(
    (entry) => entry.state === 'stopped' && !entry.outOfDate && isDeepStrictEqual(entry.request, request),
  );
  if (stopped) {
    warn([`Going on with "${stopped.name}" where it stopped.`]);
    await invoke('analysis.resume', { id: stopped.id });
  }
  const id = stopped?.id ?? (await invoke('analysis.start', { request }));
  await invoke('analysis.wait', { id }).catch(async (error: unknown) => {
    const nothingKept = (await invoke('analysis.members', { id })).every((member) => member.error !== null);
    if (error instanceof Refusal && nothingKept) await invoke('item.delete', { item: { kind: 'analysis', id } });
    throw error;
  });
  return id;
}

async function analyse(invoke: Invoke, request: AnalysisRequest, options: Options): Promise<void> {
  const id = await runAnalysis(invoke, request);
  const members = await invoke('analysis.members', { id });
  warn(members.flatMap(({ label, error }) => (error === null ? [] : [`${label}: ${error}`])));
  if (!options.json) {
    const { report } = await invoke('analysis.view', { id });
    if (report) printTables(report);
  } else if (request.kind === 'batch') {
    await printJsonList({}, 'series', memberJson(invoke, id, true));
  } else {
    const document = await invoke('analysis.json', { id });
    warn((document.warnings ?? []) as string[]);
    printJson(document);
  }
  if (options.xlsx) await writeFileSafely(options.xlsx, await invoke('export.workbook', { id }));
}

function fitRequest(options: Options): { model: string; settings: FitSettings } {
  const [model, ...others] = options.model ?? [];
  if (others.length > 0) throw new Refusal('This command takes one --model. Use "agrivol compare" for several.');
  return { model, settings: readFlags(options, FIT_FLAGS, fitSettingsSchema, DEFAULT_FIT_SETTINGS) };
}

export function read(path: string, options: Options): Promise<void> {
  return withApplication(path, options, async (invoke) => {
    const id = await importSeries(invoke, path, options);
    const series = await invoke('series.get', { id });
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
          if (!('error' in fit && request.kind === 'batch')) yield { analysis: name, outOfDate, ...fit };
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
