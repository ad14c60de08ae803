import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { userFolders } from '../../app/user-folders';

const ON_PATH = ['google-chrome', 'google-chrome-stable', 'microsoft-edge', 'chromium', 'chromium-browser'];
const ON_WINDOWS = ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'];
const ON_MAC = ['Google Chrome', 'Microsoft Edge', 'Chromium'];
/** A browser that exits this soon has passed the address to one that was running, or has failed. */
const HANDOVER_MS = 5000;

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

function chromiumBrowser(): string | undefined {
  const { PATH = '', PROGRAMFILES, LOCALAPPDATA } = process.env;
  const windowsFolders = [PROGRAMFILES, process.env['PROGRAMFILES(X86)'], LOCALAPPDATA].filter((folder) => folder);
  return [
    ...ON_WINDOWS.flatMap((program) => windowsFolders.map((folder) => join(folder ?? '', program))),
    ...ON_MAC.map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
    ...ON_PATH.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name))),
  ].find((path) => existsSync(path));
}

function openDefaultBrowser(address: string): void {
  const openers: Partial<Record<NodeJS.Platform, string>> = { win32: 'explorer.exe', darwin: 'open' };
  // The address has been printed, so a failure here leaves the user a way in.
  spawn(openers[process.platform] ?? 'xdg-open', [address], { stdio: 'ignore' }).on('error', () => undefined);
}

/** `onClosed` is called only for an app window, since the closing of an ordinary tab cannot be seen. */
export function openWindow(address: string, onClosed: () => void): void {
  const browser = chromiumBrowser();
  if (!browser) return openDefaultBrowser(address);
  const flags = [
    `--app=${address}`,
    `--user-data-dir=${join(userFolders().settings, 'browser')}`,
    '--window-size=1366,768',
    '--no-first-run',
    '--no-default-browser-check',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    // Chromium refuses to start as root with its sandbox.
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ];
  const startedAt = performance.now();
  const child = spawn(browser, flags, { stdio: 'ignore' });
  child.on('error', () => openDefaultBrowser(address));
  child.on('exit', (code) => {
    if (performance.now() - startedAt > HANDOVER_MS) onClosed();
    else if (code !== 0) openDefaultBrowser(address);
  });
}
