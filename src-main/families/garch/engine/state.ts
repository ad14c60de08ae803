import type { ComposedSpec } from '@shared/model/spec';
import type { UnitLaw } from '../../../engine/errors/error-law';
import { errorLaw } from '../../../engine/errors';
import type { FittedModel, Parameter } from '../../../engine/family';
import type { Intercept } from './regressors';
import type { LagWeights, Link } from './variance/model';

/** The fitted variance equation, in the units of the sample. */
export interface GarchState {
  link: Link;
  weights: LagWeights;
  intercept: Intercept;
  /** The mean squared shock of the estimation sample, so that later observations cannot change earlier variances. */
  presample: number;
  shape: Float64Array;
  persistence: Parameter;
  /** The order of integration of a FIGARCH. At 0 it is a GARCH with one lag; above 0 it has no persistence. */
  memory?: number;
}

export type GarchFit = FittedModel<GarchState> & { spec: ComposedSpec };

export function lawOf({ spec, state }: GarchFit): UnitLaw {
  return errorLaw(spec.errors).at(state.shape);
}
