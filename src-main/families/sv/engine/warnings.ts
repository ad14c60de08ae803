// What every method warns about: short samples, gaps, the variance floor and outliers.

import { formatNumber } from '@shared/report/format';
import { normalCdf } from '../../../engine/math/special';
import { countMissing } from '../../../engine/series/gaps';
import type { Setup } from './setup';
import type { StatePath, Volatility } from './volatility';

const SHORT_SAMPLE = 150;
const OUTLIER = 10;
const NEAR_UNIT_ROOT = 0.995;

/** Whether the variance is expected to lie below its floor at two or more observations, and at 1% of them. */
export function leansOnFloor({ floor }: Volatility, smoothed: StatePath): boolean {
  const { mean, variance } = smoothed;
  const expected = mean.reduce(
    (total, h, t) => total + (normalCdf((Math.log(floor) - h) / Math.sqrt(variance[t])) || 0),
    0,
  );
  return expected >= Math.max(2, 0.01 * mean.length);
}

export function shortSampleWarnings({ series }: Setup): string[] {
  const { nObs } = series.design;
  if (nObs >= SHORT_SAMPLE) return [];
  return [
    `${nObs} observations say little about how volatility moves, so its parameters are uncertain and their standard errors rough. ` +
      'Use a longer series, or fix phi at a value known from similar ones.',
  ];
}

export function persistenceWarnings({ phi }: Volatility): string[] {
  if (phi < NEAR_UNIT_ROOT) return [];
  return [
    `phi is ${formatNumber(phi)}, so volatility hardly returns to a long-run level, and that level is poorly known. ` +
      'A break in the variance looks like this: try logs, or fit the period after the break.',
  ];
}

export function floorWarnings(onFloor: boolean): string[] {
  if (!onFloor) return [];
  return [
    'The fit leans on the variance floor set by the rounding of the data. Its likelihood cannot be ranked, and its ' +
      'limits are not to be relied on. Use a period in which the price moves, or a GARCH model with normal errors.',
  ];
}

export function gapWarnings({ series }: Setup): string[] {
  const count = countMissing(series.design.values);
  if (count === 0) return [];
  const subject = count === 1 ? 'One missing value is' : `${count} missing values are`;
  const widened = series.widenings.some((widening) => widening > 1);
  const mean =
    ' The mean runs through a gap on its own forecasts, and the variance of what follows is widened to match, which is approximate.';
  return [`${subject} skipped by the volatility filter and left out of the likelihood.${widened ? mean : ''}`];
}

/** `standardised` is indexed like the shocks. */
export function outlierWarnings({ sample, series, studentErrors }: Setup, standardised: Float64Array): string[] {
  let [largest, at] = [OUTLIER, -1];
  standardised.forEach((value, t) => Math.abs(value) > largest && ([largest, at] = [Math.abs(value), t]));
  if (at < 0) return [];
  const remedy = studentErrors
    ? 'Check that value.'
    : 'Check that value; if it is right, t errors with the exact method will keep it from ruling the fit.';
  return [
    `The shock at ${sample.label(at + series.first)} is ${formatNumber(largest, 2)} times its predicted standard deviation. ${remedy}`,
  ];
}
