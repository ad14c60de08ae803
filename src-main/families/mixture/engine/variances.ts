// One component's errors and variances on the standardised series, with the derivatives of the variances.

import type { Matrix } from '../../../engine/math/matrix';
import type { Part, Problem } from './problem';

/** With squared errors of 1 before the sample. NaN where the variance would never forget them. */
function presampleVariance({ varianceAt, end }: Part, theta: Float64Array): number {
  let total = 0;
  for (let at = varianceAt; at < end - 1; at++) total += theta[at];
  return theta[end - 1] < 1 ? total / (1 - theta[end - 1]) : NaN;
}

export function fillErrorsAndVariances({ observations, structure }: Problem, part: Part, theta: Float64Array): void {
  const { values, gapVariance } = observations;
  const { design, errors, variances, width, meanAt, varianceAt, arch } = part;
  const [first, n] = [structure.memory, values.length];
  errors.set(values);
  for (let j = 0; j < width; j++) {
    const coefficient = theta[meanAt + j];
    for (let t = 0, at = j; t < n; t++, at += width) errors[t] -= coefficient * design[at];
  }
  variances.fill(theta[varianceAt]);
  for (let lag = 1; lag <= arch; lag++) {
    const beta = theta[varianceAt + lag];
    for (let t = first; t < n; t++) variances[t] += beta * (errors[t - lag] * errors[t - lag] + gapVariance[t - lag]);
  }
  if (!part.garch) return;
  const gamma = theta[part.end - 1];
  variances[first - 1] = presampleVariance(part, theta);
  for (let t = first; t < n; t++) variances[t] += gamma * variances[t - 1];
}

/** The derivatives of the variance at time t, with any lagged variance taken as given. */
function directSlopes(problem: Problem, part: Part, theta: Float64Array, t: number, out: Float64Array): void {
  const { design, errors, width, varianceAt, arch } = part;
  for (let a = 0; a < width; a++) out[a] = 0;
  out[width] = 1;
  for (let lag = 1; lag <= arch; lag++) {
    const error = errors[t - lag];
    const factor = -2 * theta[varianceAt + lag] * error;
    for (let a = 0; a < width; a++) out[a] += factor * design[(t - lag) * width + a];
    out[width + lag] = error * error + problem.observations.gapVariance[t - lag];
  }
}

/** Must follow the E-step at `theta`, and come before `varianceSlopes`. */
export function prepareSlopes(problem: Problem, part: Part, theta: Float64Array): void {
  if (!part.garch) return;
  const { slopes, variances, width, meanAt, end } = part;
  const [first, size, gamma] = [problem.structure.memory, end - meanAt, theta[end - 1]];
  slopes.fill(1 / (1 - gamma), (first - 1) * size + width, first * size);
  slopes[first * size - 1] *= variances[first - 1];
  const direct = new Float64Array(size);
  for (let t = first; t < variances.length; t++) {
    directSlopes(problem, part, theta, t, direct);
    direct[size - 1] = variances[t - 1];
    for (let a = 0, at = t * size; a < size; a++, at++) slopes[at] = direct[a] + gamma * slopes[at - size];
  }
}

/** The derivatives of a component's variance at time t, by its mean coefficients and then its variance coefficients. */
export function varianceSlopes(problem: Problem, part: Part, theta: Float64Array, t: number, out: Float64Array): void {
  if (!part.garch) return directSlopes(problem, part, theta, t, out);
  for (let a = 0; a < out.length; a++) out[a] = part.slopes[t * out.length + a];
}

/** Adds the terms that come from the variance being quadratic in the mean coefficients. */
function addArchCurvature(part: Part, theta: Float64Array, t: number, factor: number, complete: Matrix): void {
  const { design, errors, width, meanAt, varianceAt, arch } = part;
  for (let lag = 1; lag <= arch; lag++) {
    const at = (t - lag) * width;
    const betaRow = complete[varianceAt + lag];
    for (let a = 0; a < width; a++) {
      const term = 2 * factor * design[at + a];
      const row = complete[meanAt + a];
      betaRow[meanAt + a] += term * errors[t - lag];
      for (let b = 0; b <= a; b++) row[meanAt + b] -= term * theta[varianceAt + lag] * design[at + b];
    }
  }
}

/** Takes Σ factors(t) × the second derivatives of the variance at t from the lower triangle `complete`. */
export function addVarianceCurvature(
  { structure: { memory: first } }: Problem,
  part: Part,
  theta: Float64Array,
  factors: Float64Array,
  complete: Matrix,
): void {
  if (!part.garch) {
    for (let t = first; t < factors.length; t++)
      if (factors[t] !== 0) addArchCurvature(part, theta, t, factors[t], complete);
    return;
  }
  const { slopes, meanAt, end } = part;
  const [size, gamma, gammaRow] = [end - meanAt, theta[end - 1], complete[end - 1]];
  const addGammaTerms = (t: number, factor: number): void => {
    for (let a = 0; a < size; a++) gammaRow[meanAt + a] -= (a === size - 1 ? 2 : 1) * factor * slopes[t * size + a];
  };
  // A variance passes its curvature on to all later ones, so their factors are gathered backwards.
  let gathered = 0;
  for (let t = factors.length - 1; t >= first; t--) {
    gathered = factors[t] + gamma * gathered;
    addArchCurvature(part, theta, t, gathered, complete);
    addGammaTerms(t - 1, gathered);
  }
  addGammaTerms(first - 1, (gamma * gathered) / (1 - gamma));
}
