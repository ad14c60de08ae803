import { existsSync } from 'node:fs';
import { dialog, Menu, shell, type BrowserWindow, type MenuItemConstructorOptions } from 'electron';
import type { MenuAction } from '@shared/bridge';

function showLog(path: string): void {
  if (existsSync(path)) shell.showItemInFolder(path);
  else void dialog.showMessageBox({ message: 'No error has been logged.', detail: `The log would be ${path}` });
}

/** Electron shows no menu on a right click unless it is given one. */
export function installContextMenu(window: BrowserWindow): void {
  window.webContents.on('context-menu', (_event, { isEditable, selectionText, editFlags }) => {
    if (!isEditable && !selectionText) return;
    const copy: MenuItemConstructorOptions = { role: 'copy', enabled: editFlags.canCopy };
    const editing: MenuItemConstructorOptions[] = [
      { role: 'cut', enabled: editFlags.canCut },
      copy,
      { role: 'paste', enabled: editFlags.canPaste },
      { role: 'selectAll' },
    ];
    Menu.buildFromTemplate(isEditable ? editing : [copy]).popup({ window });
  });
}

export function installMenu(send: (action: MenuAction) => void, logPath: string, selfTest: () => void): void {
  const item = (label: string, action: MenuAction, accelerator?: string): MenuItemConstructorOptions => ({
    label,
    accelerator,
    click: () => send(action),
  });
  const separator: MenuItemConstructorOptions = { type: 'separator' };
  const isMac = process.platform === 'darwin';
  const template: MenuItemConstructorOptions[] = [
    ...(isMac ? [{ role: 'appMenu' as const }] : []),
    {
      label: '&File',
      submenu: [
        item('Open &Spreadsheet…', 'open-spreadsheet', 'CmdOrCtrl+I'),
        separator,
        item('&New Project…', 'new-project', 'CmdOrCtrl+N'),
        item('&Open Project…', 'open-project', 'CmdOrCtrl+O'),
        item('Save a &Copy…', 'save-copy', 'CmdOrCtrl+Shift+S'),
        item('&Export Project to Excel…', 'export-project'),
        item('C&lose Project', 'close-project'),
        separator,
        { role: isMac ? 'close' : 'quit' },
      ],
    },
    {
      label: '&Edit',
      submenu: [
        item('&Undo', 'undo', 'CmdOrCtrl+Z'),
        item('&Redo', 'redo', isMac ? 'Cmd+Shift+Z' : 'Ctrl+Y'),
        separator,
        { role: 'cut' },
        { role: 'copy' },
        { role: 'paste' },
        { role: 'selectAll' },
      ],
    },
    {
      label: '&View',
      submenu: [
        { role: 'zoomIn' },
        // The role's own key is the plus sign, which most keyboards reach only with Shift.
        { role: 'zoomIn', accelerator: 'CmdOrCtrl+=', visible: false },
        { role: 'zoomIn', accelerator: 'CmdOrCtrl+numadd', visible: false },
        { role: 'zoomOut' },
        { role: 'zoomOut', accelerator: 'CmdOrCtrl+numsub', visible: false },
        { role: 'resetZoom' },
        separator,
        { role: 'togglefullscreen' },
      ],
    },
    {
      role: 'help',
      submenu: [
        item('&Manual', 'help', 'F1'),
        { label: 'Show Error &Log', click: () => showLog(logPath) },
        { label: 'Run &Self-Test', click: selfTest },
        item('&About Agrivol', 'about'),
      ],
    },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
