// A fitted model on a sample. Whatever the method of estimation, the grid filter gives its exact predictive laws.

import type { ComposedSpec } from '@shared/model/spec';
import type { Random } from '../../../engine/math/random';
import { normalQuantile } from '../../../engine/math/special';
import type { FittedModel, ForecastMoments, ModelRun, Sample } from '../../../engine/family';
import { meanDesign, meanEstimates } from '../../../engine/mean/design';
import { MeanProjection } from '../../../engine/mean/projection';
import { GridFilter, type Predictions, type StateLaw } from './exact/filter';
import { PredictiveLaw } from './predictive-law';
import { ShockSeries } from './shocks';
import type { SvState } from './state';
import { etaCumulant } from './unseen-shock';
import { drawError, drawNextState, type Volatility } from './volatility';

/** A tail probability is kept above this, so that every quantile residual is finite. */
const LEAST_TAIL = 1e-300;

export function shockSeriesOf(
  model: Pick<FittedModel, 'spec' | 'parameters'>,
  sample: Sample,
): { series: ShockSeries; shocks: Float64Array } {
  const design = meanDesign((model.spec as ComposedSpec).mean, sample);
  const estimates = meanEstimates(design, model.parameters);
  const series = new ShockSeries(design, estimates);
  return { series, shocks: series.at(estimates) };
}

/** E e² at steps 1 to the horizon, from x(k+1) = phi^k x(1) + Σ phi^j η(k−j). */
export function expectedVariances(
  volatility: Volatility,
  { first, spacing, weights }: StateLaw,
  horizon: number,
): Float64Array {
  const cumulant = etaCumulant(volatility);
  const variances = new Float64Array(horizon);
  for (let step = 0, power = 1, accumulated = 0; step < horizon; step++, power *= volatility.phi) {
    let total = 0;
    for (let i = 0; i < weights.length; i++) total += weights[i] * Math.exp(power * (first + i * spacing));
    variances[step] = total * Math.exp(volatility.muH + accumulated) + volatility.floor;
    accumulated += cumulant(power);
  }
  return variances;
}

function simulateShocks(
  volatility: Volatility,
  law: StateLaw,
  horizon: number,
  paths: number,
  random: Random,
): Float64Array[] {
  const { muH, nu, floor } = volatility;
  const shocks = Array.from({ length: horizon }, () => new Float64Array(paths));
  for (let path = 0; path < paths; path++) {
    const source = random.forkInTurn();
    let node = 0;
    for (let rest = source.uniform() - law.weights[0]; rest > 0 && node < law.weights.length - 1;)
      rest -= law.weights[++node];
    let state = law.first + node * law.spacing;
    for (let step = 0; step < horizon; step++) {
      const epsilon = drawError(nu, source);
      shocks[step][path] = Math.sqrt(Math.exp(muH + state) + floor) * epsilon;
      state = drawNextState(volatility, state, epsilon, source);
    }
  }
  return shocks;
}

export class SvRun implements ModelRun {
  readonly residualKind = 'quantile';
  private readonly volatility: Volatility;
  private readonly series: ShockSeries;
  private readonly projection: MeanProjection;
  private readonly predictions: Predictions;

  constructor(model: FittedModel<SvState>, sample: Sample) {
    const { series, shocks } = shockSeriesOf(model, sample);
    [this.volatility, this.series] = [model.state.volatility, series];
    this.projection = new MeanProjection(series.mean);
    this.predictions = new GridFilter(this.volatility, shocks).predict().predictions;
  }

  oneStep(t: number): PredictiveLaw | null {
    const mean = t < this.series.first ? NaN : this.projection.oneStep(t);
    return Number.isNaN(mean)
      ? null
      : new PredictiveLaw(mean, this.stateLaw(t), this.volatility, this.series.widenings[t]);
  }

  moments(origin: number, horizon: number): ForecastMoments {
    const shockVariance = expectedVariances(this.volatility, this.stateLaw(origin), horizon);
    const widened = shockVariance.map((variance, step) =>
      step === 0 ? variance * this.series.widenings[origin] ** 2 : variance,
    );
    return {
      mean: this.projection.levels(origin, horizon),
      variance: this.projection.variances(widened),
      shockVariance,
    };
  }

  simulate(origin: number, horizon: number, paths: number, random: Random): Float64Array[] {
    const shocks = simulateShocks(this.volatility, this.stateLaw(origin), horizon, paths, random);
    const widening = this.series.widenings[origin];
    return this.projection.paths(
      origin,
      shocks.map((row, step) => (step === 0 ? row.map((shock) => shock * widening) : row)),
    );
  }

  /** A shock over its predicted sd has fat tails even when the model is right, and the quantile residual has not. */
  standardisedResiduals(): Float64Array {
    return this.series.design.values.map((value, t) => {
      const law = this.series.design.scored[t] ? this.oneStep(t) : null;
      if (!law) return NaN;
      return Math.sign(law.mean - value) * normalQuantile(Math.max(LEAST_TAIL, law.tail(Math.abs(value - law.mean))));
    });
  }

  /** The law of h − mu_h at an index of the sample, given all before it. */
  stateLaw(t: number): StateLaw {
    return this.predictions.law(Math.max(0, t - this.series.first));
  }
}
