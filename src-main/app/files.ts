import { existsSync, mkdirSync } from 'node:fs';
import { rename, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { safeFileName } from '@shared/file-name';
import { PROJECT_EXTENSION } from '@shared/project';
import { Refusal } from '@shared/refusal';

/** The refusal that a failed write stands for, or the error itself. */
export function explainWriteError(error: unknown, path: string): unknown {
  const name = basename(path);
  switch ((error as NodeJS.ErrnoException).code) {
    case 'ENOSPC':
    case 'EDQUOT':
    case 'EFBIG':
      return new Refusal(`There is no room on the disk for "${name}". Free some space, or choose another disk.`);
    case 'ENOENT':
    case 'ENOTDIR':
      return new Refusal(`The folder "${dirname(path)}" does not exist. Create it, or choose another.`);
    case 'EISDIR':
      return new Refusal(`"${path}" is a folder. Give the name of a file.`);
    case 'EBUSY':
    case 'EPERM':
    case 'EACCES':
    case 'EROFS':
      return new Refusal(
        `"${name}" cannot be written: it is open in another program, or its folder is read-only. ` +
          'Close it there, or choose another place.',
      );
    default:
      return error;
  }
}

/** Writes beside the target and renames, so that a failure never spoils the file that was there. */
export async function writeFileSafely(path: string, bytes: Uint8Array): Promise<void> {
  const partial = `${path}.${process.pid}.part`;
  try {
    await writeFile(partial, bytes, { flush: true });
    await rename(partial, path);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined);
    throw explainWriteError(error, path);
  }
}

/** A path in the folder, which is created if need be, that no project has yet. */
export function freeProjectPath(folder: string, name: string): string {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw explainWriteError(error, folder);
  }
  for (let number = 1; ; number++) {
    const path = join(folder, `${safeFileName(name)}${number === 1 ? '' : ` ${number}`}${PROJECT_EXTENSION}`);
    if (!existsSync(path)) return path;
  }
}
