import type { Remedy } from '@shared/notes';
import { remedyFor } from '@shared/remedies';
import { app } from '../state/app.svelte';
import { overlays } from '../state/overlays.svelte';
import { draftOf, newDraft } from './draft';

/** Opens the wizard on the latest model of a series that can take a remedy's terms, or else on a searched ARIMA. */
export function addTermsAction(seriesId: number | undefined, remedy: Remedy): (() => void) | undefined {
  const series = app.project?.series.find(({ id }) => id === seriesId);
  if (!series || !remedy.terms?.add) return undefined;
  const fitted = app.analysesOf(series.id).flatMap(({ request }) => (request.kind === 'fit' ? [draftOf(request)] : []));
  for (const draft of [...fitted.reverse(), newDraft(series, 'arima(auto)')]) {
    const model = remedyFor(draft, remedy)?.model;
    if (model) return () => (overlays.current = { kind: 'model', draft: { ...draft, model, step: 'Mean' } });
  }
  return undefined;
}
