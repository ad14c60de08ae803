// Warnings that any family may need. Each is left out where the family has already given its own.

import { formatNumber, formatPercent } from '@shared/report/format';
import { dot } from '../math/matrix';
import type { FittedModel, Sample } from '../models/family';
import { roundingOf } from '../series/rounding';
import type { Forecast } from './result';

const MANY_ZEROS = 0.1;
/** In root mean squares of the other changes. */
const SPIKE = 10;
const LEAST_CHANGES = 12;
/** The spread of the first forecast, over the root mean square change, below which a fit is all but exact. */
const NARROW = 0.02;
/** The standard error over the spread, which is 1 for a normal law and 1.45 for t with 3 degrees of freedom. */
const TAIL_HEAVY = 3;

/** `sizes[i]` is the change that leads to the observation at `at[i]`, across any gap. */
interface Changes {
  at: number[];
  sizes: Float64Array;
}

function changesOf({ values }: Sample): Changes {
  const known = [...values.keys()].filter((t) => !Number.isNaN(values[t]));
  const at = known.slice(1);
  return { at, sizes: Float64Array.from(at, (t, i) => values[t] - values[known[i]]) };
}

const rootMeanSquare = (values: Float64Array): number => Math.sqrt(dot(values, values) / values.length);

function repeatWarning(sample: Sample, { sizes }: Changes, given: string[]): string | null {
  if (!sizes.includes(0) || given.some((text) => text.includes('of the changes are'))) return null;
  const { zeroShare } = roundingOf(sample);
  if (zeroShare < MANY_ZEROS) return null;
  return (
    `${formatPercent(zeroShare)} of the changes are exactly zero, so the limits are only a rough guide. ` +
    'If they are periods without trade, mark them as missing; for an administered price, use a coarser frequency.'
  );
}

/** A mistyped price jumps and comes straight back, or is the last one and has had no time to. */
function spikeWarning(sample: Sample, { at, sizes }: Changes, given: string[]): string | null {
  if (sizes.length < LEAST_CHANGES) return null;
  const heights = sizes.map((size, i) => {
    const next = sizes[i + 1] ?? -size;
    return size * next < 0 ? Math.min(Math.abs(size), Math.abs(next)) : 0;
  });
  const peak = heights.reduce((best, height, i) => (height > heights[best] ? i : best), 0);
  const usual = rootMeanSquare(sizes.filter((_, i) => i !== peak && i !== peak + 1));
  const date = sample.label(at[peak]);
  if (!(heights[peak] > SPIKE * usual) || given.some((text) => text.includes(date))) return null;
  return peak === sizes.length - 1
    ? `The last value, of ${date}, is far from the one before, and the forecast starts from it. Check that value.`
    : `The value of ${date} is far from those on both sides, and may decide the limits and the scores. Check that value.`;
}

function limitWarning({ logged }: Sample, { sizes }: Changes, { se, spread, median }: Forecast): string | null {
  if (spread[0] / (logged ? median[0] : 1) < NARROW * rootMeanSquare(sizes)) {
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
  if (model.status === 'failed' || model.degenerate) return [];
  const changes = changesOf(sample);
  return [
    repeatWarning(sample, changes, model.warnings),
    spikeWarning(sample, changes, model.warnings),
    limitWarning(sample, changes, forecast),
  ].filter((text) => text !== null);
}
