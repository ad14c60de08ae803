import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { safeFileName } from '@shared/file-name';
import { isProjectPath, PROJECT_EXTENSION } from '@shared/project';
import { Refusal } from '@shared/refusal';
import { isRunning } from '../jobs/running';

/** One file has many paths: through a link, and on most disks but Linux's own in another letter case. */
export function isSameFile(one: string, other: string): boolean {
  if (one === other) return true;
  try {
    if (!existsSync(one) && !existsSync(other)) {
      return basename(one).toLowerCase() === basename(other).toLowerCase() && isSameFile(dirname(one), dirname(other));
    }
    const [a, b] = [one, other].map((path) => statSync(path, { bigint: true }));
    // Some network drives number every file 0.
    return a.ino === 0n ? realpathSync.native(one) === realpathSync.native(other) : a.ino === b.ino && a.dev === b.dev;
  } catch {
    return false;
  }
}

const noFolder = (path: string): Refusal =>
  new Refusal(`The folder "${dirname(path)}" does not exist. Create it, or choose another.`);
const notAFile = (path: string): Refusal => new Refusal(`"${path}" is a folder. Give the name of a file.`);

/** Refuses before the work what could not be saved after it. */
export function refuseBadTarget(path: string, platform: NodeJS.Platform = process.platform): void {
  const forbidden = platform === 'win32' && /[<>:"|?*]/.exec(basename(path));
  if (forbidden)
    throw new Refusal(`Windows allows no ${forbidden[0]} in the name of a file. Rename "${basename(path)}".`);
  if (!existsSync(dirname(path))) throw noFolder(path);
  if (existsSync(path) && statSync(path).isDirectory()) throw notAFile(path);
}

const DATABASE_MARK = 'SQLite format 3\0';
const isDatabase = (bytes: Uint8Array): boolean =>
  Buffer.from(bytes.subarray(0, DATABASE_MARK.length)).toString() === DATABASE_MARK;

function firstBytes(path: string): Uint8Array {
  const bytes = new Uint8Array(DATABASE_MARK.length);
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return bytes;
  const file = openSync(path, 'r');
  try {
    readSync(file, bytes);
  } finally {
    closeSync(file);
  }
  return bytes;
}

/** A project is known by its contents too, since a backup or a renamed one has another ending. */
export function refuseProjectAsExport(path: string): void {
  let isProject: boolean;
  try {
    isProject = isProjectPath(path) || isDatabase(firstBytes(path));
  } catch (error) {
    throw explainWriteError(error, path);
  }
  if (isProject) {
    throw new Refusal(
      `"${basename(path)}" is the name of a project, which an export must not write over. Give the export another name.`,
    );
  }
}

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
      return noFolder(path);
    case 'EISDIR':
      return notAFile(path);
    case 'EINVAL':
    case 'ENAMETOOLONG':
      return new Refusal(`This disk does not accept the name "${name}". Use a shorter one, without punctuation.`);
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

const PARTIAL = /\.(?:xlsx|docx|agrivol|png|svg)\.(\d+)\.part$/i;
const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** What a power cut or a forced kill left of earlier exports to a folder. */
function removeAbandoned(folder: string): void {
  try {
    for (const name of readdirSync(folder)) {
      const writer = PARTIAL.exec(name)?.[1];
      if (writer && !isRunning(Number(writer))) rmSync(join(folder, name), { force: true });
    }
  } catch {
    // The export itself does not depend on this.
  }
}

/** A request to stop that comes during the work takes effect after it. */
async function uninterrupted(work: () => void): Promise<void> {
  const signals = ENDING_SIGNALS.filter((signal) => process.listenerCount(signal) === 0);
  let received: NodeJS.Signals | undefined;
  const hold = (signal: NodeJS.Signals): void => void (received = signal);
  for (const signal of signals) process.on(signal, hold);
  try {
    work();
  } finally {
    // A signal is heard only when the event loop has gone round once.
    await new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
    for (const signal of signals) process.off(signal, hold);
    if (received) process.kill(process.pid, received === 'SIGHUP' ? 'SIGTERM' : received);
  }
}

/** Writes beside the target and renames, so that a failure never spoils the file that was there. */
export async function writeFileSafely(path: string, bytes: Uint8Array): Promise<void> {
  if (!isDatabase(bytes)) refuseProjectAsExport(path);
  removeAbandoned(dirname(path));
  const partial = `${path}.${process.pid}.part`;
  await uninterrupted(() => {
    try {
      writeFileSync(partial, bytes, { flush: true });
      renameSync(partial, path);
    } catch (error) {
      if (existsSync(partial)) rmSync(partial, { force: true });
      throw explainWriteError(error, path);
    }
  });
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
