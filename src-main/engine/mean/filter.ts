import { addScaled, zeroMatrix } from '../math/matrix';
import { applyPolynomial } from '../series/difference';
import { armaPolynomials, armaSlopes, laggedSum, laggedTerms, type SparsePolynomial } from './arma';
import type { MeanDesign } from './design';

const NO_TERMS: SparsePolynomial = { lags: [], weights: [] };

/**
 * The shocks of a mean with presample disturbances and shocks of 0, and their derivatives.
 * A missing value is filled by its own one-step forecast. Every array is aligned with the sample, and is reused.
 */
export class MeanFilter {
  /** e(t); 0 where `design.scored` is 0. */
  readonly shocks: Float64Array;
  /** `derivatives[j][t]` is ∂e(t)/∂(parameter j). */
  readonly derivatives: Float64Array[];
  /** u(t). */
  readonly disturbances: Float64Array;
  /** The sample with its gaps filled; NaN where there was nothing to fill one from. */
  readonly levels: Float64Array;
  /** The mean's parameters, as last set. */
  readonly parameters: Float64Array;

  private readonly start: number;
  private readonly differences: Float64Array;
  private readonly differencing: SparsePolynomial;
  private readonly regression: Float64Array;
  /** The one value in the first column, where that is the constant. */
  private readonly constant: number | null;
  private disturbanceDerivatives: Float64Array[] = [];
  private levelDerivatives: Float64Array[] = [];
  private ar = NO_TERMS;
  private ma = NO_TERMS;
  private slopes: ReturnType<typeof armaSlopes> = [];
  private lambda = 0;
  private derivativesAreFinal = false;

  constructor(readonly design: MeanDesign) {
    const { length } = design.values;
    [this.shocks, this.disturbances, this.regression] = zeroMatrix(3, length);
    this.derivatives = zeroMatrix(design.names.length, length);
    this.constant = design.names[0] === 'mu' ? design.columns[0][0] : null;
    this.levels = design.values.slice();
    this.parameters = new Float64Array(design.names.length);
    this.start = design.differencing.length - 1;
    this.differences = applyPolynomial(design.differencing, design.values);
    this.differencing = laggedTerms(design.differencing);
  }

  /** Reads the leading elements, so a longer vector that starts with the mean's may be passed. */
  setParameters(parameters: ArrayLike<number>): void {
    const { orders, columns, lambdaIndex, armaIndex } = this.design;
    for (let j = 0; j < this.parameters.length; j++) this.parameters[j] = parameters[j];
    this.lambda = lambdaIndex < 0 ? 0 : parameters[lambdaIndex];
    this.regression.fill(this.constant === null ? 0 : this.constant * parameters[0]);
    for (let j = this.constant === null ? 0 : 1; j < columns.length; j++)
      addScaled(this.regression, parameters[j], columns[j]);
    if (armaIndex === this.parameters.length) return;
    const coefficients = this.parameters.subarray(armaIndex);
    const { ar, ma } = armaPolynomials(orders, coefficients);
    [this.ar, this.ma, this.slopes] = [laggedTerms(ar), laggedTerms(ma), armaSlopes(orders, coefficients)];
  }

  /** All the shocks at once, without the in-mean term. */
  run(parameters: ArrayLike<number>, withDerivatives: boolean = false): Float64Array {
    this.setParameters(parameters);
    if (this.design.nObs === this.shocks.length - this.start) this.runComplete(withDerivatives);
    else {
      for (let t = this.start; t < this.shocks.length; t++) {
        this.step(t, 0);
        if (withDerivatives) this.stepDerivatives(t, 0);
      }
    }
    return this.shocks;
  }

  /** The shock at t given σ(t). Call `setParameters`, then this for t = 0, 1, 2, … */
  step(t: number, sigma: number): number {
    if (t < this.start) return 0;
    const { shocks, disturbances, levels } = this;
    const expected = laggedSum(this.ma, shocks, t) - laggedSum(this.ar, disturbances, t);
    const known = this.regression[t] + this.lambda * sigma - laggedSum(this.differencing, levels, t);
    if (this.design.scored[t]) {
      disturbances[t] = levels[t] - known;
      return (shocks[t] = disturbances[t] - expected);
    }
    disturbances[t] = expected;
    if (Number.isNaN(this.design.values[t])) levels[t] = known + expected;
    return 0;
  }

  /** Fills `derivatives[·][t]`, straight after `step(t, sigma)`. They hold σ still. */
  stepDerivatives(t: number, sigma: number): void {
    if (t < this.start) return;
    const { design, derivatives, shocks, disturbances } = this;
    this.derivativesAreFinal = false;
    if (this.levelDerivatives.length < derivatives.length) {
      this.disturbanceDerivatives = zeroMatrix(derivatives.length, shocks.length);
      this.levelDerivatives = zeroMatrix(derivatives.length, shocks.length);
    }
    for (let j = 0; j < derivatives.length; j++) {
      const disturbance = this.disturbanceDerivatives[j];
      const level = this.levelDerivatives[j];
      let expected = laggedSum(this.ma, derivatives[j], t) - laggedSum(this.ar, disturbance, t);
      let known = -laggedSum(this.differencing, level, t);
      if (j < design.columns.length) known += design.columns[j][t];
      else if (j === design.lambdaIndex) known += sigma;
      else {
        const { side, terms } = this.slopes[j - design.armaIndex];
        expected += side === 'ma' ? laggedSum(terms, shocks, t) : -laggedSum(terms, disturbances, t);
      }
      if (design.scored[t]) {
        disturbance[t] = -known;
        derivatives[j][t] = -known - expected;
      } else {
        disturbance[t] = expected;
        if (Number.isNaN(design.values[t])) level[t] = Number.isNaN(this.levels[t]) ? 0 : known + expected;
      }
    }
  }

  /** Without gaps each series is one linear filter, which is several times faster than stepping. */
  private runComplete(withDerivatives: boolean): void {
    const { design, start, shocks, disturbances, differences, regression } = this;
    for (let t = start; t < shocks.length; t++) disturbances[t] = differences[t] - regression[t];
    shocks.set(disturbances);
    this.addLagged(shocks, this.ar, disturbances, 1);
    this.invertMovingAverage(shocks);
    // Without ARMA terms the derivatives do not depend on the parameters.
    if (!withDerivatives || this.derivativesAreFinal) return;
    this.derivativesAreFinal = design.armaIndex === this.parameters.length;
    for (let j = 0; j < this.derivatives.length; j++) {
      const derivative = this.derivatives[j];
      if (j < design.columns.length) {
        const column = design.columns[j];
        for (let t = start; t < shocks.length; t++) derivative[t] = -column[t];
        this.addLagged(derivative, this.ar, column, -1);
      } else {
        derivative.fill(0);
        if (j === design.lambdaIndex) continue;
        const { side, terms } = this.slopes[j - design.armaIndex];
        this.addLagged(derivative, terms, side === 'ma' ? shocks : disturbances, side === 'ma' ? -1 : 1);
      }
      this.invertMovingAverage(derivative);
    }
  }

  private addLagged(target: Float64Array, terms: SparsePolynomial, source: Float64Array, sign: number): void {
    for (let k = 0; k < terms.lags.length; k++) {
      const lag = terms.lags[k];
      const weight = sign * terms.weights[k];
      for (let t = this.start + lag; t < target.length; t++) target[t] += weight * source[t - lag];
    }
  }

  private invertMovingAverage(values: Float64Array): void {
    if (this.ma.lags.length === 0) return;
    for (let t = this.start; t < values.length; t++) values[t] -= laggedSum(this.ma, values, t);
  }
}
