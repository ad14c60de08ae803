import type { AnalysisRequest, KindName, RequestOf } from '@shared/analyses';
import { overlays } from '../state/overlays.svelte';
import { draftOf } from './draft';

const WIZARDS: { [Kind in KindName]: (request: RequestOf<Kind>) => NonNullable<typeof overlays.current> } = {
  fit: (request) => ({ kind: 'model', draft: draftOf(request) }),
  comparison: (draft) => ({ kind: 'compare', draft }),
  markets: (request) => ({ kind: 'links', request }),
  batch: (request) => ({ kind: 'model', draft: draftOf(request) }),
};

/** Opens the wizard of a request. Running it makes a new analysis, and leaves any saved one. */
export function openWizard(request: AnalysisRequest): void {
  overlays.current = WIZARDS[request.kind](request as never);
}
