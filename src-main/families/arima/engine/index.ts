// Regression with seasonal ARIMA disturbances and normal shocks of constant variance (Box and Jenkins 1976),
//   φ(B) Φ(Bˢ) [δ(B) y(t) − regression(t)] = θ(B) Θ(Bˢ) e(t),   e(t) ~ N(0, sigma2),
// by exact maximum likelihood (Durbin and Koopman 2001).

import { restrictionOf } from '../../../engine/estimation/nesting';
import type { Family } from '../../../engine/family';
import { withOutlierWarning } from './warnings';
import { arimaDetails, type ArimaDetails } from './details';
import { estimateArima } from './estimate';
import { ArimaRun } from './run';

export const family: Family<null, ArimaDetails> = {
  estimate(spec, sample, options) {
    if (spec.kind !== 'composed') throw new Error(`"${spec.kind}" is not an ARIMA model.`);
    const model = estimateArima(spec, sample, options);
    // A fit without standard errors is a step in something larger, which has its own warnings.
    return options.skipStandardErrors ? model : withOutlierWarning(model, sample);
  },
  run: (model, sample) => new ArimaRun(model, sample),
  details: arimaDetails,
  nests: (smaller, larger) => (smaller.family === 'arima' ? restrictionOf(smaller, larger) : null),
};
