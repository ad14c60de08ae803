// Issuing an outlook from the command line, and reading the record.

import { readFile } from 'node:fs/promises';
import type { Invoke } from '@shared/commands';
import { isProjectPath } from '@shared/project';
import { Refusal } from '@shared/refusal';
import type { Options } from './options';
import { named, treeOf } from './subject';
import { printJson, printTables, warn, writeExports } from './terminal';

export interface IssuingOptions extends Options {
  issue?: boolean;
  institute?: string;
  title?: string;
  unit?: string;
  signatory?: string;
  comment?: string;
  logo?: string;
}

export interface RecordOptions extends Options {
  withdraw?: number;
  reason?: string;
  number?: number;
}

export function refuseIssueWithoutProject(path: string, { issue, project }: IssuingOptions): void {
  if (issue && !project && !isProjectPath(path)) {
    throw new Refusal('--issue records the outlook in a project. Name one with --project.');
  }
}

function readLogo(path: string): Promise<Uint8Array> {
  return readFile(path).catch(() => {
    throw new Refusal(`The logo "${path}" cannot be read. Check its name.`);
  });
}

/** Keeps what was said about the bulletin, and issues the analysis if that was asked for. */
export async function saveBulletinAndIssue(invoke: Invoke, analysisId: number, options: IssuingOptions): Promise<void> {
  const { institute, title, unit, signatory, comment } = options;
  const logo = options.logo === undefined ? undefined : await readLogo(options.logo);
  const given = Object.entries({ institute, title, unit, signatory, comment, logo }).filter(
    ([, value]) => value !== undefined,
  );
  if (given.length > 0) {
    const groupId = (await treeOf(invoke)).analyses.find(({ id }) => id === analysisId)?.subject.id ?? 0;
    const bulletin = { ...(await invoke('bulletin.get', { groupId })), ...Object.fromEntries(given) };
    await invoke('bulletin.set', { groupId, bulletin });
  }
  if (!options.issue) return;
  const { id, repeated } = await invoke('issue.add', { analysisId });
  warn([repeated ? `This very outlook is issue ${id} already, so nothing was added.` : `Recorded as issue ${id}.`]);
}

export async function showRecord(invoke: Invoke, path: string, options: RecordOptions): Promise<void> {
  const { withdraw, reason = '', number: id, group, json } = options;
  await invoke('project.open', { path, readOnly: withdraw === undefined });
  if (withdraw !== undefined) await invoke('issue.withdraw', { id: withdraw, reason });
  const groupId = group === undefined ? undefined : named((await treeOf(invoke)).groups, group, '--group').id;
  if (json) printJson(await invoke('record.json', { groupId }));
  else if (id === undefined) (await invoke('record.view', { groupId })).forEach((report) => printTables(report));
  else printTables(await invoke('issue.view', { id }));
  await writeExports(options, (format) =>
    id === undefined ? invoke('export.record', { groupId, format }) : invoke('export.issue', { id, format }),
  );
}
