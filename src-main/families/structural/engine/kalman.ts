// The Kalman filter of y(t) = z(t)′α(t) + ε(t), α(t+1) = T α(t) + η(t), where η has a diagonal covariance and T is the
// identity but for the slope and the cycle. The start is exactly diffuse (Koopman 1997): its covariance is P + κ B B′
// with κ → ∞. ARIMA's filter does not serve here, since it needs a constant z and a single shock.

import { addScaled, dot, zeroMatrix, type Matrix } from '../../../engine/math/matrix';

/** A loading on an unknown starting value that is smaller than this is rounding error. */
const RESOLVED = 1e-6;

/** The level is element 0 of the state, and any slope is element 1. */
export interface StateSpace {
  hasSlope: boolean;
  /** Elements `at` and `at` + 1 turn by the damped angle whose cosine and sine these are. */
  cycle: { at: number; cos: number; sin: number } | null;
  /** The variances of ε, of each element of η, and of each element of the start. */
  irregular: number;
  disturbances: Float64Array;
  initial: Float64Array;
  /** The columns of B. */
  diffuse: Matrix;
}

/** x ← T x, or T′x, for a vector whose elements lie `stride` apart from `from`. */
export function transition(
  { hasSlope, cycle }: StateSpace,
  x: Float64Array,
  transposed: boolean = false,
  from: number = 0,
  stride: number = 1,
): void {
  if (hasSlope) {
    if (transposed) x[from + stride] += x[from];
    else x[from] += x[from + stride];
  }
  if (!cycle) return;
  const at = from + cycle.at * stride;
  const sin = transposed ? -cycle.sin : cycle.sin;
  const first = x[at];
  x[at] = cycle.cos * first + sin * x[at + stride];
  x[at + stride] = cycle.cos * x[at + stride] - sin * first;
}

/** M ← T M T′, or T′M T, for a row-major M. */
export function transitionBothSides(model: StateSpace, matrix: Float64Array, transposed: boolean = false): void {
  if (!model.hasSlope && !model.cycle) return;
  const size = model.initial.length;
  for (let i = 0; i < size; i++) transition(model, matrix, transposed, i * size, 1);
  for (let j = 0; j < size; j++) transition(model, matrix, transposed, j, size);
}

/** into ← M x */
export function product(matrix: Float64Array, x: Float64Array, into: Float64Array): Float64Array {
  const size = x.length;
  for (let i = 0, at = 0; i < size; i++) {
    let total = 0;
    for (let j = 0; j < size; j++) total += matrix[at++] * x[j];
    into[i] = total;
  }
  return into;
}

/** M ← M − a b′ − b a′ + weight · a a′, for a symmetric M, which stays exactly so. */
export function updateSymmetric(matrix: Float64Array, a: Float64Array, b: Float64Array, weight: number): void {
  const size = a.length;
  for (let i = 0; i < size; i++) {
    const own = a[i];
    const across = weight * own - b[i];
    for (let j = 0; j <= i; j++)
      matrix[j * size + i] = matrix[i * size + j] = matrix[i * size + j] + across * a[j] - own * b[j];
  }
}

export class KalmanFilter {
  /** The forecast of the value last given to `predict`, and its variance. */
  mean = NaN;
  variance = NaN;
  /** The part of that variance that is multiplied by κ. Unless it is 0, the value has no forecast. */
  diffuseVariance = 0;
  /** P z, and the weight of that value's forecast error in each element of the state. */
  readonly moment: Float64Array;
  readonly gain: Float64Array;

  private constructor(
    readonly model: StateSpace,
    readonly state: Float64Array,
    readonly covariance: Float64Array,
    /** The directions in which the state is still unknown. */
    readonly diffuse: Matrix,
  ) {
    [this.moment, this.gain] = zeroMatrix(2, state.length);
  }

  static start(model: StateSpace): KalmanFilter {
    const size = model.initial.length;
    const covariance = new Float64Array(size * size);
    model.initial.forEach((variance, i) => (covariance[i * size + i] = variance));
    return new KalmanFilter(model, new Float64Array(size), covariance, model.diffuse).copy();
  }

  copy(): KalmanFilter {
    const diffuse = this.diffuse.map((direction) => direction.slice());
    return new KalmanFilter(this.model, this.state.slice(), this.covariance.slice(), diffuse);
  }

  predict(loadings: Float64Array): void {
    const { moment, gain, diffuse } = this;
    this.mean = dot(loadings, this.state);
    this.variance = dot(loadings, product(this.covariance, loadings, moment)) + this.model.irregular;
    const unknown = diffuse.length > 0 ? this.isolateDiffuse(loadings) : 0;
    this.diffuseVariance = unknown * unknown;
    if (unknown !== 0) for (let i = 0; i < gain.length; i++) gain[i] = diffuse[0][i] / unknown;
    else for (let i = 0; i < gain.length; i++) gain[i] = moment[i] / this.variance;
  }

  /** Takes in the value that was just predicted. */
  observe(value: number): void {
    addScaled(this.state, value - this.mean, this.gain);
    updateSymmetric(this.covariance, this.gain, this.moment, this.variance);
    if (this.diffuseVariance > 0) this.diffuse.shift();
  }

  /** Moves on to the next time. */
  advance(): void {
    const { model, covariance } = this;
    const size = this.state.length;
    transition(model, this.state);
    for (const direction of this.diffuse) transition(model, direction);
    transitionBothSides(model, covariance);
    for (let i = 0; i < size; i++) covariance[i * size + i] += model.disturbances[i];
  }

  /** Rotates B, which leaves B B′ as it is, until only its first column reaches the value. Returns that loading. */
  private isolateDiffuse(loadings: Float64Array): number {
    const [first] = this.diffuse;
    let reach = dot(first, loadings);
    for (let k = 1; k < this.diffuse.length; k++) {
      const other = this.diffuse[k];
      const own = dot(other, loadings);
      if (own === 0) continue;
      const length = Math.hypot(reach, own);
      for (let i = 0; i < first.length; i++) {
        const kept = (reach * first[i] + own * other[i]) / length;
        other[i] = (reach * other[i] - own * first[i]) / length;
        first[i] = kept;
      }
      reach = length;
    }
    return Math.abs(reach) > RESOLVED ? reach : 0;
  }
}
