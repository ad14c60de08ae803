// The likelihood in all its parameters, for standard errors and for holding any of them.

import type { LikelihoodProblem } from '../../../engine/estimation/problem';
import type { PreparedMean } from '../../../engine/mean/prepare';
import {
  backpropagateAutoregression,
  freeFactors,
  fromAutoregression,
  STATIONARY_LIMIT,
  toAutoregression,
} from './admissible';
import { ExactLikelihood, type Observations } from './likelihood';
import type { ArmaFit } from './profile';

/** The working vector is the mean's parameters and then log σ². The search starts at `maximum`. */
export function arimaProblem(
  { design, scale, parameters }: PreparedMean,
  observations: Observations,
  fixed: Record<string, number>,
  maximum: ArmaFit,
): LikelihoodProblem {
  const { armaIndex, names, orders } = design;
  const last = names.length;
  const armaOf = (theta: Float64Array): Float64Array => theta.subarray(armaIndex, last);
  const likelihood = new ExactLikelihood(observations, orders);
  const autoregressions = freeFactors(orders, fixed).filter(({ sign }) => sign < 0);
  const autoregressionsOf = (theta: Float64Array): Float64Array[] =>
    autoregressions.map(({ from, to }) => armaOf(theta).subarray(from, to));
  let meanSquare = NaN;

  function logLik(theta: Float64Array): number {
    const values = theta.slice();
    autoregressionsOf(values).forEach(toAutoregression);
    if (!likelihood.setArma(armaOf(values))) return NaN;
    meanSquare = likelihood.setRegression(theta.subarray(0, armaIndex));
    return likelihood.logLik(meanSquare, Math.exp(theta[last]));
  }

  function gradient(theta: Float64Array, slopes: Float64Array): number {
    const value = logLik(theta);
    const variance = Math.exp(theta[last]);
    for (let j = 0; j < armaIndex; j++) slopes[j] = likelihood.regressionSlope(j, variance);
    slopes[last] = 0.5 * observations.nObs * (meanSquare / variance - 1);
    const armaSlopes = armaOf(slopes);
    likelihood.armaSlopes(theta.subarray(0, armaIndex), variance, armaSlopes);
    autoregressionsOf(theta).forEach((working, k) =>
      backpropagateAutoregression(working, autoregressionsOf(slopes)[k]),
    );
    armaSlopes.forEach((slope, i) => (armaSlopes[i] = -slope));
    return value;
  }

  const start = Float64Array.of(...maximum.regression, ...maximum.coefficients, Math.log(maximum.variance));
  autoregressionsOf(start).forEach(fromAutoregression);
  const limits = start.map(() => Infinity);
  for (const working of autoregressionsOf(limits)) working.fill(STATIONARY_LIMIT);
  return {
    parameters: [
      ...parameters.map(({ name, unit }, j) => ({ name, unit, lower: -limits[j], upper: limits[j], scale: 1 })),
      { name: 'sigma2', offset: 2 * Math.log(scale), scale: 1 },
    ],
    transform: {
      toReported(values) {
        autoregressionsOf(values).forEach(toAutoregression);
        values[last] = Math.exp(values[last]);
      },
      fromReported(values) {
        autoregressionsOf(values).forEach(fromAutoregression);
        values[last] = Math.log(values[last]);
      },
    },
    starts: [start],
    logJacobian: -observations.nObs * Math.log(scale),
    logLik,
    gradient: likelihood.isDifferentiable ? gradient : undefined,
    contributions: (theta) =>
      Number.isFinite(logLik(theta))
        ? likelihood.contributions(Math.exp(theta[last]))
        : new Float64Array(observations.nObs).fill(NaN),
  };
}
