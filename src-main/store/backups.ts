// Dated copies of a project. They are kept away from it, where whatever damages its folder does not reach them.

import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { PROJECT_EXTENSION } from '@shared/project';
import { orRefusal, Refusal } from '@shared/refusal';
import { openDatabase } from './database';
import type { Project } from './project';

const KEPT_DAYS = 5;
const KEPT_MONTHS = 3;
const NAME_LENGTH = 40;
const DATED = /^\d{4}-\d\d-\d\d\.agrivol$/;

export interface Backup {
  path: string;
  date: string;
}

/** The date on this computer's calendar. */
export function today(now: Date = new Date()): string {
  return new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 10);
}

export class Backups {
  constructor(private readonly root: string) {}

  /** Newest first. */
  list(project: string): Backup[] {
    const folder = this.folderOf(project);
    const names = existsSync(folder) ? readdirSync(folder).filter((name) => DATED.test(name)) : [];
    return names
      .sort()
      .reverse()
      .map((name) => ({ path: join(folder, name), date: basename(name, PROJECT_EXTENSION) }));
  }

  latestSound(project: string): Backup | undefined {
    return this.list(project).find(
      ({ path }) => !(orRefusal(() => openDatabase(path, 'read').close()) instanceof Refusal),
    );
  }

  /** Replaces the day's backup, whole or not at all. It keeps those of the latest days, and the last of some earlier months. */
  save(project: Project, date: string = today()): void {
    const folder = this.folderOf(project.path);
    const partial = join(folder, 'unfinished');
    mkdirSync(folder, { recursive: true });
    const removePartial = (): void => ['', '-journal'].forEach((end) => rmSync(partial + end, { force: true }));
    removePartial();
    try {
      project.copyTo(partial);
      renameSync(partial, join(folder, date + PROJECT_EXTENSION));
    } finally {
      removePartial();
    }
    const all = this.list(project.path);
    const month = (at: number): string => all[at].date.slice(0, 7);
    const older = [...all.keys()].slice(KEPT_DAYS);
    const kept = older.filter((at) => month(at) !== month(at - 1)).slice(0, KEPT_MONTHS);
    for (const at of older) if (!kept.includes(at)) rmSync(all[at].path, { force: true });
  }

  /** Named so that a person can find it, and so that projects of one name do not share it. */
  private folderOf(project: string): string {
    const mark = createHash('sha256').update(project).digest('hex').slice(0, 8);
    return join(this.root, `${[...basename(project, PROJECT_EXTENSION)].slice(0, NAME_LENGTH).join('')} ${mark}`);
  }
}
