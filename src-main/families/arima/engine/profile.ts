// The likelihood with the regression and the shock variance concentrated out, and its maximum over the ARMA coefficients.
// They are searched as they are: ridges of nearly cancelling roots are then straight, which halves the steps. The
// likelihood falls away at the limit of stationarity, and is smooth across that of invertibility.

import { Refusal } from '@shared/refusal';
import { unboundedBox } from '../../../engine/math/derivatives';
import { minimise, type Minimum, type Objective } from '../../../engine/math/optimise';
import { dividePolynomials, lagPolynomial } from '../../../engine/math/polynomial';
import { crossProducts } from '../../../engine/estimation/covariance';
import { armaFactors, armaNames, type ArmaOrders } from '../../../engine/mean/arma';
import { freeFactors, makeInvertible } from './admissible';
import { ExactLikelihood, type Observations } from './likelihood';

export interface ArmaFit {
  orders: ArmaOrders;
  coefficients: Float64Array;
  regression: Float64Array;
  variance: number;
  logLik: number;
  converged: boolean;
}

const TOLERANCE = 1e-7;
/** A search that comes this near a known maximum, in squared standard errors, is taken to be heading for it. */
const SAME_BASIN = 0.5;
/** A search is given up when, at its pace, it would need this many steps for each coefficient to catch up. */
const PATIENCE = 20;
/** Below this share of the variance of the disturbances, there are no shocks to speak of. */
const EXACT_FIT = 1e-9;

export function refuseExactFit({ variance }: ArmaFit): void {
  if (!(variance < EXACT_FIT)) return;
  throw new Refusal(
    'The series is perfectly regular: its own past reproduces it almost exactly, so there is no random variation to model. ' +
      'Check that the right column was chosen, or add a difference.',
  );
}

/** The slopes of later shocks in each coefficient, after one unit shock. Their products are the information. */
function sensitivities(orders: ArmaOrders, coefficients: Float64Array, nObs: number): Float64Array[] {
  const seasonalLag = orders.period * Math.max(orders.seasonalP, orders.seasonalQ);
  const length = Math.min(nObs, 300 + 2 * seasonalLag);
  return armaFactors(orders).flatMap(({ sign, spacing, from, to }) => {
    if (from === to) return [];
    const response = dividePolynomials(
      [1],
      lagPolynomial(coefficients.subarray(from, to), sign),
      Math.ceil(length / spacing),
    );
    return Array.from({ length: to - from }, (_, i) => {
      const slopes = new Float64Array(length);
      for (let k = 0, t = (i + 1) * spacing; t < length; k++, t += spacing) slopes[t] = response[k];
      return slopes;
    });
  });
}

export class ProfileLikelihood {
  private readonly likelihood: ExactLikelihood;
  private readonly free: number[];
  private readonly objective: Objective;
  private readonly found: Minimum[] = [];
  /** The state of the last evaluation. */
  private readonly coefficients: Float64Array;
  private readonly slopes: Float64Array;
  private regression: Float64Array = new Float64Array(0);
  private variance = NaN;

  /** `held` has ARMA coefficients and `sigma2` by name, for the standardised series. */
  constructor(
    observations: Observations,
    private readonly orders: ArmaOrders,
    private readonly held: Record<string, number> = {},
  ) {
    const names = armaNames(orders);
    this.likelihood = new ExactLikelihood(observations, orders);
    this.free = [...names.keys()].filter((i) => !Object.hasOwn(held, names[i]));
    this.coefficients = Float64Array.from(names, (name) => held[name] ?? 0);
    this.slopes = this.coefficients.slice();
    const value = (x: Float64Array): number => {
      observations.onPass?.();
      return -this.logLik(x);
    };
    this.objective = { value, curvature: (x) => this.information(x) };
    if (this.likelihood.isDifferentiable) this.objective.gradient = (x, gradient) => this.gradient(x, gradient);
  }

