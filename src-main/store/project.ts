import { basename } from 'node:path';
import type { Database } from 'better-sqlite3';
import { seriesIdsOf } from '@shared/groups';
import type { Item } from '@shared/items';
import { PROJECT_EXTENSION, type ProjectTree } from '@shared/project';
import { Refusal } from '@shared/refusal';
import { Analyses } from './analyses';
import { Contents } from './contents';
import { explainStoreError, formatVersionOf, openDatabase, type OpenMode } from './database';
import { Datasets } from './datasets';
import { Groups } from './groups';
import { Action, History } from './history';
import { Inputs } from './inputs';
import { Issues } from './issues';
import { Results } from './results';
import { Rows, type Columns } from './rows';
import { SeriesStore } from './series';
import { tidiedCopy, tidy } from './tidy';

/** An open project file. Every write goes through `change`, which is one transaction. */
export class Project {
  readonly contents: Contents;
  readonly datasets: Datasets;
  readonly series: SeriesStore;
  readonly groups: Groups;
  readonly analyses: Analyses;
  readonly inputs: Inputs;
  readonly issues: Issues;
  private readonly database: Database;
  private readonly rows: Rows;
  private readonly history = new History();

  constructor(
    readonly path: string,
    private readonly mode: OpenMode,
  ) {
    this.database = openDatabase(path, mode);
    this.contents = new Contents(this.database);
    this.rows = new Rows(this.database);
    this.datasets = new Datasets(this.database, this.rows, this.contents);
    this.series = new SeriesStore(this.database, this.rows, this.contents);
    this.analyses = new Analyses(this.database, this.rows);
    this.groups = new Groups(this.database, this.rows);
    this.issues = new Issues(this.database, this.contents);
    this.inputs = new Inputs(this.database);
    try {
      if (mode !== 'read') this.tidy();
    } catch (error) {
      this.database.close();
      throw error;
    }
  }

  tree(): ProjectTree {
    return {
      path: this.path,
      name: basename(this.path, PROJECT_EXTENSION),
      formatVersion: formatVersionOf(this.database),
      datasets: this.datasets.list(),
      series: this.series.list(),
      groups: this.groups.list(),
      analyses: this.analyses.list(),
      issues: this.issues.list(),
      undoable: this.history.last?.label ?? null,
      redoable: this.history.lastUndone?.label ?? null,
      lastAction: this.history.last?.id ?? null,
    };
  }

  /** A project of an older format that was opened for reading is a copy in memory. */
  get isWritable(): boolean {
    return this.mode !== 'read' || this.database.memory;
  }

  resultsOf(analysisId: number): Results {
    return new Results(this.database, this.contents, analysisId);
  }

  /** Undo can take back a change that is part of an action. A label makes it an action of its own. */
  change<Result>(action: Action | string | null, write: () => Result): Result {
    try {
      const result = this.database.transaction(write)();
      const writes = this.rows.takeWrites();
      if (action !== null) this.history.record(typeof action === 'string' ? new Action(action) : action, writes);
      return result;
    } catch (error) {
      this.rows.takeWrites();
      throw explainStoreError(error, this.path);
    }
  }

  undo(actionId?: number): void {
    this.history.undo((writes) => this.change(null, () => this.rows.revert(writes)), actionId);
  }

  redo(): void {
    this.history.redo((writes) => this.change(null, () => this.rows.repeat(writes)));
  }

  nameOf(item: Item): string {
    return this.rows.read<{ name: string }>(item).name;
  }

  describe(item: Item, text: { name: string } | { note: string }): void {
    this.rows.update(item, text);
    if (item.kind === 'series' && 'name' in text) this.groups.noteRenamed(item.id);
  }

  remove(item: Item): void {
    if (
      item.kind === 'group' &&
      this.issues.list().some(({ groupId, withdrawnAt }) => groupId === item.id && !withdrawnAt)
    ) {
      throw new Refusal('This group holds issued forecasts, so it is kept. To delete it, withdraw its issues first.');
    }
    this.rows.update(item, { deleted: 1 });
    this.removeUnusedSeries();
  }

  /** Series that were made for a group go when no group has them. */
  removeUnusedSeries(): void {
    const members = new Set(this.groups.list().flatMap(seriesIdsOf));
    for (const { id, inGroupOnly } of this.series.list()) {
      if (inGroupOnly && !members.has(id)) this.rows.update({ kind: 'series', id }, { deleted: 1 });
    }
  }

  /** A dataset is copied with its series, so that the copy can be changed alone; analyses are copied one by one. */
  duplicate(item: Item, changes: Columns = { name: `${this.nameOf(item)} (copy)` }): number {
    const original = this.rows.read(item);
    const state: Columns = original.state === 'running' ? { state: 'stopped' } : {};
    const place: Columns = item.kind === 'series' ? { imported: 1 } : {};
    const id = this.rows.insert(item.kind, { ...original, id: null, ...state, ...place, ...changes });
    if (item.kind === 'analysis') {
      this.resultsOf(item.id).copyTo(id);
      this.inputs.copy(item.id, id);
    }
    if (item.kind === 'dataset') {
      const series = this.series.list().filter(({ datasetId, inGroupOnly }) => datasetId === item.id && !inGroupOnly);
      for (const entry of series) this.duplicate({ kind: 'series', id: entry.id }, { dataset_id: id });
    }
    return id;
  }

  /** The bytes of a copy, without what has been deleted. */
  copy(): Uint8Array {
    return tidiedCopy(this.database);
  }

  /** Writes a copy to a new file. Reading the open file itself would release its lock. */
  copyTo(path: string): void {
    this.database.prepare('VACUUM INTO ?').run(path);
  }

  /** Whether it is a file that is being worked on, and holds something to lose. */
  get needsBackup(): boolean {
    return this.mode !== 'read' && this.path !== '' && this.datasets.list().length > 0;
  }

  close(): void {
    try {
      if (this.mode !== 'read') this.tidy();
    } catch {
      // Nothing is lost by this: the next opening tidies instead.
    } finally {
      this.database.close();
    }
  }

  private tidy(): void {
    this.change(null, () => tidy(this.database));
  }
}
