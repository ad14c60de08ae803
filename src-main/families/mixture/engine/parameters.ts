// Estimates in the units of the series, with standard errors from Louis's information and from the sandwich.

import { isNote, type Note } from '@shared/notes';
import { heldParameter } from '../../../engine/estimation/free-parameters';
import { estimationNote } from '../../../engine/estimation/notes';
import type { Matrix } from '../../../engine/math/matrix';
import { invertInformation } from '../../../engine/estimation/covariance';
import { blankError, deltaMethodError, type StandardError } from '../../../engine/estimation/standard-errors';
import type { Parameter } from '../../../engine/family';
import { mixtureNote } from '../notes';
import { expectation } from './em';
import { louisInformation } from './louis';
import type { Optimum } from './optimum';
import { impliedWeight, onBounds, type Problem } from './problem';
import { isStandardDeviation, type Structure } from './structure';

/** A smaller share of the complete information is rounding error, as for the weights of two like components. */
const ALL_MISSING = 1e-10;

function rowMajor(lower: Matrix): Float64Array {
  return Float64Array.from(lower.flatMap((_, a) => lower.map((_, b) => lower[Math.max(a, b)][Math.min(a, b)])));
}

/** Row i holds the derivatives of reported parameter i by the standardised ones. */
function jacobian(problem: Problem, theta: Float64Array, implied: number): Matrix {
  const { centre, scale } = problem.observations;
  const rows = Array.from(theta, (_, at) => new Float64Array(theta.length).with(at, 1));
  for (const { intercept, weightAt, meanAt, varianceAt } of problem.parts) {
    rows[implied][weightAt] = -1;
    if (intercept) rows[meanAt].fill(-centre, meanAt, varianceAt)[meanAt] = scale;
    const asDeviation = isStandardDeviation(problem.structure.names[varianceAt]);
    rows[varianceAt][varianceAt] = asDeviation ? scale / (2 * Math.sqrt(theta[varianceAt])) : scale * scale;
  }
  return rows;
}

/** One for each element of the parameter vector. Those on a bound are taken as known by the others. */
export function louisErrors(problem: Problem, { theta, collapses }: Optimum): StandardError[] {
  const implied = impliedWeight(problem, theta);
  const bound = onBounds(problem, theta);
  const free = [...theta.keys()].filter(
    (at) => Number.isNaN(problem.held[at]) && at !== implied && !bound.includes(at),
  );
  expectation(problem, theta);
  const { complete, observed, scores } = louisInformation(problem, theta, implied);
  for (const at of free) if (observed[at][at] < ALL_MISSING * complete[at][at]) observed[at][at] = 0;
  const collapsed = collapses.map(({ component }) => problem.parts[component]);
  const information = invertInformation(rowMajor(observed), theta.length, free);
  const products = rowMajor(scores);
  return jacobian(problem, theta, implied).map((slopes, at) => {
    if (bound.includes(at)) return blankError(estimationNote('parameter-on-constraint'));
    if (collapsed.some(({ meanAt, end }) => at >= meanAt && at < end))
      return blankError(mixtureNote('mixture-parameter-collapsed'));
    return deltaMethodError(slopes, information, products);
  });
}

/** `values` is the parameter vector in the units of the series. `errors` may be empty, or a reason why there are none. */
export function parametersOf(
  { blocks, names }: Structure,
  values: Float64Array,
  fixed: Record<string, number>,
  errors: StandardError[] | Note,
): Parameter[] {
  const implied = blocks.findLast(({ weightAt }) => !Object.hasOwn(fixed, names[weightAt]))?.weightAt;
  return names.map((name, at): Parameter => {
    if (Object.hasOwn(fixed, name))
      return heldParameter(name, fixed[name]);
    return {
      name,
      estimate: isStandardDeviation(name) ? Math.sqrt(values[at]) : values[at],
      role: at === implied ? 'derived' : 'estimated',
      ...(isNote(errors) ? blankError(errors) : (errors[at] ?? blankError())),
    };
  });
}
