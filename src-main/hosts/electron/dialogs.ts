import { existsSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { dialog, type BrowserWindow, type FileFilter } from 'electron';
import { SPREADSHEET_EXTENSIONS } from '@shared/bridge';
import { PROJECT_EXTENSION } from '@shared/project';
import { Refusal } from '@shared/refusal';
import { freeProjectPath, isSameFile, writeFileSafely } from '../../app/files';

const PROJECTS: FileFilter[] = [{ name: 'Agrivol projects', extensions: [PROJECT_EXTENSION.slice(1)] }];
const SPREADSHEETS: FileFilter[] = [
  { name: 'Spreadsheets', extensions: SPREADSHEET_EXTENSIONS },
  { name: 'All files', extensions: ['*'] },
];

/** The native dialogs. Each gives null when it is dismissed. */
export class Dialogs {
  /** Left to itself, Electron starts every dialog in Downloads. */
  private lastFolder: string;

  constructor(
    private readonly window: BrowserWindow,
    private readonly projectFolder: string,
  ) {
    this.lastFolder = dirname(projectFolder);
  }

  async chooseFile(kind: unknown): Promise<string | null> {
    const { canceled, filePaths } = await dialog.showOpenDialog(this.window, {
      defaultPath: kind === 'project' ? this.folderForProjects() : this.lastFolder,
      filters: kind === 'project' ? PROJECTS : SPREADSHEETS,
      properties: ['openFile'],
    });
    if (canceled) return null;
    this.lastFolder = dirname(filePaths[0]);
    return filePaths[0];
  }

  /** The name that is offered is free. If another is chosen, the dialog has asked before giving one that exists. */
  chooseNewProject(): Promise<string | null> {
    return this.chooseTarget(freeProjectPath(this.folderForProjects(), 'Project'));
  }

  async saveFile(name: unknown, bytes: unknown, openProject: string | undefined): Promise<string | null> {
    if (typeof name !== 'string' || !(bytes instanceof Uint8Array)) throw new Refusal('There is nothing to save.');
    const path = await this.chooseTarget(join(this.lastFolder, basename(name)));
    if (path === null) return null;
    if (openProject && isSameFile(path, openProject)) {
      throw new Refusal('That is the open project, which saves itself. Choose another name.');
    }
    await writeFileSafely(path, bytes);
    return path;
  }

  private folderForProjects(): string {
    return existsSync(this.projectFolder) ? this.projectFolder : this.lastFolder;
  }

  private async chooseTarget(defaultPath: string): Promise<string | null> {
    const extension = extname(defaultPath);
    const { canceled, filePath } = await dialog.showSaveDialog(this.window, {
      defaultPath,
      filters: [{ name: `${extension.slice(1).toUpperCase()} file`, extensions: [extension.slice(1)] }],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (canceled) return null;
    this.lastFolder = dirname(filePath);
    if (filePath.toLowerCase().endsWith(extension)) return filePath;
    // Linux dialogs add no extension, so they have not asked before replacing the file that has it.
    const completed = filePath + extension;
    return existsSync(completed) ? this.chooseTarget(completed) : completed;
  }
}
