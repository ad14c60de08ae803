import type { Note } from '@shared/notes';
import { hessianFromGradient, numericalHessian, partialDerivative } from '../math/derivatives';
import { dot } from '../math/matrix';
import type { Objective } from '../math/optimise';
import { crossProducts, invertInformation, quadraticForm, timesVector, type InverseInformation } from './covariance';
import type { FreeParameters } from './free-parameters';
import { estimationNote } from './notes';
import type { LikelihoodProblem } from './problem';

export interface StandardError {
  se: number;
  robustSe: number;
  note?: Note;
}

export const isFlat = ({ note }: { note?: Note }): boolean => note?.code === 'parameter-flat';

export function blankError(note?: Note): StandardError {
  return { se: NaN, robustSe: NaN, ...(note ? { note } : {}) };
}

/** The inverse of minus the Hessian over the free parameters that are not on a constraint. */
export function inverseInformationAt(
  problem: LikelihoodProblem,
  free: FreeParameters,
  objective: Objective,
  x: Float64Array,
  constrained: number[],
): InverseInformation {
  const steps = Float64Array.from(free.indices, (i) => problem.parameters[i].hessianStep ?? 0);
  const buffer = new Float64Array(x.length);
  const { gradient } = objective;
  const information = gradient
    ? hessianFromGradient(
        (point) => (Number.isFinite(gradient(point, buffer)) ? buffer : buffer.fill(NaN)),
        x,
        free.box,
        steps,
      )
    : numericalHessian(objective.value, x, free.box, steps);
  return invertInformation(
    information,
    x.length,
    [...x.keys()].filter((i) => !constrained.includes(i)),
  );
}

function scoreProductsAt(problem: LikelihoodProblem, free: FreeParameters, x: Float64Array): Float64Array | undefined {
  if (problem.scoreProducts) return free.restrict(problem.scoreProducts(free.expand(x)), x);
  const contributions = problem.contributions?.bind(problem);
  if (!contributions) return undefined;
  return crossProducts(
    free.indices.map((index, i) =>
      partialDerivative(
        (point) => contributions(free.expand(point)),
        x,
        i,
        free.box,
        problem.parameters[index].hessianStep,
      ),
    ),
  );
}

/** Of a quantity with these derivatives by the parameters. The robust error needs the products of the scores. */
export function deltaMethodError(
  slopes: Float64Array,
  { inverse, flatDirections }: InverseInformation,
  products: Float64Array | undefined,
): StandardError {
  const se = Math.sqrt(quadraticForm(inverse, slopes));
  if (flatDirections.some((direction) => Math.abs(dot(direction, slopes)) > 1e-3 * se))
    return blankError(estimationNote('parameter-flat'));
  if (!(se > 0)) return blankError(estimationNote('parameter-implied'));
  return { se, robustSe: products ? Math.sqrt(quadraticForm(products, timesVector(inverse, slopes))) : NaN };
}

/** Hessian and sandwich errors of every entry of `report(x)`, by the delta method. */
export function standardErrors(
  problem: LikelihoodProblem,
  free: FreeParameters,
  x: Float64Array,
  information: InverseInformation,
  report: (x: Float64Array) => Float64Array,
): StandardError[] {
  const products = scoreProductsAt(problem, free, x);
  // A derived value may not exist, which must not cost the others their derivatives.
  const finiteReport = (point: Float64Array): Float64Array =>
    report(point).map((value) => (Number.isFinite(value) ? value : 0));
  const columns = Array.from(x, (_, i) => partialDerivative(finiteReport, x, i, free.box));
  return Array.from(report(x), (value, row) => {
    const slopes = Float64Array.from(columns, (column) => (Number.isFinite(value) ? column[row] : 0));
    return deltaMethodError(slopes, information, products);
  });
}
