// The built Electron host without a page: how it starts, fails and recovers, and its dialogs.
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { ENGINE_FLAGS } from '@main/jobs/engine-limits';
import { CHANNELS } from '@shared/bridge';
import { ROOT, scratchFolder } from '../../support/product';

const WHEAT = join(ROOT, 'resources', 'samples', 'wheat.csv');
let folder;
let electron;

beforeEach(async () => {
  folder = scratchFolder();
  vi.stubEnv('AGRIVOL_HOME', folder.path);
  vi.resetModules();
  electron = await import('./stand-in');
  vi.doMock('electron', () => electron);
});

afterEach(async () => {
  electron.app.quit();
  await vi.waitUntil(() => electron.app.exit.mock.calls.length > 0);
  process.removeAllListeners('uncaughtExceptionMonitor');
  folder.remove();
});

/** Gives the window, if one opens. */
async function launch(...args) {
  const { app, seen } = electron;
  process.argv = ['agrivol', ...args];
  await import(pathToFileURL(join(ROOT, 'out', 'main', 'electron.js')).href);
  await vi.waitUntil(() => seen.windows.length + app.exit.mock.calls.length > 0, { timeout: 60_000 });
  return seen.windows[0];
}

const call = (channel, ...args) => electron.sandboxed.ipcRenderer.invoke(CHANNELS[channel], ...args);
const filesSent = ({ webContents }) => webContents.send.mock.calls.map(([, event]) => event.path);
const BYTES = new Uint8Array([1, 2, 3]);

test('one engine starts with the window, under the limits of the other hosts', async () => {
  (await launch()).webContents.emit('did-finish-load');
  expect(electron.seen.engines.map(({ spawnargs }) => spawnargs)).toEqual([expect.arrayContaining(ENGINE_FLAGS)]);
});

test('the window shows, though Windows cannot find Documents and AGRIVOL_HOME is relative', async () => {
  vi.stubEnv('AGRIVOL_HOME', relative('.', folder.path));
  electron.app.getPath.mockImplementation(() => {
    throw new Error("Failed to get 'documents' path");
  });
  expect((await launch()).show).toHaveBeenCalled();
});

test('a start that fails says why, and leaves nothing running', async () => {
  electron.Menu.buildFromTemplate.mockImplementation(() => {
    throw new Error('No menu.');
  });
  await launch();
  expect(electron.dialog.showErrorBox).toHaveBeenCalledWith('Agrivol could not start', 'No menu.');
  expect(electron.app.exit).toHaveBeenCalledWith(1);
});

test('a second instance opens no window', async () => {
  electron.app.requestSingleInstanceLock.mockReturnValue(false);
  expect(await launch()).toBeUndefined();
  expect(electron.dialog.showErrorBox).not.toHaveBeenCalled();
});

test('a file waits for the page, also through an impatient second launch, and opens once', async () => {
  const window = await launch(WHEAT);
  electron.app.emit('second-instance', {}, ['agrivol', '--original-process-start-time=1'], folder.path);
  expect(filesSent(window)).toEqual([]);
  await call('listening');
  await call('listening');
  expect(filesSent(window)).toEqual([WHEAT]);
});

test('a second launch does no harm while the first is closing', async () => {
  (await launch()).close();
  expect(() => electron.app.emit('second-instance', {}, ['agrivol', WHEAT], folder.path)).not.toThrow();
});

test('a page that was killed reloads on request, and gets the file that macOS opened meanwhile', async () => {
  const window = await launch();
  await call('listening');
  electron.dialog.showMessageBox.mockResolvedValue({ response: 0 });
  window.webContents.emit('render-process-gone', {}, { reason: 'killed' });
  electron.app.emit('open-file', new Event('open-file'), WHEAT);
  await vi.waitFor(() => expect(window.reload).toHaveBeenCalledOnce());
  expect(filesSent(window)).toEqual([]);
  await call('listening');
  expect(filesSent(window)).toEqual([WHEAT]);
});

