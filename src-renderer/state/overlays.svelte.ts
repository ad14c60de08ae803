import type { Component } from 'svelte';
import type { OpenedWorkbook } from '@shared/commands';
import type { SeriesChoice } from '@shared/import/choice';
import type { DatasetEntry } from '@shared/project';
import type { ItemEntry } from '@shared/items';

export interface ImportTask extends OpenedWorkbook {
  /** Of a file on disk, which can be read again in another encoding. */
  path?: string;
  encoding?: string;
  datasetId?: number;
  /** The series whose choice is being changed. */
  series?: ItemEntry;
  choice?: SeriesChoice;
}

/** The dialogs that the start screen can open go by name, so that their code loads after it is showing. */
type Overlay =
  | { kind: 'dialog'; dialog: Component<Record<string, unknown>>; props: Record<string, unknown> }
  | { kind: 'reading'; fileName: string }
  | { kind: 'import'; task: ImportTask }
  | { kind: 'append'; dataset: DatasetEntry; newer: OpenedWorkbook }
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
