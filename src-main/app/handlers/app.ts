import { existsSync, readdirSync, type Dirent } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { PROJECT_EXTENSION } from '@shared/project';
import { Refusal } from '@shared/refusal';
import { version } from '../../../package.json';
import { SAMPLES } from '../samples';
import type { Handlers } from './handler';

function readFolder(path: string): Dirent[] {
  try {
    return readdirSync(path, { withFileTypes: true });
  } catch {
    throw new Refusal(`The folder "${path}" cannot be opened. Check its name, and that you may read it.`);
  }
}

export const appHandlers: Handlers<'app' | 'folder'> = {
  'app.state': ({ openProject, runner, preferences, log }) => ({
    version,
    project: openProject?.tree() ?? null,
    jobs: runner.jobs,
    preferences: { ...preferences.values, recent: preferences.values.recent?.filter((path) => existsSync(path)) },
    samples: SAMPLES,
    logPath: log.path,
  }),

  'app.remember': ({ preferences }, changes) => preferences.update(changes),

  'app.logError': ({ log }, { message }) => log.record('work at the screen', message),

  'folder.list': ({ host }, input) => {
    const path = resolve(input.path ?? (existsSync(host.folders.projects) ? host.folders.projects : homedir()));
    const entries = readFolder(path)
      .map((entry) => ({ name: entry.name, path: join(path, entry.name), isFolder: entry.isDirectory() }))
      .filter(({ name, isFolder }) => !name.startsWith('.') && (isFolder || name.endsWith(PROJECT_EXTENSION)))
      .sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || a.name.localeCompare(b.name));
    return { path, parent: dirname(path) === path ? null : dirname(path), entries };
  },
};
