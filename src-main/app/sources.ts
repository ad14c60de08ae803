// What an analysis reads: its series, or the members of its group, with the columns that its models name.

import { describeKind, type AnalysisRequest } from '@shared/analyses';
import { modelsOf, type Scope } from '@shared/analyses/kind';
import { namedMembers, seriesIdsOf } from '@shared/groups';
import { parseModel } from '@shared/model/parse';
import { regressorsOf } from '@shared/model/spec';
import type { SeriesEntry } from '@shared/project';
import { Refusal } from '@shared/refusal';
import type { Source } from '../analyses/kind';
import { fingerprint } from '../store/fingerprint';
import type { Input } from '../store/inputs';
import type { Project } from '../store/project';
import { nameRegressors, regressorReader, sourcesIn, type NamedRegressors } from './regressors';
import type { Session } from './session';

function regressorsIn(project: Project, request: AnalysisRequest): NamedRegressors {
  const models = describeKind(request.kind).readSystem ? [] : modelsOf(request);
  const terms = new Set(models.flatMap((model) => regressorsOf(parseModel(model))));
  return nameRegressors(project, [...terms], sourcesIn(request));
}

export function inputsOf(project: Project, request: AnalysisRequest): Input[] {
  const { seriesId = 0, groupId }: Scope = request;
  const ids = groupId === undefined ? [seriesId] : seriesIdsOf(project.groups.get(groupId));
  const { ofTable, others } = regressorsIn(project, request);
  const columns = [undefined, ...ofTable];
  return [
    ...(groupId === undefined ? [] : [{ kind: 'group' as const, id: groupId }]),
    ...ids.flatMap((id) => columns.map((column) => ({ kind: 'series' as const, id, column }))),
    ...others.map(({ entry }) => ({ kind: 'series' as const, id: entry.id })),
  ];
}

/** Later changes to the project do not reach these, so one run never mixes old data with new. */
export function sourcesOf(session: Session, request: AnalysisRequest, signal: AbortSignal): Source[] {
  const { project } = session;
  const { seriesId = 0, groupId }: Scope = request;
  const read = regressorReader(session, regressorsIn(project, request), { signal });
  const sourceOf = (entry: SeriesEntry, label: string): Source => ({
    label,
    origin: { seriesId: entry.id, choice: entry.choice },
    last: entry.outline.last,
    read: () => read(entry),
  });
  if (groupId === undefined) {
    const entry = project.series.get(seriesId);
    return [sourceOf(entry, entry.name)];
  }
  const members = namedMembers(project.groups.get(groupId), project.series.list());
  if (members.length === 0) throw new Refusal('This group has no series. Choose some for it first.');
  return members.map(({ name, series, error, remedies }) =>
    series
      ? sourceOf(series, name)
      : { label: name, read: () => Promise.reject(new Refusal(error ?? '', { remedies })) },
  );
}

/** Reads again each regressor whose table or series has changed, so that its analyses are out of date if it has too. */
export async function checkColumns(session: Session): Promise<void> {
  const project = session.openProject;
  if (!project?.isWritable) return;
  const unchecked = project.inputs.uncheckedColumns().map((column) => {
    const { datasetId, choice } = project.series.get(column.seriesId);
    return { column, choice, regressors: [column.column], workbook: project.datasets.get(datasetId).workbook };
  });
  for (const [workbook, wanted] of Map.groupBy(unchecked, ({ workbook }) => workbook)) {
    for await (const chunk of session.workbooks.extractEach(workbook, wanted)) {
      if (session.openProject !== project) return;
      session.change(null, () => {
        for (const [{ column }, read] of chunk) {
          const latest =
            'error' in read
              ? ''
              : fingerprint(read.series.times, read.series.regressors[0]?.values ?? read.series.values);
          project.inputs.checkColumn(column, latest);
        }
      });
    }
  }
}
