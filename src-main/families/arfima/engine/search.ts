// The orders that a mean with long memory leaves open.

import { composed, type MeanSpec } from '@shared/model/spec';
import type { EstimateOptions, OrderSearch, Sample } from '../../../engine/family';
import { bestOfGrid } from '../../../engine/estimation/grid-search';
import { searchMean } from '../../arima/engine/search';
import { fitArfima } from './fit';

/** Higher orders leave d all but undetermined. */
const ORDERS = [0, 1, 2];

/** As `searchMean`, for any mean. With long memory, differences and harmonics are chosen first, as for an ARIMA. */
export function searchAnyMean(
  asked: MeanSpec,
  sample: Sample,
  options: EstimateOptions,
): { mean: MeanSpec; searches: OrderSearch[] } {
  const { fractional, search, ...plain } = asked;
  if (!fractional) return searchMean(asked, sample, options);
  const others = search.filter((name) => name !== 'p' && name !== 'q');
  const first = searchMean({ ...plain, p: search.includes('p') ? 1 : asked.p, search: others }, sample, {
    tuning: options.tuning,
  });
  const mean: MeanSpec = { ...first.mean, fractional };
  if (others.length === search.length) return { mean, searches: first.searches };
  const [ps, qs] = (['p', 'q'] as const).map((name) => (search.includes(name) ? ORDERS : [asked[name]]));
  const grid = ps
    .flatMap((p) => qs.map((q) => ({ ...mean, p, q, inMean: false })))
    .sort((a, b) => a.p + a.q - b.p - b.q)
    .map((each) => composed({ mean: each, errors: 'normal' }, { family: 'arima' as const }));
  const quick = { seed: options.seed, tuning: {}, fixed: {}, skipStandardErrors: true };
  const best = bestOfGrid('ARFIMA orders', grid, (spec) => fitArfima(spec, sample, quick), options);
  return { mean: { ...best.spec.mean, inMean: asked.inMean }, searches: [...first.searches, ...best.searches] };
}
