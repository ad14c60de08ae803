import { LIMITS } from '@shared/limits';
import type { ForecastMoments, ModelRun, Sample } from '../../../engine/family';
import { normalDistribution, normalLaws, type Distribution } from '../../../engine/math/distribution';
import { addScaled, cholesky, zeroMatrix } from '../../../engine/math/matrix';
import type { Random } from '../../../engine/math/random';
import { laggedSum, laggedTerms, type SparsePolynomial } from '../../../engine/mean/arma';
import { meanDesign, meanEstimates, type MeanDesign } from '../../../engine/mean/design';
import type { GapEstimates } from '../../../engine/series/gaps';
import { differencesOf, LevinsonFilter, type Differences } from './filter';
import type { ArfimaFit } from './fit';
import { covariancesAt } from './likelihood';

/** A fitted ARFIMA filtered through a sample. Forecasts are cheapest when their origins ascend. */
export class ArfimaRun implements ModelRun {
  private readonly design: MeanDesign;
  private readonly estimates: Float64Array;
  private readonly sigma2: number;
  private readonly differencing: SparsePolynomial;
  private readonly differences: Differences;
  /** The differences less their regression. */
  private readonly rest: Float64Array;
  /** The one-step forecasts of the level, and their variances; NaN where there is none. */
  private readonly forecasts: Float64Array;
  private readonly variances: Float64Array;
  private readonly initial: LevinsonFilter;
  private readonly final: LevinsonFilter;
  private cursor: LevinsonFilter;

  constructor({ spec, parameters }: ArfimaFit, sample: Sample) {
    const design = (this.design = meanDesign(spec.mean, sample));
    const { length } = design.values;
    this.estimates = meanEstimates(design, parameters);
    this.sigma2 = parameters[design.names.length].estimate;
    this.differencing = laggedTerms(design.differencing);
    const { first, filled, values, missing } = (this.differences = differencesOf(design.values, design.differencing));
    const explained = this.explained(first, length);
    this.rest = values.map((value, step) => value - explained[step]);
    const count = length + LIMITS.horizon + 1;
    const covariances = covariancesAt(design.orders, this.estimates.subarray(design.armaIndex), count);
    this.initial = new LevinsonFilter(covariances ?? new Float64Array(count).fill(NaN), design.differencing, 1);
    this.cursor = this.initial.copy();
    [this.forecasts, this.variances] = zeroMatrix(2, length).map((row) => row.fill(NaN));
    const filter = (this.final = this.initial.copy());
    for (let t = first; t < length; t++) {
      filter.predict([this.rest]);
      this.forecasts[t] = explained[t - first] + filter.forecasts[0] - laggedSum(this.differencing, filled, t);
      this.variances[t] = this.sigma2 * filter.variance;
      filter.advance([this.rest], missing[t - first] === 1);
    }
  }

  oneStep(t: number): Distribution | null {
    if (!this.design.hasRegressors(t) || t < this.differences.first) return null;
    return t < this.forecasts.length
      ? normalDistribution(this.forecasts[t], this.variances[t])
      : this.exactLaws(t, 1)[0];
  }

  moments(origin: number, horizon: number): ForecastMoments {
    return this.ahead(origin, horizon).moments;
  }

  exactLaws(origin: number, horizon: number): Distribution[] {
    return normalLaws(this.moments(origin, horizon));
  }

  simulate(origin: number, horizon: number, paths: number, random: Random): Float64Array[] {
    const { moments, filter } = this.ahead(origin, horizon);
    const past = filter.gaps.length - horizon;
    const lower = cholesky(filter.gapCovariance.slice(past).map((row) => row.subarray(past)));
    const draws = zeroMatrix(horizon, paths).map((row) => row.map(() => Math.sqrt(this.sigma2) * random.normal()));
    return draws.map((_, step) => {
      const levels = new Float64Array(paths).fill(moments.mean[step]);
      for (let k = 0; k <= step; k++) addScaled(levels, lower?.[step][k] ?? NaN, draws[k]);
      return levels;
    });
  }

  standardisedResiduals(): Float64Array {
    return this.design.values.map((value, t) => (value - this.forecasts[t]) / Math.sqrt(this.variances[t]));
  }

  smoothedGaps(): GapEstimates {
    const { first, filled } = this.differences;
    const { gaps, gapMeans, gapCovariance } = this.final;
    const known = [...gaps.keys()].filter((g) => this.design.hasRegressors(first + gaps[g]));
    return {
      indices: Float64Array.from(known, (g) => first + gaps[g]),
      means: Float64Array.from(known, (g) => filled[first + gaps[g]] + gapMeans[0][g]),
      variances: Float64Array.from(known, (g) => this.sigma2 * Math.max(0, gapCovariance[g][g])),
    };
  }

  private explained(from: number, to: number): Float64Array {
    const total = new Float64Array(to - from);
    this.design.columnsBetween(from, to).forEach((column, j) => addScaled(total, this.estimates[j], column));
    return total;
  }

  /** The filter run on over a future in which every level is missing. */
  private ahead(origin: number, horizon: number): { moments: ForecastMoments; filter: LevinsonFilter } {
    const { first, filled } = this.differences;
    const filter = this.filterAt(origin - first);
    const [mean, variance, shockVariance] = zeroMatrix(3, horizon);
    const levels = new Float64Array(origin + horizon).fill(filled[origin - 1] || 0);
    levels.set(filled.subarray(0, origin));
    const rest = new Float64Array(filter.step + horizon);
    rest.set(this.rest.subarray(0, filter.step));
    this.explained(origin, origin + horizon).forEach((explained, step) => {
      const known = explained - laggedSum(this.differencing, levels, origin + step);
      rest[filter.step] = levels[origin + step] - known;
      filter.predict([rest]);
      mean[step] = origin < first ? NaN : known + filter.forecasts[0];
      [variance[step], shockVariance[step]] = [this.sigma2 * filter.variance, this.sigma2 * filter.shockVariance];
      filter.advance([rest], true);
    });
    return { moments: { mean, variance, shockVariance }, filter };
  }

  /** A copy of the filter that has taken in this many steps. */
  private filterAt(steps: number): LevinsonFilter {
    if (steps === this.final.step) return this.final.copy();
    if (steps < this.cursor.step) this.cursor = this.initial.copy();
    const { cursor, rest } = this;
    while (cursor.step < steps) {
      cursor.predict([rest]);
      cursor.advance([rest], this.differences.missing[cursor.step] === 1);
    }
    return cursor.copy();
  }
}
