import { existsSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { app, dialog, type BrowserWindow, type FileFilter } from 'electron';
import { SPREADSHEET_EXTENSIONS } from '@shared/bridge';
import { PROJECT_EXTENSION } from '@shared/project';
import { Refusal } from '@shared/refusal';
import { writeFileSafely } from '../../app/files';

const PROJECTS: FileFilter[] = [{ name: 'Agrivol projects', extensions: [PROJECT_EXTENSION.slice(1)] }];
const SPREADSHEETS: FileFilter[] = [
  { name: 'Spreadsheets', extensions: SPREADSHEET_EXTENSIONS },
  { name: 'All files', extensions: ['*'] },
];

/** The native dialogs. Each gives null when it is dismissed. */
export class Dialogs {
  private lastFolder = app.getPath('documents');

  constructor(private readonly window: BrowserWindow) {}

  async chooseFile(kind: unknown): Promise<string | null> {
    const filters = kind === 'project' ? PROJECTS : SPREADSHEETS;
    const { filePaths } = await dialog.showOpenDialog(this.window, { filters, properties: ['openFile'] });
    return filePaths[0] ?? null;
  }

  /** A project is never replaced: naming one that exists opens it. */
  chooseNewProject(): Promise<string | null> {
    return this.chooseTarget(`Project${PROJECT_EXTENSION}`);
  }

  async saveFile(name: unknown, bytes: unknown, openProject: string | undefined): Promise<string | null> {
    if (typeof name !== 'string' || !(bytes instanceof Uint8Array)) throw new Refusal('There is nothing to save.');
    const path = await this.chooseTarget(basename(name));
    if (path === openProject) throw new Refusal('That is the open project, which saves itself. Choose another name.');
    if (path) await writeFileSafely(path, bytes);
    return path;
  }

  private async chooseTarget(name: string): Promise<string | null> {
    const extension = extname(name);
    const { canceled, filePath } = await dialog.showSaveDialog(this.window, {
      defaultPath: join(this.lastFolder, name),
      filters: [{ name: `${extension.slice(1).toUpperCase()} file`, extensions: [extension.slice(1)] }],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (canceled) return null;
    this.lastFolder = dirname(filePath);
    // Linux dialogs add no extension. It is not added either where that would replace a file unasked.
    const complete = filePath.toLowerCase().endsWith(extension) || existsSync(filePath + extension);
    return complete ? filePath : filePath + extension;
  }
}
