// e(t) has covariance D(t) R(t) D(t). In two steps (Engle 2002): a Gaussian GARCH(1,1) for each series gives the
// standard deviations D, and then a and b of the correlations R are fitted to the standardised residuals.

import { parseModel } from '@shared/model/parse';
import type { ComposedSpec } from '@shared/model/spec';
import { maximiseLikelihood } from '../../../engine/estimation/maximum-likelihood';
import type { FitStatus, Parameter } from '../../../engine/family';
import { sum } from '../../../engine/math/statistics';
import { fitGarch } from '../../../families/garch/engine/fit';
import { scaled, transposed } from '../../engine/algebra';
import { productsOf } from '../../engine/joint-regression';
import { correlationLogLiks, type CorrelationModel } from './correlations';

export const LEAST_FOR_DCC = 60;
const STARTS = [
  [0.02, 0.95],
  [0.05, 0.85],
  [0.08, 0.5],
  [0.1, 0.05],
];

export interface VarianceModel {
  /** The mean of the residual, where it was estimated with the variance. */
  mu: number;
  omega: number;
  alpha: number;
  beta: number;
  /** The variance of the first residual. */
  first: number;
  parameters: Parameter[];
  status: FitStatus;
}

export interface DccFit extends CorrelationModel {
  variances: VarianceModel[];
  /** `a` and `b`. Their standard errors take the first step as known. */
  parameters: Parameter[];
  status: FitStatus;
  logLik: number;
  parameterCount: number;
}

export function nextVariance({ omega, alpha, beta }: VarianceModel, variance: number, shock: number): number {
  return omega + alpha * shock * shock + beta * variance;
}

function fitVariance(values: Float64Array, withMean: boolean): VarianceModel & { logLik: number } {
  const spec = parseModel(withMean ? 'garch(1,1)' : 'garch(1,1)+noconst') as ComposedSpec;
  const sample = { values, regressors: [], period: 1, logged: false, label: (t: number) => `residual ${t + 1}` };
  const { parameters, status, logLik, state } = fitGarch(spec, sample, { seed: 1, fixed: {}, tuning: {} });
  const [mu, omega, alpha, beta] = ['mu', 'omega', 'alpha1', 'beta1'].map(
    (wanted) => parameters.find(({ name }) => name === wanted)?.estimate ?? 0,
  );
  return { mu, omega, alpha, beta, first: omega + (alpha + beta) * state.presample, parameters, status, logLik };
}

export function standardised(model: VarianceModel, residuals: Float64Array): Float64Array {
  let variance = model.first;
  return residuals.map((residual) => {
    const z = (residual - model.mu) / Math.sqrt(variance);
    variance = nextVariance(model, variance, residual - model.mu);
    return z;
  });
}

/** `residuals` is `[series][row]`. Where the mean is only a constant, `withMeans` estimates it again with the variance. */
export function estimateDcc(residuals: Float64Array[], withMeans: boolean): DccFit {
  const variances = residuals.map((each) => fitVariance(each, withMeans));
  const columns = variances.map((model, i) => standardised(model, residuals[i]));
  const shocks = transposed(columns);
  const target = scaled(productsOf(columns), 1 / shocks.length);
  const contributions = ([a, b]: Float64Array): Float64Array => correlationLogLiks({ a, b, target }, shocks);
  const { theta, parameters, status, logLik } = maximiseLikelihood({
    parameters: [
      { name: 'a', lower: 0, upper: 1, scale: 0.01 },
      { name: 'b', lower: 0, upper: 1 },
    ],
    starts: STARTS.map((start) => Float64Array.from(start)),
    searches: 3,
    logLik: (at) => (at[0] + at[1] < 1 ? sum(contributions(at)) : NaN),
    contributions,
  });
  const count = residuals.length;
  return {
    a: theta[0],
    b: theta[1],
    target,
    variances,
    parameters,
    status,
    logLik: logLik + sum(variances.map((each) => each.logLik)),
    parameterCount: 2 + 3 * count + (count * (count - 1)) / 2,
  };
}
