// The filter run backwards (Durbin and Koopman 2001, chapters 4, 5 and 7), for the smoothed state and for the score.

import { addScaled, dot, zeroMatrix, type Matrix } from '../../../engine/math/matrix';
import { KalmanFilter, product, transition, transitionBothSides, updateSymmetric, type StateSpace } from './kalman';

/** What the backward pass needs of each time of the forward one. It can be recorded again and again. */
export class Innovations {
  /** NaN where the value is missing. */
  readonly errors: Float64Array;
  readonly variances: Float64Array;
  readonly diffuseVariances: Float64Array;
  readonly gains: Matrix;

  constructor(
    readonly loadings: Matrix,
    readonly start: number,
  ) {
    [this.errors, this.variances, this.diffuseVariances] = zeroMatrix(3, loadings.length);
    this.errors.fill(NaN);
    this.gains = zeroMatrix(loadings.length, loadings[0].length);
  }

  /** Filters the values. `predicted` and `updated` see the filter before and after it takes in each. */
  record(
    model: StateSpace,
    values: Float64Array,
    { predicted, updated }: Partial<Record<'predicted' | 'updated', (filter: KalmanFilter, t: number) => void>> = {},
  ): KalmanFilter {
    const filter = KalmanFilter.start(model);
    for (let t = this.start; t < values.length; t++) {
      const observed = !Number.isNaN(values[t]);
      if (observed || predicted) filter.predict(this.loadings[t]);
      predicted?.(filter, t);
      if (observed) {
        this.errors[t] = values[t] - filter.mean;
        this.variances[t] = filter.variance;
        this.diffuseVariances[t] = filter.diffuseVariance;
        this.gains[t].set(filter.gain);
        filter.observe(values[t]);
      }
      updated?.(filter, t);
      filter.advance();
    }
    return filter;
  }

  /** Whether time t has a value and a forecast of it. */
  isScored(t: number): boolean {
    return !Number.isNaN(this.errors[t]) && this.diffuseVariances[t] === 0;
  }
}

/** r(t), the weighted sum of the later errors, and its variance N(t). */
export class Cumulant {
  readonly sum: Float64Array;
  readonly variance: Float64Array;
  /** The smoothing error u(t) of the value last absorbed, and its variance D(t). */
  error = 0;
  errorVariance = 0;
  private readonly buffer: Float64Array;

  constructor(private readonly model: StateSpace) {
    const size = model.initial.length;
    [this.sum, this.buffer] = zeroMatrix(2, size);
    this.variance = new Float64Array(size * size);
  }

  /** Goes back over the transition. */
  retreat(): void {
    transition(this.model, this.sum, true);
    transitionBothSides(this.model, this.variance, true);
  }

  /** Goes back over a value: r ← L′r + weighted · z and N ← L′N L + precision · z z′, with L = I − gain · z′. */
  absorb(loadings: Float64Array, gain: Float64Array, weighted: number, precision: number): void {
    const across = product(this.variance, gain, this.buffer);
    this.error = weighted - dot(gain, this.sum);
    this.errorVariance = precision + dot(gain, across);
    addScaled(this.sum, this.error, loadings);
    updateSymmetric(this.variance, loadings, across, this.errorVariance);
  }

  /** `absorb` for the value at t. One that only fixes the start carries no weight of its own. */
  absorbAt(innovations: Innovations, t: number): void {
    const precision = innovations.isScored(t) ? 1 / innovations.variances[t] : 0;
    this.absorb(innovations.loadings[t], innovations.gains[t], innovations.errors[t] * precision, precision);
  }

  /** a′N b */
  between(a: Float64Array, b: Float64Array): number {
    return dot(a, product(this.variance, b, this.buffer));
  }
}

/** The law of one linear combination of the state at each time, given every value; NaN before the first value. */
export interface Smoothed {
  mean: Float64Array;
  variance: Float64Array;
}

