// Minimisation inside a box by BFGS, with a weak Wolfe line search (Nocedal and Wright 2006).
// Tolerances are absolute, as suits a negative log-likelihood.

import { numericalGradient, sizeOf, type Box, type ScalarFunction } from './derivatives';
import { dot } from './matrix';
import { checkMinimum, NEGLIGIBLE_FALL } from './optimise-check';
import { QuadraticModel } from './optimise-step';

export interface Objective {
  /** NaN or infinite where the function is not defined; the search steps back from there. */
  value: ScalarFunction;
  /** Fills the gradient and returns the value. Finite differences stand in when it is absent. */
  gradient?(x: Float64Array, gradient: Float64Array): number;
  /** A positive semi-definite guess at the Hessian, row-major, with which each run of BFGS begins. */
  curvature?(x: Float64Array): Float64Array;
}

export interface SearchOptions {
  /** The search stops when it expects to fall by less than this. */
  tolerance?: number;
  maxIterations?: number;
  /** Ends the search early, as when it nears a minimum that is already known. */
  abandon?(x: Float64Array, value: number): boolean;
}

export interface Minimum {
  x: Float64Array;
  value: number;
  /** The gradient was checked, apart from the search's own stopping rule. */
  converged: boolean;
  /** The search ended for want of progress rather than of slope, as it does on a kink. */
  stalled: boolean;
  /** Coordinates stopped by the edge of the region where the function is defined. */
  blocked: number[];
  /** The search's last model of the function. */
  model: QuadraticModel;
}

const RESTARTS = 8;
const LINE_TRIALS = 30;
/** A coordinate this large has diverged, and rounding makes any slope look flat there. */
const DIVERGED = 1e12;

class Search {
  readonly model: QuadraticModel;
  x: Float64Array;
  gradient: Float64Array;
  value = NaN;
  iterations = 0;
  private trial: Float64Array;
  private trialGradient: Float64Array;
  private readonly direction: Float64Array;
  private readonly step: Float64Array;
  private readonly gradientChange: Float64Array;
  private differences: 'forward' | 'central' = 'forward';

  constructor(
    private readonly objective: Objective,
    private readonly box: Box,
    size: number,
  ) {
    const vector = (): Float64Array => new Float64Array(size);
    this.model = new QuadraticModel(size);
    [this.x, this.gradient, this.trial, this.trialGradient] = [vector(), vector(), vector(), vector()];
    [this.direction, this.step, this.gradientChange] = [vector(), vector(), vector()];
  }

  moveTo(point: Float64Array): void {
    const { objective, x, box } = this;
    for (let i = 0; i < x.length; i++) x[i] = Math.min(box.upper[i], Math.max(box.lower[i], point[i]));
    this.value = objective.gradient ? objective.gradient(x, this.gradient) : objective.value(x);
    if (Number.isFinite(this.value) && !this.completeGradient(x, this.value, this.gradient)) this.value = NaN;
  }

  /** One run of BFGS from fresh curvature. */
  descend(
    tolerance: number,
    maxIterations: number,
    abandon: SearchOptions['abandon'],
  ): 'settled' | 'stalled' | 'stopped' {
    let unscaled = !this.resetCurvature();
    for (let idle = 0; this.iterations++ < maxIterations;) {
      if (!this.model.solve(this.x, this.gradient, this.box, this.direction)) return 'stalled';
      const slope = dot(this.gradient, this.direction);
      if (-slope < 1e-3 && this.useCentralDifferences()) continue;
      if (-slope < 2 * tolerance && !unscaled) return 'settled';
      const before = this.value;
      if (!(slope < 0) || !this.searchLine(slope)) {
        if (this.useCentralDifferences()) continue;
        return -slope < 100 * tolerance ? 'settled' : 'stalled';
      }
      if (unscaled) this.rescaleCurvature();
      unscaled = false;
      this.model.update(this.step, this.gradientChange);
      if (abandon?.(this.x, this.value)) return 'stopped';
      idle = before - this.value < 10 * tolerance ? idle + 1 : 0;
      if (idle > 4) return 'stalled';
    }
    return 'stopped';
  }

  /** Turns from forward to central differences, once. */
  useCentralDifferences(): boolean {
    if (this.objective.gradient || this.differences === 'central') return false;
    this.differences = 'central';
    return this.completeGradient(this.x, this.value, this.gradient);
  }

  private completeGradient(x: Float64Array, value: number, gradient: Float64Array): boolean {
    if (!this.objective.gradient)
      numericalGradient(this.objective.value, x, value, gradient, this.box, this.differences);
    return Number.isFinite(dot(gradient, gradient));
  }

