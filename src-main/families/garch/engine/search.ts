// The search of garch(auto) and the like: every order of a small grid, fitted jointly with one mean on one sample.

import type { ComposedSpec } from '@shared/model/spec';
import type { GarchModel, GarchSpec } from '@shared/models/garch';
import { bestOfGrid } from '../../../engine/estimation/grid-search';
import type { EstimateOptions, Sample } from '../../../engine/family';
import { fitGarch } from './fit';
import type { GarchFit } from './state';
import type { Orders } from './variance/model';

/** Smallest first, so that a tie goes to the simpler model. */
function gridOf(model: GarchModel): Orders[] {
  if (model === 'arch') return Array.from({ length: 8 }, (_, i) => ({ q: i + 1, p: 0 }));
  if (model === 'figarch') return [0, 1].flatMap((q) => [0, 1].map((p) => ({ q, p })));
  const grid = [0, 1, 2].flatMap((p) => [1, 2, 3].map((q) => ({ q, p })));
  return grid.filter(({ p }) => p > 0 || model !== 'igarch').sort((a, b) => a.q + a.p - b.q - b.p);
}

export function searchOrders(
  spec: ComposedSpec,
  variance: GarchSpec,
  sample: Sample,
  options: EstimateOptions,
): GarchFit {
  const grid = gridOf(variance.model).map((orders) => ({ ...spec, variance: { ...variance, orders } }));
  const each = { ...options, warmStart: undefined, progress: undefined };
  return bestOfGrid(
    `${variance.model.toUpperCase()} orders`,
    grid,
    (candidate) => fitGarch(candidate, sample, each),
    options,
  );
}
