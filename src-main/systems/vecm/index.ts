import type { MeanSpec } from '@shared/systems';
import type { MeanSystem } from '../system';
import { estimateVecm } from './engine/estimate';

export const vecmSystem: MeanSystem<Extract<MeanSpec, { kind: 'vecm' }>> = {
  estimate: ({ lags, rank }, sample) => estimateVecm(sample, lags, rank),
  parameterCount: ({ regressors, regression, cointegration }) =>
    (cointegration?.beta ?? []).reduce(
      (total, vector, _, beta) => total + vector.length - beta.length,
      regressors.length * regression.residuals.length,
    ),
};