  /** False if the curvature is only a guess that makes the first step a modest one. */
  private resetCurvature(): boolean {
    const { x, box, gradient } = this;
    const { curvature } = this.model;
    const guess = this.objective.curvature?.(x);
    const usable = guess !== undefined && guess.every(Number.isFinite);
    const steepest = gradient.reduce(
      (most, slope, i) => Math.max(most, Math.abs(slope) * Math.max(1, sizeOf(x, i, box))),
      1e-3,
    );
    if (usable) curvature.set(guess);
    else curvature.fill(0);
    for (let i = 0; i < x.length; i++) {
      const at = i * (x.length + 1);
      const unit = Math.max(1, sizeOf(x, i, box)) ** 2;
      curvature[at] += usable ? 1e-6 * curvature[at] + 1e-3 / unit : (5 * steepest) / unit;
    }
    return usable;
  }

  private rescaleCurvature(): void {
    const ratio = dot(this.step, this.gradientChange) / this.model.quadraticForm(this.step);
    const { curvature } = this.model;
    if (ratio > 0) for (let i = 0; i < curvature.length; i++) curvature[i] *= Math.max(ratio, 0.01);
  }

  /** Moves along `direction`, and leaves the whole move in `step` and `gradientChange`. False if nothing is lower. */
  private searchLine(slope: number): boolean {
    const { objective, step, gradientChange } = this;
    const start = this.value;
    const longest = this.longestStep();
    step.fill(0);
    gradientChange.fill(0);
    let [reached, tooFar, length] = [0, Infinity, 1];
    for (let trial = 0, accepted = 0; trial < LINE_TRIALS && accepted < 4; trial++) {
      this.placeTrial(length - reached);
      const value = objective.gradient
        ? objective.gradient(this.trial, this.trialGradient)
        : objective.value(this.trial);
      const lower = value < this.value && value <= start + 1e-4 * length * slope && value > -Infinity;
      if (lower && this.completeGradient(this.trial, value, this.trialGradient)) {
        this.acceptTrial(value);
        accepted++;
        reached = length;
        if (dot(this.gradient, this.direction) >= 0.9 * slope || length >= longest) break;
        length = tooFar < Infinity ? (reached + tooFar) / 2 : Math.min(longest, 4 * length);
        continue;
      }
      tooFar = length;
      if (-slope * (tooFar - reached) < 1e-14 * Math.abs(start) || (reached > 0 && trial > 10)) break;
      const parabola = (-slope * length) / (2 * (value - start - slope * length));
      const shrink = Number.isFinite(value) && parabola > 0 ? Math.min(0.5, Math.max(0.1, parabola)) : 0.3;
      length = reached > 0 ? (reached + tooFar) / 2 : shrink * length;
    }
    return reached > 0;
  }

  private longestStep(): number {
    const { x, direction, box } = this;
    let longest = Infinity;
    for (let i = 0; i < x.length; i++) {
      if (direction[i] !== 0)
        longest = Math.min(longest, ((direction[i] < 0 ? box.lower[i] : box.upper[i]) - x[i]) / direction[i]);
    }
    return longest;
  }

  private placeTrial(length: number): void {
    const { x, trial, direction, box } = this;
    for (let i = 0; i < x.length; i++) {
      const target = x[i] + length * direction[i];
      // A step aimed at a bound must land on it exactly.
      const slack = 1e-13 * Math.abs(length * direction[i]) + 1e-15 * Math.abs(x[i]);
      trial[i] = target <= box.lower[i] + slack ? box.lower[i] : target >= box.upper[i] - slack ? box.upper[i] : target;
    }
  }

  private acceptTrial(value: number): void {
    for (let i = 0; i < this.x.length; i++) {
      this.step[i] += this.trial[i] - this.x[i];
      this.gradientChange[i] += this.trialGradient[i] - this.gradient[i];
    }
    [this.x, this.trial] = [this.trial, this.x];
    [this.gradient, this.trialGradient] = [this.trialGradient, this.gradient];
    this.value = value;
  }
}

/** A local minimum. Its value is NaN if the function is not defined at the start. */
export function minimise(objective: Objective, start: Float64Array, box: Box, options: SearchOptions = {}): Minimum {
  const { tolerance = objective.gradient ? 1e-9 : 1e-8, maxIterations = 400 + 60 * start.length, abandon } = options;
  const search = new Search(objective, box, start.length);
  let stalled = false;
  const result = (converged: boolean, blocked: number[] = []): Minimum => ({
    stalled,
    x: search.x,
    value: Number.isFinite(search.value) ? search.value : NaN,
    converged,
    blocked,
    model: search.model,
  });
  search.moveTo(start);
  for (let run = 0; run <= RESTARTS && Number.isFinite(search.value); run++) {
    if (start.length === 0) return result(true);
    const before = search.value;
    const outcome = search.descend(tolerance, maxIterations, abandon);
    stalled ||= outcome === 'stalled';
    if (outcome === 'stopped' || search.x.some((value) => Math.abs(value) > DIVERGED)) break;
    // A stalled run may only have had a poor model, so it counts once a fresh one gets no further.
    if (outcome === 'stalled' && before - search.value > NEGLIGIBLE_FALL) continue;
    search.useCentralDifferences();
    const { better, blocked } = checkMinimum(objective.value, search.x, search.value, search.gradient, box);
    if (!better) return result(true, blocked);
    search.moveTo(better);
  }
  return result(false);
}
