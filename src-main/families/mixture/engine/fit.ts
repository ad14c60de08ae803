// The fit of a mixture of known orders to a series of residuals.

import type { Note } from '@shared/notes';
import { estimationNote } from '../../../engine/estimation/notes';
import type { StandardError } from '../../../engine/estimation/standard-errors';
import type { EstimateOptions, FitStatus } from '../../../engine/family';
import { mixtureNote } from '../notes';
import type { Collapse } from './collapse';
import { presampleOf, refilled, type Observations } from './observations';
import {
  optimaFromStarts,
  distinctMaxima,
  optimumFrom,
  standing,
  statusOf,
  type Maximum,
  type Optimum,
} from './optimum';
import { louisErrors } from './parameters';
import { onBounds, problemOf, type Problem } from './problem';
import { componentsOf, inFixedOrder, rescaled, vectorOf, type Component, type Structure } from './structure';

export interface MixtureFit {
  /** In the units of the series. */
  components: Component[];
  /** Or the reason why there are none. */
  errors: StandardError[] | Note;
  status: FitStatus;
  collapses: Collapse[];
  /** A collapse onto repeated prices that had a higher likelihood than the chosen maximum. */
  setAside: Collapse | null;
  onBounds: string[];
  starts: number;
  maxima: Maximum[];
}

interface FitPlan extends Pick<EstimateOptions, 'seed' | 'skipStandardErrors' | 'progress'> {
  /** In the units of the series, with NaN for a free parameter. */
  held: Float64Array;
  starts: number;
  /** Components near a maximum, in the units of the series. */
  known?: Component[];
  /** Whether a regular maximum near `known` makes most other starts needless. */
  trustKnown?: boolean;
}

const STARTS_BESIDE_TRUSTED = 3;
const MOST_REFILLS = 50;

export function inSeriesUnits(structure: Structure, { centre, scale }: Observations, theta: Float64Array): Component[] {
  return componentsOf(structure, theta).map((component) => rescaled(component, centre, scale));
}

/** An intercept is held only in a series that is not centred, so each held value scales by itself. */
function standardisedHeld({ blocks }: Structure, held: Float64Array, scale: number): Float64Array {
  const standardised = held.slice();
  for (const { intercept, meanAt, varianceAt } of blocks) {
    if (intercept) standardised[meanAt] /= scale;
    standardised[varianceAt] /= scale * scale;
  }
  return standardised;
}

function optimaOf(problem: Problem, { seed, starts, known, trustKnown, progress }: FitPlan): [Optimum[], number] {
  const { centre, scale } = problem.observations;
  const standardised = known?.map((component) => rescaled(component, -centre / scale, 1 / scale));
  const plan = { seed, progress, known: standardised ? [vectorOf(problem.structure, standardised)] : [] };
  if (trustKnown && starts > STARTS_BESIDE_TRUSTED) {
    const optima = optimaFromStarts(problem, { ...plan, starts: STARTS_BESIDE_TRUSTED });
    if (standing(optima[0]) === 0) return [optima, STARTS_BESIDE_TRUSTED + plan.known.length];
  }
  return [optimaFromStarts(problem, { ...plan, starts }), starts + plan.known.length];
}

/** A gap's forecast depends on the estimates and they on it, so the two are updated in turn until they agree. */
function withOwnFills(problem: Problem, optimum: Optimum, series: Float64Array): [Problem, Optimum] {
  const { structure, held } = problem;
  for (let round = 0; round < MOST_REFILLS && optimum.converged && series.some(Number.isNaN); round++) {
    const components = inSeriesUnits(structure, problem.observations, optimum.theta);
    const next = problemOf(structure, refilled(problem.observations, series, components), held);
    const moved = optimumFrom(next, optimum.theta);
    if (standing(moved) > standing(optimum)) break;
    const settled = Math.abs(moved.logLik - optimum.logLik) < 1e-8;
    [problem, optimum] = [next, moved];
    if (settled) break;
  }
  return [problem, optimum];
}

export function fitMixture(
  structure: Structure,
  series: Float64Array,
  observations: Observations,
  plan: FitPlan,
): MixtureFit {
  const held = standardisedHeld(structure, plan.held, observations.scale);
  const initial = problemOf(structure, observations, held);
  const [optima, starts] = optimaOf(initial, plan);
  const ordered = optimumFrom(initial, inFixedOrder(structure, optima[0].theta, held));
  const [problem, best] = withOwnFills(initial, ordered, series);
  const higher = optima.filter(({ logLik }) => logLik > optima[0].logLik).flatMap(({ collapses }) => collapses);
  const jacobian = problem.rows.length * Math.log(observations.scale);
  return {
    components: inSeriesUnits(structure, observations, best.theta),
    errors: !best.converged
      ? estimationNote('parameter-not-converged')
      : plan.skipStandardErrors
        ? []
        : louisErrors(problem, best),
    status: statusOf(problem, best),
    collapses: best.collapses,
    setAside: higher.find(({ kind }) => kind === 'repeats') ?? null,
    onBounds: onBounds(problem, best.theta).map((at) => structure.names[at]),
    starts,
    maxima: distinctMaxima(optima).map((maximum) => ({ ...maximum, logLik: maximum.logLik - jacobian })),
  };
}

/** With every parameter held there is nothing to estimate. */
export function heldMixture(structure: Structure, held: Float64Array, series: Float64Array): MixtureFit {
  return {
    components: componentsOf(structure, held, presampleOf(series)),
    errors: mixtureNote('mixture-parameter-implied'),
    status: 'converged',
    collapses: [],
    setAside: null,
    onBounds: [],
    starts: 0,
    maxima: [],
  };
}
