// The exact Gaussian likelihood of a regression with ARIMA disturbances, from its innovations v(t) with variances σ² F(t):
//   −2 log L = n log 2πσ² + Σ log F(t) + Σ v(t)² / σ² F(t).
// Innovations are linear in the data, so filtering the regressors too gives their coefficients by least squares.

import { addScaled, areEqual, cholesky, choleskySolve, dot, zeroMatrix } from '../../../engine/math/matrix';
import { dividePolynomials } from '../../../engine/math/polynomial';
import { LOG_TWO_PI } from '../../../engine/math/special';
import { applyPolynomial } from '../../../engine/series/difference';
import type { ArmaOrders, ArmaPolynomials } from '../../../engine/mean/arma';
import type { MeanDesign } from '../../../engine/mean/design';
import { firstObserved, lastObserved } from '../../../engine/series/gaps';
import { ExpandedArma } from './expanded';
import { FastFilter } from './fast-filter';
import { KalmanFilter } from './kalman';

/** The series and its regressors in the form that their filter takes, whatever the ARMA orders. */
export interface Observations {
  /** The series, then each regressor: differences if there are no gaps, and otherwise levels. */
  columns: Float64Array[];
  /** δ(B) where there are gaps, which the Kalman filter then applies itself. */
  differencing: Float64Array | null;
  nObs: number;
  /** False if the gaps leave a starting level unknown for ever, as when some season is never observed. */
  determined: boolean;
  /** Called at each evaluation of a search, which with a long season and gaps may take a good part of a second. */
  onPass?: () => void;
}

/** The level whose differences are these, from rest. The filter's diffuse start absorbs where it begins. */
export function integrate(differences: Float64Array, differencing: Float64Array): Float64Array {
  return dividePolynomials(differences.slice().fill(0, 0, differencing.length - 1), differencing, differences.length);
}

export function observationsOf({ values, columns, differencing }: MeanDesign): Observations {
  const from = firstObserved(values);
  const to = lastObserved(values) + 1;
  const series = values.subarray(from, to);
  if (!series.some(Number.isNaN)) {
    const lost = differencing.length - 1;
    const differenced = [applyPolynomial(differencing, values), ...columns].map((each) => each.slice(from + lost, to));
    return { columns: differenced, differencing: null, nObs: differenced[0].length, determined: true };
  }
  const whiteNoise = { ar: Float64Array.of(1), ma: Float64Array.of(1) };
  const filter = KalmanFilter.start(whiteNoise, differencing);
  let nObs = 0;
  series.forEach((value, t) => {
    if (Number.isNaN(value)) return filter.skip();
    if (!filter.isDiffuse) nObs++;
    filter.observe([series], t);
  });
  const levels = columns.map((column) => integrate(column.subarray(from, to), differencing));
  return { columns: [series, ...levels], differencing, nObs, determined: filter.unknownLevels === 0 };
}

export class ExactLikelihood {
  /** Whether `armaSlopes` exists. */
  readonly isDifferentiable: boolean;
  private readonly polynomials: ExpandedArma;
  private readonly polynomialSlopes: ArmaPolynomials;
  private readonly fast: FastFilter | null;
  private readonly coefficients: Float64Array;
  /** v(t) / √F(t) of each column, and of the disturbances. */
  private readonly whitened: Float64Array[];
  private readonly residuals: Float64Array;
  private readonly work: Float64Array;
  private logDeterminant = NaN;

  constructor(
    readonly observations: Observations,
    readonly orders: ArmaOrders,
  ) {
    const { columns, differencing, nObs } = observations;
    const polynomials = (this.polynomials = new ExpandedArma(orders));
    this.polynomialSlopes = { ar: polynomials.ar.slice(), ma: polynomials.ma.slice() };
    this.fast = differencing ? null : new FastFilter(polynomials, polynomials.arLags, nObs);
    this.isDifferentiable = !differencing;
    this.coefficients = new Float64Array(orders.p + orders.q + orders.seasonalP + orders.seasonalQ);
    [this.residuals, this.work, ...this.whitened] = zeroMatrix(columns.length + 2, nObs);
  }

