import type { Preset } from '@shared/commands';
import type { SeriesEntry } from '@shared/project';
import { PAPER_NAMES } from '@shared/settings';
import { PAPERS } from './comparison/engine/papers';

/** The analyses of the five source papers, as requests that the user can edit. */
export function presetsFor({ id: seriesId, outline }: SeriesEntry): Preset[] {
  return PAPER_NAMES.map((paper) => {
    const { title, text, source, analysis } = PAPERS[paper];
    const { models, settings } = analysis(outline);
    return { title, text, source, request: { kind: 'comparison', seriesId, models, settings: { ...settings, paper } } };
  });
}
