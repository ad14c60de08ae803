import { existsSync } from 'node:fs';
import { dialog, Menu, shell, type MenuItemConstructorOptions } from 'electron';
import type { MenuAction } from '@shared/bridge';

function showLog(path: string): void {
  if (existsSync(path)) shell.showItemInFolder(path);
  else void dialog.showMessageBox({ message: 'No error has been logged.', detail: `The log would be ${path}` });
}

export function installMenu(send: (action: MenuAction) => void, logPath: string): void {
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
        { role: 'zoomOut' },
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
        item('&About Agrivol', 'about'),
      ],
    },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
