// As much of Electron as the host uses, refusing what Electron refuses. Utility processes are real processes.
import assert from 'node:assert';
import { fork } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { existsSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { vi } from 'vitest';

export const seen = {
  handlers: new Map(),
  windows: [],
  engines: [],
  switches: new Map(),
  bridge: undefined,
  menu: [],
  schemes: [],
  servePage: undefined,
  popups: [],
  pageText: async () => '',
};

let ready = false;
const requireReady = (what) => assert(ready, `${what} cannot be used before the application is ready.`);

export const app = Object.assign(new EventEmitter(), {
  isPackaged: true,
  commandLine: { appendSwitch: (name, value) => void seen.switches.set(name, value) },
  getPath: vi.fn(() => process.env.AGRIVOL_HOME),
  setPath(name, path) {
    assert(!ready && isAbsolute(path) && existsSync(path), `${name} must be set early, to the full path of a folder.`);
  },
  requestSingleInstanceLock: vi.fn(() => true),
  async whenReady() {
    await new Promise(setImmediate);
    ready = true;
  },
  quit() {
    const event = new Event('will-quit', { cancelable: true });
    app.emit('will-quit', event);
    if (!event.defaultPrevented) app.exit();
  },
  exit: vi.fn(),
});

export const ipcMain = {
  handle(channel, listener) {
    assert(!seen.handlers.has(channel), `${channel} has a handler already.`);
    seen.handlers.set(channel, listener);
  },
};

const ipcRenderer = Object.assign(new EventEmitter(), {
  async invoke(channel, ...args) {
    const senderFrame = { url: seen.windows[0].url, parent: null };
    try {
      return structuredClone(await seen.handlers.get(channel)({ senderFrame }, ...structuredClone(args)));
    } catch (error) {
      // Only the text of an error crosses.
      return Promise.reject(new Error(`Error invoking remote method '${channel}': ${error}`));
    }
  },
});

/** What a sandboxed preload script gets from `require('electron')`. */
export const sandboxed = {
  ipcRenderer,
  contextBridge: { exposeInMainWorld: (_name, bridge) => (seen.bridge = bridge) },
  webUtils: { getPathForFile: vi.fn() },
};

/** Never "ready to show", as may happen under Wayland. */
export class BrowserWindow extends EventEmitter {
  #destroyed = false;
  #whileOpen = (method = () => {}) =>
    vi.fn((...args) => {
      assert(!this.#destroyed, 'Object has been destroyed');
      return method(...args);
    });

  webContents = Object.assign(new EventEmitter(), {
    send: this.#whileOpen((channel, payload) => {
      ipcRenderer.emit(channel, { sender: ipcRenderer }, structuredClone(payload));
    }),
    setWindowOpenHandler: vi.fn(),
    executeJavaScript: () => seen.pageText(),
  });
  isDestroyed = () => this.#destroyed;
  isMinimized = this.#whileOpen(() => false);
  isMaximized = this.#whileOpen(() => false);
  getNormalBounds = this.#whileOpen(() => ({ x: 10, y: 20, width: 1100, height: 650 }));
  focus = this.#whileOpen();
  show = this.#whileOpen();
  maximize = this.#whileOpen();
  reload = this.#whileOpen();

  constructor(options) {
    super();
    requireReady('BrowserWindow');
    this.options = options;
    seen.windows.push(this);
    app.emit('web-contents-created', {}, this.webContents);
  }

  async loadURL(url) {
    this.url = url;
  }

  close() {
    this.emit('close');
    this.#destroyed = true;
    this.emit('closed');
    app.emit('window-all-closed');
  }
}

export const utilityProcess = {
  fork(entry) {
    requireReady('utilityProcess');
    const execArgv = [
      ...(seen.switches.get('js-flags')?.split(' ') ?? []),
      '--import',
      new URL('parent-port.mjs', import.meta.url).href,
    ];
    const child = fork(entry, { execArgv, serialization: 'advanced' });
    seen.engines.push(child);
    let spawned = false;
    const utility = Object.assign(new EventEmitter(), {
      // Unlike Node's own channel, this clone turns a Buffer into a plain Uint8Array.
      postMessage: (message) => void child.send(structuredClone(message), () => undefined),
      kill: () => spawned && child.kill(),
    });
    child.on('spawn', () => (spawned = true));
    for (const name of ['spawn', 'message', 'exit']) child.on(name, (value) => utility.emit(name, value));
    return utility;
  },
};

export const protocol = {
  registerSchemesAsPrivileged(schemes) {
    assert(!ready && seen.schemes.length === 0, 'Schemes are registered once, before the application is ready.');
    seen.schemes = schemes;
  },
  handle(_scheme, handler) {
    requireReady('protocol.handle');
    seen.servePage = handler;
  },
};

const defaultSession = {
  setPermissionRequestHandler: vi.fn(),
  setPermissionCheckHandler: vi.fn(),
  setSpellCheckerEnabled: vi.fn(),
  setSpellCheckerLanguages: vi.fn(),
  webRequest: { onBeforeRequest: vi.fn() },
};

export const session = {
  get defaultSession() {
    requireReady('session');
    return defaultSession;
  },
};

export const screen = {
  getAllDisplays() {
    requireReady('screen');
    return [{ workArea: { x: 0, y: 0, width: 1366, height: 768 } }];
  },
};

export const Menu = {
  buildFromTemplate: vi.fn((template) => Object.assign(template, { popup: () => seen.popups.push([...template]) })),
  setApplicationMenu: (menu) => (seen.menu = menu.flatMap(({ submenu = [] }) => submenu)),
};

export const dialog = {
  showOpenDialog: vi.fn(),
  showSaveDialog: vi.fn(),
  showMessageBox: vi.fn(),
  showErrorBox: vi.fn(),
};
export const shell = { showItemInFolder: vi.fn() };
export const nativeTheme = { shouldUseDarkColors: false };
