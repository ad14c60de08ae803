// The Kalman filter of δ(B) ar(B) y(t) = ma(B) e(t), with shocks of unit variance, in the state-space form
//   y(t) = α(t)[0],   α(t+1) = T α(t) + R e(t+1),
// where T is the companion matrix of δ(B) ar(B) and R holds ma (Harvey 1989). The ARMA part starts from its stationary
// law, and the levels that differencing needs are exactly diffuse (Koopman 1997): the covariance is P + κ P∞ with κ → ∞.

import { multiplyPolynomials } from '../../../engine/math/polynomial';
import type { ArmaPolynomials } from '../../../engine/mean/arma';
import { StationaryState } from './stationary-state';

/** A diffuse variance below this is rounding error. */
const RESOLVED = 1e-7;
/** The filter is steady once the state's variances exceed those of the next shock by less than this in all. */
const STEADY = 1e-13;

export interface StateSpace {
  size: number;
  /** The first column of T, and R. Both end in a spare 0, as do states and the rows of covariances. */
  transition: Float64Array;
  loading: Float64Array;
  /** The number of leading elements of the state that a shock reaches. */
  shockReach: number;
}

/** A covariance of the state, as the upper triangle of `size` + 1 rows. Row 0 is the covariance with y(t). */
type Covariance = Float64Array;

/** x ← T x */
export function advanceState({ size, transition }: StateSpace, state: Float64Array): void {
  const first = state[0];
  for (let i = 0; i < size; i++) state[i] = state[i + 1] + transition[i] * first;
}

function stationaryCovariance({ size, loading }: StateSpace, polynomials: ArmaPolynomials): Covariance {
  const stride = size + 1;
  const covariance = new Float64Array(stride * stride);
  const start = new StationaryState(polynomials);
  if (!start.update()) return covariance.fill(NaN);
  const [first, ar] = [new Float64Array(stride), new Float64Array(stride)];
  first.set(start.covariances);
  ar.set(polynomials.ar);
  for (let i = Math.min(size, start.covariances.length) - 1; i >= 0; i--) {
    for (let j = i; j < size; j++) {
      const carried = ar[i + 1] * (ar[j + 1] * first[0] - first[j + 1]) - ar[j + 1] * first[i + 1];
      covariance[i * stride + j] = covariance[(i + 1) * stride + j + 1] + carried + loading[i] * loading[j];
    }
  }
  return covariance;
}

/** Each unknown starting level enters the state as a shifted copy of the autoregression. */
function diffuseCovariance({ size }: StateSpace, ar: Float64Array, count: number): Covariance {
  const covariance = new Float64Array(count > 0 ? (size + 1) ** 2 : 0);
  const lags = [...ar.keys()].filter((lag) => ar[lag] !== 0);
  for (let shift = 0; shift < count; shift++) {
    for (const i of lags)
      for (const j of lags) if (j >= i) covariance[(shift + i) * (size + 1) + shift + j] += ar[i] * ar[j];
  }
  return covariance;
}

/** Filters several series with the same gaps at once. It always stands before an observation, holding its forecast. */
export class KalmanFilter {
  private readonly first: Float64Array;
  private readonly diffuseFirst: Float64Array;

  private constructor(
    readonly model: StateSpace,
    /** One for each series. Element 0 is the forecast. */
    readonly states: Float64Array[],
    readonly covariance: Covariance,
    readonly diffuse: Covariance,
    /** The number of starting levels that are still unknown. */
    public unknownLevels: number,
    /** The number of leading elements of the state that are uncertain; the rest follow from observed values. */
    private uncertain: number = model.size,
    private steady: boolean = false,
  ) {
    this.first = new Float64Array(model.size + 1);
    this.diffuseFirst = new Float64Array(model.size + 1);
  }

  /** Its variances are NaN unless the autoregression is stationary. */
  static start(polynomials: ArmaPolynomials, differencing: Float64Array, seriesCount: number = 1): KalmanFilter {
    const { ar, ma } = polynomials;
    const integrated = multiplyPolynomials(ar, differencing);
    const size = Math.max(integrated.length - 1, ma.length);
    const padded = (values: ArrayLike<number>): Float64Array => {
      const vector = new Float64Array(size + 1);
      vector.set(values);
      return vector;
    };
    const transition = padded(integrated.subarray(1).map((weight) => -weight));
    const model = { size, transition, loading: padded(ma), shockReach: ma.length };
    const states = Array.from({ length: seriesCount }, () => padded([]));
    const levels = differencing.length - 1;
    const covariance = stationaryCovariance(model, polynomials);
    return new KalmanFilter(model, states, covariance, diffuseCovariance(model, ar, levels), levels);
  }

