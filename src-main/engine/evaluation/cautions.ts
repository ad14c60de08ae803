// Warnings that any family may need.

import { formatNumber, formatPercent } from '@shared/report/format';
import { changesOf, findSpike, usualChange } from '../diagnostics/spike';
import type { FittedModel, Sample } from '../family';
import { roundingOf } from '../series/rounding';
import type { Forecast } from './result';

const MANY_ZEROS = 0.1;
/** Stochastic volatility reads even a few repeats as spells of calm. */
const MANY_ZEROS_FOR_SV = 0.03;
/** The spread of the first forecast, over the root mean square change, below which a fit is all but exact. */
const NARROW = 0.02;
/** The standard error over the spread, which is 1 for a normal law and 1.45 for t with 3 degrees of freedom. */
const TAIL_HEAVY = 3;

function repeatWarning({ family, degenerate }: FittedModel, sample: Sample, changes: Float64Array): string | null {
  if (!changes.includes(0)) return null;
  const { zeroShare } = roundingOf(sample);
  if (!degenerate && zeroShare < (family === 'sv' ? MANY_ZEROS_FOR_SV : MANY_ZEROS)) return null;
  return (
    `${formatPercent(zeroShare)} of the changes are exactly zero, which the model does not allow for, so its limits are ` +
    'only a rough guide. If they are periods without trade, mark them as missing; otherwise use a coarser frequency.'
  );
}

function spikeWarning({ values, label }: Sample, given: string[]): string | null {
  const at = findSpike(values);
  if (at === null || given.some((text) => text.includes(label(at)))) return null;
  return at === values.length - 1
    ? `The last value, of ${label(at)}, is far from the one before, and the forecast starts from it. Check that value.`
    : `The value of ${label(at)} is far from those on both sides, and may decide the limits and the scores. Check that value.`;
}

function limitWarning({ logged }: Sample, changes: Float64Array, { se, spread, median }: Forecast): string | null {
  if (spread[0] / (logged ? median[0] : 1) < NARROW * usualChange(changes)) {
    return (
      'The limits are far narrower than the changes that the series has made. They hold only while its pattern ' +
      'repeats exactly, and do not allow for a new decision on an administered price. Compare the limits of naive.'
    );
  }
  const ratio = se[0] / spread[0];
  if (!(ratio > TAIL_HEAVY)) return null;
  return (
    `The standard error of the first forecast is ${ratio > 1000 ? 'over 1000' : formatNumber(ratio, 2)} times what its ` +
    'limits suggest, because it is owed to rare and very large shocks. Rely on the median and the limits.'
  );
}

export function commonWarnings(model: FittedModel, sample: Sample, forecast: Forecast): string[] {
  const changes = changesOf(sample.values);
  const usable = model.status !== 'failed' && !model.degenerate;
  return [
    repeatWarning(model, sample, changes),
    ...(usable ? [spikeWarning(sample, model.warnings), limitWarning(sample, changes, forecast)] : []),
  ].filter((text) => text !== null);
}
