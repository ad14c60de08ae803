import type { AnalysisRequest, KindName, RequestOf } from '@shared/analyses';
import OutlookDialog from '../outlook/OutlookDialog.svelte';
import { overlays } from '../state/overlays.svelte';
import CompareDialog from './CompareDialog.svelte';
import { draftOf } from './draft';
import GrowthDialog from './GrowthDialog.svelte';

const WIZARDS: { [Kind in KindName]: (request: RequestOf<Kind>) => void } = {
  fit: (request) => (overlays.current = { kind: 'model', draft: draftOf(request) }),
  comparison: (draft) => (overlays.current = { kind: 'compare', draft }),
  selection: (initial) => overlays.show(CompareDialog, { initial }),
  markets: (request) => (overlays.current = { kind: 'links', request }),
  batch: (request) => (overlays.current = { kind: 'model', draft: draftOf(request) }),
  outlook: (request) => overlays.show(OutlookDialog, { request }),
  growth: (initial) => overlays.show(GrowthDialog, { initial }),
  replay: (request) => overlays.show(OutlookDialog, { request }),
};

export function openWizard(request: AnalysisRequest): void {
  WIZARDS[request.kind](request as never);
}
