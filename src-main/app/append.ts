// Appending a newer download to a dataset of the open project.

import type { CommandInput, CommandOutput } from '@shared/commands';
import { encode } from '@shared/codec';
import type { AppendSummary } from '@shared/import/append';
import { appendText } from '@shared/import/append-report';
import { quotedList } from '@shared/import/phrases';
import type { SeriesEntry } from '@shared/project';
import { Refusal } from '@shared/refusal';
import type { AppendResult } from '../jobs/sheet-tasks';
import { Action } from '../store/history';
import type { Session } from './session';

type Request = CommandInput<'dataset.append'>;

function stateOf({ project }: Session, id: number): { workbook: string; entries: SeriesEntry[] } {
  const entries = project.series.list().filter(({ datasetId }) => datasetId === id);
  return { workbook: project.datasets.get(id).workbook, entries };
}

function merge(
  session: Session,
  { id, workbook: newer, ...decisions }: Request,
  isPreview: boolean,
): Promise<AppendResult> {
  const { project, workbooks } = session;
  const { workbook, entries } = stateOf(session, id);
  const saved = entries.map((entry) => {
    const { calendar, times, values } = project.series.values(entry);
    return { id: entry.id, name: entry.name, choice: entry.choice, calendar, times, values };
  });
  return workbooks.ask('append', workbook, { newer: workbooks.draft(newer).packed, saved, decisions, isPreview });
}

export async function previewAppend(session: Session, request: Request): Promise<AppendSummary> {
  return (await merge(session, request, true)).summary;
}

function refuseUnsettled({ possibleSheets, doubts }: AppendSummary, { sameKind }: Request): void {
  if (possibleSheets.length > 0) {
    const message = `Nothing was appended: the newer file could extend ${quotedList(possibleSheets)}. Say which sheet it is for.`;
    throw new Refusal(message, { options: ['sheet'] });
  }
  if (doubts.length > 0 && !sameKind) {
    throw new Refusal(
      `Nothing was appended: this may be a file of something else. ${doubts.map(appendText).join(' ')} ` +
        'Import it by itself, or confirm that it belongs to this dataset.',
      { options: ['sameKind'] },
    );
  }
}

/** Every series is taken again before anything is written, so the append happens whole or not at all. */
export async function append(session: Session, request: Request): Promise<CommandOutput<'dataset.append'>> {
  const { id } = request;
  const before = encode(stateOf(session, id));
  const { summary, result } = await merge(session, request, false);
  refuseUnsettled(summary, request);
  if (!result || !summary.changes) return summary;
  if (encode(stateOf(session, id)) !== before) {
    throw new Refusal('Nothing was appended, because the dataset changed meanwhile. Append the file again.');
  }
  const action = new Action(`the rows appended to "${session.project.datasets.get(id).name}"`);
  session.change(action, (project) => {
    project.datasets.replaceWorkbook(id, result.merged);
    for (const revision of result.revisions) project.series.revise(revision.id, revision.choice, revision.series);
  });
  return { ...summary, action: action.id };
}
