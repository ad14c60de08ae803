// The parts of one model on one sample, and where each part's parameters lie in the working vector:
// the mean, omega, the lags, the variance regressors, the shape of the error law.

import type { ComposedSpec } from '@shared/model/spec';
import { memoryName, type GarchModel } from '@shared/models/garch';
import type { ErrorLaw } from '../../../engine/errors/error-law';
import { errorLaw } from '../../../engine/errors';
import type { Sample } from '../../../engine/family';
import { FRACTIONAL_LAGS } from '../../../engine/mean/arma';
import { prepareMean, type PreparedMean } from '../../../engine/mean/prepare';
import { InvertibleFactors } from './moving-average';
import { prepareRegressors, type VarianceRegressor } from './regressors';
import { figarch } from './variance/figarch';
import { withoutLastBeta } from './variance/igarch';
import { VARIANCE_MODELS } from './variance';
import type { Orders, VarianceModel } from './variance/model';

export interface Structure {
  spec: ComposedSpec;
  fixed: Record<string, number>;
  mean: PreparedMean;
  factors: InvertibleFactors;
  orders: Orders;
  /** The numbers of weights in the recursion. */
  lags: Orders;
  variance: VarianceModel;
  /** Whether an EGARCH has bounds on each alpha and beta, and not only on their sums. */
  boundEachLag: boolean;
  regressors: VarianceRegressor[];
  law: ErrorLaw;
  /** The first time that has a variance. */
  start: number;
  omegaAt: number;
  lagsAt: number;
  regressorsAt: number;
  shapeAt: number;
  size: number;
}

/** Constant variance is an ARCH of order 0. */
function varianceOf({ variance }: ComposedSpec): { model: GarchModel; orders: Orders; regressors: string[] } {
  if (variance.family !== 'garch') return { model: 'arch', orders: { q: 0, p: 0 }, regressors: [] };
  if (variance.orders === 'auto') throw new Error('The orders must be searched before a fit.');
  return { ...variance, orders: variance.orders };
}

export function structureOf(
  spec: ComposedSpec,
  sample: Sample,
  held: Record<string, number>,
  boundEachLag: boolean = false,
): Structure {
  const { model, orders, regressors } = varianceOf(spec);
  const fixed = model === 'igarch' ? withoutLastBeta(orders, held) : held;
  const variance =
    model === 'figarch'
      ? figarch(orders, fixed, memoryName(spec.mean))
      : VARIANCE_MODELS[model](orders, fixed, boundEachLag);
  const law = errorLaw(spec.errors);
  const otherCount = 1 + variance.parameters.length + regressors.length + law.parameters.length;
  const mean = prepareMean(spec.mean, sample, otherCount, fixed);
  const start = mean.design.differencing.length - 1;
  const omegaAt = mean.parameters.length;
  const regressorsAt = omegaAt + 1 + variance.parameters.length;
  return {
    spec,
    fixed,
    mean,
    factors: new InvertibleFactors(mean.design, fixed),
    orders,
    lags: variance.memory ? { ...orders, q: FRACTIONAL_LAGS } : orders,
    variance,
    boundEachLag,
    regressors: prepareRegressors(regressors, sample, start, fixed),
    law,
    start,
    omegaAt,
    lagsAt: omegaAt + 1,
    regressorsAt,
    shapeAt: regressorsAt + regressors.length,
    size: omegaAt + otherCount,
  };
}

/** The tail parameter nu is searched as its reciprocal, in which the likelihood is far nearer a parabola. */
export function flipShape(values: Float64Array, shapeAt: number): Float64Array {
  if (shapeAt < values.length) values[shapeAt] = 1 / values[shapeAt];
  return values;
}

/**
 * What the regressors add to the working omega when all are at their least.
 * Outside the log link the working omega is the lowest intercept that they can produce, so its bound keeps the variance positive.
 */
export function interceptLift({ variance, regressorsAt, shapeAt }: Structure, theta: Float64Array): number {
  let lift = 0;
  if (variance.link !== 'log') for (let j = regressorsAt; j < shapeAt; j++) lift -= Math.min(0, theta[j]);
  return lift;
}