  copy(): KalmanFilter {
    const { model, covariance, diffuse, unknownLevels, uncertain, steady } = this;
    const states = this.states.map((state) => state.slice());
    const ownDiffuse = unknownLevels > 0 ? diffuse.slice() : diffuse;
    return new KalmanFilter(model, states, covariance.slice(), ownDiffuse, unknownLevels, uncertain, steady);
  }

  /** Whether the next value depends on a starting level that is still unknown, so that it has no forecast. */
  get isDiffuse(): boolean {
    return this.unknownLevels > 0 && this.diffuse[0] > RESOLVED;
  }

  /** F(t), the variance of the next value. */
  get variance(): number {
    return this.covariance[0];
  }

  /** Takes in element t of each series. */
  observe(series: Float64Array[], t: number): void {
    const { size, transition } = this.model;
    const { isDiffuse } = this;
    const gains = isDiffuse ? this.diffuse : this.covariance;
    for (let k = 0; k < series.length; k++) {
      const state = this.states[k];
      const value = series[k][t];
      const weightedError = (value - state[0]) / gains[0];
      for (let i = 0; i < size; i++) state[i] = state[i + 1] + transition[i] * value + gains[i + 1] * weightedError;
    }
    if (isDiffuse) return this.resolveLevel();
    if (this.unknownLevels > 0) this.shiftDiffuse();
    if (!this.steady) this.condition();
  }

  /** Passes over a missing value. */
  skip(): void {
    for (const state of this.states) advanceState(this.model, state);
    this.predict(this.covariance, 1);
    if (this.unknownLevels > 0) this.predict(this.diffuse, 0);
    this.uncertain = this.model.size;
    this.steady = false;
  }

  private firstRow(covariance: Covariance, into: Float64Array): Float64Array {
    for (let i = 0; i < into.length; i++) into[i] = covariance[i];
    return into;
  }

  /** The observed element has no variance left, so T only shifts the covariance of the others. */
  private condition(): void {
    const { covariance, uncertain } = this;
    const { size, loading, shockReach } = this.model;
    const first = this.firstRow(covariance, this.first);
    let excess = 0;
    for (let i = 0; i < uncertain; i++) {
      const row = i * (size + 1);
      const below = row + size + 2;
      const gain = first[i + 1] / first[0];
      for (let j = i; j < uncertain; j++) covariance[row + j] = covariance[below + j] - gain * first[j + 1];
      excess += Math.abs(covariance[row + i]);
      const load = loading[i];
      if (load !== 0) for (let j = i; j < shockReach; j++) covariance[row + j] += load * loading[j];
    }
    if (this.unknownLevels > 0) return;
    this.uncertain = Math.max(shockReach, uncertain - 1);
    this.steady = excess < STEADY;
  }

  /** P ← T P T′ + shockVariance · R R′ */
  private predict(covariance: Covariance, shockVariance: number): void {
    const { size, transition, loading } = this.model;
    const first = this.firstRow(covariance, this.first);
    for (let i = 0; i < size; i++) {
      const row = i * (size + 1);
      const below = row + size + 2;
      const own = transition[i];
      const across = own * first[0] + first[i + 1];
      const load = shockVariance * loading[i];
      for (let j = i; j < size; j++) {
        covariance[row + j] = covariance[below + j] + across * transition[j] + own * first[j + 1] + load * loading[j];
      }
    }
  }

  /** The limit of `condition` as κ → ∞, where the observation pins down one starting level. */
  private resolveLevel(): void {
    const { covariance, diffuse } = this;
    const { size, loading } = this.model;
    const first = this.firstRow(covariance, this.first);
    const diffuseFirst = this.firstRow(diffuse, this.diffuseFirst);
    for (let i = 0; i < size; i++) {
      const row = i * (size + 1);
      const below = row + size + 2;
      const gain = diffuseFirst[i + 1] / diffuseFirst[0];
      const across = (gain * first[0] - first[i + 1]) / diffuseFirst[0];
      for (let j = i; j < size; j++) {
        diffuse[row + j] = diffuse[below + j] - gain * diffuseFirst[j + 1];
        covariance[row + j] =
          covariance[below + j] + across * diffuseFirst[j + 1] - gain * first[j + 1] + loading[i] * loading[j];
      }
    }
    this.unknownLevels--;
  }

  private shiftDiffuse(): void {
    const stride = this.model.size + 1;
    this.diffuse.copyWithin(0, stride + 1);
  }
}
