import { simulationFor } from '../../../engine/evaluation/future';
import { scaledDistribution, type Distribution } from '../../../engine/math/distribution';
import { divided } from '../../../engine/math/matrix';
import { Random } from '../../../engine/math/random';
import { variance } from '../../../engine/math/statistics';
import type { UnitLaw } from '../../../engine/errors/error-law';
import type { ForecastMoments, ModelRun, Sample } from '../../../engine/family';
import { meanDesign, meanEstimates } from '../../../engine/mean/design';
import { MeanFilter } from '../../../engine/mean/filter';
import { MeanProjection } from '../../../engine/mean/projection';
import { gapWidenings } from '../../../engine/mean/widenings';
import { hasRegressorsAt, interceptsBetween } from './regressors';
import { lawOf, type GarchFit } from './state';
import { VarianceFilter } from './variance-filter';
import { VarianceForecast, type ShockPaths } from './variance-forecast';

/** For the moments that have no formula. Each path has its own fixed stream, so they do not vary with the seed. */
const momentPaths = (horizon: number): number => simulationFor(horizon).paths / 2;

export class GarchRun implements ModelRun {
  private readonly law: UnitLaw;
  private readonly filter: VarianceFilter;
  private readonly projection: MeanProjection;
  private readonly start: number;
  private readonly widenings: Float64Array;
  private knownForecast?: VarianceForecast;

  constructor(
    private readonly model: GarchFit,
    private readonly sample: Sample,
  ) {
    const { link, weights, intercept, presample } = model.state;
    const design = meanDesign(model.spec.mean, sample);
    const { length } = sample.values;
    this.law = lawOf(model);
    this.start = design.differencing.length - 1;

    // The filter runs one step past the sample, where the regressors allow.
    const reach = length + Number(hasRegressorsAt(intercept, sample, length));
    const seen = new Uint8Array(reach);
    seen.set(design.scored);
    this.filter = new VarianceFilter(link, weights, interceptsBetween(intercept, sample, 0, reach), seen);
    this.filter.meanAbsolute = link === 'log' ? this.law.meanAbsolute : 0;
    this.filter.setPresample(presample, this.start);
    const mean = new MeanFilter(design);
    mean.setParameters(meanEstimates(design, model.parameters));
    const widenings = (this.widenings = gapWidenings(design, mean.parameters));
    this.filter.run((t, sigma) => (t < length ? mean.step(t, sigma) / widenings[t] : 0), this.start);
    this.projection = new MeanProjection(mean);
  }

  /** Of the first shock after the sample; NaN if a variance regressor lacks its value. */
  get nextVariance(): number {
    return (this.filter.sigma[this.sample.values.length] ?? NaN) ** 2;
  }

  oneStep(t: number): Distribution | null {
    const { sigma } = this.filter;
    if (t < this.start || t >= sigma.length) return null;
    const location = this.projection.oneStep(t, sigma[t]);
    return Number.isNaN(location) ? null : scaledDistribution(this.law, location, sigma[t] * this.widenings[t]);
  }

  moments(origin: number, horizon: number): ForecastMoments {
    const { projection, forecast } = this;
    const intercepts = this.intercepts(origin, horizon);
    let drawn: ShockPaths | undefined;
    const paths = (): ShockPaths =>
      (drawn ??= forecast.simulate(origin, intercepts, momentPaths(horizon), (path) => new Random(0, path)));
    const shockVariance = forecast.expected(origin, intercepts, 2, paths);
    const fromShocks = projection.variances(
      shockVariance.map((each, step) => (step === 0 ? each * this.widenings[origin] ** 2 : each)),
    );
    if (!this.model.spec.mean.inMean)
      return { mean: projection.levels(origin, horizon), variance: fromShocks, shockVariance };
    const mean = projection.levels(origin, horizon, { sigmas: forecast.expected(origin, intercepts, 1, paths) });
    if (horizon < 2) return { mean, variance: fromShocks, shockVariance };
    // Future σ is itself uncertain, and moves with the shocks. Only that share of the variance is simulated.
    const { shocks, sigmas } = paths();
    const [whole, part] = [this.levelPaths(origin, shocks, sigmas), this.levelPaths(origin, shocks)];
    return {
      mean,
      variance: fromShocks.map((exact, step) => (exact * variance(whole[step])) / variance(part[step])),
      shockVariance,
    };
  }

  simulate(origin: number, horizon: number, paths: number, random: Random): Float64Array[] {
    const { shocks, sigmas } = this.forecast.simulate(origin, this.intercepts(origin, horizon), paths, () =>
      random.forkInTurn(),
    );
    return this.levelPaths(origin, shocks, sigmas);
  }

  standardisedResiduals(): Float64Array {
    const { seen, standardised } = this.filter;
    return this.sample.values.map((_, t) => (seen[t] ? standardised[t] : NaN));
  }

  private get forecast(): VarianceForecast {
    return (this.knownForecast ??= new VarianceForecast(this.filter, this.law));
  }

  private levelPaths(origin: number, shocks: Float64Array[], sigmas?: Float64Array[]): Float64Array[] {
    const errors = shocks.map((row, step) => (step === 0 ? divided(row, 1 / this.widenings[origin]) : row));
    return this.projection.paths(origin, errors, sigmas);
  }

  private intercepts(origin: number, horizon: number): Float64Array {
    return interceptsBetween(this.model.state.intercept, this.sample, origin, origin + horizon);
  }
}
