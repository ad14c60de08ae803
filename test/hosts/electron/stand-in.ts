// As much of Electron as the host uses. Utility processes are real processes, and messages are cloned as Electron's are.
import { fork } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { vi } from 'vitest';

export const seen = {
  handlers: new Map(),
  windows: [],
  engines: [],
  bridge: undefined,
  menu: [],
  servePage: undefined,
};

export const app = Object.assign(new EventEmitter(), {
  isPackaged: true,
  getPath: () => process.env.AGRIVOL_HOME,
  setPath: vi.fn(),
  requestSingleInstanceLock: () => true,
  whenReady: async () => undefined,
  quit: () => app.emit('will-quit', { preventDefault() {} }),
  exit: vi.fn(),
});

export const ipcMain = { handle: (channel, listener) => seen.handlers.set(channel, listener) };

export const ipcRenderer = Object.assign(new EventEmitter(), {
  async invoke(channel, ...args) {
    const senderFrame = { url: seen.windows[0].url, parent: null };
    return structuredClone(await seen.handlers.get(channel)({ senderFrame }, ...structuredClone(args)));
  },
});

export class BrowserWindow extends EventEmitter {
  webContents = Object.assign(new EventEmitter(), {
    send: (channel, payload) => ipcRenderer.emit(channel, { sender: ipcRenderer }, structuredClone(payload)),
    setWindowOpenHandler: vi.fn(),
  });
  isDestroyed = () => false;
  isMinimized = () => false;
  isMaximized = () => false;
  getNormalBounds = () => ({ x: 10, y: 20, width: 1100, height: 650 });
  focus = vi.fn();
  show = vi.fn();
  maximize = vi.fn();

  constructor(options) {
    super();
    this.options = options;
    seen.windows.push(this);
    app.emit('web-contents-created', {}, this.webContents);
  }

  async loadURL(url) {
    this.url = url;
    this.emit('ready-to-show');
  }
}

export const utilityProcess = {
  fork(entry) {
    const execArgv = ['--import', new URL('parent-port.mjs', import.meta.url).href];
    const child = fork(entry, { execArgv, serialization: 'advanced' });
    seen.engines.push(child);
    return Object.assign(child, { postMessage: (message) => child.send(structuredClone(message)) });
  },
};

export const protocol = {
  registerSchemesAsPrivileged: vi.fn(),
  handle: (_scheme, handler) => (seen.servePage = handler),
};

export const session = {
  defaultSession: {
    setPermissionRequestHandler: vi.fn(),
    setPermissionCheckHandler: vi.fn(),
    setSpellCheckerEnabled: vi.fn(),
    setSpellCheckerLanguages: vi.fn(),
    webRequest: { onBeforeRequest: vi.fn() },
  },
};

export const Menu = {
  buildFromTemplate: (template) => template,
  setApplicationMenu: (menu) => (seen.menu = menu.flatMap(({ submenu = [] }) => submenu)),
};

export const dialog = { showOpenDialog: vi.fn(), showSaveDialog: vi.fn(), showMessageBox: vi.fn() };
export const shell = { showItemInFolder: vi.fn() };
export const nativeTheme = { shouldUseDarkColors: false };
export const screen = { getAllDisplays: () => [{ workArea: { x: 0, y: 0, width: 1366, height: 768 } }] };
export const contextBridge = { exposeInMainWorld: (_name, bridge) => (seen.bridge = bridge) };
export const webUtils = { getPathForFile: vi.fn() };
