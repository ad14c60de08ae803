import type { MeanSpec } from '@shared/systems';
import type { MeanSystem } from '../system';
import { estimateVar } from './engine/estimate';

export const varSystem: MeanSystem<Extract<MeanSpec, { kind: 'var' }>> = {
  estimate: ({ lags }, sample) => estimateVar(sample, lags),
  parameterCount: ({ regressors, regression }) => regressors.length * regression.residuals.length,
};
