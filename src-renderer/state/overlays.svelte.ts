import type { Component } from 'svelte';
import type { MarketsRequest } from '@shared/analyses/markets';
import type { OpenedWorkbook } from '@shared/commands';
import type { SeriesChoice } from '@shared/import/choice';
import type { DatasetEntry } from '@shared/project';
import type { Item, ItemEntry } from '@shared/items';
import type { CompareSettings } from '@shared/settings';
import type { ModelDraft } from '../wizard/draft';

export interface ImportTask extends OpenedWorkbook {
  /** Of a file on disk, which can be read again in another encoding. */
  path?: string;
  encoding?: string;
  datasetId?: number;
  /** The series whose choice is being changed. */
  series?: ItemEntry;
  choice?: SeriesChoice;
}

export interface CompareDraft {
  seriesId: number;
  models?: string[];
  settings: CompareSettings;
}

/** A new group, perhaps of one dataset's series; or a change to the members of a saved one. */
export interface GroupTask {
  datasetId?: number;
  /** How one of its series is read. */
  choice?: SeriesChoice;
  groupId?: number;
}

type Overlay =
  | { kind: 'dialog'; dialog: Component<Record<string, unknown>>; props: Record<string, unknown> }
  | { kind: 'group'; task: GroupTask }
  | { kind: 'reading'; fileName: string }
  | { kind: 'import'; task: ImportTask }
  | { kind: 'append'; dataset: DatasetEntry; newer: OpenedWorkbook }
  | { kind: 'model'; draft: ModelDraft }
  | { kind: 'compare'; draft: CompareDraft }
  | { kind: 'links'; request: MarketsRequest }
  | { kind: 'edit'; item: Item; entry: ItemEntry; field: 'name' | 'note' }
  | { kind: 'new-project' | 'open-project' | 'about' };

/** The dialog in front of the screen. The manual opens over any of them. */
class Overlays {
  current: Overlay | null = $state.raw(null);
  manualPage: string | null = $state(null);

  /** Any dialog, with its props. */
  show<Props extends Record<string, unknown>>(dialog: Component<Props>, props: Props): void {
    this.current = { kind: 'dialog', dialog: dialog as Component<Record<string, unknown>>, props };
  }

  readonly close = (): void => void (this.current = null);
}

export const overlays = new Overlays();
