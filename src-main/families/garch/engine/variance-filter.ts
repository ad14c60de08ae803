// The variance recursion of variance/model.ts, run forwards. One loop serves the likelihood, forecasts and simulation.

import { runLog, runSquare } from './first-order';
import { LongMemory } from './long-memory';
import type { LagWeights, Link } from './variance/model';

/** How far, in logs, the variance may move from its presample value before it is clamped. */
const LOG_RANGE = 40;

/** The shocks, or where they depend on σ(t), a function that gives each in turn. */
export type Shocks = Float64Array | ((t: number, sigma: number) => number);

/** The first `steps` weights. All of them get a 0 added, since `LongMemory.of` knows a FIGARCH by their number. */
const shortened = (weights: Float64Array, steps: number): Float64Array =>
  steps < weights.length ? weights.subarray(0, steps) : Float64Array.of(...weights, 0);

export class VarianceFilter {
  /** `state`, `rises` and `falls` hold time t at index `t + lead`, after the presample. */
  readonly lead: number;
  readonly state: Float64Array;
  readonly rises: Float64Array;
  readonly falls: Float64Array;
  readonly sigma: Float64Array;
  /** e/σ, where a shock was seen. */
  readonly standardised: Float64Array;
  readonly longMemory: LongMemory | null;
  /** E|z|, which centres the news under the log link. */
  meanAbsolute = 0;
  /** What an unseen shock adds to `rises` and to `falls`, as a share of the state. */
  unseenShares: [number, number] = [0.5, 0.5];
  /** Under the log link, the side on which each shock is taken to lie whatever its value. */
  heldSigns: Float64Array | null = null;
  /** Whether the last run had to clamp the variance. */
  clamped = false;
  lowest = 0;
  highest = Infinity;
  /** The time from which every shock is seen. */
  private readonly unbrokenFrom: number;

  constructor(
    readonly link: Link,
    readonly weights: LagWeights,
    /** One for each time. */
    readonly intercepts: Float64Array,
    /** 1 where there is a shock. */
    readonly seen: Uint8Array,
  ) {
    this.lead = Math.max(1, weights.up.length, weights.beta.length);
    this.longMemory = LongMemory.of(weights, seen.length);
    this.unbrokenFrom = seen.lastIndexOf(0) + 1;
    const padded = this.lead + seen.length;
    [this.state, this.rises, this.falls] = [
      new Float64Array(padded),
      new Float64Array(padded),
      new Float64Array(padded),
    ];
    [this.sigma, this.standardised] = [new Float64Array(seen.length), new Float64Array(seen.length)];
  }

  stateOf(variance: number): number {
    return this.link === 'log' ? Math.log(variance) : variance ** (this.weights.power / 2);
  }

  /** Before `start`, σ² and e² equal `variance`, with rises and falls equally likely. */
  setPresample(variance: number, start: number): void {
    const state = this.stateOf(variance);
    const news = this.link === 'log' ? 0 : state / 2;
    this.state.fill(state, start, start + this.lead);
    this.rises.fill(news, start, start + this.lead);
    this.falls.fill(news, start, start + this.lead);
    if (this.longMemory) {
      // σ² starts where such shocks would have led it, which makes the recursion the ARCH(∞) form of its authors.
      this.longMemory.setPresample(variance, start);
      const settled = (this.intercepts[start] + this.longMemory.news(start)) / (1 - (this.weights.beta[0] ?? 0));
      this.state[start + this.lead - 1] = settled;
    }
    this.lowest = this.link === 'log' ? state - LOG_RANGE : 0;
    this.highest = variance > 0 ? this.stateOf(variance * Math.exp(LOG_RANGE)) : Infinity;
  }