  /** The highest maximum that the searches so far have reached. Its likelihood is NaN if no start had one. */
  get best(): ArmaFit {
    const merit = ({ value, converged }: Minimum): number =>
      (converged ? 1e-3 : 0) - (Number.isNaN(value) ? Infinity : value);
    const { x, converged } = this.found.reduce((best, next) => (merit(next) > merit(best) + TOLERANCE ? next : best));
    const logLik = this.logLik(x);
    const { orders, regression, variance } = this;
    return { orders, coefficients: this.coefficients.slice(), regression, variance, logLik, converged };
  }

  /** Searches from these ARMA coefficients. */
  searchFrom(start: Float64Array): this {
    let x = this.select(start);
    for (let round = 0; ; round++) {
      const minimum = minimise(this.objective, x, unboundedBox(x.length), {
        tolerance: TOLERANCE,
        abandon: this.abandonment(),
      });
      const reflected = this.reflected(minimum.x);
      // A maximum with a root on each side of the unit circle need not be one once they are on the same side.
      const moved = reflected.some((value, i) => Math.abs(value - minimum.x[i]) > 1e-3);
      x = reflected;
      if (moved && minimum.converged && round < 2) continue;
      this.found.push({ ...minimum, x, converged: minimum.converged && minimum.blocked.length === 0 });
      return this;
    }
  }

  /** Reflection keeps the likelihood only while the variance is free to absorb it. */
  private reflected(x: Float64Array): Float64Array {
    if (Object.hasOwn(this.held, 'sigma2')) return x;
    return this.select(makeInvertible(freeFactors(this.orders, this.held), this.expand(x)));
  }

  private abandonment(): (x: Float64Array, value: number) => boolean {
    const known = this.found.filter(({ converged }) => converged);
    const lowest = Math.min(...known.map(({ value }) => value));
    const values: number[] = [];
    return (x, value) => {
      values.push(value);
      const pace = values[values.length - 1 - x.length] - value;
      return (
        PATIENCE * pace < value - lowest ||
        known.some(
          (other) =>
            value > other.value &&
            value < other.value + SAME_BASIN &&
            other.model.quadraticForm(x.map((entry, i) => entry - other.x[i])) < SAME_BASIN,
        )
      );
    };
  }

  private select(coefficients: Float64Array): Float64Array {
    return Float64Array.from(this.free, (i) => coefficients[i]);
  }

  private expand(x: Float64Array): Float64Array {
    for (let i = 0; i < x.length; i++) this.coefficients[this.free[i]] = x[i];
    return this.coefficients;
  }

  private logLik(x: Float64Array): number {
    const { likelihood } = this;
    if (!likelihood.setArma(this.expand(x))) return NaN;
    this.regression = likelihood.bestRegression();
    const meanSquare = likelihood.setRegression(this.regression);
    this.variance = this.held.sigma2 ?? meanSquare;
    return likelihood.logLik(meanSquare, this.variance);
  }

  /** The concentrated parameters are at their best, so their movement adds nothing to the slope. */
  private gradient(x: Float64Array, gradient: Float64Array): number {
    const logLik = this.logLik(x);
    if (!Number.isFinite(logLik)) return NaN;
    this.likelihood.armaSlopes(this.regression, this.variance, this.slopes);
    for (let i = 0; i < x.length; i++) gradient[i] = this.slopes[this.free[i]];
    return -logLik;
  }

  /** Fisher's information in large samples, with a ridge for roots that cancel. */
  private information(x: Float64Array): Float64Array {
    const { nObs } = this.likelihood.observations;
    const columns = sensitivities(this.orders, this.expand(this.reflected(x)), nObs);
    const information = crossProducts(this.free.map((i) => columns[i]));
    for (let i = 0; i < x.length; i++) information[i * (x.length + 1)] += 1e-4;
    return information.map((value) => nObs * value);
  }
}
