// Starting, resuming and updating an analysis of any kind.

import { isDeepStrictEqual } from 'node:util';
import { checkModels, describeKind, type AnalysisRequest } from '@shared/analyses';
import { modelsOf, type Scope } from '@shared/analyses/kind';
import { distinctName } from '@shared/analyses/names';
import type { CommandInput } from '@shared/commands';
import { namedMembers, sharedChoice } from '@shared/groups';
import { Refusal } from '@shared/refusal';
import { version } from '../../package.json';
import type { Run } from '../analyses/kind';
import { orUnreadable } from '../analyses/members';
import { keepEarlierForecasts } from '../analyses/record/earlier';
import { kindNamed } from '../analyses/registry';
import type { NewAnalysis } from '../store/analyses';
import { Action } from '../store/history';
import type { Project } from '../store/project';
import { addSeries, asStored } from './add-series';
import { addGroup, groupOf, refreshGroup } from './groups';
import { SavedAnalysis } from './saved-analysis';
import type { Session } from './session';
import { inputsOf } from './sources';

type Sample = CommandInput<'analysis.start'>['sample'];

const NO_TABLE: Scope = { datasetId: undefined, choice: undefined, by: undefined, series: undefined };

const nameWithDates = (name: string, { from = 'start', to = 'end' }: NonNullable<Sample>): string =>
  `${name.slice(0, 200)}, ${from} to ${to}`;

function shorterSeries(session: Session, id: number, sample: NonNullable<Sample>, action: Action): Promise<number> {
  const { name, datasetId, choice } = session.project.series.get(id);
  const { workbook } = session.project.datasets.get(datasetId);
  return addSeries(
    session,
    { workbook, datasetId, choice: { ...choice, ...sample }, name: nameWithDates(name, sample) },
    { action },
  );
}

async function shorterGroup(
  session: Session,
  id: number,
  sample: NonNullable<Sample>,
  action: Action,
): Promise<number> {
  const { name, source, members } = session.project.groups.get(id);
  const shorter: (string | number)[] = [];
  for (const { label, series } of namedMembers({ members }, session.project.series.list())) {
    shorter.push((source && label) ?? (await shorterSeries(session, series?.id ?? 0, sample, action)));
  }
  const table = source ? { ...source, choice: { ...source.choice, ...sample } } : undefined;
  return addGroup(session, { name: nameWithDates(name, sample), source: table, members: shorter }, action);
}

/** The request, naming the saved series or group that it runs on. */
async function withSavedSubject(
  session: Session,
  request: AnalysisRequest,
  action: Action,
  sample?: Sample,
): Promise<AnalysisRequest> {
  const { seriesId, groupId, by, series }: Scope = request;
  const { tabs } = describeKind(request.kind);
  const changed = (scope: Scope): AnalysisRequest => asStored({ ...request, ...scope }) as AnalysisRequest;
  if (groupId !== undefined) {
    await refreshGroup(session, groupId, action);
    const shorter = sample && { ...NO_TABLE, groupId: await shorterGroup(session, groupId, sample, action) };
    return changed({ seriesId: undefined, ...shorter });
  }
  if (seriesId !== undefined && by === undefined && tabs.series) {
    return sample ? changed({ seriesId: await shorterSeries(session, seriesId, sample, action) }) : request;
  }
  const like = seriesId === undefined ? undefined : session.project.series.get(seriesId);
  const { datasetId, choice = {} }: Scope = like
    ? { datasetId: like.datasetId, choice: sharedChoice(like.choice, by ?? '') }
    : request;
  if (datasetId === undefined || by === undefined) {
    throw new Refusal('This analysis needs a group. Choose one, or the column that names the series of a table.');
  }
  const source = { datasetId, choice: { ...choice, ...sample }, by, series };
  return changed({ ...source, seriesId: undefined, groupId: await groupOf(session, source, action) });
}

/** An update also keeps the forecasts that it replaces, unless the kind keeps its own record of issues. */
function computation({ project }: Session, request: AnalysisRequest): (run: Run, replaces?: number) => Promise<void> {
  return async (run, replaces) => {
    await kindNamed(request.kind).run(run);
    if (replaces === undefined || describeKind(request.kind).issuable) return;
    const members = orUnreadable(() => new SavedAnalysis(project, replaces).members());
    if (!('error' in members)) await keepEarlierForecasts(run, members, (request as Scope).groupId !== undefined);
  };
}

