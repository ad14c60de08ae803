// One ARFIMA whose orders are given. The search is of its profile; the whole likelihood then gives the standard errors.

import type { ComposedSpec } from '@shared/model/spec';
import { maximiseLikelihood } from '../../../engine/estimation/maximum-likelihood';
import type { LikelihoodProblem } from '../../../engine/estimation/problem';
import type { EstimateOptions, FittedModel, Sample } from '../../../engine/family';
import { sum } from '../../../engine/math/statistics';
import { memoryWarnings, rootWarnings } from '../../../engine/mean/arma';
import { meanEstimates } from '../../../engine/mean/design';
import { partialsOf, Profile } from './profile';

export type ArfimaFit = FittedModel<null, ComposedSpec>;

export function fitArfima(spec: ComposedSpec, sample: Sample, options: EstimateOptions): ArfimaFit {
  const { fixed, skipStandardErrors } = options;
  const profile = new Profile(spec.mean, sample, options);
  const { prepared, likelihood, factors } = profile;
  const { design, scale } = prepared;
  const { armaIndex, orders, names } = design;
  const maximum = profile.maximise(false).theta;
  const { regression, sigma2 } = profile.at(maximum);
  const contributions = (theta: Float64Array): Float64Array =>
    likelihood.contributions(
      theta.subarray(0, armaIndex),
      profile.shapeOf(theta.subarray(armaIndex, -1)),
      theta[names.length],
    );
  const whole: LikelihoodProblem = {
    parameters: [
      ...prepared.parameters.slice(0, armaIndex).map(({ name, unit }) => ({ name, unit, scale: 1 })),
      ...profile.parameters,
      { name: 'sigma2', unit: scale ** 2, lower: 0, scale: sigma2 },
    ],
    transform: partialsOf(factors, armaIndex),
    starts: [Float64Array.of(...regression, ...maximum, sigma2)],
    logJacobian: -likelihood.nObs * Math.log(scale),
    logLik: (theta) => sum(contributions(theta)),
    contributions,
  };
  const fit = maximiseLikelihood(whole, { fixed, skipStandardErrors });
  return {
    family: 'arfima',
    spec,
    parameters: fit.parameters,
    logLik: fit.logLik,
    likelihood: 'exact',
    nObs: likelihood.nObs,
    parameterCount: fit.parameterCount,
    status: fit.status,
    warnings: [
      ...prepared.warnings,
      ...memoryWarnings(spec.mean, fit.parameters),
      ...rootWarnings(orders, meanEstimates(design, fit.parameters).subarray(armaIndex)),
      ...fit.warnings,
    ],
    searches: [],
    state: null,
  };
}
