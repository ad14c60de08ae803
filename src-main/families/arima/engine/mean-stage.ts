// A mean that is fitted first, so that another model can describe its residuals. They are the Kalman filter's one-step
// errors, evened out for the wider errors at the start and after gaps. Unlike shocks run from zero, they stay right
// when a moving average has a unit root.

import type { MeanSpec } from '@shared/model/spec';
import { family as arima } from '.';
import { ArimaRun } from './run';
import type { EstimateOptions, FittedModel, Parameter, Sample } from '../../../engine/family';
import { hasTrend } from '../../../engine/mean/design';
import { heldAmong } from '../../../engine/estimation/stages';

export interface MeanStage {
  /** In the units of the sample and aligned with it; NaN where there is none. */
  residuals: Float64Array;
  /** The value at t is `location + scale · residual`. */
  oneStep(t: number): { location: number; scale: number } | null;
  /** Paths of the level from paths of the residuals, both as `[step][path]`. It is linear in them. */
  recompose(origin: number, residuals: Float64Array[]): Float64Array[];
}

type MeanFit = Pick<FittedModel, 'parameters' | 'status' | 'warnings'>;

const withConstantVariance = (mean: MeanSpec): FittedModel['spec'] => ({
  kind: 'composed',
  mean,
  variance: { family: 'arima' },
  errors: 'normal',
});

/** Whether the mean has anything to estimate besides a constant. */
export function hasMeanTerms(mean: MeanSpec): boolean {
  const { p, q, seasonal, harmonics, regressors, search } = mean;
  return (
    hasTrend(mean) ||
    p + q + (seasonal?.p ?? 0) + (seasonal?.q ?? 0) + harmonics + regressors.length + search.length > 0
  );
}

/** A constant alone is left to the second stage's own intercepts. */
export function firstStageMean(mean: MeanSpec): MeanSpec {
  return hasMeanTerms(mean) ? mean : { ...mean, noConstant: true };
}

/** `names` are those of the mean's parameters. ARIMA's sigma2 is left out, since the second stage's is another thing. */
export function fitMean(mean: MeanSpec, names: string[], sample: Sample, options: EstimateOptions): MeanFit {
  // A trend that differencing removes has no parameter, but it has a warning.
  if (names.length === 0 && !mean.trend) return { parameters: [], status: 'converged', warnings: [] };
  const held = heldAmong(options.fixed, names);
  const fixed = Object.keys(held).length === names.length ? { ...held, sigma2: 1 } : held;
  const { seed, tuning, skipStandardErrors } = options;
  const fit = arima.estimate(withConstantVariance(mean), sample, { seed, tuning, skipStandardErrors, fixed });
  return { ...fit, parameters: fit.parameters.filter(({ name }) => names.includes(name)) };
}

export function meanStage(mean: MeanSpec, parameters: Parameter[], sample: Sample): MeanStage {
  // With a variance of 1, the filter's standardised innovations are in the units of the sample.
  const unit: Parameter = { name: 'sigma2', estimate: 1, se: NaN, robustSe: NaN, role: 'fixed' };
  const own = parameters.filter(({ name }) => name !== unit.name);
  const run = new ArimaRun({ spec: withConstantVariance(mean), parameters: [...own, unit] } as FittedModel, sample);
  return {
    residuals: run.standardisedResiduals(),
    oneStep(t) {
      const law = run.oneStep(t);
      return law && { location: law.mean, scale: Math.sqrt(law.variance) };
    },
    recompose: (origin, residuals) => run.recompose(origin, residuals),
  };
}
