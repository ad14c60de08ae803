// d by restricted maximum likelihood, with the limits of its profile. Estimating the mean takes some of the slowest
// movement out of a series, so the ordinary estimate is too low. Beside an AR term the likelihood often has two
// peaks as well, which a standard error cannot show.

import type { MeanSpec } from '@shared/model/spec';
import type { EstimateOptions, Sample } from '../../../engine/family';
import { normalQuantile } from '../../../engine/math/special';
import { LARGEST_D } from '../../../engine/mean/arma';
import { Profile } from './profile';

const GRID = Array.from({ length: 15 }, (_, k) => (LARGEST_D * (k - 7)) / 7);

export interface RestrictedMemory {
  d: number;
  /** The least and the greatest d that a likelihood-ratio test accepts, or the end of the range. */
  lower: number;
  upper: number;
}

/** Null for a sample so long that this would be slow, where the bias is small too. `level` is a fraction. */
export function restrictedMemory(
  mean: MeanSpec,
  sample: Sample,
  options: EstimateOptions,
  level: number,
): RestrictedMemory | null {
  const profile = new Profile(mean, sample, options);
  const maximum = profile.isCostly ? null : profile.maximise(true);
  if (!maximum || maximum.status === 'failed') return null;
  const d = maximum.theta[maximum.theta.length - 1];
  const z = normalQuantile(0.5 + level / 2);

  /** The root of the deviance is nearly straight in d, so it is interpolated at its outermost crossing. */
  const limitAlong = (outwards: number[]): number => {
    let from = maximum;
    const roots = [0];
    for (const held of outwards) {
      from = profile.maximise(true, { d: held, from });
      roots.push(Math.sqrt(2 * Math.max(0, maximum.logLik - from.logLik)));
    }
    const points = [d, ...outwards];
    const k = roots.findLastIndex((root) => root <= z);
    if (k === outwards.length) return points[k];
    return points[k] + ((points[k + 1] - points[k]) * (z - roots[k])) / (roots[k + 1] - roots[k]);
  };

  return {
    d,
    lower: limitAlong(GRID.filter((each) => each < d).reverse()),
    upper: limitAlong(GRID.filter((each) => each > d)),
  };
}
