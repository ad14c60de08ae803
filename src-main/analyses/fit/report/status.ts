import type { Note } from '@shared/notes';
import { remedyFor } from '@shared/remedies';
import { warning, type Block } from '@shared/report/report';
import type { FitResult } from '../../../engine/evaluation/result';
import { isCaution } from '../../../report/forecast/cautions';
import { wordingOf } from '../../../report/note-wording';

/** What must be said before any number of a fit is used; null for a sound one. */
export function unsoundFitWarning({ fitted, model }: FitResult): string | null {
  if (fitted.status === 'failed') return `The estimation of ${model} did not converge, so do not rely on its results.`;
  if (fitted.degenerate)
    return `The fit of ${model} has collapsed onto a few or repeated values, so its likelihood overstates its fit.`;
  return null;
}

/** The stored warnings, each with its remedy as it applies to this fit. */
function warningBlocks(fit: FitResult, notes: Note[] = fit.warnings): Block[] {
  const asked = { model: fit.requested, settings: fit.settings };
  return notes
    .map(wordingOf)
    .map(({ remedy, ...wording }) => warning({ ...wording, remedy: remedy && remedyFor(asked, remedy) }));
}

export function fitWarnings(fit: FitResult): Block[] {
  const doubt = unsoundFitWarning(fit);
  return [...(doubt ? [warning(doubt)] : []), ...warningBlocks(fit)];
}

/** The forecast's picture with the stored warnings. Those that bear on publishing come first, where they are in view. */
export function chartWithWarnings(picture: Block, fit: FitResult): Block[] {
  const [cautions, others] = [true, false].map((first) => fit.warnings.filter((note) => isCaution(note) === first));
  return [...warningBlocks(fit, cautions), picture, ...warningBlocks(fit, others)];
}
