import { isNote, type Note } from '@shared/notes';
import { isFlat } from '../../../engine/estimation/standard-errors';
import { mixtureNote } from '../notes';
import type { MixtureFit } from './fit';
import type { Stationarity } from './stationarity';
import type { Structure } from './structure';

/** Fewer starts than this cannot show that a maximum is hard to find. */
const MANY_STARTS = 10;

function searchWarnings({ blocks }: Structure, { status, collapses, setAside, starts, maxima }: MixtureFit): Note[] {
  if (status === 'failed') return [mixtureNote('mixture-not-converged')];
  if (collapses.length > 0) {
    return collapses.map(({ component, kind, count }) =>
      mixtureNote('mixture-collapsed', { component: blocks[component].label, kind, count }),
    );
  }
  return [
    ...(setAside ? [mixtureNote('mixture-starts-set-aside', { count: setAside.count })] : []),
    ...(starts >= MANY_STARTS && maxima[0].starts === 1 ? [mixtureNote('mixture-single-start', { starts })] : []),
  ];
}

function estimateWarnings({ names }: Structure, { errors, onBounds, collapses }: MixtureFit): Note[] {
  const flat = isNote(errors) ? [] : names.filter((_, at) => errors[at] && isFlat(errors[at]));
  return [
    onBounds.length > 0 && collapses.length === 0 && mixtureNote('mixture-on-constraint', { names: onBounds }),
    flat.length > 0 && mixtureNote('mixture-flat-likelihood', { names: flat }),
  ].filter((note) => note !== false);
}

function stationarityWarnings({ firstOrder, secondOrder }: Stationarity): Note[] {
  if (firstOrder >= 1) return [mixtureNote('mixture-mean-not-stationary', { radius: firstOrder })];
  return secondOrder < 1 ? [] : [mixtureNote('mixture-variance-not-stationary', { radius: secondOrder })];
}

export function mixtureWarnings(structure: Structure, fit: MixtureFit, stationarity: Stationarity): Note[] {
  return [
    ...searchWarnings(structure, fit),
    ...estimateWarnings(structure, fit),
    ...stationarityWarnings(stationarity),
  ];
}
