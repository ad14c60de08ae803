// The maximum-likelihood driver of every family: several starts, held values, status and standard errors.

import type { Note } from '@shared/notes';
import { byPieces, stage, type Progress } from '@shared/progress';
import { minimise, type Minimum, type Objective } from '../math/optimise';
import { NEGLIGIBLE_FALL } from '../math/optimise-check';
import { estimateNamed, type FitStatus, type Parameter } from '../family';
import { timesVector } from './covariance';
import { FreeParameters } from './free-parameters';
import { estimationNote } from './notes';
import { workingValues, type LikelihoodProblem } from './problem';
import { inverseInformationAt, isFlat, standardErrors, type StandardError } from './standard-errors';

/** A family's `EstimateOptions` can be passed as they are. */
export interface LikelihoodOptions {
  fixed?: Record<string, number>;
  /** An earlier fit with the same parameter names. If the search from it converges, no other start is tried. */
  warmStart?: { parameters: Parameter[] };
  skipStandardErrors?: boolean;
  progress?: Progress;
}

export interface LikelihoodFit {
  /** The whole working vector at the maximum. */
  theta: Float64Array;
  /** In the sample's units: the declared parameters in order, then the derived ones. */
  parameters: Parameter[];
  logLik: number;
  parameterCount: number;
  status: FitStatus;
  /** The names of the estimates that lie on a constraint. */
  onBoundary: string[];
  warnings: Note[];
}

/** A search that comes this near a known maximum, in squared standard errors, is taken to be heading for it. */
const SAME_BASIN = 0.05;
const KINK_ROUNDS = 6;
const USUAL_ITERATIONS = 20;
/** The share of a fit's progress that the search takes, where standard errors follow. */
const SEARCH_SHARE = 0.7;

function warmVector(problem: LikelihoodProblem, earlier: Parameter[]): Float64Array {
  const estimates = Float64Array.from(
    problem.parameters,
    ({ name }) => estimateNamed(earlier, name),
  );
  return workingValues(problem, estimates);
}

/** The admissible starts, most likely first. */
function rankStarts(problem: LikelihoodProblem, free: FreeParameters, objective: Objective): Float64Array[] {
  const { lower, upper } = free.box;
  const starts = problem.starts.map((theta) =>
    free.select(theta).map((value, i) => Math.min(upper[i], Math.max(lower[i], value))),
  );
  if (starts.length === 1 || free.indices.length === 0) return starts.slice(0, 1);
  const ranked = starts
    .map((x) => ({ x, value: objective.value(x) }))
    .filter(({ value }) => Number.isFinite(value))
    .sort((a, b) => a.value - b.value);
  return ranked.length > 0 ? ranked.slice(0, problem.searches).map(({ x }) => x) : starts.slice(0, 1);
}

/** On a flat ridge distant points are near in standard errors, yet may lead to different ends of it. */
function isHeadingFor(known: Minimum, x: Float64Array, value: number): boolean {
  if (!known.converged || !(value > known.value && value < known.value + SAME_BASIN)) return false;
  const gap = x.map((entry, i) => entry - known.x[i]);
  return (
    known.model.quadraticForm(gap) < SAME_BASIN &&
    gap.every((part, i) => Math.abs(part) < 0.01 * Math.max(1, Math.abs(x[i])))
  );
}

function isBetter(candidate: Minimum, best: Minimum): boolean {
  // A checked maximum gives way to an unchecked point only if that is clearly higher.
  const margin = candidate.converged === best.converged ? 1e-7 : candidate.converged ? -1e-3 : 1e-3;
  return Number.isNaN(best.value) || candidate.value < best.value - margin;
}

/** On a kink a search makes almost no progress. With the kinked parameters pinned, the rest are a smooth problem. */
function settleOnKinks(
  problem: LikelihoodProblem,
  free: FreeParameters,
  objective: Objective,
  found: Minimum,
): Minimum {
  const kinked = free.indices.map((index) => problem.parameters[index].kinked === true);
  if (!kinked.includes(true) || (found.converged && !found.stalled)) return found;
  let minimum = found;
  for (let round = 0; round < KINK_ROUNDS; round++) {
    const { x } = minimum;
    const pin = (bounds: Float64Array): Float64Array => bounds.map((bound, i) => (kinked[i] ? x[i] : bound));
    const smooth = minimise(objective, x, { ...free.box, lower: pin(free.box.lower), upper: pin(free.box.upper) });
    if (!smooth.converged) break;
    minimum = minimise(objective, smooth.x, free.box);
    if (minimum.converged && minimum.value > smooth.value - NEGLIGIBLE_FALL) return smooth;
  }
  return minimum;
}

