import { isDeepStrictEqual } from 'node:util';
import { decode, encode } from '@shared/codec';
import type { CommandInput } from '@shared/commands';
import { withoutExtension } from '@shared/file-name';
import type { SeriesChoice } from '@shared/import/choice';
import { Refusal } from '@shared/refusal';
import type { Series } from '@shared/series';
import type { Action } from '../store/history';
import type { Project } from '../store/project';
import type { Session } from './session';

/** Without the undefined fields that storing drops, so that it can be compared with what was stored. */
export const asStored = <Value>(value: Value): Value => decode(encode(value)) as Value;

/** The series, with the choice that gives it again whatever a later importer would guess. */
export async function resolveSeries(
  session: Session,
  workbook: string,
  choice: SeriesChoice,
): Promise<{ series: Series; choice: SeriesChoice }> {
  const { series, resolved, problem } = await session.workbooks.ask('preview', workbook, { choice });
  if (!series) throw new Refusal(problem?.message ?? '', problem?.hints);
  const { codedNotes, ...rest } = series;
  return { series: { ...rest, notes: codedNotes }, choice: resolved };
}

/** The dataset that holds a workbook, added if the project has none. To be called inside a change. */
export function datasetOf(session: Session, project: Project, workbook: string): number {
  const existing = project.datasets.list().find((dataset) => dataset.workbook === workbook);
  if (existing) return existing.id;
  const draft = session.workbooks.draft(workbook);
  return project.datasets.add(withoutExtension(draft.fileName), draft.fileName, draft);
}

export async function ensureProject(session: Session, workbook: string): Promise<void> {
  if (!session.openProject) await session.create(withoutExtension(session.workbooks.draft(workbook).fileName));
}

/** Choosing the same series of the same table again gives the one that is there. */
export async function addSeries(
  session: Session,
  input: CommandInput<'series.add'>,
  { note, action }: { note?: string; action?: Action } = {},
): Promise<number> {
  const { series, choice } = await resolveSeries(session, input.workbook, input.choice);
  await ensureProject(session, input.workbook);
  const { project } = session;
  const stored = asStored(choice);
  const same = project.series.list().find(({ datasetId, name, choice: other }) => {
    const samePlace = project.datasets.get(datasetId).workbook === input.workbook;
    const sameItem = (input.datasetId ?? datasetId) === datasetId && (input.name ?? name) === name;
    return samePlace && sameItem && isDeepStrictEqual(other, stored);
  });
  const name = input.name ?? series.name;
  return session.change(action ?? `the import of "${name}"`, () => {
    if (same) {
      project.series.markImported(same.id);
      return same.id;
    }
    const datasetId = input.datasetId ?? datasetOf(session, project, input.workbook);
    if (note) project.describe({ kind: 'dataset', id: datasetId }, { note });
    return project.series.add(datasetId, name, choice, series);
  });
}
