// The likelihood of the values given those that fix the diffuse start, as with a differenced ARIMA model. It differs
// from the diffuse likelihood by a constant. The score is that of Koopman and Shephard (1992), with the cycle's added.

import { dot, zeroMatrix, type Matrix } from '../../../engine/math/matrix';
import { LOG_TWO_PI } from '../../../engine/math/special';
import { sum } from '../../../engine/math/statistics';
import type { StructuralDesign } from './design';
import { transition, type KalmanFilter, type StateSpace } from './kalman';
import { Cumulant, Innovations } from './smoother';

/** Parameters are in the units of the sample, in the order of the design's names. */
export class StructuralLikelihood {
  private readonly innovations: Innovations;
  /** After each update: the cycle's two elements, and T times their two columns of the covariance. */
  private readonly cycleStates: Matrix;
  private readonly cycleColumns: Matrix[];

  constructor(private readonly design: StructuralDesign) {
    const { cycle, values, size } = design;
    this.innovations = new Innovations(design.sample.loadings, design.start);
    this.cycleStates = zeroMatrix(cycle.to - cycle.from, values.length);
    this.cycleColumns = this.cycleStates.map(() => zeroMatrix(values.length, size));
  }

  contributions(parameters: Float64Array): Float64Array {
    return this.filter(this.design.stateSpace(parameters), parameters, false);
  }

  logLik(parameters: Float64Array): number {
    return sum(this.contributions(parameters));
  }

  gradient(parameters: Float64Array, gradient: Float64Array): number {
    const { design, innovations, cycleStates, cycleColumns } = this;
    const { size, values, start, cycle, fixedAt } = design;
    const model = design.stateSpace(parameters);
    const logLik = sum(this.filter(model, parameters, true));
    const cumulant = new Cumulant(model);
    const { sum: r, variance: n } = cumulant;
    const byVariance = (i: number): number => (r[i] * r[i] - n[i * size + i]) / 2;
    const byDisturbance = new Float64Array(size);
    /** By the entry of T in row i and column j of the cycle's block. */
    const byEntry = (i: number, j: number, t: number): number => {
      const [column, row] = [cycleColumns[j][t], cycle.from + i];
      let total = r[row] * cycleStates[j][t];
      for (let k = 0; k < size; k++) total += (r[row] * r[k] - n[row * size + k]) * column[k];
      return total;
    };
    let [byCos, bySin] = [0, 0];
    gradient.fill(0);
    for (let t = values.length - 1; t >= start; t--) {
      for (let i = 0; i < size; i++) byDisturbance[i] += byVariance(i);
      if (model.cycle) {
        byCos += byEntry(0, 0, t) + byEntry(1, 1, t);
        bySin += byEntry(0, 1, t) - byEntry(1, 0, t);
      }
      cumulant.retreat();
      if (Number.isNaN(values[t])) continue;
      cumulant.absorbAt(innovations, t);
      gradient[0] += (cumulant.error ** 2 - cumulant.errorVariance) / 2;
      for (let j = fixedAt; j < gradient.length; j++)
        gradient[j] += cumulant.error * design.sample.fixed[j - fixedAt][t];
    }
    design.variances.forEach(({ from, to }, k) => (gradient[k] += sum(byDisturbance.subarray(from, to))));
    if (!model.cycle) return logLik;

    const at = design.variances.length;
    const [damping, period] = parameters.subarray(at);
    const { cos, sin } = model.cycle;
    // The cycle starts from its stationary variance, which moves with its disturbance and its damping.
    const byStart = (byVariance(cycle.from) + byVariance(cycle.from + 1)) / (1 - damping ** 2);
    const angle = (2 * Math.PI) / period;
    gradient[at - 1] += byStart;
    gradient[at] = dot([byCos, bySin], [Math.cos(angle), Math.sin(angle)]);
    gradient[at] += 2 * damping * model.initial[cycle.from] * byStart;
    gradient[at + 1] = ((byCos * sin - bySin * cos) * angle) / period;
    return logLik;
  }

  private filter(model: StateSpace, parameters: Float64Array, forGradient: boolean): Float64Array {
    const { design, innovations } = this;
    const rest = design.explained(design.sample, parameters);
    for (let t = 0; t < rest.length; t++) rest[t] = design.values[t] - rest[t];
    innovations.record(model, rest, forGradient && model.cycle ? { updated: this.keepCycle } : {});
    const { errors, variances } = innovations;
    const terms = new Float64Array(rest.length);
    for (let t = design.start; t < terms.length; t++) {
      if (innovations.isScored(t))
        terms[t] = -(LOG_TWO_PI + Math.log(variances[t]) + errors[t] ** 2 / variances[t]) / 2;
    }
    return terms;
  }

  private readonly keepCycle = ({ model, state, covariance }: KalmanFilter, t: number): void => {
    const { size, cycle } = this.design;
    for (let j = 0; j < 2; j++) {
      const column = this.cycleColumns[j][t];
      for (let i = 0; i < size; i++) column[i] = covariance[(cycle.from + j) * size + i];
      transition(model, column);
      this.cycleStates[j][t] = state[cycle.from + j];
    }
  };
}