function searchFromStarts(
  problem: LikelihoodProblem,
  free: FreeParameters,
  objective: Objective,
  options: LikelihoodOptions,
): Minimum {
  const found: Minimum[] = [];
  const warm = options.warmStart && free.select(warmVector(problem, options.warmStart.parameters));
  if (warm?.every(Number.isFinite)) {
    found.push(minimise(objective, warm, free.box));
    if (found[0].converged) return found[0];
  }
  const abandon = (x: Float64Array, value: number): boolean => found.some((known) => isHeadingFor(known, x, value));
  rankStarts(problem, free, objective).forEach((start, index, starts) => {
    const iterated = byPieces(
      stage(options.progress, index / starts.length, (index + 1) / starts.length),
      USUAL_ITERATIONS,
    );
    const minimum = minimise(objective, start, free.box, {
      abandon(x, value) {
        iterated();
        return abandon(x, value);
      },
    });
    if (minimum.converged || !abandon(minimum.x, minimum.value)) found.push(minimum);
  });
  const sound = found.filter(({ x }) => problem.isSound?.(free.expand(x)) ?? true);
  const highest = (sound.length > 0 ? sound : found).reduce((best, next) => (isBetter(next, best) ? next : best));
  return settleOnKinks(problem, free, objective, highest);
}

/** The Hessian is at hand, so one Newton step gives the last digits. */
function polish(minimum: Minimum, inverse: Float64Array, free: FreeParameters, objective: Objective): void {
  const gradient = new Float64Array(minimum.x.length);
  if (!objective.gradient) return;
  objective.gradient(minimum.x, gradient);
  const x = timesVector(inverse, gradient).map((step, i) => minimum.x[i] - step);
  if (!x.every((value, i) => value >= free.box.lower[i] && value <= free.box.upper[i])) return;
  const value = objective.value(x);
  if (value <= minimum.value + 1e-14 * Math.abs(value) && value > -Infinity) Object.assign(minimum, { x, value });
}

function warningsOf(status: FitStatus, onBoundary: string[], parameters: Parameter[]): Note[] {
  if (status === 'failed') return [estimationNote('not-converged')];
  const flat = parameters.filter((each) => isFlat(each) && each.role === 'estimated').map(({ name }) => name);
  return [
    ...(onBoundary.length > 0 ? [estimationNote('on-constraint', { names: onBoundary })] : []),
    ...(flat.length > 0 ? [estimationNote('flat-likelihood', { names: flat })] : []),
  ];
}

/** Refuses unknown names and impossible values in `fixed`. Any other trouble gives the status `failed`. */
export function maximiseLikelihood(problem: LikelihoodProblem, options: LikelihoodOptions = {}): LikelihoodFit {
  const { derived = [] } = problem;
  const free = new FreeParameters(problem, options.fixed ?? {});
  const objective = free.objective();
  const searchShare = options.skipStandardErrors ? 1 : SEARCH_SHARE;
  const best = searchFromStarts(problem, free, objective, {
    ...options,
    progress: stage(options.progress, 0, searchShare),
  });
  if (Number.isNaN(best.value)) free.refuseHeld(best.x);
  const constrained = [...best.x.keys()].filter(
    (i) => best.x[i] <= free.box.lower[i] || best.x[i] >= free.box.upper[i] || best.blocked.includes(i),
  );
  const status = !best.converged ? 'failed' : constrained.length > 0 ? 'boundary' : 'converged';
  const report = (x: Float64Array): Float64Array => {
    const values = free.reported(x);
    return Float64Array.of(...values, ...derived.map(({ value }) => value(values)));
  };

  let errors: StandardError[] = [];
  if (best.converged && !options.skipStandardErrors) {
    const evaluated = byPieces(
      stage(options.progress, searchShare, 1),
      best.x.length ** 2,
      'Computing standard errors',
    );
    const counted = { ...objective, value: (x: Float64Array) => (evaluated(), objective.value(x)) };
    problem.keepToPiece?.(free.expand(best.x));
    const information = inverseInformationAt(problem, free, counted, best.x, constrained);
    problem.keepToPiece?.(null);
    polish(best, information.inverse, free, objective);
    errors = standardErrors(problem, free, best.x, information, report);
  }

  const onBoundary = constrained.map((i) => problem.parameters[free.indices[i]].name);
  const estimates = report(best.x);
  const parameters = [...problem.parameters, ...derived].map(({ name }, i): Parameter => {
    const role = i >= problem.parameters.length ? 'derived' : free.indices.includes(i) ? 'estimated' : 'fixed';
    const blank = { name, estimate: estimates[i], se: NaN, robustSe: NaN, role } as const;
    if (role === 'fixed') return { ...blank, note: estimationNote('parameter-held') };
    if (status === 'failed') return { ...blank, note: estimationNote('parameter-not-converged') };
    return onBoundary.includes(name)
      ? { ...blank, note: estimationNote('parameter-on-constraint') }
      : { ...blank, ...errors[i] };
  });
  return {
    theta: free.expand(best.x),
    parameters,
    logLik: (problem.logJacobian ?? 0) - best.value,
    parameterCount: free.indices.length,
    status,
    onBoundary,
    warnings: warningsOf(status, onBoundary, parameters),
  };
}
