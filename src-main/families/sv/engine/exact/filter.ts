// The likelihood of the shocks by numerical integration over a grid of h (Kitagawa 1987; Fridman and Harris 1998).

import { errorConstant, stationaryVariance, type Volatility } from '../volatility';
import { gridFor, gridKernel, loadGrid, unseenBranches, type Branch, type Grid } from './grid';

/** Probabilities of h − mu_h at `first`, `first + spacing`, … */
export interface StateLaw {
  first: number;
  spacing: number;
  weights: Float64Array;
}

/** The predicted probabilities of every step. Each step keeps only the window of nodes that it can reach. */
export class Predictions {
  readonly from: Int32Array;
  private readonly offsets: Float64Array;
  private pool: Float64Array;

  constructor(
    private readonly grid: Grid,
    steps: number,
  ) {
    this.from = new Int32Array(steps);
    this.offsets = new Float64Array(steps + 1);
    this.pool = new Float64Array(Math.min(grid.nodes, 64) * steps + grid.nodes);
  }

  to(t: number): number {
    return this.from[t] + this.offsets[t + 1] - this.offsets[t];
  }

  save(t: number, row: Float64Array, from: number, to: number): void {
    const shift = this.offsets[t] - from;
    if (shift + to > this.pool.length) {
      const larger = new Float64Array(2 * this.pool.length);
      larger.set(this.pool);
      this.pool = larger;
    }
    this.pool.set(row.subarray(from, to), shift + from);
    this.from[t] = from;
    this.offsets[t + 1] = shift + to;
  }

  restore(t: number, row: Float64Array): void {
    row.set(this.pool.subarray(this.offsets[t], this.offsets[t + 1]), this.from[t]);
  }

  law(t: number): StateLaw {
    const { origin, spacing } = this.grid;
    return {
      first: origin + this.from[t] * spacing,
      spacing,
      weights: this.pool.subarray(this.offsets[t], this.offsets[t + 1]),
    };
  }
}

/** 1 where a shock is on or above the threshold. */
export function regimesOf(shocks: Float64Array): Uint8Array {
  const regimes = new Uint8Array(shocks.length);
  for (let t = 0; t < shocks.length; t++) regimes[t] = shocks[t] >= 0 ? 1 : 0;
  return regimes;
}

export class GridFilter {
  readonly grid: Grid;
  /** Takes a shock to the kernel's units. */
  readonly unit: number;
  private branches?: Branch[];

  /** A missing shock is NaN. `regimes` may be held while the shocks vary, which keeps the likelihood smooth. */
  constructor(
    readonly volatility: Volatility,
    readonly shocks: Float64Array,
    readonly regimes: Uint8Array = regimesOf(shocks),
  ) {
    this.grid = gridFor(volatility);
    this.unit = Math.exp(-volatility.muH / 2);
  }

  get unseen(): Branch[] {
    return (this.branches ??= unseenBranches(this.volatility));
  }

  /** The log density of each shock given the earlier ones; 0 where it is missing. */
  logDensities(predictions?: Predictions): Float64Array {
    const { grid, shocks, regimes } = this;
    const { predicted, epsilon, results, spread, clearPredicted } = gridKernel();
    const constant = errorConstant(this.volatility.nu) + Math.log(this.unit);
    const densities = new Float64Array(shocks.length);
    loadGrid(grid, this.volatility);
    this.start();
    let [from, to] = [0, grid.nodes];
    for (let t = 0; t < shocks.length; t++) {
      predictions?.save(t, predicted, from, to);
      const logKernel = this.update(t, from, to);
      clearPredicted(from, to);
      if (!Number.isNaN(shocks[t])) {
        densities[t] = constant + logKernel;
        spread(from, to, 1, regimes[t] ? grid.sdUp : grid.sdDown);
        from = results[0];
        to = results[1];
        continue;
      }
      let [lowest, highest] = [grid.nodes, 0];
      for (const branch of this.unseen) {
        epsilon.fill(branch.epsilon, from, to);
        spread(from, to, branch.weight, branch.epsilon > 0 ? grid.sdUp : grid.sdDown);
        [lowest, highest] = [Math.min(lowest, results[0]), Math.max(highest, results[1])];
      }
      [from, to] = [lowest, highest];
    }
    predictions?.save(shocks.length, predicted, from, to);
    return densities;
  }

  /** The law of the state before each shock, and before the one that follows the last. */
  predict(): { predictions: Predictions; logDensities: Float64Array } {
    const predictions = new Predictions(this.grid, this.shocks.length + 1);
    return { predictions, logDensities: this.logDensities(predictions) };
  }

  /** Turns the kernel's predicted row into its filtered row. */
  update(t: number, from: number, to: number): number {
    const kernel = gridKernel();
    if (!Number.isNaN(this.shocks[t])) return kernel.observe(from, to, this.shocks[t] * this.unit);
    kernel.filtered.set(kernel.predicted.subarray(from, to), from);
    kernel.gain.fill(1, from, to);
    return 0;
  }

  private start(): void {
    const { predicted } = gridKernel();
    const { nodes, origin, spacing } = this.grid;
    const variance = stationaryVariance(this.volatility);
    const height = spacing / Math.sqrt(2 * Math.PI * variance);
    for (let i = 0; i < nodes; i++) predicted[i] = height * Math.exp((-0.5 * (origin + i * spacing) ** 2) / variance);
  }
}
