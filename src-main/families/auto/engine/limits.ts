// The quantile of the error at probability p is bend(size · shape(p)). The size comes from this step's past errors, the
// volatility now and the disagreement of the members. The shape starts as that of many monthly prices, with long tails
// and the longer one above, and moves to that of the series' own errors as they accumulate.
//
// The constants were fitted by quantile loss to monthly prices; docs/validation/auto.md says to which.

import { dot } from '../../../engine/math/matrix';
import { sortedQuantile } from '../../../engine/math/statistics';
import type { Origin } from './origin';
import { zeros } from './ridge';
import { shareOfYear } from './steps';

export const PROBABILITIES = [0.025, 0.1, 0.25, 0.75, 0.9, 0.975];

/** Each pair is for one month ahead and for twelve. */
type ByHorizon = [number[], number[]];

/** Of all past errors, the last year's errors, the last quarter's changes, the last year's, and the disagreement. */
const SIZE_WEIGHTS: ByHorizon = [
  [0.28, 0.28, 0.08, 0.22, 0.14],
  [0.23, 0.15, 0.04, 0.28, 0.3],
];
/** The power of the seasonal factor in the size, and the lean of the limits against a price far from its median. */
const SEASON_AND_LEAN: ByHorizon = [
  [0.72, 0.11],
  [0.48, 0.2],
];
const SHAPE: ByHorizon = [
  [-2.76, -1.55, -0.73, 0.89, 1.9, 3.55],
  [-2.9, -1.63, -0.71, 1.42, 2.8, 5],
];
/** Below and above. A price that doubles is rarer than its log suggests, so after logs x becomes log(1 + kx) / k. */
const BEND = [0.55, 1.2];
/** The number of one-step errors at which the series' own shape counts for half. */
const SHAPE_DOUBT = 400;
/** The guess from shorter steps counts as this many one-step errors, and an even season as this many months. */
const GUESS = 4;
const SEASONAL_DOUBT = 6;
/** Limits are wider by this over the number of changes seen, as those of Student's t are. */
const SHORT_SAMPLE = 2;

function between([near, far]: ByHorizon, share: number): number[] {
  return near.map((value, i) => value + share * (far[i] - value));
}

/** An exponentially weighted mean that starts from a guess. */
class RecentSize {
  private total = 0;
  private count = 0;

  constructor(
    private readonly span: number,
    private readonly worthOfGuess: number,
  ) {}

  add(size: number): void {
    this.total = (1 - 1 / this.span) * this.total + size;
    this.count = (1 - 1 / this.span) * this.count + 1;
  }

  mean(guess: number): number {
    return (this.total + this.worthOfGuess * guess) / (this.count + this.worthOfGuess);
  }
}

/** The size of errors near one time of year, over that of all. The kernel is (1 + cos θ)², which five sums hold. */
class SeasonalSize {
  private readonly sizes = zeros(5);
  private readonly counts = zeros(5);

  constructor(private readonly span: number) {}

  add(size: number, phase: number[]): void {
    for (let i = 0; i < 5; i++) {
      this.sizes[i] = (1 - 1 / this.span) * this.sizes[i] + size * phase[i];
      this.counts[i] = (1 - 1 / this.span) * this.counts[i] + phase[i];
    }
  }

  factor(phase: number[], doubt: number): number {
    const { sizes, counts } = this;
    if (!(sizes[0] > 0)) return 1;
    const usual = sizes[0] / counts[0];
    return (dot(sizes, phase) + doubt * usual) / (dot(counts, phase) + doubt) / usual;
  }
}

/** The product of two of these is the kernel at the angle between them, scaled to a mean of 1. */
export function phaseOf(angle: number): number[] {
  const [first, second] = [Math.sqrt(4 / 3), Math.sqrt(1 / 3)];
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [1, first * cos, first * sin, second * (2 * cos * cos - 1), second * 2 * sin * cos];
}

/** The limits of one forecast, with what is needed to learn from its error. */
export interface Limits {
  /** Distances from the median, one for each of `PROBABILITIES`. */
  quantiles: number[];
  /** The mean absolute error of this step in the long run. */
  usualError: number;
  /** The sizes below and above. */
  sizes: [number, number];
  /** Of the date that is forecast; null without a season. */
  phase: number[] | null;
}

