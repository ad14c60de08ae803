import { normalDistribution, normalLaws, type Distribution } from '../../../engine/math/distribution';
import { addScaled, zeroMatrix } from '../../../engine/math/matrix';
import type { Random } from '../../../engine/math/random';
import { estimateNamed, type FittedModel, type ForecastMoments, type ModelRun, type Sample } from '../../../engine/family';
import { armaPolynomials, laggedSum, laggedTerms, type SparsePolynomial } from '../../../engine/mean/arma';
import { meanDesign, meanEstimates, type MeanDesign } from '../../../engine/mean/design';
import { KalmanFilter } from './kalman';
import { integrate } from './likelihood';
import { smoothGaps, type SmoothedValue } from './smoother';

/** A fitted ARIMA model filtered through a sample. Forecasts are cheapest when their origins ascend. */
export class ArimaRun implements ModelRun {
  readonly design: MeanDesign;
  /** Of the ARMA part. */
  readonly coefficients: Float64Array;
  private readonly regression: Float64Array;
  private readonly shockVariance: number;
  private readonly differencing: SparsePolynomial;
  /** The part of the level that the regression explains, and the rest, which the filter sees. */
  private readonly explained: Float64Array;
  private readonly series: Float64Array[];
  /** The one-step forecasts of the rest, and their variances; NaN where there is none. */
  private readonly forecasts: Float64Array;
  private readonly variances: Float64Array;
  private readonly initial: KalmanFilter;
  private readonly final: KalmanFilter;
  private cursor: { filter: KalmanFilter; origin: number };

  constructor({ spec, parameters }: FittedModel, sample: Sample) {
    if (spec.kind !== 'composed') throw new Error('An ARIMA model has a composed spec.');
    const design = (this.design = meanDesign(spec.mean, sample));
    const { length } = design.values;
    const estimates = meanEstimates(design, parameters);
    this.regression = estimates.subarray(0, design.columns.length);
    this.coefficients = estimates.subarray(design.armaIndex);
    this.shockVariance = estimateNamed(parameters, 'sigma2');
    this.differencing = laggedTerms(design.differencing);
    this.explained = integrate(this.combine(design.columns, length), design.differencing);
    this.series = [design.values.map((value, t) => value - this.explained[t])];
    this.initial = KalmanFilter.start(armaPolynomials(design.orders, this.coefficients), design.differencing);
    this.cursor = { filter: this.initial.copy(), origin: 0 };
    [this.forecasts, this.variances] = zeroMatrix(2, length);
    const filter = (this.final = this.initial.copy());
    for (let t = 0; t < length; t++) {
      this.forecasts[t] = filter.isDiffuse ? NaN : filter.states[0][0];
      this.variances[t] = this.shockVariance * filter.variance;
      this.advance(filter, t);
    }
  }

  oneStep(t: number): Distribution | null {
    if (!this.design.hasRegressors(t)) return null;
    const law =
      t < this.forecasts.length
        ? normalDistribution(this.explained[t] + this.forecasts[t], this.variances[t])
        : this.exactLaws(t, 1)[0];
    return Number.isNaN(law.mean) ? null : law;
  }

  moments(origin: number, horizon: number): ForecastMoments {
    const mean = this.explainedFrom(origin, horizon);
    const variance = new Float64Array(horizon);
    const filter = this.filterAt(origin);
    for (let step = 0; step < horizon; step++) {
      if (step > 0) filter.skip();
      mean[step] += filter.isDiffuse ? NaN : filter.states[0][0];
      variance[step] = filter.isDiffuse ? NaN : this.shockVariance * filter.variance;
    }
    return { mean, variance, shockVariance: new Float64Array(horizon).fill(this.shockVariance) };
  }

  exactLaws(origin: number, horizon: number): Distribution[] {
    return normalLaws(this.moments(origin, horizon));
  }

  simulate(origin: number, horizon: number, paths: number, random: Random): Float64Array[] {
    const draws = zeroMatrix(horizon, paths);
    for (const row of draws) for (let path = 0; path < paths; path++) row[path] = random.normal();
    return this.recompose(origin, draws);
  }

  /** The paths of the level that have these standardised one-step innovations; both are indexed `[step][path]`. */
  recompose(origin: number, innovations: Float64Array[]): Float64Array[] {
    const horizon = innovations.length;
    const paths = zeroMatrix(horizon, innovations[0]?.length ?? 0);
    const filter = this.filterAt(origin);
    const { size, transition } = filter.model;
    // The gains do not depend on the values that are observed.
    const anyValues = [new Float64Array(1)];
    for (let step = 0; step < horizon; step++) {
      const { isDiffuse, covariance } = filter;
      const unit = isDiffuse ? 0 : Math.sqrt(this.shockVariance / filter.variance);
      for (let ahead = 0; ahead <= size && step + ahead < horizon; ahead++) {
        const row = paths[step + ahead];
        if (covariance[ahead] !== 0) addScaled(row, unit * covariance[ahead], innovations[step]);
        if (ahead > 0 && transition[ahead - 1] !== 0) addScaled(row, transition[ahead - 1], paths[step]);
      }
      if (isDiffuse) filter.skip();
      else filter.observe(anyValues, 0);
    }
    this.moments(origin, horizon).mean.forEach((level, step) => {
      const row = paths[step];
      for (let path = 0; path < row.length; path++) row[path] += level;
    });
    return paths;
  }

  standardisedResiduals(): Float64Array {
    return this.series[0].map((value, t) => (value - this.forecasts[t]) / Math.sqrt(this.variances[t]));
  }

  /** The law of each missing value given all the others, on the modelling scale. */
  smoothedGaps(): SmoothedValue[] {
    if (!this.series[0].some(Number.isNaN)) return [];
    return smoothGaps(this.initial.copy(), this.series[0])
      .filter(({ index }) => this.design.hasRegressors(index))
      .map(({ index, mean, variance }) => ({
        index,
        mean: mean + this.explained[index],
        variance: Math.max(0, variance) * this.shockVariance,
      }));
  }

  private combine(columns: Float64Array[], length: number): Float64Array {
    const total = new Float64Array(length);
    columns.forEach((column, j) => addScaled(total, this.regression[j], column));
    return total;
  }

  private explainedFrom(origin: number, horizon: number): Float64Array {
    const { design } = this;
    const differences = this.combine(design.columnsBetween(origin, origin + horizon), horizon);
    const lost = design.differencing.length - 1;
    const kept = Math.min(origin, lost);
    const levels = new Float64Array(kept + horizon);
    levels.set(this.explained.subarray(origin - kept, origin));
    for (let t = lost; t < levels.length; t++)
      levels[t] = differences[t - kept] - laggedSum(this.differencing, levels, t);
    return levels.slice(kept);
  }

  private advance(filter: KalmanFilter, t: number): void {
    if (Number.isNaN(this.series[0][t])) filter.skip();
    else filter.observe(this.series, t);
  }

  /** A copy of the filter that has seen the first `origin` values. */
  private filterAt(origin: number): KalmanFilter {
    if (origin === this.forecasts.length) return this.final.copy();
    if (origin < this.cursor.origin) this.cursor = { filter: this.initial.copy(), origin: 0 };
    const { cursor } = this;
    while (cursor.origin < origin) this.advance(cursor.filter, cursor.origin++);
    return cursor.filter.copy();
  }
}
