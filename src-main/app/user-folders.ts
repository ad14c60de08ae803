import { homedir } from 'node:os';
import { join } from 'node:path';

export interface UserFolders {
  /** Preferences and the error log. */
  settings: string;
  /** Where a project goes when the user has not named a place. */
  projects: string;
}

function systemSettingsFolder(): string {
  if (process.platform === 'win32') return process.env.APPDATA ?? join(homedir(), 'AppData', 'Roaming');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support');
  return process.env.XDG_CONFIG_HOME || join(homedir(), '.config');
}

/** AGRIVOL_HOME keeps everything in one folder, such as on a USB stick. */
export function userFolders(documents: string = join(homedir(), 'Documents')): UserFolders {
  const home = process.env.AGRIVOL_HOME;
  if (home) return { settings: join(home, 'settings'), projects: join(home, 'projects') };
  return { settings: join(systemSettingsFolder(), 'Agrivol'), projects: join(documents, 'Agrivol') };
}
