import type { ExportFormat } from '@shared/commands';
import { exportAs } from '../actions';
import { invoke } from '../bridge/transport';
import { app } from '../state/app.svelte';

/** The bulletin of an issue, or its workbook. */
export function saveIssue(id: number, format: ExportFormat): Promise<void> {
  const issue = app.project?.issues.find((entry) => entry.id === id);
  const group = app.project?.groups.find((entry) => entry.id === issue?.groupId);
  return exportAs(`${group?.name} outlook ${issue?.period}`, `.${format}`, invoke('export.issue', { id, format }));
}
