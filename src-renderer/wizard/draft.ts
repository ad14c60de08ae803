import type { SeriesChoice } from '@shared/import/choice';
import { parseModel } from '@shared/model/parse';
import type { ModelSpec } from '@shared/model/spec';
import type { SeriesEntry } from '@shared/project';
import { DEFAULT_FIT_SETTINGS, type FitSettings } from '@shared/settings';
import { messageOf } from '../state/notices.svelte';

/** What the model wizard edits. The model text is the one truth; every control reads and writes it. */
export interface ModelDraft {
  datasetId: number;
  /** null only for a saved batch, which brings its own choice. */
  seriesId: number | null;
  model: string;
  settings: FitSettings;
  isBatch: boolean;
  by?: string;
  choice?: SeriesChoice;
  /** A shorter sample, which is saved as a series of its own. */
  from: string;
  to: string;
  step: string;
}

export function newDraft(series: SeriesEntry, model: string, settings: Partial<FitSettings> = {}): ModelDraft {
  return {
    datasetId: series.datasetId,
    seriesId: series.id,
    model,
    settings: { ...DEFAULT_FIT_SETTINGS, log: series.outline.isPositive, ...settings },
    isBatch: false,
    from: '',
    to: '',
    step: 'Series',
  };
}

export function tryModel(text: string): { spec?: ModelSpec; error?: string } {
  try {
    return { spec: parseModel(text) };
  } catch (error) {
    return { error: messageOf(error) };
  }
}
