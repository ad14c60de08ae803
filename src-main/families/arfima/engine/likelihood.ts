// The exact likelihood of the standardised data. Its shape parameters are the ARMA coefficients and then d.

import { addScaled, zeroMatrix } from '../../../engine/math/matrix';
import { LOG_TWO_PI } from '../../../engine/math/special';
import { armaPolynomials, type ArmaOrders } from '../../../engine/mean/arma';
import type { MeanDesign } from '../../../engine/mean/design';
import { autocovariances } from './autocovariances';
import { differencesOf, LevinsonFilter, type Differences } from './filter';

/** Enough for every point of one Hessian at the usual orders. */
const REMEMBERED = 64;

/** One entry for each observation that has a forecast. */
export interface Whitened {
  /** The one-step errors of the series, and then of each regressor, over their standard deviation for unit shocks. */
  errors: Float64Array[];
  logVariances: Float64Array;
}

/** Null unless the autoregression is stationary. */
export function covariancesAt(orders: ArmaOrders, shape: Float64Array, count: number): Float64Array | null {
  const polynomials = armaPolynomials({ ...orders, fractional: false }, shape);
  return autocovariances(shape[orders.p + orders.q], polynomials, count);
}

export class ArfimaLikelihood {
  readonly nObs: number;
  /** About the number of multiplications in one pass. */
  readonly cost: number;
  private readonly differences: Differences;
  private readonly series: Float64Array[];
  private readonly known = new Map<string, Whitened | null>();

  constructor(private readonly design: MeanDesign) {
    const { first, values, missing } = (this.differences = differencesOf(design.values, design.differencing));
    this.series = [values, ...design.columns.map((column) => column.subarray(first))];
    this.nObs = missing.length - missing.reduce((total, each) => total + each, 0);
    this.cost = values.length * (values.length + (values.length - this.nObs) ** 2 / 3);
  }

  /** A pass costs the square of the sample size, and most steps of a Hessian leave the shape where it was. */
  whiten(shape: Float64Array): Whitened | null {
    const { known } = this;
    const key = shape.join();
    if (!known.has(key)) {
      if (known.size >= REMEMBERED) known.delete([...known.keys()][0]);
      known.set(key, this.filter(shape));
    }
    return known.get(key) ?? null;
  }

  contributions(regression: Float64Array, shape: Float64Array, sigma2: number): Float64Array {
    const whitened = this.whiten(shape);
    if (!whitened) return new Float64Array(this.nObs).fill(NaN);
    const terms = whitened.errors[0].slice();
    regression.forEach((coefficient, j) => addScaled(terms, -coefficient, whitened.errors[j + 1]));
    const constant = LOG_TWO_PI + Math.log(sigma2);
    for (let i = 0; i < terms.length; i++)
      terms[i] = -(constant + whitened.logVariances[i] + terms[i] ** 2 / sigma2) / 2;
    return terms;
  }

  private filter(shape: Float64Array): Whitened | null {
    const { design, series } = this;
    const { missing } = this.differences;
    const covariances = covariancesAt(design.orders, shape, missing.length + 1);
    if (!covariances) return null;
    const filter = new LevinsonFilter(covariances, design.differencing, series.length);
    const [logVariances, ...errors] = zeroMatrix(series.length + 1, this.nObs);
    for (let step = 0, at = 0; step < missing.length; step++) {
      filter.predict(series);
      if (!(filter.variance > 0)) return null;
      if (!missing[step]) {
        const sd = Math.sqrt(filter.variance);
        for (let k = 0; k < series.length; k++) errors[k][at] = (series[k][step] - filter.forecasts[k]) / sd;
        logVariances[at++] = Math.log(filter.variance);
      }
      filter.advance(series, missing[step] === 1);
    }
    return { errors, logVariances };
  }
}