export interface Circumstances {
  origin: Origin;
  /** The usual error, going by the shorter steps. */
  guess: number;
  /** The standard deviation of the members' forecasts. */
  disagreement: number;
  phase: number[] | null;
  /** A price can rise further than it can fall. A series that has not always been positive is not taken for one. */
  isPrice: boolean;
}

/** The record of the combined forecast at one step. */
export class ErrorRecord {
  private readonly all: RecentSize;
  private readonly recent: RecentSize;
  private readonly seasonal: SeasonalSize;
  /** Errors over their sizes, ascending. */
  private readonly standardised: number[] = [];
  private readonly sizeWeights: number[];
  private readonly seasonAndLean: number[];
  private readonly shape: number[];

  constructor(
    private readonly step: number,
    private readonly perMonth: number,
    private readonly logged: boolean,
  ) {
    const overlap = Math.sqrt(step);
    this.all = new RecentSize(100 * perMonth, GUESS * overlap);
    this.recent = new RecentSize(Math.max(step, 12 * Math.sqrt(perMonth)), 4);
    this.seasonal = new SeasonalSize(120 * perMonth);
    const share = shareOfYear(step, perMonth);
    [this.sizeWeights, this.seasonAndLean, this.shape] = [SIZE_WEIGHTS, SEASON_AND_LEAN, SHAPE].map((pair) =>
      between(pair, share),
    );
  }

  add(error: number, { sizes, phase }: Limits): void {
    const size = Math.abs(error);
    this.all.add(size);
    this.recent.add(size);
    if (phase) this.seasonal.add(size, phase);
    const side = Number(error > 0);
    const straight = this.logged ? Math.expm1(BEND[side] * size) / BEND[side] : size;
    const value = (Math.sign(error) * straight) / sizes[side];
    const sorted = this.standardised;
    let at = sorted.length;
    for (; at > 0 && sorted[at - 1] > value; at--) sorted[at] = sorted[at - 1];
    sorted[at] = value;
  }

  limits({ origin, guess, disagreement, phase, isPrice }: Circumstances): Limits {
    const { step, perMonth } = this;
    const [seasonPower, lean] = this.seasonAndLean;
    const usualError = this.all.mean(guess);
    // Volatility grows as a random walk's for a year, and from then on as the errors do.
    const growth = step <= 12 * perMonth ? Math.sqrt(step) : Math.min(Math.sqrt(step), usualError / origin.scale);
    const parts = [
      usualError,
      this.recent.mean(usualError),
      origin.lastQuarterScale * growth,
      origin.lastYearScale * growth,
      disagreement,
    ];
    const seasonal = phase ? this.seasonal.factor(phase, SEASONAL_DOUBT * perMonth) ** seasonPower : 1;
    const size = Math.max(dot(parts, this.sizeWeights), origin.scale / 10) * seasonal * (1 + SHORT_SAMPLE / origin.count);
    const height = Math.tanh(origin.above.median / (6 * origin.scale * Math.sqrt(perMonth)));
    const sizes: Limits['sizes'] = [size * Math.exp(lean * height), size * Math.exp(-lean * height)];
    const quantiles = this.currentShape(isPrice);
    for (let i = 0; i < quantiles.length; i++) {
      const side = Number(PROBABILITIES[i] > 0.5);
      const straight = sizes[side] * Math.abs(quantiles[i]);
      quantiles[i] = (2 * side - 1) * (this.logged ? Math.log1p(BEND[side] * straight) / BEND[side] : straight);
    }
    return { quantiles, usualError, sizes, phase };
  }

  private currentShape(isPrice: boolean): number[] {
    const { shape, standardised } = this;
    const own = standardised.length / (standardised.length + SHAPE_DOUBT * this.step ** 0.7);
    const blended = zeros(shape.length);
    for (let i = 0; i < shape.length; i++) {
      const usual = isPrice ? shape[i] : (shape[i] - shape[shape.length - 1 - i]) / 2;
      const seen = own > 0 ? sortedQuantile(standardised, PROBABILITIES[i]) : 0;
      // Errors that all fell on one side of the median say nothing of how far the other side reaches.
      blended[i] = (1 - own) * usual + own * (seen * usual > 0 ? seen : 0);
    }
    return blended;
  }
}
