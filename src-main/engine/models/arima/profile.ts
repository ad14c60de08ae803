// The likelihood with the regression and the shock variance concentrated out, and its maximum over the ARMA coefficients.

import type { Box } from '../../math/derivatives';
import { minimise, type Minimum, type Objective } from '../../math/optimise';
import { armaNames, type ArmaOrders } from '../mean/arma';
import { WorkingCoefficients } from './coefficients';
import { ExactLikelihood, type Observations } from './likelihood';

export interface ArmaFit {
  orders: ArmaOrders;
  coefficients: Float64Array;
  regression: Float64Array;
  variance: number;
  logLik: number;
  converged: boolean;
}

/** A search that comes this near a known maximum, in squared standard errors, is taken to be heading for it. */
const SAME_BASIN = 0.5;

export class ProfileLikelihood {
  private readonly likelihood: ExactLikelihood;
  private readonly working: WorkingCoefficients;
  private readonly free: number[];
  private readonly box: Box;
  private readonly objective: Objective;
  /** The whole working vector, and the state of the last evaluation. */
  private readonly values: Float64Array;
  private readonly coefficients: Float64Array;
  private readonly slopes: Float64Array;
  private regression: Float64Array = new Float64Array(0);
  private variance = NaN;
  private readonly found: Minimum[] = [];

  /** `held` has ARMA coefficients and `sigma2` by name, for the standardised series. */
  constructor(
    observations: Observations,
    private readonly orders: ArmaOrders,
    private readonly held: Record<string, number> = {},
  ) {
    const names = armaNames(orders);
    const isHeld = names.map((name) => Object.hasOwn(held, name));
    this.likelihood = new ExactLikelihood(observations, orders);
    this.working = new WorkingCoefficients(orders, isHeld);
    this.free = [...names.keys()].filter((i) => !isHeld[i]);
    this.values = Float64Array.from(names, (name) => held[name] ?? 0);
    this.coefficients = this.values.slice();
    this.slopes = this.values.slice();
    const upper = this.select(this.working.limits);
    this.box = { lower: upper.map((limit) => -limit), upper, scale: upper.map(() => 1) };
    this.objective = { value: (x) => -this.logLik(x), curvature: (x) => this.curvature(x) };
    if (this.likelihood.isDifferentiable) this.objective.gradient = (x, gradient) => this.gradient(x, gradient);
  }

  /** The highest maximum that the searches so far have reached. Its likelihood is NaN if no start had one. */
  get best(): ArmaFit {
    const merit = ({ value, converged }: Minimum): number =>
      (converged ? 1e-3 : 0) - (Number.isNaN(value) ? Infinity : value);
    const { x, converged } = this.found.reduce((best, next) => (merit(next) > merit(best) + 1e-7 ? next : best));
    const logLik = this.logLik(x);
    const { orders, regression, variance } = this;
    return { orders, coefficients: this.coefficients.slice(), regression, variance, logLik, converged };
  }

  /** Searches from these ARMA coefficients. */
  climb(start: Float64Array): this {
    const options = { tolerance: 1e-7, abandon: (x: Float64Array, value: number) => this.isKnown(x, value) };
    let minimum = minimise(this.objective, this.select(this.working.toWorking(start.slice())), this.box, options);
    // Reflection keeps the likelihood only while the variance is free to absorb it.
    for (let round = 0; round < 3 && this.held.sigma2 === undefined && Number.isFinite(minimum.value); round++) {
      const values = this.expand(minimum.x);
      const moved = this.working.makeInvertible(values);
      minimum.x = this.select(values);
      if (!moved || round === 2) break;
      minimum = minimise(this.objective, minimum.x, this.box, options);
    }
    this.found.push(minimum);
    return this;
  }

  private isKnown(x: Float64Array, value: number): boolean {
    return this.found.some(
      (known) =>
        known.converged &&
        value > known.value &&
        value < known.value + SAME_BASIN &&
        known.model.quadraticForm(x.map((entry, i) => entry - known.x[i])) < SAME_BASIN,
    );
  }

  private select(values: Float64Array): Float64Array {
    return Float64Array.from(this.free, (i) => values[i]);
  }

  private expand(x: Float64Array): Float64Array {
    for (let i = 0; i < x.length; i++) this.values[this.free[i]] = x[i];
    return this.values;
  }

  private logLik(x: Float64Array): number {
    const { likelihood, coefficients } = this;
    coefficients.set(this.expand(x));
    if (!likelihood.setArma(this.working.toCoefficients(coefficients))) return NaN;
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
    this.working.backpropagate(this.values, this.coefficients, this.slopes);
    for (let i = 0; i < x.length; i++) gradient[i] = this.slopes[this.free[i]];
    return -logLik;
  }

  /** The information about a coefficient of a short model: n for a moving average, n (1 − r²) for the inverse tanh of r. */
  private curvature(x: Float64Array): Float64Array {
    const curvature = new Float64Array(x.length ** 2);
    x.forEach((value, i) => {
      const share = this.box.upper[i] < Infinity ? 1 - Math.tanh(value) ** 2 : 1;
      curvature[i * (x.length + 1)] = share * this.likelihood.observations.nObs;
    });
    return curvature;
  }
}
