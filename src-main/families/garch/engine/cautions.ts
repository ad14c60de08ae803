// What a user must know before relying on a fit.

import { formatNumber } from '@shared/report/format';
import { roundingOf } from '../../../engine/series/rounding';
import type { UnitLaw } from '../../../engine/errors/error-law';
import type { LikelihoodFit } from '../../../engine/estimation/maximum-likelihood';
import type { Sample } from '../../../engine/family';
import { rootWarnings } from '../../../engine/mean/arma';
import { filledGapWarnings } from '../../../engine/mean/prepare';
import type { GarchLikelihood } from './likelihood';
import { answersShocks, revertsToMean } from './properties';
import type { GarchState } from './state';
import type { Structure } from './structure';

const OUTLIER = 10;
const EACH_LAG_BOUNDED =
  'With lags of either sign the search failed or ended where the EGARCH filter is unstable, so no alpha or beta was allowed below 0. Other programs may print a higher likelihood here, from such an unstable fit. Lower orders may fit as well.';
const COLLAPSED =
  'The fitted law has collapsed onto repeated values. The likelihood, AIC and BIC are too good and the limits may be too narrow. Use normal errors, or a period in which the price moves.';

/** Whether the likelihood is earned by a spike on repeated prices, narrower than the rounding of the data or still narrowing. */
function leansOnRepeats(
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

function persistenceWarnings({ spec }: Structure, state: GarchState, law: UnitLaw): string[] {
  if (spec.variance.family !== 'garch' || spec.variance.model === 'igarch' || revertsToMean(state, law)) return [];
  const { estimate } = state.persistence;
  const cause =
    Math.abs(estimate) > 0.999
      ? `The persistence is ${formatNumber(estimate)}`
      : 'The variance equation has a root on or beyond the unit circle';
  const effect = answersShocks(state.weights) ? 'shocks to the variance never die away' : 'the variance only drifts';
  // The moment of z that the equation needs then hardly exists, which inflates the weight of the shocks.
  const owedToTails = state.link !== 'log' && law.tailIndex < state.weights.power + 0.5;
  const advice = owedToTails
    ? 'Tails this heavy often cause this: rely on the median and the limits, and not on variances.'
    : 'A break in the level of volatility often causes this: try logs, a later start, or a dummy in vx(…), and distrust distant forecasts.';
  return [`${cause}, so ${effect} and there is no long-run variance. ${advice}`];
}

function constraintWarnings(
  { orders, regressors, boundEachLag }: Structure,
  { onBoundary }: LikelihoodFit,
  { link, weights }: GarchState,
): string[] {
  if (boundEachLag) return [EACH_LAG_BOUNDED];
  if (!onBoundary.includes('alpha1')) return [];
  if (!answersShocks(weights)) {
    if (regressors.length > 0) return [];
    const betas = orders.p > 0 ? ', and omega and beta only describe a drift from the starting variance' : '';
    return [`No ARCH effect was found: past shocks have no weight${betas}. Use a model with constant variance.`];
  }
  return link === 'log'
    ? [
        'The effect of the size of a shock was kept from turning negative, which would make the EGARCH filter unstable. Other programs may print a negative alpha here; fix alpha1 to see such a fit.',
      ]
    : [];
}

/** A power below 1 puts a cusp in the likelihood wherever a shock is zero. */
function cuspWarnings(
  { spec, omegaAt }: Structure,
  { parameters }: LikelihoodFit,
  { weights, shape }: GarchState,
): string[] {
  const name =
    spec.errors === 'ged' && shape[0] < 1 ? 'nu' : weights.power < 1 && answersShocks(weights) ? 'delta' : '';
  if (!name || !parameters.slice(0, omegaAt).some(({ role }) => role === 'estimated')) return [];
  return [
    `With ${name} below 1 the likelihood has many small peaks in the parameters of the mean, so their estimates and standard errors are rough. ${name === 'nu' ? 'Use t errors' : 'Fix delta at 1'} for a smoother fit.`,
  ];
}

/** A flexible variance can learn to expect one wrong value, so a shock is also weighed against all the others. */
function outlierWarnings({ spec, mean }: Structure, { filter }: GarchLikelihood, sample: Sample): string[] {
  const { standardised, sigma } = filter;
  let [surprising, largest, largestSquare, squares] = [0, 0, 0, 0];
  for (let t = 0; t < sigma.length; t++) {
    const square = (standardised[t] * sigma[t]) ** 2;
    squares += square;
    if (square > largestSquare) [largest, largestSquare] = [t, square];
    if (Math.abs(standardised[t]) > Math.abs(standardised[surprising])) surprising = t;
  }
  const againstOthers = Math.sqrt((largestSquare * (mean.design.nObs - 1)) / (squares - largestSquare));
  const dominates = largestSquare > squares / 2 && againstOthers > OUTLIER && againstOthers < Infinity;
  const [at, size] = dominates ? [largest, againstOthers] : [surprising, Math.abs(standardised[surprising])];
  if (!(size > OUTLIER)) return [];
  const remedy = spec.errors === 'normal' ? 'Check that value, or use t errors.' : 'Check that value.';
  return [
    `The shock of ${sample.label(at)} is ${formatNumber(size, 2)} standard deviations, and may decide the fit. ${remedy}`,
  ];
}

/** `likelihood` must have been evaluated last at the estimates. */
export function cautionsOf(
  structure: Structure,
  likelihood: GarchLikelihood,
  fit: LikelihoodFit,
  state: GarchState,
  sample: Sample,
): { degenerate: boolean; warnings: string[] } {
  const { design, warnings } = structure.mean;
  const degenerate =
    fit.parameterCount > 0 &&
    hasRepeats(sample.values) &&
    leansOnRepeats(structure, likelihood, fit, roundingOf(sample).varianceFloor);
  const arma = Float64Array.from(fit.parameters.slice(design.armaIndex, structure.omegaAt), ({ estimate }) => estimate);
  return {
    degenerate,
    warnings: [
      ...(degenerate ? [COLLAPSED] : []),
      ...fit.warnings,
      ...constraintWarnings(structure, fit, state),
      ...cuspWarnings(structure, fit, state),
      ...persistenceWarnings(structure, state, likelihood.law),
      ...rootWarnings(design.orders, arma),
      ...outlierWarnings(structure, likelihood, sample),
      ...warnings,
      ...filledGapWarnings(design),
      ...structure.regressors
        .filter(({ missing }) => missing > 0)
        .map(
          ({ name, missing }) =>
            `The variance regressor "${name}" lacks ${missing} value${missing === 1 ? '' : 's'}, for which its mean was used. Fill in the column to avoid this.`,
        ),
    ],
  };
}
