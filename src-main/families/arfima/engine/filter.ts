// Exact one-step forecasts of a stationary Gaussian process, by the Durbin–Levinson recursion. The process is that of
// the differences. A missing level is filled by the one before it, and the error of that fill is carried as an unknown
// with a normal law, which each later value sharpens. The future is a run of missing levels.

import { addScaled, dot, type Matrix } from '../../../engine/math/matrix';

/** The differenced sample as the filter takes it. Step 0 is at index `first` of the sample. */
export interface Differences {
  first: number;
  /** The sample, with each gap filled by the value before it. */
  filled: Float64Array;
  /** The differences of `filled`, and whether the level is missing, for each step. */
  values: Float64Array;
  missing: Uint8Array;
}

/** It starts once as many values in a row have been seen as the differencing uses up. */
export function differencesOf(levels: Float64Array, differencing: Float64Array): Differences {
  const lost = differencing.length - 1;
  const opening = (t: number): Float64Array => levels.subarray(t, t + Math.max(1, lost));
  const found = levels.findIndex((_, t) => !opening(t).some(Number.isNaN));
  const first = found < 0 ? levels.length : Math.min(levels.length, found + lost);
  let last = NaN;
  const filled = levels.map((value) => (Number.isNaN(value) ? last : (last = value)));
  const steps = levels.subarray(first);
  return {
    first,
    filled,
    values: steps.map((_, i) =>
      differencing.reduce((total, weight, lag) => total + weight * filled[first + i - lag], 0),
    ),
    missing: Uint8Array.from(steps, (value) => Number(Number.isNaN(value))),
  };
}

/** Filters several series with the same gaps at once. */
export class LevinsonFilter {
  /** The number of steps taken in. */
  step = 0;
  /** The variance of the next difference, had nothing been missing. */
  shockVariance: number;
  /** After `predict`: the forecast of the next filled difference of each series, and its variance. */
  readonly forecasts: Float64Array;
  variance = NaN;
  /** The steps that were missing; the mean error of each fill, by series; and the lower triangle of their covariance. */
  gaps: number[] = [];
  gapMeans: number[][];
  gapCovariance: Matrix = [];
  /** The weight of each earlier step in the next forecast, oldest first, ending at the end of the array. */
  private weights: Float64Array;
  private gapMoments = new Float64Array(0);

  constructor(
    private readonly covariances: Float64Array,
    private readonly differencing: Float64Array,
    seriesCount: number,
  ) {
    this.shockVariance = covariances[0];
    this.weights = new Float64Array(covariances.length);
    this.forecasts = new Float64Array(seriesCount);
    this.gapMeans = Array.from({ length: seriesCount }, () => []);
  }

  copy(): LevinsonFilter {
    return Object.assign(new LevinsonFilter(this.covariances, this.differencing, this.forecasts.length), {
      step: this.step,
      shockVariance: this.shockVariance,
      weights: this.weights.slice(),
      gaps: this.gaps.slice(),
      gapMeans: this.gapMeans.map((means) => means.slice()),
      gapCovariance: this.gapCovariance.map((row) => row.slice()),
    });
  }

  /** Reads the steps of each series that were taken in. */
  predict(series: Float64Array[]): void {
    const weights = this.weights.subarray(this.weights.length - this.step);
    this.variance = this.shockVariance;
    for (let k = 0; k < series.length; k++) this.forecasts[k] = dot(weights, series[k]);
    if (this.gaps.length > 0) this.allowForGaps(weights);
  }

  /** Takes in the step that was just predicted. */
  advance(series: Float64Array[], missing: boolean): void {
    const { step, forecasts, variance, gapMoments: moments } = this;
    this.gapMeans.forEach((means, k) => {
      const error = series[k][step] - forecasts[k];
      if (missing) means.push(-error);
      else for (let g = 0; g < moments.length; g++) means[g] -= (moments[g] * error) / variance;
    });
    if (missing) {
      this.gaps.push(step);
      this.gapCovariance.push(Float64Array.of(...moments.map((moment) => -moment), variance));
    } else this.gapCovariance.forEach((row, g) => addScaled(row, -moments[g] / variance, moments));
    this.lengthen();
  }

  private allowForGaps(weights: Float64Array): void {
    const { step, gaps, differencing, gapCovariance } = this;
    // How the error of each fill enters this step's error.
    const loadings = new Float64Array(gaps.length);
    for (let g = 0; g < gaps.length; g++) {
      for (let lag = 0, at = gaps[g]; lag < differencing.length && at <= step; lag++, at++)
        loadings[g] += differencing[lag] * (at === step ? 1 : -weights[at]);
    }
    const moments = (this.gapMoments = new Float64Array(gaps.length));
    for (let g = 0; g < gaps.length; g++) {
      const row = gapCovariance[g];
      const own = loadings[g];
      let total = row[g] * own;
      for (let h = 0; h < g; h++) {
        total += row[h] * loadings[h];
        moments[h] += row[h] * own;
      }
      moments[g] = total;
    }
    this.variance += dot(loadings, moments);
    this.gapMeans.forEach((means, k) => (this.forecasts[k] -= dot(loadings, means)));
  }

  private lengthen(): void {
    const { weights, covariances } = this;
    const oldest = weights.length - this.step++;
    const explained = dot(weights.subarray(oldest), covariances.subarray(1));
    const partial = (covariances[this.step] - explained) / this.shockVariance;
    for (let i = oldest, j = weights.length - 1; i <= j; i++, j--) {
      const early = weights[i];
      const late = weights[j];
      weights[i] = early - partial * late;
      weights[j] = late - partial * early;
    }
    weights[oldest - 1] = partial;
    this.shockVariance *= 1 - partial * partial;
  }
}
