// Fixed-point smoothing (Anderson and Moore 1979): each missing value joins the state, and every later
// observation revises it. It leaves again once the state has forgotten it.

import { dot } from '../../../engine/math/matrix';
import { advanceState, type KalmanFilter } from './kalman';

export interface SmoothedValue {
  index: number;
  mean: number;
  /** For shocks of unit variance. */
  variance: number;
}

/** A missing value, with its covariances with the state: ordinary and diffuse. */
interface Tracked {
  value: SmoothedValue;
  cross: Float64Array;
  diffuseCross: Float64Array;
}

const FORGOTTEN = 1e-20;

function track(filter: KalmanFilter, index: number): Tracked {
  const width = filter.model.size + 1;
  return {
    value: { index, mean: filter.states[0][0], variance: filter.variance },
    cross: filter.covariance.slice(0, width),
    diffuseCross: filter.isDiffuse ? filter.diffuse.slice(0, width) : new Float64Array(width),
  };
}

function revise({ value, cross, diffuseCross }: Tracked, filter: KalmanFilter, innovation: number): void {
  const { covariance, diffuse, variance } = filter;
  if (!filter.isDiffuse) {
    const gain = cross[0] / variance;
    value.mean += gain * innovation;
    value.variance -= gain * cross[0];
    for (let i = 0; i < cross.length; i++) cross[i] -= gain * covariance[i];
    return;
  }
  const gain = diffuseCross[0] / diffuse[0];
  const across = (gain * variance - cross[0]) / diffuse[0];
  value.mean += gain * innovation;
  value.variance += gain * (gain * variance - 2 * cross[0]);
  for (let i = 0; i < cross.length; i++) {
    cross[i] += across * diffuse[i] - gain * covariance[i];
    diffuseCross[i] -= gain * diffuse[i];
  }
}

/** The law of each missing value given the whole series, which must determine every starting level. */
export function smoothGaps(filter: KalmanFilter, series: Float64Array): SmoothedValue[] {
  const smoothed: SmoothedValue[] = [];
  let tracked: Tracked[] = [];
  series.forEach((observed, t) => {
    if (Number.isNaN(observed)) {
      const gap = track(filter, t);
      tracked.push(gap);
      smoothed.push(gap.value);
      filter.skip();
    } else {
      for (const gap of tracked) revise(gap, filter, observed - filter.states[0][0]);
      filter.observe([series], t);
    }
    for (const { cross, diffuseCross } of tracked) {
      advanceState(filter.model, cross);
      advanceState(filter.model, diffuseCross);
    }
    if (filter.unknownLevels === 0) tracked = tracked.filter(({ cross }) => dot(cross, cross) > FORGOTTEN);
  });
  return smoothed;
}
