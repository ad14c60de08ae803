// What every method warns about: short samples, gaps, the variance floor and outliers.

import type { Note } from '@shared/notes';
import { mayLog, type Sample } from '../../../engine/family';
import { normalCdf } from '../../../engine/math/special';
import { countGaps } from '../../../engine/series/gaps';
import { svNote } from '../notes';
import type { Setup } from './setup';
import type { StatePath, Volatility } from './volatility';

const SHORT_SAMPLE = 150;
const OUTLIER = 10;
const NEAR_UNIT_ROOT = 0.995;

/** Whether the variance is expected to lie below its floor at two or more observations, and at 1% of them. */
export function reachesFloor({ floor }: Volatility, smoothed: StatePath): boolean {
  const { mean, variance } = smoothed;
  const expected = mean.reduce(
    (total, h, t) => total + (normalCdf((Math.log(floor) - h) / Math.sqrt(variance[t])) || 0),
    0,
  );
  return expected >= Math.max(2, 0.01 * mean.length);
}

export function shortSampleWarnings({ series }: Setup): Note[] {
  const { nObs } = series.design;
  return nObs < SHORT_SAMPLE ? [svNote('sv-short-sample', { count: nObs })] : [];
}

export function persistenceWarnings({ phi }: Volatility, sample: Sample): Note[] {
  return phi < NEAR_UNIT_ROOT ? [] : [svNote('sv-persistent', { phi, mayLog: mayLog(sample) })];
}

export function floorWarnings(onFloor: boolean): Note[] {
  return onFloor ? [svNote('sv-variance-floor')] : [];
}

export function gapWarnings({ series }: Setup): Note[] {
  const count = countGaps(series.design.values);
  if (count === 0) return [];
  const widened = series.widenings.some((widening) => widening > 1);
  return [svNote('sv-gaps', { count, widened })];
}

/** `standardised` is indexed like the shocks. */
export function outlierWarnings({ sample, series, studentErrors }: Setup, standardised: Float64Array): Note[] {
  let [largest, at] = [OUTLIER, -1];
  standardised.forEach((value, t) => Math.abs(value) > largest && ([largest, at] = [Math.abs(value), t]));
  if (at < 0) return [];
  return [svNote('sv-outlier', { date: sample.label(at + series.first), size: largest, normal: !studentErrors })];
}
