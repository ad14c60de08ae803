// The EM algorithm of Wong and Li (2000, 2001). No step lowers the likelihood.

import { dot, zeroMatrix } from '../../../engine/math/matrix';
import { LOG_TWO_PI } from '../../../engine/math/special';
import { boundedStep, roomBelow, takeStep } from './bounded-step';
import { makeFeasible, type Part, type Problem } from './problem';
import { fillErrorsAndVariances, prepareSlopes, varianceSlopes } from './variances';

/** Keeps a step defined when a component has fewer observations than coefficients. */
const RIDGE = 1 + 1e-11;
const HALVINGS = 8;

/** Returns the log-likelihood, and leaves each component's errors, variances and posterior probabilities. */
export function expectation(problem: Problem, theta: Float64Array): number {
  const { parts, rows } = problem;
  const count = parts.length;
  for (const part of parts) fillErrorsAndVariances(problem, part, theta);
  const exponents = new Float64Array(count);
  const densities = new Float64Array(count);
  let logLik = -0.5 * LOG_TWO_PI * rows.length;
  let product = 1;
  for (let i = 0; i < rows.length; i++) {
    const t = rows[i];
    let least = Infinity;
    for (let k = 0; k < count; k++) {
      const { errors, variances, weightAt } = parts[k];
      const precision = 1 / variances[t];
      const exponent = 0.5 * errors[t] * errors[t] * precision;
      exponents[k] = exponent;
      densities[k] = theta[weightAt] * Math.sqrt(precision);
      if (exponent < least) least = exponent;
    }
    // Exponents are taken from the least, so that no outlier underflows.
    let total = 0;
    for (let k = 0; k < count; k++) {
      if (exponents[k] !== least) densities[k] *= Math.exp(least - exponents[k]);
      total += densities[k];
    }
    const share = 1 / total;
    for (let k = 0; k < count; k++) parts[k].posterior[t] = densities[k] * share;
    logLik -= least;
    product *= total;
    if (product < 1e-150 || product > 1e150) {
      logLik += Math.log(product);
      product = 1;
    }
  }
  return logLik + Math.log(product);
}

/** The expected number of observations in a component. */
export function expectedCount({ rows }: Problem, { posterior }: Part): number {
  let count = 0;
  for (let i = 0; i < rows.length; i++) count += posterior[rows[i]];
  return count;
}

/** Weighted least squares, which is the exact M-step under a constant variance. */
function maximiseConstant(problem: Problem, part: Part, theta: Float64Array, next: Float64Array): void {
  const { rows, lower } = problem;
  const { design, errors, posterior, width, meanAt, varianceAt, weightAt } = part;
  const curvature = zeroMatrix(width);
  const gradient = new Float64Array(width);
  for (let a = 0; a < width; a++) {
    for (let b = 0; b <= a; b++) {
      let total = 0;
      for (let i = 0; i < rows.length; i++) {
        total += posterior[rows[i]] * design[rows[i] * width + a] * design[rows[i] * width + b];
      }
      curvature[a][b] = a === b ? total * RIDGE : total;
    }
    let total = 0;
    for (let i = 0; i < rows.length; i++) total += posterior[rows[i]] * design[rows[i] * width + a] * errors[rows[i]];
    gradient[a] = total;
  }
  let squares = 0;
  for (let i = 0; i < rows.length; i++) squares += posterior[rows[i]] * errors[rows[i]] * errors[rows[i]];
  const step = boundedStep(curvature, gradient, roomBelow(problem, theta, meanAt, varianceAt));
  if (!step || !(next[weightAt] > 0)) return;
  takeStep(next, theta, lower, step, 1, meanAt);
  next[varianceAt] = (squares - dot(step, gradient)) / next[weightAt];
}

/** What the M-step raises for one component, from its errors and variances as they stand. */
function expectedLogLik({ rows }: Problem, { errors, variances, posterior }: Part): number {
  let total = 0;
  for (let i = 0; i < rows.length; i++) {
    const t = rows[i];
    total -= 0.5 * posterior[t] * (Math.log(variances[t]) + (errors[t] * errors[t]) / variances[t]);
  }
  return total;
}

function scoringStep(problem: Problem, part: Part, theta: Float64Array): Float64Array | null {
  const { rows } = problem;
  const { design, errors, variances, posterior, width, meanAt, end } = part;
  const size = end - meanAt;
  const information = zeroMatrix(size);
  const gradient = new Float64Array(size);
  const slopes = new Float64Array(size);
  prepareSlopes(problem, part, theta);
  for (let i = 0; i < rows.length; i++) {
    const t = rows[i];
    const precision = 1 / variances[t];
    const weight = posterior[t] * precision;
    const byVariance = 0.5 * weight * (errors[t] * errors[t] * precision - 1);
    varianceSlopes(problem, part, theta, t, slopes);
    for (let a = 0; a < size; a++) {
      const row = information[a];
      const viaVariance = 0.5 * weight * precision * slopes[a];
      gradient[a] += byVariance * slopes[a];
      for (let b = 0; b <= a; b++) row[b] += viaVariance * slopes[b];
      if (a >= width) continue;
      const viaMean = weight * design[t * width + a];
      gradient[a] += viaMean * errors[t];
      for (let b = 0; b <= a; b++) row[b] += viaMean * design[t * width + b];
    }
  }
  for (let a = 0; a < size; a++) information[a][a] *= RIDGE;
  return boundedStep(information, gradient, roomBelow(problem, theta, meanAt, end));
}

/** With ARCH terms the M-step has no closed form. One step of Fisher scoring is halved until it gains. */
function improveArch(problem: Problem, part: Part, theta: Float64Array, next: Float64Array): void {
  const step = scoringStep(problem, part, theta);
  if (!step) return;
  const before = expectedLogLik(problem, part);
  for (let halving = 0; halving < HALVINGS; halving++) {
    takeStep(next, theta, problem.lower, step, 2 ** -halving, part.meanAt);
    fillErrorsAndVariances(problem, part, next);
    if (expectedLogLik(problem, part) >= before) return;
  }
  next.set(theta.subarray(part.meanAt, part.end), part.meanAt);
}

/** The next parameters, given the E-step at `theta`. */
export function maximisation(problem: Problem, theta: Float64Array): Float64Array {
  const next = theta.slice();
  for (const part of problem.parts) {
    next[part.weightAt] = expectedCount(problem, part);
    (part.arch === 0 ? maximiseConstant : improveArch)(problem, part, theta, next);
  }
  return makeFeasible(problem, next);
}
