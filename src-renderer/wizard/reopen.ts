import type { AnalysisEntry, AnalysisRequest } from '@shared/project';
import { overlays } from '../state/overlays.svelte';

/** Opens the wizard on a saved request. Running it again makes a new analysis and leaves the saved one. */
export function reopen({ datasetId, seriesId }: AnalysisEntry, request: AnalysisRequest): void {
  if (request.kind === 'comparison') {
    overlays.current = { kind: 'compare', draft: request };
    return;
  }
  const { model, settings } = request;
  const batch = request.kind === 'batch' ? { by: request.by, choice: request.choice } : undefined;
  const scope = { datasetId, seriesId, isBatch: batch !== undefined, ...batch, from: '', to: '' };
  overlays.current = { kind: 'model', draft: { ...scope, model, settings, step: 'Series' } };
}
