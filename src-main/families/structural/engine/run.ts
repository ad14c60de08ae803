import type { StructuralSpec } from '@shared/models/structural';
import type { FittedModel, ForecastMoments, ModelRun, Sample } from '../../../engine/family';
import { normalDistribution, normalLaws, type Distribution } from '../../../engine/math/distribution';
import { addScaled, dot, zeroMatrix } from '../../../engine/math/matrix';
import type { Random } from '../../../engine/math/random';
import { StructuralDesign, type StructuralState } from './design';
import { KalmanFilter, transition, type StateSpace } from './kalman';
import { Innovations } from './smoother';

export type StructuralFit = FittedModel<StructuralState, StructuralSpec>;

/** A fitted structural model filtered through a sample. Forecasts are cheapest when their origins ascend. */
export class StructuralRun implements ModelRun {
  readonly design: StructuralDesign;
  readonly parameters: Float64Array;
  readonly model: StateSpace;
  /** The terms with fixed coefficients, and the rest of the series, which the filter sees. */
  readonly explained: Float64Array;
  readonly rest: Float64Array;
  /** The one-step forecasts of the rest, and their variances; NaN where there is none. */
  private readonly forecasts: Float64Array;
  private readonly variances: Float64Array;
  private readonly final: KalmanFilter;
  private cursor?: { filter: KalmanFilter; origin: number };

  constructor({ spec, state, parameters }: StructuralFit, sample: Sample) {
    const design = (this.design = new StructuralDesign(spec, sample, state));
    this.parameters = Float64Array.from(design.names, (_, i) => parameters[i].estimate);
    this.model = design.stateSpace(this.parameters);
    this.explained = design.explained(design.sample, this.parameters);
    this.rest = design.values.map((value, t) => value - this.explained[t]);
    [this.forecasts, this.variances] = zeroMatrix(2, this.rest.length).map((row) => row.fill(NaN));
    this.final = new Innovations(design.sample.loadings, design.start).record(this.model, this.rest, {
      predicted: ({ mean, variance, diffuseVariance }, t) => {
        if (diffuseVariance === 0) [this.forecasts[t], this.variances[t]] = [mean, variance];
      },
    });
  }

  oneStep(t: number): Distribution | null {
    if (!this.design.mean.hasRegressors(t)) return null;
    const law =
      t < this.forecasts.length
        ? normalDistribution(this.explained[t] + this.forecasts[t], this.variances[t])
        : this.exactLaws(t, 1)[0];
    return Number.isNaN(law.mean) ? null : law;
  }

  moments(origin: number, horizon: number): ForecastMoments {
    const stretch = this.design.between(origin, origin + horizon);
    const mean = this.design.explained(stretch, this.parameters);
    const [variance, shockVariance] = zeroMatrix(2, horizon);
    const filter = this.filterAt(origin);
    // A step's own shock is what would still be unknown had every earlier step been observed.
    const informed = filter.copy();
    stretch.loadings.forEach((loadings, step) => {
      filter.predict(loadings);
      informed.predict(loadings);
      const known = filter.diffuseVariance === 0;
      mean[step] += known ? filter.mean : NaN;
      [variance[step], shockVariance[step]] = known ? [filter.variance, informed.variance] : [NaN, NaN];
      informed.observe(informed.mean);
      filter.advance();
      informed.advance();
    });
    return { mean, variance, shockVariance };
  }

  exactLaws(origin: number, horizon: number): Distribution[] {
    return normalLaws(this.moments(origin, horizon));
  }

  /** Each path draws its one-step errors in turn. The gains do not depend on them, so all paths share one filter. */
  simulate(origin: number, horizon: number, paths: number, random: Random): Float64Array[] {
    const stretch = this.design.between(origin, origin + horizon);
    const explained = this.design.explained(stretch, this.parameters);
    const filter = this.filterAt(origin);
    const states = Array.from({ length: paths }, () => filter.state.slice());
    return stretch.loadings.map((loadings, step) => {
      filter.predict(loadings);
      const sd = filter.diffuseVariance === 0 ? Math.sqrt(filter.variance) : NaN;
      const levels = Float64Array.from(states, (state) => {
        const error = sd * random.normal();
        const level = explained[step] + dot(loadings, state) + error;
        addScaled(state, error, filter.gain);
        transition(this.model, state);
        return level;
      });
      filter.observe(filter.mean);
      filter.advance();
      return levels;
    });
  }

  standardisedResiduals(): Float64Array {
    return this.rest.map((value, t) => (value - this.forecasts[t]) / Math.sqrt(this.variances[t]));
  }

  /** A copy of the filter that has seen the first `origin` values. */
  private filterAt(origin: number): KalmanFilter {
    if (origin === this.rest.length) return this.final.copy();
    if (!this.cursor || origin < this.cursor.origin) {
      this.cursor = { filter: KalmanFilter.start(this.model), origin: this.design.start };
    }
    const { cursor } = this;
    for (; cursor.origin < origin; cursor.origin++) {
      const value = this.rest[cursor.origin];
      cursor.filter.predict(this.design.sample.loadings[cursor.origin]);
      if (!Number.isNaN(value)) cursor.filter.observe(value);
      cursor.filter.advance();
    }
    return cursor.filter.copy();
  }
}
