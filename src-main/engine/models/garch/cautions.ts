// What a user must know before relying on a fit.

import { formatNumber, formatPercent } from '@shared/report/format';
import { roundingOf } from '../../series/rounding';
import type { UnitLaw } from '../errors/error-law';
import type { LikelihoodFit } from '../estimation/maximum-likelihood';
import type { Sample } from '../family';
import { rootWarnings } from '../mean/arma';
import { filledGapWarnings } from '../mean/prepare';
import type { GarchLikelihood } from './likelihood';
import { revertsToMean } from './properties';
import type { GarchState } from './state';
import type { Structure } from './structure';

/** The share of zero changes from which a continuous law is a doubtful description. */
const MANY_ZEROS = 0.1;
const OUTLIER = 10;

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

function zeroWarnings(zeroShare: number, degenerate: boolean): string[] {
  const share = `${formatPercent(zeroShare)} of the changes are exactly zero`;
  if (degenerate) {
    return [
      `${share}, and the fitted law has collapsed onto the repeated values. The likelihood, AIC and BIC are too good and the limits may be too narrow. Use normal errors, a coarser frequency, or a period in which the price moves.`,
    ];
  }
  return zeroShare < MANY_ZEROS
    ? []
    : [
        `${share}, which a continuous error law cannot describe. If they are days without trade, mark them as missing or use a coarser frequency.`,
      ];
}

function persistenceWarnings({ spec }: Structure, state: GarchState, law: UnitLaw): string[] {
  if (spec.variance.family !== 'garch' || spec.variance.model === 'igarch' || revertsToMean(state, law)) return [];
  const { estimate } = state.persistence;
  const cause =
    Math.abs(estimate) > 0.999
      ? `The persistence is ${formatNumber(estimate)}`
      : 'The variance equation has a root on or beyond the unit circle';
  return [
    `${cause}, so shocks to the variance never die away and there is no long-run variance. A break in the level of volatility often causes this: try logs, a later start, or a dummy in vx(…), and distrust distant forecasts.`,
  ];
}

function outlierWarnings({ spec }: Structure, { filter }: GarchLikelihood, sample: Sample): string[] {
  const { standardised, seen } = filter;
  let worst = 0;
  for (let t = 1; t < seen.length; t++) if (Math.abs(standardised[t]) > Math.abs(standardised[worst])) worst = t;
  const size = Math.abs(standardised[worst]);
  if (!(size > OUTLIER)) return [];
  const remedy = spec.errors === 'normal' ? 'Check that value, or use t errors.' : 'Check that value.';
  return [
    `The shock of ${sample.label(worst)} is ${formatNumber(size, 2)} standard deviations, and may decide the fit. ${remedy}`,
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
  const { zeroShare, varianceFloor } = roundingOf(sample);
  const degenerate =
    fit.parameterCount > 0 && zeroShare > 0 && leansOnRepeats(structure, likelihood, fit, varianceFloor);
  const arma = Float64Array.from(fit.parameters.slice(design.armaIndex, structure.omegaAt), ({ estimate }) => estimate);
  return {
    degenerate,
    warnings: [
      ...zeroWarnings(zeroShare, degenerate),
      ...fit.warnings,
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
