import type { MenuAction } from '@shared/bridge';
import { encode } from '@shared/codec';
import type { OpenedWorkbook, SampleEntry } from '@shared/commands';
import { safeFileName } from '@shared/file-name';
import { isProjectPath, PROJECT_EXTENSION, type DatasetEntry } from '@shared/project';
import type { AnalysisRequest, RequestOf } from '@shared/analyses';
import { chooseFile, saveFile } from './bridge/files';
import { desktop, invoke } from './bridge/transport';
import { app } from './state/app.svelte';
import { CommandError, notify, notifyError } from './state/notices.svelte';
import { overlays } from './state/overlays.svelte';

export const baseName = (path: string): string => path.split(/[\\/]/).at(-1) ?? path;

export function isTyping(target: EventTarget | null): boolean {
  return target instanceof Element && target.matches('textarea, input:not([type=checkbox], [type=radio])');
}

async function read(fileName: string, reading: Promise<OpenedWorkbook>): Promise<OpenedWorkbook> {
  overlays.current = { kind: 'reading', fileName };
  return reading.finally(overlays.close);
}

export async function importPath(path: string, encoding?: string): Promise<void> {
  const opened = await read(baseName(path), invoke('import.file', { path, encoding }));
  overlays.current = { kind: 'import', task: { ...opened, path, encoding } };
}

export async function openPath(path: string | null): Promise<void> {
  if (!path) return;
  if (!isProjectPath(path)) return importPath(path);
  try {
    await invoke('project.open', { path });
  } catch (error) {
    if (!(error instanceof CommandError && error.hints?.backup)) throw error;
    notifyError(error, { label: 'Restore the backup', run: () => void restoreBackup(path) });
  }
  overlays.close();
}

async function restoreBackup(path: string): Promise<void> {
  const kept = await invoke('project.restore', { path });
  notify(`The backup is open.${kept ? ` The damaged file is kept as "${kept}".` : ''}`);
}

export async function pasteCells(text: string): Promise<void> {
  overlays.current = { kind: 'import', task: await read('the pasted cells', invoke('import.paste', { text })) };
}

export async function openSample({ id: sample, opens }: SampleEntry): Promise<void> {
  app.selectNew(
    { kind: opens, id: await invoke('import.sample', { sample }) },
    opens === 'group' ? 'Overview' : 'Data',
  );
}

export async function appendTo(dataset: DatasetEntry, given?: string): Promise<void> {
  const path = given ?? (await chooseFile('spreadsheet'));
  if (!path) return;
  overlays.current = { kind: 'append', dataset, newer: await read(baseName(path), invoke('import.file', { path })) };
}

/** A spreadsheet that is dropped on a group of one dataset is next month's download. */
export function openDropped(path: string): Promise<void> {
  const [dataset, ...others] = app.groupDatasets;
  const isNewer = dataset && others.length === 0 && !overlays.current && !isProjectPath(path);
  return isNewer ? appendTo(dataset, path) : openPath(path);
}

/** The second click of a double click comes within this many milliseconds. */
const DOUBLE_CLICK = 700;
const recentRequests = new Set<string>();

/** Does nothing if the same was asked a moment ago, or is still being answered. */
async function once(asked: unknown, act: () => Promise<void>): Promise<void> {
  const key = encode(asked);
  if (recentRequests.has(key)) return;
  recentRequests.add(key);
  const waited = new Promise((resolve) => setTimeout(resolve, DOUBLE_CLICK));
  await act().finally(() => void waited.then(() => recentRequests.delete(key)));
}

export function startAnalysis(request: AnalysisRequest, sample?: { from?: string; to?: string }): Promise<void> {
  return once([request, sample], async () => {
    const id = await invoke('analysis.start', { request, sample });
    overlays.close();
    app.selectNew({ kind: 'analysis', id });
  });
}

/** Fits a model, and shows it on the Forecast tab of its series. */
export function startForecast(request: RequestOf<'fit'>): Promise<void> {
  return once(request, async () => {
    app.shownFit = { id: await invoke('analysis.start', { request }) };
    app.select({ kind: 'series', id: request.seriesId }, 'Forecast');
  });
}

export function updateAnalyses(ids: number[], mode: 'roll' | 'refit'): Promise<void> {
  return once(ids, async () => {
    const chosen = ids.findIndex((id) => app.isChosen('analysis', id));
    const updated = await invoke('analysis.updateAll', { ids, mode });
    if (chosen >= 0) app.selectNew({ kind: 'analysis', id: updated[chosen] });
  });
}

/** With `action`, only if that is still the last thing done. */
export async function undo(action?: number): Promise<void> {
  const undone = app.project?.undoable;
  if (!undone) return;
  await invoke('project.undo', { action });
  notify(`Undid ${undone}.`);
}

export async function redo(): Promise<void> {
  const redone = app.project?.redoable;
  if (!redone) return;
  await invoke('project.redo', {});
  notify(`Redid ${redone}.`);
}

export async function exportAs(
  name: string,
  extension: string,
  bytes: Uint8Array | Promise<Uint8Array>,
): Promise<void> {
  await saveFile(safeFileName(name) + extension, await bytes);
}

const MENU_ACTIONS: Record<MenuAction, () => unknown> = {
  async 'new-project'() {
    if (!desktop) return (overlays.current = { kind: 'new-project' });
    const path = await desktop.chooseNewProject();
    const kept = path && (await invoke('project.replace', { path }));
    if (kept) notify(`The project that had this name is kept as "${kept}".`);
  },
  async 'open-project'() {
    if (desktop) await openPath(await chooseFile('project'));
    else overlays.current = { kind: 'open-project' };
  },
  'open-spreadsheet': async () => openPath(await chooseFile('spreadsheet')),
  'save-copy': () => exportAs(`${app.project?.name} copy`, PROJECT_EXTENSION, invoke('project.copy', {})),
  'export-project': () => exportAs(app.project?.name ?? '', '.xlsx', invoke('export.workbook', {})),
  'close-project': () => invoke('project.close', {}),
  // In a text box, Undo and Redo belong to the text.
  undo: () => (isTyping(document.activeElement) ? document.execCommand('undo') : overlays.current || undo()),
  redo: () => (isTyping(document.activeElement) ? document.execCommand('redo') : overlays.current || redo()),
  help: () => (overlays.manualPage = 'first-forecast'),
  about: () => (overlays.current = { kind: 'about' }),
};

export async function runMenuAction(action: MenuAction): Promise<void> {
  await MENU_ACTIONS[action]();
}