  /** A filter whose time 0 is `origin`, and which knows all that came before. */
  branch(origin: number, intercepts: Float64Array, seen: boolean): VarianceFilter {
    const { weights, lead, longMemory } = this;
    const steps = intercepts.length;
    // With long memory, what the known shocks add to each step is summed once, and not again on every path.
    const branch = new VarianceFilter(
      this.link,
      longMemory ? { ...weights, up: shortened(weights.up, steps), down: shortened(weights.down, steps) } : weights,
      longMemory ? intercepts.map((intercept, step) => intercept + longMemory.news(origin + step, origin)) : intercepts,
      new Uint8Array(steps).fill(Number(seen)),
    );
    for (const key of longMemory ? (['state'] as const) : (['state', 'rises', 'falls'] as const))
      branch[key].set(this[key].subarray(origin + lead - branch.lead, origin + lead));
    branch.meanAbsolute = this.meanAbsolute;
    // An expectation is never clamped, however large.
    [branch.lowest, branch.highest] = seen ? [this.lowest, this.highest] : [-Infinity, Infinity];
    return branch;
  }

  /** Whether the loops of first-order.ts apply from `start`. */
  isFirstOrder(start: number): boolean {
    const { up, beta } = this.weights;
    return this.link !== 'power' && up.length === 1 && beta.length === 1 && start >= this.unbrokenFrom;
  }

  run(shocks: Shocks, start: number = 0): void {
    this.clamped = false;
    const plain = typeof shocks !== 'function' && this.isFirstOrder(start);
    if (plain && (this.link === 'log' ? runLog : runSquare)(this, shocks, start)) return;
    this.runAnyOrder(shocks, start);
  }

  private runAnyOrder(shocks: Shocks, start: number): void {
    const { lead, state, rises, falls, sigma, standardised, intercepts, seen, lowest, highest, heldSigns } = this;
    const { up, down, beta, power } = this.weights;
    const isSquare = this.link === 'square';
    const isLog = this.link === 'log';
    const centre = this.meanAbsolute / 2;
    const { longMemory } = this;
    const q = longMemory ? 0 : up.length;
    const p = beta.length;
    // The first lag stays in registers, which shortens the chain from one step to the next.
    const up1 = q > 0 ? up[0] : 0;
    const down1 = q > 0 ? down[0] : 0;
    const beta1 = p > 0 ? beta[0] : 0;
    let s = state[start + lead - 1];
    let rise = rises[start + lead - 1];
    let fall = falls[start + lead - 1];
    const given = typeof shocks === 'function' ? sigma : shocks;
    const feedback = typeof shocks === 'function' ? shocks : null;
    for (let t = start, at = start + lead; t < seen.length; t++, at++) {
      let drive = intercepts[t] + up1 * rise + down1 * fall;
      for (let i = 1; i < q; i++) drive += up[i] * rises[at - 1 - i] + down[i] * falls[at - 1 - i];
      if (longMemory !== null) drive += longMemory.news(t);
      for (let j = 1; j < p; j++) drive += beta[j] * state[at - 1 - j];
      s = drive + beta1 * s;
      if (s < lowest || s > highest) {
        s = s < lowest ? lowest : highest;
        this.clamped = true;
      }
      const sd = isSquare ? Math.sqrt(s) : Math.exp(isLog ? s / 2 : Math.log(s) / power);
      const e = feedback === null ? given[t] : feedback(t, sd);
      const z = e / sd;
      if (seen[t] === 0) {
        rise = isLog ? 0 : this.unseenShares[0] * s;
        fall = isLog ? 0 : this.unseenShares[1] * s;
      } else {
        // The sign of a shock cannot be predicted, so it is kept out of the branches.
        const signed = isSquare ? e * Math.abs(e) : isLog ? z : Math.sign(e) * Math.exp(power * Math.log(Math.abs(e)));
        const size = heldSigns === null ? Math.abs(signed) : heldSigns[t] * signed;
        rise = 0.5 * (size + signed) - centre;
        fall = 0.5 * (size - signed) - centre;
      }
      state[at] = s;
      rises[at] = rise;
      falls[at] = fall;
      if (longMemory !== null) longMemory.squares[t] = rise + fall;
      sigma[t] = sd;
      standardised[t] = z;
    }
  }
}
