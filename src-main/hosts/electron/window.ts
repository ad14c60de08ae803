import { join } from 'node:path';
import { BrowserWindow, nativeTheme, screen } from 'electron';
import type { Preferences } from '@shared/preferences';
import type { PreferenceFile } from '../../app/preference-file';
import { PATHS } from '../paths';
import { PAGE_URL } from './security';

/** The monitor that the window was left on may be gone. */
function isOnScreen({ x, y, width, height }: NonNullable<Preferences['window']>): boolean {
  const [middleX, middleY] = [x + width / 2, y + height / 2];
  return screen.getAllDisplays().some(({ workArea: area }) => {
    return middleX > area.x && middleX < area.x + area.width && middleY > area.y && middleY < area.y + area.height;
  });
}

export function createWindow(preferences: PreferenceFile): BrowserWindow {
  const saved = preferences.values.window;
  const { maximised, ...bounds } = saved && isOnScreen(saved) ? saved : { width: 1280, height: 720, maximised: true };
  const window = new BrowserWindow({
    ...bounds,
    minWidth: 900,
    minHeight: 560,
    title: 'Agrivol',
    icon: join(PATHS.resources, 'icon.png'),
    show: false,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#15191b' : '#f6f6f3',
    webPreferences: {
      preload: PATHS.preload,
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  window.once('ready-to-show', () => {
    if (maximised) window.maximize();
    window.show();
  });
  window.on('close', () => {
    preferences.update({ window: { ...window.getNormalBounds(), maximised: window.isMaximized() } });
  });
  void window.loadURL(PAGE_URL);
  return window;
}