test('dialogs start where the projects are, or else where the last file was', async () => {
  const { showOpenDialog } = electron.dialog;
  mkdirSync(folder.file('projects'));
  await launch();
  showOpenDialog.mockResolvedValue({ canceled: false, filePaths: [WHEAT] });
  for (const kind of ['spreadsheet', 'spreadsheet', 'project']) await call('chooseFile', kind);
  const starts = showOpenDialog.mock.calls.map(([, options]) => options.defaultPath);
  expect(starts).toEqual([folder.path, join(WHEAT, '..'), folder.file('projects')]);
});

test('a name that would replace a file once it has its extension is asked about again', async () => {
  const { showSaveDialog } = electron.dialog;
  writeFileSync(folder.file('onion.xlsx'), 'earlier');
  await launch();
  showSaveDialog.mockResolvedValueOnce({ canceled: false, filePath: folder.file('onion') });
  showSaveDialog.mockResolvedValueOnce({ canceled: true, filePath: '' });
  expect(await call('saveFile', 'Prices.xlsx', BYTES)).toEqual({ output: null });
  expect(showSaveDialog.mock.lastCall[1].defaultPath).toBe(folder.file('onion.xlsx'));
  expect(readFileSync(folder.file('onion.xlsx'), 'utf8')).toBe('earlier');
});

test('the open project is not saved over, by whatever path it is named', async () => {
  await launch();
  await call('invoke', 'project.create', { name: 'onion' });
  symlinkSync(folder.file('projects'), folder.file('link'), 'junction');
  electron.dialog.showSaveDialog.mockResolvedValue({ canceled: false, filePath: folder.file('link/onion.agrivol') });
  const { failure } = await call('saveFile', 'onion copy.agrivol', BYTES);
  expect(failure.message).toMatch(/^That is the open project/);
});

test('New project offers a name that is free', async () => {
  await launch();
  await call('invoke', 'project.create', { name: 'Project' });
  electron.dialog.showSaveDialog.mockResolvedValue({ canceled: true, filePath: '' });
  await call('chooseNewProject');
  expect(electron.dialog.showSaveDialog.mock.lastCall[1].defaultPath).toBe(folder.file('projects/Project 2.agrivol'));
});

test('a right click offers Copy on a selection and Paste in a box, and Ctrl+= zooms', async () => {
  const { webContents } = await launch();
  const editFlags = { canCut: false, canCopy: true, canPaste: true };
  for (const place of [{}, { selectionText: '1,200' }, { isEditable: true }])
    webContents.emit('context-menu', {}, { editFlags, ...place });
  const offered = electron.seen.popups.map((items) => items.filter(({ enabled }) => enabled).map(({ role }) => role));
  expect(offered).toEqual([['copy'], ['copy', 'paste']]);
  expect(electron.seen.menu).toContainEqual(expect.objectContaining({ role: 'zoomIn', accelerator: 'CmdOrCtrl+=' }));
});

test('the self-test runs the main job beside an open Agrivol, and writes its account', async () => {
  const { app, seen } = electron;
  app.requestSingleInstanceLock.mockReturnValue(false);
  seen.pageText = async () => (await call('invoke', 'app.state', {})).output.project.series[0].name;
  await launch(`--self-test=${folder.file('account.txt')}`);
  await vi.waitFor(() => expect(app.exit).toHaveBeenCalledWith(0), { timeout: 60_000 });
  expect(readFileSync(folder.file('account.txt'), 'utf8')).toMatch(
    /ok +Write a Word report.*ok +Show the project in the window.*passed/s,
  );
  expect(electron.dialog.showMessageBox).not.toHaveBeenCalled();
}, 120_000);

test('a self-test whose engines will not start fails, and tells the user where its account is', async () => {
  electron.utilityProcess.fork = () => {
    throw new Error('Blocked by policy.');
  };
  await launch('--self-test');
  expect(electron.app.exit).toHaveBeenCalledWith(1);
  expect(electron.dialog.showMessageBox.mock.lastCall[0].detail).toContain(folder.file('Agrivol self-test.txt'));
  expect(readFileSync(folder.file('Agrivol self-test.txt'), 'utf8')).toMatch(/FAILED +Read a spreadsheet/);
});
