// The quantile of the error at probability p is bend(size · shape(p)). The size comes from this step's past errors, the
// volatility now and the disagreement of the members. The shape starts as that of many monthly prices, with long tails
// and the longer one above, and moves to that of the series' own errors as they accumulate.
//
// The constants were fitted by quantile loss to monthly prices, and widened a little; docs/validation/auto.md says how.

import { dot } from '../../../engine/math/matrix';
import { sortedQuantile } from '../../../engine/math/statistics';
import type { Origin } from './origin';
import { clamp, zeros } from './ridge';
import { shareOfYear } from './steps';

export const PROBABILITIES = [0.025, 0.1, 0.25, 0.75, 0.9, 0.975];

/** Each pair is for one month ahead and for twelve. */
type ByHorizon = [number[], number[]];

/** Of all past errors, the last year's errors, the last quarter's changes, the last year's, and the disagreement. */
const SIZE_WEIGHTS: ByHorizon = [
  [0.21, 0.12, 0.05, 0.22, 0.4],
  [0.25, 0.08, 0.04, 0.38, 0.25],
];
/** The power of the seasonal factor in the size, and the lean of the limits against a price far from its median. */
const SEASON_AND_LEAN: ByHorizon = [
  [0.68, 0.15],
  [0.48, 0.19],
];
const SHAPE: ByHorizon = [
  [-3.85, -2.24, -1.02, 1.26, 2.72, 4.95],
  [-3.3, -1.8, -0.76, 1.48, 3.1, 5.5],
];
/** Below and above. Very large moves are rarer than the shape says, so a move x in logs becomes log(1 + kx) / k. */
const BEND = [0.85, 1.35];
/** A series that is not a price has even tails, which are this share of the mean of those of `SHAPE`. */
const UNBENT_SHARE = 0.85;
/** The number of one-step errors at which the series' own shape counts for half. */
const SHAPE_DOUBT = 400;
/** One crisis fills a tail with its overlapping errors, so a tail is never taken to be longer than this many of the usual. */
const MOST_STRETCH = 3;
/** The guess from shorter steps counts as this many one-step errors, and an even season as this many months. */
const GUESS = 4;
const SEASONAL_DOUBT = 6;
/** Limits are wider by this over the number of changes seen, as those of Student's t are; a year ahead, by twice this. */
const SHORT_SAMPLE = 2;

function between([near, far]: ByHorizon, share: number): number[] {
  return near.map((value, i) => value + share * (far[i] - value));
}

/** What a distance from the median is measured in: logs, the units of a price at this level, or those of anything else. */
export type Units = 'logs' | { price: number } | 'other';

function bent(distance: number, units: Units): number {
  if (units === 'other') return distance;
  if (units !== 'logs') return units.price * Math.expm1(bent(distance / units.price, 'logs'));
  const k = Math.sign(distance || 1) * BEND[Number(distance >= 0)];
  return Math.log1p(k * distance) / k;
}

function straightened(distance: number, units: Units): number {
  if (units === 'other') return distance;
  if (units !== 'logs') return units.price * straightened(Math.log1p(Math.max(-0.99, distance / units.price)), 'logs');
  const k = Math.sign(distance || 1) * BEND[Number(distance >= 0)];
  return Math.expm1(k * distance) / k;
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
  units: Units;
  /** Of the date that is forecast; null without a season. */
  phase: number[] | null;
}

export interface Circumstances {
  origin: Origin;
  /** The usual error, going by the shorter steps. */
  guess: number;
  /** The usual error of the first step, for later ones. */
  firstError?: number;
  /** The standard deviation of the members' forecasts. */
  disagreement: number;
  phase: number[] | null;
  units: Units;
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
  private readonly shortSample: number;

  constructor(
    private readonly step: number,
    private readonly perMonth: number,
  ) {
    const overlap = Math.sqrt(step);
    this.all = new RecentSize(100 * perMonth, GUESS * overlap);
    this.recent = new RecentSize(Math.max(step, 12 * Math.sqrt(perMonth)), 4);
    this.seasonal = new SeasonalSize(120 * perMonth);
    const share = shareOfYear(step, perMonth);
    this.shortSample = SHORT_SAMPLE * (1 + share);
    [this.sizeWeights, this.seasonAndLean, this.shape] = [SIZE_WEIGHTS, SEASON_AND_LEAN, SHAPE].map((pair) =>
      between(pair, share),
    );
  }

  add(error: number, { sizes, units, phase }: Limits): void {
    const size = Math.abs(error);
    this.all.add(size);
    this.recent.add(size);
    if (phase) this.seasonal.add(size, phase);
    const value = straightened(error, units) / sizes[Number(error > 0)];
    const sorted = this.standardised;
    let at = sorted.length;
    for (; at > 0 && sorted[at - 1] > value; at--) sorted[at] = sorted[at - 1];
    sorted[at] = value;
  }

  limits({ origin, firstError, guess, disagreement, phase, units }: Circumstances): Limits {
    const { step, perMonth } = this;
    const [seasonPower, lean] = this.seasonAndLean;
    const usualError = this.all.mean(guess);
    // Volatility is carried to this step as past errors have grown, and within a year as a random walk's until they have.
    const seen = this.standardised.length / (this.standardised.length + step);
    const own = Math.min(Math.sqrt(step), usualError / (firstError ?? usualError));
    const growth = step <= 12 * perMonth ? Math.sqrt(step) ** (1 - seen) * own ** seen : own;
    const parts = [
      usualError,
      this.recent.mean(usualError),
      origin.lastQuarterScale * growth,
      origin.lastYearScale * growth,
      disagreement,
    ];
    const seasonal = phase ? this.seasonal.factor(phase, SEASONAL_DOUBT * perMonth) ** seasonPower : 1;
    const size = Math.max(dot(parts, this.sizeWeights), origin.scale / 10) * seasonal * (1 + this.shortSample / origin.count);
    const height = Math.tanh(origin.above.median / (6 * origin.scale * Math.sqrt(perMonth)));
    const sizes: Limits['sizes'] = [size * Math.exp(lean * height), size * Math.exp(-lean * height)];
    const quantiles = this.currentShape(units !== 'other');
    for (let i = 0; i < quantiles.length; i++) quantiles[i] = bent(sizes[Number(quantiles[i] > 0)] * quantiles[i], units);
    return { quantiles, usualError, sizes, units, phase };
  }

  private currentShape(isPrice: boolean): number[] {
    const { shape, standardised } = this;
    const own = standardised.length / (standardised.length + SHAPE_DOUBT * this.step ** 0.7);
    const blended = zeros(shape.length);
    for (let i = 0; i < shape.length; i++) {
      const usual = isPrice ? shape[i] : (UNBENT_SHARE * (shape[i] - shape[shape.length - 1 - i])) / 2;
      const seen = own > 0 ? sortedQuantile(standardised, PROBABILITIES[i]) : 0;
      blended[i] = usual * (1 - own + own * clamp(seen / usual, 0, MOST_STRETCH));
    }
    return blended;
  }
}
