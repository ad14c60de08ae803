import { basename } from 'node:path';
import type { Database } from 'better-sqlite3';
import { PROJECT_EXTENSION, type Item, type ProjectTree } from '@shared/project';
import { Analyses } from './analyses';
import { Contents } from './contents';
import { explainStoreError, formatVersionOf, openDatabase, type OpenMode } from './database';
import { Datasets } from './datasets';
import { Fits } from './fits';
import { Rows, type Columns } from './rows';
import { SeriesStore } from './series';
import { tidiedCopy, tidy } from './tidy';

/** An open project file. Every write goes through `change`, which is one transaction. */
export class Project {
  readonly contents: Contents;
  readonly datasets: Datasets;
  readonly series: SeriesStore;
  readonly analyses: Analyses;
  readonly fits: Fits;
  private readonly database: Database;
  private readonly rows: Rows;
  private readonly history: { label: string; revert: () => void }[] = [];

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
    this.fits = new Fits(this.database, this.contents);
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
      analyses: this.analyses.list(),
      undoable: this.history.at(-1)?.label ?? null,
    };
  }

  /** With a label, Undo can take the change back. */
  change<Result>(undoLabel: string | null, write: () => Result): Result {
    try {
      const result = this.database.transaction(write)();
      if (undoLabel !== null) this.history.push({ label: undoLabel, revert: this.rows.takeRevert() });
      return result;
    } catch (error) {
      throw explainStoreError(error, this.path);
    } finally {
      this.rows.takeRevert();
    }
  }

  undo(): void {
    const last = this.history.at(-1);
    if (last) this.change(null, last.revert);
    this.history.pop();
  }

  nameOf(item: Item): string {
    return this.rows.read<{ name: string }>(item).name;
  }

  describe(item: Item, text: { name: string } | { note: string }): void {
    this.rows.update(item, text);
  }

  remove(item: Item): void {
    this.rows.update(item, { deleted: 1 });
  }

  /** A dataset is copied with its series, so that the copy can be changed alone; analyses are copied one by one. */
  duplicate(item: Item, changes: Columns = { name: `${this.nameOf(item)} (copy)` }): number {
    const original = this.rows.read(item);
    const state: Columns = original.state === 'running' ? { state: 'stopped' } : {};
    const id = this.rows.insert(item.kind, { ...original, id: null, ...state, ...changes });
    if (item.kind === 'analysis') this.fits.copy(item.id, id);
    if (item.kind === 'dataset') {
      const series = this.series.list().filter(({ datasetId }) => datasetId === item.id);
      for (const entry of series) this.duplicate({ kind: 'series', id: entry.id }, { dataset_id: id });
    }
    return id;
  }

  /** The bytes of a copy, without what has been deleted. */
  copy(): Uint8Array {
    return tidiedCopy(this.database);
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
