// What a user must know before relying on a fit.

import type { Note } from '@shared/notes';
import { roundingOf } from '../../../engine/series/rounding';
import type { UnitLaw } from '../../../engine/errors/error-law';
import type { LikelihoodFit } from '../../../engine/estimation/maximum-likelihood';
import { mayLog, type Sample } from '../../../engine/family';
import { memoryWarnings, rootWarnings } from '../../../engine/mean/arma';
import { filledGapWarnings } from '../../../engine/mean/prepare';
import { garchNote } from '../notes';
import type { GarchLikelihood } from './likelihood';
import { answersShocks, revertsToMean } from './properties';
import type { GarchState } from './state';
import type { Structure } from './structure';

const OUTLIER = 10;
const LARGE_PHI = 0.8;

/** Whether the likelihood is owed to a spike on repeated prices, narrower than the rounding of the data or still narrowing. */
function collapsesOnRepeats(
  { mean, shapeAt }: Structure,
  { filter, law }: GarchLikelihood,
  fit: LikelihoodFit,
  varianceFloor: number,
): boolean {
  const floor = Math.max(varianceFloor / mean.scale ** 2, 1e-8);
  const tallest = -0.5 * Math.log(2 * Math.PI * floor);
  const { seen, sigma, standardised } = filter;
  for (let t = 0; t < seen.length; t++)
    if (seen[t] && law.logPdf(standardised[t]) - Math.log(sigma[t]) > tallest) return true;
  const atPeak = standardised.reduce(
    (count, z, t) => count + Number(seen[t] === 1 && Math.abs(z - law.mode) < 1e-3),
    0,
  );
  const spiked = fit.onBoundary.includes('nu')
    ? fit.parameters[shapeAt].estimate < 3
    : !law.lightTailed && law.tailIndex === Infinity;
  return spiked && atPeak >= Math.max(5, 0.05 * mean.design.nObs);
}

/** Finding the rounding of a series costs as much as fitting it, and matters only if a value repeats. */
function hasRepeats(values: Float64Array): boolean {
  for (let t = 0, last = NaN; t < values.length; t++) {
    if (values[t] === last) return true;
    if (!Number.isNaN(values[t])) last = values[t];
  }
  return false;
}

function persistenceWarnings({ spec }: Structure, state: GarchState, law: UnitLaw, sample: Sample): Note[] {
  const byDesign = spec.variance.family !== 'garch' || spec.variance.model === 'igarch' || state.memory;
  if (byDesign || revertsToMean(state, law)) return [];
  // The moment of z that the equation needs then hardly exists, which inflates the weight of the shocks.
  const heavyTails = state.link !== 'log' && law.tailIndex < state.weights.power + 0.5;
  const persistence = state.persistence.estimate;
  return [
    garchNote('garch-not-stationary', {
      persistence,
      answersShocks: answersShocks(state.weights),
      heavyTails,
      mayLog: mayLog(sample),
    }),
  ];
}

function constraintWarnings(
  { orders, regressors, boundEachLag, variance }: Structure,
  { onBoundary, parameters }: LikelihoodFit,
  { link, weights, memory }: GarchState,
): Note[] {
  if (boundEachLag) return [garchNote('garch-lags-bounded')];
  const phi = parameters.find(({ name, role }) => name === 'phi1' && role === 'estimated');
  if (memory && phi && phi.estimate > LARGE_PHI) return [garchNote('garch-memory-shared')];
  const short = onBoundary.includes(variance.memory ?? '') && !memory;
  if (short && answersShocks(weights)) return [garchNote('garch-no-long-memory')];
  if (!short && !onBoundary.includes('alpha1')) return [];
  if (!answersShocks(weights)) {
    return regressors.length > 0 ? [] : [garchNote('garch-no-arch-effect', { betas: orders.p > 0 })];
  }
  return link === 'log' ? [garchNote('garch-size-effect-bounded')] : [];
}

/** A power below 1 puts a cusp in the likelihood wherever a shock is zero. */
function cuspWarnings(
  { spec, omegaAt }: Structure,
  { parameters }: LikelihoodFit,
  { weights, shape }: GarchState,
): Note[] {
  const name =
    spec.errors === 'ged' && shape[0] < 1 ? 'nu' : weights.power < 1 && answersShocks(weights) ? 'delta' : '';
  if (!name || !parameters.slice(0, omegaAt).some(({ role }) => role === 'estimated')) return [];
  return [garchNote('garch-cusps', { parameter: name })];
}

/** A flexible variance can learn to expect one wrong value, so a shock is also weighed against all the others. */
function outlierWarnings({ spec, mean }: Structure, { filter }: GarchLikelihood, sample: Sample): Note[] {
  const { standardised, sigma } = filter;
  let [mostExtreme, largest, largestSquare, squares] = [0, 0, 0, 0];
  for (let t = 0; t < sigma.length; t++) {
    const square = (standardised[t] * sigma[t]) ** 2;
    squares += square;
    if (square > largestSquare) [largest, largestSquare] = [t, square];
    if (Math.abs(standardised[t]) > Math.abs(standardised[mostExtreme])) mostExtreme = t;
  }
  const againstOthers = Math.sqrt((largestSquare * (mean.design.nObs - 1)) / (squares - largestSquare));
  const dominates = largestSquare > squares / 2 && againstOthers > OUTLIER && againstOthers < Infinity;
  const [at, size] = dominates ? [largest, againstOthers] : [mostExtreme, Math.abs(standardised[mostExtreme])];
  if (!(size > OUTLIER)) return [];
  return [garchNote('garch-outlier', { date: sample.label(at), size, normal: spec.errors === 'normal' })];
}

/** `likelihood` must have been evaluated last at the estimates. */
export function fitWarnings(
  structure: Structure,
  likelihood: GarchLikelihood,
  fit: LikelihoodFit,
  state: GarchState,
  sample: Sample,
): { degenerate: boolean; warnings: Note[] } {
  const { design, warnings } = structure.mean;
  const degenerate =
    fit.parameterCount > 0 &&
    hasRepeats(sample.values) &&
    collapsesOnRepeats(structure, likelihood, fit, roundingOf(sample).varianceFloor);
  const arma = Float64Array.from(fit.parameters.slice(design.armaIndex, structure.omegaAt), ({ estimate }) => estimate);
  return {
    degenerate,
    warnings: [
      ...(degenerate ? [garchNote('garch-collapsed', { normal: structure.spec.errors === 'normal' })] : []),
      ...fit.warnings,
      ...constraintWarnings(structure, fit, state),
      ...cuspWarnings(structure, fit, state),
      ...persistenceWarnings(structure, state, likelihood.law, sample),
      ...memoryWarnings(structure.spec.mean, fit.parameters),
      ...rootWarnings(design.orders, arma),
      ...outlierWarnings(structure, likelihood, sample),
      ...warnings,
      ...filledGapWarnings(design),
      ...structure.regressors
        .filter(({ missing }) => missing > 0)
        .map(({ name, missing }) => garchNote('garch-regressor-gaps', { name, count: missing })),
    ],
  };
}
