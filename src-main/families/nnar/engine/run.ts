// The averaged network run through the residuals of the mean, which turns its forecasts back into levels.

import type { ForecastMoments, ModelRun } from '../../../engine/family';
import { normalDistribution, type Distribution } from '../../../engine/math/distribution';
import { addScaled, divided, dot, zeroMatrix } from '../../../engine/math/matrix';
import { Random } from '../../../engine/math/random';
import { mean, standardDeviation, variance } from '../../../engine/math/statistics';
import { firstObserved } from '../../../engine/series/gaps';
import type { MeanStage } from '../../arima/engine/mean-stage';
import { output } from './network';
import type { NnarState } from './state';

/** A missing value is carried as this many draws from its forecast, so that later forecasts widen for it. */
const GAP_DRAWS = 200;
const MOMENT_PATHS = 2000;
const EVENED_STEPS = 24;

/** Each odd draw is minus the one before, which makes the mean of a linear model's paths exact. */
function pairedNormals(count: number, random: Random): Float64Array {
  const draws = new Float64Array(count);
  for (let i = 0; i < count; i++) draws[i] = i % 2 === 0 ? random.normal() : -draws[i - 1];
  return draws;
}

/** Successive sets of paired normals, each given unit variance and no correlation with the last few. */
function evenedNormals(count: number, random: Random): () => Float64Array {
  const earlier: Float64Array[] = [];
  return () => {
    const draws = pairedNormals(count, random);
    for (const other of earlier.slice(-EVENED_STEPS)) addScaled(draws, -dot(draws, other) / (count - 1), other);
    earlier.push(divided(draws, standardDeviation(draws)));
    return earlier[earlier.length - 1];
  };
}

export class NnarRun implements ModelRun {
  /** The standardised residuals of the mean: one number where it is known, and draws where it is missing. */
  private readonly history: Float64Array[] = [];
  /** The first index that has a forecast. */
  private readonly start: number;
  private readonly sd: number;
  /** Of each standardised residual given those before it. */
  private readonly laws: { mean: number; variance: number }[] = [];

  constructor(
    private readonly state: NnarState,
    private readonly stage: MeanStage,
  ) {
    const { lags, centre, scale, sigma2 } = state;
    const series = stage.residuals.map((value) => (value - centre) / scale);
    const first = firstObserved(series);
    this.start = first < 0 ? Infinity : first + Math.max(...lags);
    this.sd = Math.sqrt(sigma2) / scale;
    for (let t = Math.max(0, first); t <= series.length; t++) {
      const known = Number.isFinite(series[t]) ? series.subarray(t, t + 1) : null;
      if (t < this.start) {
        // Before the network can forecast, a gap takes the value before it.
        this.history[t] = known ?? this.history[t - 1];
        continue;
      }
      const means = this.outputs(this.history, t, GAP_DRAWS);
      this.laws[t] = { mean: mean(means), variance: this.sd ** 2 + (means.length > 1 ? variance(means) : 0) };
      this.history[t] = known ?? this.drawn(means, evenedNormals(GAP_DRAWS, new Random(0, t))());
    }
  }

  /** The network's forecast of the residual of the mean, in its units. */
  private residualForecast(t: number): number {
    return this.state.centre + this.state.scale * (this.laws[t]?.mean ?? NaN);
  }

  oneStep(t: number): Distribution | null {
    const frame = t >= this.start ? this.stage.oneStep(t) : null;
    if (!frame) return null;
    const spread = this.laws[t].variance * (frame.scale * this.state.scale) ** 2;
    return normalDistribution(frame.location + frame.scale * this.residualForecast(t), spread);
  }

  simulate(origin: number, horizon: number, paths: number, random: Random): Float64Array[] {
    return this.paths(origin, horizon, paths, () => pairedNormals(paths, random));
  }

  private paths(origin: number, horizon: number, paths: number, shocks: () => Float64Array): Float64Array[] {
    if (origin < this.start) return zeroMatrix(horizon, paths).map((row) => row.fill(NaN));
    const { centre, scale } = this.state;
    const future = this.history.slice(0, origin);
    for (let t = origin; t < origin + horizon; t++) future[t] = this.drawn(this.outputs(future, t, paths), shocks());
    const residuals = future.slice(origin).map((draws) => draws.map((value) => centre + scale * value));
    return this.stage.recompose(origin, residuals);
  }

  /** There is no formula beyond the first step. The output of a network is bounded, so plain averages settle. */
  moments(origin: number, horizon: number): ForecastMoments {
    const first = this.oneStep(origin) ?? { mean: NaN, variance: NaN };
    const shocks = evenedNormals(MOMENT_PATHS, new Random(0, origin));
    const later = horizon > 1 ? this.paths(origin, horizon, MOMENT_PATHS, shocks).slice(1) : [];
    return {
      mean: Float64Array.of(first.mean, ...later.map(mean)),
      variance: Float64Array.of(first.variance, ...later.map(variance)),
      shockVariance: new Float64Array(horizon).fill(this.state.sigma2),
    };
  }

  standardisedResiduals(): Float64Array {
    const { scale } = this.state;
    return this.stage.residuals.map((value, t) =>
      t < this.start ? NaN : (value - this.residualForecast(t)) / (scale * Math.sqrt(this.laws[t].variance)),
    );
  }

  /** The output at index t along each path. A lag with fewer draws than there are paths repeats them. */
  private outputs(values: Float64Array[], t: number, paths: number): Float64Array {
    const lagged = this.state.lags.map((lag) => values[t - lag]);
    const x = new Float64Array(lagged.length);
    const outputs = new Float64Array(Math.min(paths, Math.max(...lagged.map(({ length }) => length))));
    for (let path = 0; path < outputs.length; path++) {
      for (let i = 0; i < x.length; i++) x[i] = lagged[i][path % lagged[i].length];
      outputs[path] = output(this.state.weights, x);
    }
    return outputs;
  }

  private drawn(means: Float64Array, shocks: Float64Array): Float64Array {
    return shocks.map((shock, path) => means[path % means.length] + this.sd * shock);
  }
}
