import { existsSync, mkdirSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { app, dialog, ipcMain, type BrowserWindow } from 'electron';
import { CHANNELS, type DesktopEvent } from '@shared/bridge';
import type { AppEvent } from '@shared/commands';
import { toFailure } from '@shared/refusal';
import { Application } from '../../app/application';
import { userFolders } from '../../app/user-folders';
import { PATHS } from '../paths';
import { Dialogs } from './dialogs';
import { utilityProcessEngines } from './engines';
import { installContextMenu, installMenu } from './menu';
import { closeSessionToTheOutside, isFromPage, prepareSecurity, servePage } from './security';
import { createWindow, offerReload } from './window';

let window: BrowserWindow | undefined;
let pageListens = false;
let fileToOpen: string | undefined;

function send(event: AppEvent | DesktopEvent): void {
  if (pageListens && window && !window.isDestroyed()) window.webContents.send(CHANNELS.event, event);
}

/** A file may arrive before there is a page to open it. */
function openFile(path: string | undefined): void {
  if (path === undefined) return;
  if (pageListens) send({ kind: 'open', path });
  else fileToOpen = path;
}

/** Chromium adds switches of its own, and outside a package the application's own path comes first. */
function fileAmong(argv: string[], folder: string): string | undefined {
  const paths = argv.slice(1).flatMap((argument) => (argument.startsWith('-') ? [] : [resolve(folder, argument)]));
  return paths.slice(app.isPackaged ? 0 : 1).findLast((path) => existsSync(path) && statSync(path).isFile());
}

/** Some Windows PCs fail to name their Documents folder. */
function documentsFolder(): string | undefined {
  try {
    return app.getPath('documents');
  } catch {
    return undefined;
  }
}

function handle(channel: string, listener: (...args: unknown[]) => unknown): void {
  ipcMain.handle(channel, (event, ...args: unknown[]) => {
    if (!isFromPage(event)) throw new Error('Only the application page may call this.');
    return listener(...args);
  });
}

function connectPage(application: Application, pageWindow: BrowserWindow): void {
  const { session } = application;
  const dialogs = new Dialogs(pageWindow, session.host.folders.projects);
  handle(CHANNELS.invoke, (name, input) => application.reply(name, input));
  handle(CHANNELS.chooseFile, (kind) => dialogs.chooseFile(kind));
  handle(CHANNELS.chooseNewProject, () => dialogs.chooseNewProject());
  handle(CHANNELS.saveFile, (name, bytes) =>
    application.replyOf('saving a file', () => dialogs.saveFile(name, bytes, session.openProject?.path)),
  );
  handle(CHANNELS.listening, () => {
    pageListens = true;
    openFile(fileToOpen);
    fileToOpen = undefined;
  });
  pageWindow.webContents.on('render-process-gone', (_event, { reason }) => {
    pageListens = false;
    if (reason === 'clean-exit') return;
    session.log.record('the page', new Error(`The page stopped: ${reason}`));
    void offerReload(pageWindow);
  });
}

function closeBeforeQuitting({ session }: Application): void {
  app.once('will-quit', (event) => {
    event.preventDefault();
    void session.close().finally(() => app.exit());
  });
}

const HOST = { spawnEngine: utilityProcessEngines(PATHS.engine), resourcesFolder: PATHS.resources, interactive: true };

function openWindow(application: Application): BrowserWindow {
  closeSessionToTheOutside();
  servePage(PATHS.renderer);
  const opened = (window = createWindow(application.session.preferences));
  opened.once('closed', () => (window = undefined));
  installContextMenu(opened);
  connectPage(application, opened);
  return opened;
}

/** Without `path`, the account goes beside the user's documents and is shown. */
async function testItself(inNewWindow: boolean, path?: string): Promise<boolean> {
  const { runSelfTest } = await import('./self-test');
  return runSelfTest({
    host: { ...HOST, emit: inNewWindow ? send : () => undefined },
    path: path ?? resolve(documentsFolder() ?? homedir(), 'Agrivol self-test.txt'),
    attended: path === undefined,
    ...(inNewWindow && { openWindow }),
  });
}

async function start(): Promise<void> {
  const application = new Application({ ...HOST, folders: userFolders(documentsFolder()), emit: send });
  const { session } = application;
  process.on('uncaughtExceptionMonitor', (error) => session.log.record('the main process', error));
  closeBeforeQuitting(application);
  const selfTest = (): void =>
    void testItself(false).catch((error: unknown) =>
      dialog.showErrorBox('The self-test could not end', toFailure(error).message),
    );
  installMenu((action) => send({ kind: 'menu', action }), session.log.path, selfTest);
  if (fileToOpen === undefined) await application.restore();
  openWindow(application).webContents.once('did-finish-load', () => session.warm());
}

/** It has a profile of its own and takes no lock, so that it can run beside an Agrivol that is open. */
async function launchSelfTest(path: string | undefined): Promise<void> {
  useProfile('electron-self-test');
  prepareSecurity();
  // With no listener, Electron would quit with a code of 0 if the window were closed early.
  app.on('window-all-closed', () => undefined);
  await app.whenReady();
  app.exit((await testItself(true, path && resolve(path))) ? 0 : 1);
}

function useProfile(name: string): void {
  const profile = resolve(userFolders().settings, name);
  mkdirSync(profile, { recursive: true });
  app.setPath('userData', profile);
}

/** All that precedes the `await` must be done before Electron is ready. */
async function launch(): Promise<void> {
  const selfTest = process.argv.map((argument) => /^--self-test(?:=(.+))?$/.exec(argument)).find(Boolean);
  if (selfTest) return launchSelfTest(selfTest[1]);
  useProfile('electron');
  if (!app.requestSingleInstanceLock()) return app.quit();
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
  await app.whenReady();
  await start();
}

// Not awaited: Electron becomes ready only after this module has finished loading.
launch().catch((error: unknown) => {
  // Electron would stay running without a window, and take every later launch for a second instance.
  dialog.showErrorBox('Agrivol could not start', toFailure(error).message);
  app.exit(1);
});