function addAnalysis(
  project: Project,
  request: AnalysisRequest,
  origin: Pick<NewAnalysis, 'name' | 'note' | 'rolled' | 'replaces'>,
): number {
  const { seriesId, groupId = 0, datasetId }: Scope = request;
  const series = seriesId === undefined ? undefined : project.series.get(seriesId);
  const choice = series?.choice ?? project.groups.get(groupId).source?.choice ?? {};
  const id = project.analyses.add({
    ...origin,
    request,
    datasetId: series?.datasetId ?? datasetId ?? null,
    choice,
    productVersion: version,
  });
  project.inputs.record(id, inputsOf(project, request));
  return id;
}

function nameFor({ analyses }: Project, request: AnalysisRequest): string {
  const { seriesId, groupId }: Scope = request;
  const siblings = analyses
    .list()
    .filter(
      ({ subject }) => subject.id === (seriesId ?? groupId) && (subject.kind === 'series') === (seriesId !== undefined),
    );
  return distinctName(describeKind(request.kind).defaultName(request), request, siblings);
}

export async function startAnalysis(session: Session, asked: AnalysisRequest, sample?: Sample): Promise<number> {
  checkModels(asked.kind, modelsOf(asked));
  const action = new Action(`the analysis "${describeKind(asked.kind).defaultName(asked)}"`);
  const request = await withSavedSubject(
    session,
    asked,
    action,
    sample?.from || sample?.to ? asStored(sample) : undefined,
  );
  const name = nameFor(session.project, request);
  const id = session.change(action, (project) => addAnalysis(project, request, { name, note: '', rolled: false }));
  session.runner.start(id, computation(session, request));
  return id;
}

export async function resumeAnalysis(session: Session, id: number): Promise<void> {
  const { project } = session;
  const { request, subject, rolled, replaces, state } = project.analyses.get(id);
  if (project.analyses.isOutOfDate(id)) {
    throw new Refusal('The data have changed since this analysis began, so it cannot go on. Refit it instead.');
  }
  if (rolled && replaces === undefined && state !== 'finished') {
    throw new Refusal('The analysis that this one was rolling forward is gone, with its parameters. Run a new one.');
  }
  // Format 1 ran a batch on a table, with no saved group.
  const grouped =
    subject.kind === 'dataset' ? await withSavedSubject(session, request, new Action('the new group')) : request;
  session.change(null, ({ analyses, inputs }) => {
    analyses.setState(id, 'running');
    if (grouped === request) return;
    analyses.setRequest(id, grouped);
    inputs.record(id, inputsOf(project, grouped));
  });
  session.runner.start(id, computation(session, request));
}

/** Each old analysis stays until its new one has finished. */
export async function updateAnalyses(
  session: Session,
  ids: number[],
  mode: 'roll' | 'refit',
  changed?: AnalysisRequest,
): Promise<number[]> {
  if (changed) checkModels(changed.kind, modelsOf(changed));
  const old = ids.map((id) => session.project.analyses.get(id));
  const action = new Action(
    old.length === 1 ? `the update of "${old[0].name}"` : `the update of ${old.length} analyses`,
  );
  const updated: number[] = [];
  for (const { id: replaces, name, note, request: asked } of old) {
    const request = await withSavedSubject(session, changed ?? asked, action);
    const rolled = mode === 'roll' && describeKind(request.kind).rolls;
    const id = session.change(action, (project) => addAnalysis(project, request, { name, note, rolled, replaces }));
    session.runner.start(id, computation(session, request), action);
    updated.push(id);
  }
  return updated;
}

/** A request on a table is the same whether or not its group has been made yet. */
function isSameRequest(stored: AnalysisRequest, asked: AnalysisRequest): boolean {
  const { groupId }: Scope = asked;
  return isDeepStrictEqual(asStored({ ...stored, groupId: groupId && (stored as Scope).groupId }), asStored(asked));
}

/** Goes on with the same analysis where it stopped, or starts it, and waits. One that is refused whole is not kept. */
export async function runAnalysis(
  session: Session,
  request: AnalysisRequest,
): Promise<{ id: number; resumed: boolean }> {
  const { project, runner } = session;
  const same = project.analyses.list().filter((entry) => isSameRequest(entry.request, request));
  const stopped = same.find(({ state, outOfDate }) => state === 'stopped' && !outOfDate);
  if (stopped) await resumeAnalysis(session, stopped.id);
  // Earlier results of an issuable kind are kept as issues, so a new run replaces the last.
  const replaced = describeKind(request.kind).issuable && same.at(-1);
  const id =
    stopped?.id ??
    (replaced ? (await updateAnalyses(session, [replaced.id], 'refit'))[0] : await startAnalysis(session, request));
  await runner.wait(id).catch((error: unknown) => {
    const nothingKept = project
      .resultsOf(id)
      .members()
      .every((member) => member.error !== null);
    if (error instanceof Refusal && nothingKept) session.change(null, () => project.remove({ kind: 'analysis', id }));
    throw error;
  });
  return { id, resumed: stopped !== undefined };
}
