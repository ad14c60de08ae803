import type { AppEvent, Reply } from './commands';

export type MenuAction =
  | 'new-project'
  | 'open-project'
  | 'open-spreadsheet'
  | 'save-copy'
  | 'export-project'
  | 'close-project'
  | 'undo'
  | 'redo'
  | 'help'
  | 'about';

/** What the desktop asks of the page: a menu item, or a file opened by double-click. */
export type DesktopEvent = { kind: 'menu'; action: MenuAction } | { kind: 'open'; path: string };

export type FileKind = 'project' | 'spreadsheet';

export const SPREADSHEET_EXTENSIONS = ['xlsx', 'xlsm', 'xlsb', 'xls', 'ods', 'csv', 'tsv', 'txt', 'htm', 'html'];

/** What Electron's preload script gives the page as `window.agrivol`. A dialog that is dismissed gives null. */
export interface DesktopBridge {
  invoke(name: string, input: unknown): Promise<Reply>;
  listen(listener: (event: AppEvent | DesktopEvent) => void): void;
  chooseFile(kind: FileKind): Promise<string | null>;
  chooseNewProject(): Promise<string | null>;
  /** The output is the path that was written, or null. */
  saveFile(name: string, bytes: Uint8Array): Promise<Reply>;
  pathOf(file: File): string;
}

export const CHANNELS = {
  invoke: 'agrivol:invoke',
  event: 'agrivol:event',
  listening: 'agrivol:listening',
  chooseFile: 'agrivol:choose-file',
  chooseNewProject: 'agrivol:choose-new-project',
  saveFile: 'agrivol:save-file',
} as const;
