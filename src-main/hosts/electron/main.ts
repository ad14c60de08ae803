import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { app, ipcMain, type BrowserWindow } from 'electron';
import { CHANNELS, type DesktopEvent } from '@shared/bridge';
import type { AppEvent } from '@shared/commands';
import { Application } from '../../app/application';
import { userFolders } from '../../app/user-folders';
import { PATHS } from '../paths';
import { Dialogs } from './dialogs';
import { utilityProcessEngines } from './engines';
import { installMenu } from './menu';
import { closeSessionToTheOutside, isFromPage, prepareSecurity, servePage } from './security';
import { createWindow } from './window';

let window: BrowserWindow | undefined;
let pageListens = false;
let fileToOpen: string | undefined;

function send(event: AppEvent | DesktopEvent): void {
  if (window && !window.isDestroyed()) window.webContents.send(CHANNELS.event, event);
}

/** A file may arrive before there is a page to open it. */
function openFile(path: string | undefined): void {
  fileToOpen = path;
  if (!pageListens || path === undefined) return;
  fileToOpen = undefined;
  send({ kind: 'open', path });
}

/** Chromium adds switches of its own, and outside a package the application's own path comes first. */
function fileAmong(argv: string[], folder: string): string | undefined {
  const paths = argv.slice(1).flatMap((argument) => (argument.startsWith('-') ? [] : [resolve(folder, argument)]));
  return paths.slice(app.isPackaged ? 0 : 1).findLast((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
}

function handle(channel: string, listener: (...args: unknown[]) => unknown): void {
  ipcMain.handle(channel, (event, ...args: unknown[]) => {
    if (!isFromPage(event)) throw new Error('Only the application page may call this.');
    return listener(...args);
  });
}

function connectPage(application: Application, dialogs: Dialogs): void {
  handle(CHANNELS.invoke, (name, input) => application.reply(name, input));
  handle(CHANNELS.chooseFile, (kind) => dialogs.chooseFile(kind));
  handle(CHANNELS.chooseNewProject, () => dialogs.chooseNewProject());
  handle(CHANNELS.saveFile, (name, bytes) =>
    application.replyOf('saving a file', () => dialogs.saveFile(name, bytes, application.session.openProject?.path)),
  );
  handle(CHANNELS.listening, () => {
    pageListens = true;
    openFile(fileToOpen);
  });
}

function closeBeforeQuitting({ session }: Application): void {
  app.once('will-quit', (event) => {
    event.preventDefault();
    void session.close().finally(() => app.exit());
  });
}

async function start(): Promise<void> {
  const application = new Application({
    spawnEngine: utilityProcessEngines(PATHS.engine),
    resourcesFolder: PATHS.resources,
    folders: userFolders(app.getPath('documents')),
    interactive: true,
    emit: send,
  });
  const { session } = application;
  process.on('uncaughtExceptionMonitor', (error) => session.log.record('the main process', error));
  closeBeforeQuitting(application);
  closeSessionToTheOutside();
  servePage(PATHS.renderer);
  installMenu((action) => send({ kind: 'menu', action }), session.log.path);
  if (fileToOpen === undefined) await application.restore();
  window = createWindow(session.preferences);
  window.once('ready-to-show', () => session.warm());
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    session.log.record('the page', new Error(`The page stopped: ${reason}`));
    // The project and its jobs live here, so a new page finds everything as it was.
    if (reason === 'crashed' || reason === 'oom') window?.reload();
  });
  connectPage(application, new Dialogs(window));
}

app.setPath('userData', join(userFolders().settings, 'electron'));
if (app.requestSingleInstanceLock()) {
  prepareSecurity();
  openFile(fileAmong(process.argv, process.cwd()));
  app.on('open-file', (event, path) => {
    event.preventDefault();
    openFile(path);
  });
  app.on('second-instance', (_event, argv, folder) => {
    if (window?.isMinimized()) window.restore();
    window?.focus();
    openFile(fileAmong(argv, folder));
  });
  app.on('window-all-closed', () => app.quit());
  // Not awaited: Electron becomes ready only after this module has finished loading.
  void app.whenReady().then(start);
} else {
  app.quit();
}
