import type { AnalysisRequest, KindName, RequestOf } from '@shared/analyses';
import type { Remedy } from '@shared/notes';
import { remedyFor } from '@shared/remedies';
import OutlookDialog from '../outlook/OutlookDialog.svelte';
import { app } from '../state/app.svelte';
import { overlays } from '../state/overlays.svelte';
import CompareDialog from './CompareDialog.svelte';
import { draftOf, newDraft, type ModelDraft } from './draft';
import GrowthDialog from './GrowthDialog.svelte';
import LinksWizard from './links/LinksWizard.svelte';
import ModelWizard from './ModelWizard.svelte';

export function openModelWizard(initial: ModelDraft): void {
  overlays.show(ModelWizard, { initial });
}

const WIZARDS: { [Kind in KindName]: (request: RequestOf<Kind>) => void } = {
  fit: (request) => openModelWizard(draftOf(request)),
  batch: (request) => openModelWizard(draftOf(request)),
  comparison: (initial) => overlays.show(CompareDialog, { initial }),
  selection: (initial) => overlays.show(CompareDialog, { initial }),
  markets: (initial) => overlays.show(LinksWizard, { initial }),
  growth: (initial) => overlays.show(GrowthDialog, { initial }),
  outlook: (request) => overlays.show(OutlookDialog, { request }),
  replay: (request) => overlays.show(OutlookDialog, { request }),
};

export function openWizard(request: AnalysisRequest): void {
  WIZARDS[request.kind](request as never);
}

/** Opens the wizard on the latest model of a series that can take a remedy's terms, or else on a searched ARIMA. */
export function addTermsAction(seriesId: number | undefined, remedy: Remedy): (() => void) | undefined {
  const series = app.project?.series.find(({ id }) => id === seriesId);
  if (!series || !remedy.terms?.add) return undefined;
  const fitted = app.analysesOf(series.id).flatMap(({ request }) => (request.kind === 'fit' ? [draftOf(request)] : []));
  for (const draft of [...fitted.reverse(), newDraft(series, 'arima(auto)')]) {
    const model = remedyFor(draft, remedy)?.model;
    if (model) return () => openModelWizard({ ...draft, model, step: 'Mean' });
  }
  return undefined;
}