export interface Smoothing {
  combinations: Smoothed[];
  /** The t-ratios for an outlier at each time, and for a shift of the level from it on (de Jong and Penzer 1998). */
  outliers: Float64Array;
  shifts: Float64Array;
}

/** The terms in 1/κ and 1/κ² of the cumulant, at a value that fixes part of the start. `moment` is its P z. */
function absorbDiffuse(
  [plain, first, second]: Cumulant[],
  { loadings, gains, errors, variances, diffuseVariances }: Innovations,
  moment: Float64Array,
  t: number,
): void {
  const [z, gain, diffuseVariance] = [loadings[t], gains[t], diffuseVariances[t]];
  const correction = moment.map((value, i) => (value - gain[i] * variances[t]) / diffuseVariance);
  const [fromPlain, fromFirst] = [plain, first].map(({ variance }) => product(variance, correction, z.slice()));
  second.absorb(z, gain, 0, dot(correction, fromPlain) - variances[t] / diffuseVariance ** 2);
  updateSymmetric(second.variance, z, fromFirst, 2 * dot(gain, fromFirst));
  first.absorb(z, gain, errors[t] / diffuseVariance - dot(correction, plain.sum), 1 / diffuseVariance);
  updateSymmetric(first.variance, z, fromPlain, 2 * dot(gain, fromPlain));
}

/** Each of `weights` gives the weights of one combination at a time. */
export function smooth(
  model: StateSpace,
  values: Float64Array,
  innovations: Innovations,
  weights: ((t: number) => Float64Array)[],
): Smoothing {
  const blank = (): Float64Array => new Float64Array(values.length).fill(NaN);
  const combinations = weights.map(() => ({ mean: blank(), variance: blank() }));
  const moments: Matrix = [];
  // The finite and the diffuse covariance of the state with each combination.
  const covariances: { finite: Float64Array; diffuse: Float64Array | null }[][] = [];
  innovations.record(model, values, {
    predicted(filter, t) {
      if (filter.diffuseVariance > 0) moments[t] = filter.moment.slice();
      covariances[t] = weights.map((weightsAt, k) => {
        const own = weightsAt(t);
        const finite = product(filter.covariance, own, own.slice());
        combinations[k].mean[t] = dot(own, filter.state);
        combinations[k].variance[t] = dot(own, finite);
        if (filter.diffuse.length === 0) return { finite, diffuse: null };
        const diffuse = new Float64Array(own.length);
        for (const direction of filter.diffuse) addScaled(diffuse, dot(direction, own), direction);
        return { finite, diffuse };
      });
    },
  });

  const cumulants = [0, 1, 2].map(() => new Cumulant(model));
  const [plain, first, second] = cumulants;
  const [outliers, shifts] = [blank(), blank()];
  for (let t = values.length - 1; t >= innovations.start; t--) {
    for (const cumulant of cumulants) cumulant.retreat();
    if (!Number.isNaN(values[t])) {
      if (moments[t]) absorbDiffuse(cumulants, innovations, moments[t], t);
      else for (const higher of [first, second]) higher.absorb(innovations.loadings[t], innovations.gains[t], 0, 0);
      plain.absorbAt(innovations, t);
      outliers[t] = plain.error / Math.sqrt(plain.errorVariance);
      if (t > innovations.start) shifts[t] = plain.sum[0] / Math.sqrt(plain.variance[0]);
    }
    covariances[t].forEach(({ finite, diffuse }, k) => {
      const { mean, variance } = combinations[k];
      mean[t] += dot(finite, plain.sum) + (diffuse ? dot(diffuse, first.sum) : 0);
      const ofStart = diffuse ? 2 * first.between(diffuse, finite) + second.between(diffuse, diffuse) : 0;
      variance[t] = Math.max(0, variance[t] - plain.between(finite, finite) - ofStart);
    });
  }
  return { combinations, outliers, shifts };
}
