// Regression with fractionally integrated ARMA disturbances (Granger and Joyeux 1980, Hosking 1981),
//   φ(B) (1 − B)^d [δ(B) y(t) − regression(t)] = θ(B) e(t),   e(t) ~ N(0, sigma2),   −½ < d < ½,
// by exact maximum likelihood (Sowell 1992).

import type { ComposedSpec } from '@shared/model/spec';
import { restrictionOf } from '../../../engine/estimation/nesting';
import type { Family } from '../../../engine/family';
import { arfimaDetails, type ArfimaDetails } from './details';
import { fitArfima } from './fit';
import { ArfimaRun } from './run';
import { searchAnyMean } from './search';

export const family: Family<null, ArfimaDetails, ComposedSpec> = {
  estimate(spec, sample, options) {
    const { mean, searches } = searchAnyMean(spec.mean, sample, options);
    const progress = searches.length > 0 ? undefined : options.progress;
    return { ...fitArfima({ ...spec, mean }, sample, { ...options, progress }), searches };
  },
  run: (model, sample) => new ArfimaRun(model, sample),
  details: arfimaDetails,
  nests: (smaller, larger) => (['arima', 'arfima'].includes(smaller.family) ? restrictionOf(smaller, larger) : null),
};
