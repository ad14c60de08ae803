import type { AnalysisRequest } from '@shared/analyses';
import type { Scope } from '@shared/analyses/kind';
import { seriesIdsOf } from '@shared/groups';
import type { SeriesChoice } from '@shared/import/choice';
import { parseModel } from '@shared/model/parse';
import { columnsIn } from '@shared/model/regressor';
import { definitionNamed, FAMILY_NAMES, regressorsOf, type ModelSpec } from '@shared/model/spec';
import type { SeriesEntry } from '@shared/project';
import { DEFAULT_FIT_SETTINGS, type FitSettings } from '@shared/settings';
import { app } from '../state/app.svelte';
import { messageOf } from '../state/notices.svelte';

/** What the model wizard edits. The model is kept only as its text, which every control reads and writes. */
export interface ModelDraft {
  datasetId: number;
  /** null for a batch on a saved group or table. */
  seriesId: number | null;
  groupId?: number;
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

/** The families that the Models tab offers, each with the model that its wizard starts from. */
export const FAMILY_CARDS = FAMILY_NAMES.map(definitionNamed).flatMap(({ title, card }) =>
  card ? [{ title, ...card }] : [],
);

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

/** A saved request with no rule took a regressor from the file, which is not the wizard's default. */
function withFileFutures(model: string, settings: FitSettings): FitSettings {
  const { spec } = tryModel(model);
  const columns = spec ? columnsIn(regressorsOf(spec), Object.keys(settings.future ?? {})) : [];
  return {
    ...settings,
    future: { ...Object.fromEntries(columns.map((column) => [column, 'file'])), ...settings.future },
  };
}

export function draftOf({ model, settings, ...scope }: Scope & Pick<ModelDraft, 'model' | 'settings'>): ModelDraft {
  const { seriesId, groupId, by } = scope;
  const group = app.project?.groups.find(({ id }) => id === groupId);
  // A group's first series tells which columns can be regressors.
  const example = app.project?.series.find(({ id }) => id === (seriesId ?? (group && seriesIdsOf(group)[0])));
  const table = {
    datasetId: example?.datasetId ?? scope.datasetId ?? 0,
    choice: group ? example?.choice : scope.choice,
    by,
  };
  const isBatch = seriesId === undefined;
  return {
    ...table,
    seriesId: seriesId ?? null,
    groupId,
    isBatch,
    model,
    settings: withFileFutures(model, settings),
    from: '',
    to: '',
    step: 'Series',
  };
}

/** The request that the wizard's Fit button sends. */
export function requestOf({ model, settings, ...draft }: ModelDraft, by: string | undefined): AnalysisRequest {
  const { isBatch, seriesId, groupId, datasetId, choice } = draft;
  if (seriesId !== null && !isBatch) return { kind: 'fit', seriesId, model, settings };
  const scope = groupId !== undefined ? { groupId } : seriesId !== null ? { seriesId, by } : { datasetId, choice, by };
  return { kind: 'batch', ...scope, model, settings };
}

/** The model texts of a box that takes one on each line. */
export function modelLines(text: string): string[] {
  return text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
}

export function tryModel(text: string): { spec?: ModelSpec; error?: string } {
  try {
    return { spec: parseModel(text) };
  } catch (error) {
    return { error: messageOf(error) };
  }
}
