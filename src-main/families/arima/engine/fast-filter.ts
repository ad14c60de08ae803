// The Kalman filter of a stationary ARMA series without gaps, by the Chandrasekhar recursions (Morf, Sidhu and
// Kailath 1974). The state covariance falls by L L′ / F at each step, so two vectors replace the matrix. With ρ = L[0] / F,
//   F ← F − ρ L[0],   C[j] ← C[j] − ρ L[j+1],   L[j] ← L[j+1] − ρ C[j],
// and the innovations are v(t) = ar(B) u(t) − Σ C(t−1−j)[j] v(t−1−j) / F(t−1−j). Once L has died out, C and F stay put.
// The loops are in engine/kernels/arma.ts.

import code from '../../../engine/kernels/arma.ts?wasm';
import { lazyKernel } from '../../../engine/math/kernel';
import type { ArmaPolynomials } from '../../../engine/mean/arma';
import { StationaryState } from './stationary-state';

const LONG_ROWS = ['first', 'second', 'precisions'] as const;
const SHORT_ROWS = ['ar', 'covariances', 'gainSlopes', 'fallSlopes'] as const;
type Rows = Record<(typeof LONG_ROWS)[number] | (typeof SHORT_ROWS)[number], Float64Array>;

interface Steps {
  memory: WebAssembly.Memory;
  configure(length: number, p: number, q: number): void;
  update(): number;
  whiten(): void;
  backpropagate(weight: number): number;
  lagSlope(lag: number): number;
}

const kernel = lazyKernel<Steps, { steps: Steps; address(name: string): number; user?: FastFilter }>(
  code,
  ({ steps, constant }) => ({ steps, address: constant }),
);

/** All filters share the kernel's memory. One that finds another's recursions there runs its own again. */
export class FastFilter {
  private readonly start: StationaryState;
  private readonly p: number;
  private readonly q: number;
  private views: Rows | undefined;

  /** The polynomials are read afresh at each `update`. `arLags` are those at which `ar` can differ from 0. */
  constructor(
    private readonly polynomials: ArmaPolynomials,
    private readonly arLags: number[],
    private readonly length: number,
  ) {
    this.start = new StationaryState(polynomials);
    this.p = polynomials.ar.length - 1;
    this.q = polynomials.ma.length - 1;
  }

  /** 1 / F(t), until any filter is next used. */
  get precisions(): Float64Array {
    return this.resume().precisions;
  }

  /** Runs the recursions, and returns Σ log F(t); NaN unless the autoregression is stationary. */
  update(): number {
    if (!this.start.update()) return NaN;
    const shared = kernel();
    shared.user = this;
    shared.steps.configure(this.length, this.p, this.q);
    const { ar, covariances } = this.rows();
    ar.set(this.polynomials.ar);
    covariances.set(this.start.covariances);
    return shared.steps.update();
  }

  /** Fills each of `into` with the standardised innovations v(t) / √F(t) of a column. */
  whiten(columns: Float64Array[], into: Float64Array[]): void {
    const { first, second } = this.resume();
    for (let k = 0; k < columns.length; k += 2) {
      const partner = Math.min(k + 1, columns.length - 1);
      first.set(columns[k]);
      second.set(columns[partner]);
      kernel().steps.whiten();
      into[k].set(first);
      into[partner].set(second);
    }
  }

  /**
   * Overwrites `into` with the slopes of ½ Σ log F(t) + ½ weight Σ whitened(t)² in the polynomials' coefficients,
   * by running the filter backwards (reverse-mode differentiation).
   */
  backpropagate(series: Float64Array, whitened: Float64Array, weight: number, into: ArmaPolynomials): void {
    const { first, second, gainSlopes, fallSlopes } = this.resume();
    const { steps } = kernel();
    first.set(series);
    second.set(whitened);
    const varianceSlope = steps.backpropagate(weight);
    into.ar.fill(0);
    into.ma.fill(0);
    for (const lag of this.arLags) into.ar[lag] = steps.lagSlope(lag);
    for (let j = gainSlopes.length - 1; j > 0; j--) gainSlopes[j] = gainSlopes[j - 1] + fallSlopes[j - 1];
    gainSlopes[0] = varianceSlope;
    for (let j = 1; j <= this.p; j++) {
      gainSlopes[0] -= fallSlopes[j - 1] * this.polynomials.ar[j];
      into.ar[j] -= fallSlopes[j - 1] * this.start.covariances[0];
    }
    this.start.backpropagate(gainSlopes, into);
  }

  private resume(): Rows {
    if (kernel().user !== this) this.update();
    return this.rows();
  }

  /** A view is left empty when the memory grows. */
  private rows(): Rows {
    if (this.views?.ar.length) return this.views;
    const { steps, address } = kernel();
    const view = (name: string, size: number): [string, Float64Array] => [
      name,
      new Float64Array(steps.memory.buffer, address(name), size),
    ];
    return (this.views = Object.fromEntries([
      ...LONG_ROWS.map((name) => view(name, this.length)),
      ...SHORT_ROWS.map((name) => view(name, this.start.covariances.length)),
    ]) as Rows);
  }
}
