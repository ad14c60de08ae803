// From one start to a local maximum: EM comes near it, and Newton steps on Louis's information converge to it.

import { dot } from '../../../engine/math/matrix';
import { boundedStep, roomBelow, takeStep } from './bounded-step';
import { expectation, maximisation } from './em';
import { louisInformation, type Information } from './louis';
import { impliedWeight, type Problem } from './problem';

export interface Point {
  theta: Float64Array;
  logLik: number;
}

export interface LocalMaximum extends Point {
  /** Whether the gradient vanishes there, in the directions that the bounds leave open. */
  converged: boolean;
}

/** Multiples of the complete information that are added to the observed: 0 is Newton's step, and a large one is EM's. */
const DAMPINGS = [0, 0.003, 0.02, 0.08, 0.25, 0.7, 2, 8];
/** Twice the gain in log-likelihood that a further step would bring. */
const TOLERANCE = 1e-9;
const MOST_NEWTON_STEPS = 300;

function emStep(problem: Problem, from: Point): Point {
  const theta = maximisation(problem, from.theta);
  return { theta, logLik: expectation(problem, theta) };
}

export function runEm(problem: Problem, start: Float64Array, steps: number): Point {
  let point = { theta: start, logLik: expectation(problem, start) };
  for (let step = 0; step < steps; step++) point = emStep(problem, point);
  return point;
}

function dampedStep(information: Information, damping: number, room: Float64Array): Float64Array | null {
  const { observed, complete, gradient } = information;
  if (damping === 0) return boundedStep(observed, gradient, room);
  const curvature = observed.map((row, a) => {
    const damped = row.slice();
    for (let b = 0; b <= a; b++) damped[b] += damping * complete[a][b];
    // A little more on the diagonal, for a component that is too small to tell its coefficients apart.
    damped[a] += damping * (1e-6 * Math.abs(complete[a][a]) + 1e-9);
    return damped;
  });
  return boundedStep(curvature, gradient, room);
}

/** The least damped step that gains, trying from `level` up. */
function newtonStep(
  problem: Problem,
  from: Point,
  level: number,
): { to: Point; level: number } | 'converged' | 'no-gain' {
  const implied = impliedWeight(problem, from.theta);
  const information = louisInformation(problem, from.theta, implied);
  const room = roomBelow(problem, from.theta, 0, from.theta.length);
  room[implied] = NaN;
  for (; level < DAMPINGS.length; level++) {
    const step = dampedStep(information, DAMPINGS[level], room);
    if (!step) continue;
    if (Math.abs(dot(step, information.gradient)) * (1 + DAMPINGS[level]) < TOLERANCE) return 'converged';
    const theta = from.theta.slice();
    takeStep(theta, from.theta, problem.lower, step);
    for (const { weightAt } of problem.parts) theta[implied] -= step[weightAt];
    if (!(theta[implied] > 0)) continue;
    const logLik = expectation(problem, theta);
    if (logLik >= from.logLik) return { to: { theta, logLik }, level };
  }
  return 'no-gain';
}

/** Iterates until the gradient vanishes. Where no Newton step gains, EM steps are taken, so the likelihood never falls. */
export function localMaximum(
  problem: Problem,
  start: Float64Array,
  mostSteps: number = MOST_NEWTON_STEPS,
): LocalMaximum {
  let point = runEm(problem, start, 0);
  let level = 0;
  for (let step = 0; step < mostSteps && Number.isFinite(point.logLik); step++) {
    const outcome = newtonStep(problem, point, level);
    if (outcome === 'converged') return { ...point, converged: true };
    if (outcome === 'no-gain') {
      const next = runEm(problem, point.theta, 3);
      if (!(next.logLik > point.logLik)) break;
      [point, level] = [next, 0];
    } else {
      [point, level] = [outcome.to, Math.max(0, outcome.level - 2)];
    }
  }
  return { ...point, converged: false };
}
