import { basename, join } from 'node:path';
import type { AppEvent } from '@shared/commands';
import { Refusal } from '@shared/refusal';
import { usualEngineCount } from '../jobs/engine-limits';
import { Pool } from '../jobs/pool';
import type { SpawnEngine } from '../jobs/protocol';
import { Backups, today } from '../store/backups';
import { UnreadableProject, type OpenMode } from '../store/database';
import type { Action } from '../store/history';
import { Project } from '../store/project';
import { ErrorLog } from './error-log';
import { freeProjectPath, isSameFile } from './files';
import { PreferenceFile } from './preference-file';
import { Runner } from './runner';
import type { UserFolders } from './user-folders';
import { Workbooks } from './workbooks';

/** What differs between Electron, the browser host and the command line. */
export interface Host {
  spawnEngine: SpawnEngine;
  resourcesFolder: string;
  folders: UserFolders;
  /** A person is at a screen: preferences are kept, and rankings are shown as they grow. */
  interactive: boolean;
  /** The most engine processes that work at once; `usualEngineCount` when absent. */
  jobs?: number;
  emit(event: AppEvent): void;
}

const MOST_RECENT = 8;

/** The state of one running application: its open project, its processes and its jobs. */
export class Session {
  readonly engines: Pool;
  readonly workbooks: Workbooks;
  readonly runner: Runner;
  readonly preferences: PreferenceFile;
  readonly log: ErrorLog;
  readonly backups: Backups;
  /** Counts the announced changes of the project. */
  changes = 0;
  private readonly readers: Pool;
  private current: Project | null = null;
  /** Whether the open project may differ from its latest backup. */
  private changedSinceBackup = false;

  constructor(readonly host: Host) {
    this.engines = new Pool(host.spawnEngine, host.jobs ?? usualEngineCount());
    // At a screen, the grid and the import preview must not wait behind fits.
    this.readers = host.interactive ? new Pool(host.spawnEngine, 1) : this.engines;
    this.workbooks = new Workbooks(this.readers, (key) => this.current?.contents.bytes(key));
    this.log = new ErrorLog(host.folders.settings);
    this.backups = new Backups(join(host.folders.settings, 'backups'));
    this.preferences = new PreferenceFile(host.interactive ? join(host.folders.settings, 'preferences.json') : null);
    this.runner = new Runner(this);
  }

  get openProject(): Project | null {
    return this.current;
  }

  get project(): Project {
    if (!this.current) throw new Refusal('No project is open. Open a project or a spreadsheet first.');
    return this.current;
  }

  /** The open project stays open if the other cannot be opened. */
  async open(path: string, mode: OpenMode): Promise<void> {
    if (this.current && isSameFile(this.current.path, path)) return;
    await this.replaceProject(this.openOrOfferBackup(path, mode));
    // A crash or a shutdown skips the backup on closing, so the first opening of a day makes one too.
    this.backUp((latest) => latest !== today());
    const others = (this.preferences.values.recent ?? []).filter((other) => other !== path);
    this.preferences.update({ lastProject: path, recent: [path, ...others].slice(0, MOST_RECENT) });
    this.announce();
    this.changedSinceBackup = false;
  }

  create(name: string): Promise<void> {
    return this.open(freeProjectPath(this.host.folders.projects, name), 'create');
  }

  async closeProject(): Promise<void> {
    await this.replaceProject(null);
    this.preferences.update({ lastProject: null });
    this.announce();
  }

  /** One transaction on the open project, after which every window is told. */
  change<Result>(action: Action | string | null, write: (project: Project) => Result): Result {
    const { project } = this;
    const result = project.change(action, () => write(project));
    this.announce();
    return result;
  }

  announce(): void {
    this.changes += 1;
    this.changedSinceBackup = true;
    const project = this.current?.tree() ?? null;
    this.runner.cancelAllBut(project?.analyses.map(({ id }) => id) ?? []);
    this.host.emit({ kind: 'project', project });
  }

  /** Has one engine load the models' code now, so that the first fit does not wait for it. Others start on demand. */
  warm(): void {
    this.engines.run('loadModels', undefined).catch(() => undefined);
  }

  async close(): Promise<void> {
    this.engines.close();
    this.readers.close();
    await this.replaceProject(null);
  }

  private openOrOfferBackup(path: string, mode: OpenMode): Project {
    try {
      return new Project(path, mode);
    } catch (error) {
      const backup = error instanceof UnreadableProject && this.backups.latestSound(path);
      if (!backup) throw error;
      throw new Refusal(
        `"${basename(path)}" is damaged. This computer has its backup of ${backup.date}, which lacks any later work.`,
        { backup },
      );
    }
  }

  /** `isDue` is given the date of the latest backup. One that cannot be made must not stop the work. */
  private backUp(isDue: (latest: string | undefined) => boolean): void {
    const project = this.current;
    try {
      if (project?.needsBackup && isDue(this.backups.list(project.path)[0]?.date)) this.backups.save(project);
    } catch (error) {
      this.log.record('a backup', error);
    }
  }

  private async replaceProject(project: Project | null): Promise<void> {
    await this.runner.stopAll();
    this.backUp(() => this.changedSinceBackup);
    this.current?.close();
    this.current = project;
  }
}
