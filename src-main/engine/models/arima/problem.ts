// The likelihood in all its parameters, for standard errors and for holding any of them.

import type { LikelihoodProblem } from '../estimation/problem';
import type { PreparedMean } from '../mean/prepare';
import { WorkingCoefficients } from './coefficients';
import { ExactLikelihood, type Observations } from './likelihood';
import type { ArmaFit } from './profile';

/** The working vector is the mean's parameters and then log σ². The search starts at `peak`. */
export function arimaProblem(
  { design, scale, parameters }: PreparedMean,
  observations: Observations,
  fixed: Record<string, number>,
  peak: ArmaFit,
): LikelihoodProblem {
  const { armaIndex, names, orders } = design;
  const last = names.length;
  const armaOf = (theta: Float64Array): Float64Array => theta.subarray(armaIndex, last);
  const likelihood = new ExactLikelihood(observations, orders);
  const working = new WorkingCoefficients(
    orders,
    names.slice(armaIndex).map((name) => Object.hasOwn(fixed, name)),
  );
  const coefficients = peak.coefficients.slice();
  let meanSquare = NaN;

  function logLik(theta: Float64Array): number {
    coefficients.set(armaOf(theta));
    if (!likelihood.setArma(working.toCoefficients(coefficients))) return NaN;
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
    working.backpropagate(armaOf(theta), coefficients, armaSlopes);
    armaSlopes.forEach((slope, i) => (armaSlopes[i] = -slope));
    return value;
  }

  const start = Float64Array.of(...peak.regression, ...peak.coefficients, Math.log(peak.variance));
  working.toWorking(armaOf(start));
  return {
    parameters: [
      ...parameters.map(({ name, unit }, j) => {
        const limit = working.limits[j - armaIndex] ?? Infinity;
        return { name, unit, lower: -limit, upper: limit, scale: 1 };
      }),
      { name: 'sigma2', offset: 2 * Math.log(scale), scale: 1 },
    ],
    transform: {
      toReported(values) {
        working.toCoefficients(armaOf(values));
        values[last] = Math.exp(values[last]);
      },
      fromReported(values) {
        working.toWorking(armaOf(values));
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