  /** Filters every column. False where the likelihood does not exist. */
  setArma(coefficients: Float64Array): boolean {
    if (areEqual(coefficients, this.coefficients) && Number.isFinite(this.logDeterminant)) return true;
    this.coefficients.set(coefficients);
    this.polynomials.set(coefficients);
    const { fast, observations, whitened } = this;
    this.logDeterminant = fast ? fast.update() : this.filterWithGaps();
    if (!Number.isFinite(this.logDeterminant)) return false;
    fast?.whiten(observations.columns, whitened);
    return true;
  }

  /** The regression coefficients that maximise the likelihood at the ARMA coefficients last set. */
  bestRegression(): Float64Array {
    const [series, ...regressors] = this.whitened;
    const products = regressors.map((a, i) => Float64Array.from(regressors.slice(0, i + 1), (b) => dot(a, b)));
    const lower = cholesky(products);
    const right = regressors.map((regressor) => dot(regressor, series));
    return lower ? choleskySolve(lower, right) : new Float64Array(regressors.length).fill(NaN);
  }

  /** Returns the shock variance that maximises the likelihood at these regression coefficients. */
  setRegression(regression: Float64Array): number {
    const residuals = subtractRegression(this.whitened, regression, this.residuals);
    return dot(residuals, residuals) / residuals.length;
  }

  /** `meanSquare` is what `setRegression` returned. */
  logLik(meanSquare: number, variance: number): number {
    const { nObs } = this.observations;
    return -0.5 * (nObs * (LOG_TWO_PI + Math.log(variance) + meanSquare / variance) + this.logDeterminant);
  }

  /** Overwrites `into` with the slopes of minus the log-likelihood in the ARMA coefficients. */
  armaSlopes(regression: Float64Array, variance: number, into: Float64Array): void {
    const disturbances = subtractRegression(this.observations.columns, regression, this.work);
    this.fast?.backpropagate(disturbances, this.residuals, 1 / variance, this.polynomialSlopes);
    this.polynomials.backpropagate(this.polynomialSlopes, this.coefficients, into);
  }

  /** The slope of the log-likelihood in one regression coefficient. */
  regressionSlope(index: number, variance: number): number {
    return dot(this.whitened[index + 1], this.residuals) / variance;
  }

  /** The log-likelihood of each observation. */
  contributions(variance: number): Float64Array {
    const constant = LOG_TWO_PI + Math.log(variance);
    const precisions = this.fast?.precisions ?? this.work;
    const { residuals } = this;
    const terms = new Float64Array(residuals.length);
    for (let t = 0, logPrecision = 0; t < terms.length; t++) {
      if (t === 0 || precisions[t] !== precisions[t - 1]) logPrecision = Math.log(precisions[t]);
      terms[t] = -0.5 * (constant - logPrecision + residuals[t] ** 2 / variance);
    }
    return terms;
  }

  /** Returns Σ log F(t), and leaves each 1 / F(t) in `work`. */
  private filterWithGaps(): number {
    const { columns, differencing } = this.observations;
    if (!differencing) return NaN;
    const filter = KalmanFilter.start(this.polynomials, differencing, columns.length);
    let logDeterminant = 0;
    for (let t = 0, term = 0; t < columns[0].length; t++) {
      if (Number.isNaN(columns[0][t])) {
        filter.skip();
        continue;
      }
      if (!filter.isDiffuse) {
        if (!(filter.variance > 1 - 1e-6)) return NaN;
        const root = Math.sqrt((this.work[term] = 1 / filter.variance));
        for (let k = 0; k < columns.length; k++) this.whitened[k][term] = (columns[k][t] - filter.states[k][0]) * root;
        logDeterminant += Math.log(filter.variance);
        term++;
      }
      filter.observe(columns, t);
    }
    return logDeterminant;
  }
}

function subtractRegression(columns: Float64Array[], regression: Float64Array, into: Float64Array): Float64Array {
  into.set(columns[0]);
  for (let j = 0; j < regression.length; j++) addScaled(into, -regression[j], columns[j + 1]);
  return into;
}
