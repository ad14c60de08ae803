// The quadratic model of a quasi-Newton search: its minimum inside a box, and its BFGS update.

import type { Box } from './derivatives';

export class QuadraticModel {
  /** Row-major and positive definite. */
  readonly curvature: Float64Array;
  private readonly factor: Float64Array;
  private readonly work: Float64Array;
  private readonly free: Int32Array;
  /** −1 or 1 for a coordinate held at its lower or upper bound. */
  private readonly held: Int8Array;

  constructor(private readonly size: number) {
    this.curvature = new Float64Array(size * size);
    this.factor = new Float64Array(size * size);
    this.work = new Float64Array(size);
    this.free = new Int32Array(size);
    this.held = new Int8Array(size);
  }

  /** v′Bv. */
  quadraticForm(v: Float64Array): number {
    let total = 0;
    for (let i = 0; i < this.size; i++) total += v[i] * this.rowTimes(i, v);
    return total;
  }

  /** Powell's damping keeps the matrix positive definite when the function curves the wrong way. */
  update(step: Float64Array, gradientChange: Float64Array): void {
    const { size, curvature, work: predicted } = this;
    let modelled = 0;
    let observed = 0;
    for (let i = 0; i < size; i++) {
      predicted[i] = this.rowTimes(i, step);
      modelled += step[i] * predicted[i];
      observed += step[i] * gradientChange[i];
    }
    if (!(modelled > 0) || !Number.isFinite(observed)) return;
    const weight = observed >= 0.2 * modelled ? 1 : (0.8 * modelled) / (modelled - observed);
    const damped = weight * observed + (1 - weight) * modelled;
    for (let i = 0; i < size; i++) gradientChange[i] = weight * gradientChange[i] + (1 - weight) * predicted[i];
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) {
        curvature[i * size + j] +=
          (gradientChange[i] * gradientChange[j]) / damped - (predicted[i] * predicted[j]) / modelled;
      }
    }
  }

  /** Fills `step` with the minimum of g′d + d′Bd/2 inside the box, by active sets. False if B has lost its rank. */
  solve(x: Float64Array, gradient: Float64Array, { lower, upper }: Box, step: Float64Array): boolean {
    const { size, held, free, work } = this;
    step.fill(0);
    for (let i = 0; i < size; i++) {
      held[i] = x[i] <= lower[i] && gradient[i] >= 0 ? -1 : x[i] >= upper[i] && gradient[i] <= 0 ? 1 : 0;
    }
    for (let round = 0; round <= 3 * size; round++) {
      let count = 0;
      for (let i = 0; i < size; i++) if (held[i] === 0) free[count++] = i;
      for (let a = 0; a < count; a++) work[a] = -gradient[free[a]] - this.rowTimes(free[a], step);
      if (!this.solveFree(count)) return false;
      let reach = 1;
      let blocker = -1;
      for (let a = 0; a < count; a++) {
        const i = free[a];
        const room = ((work[a] < 0 ? lower[i] : upper[i]) - x[i] - step[i]) / work[a];
        if (work[a] !== 0 && room < reach) [reach, blocker] = [Math.max(0, room), a];
      }
      for (let a = 0; a < count; a++) step[free[a]] += reach * work[a];
      if (blocker >= 0) held[free[blocker]] = Math.sign(work[blocker]);
      else if (!this.releaseOne(gradient, step)) break;
    }
    return true;
  }

  private releaseOne(gradient: Float64Array, step: Float64Array): boolean {
    for (let i = 0; i < this.size; i++) {
      if (this.held[i] !== 0 && this.held[i] * (gradient[i] + this.rowTimes(i, step)) > 0) {
        this.held[i] = 0;
        return true;
      }
    }
    return false;
  }

  private rowTimes(row: number, v: Float64Array): number {
    let total = 0;
    for (let j = 0; j < this.size; j++) total += this.curvature[row * this.size + j] * v[j];
    return total;
  }

  /** Solves the free rows and columns against `work`, in place, by LDL′ without allocating. */
  private solveFree(count: number): boolean {
    const { size, curvature, factor, free, work } = this;
    for (let a = 0; a < count; a++) {
      for (let b = 0; b <= a; b++) {
        let value = curvature[free[a] * size + free[b]];
        for (let c = 0; c < b; c++) value -= factor[a * size + c] * factor[b * size + c] * factor[c * size + c];
        if (b === a && !(value > 0 && value < Infinity)) return false;
        factor[a * size + b] = b === a ? value : value / factor[b * size + b];
      }
      for (let b = 0; b < a; b++) work[a] -= factor[a * size + b] * work[b];
    }
    for (let a = count - 1; a >= 0; a--) {
      work[a] /= factor[a * size + a];
      for (let b = a + 1; b < count; b++) work[a] -= factor[b * size + a] * work[b];
    }
    return true;
  }
}
