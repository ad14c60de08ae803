// w(k) ∝ L(k)^−η, with L(k) the discounted absolute error of member k at that step. Bates and Granger (1969) weight by
// the inverse squared error, which is η = 2; prices are near enough to a random walk that errors differ by only a few
// per cent, and so need a sharper rule.

import { MEMBER_NAMES } from '@shared/models/auto';
import { REGRESSION } from './members';
import { clamp, zeros } from './ridge';

/** η at one step. It falls with the root of the step, because later errors overlap and so say less. */
const SHARPNESS = 18;
/** The regression is unlike the rest, which overlap, so it starts with the weight of this many of them. */
const REGRESSION_START = 4;
/** Beyond this many forecasts, η rises with the root of their number. */
const SHARPER_FROM = 60;
/** Every member starts with the same error, as if from this many forecasts. */
const EQUAL_START = 10;
/** In months. The short memory, which has this share of the say, lets the weights follow a change of regime. */
const LONG_MEMORY = 400;
const SHORT_MEMORY = 12;
const SHORT_SHARE = 0.15;
/** In units of a random walk's error, so that one shock does not settle the weights. */
const LARGEST_LOSS = 3;

/** The record of the members at one step. */
export class MemberLosses {
  private readonly losses = zeros(MEMBER_NAMES.length);
  private readonly recentLosses = zeros(MEMBER_NAMES.length);
  private count = 0;

  constructor(
    private readonly step: number,
    private readonly perMonth: number,
  ) {}

  add(forecasts: number[], change: number, unit: number): void {
    const keptLong = 1 - 1 / (LONG_MEMORY * this.perMonth);
    const keptShort = 1 - 1 / (SHORT_MEMORY * this.perMonth);
    this.count++;
    for (let k = 0; k < forecasts.length; k++) {
      const loss = Math.min(LARGEST_LOSS, Math.abs(change - forecasts[k]) / unit);
      this.losses[k] = keptLong * this.losses[k] + loss;
      this.recentLosses[k] = keptShort * this.recentLosses[k] + loss;
    }
  }

  /** Log losses. Those of the `shorter` step count for half, and for all while this step has no record. */
  scores(shorter: number[] | null): number[] {
    const own = !shorter ? 1 : ((this.step > 3 ? 0.5 : 0.9) * this.count) / (this.count + this.step);
    const start = EQUAL_START * Math.sqrt(Math.min(this.step, 12 * this.perMonth));
    const scores = zeros(this.losses.length);
    for (let k = 0; k < scores.length; k++) {
      const score = Math.log(this.losses[k] + start) + SHORT_SHARE * Math.log(this.recentLosses[k] + EQUAL_START / 2);
      scores[k] = own * score + (1 - own) * (shorter?.[k] ?? 0);
    }
    return scores;
  }

  weights(scores: number[]): number[] {
    const evidence = clamp(this.count / SHARPER_FROM, 1, 10) / Math.min(this.step, 12);
    const sharpness = SHARPNESS * Math.sqrt(evidence);
    const weights = zeros(scores.length);
    let total = 0;
    for (let k = 0; k < scores.length; k++) total += weights[k] = (k === REGRESSION ? REGRESSION_START : 1) * Math.exp(sharpness * (scores[0] - scores[k]));
    for (let k = 0; k < scores.length; k++) weights[k] /= total;
    return weights;
  }
}
