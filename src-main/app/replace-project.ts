// Putting another project in a file's place. What was there is renamed, and never deleted.

import { existsSync, readFileSync, renameSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { PROJECT_EXTENSION } from '@shared/project';
import { Refusal } from '@shared/refusal';
import { today } from '../store/backups';
import { refuseOpenElsewhere } from '../store/database';
import { explainWriteError, freeProjectPath, isSameFile, writeFileSafely } from './files';
import type { Session } from './session';

/** Gives the new name of the file, or null if there was none. */
async function setAside(session: Session, path: string, why: 'replaced' | 'damaged'): Promise<string | null> {
  if (!existsSync(path)) return null;
  if (session.openProject && isSameFile(session.openProject.path, path)) await session.closeProject();
  refuseOpenElsewhere(path);
  const kept = freeProjectPath(dirname(path), `${basename(path, PROJECT_EXTENSION)} (${why} ${today()})`);
  try {
    // A journal left under the old name would be played back into the new project.
    if (existsSync(`${path}-journal`)) renameSync(`${path}-journal`, `${kept}-journal`);
    renameSync(path, kept);
  } catch (error) {
    throw explainWriteError(error, path);
  }
  return basename(kept);
}

export async function createInPlaceOf(session: Session, path: string): Promise<string | null> {
  const kept = await setAside(session, path, 'replaced');
  await session.open(path, 'create');
  return kept;
}

export async function restoreBackup(session: Session, path: string): Promise<string | null> {
  const backup = session.backups.latestSound(path);
  if (!backup)
    throw new Refusal(`This computer has no backup of "${basename(path)}". Copy the file again from its source.`);
  const bytes = readFileSync(backup.path);
  const kept = await setAside(session, path, 'damaged');
  await writeFileSafely(path, bytes);
  await session.open(path, 'write');
  return kept;
}
