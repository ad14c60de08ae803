// Repeated prices let a variance shrink to 0 and a likelihood grow without bound. The rounding of the data sets a floor.

import { median, present } from '../math/statistics';
import type { Sample } from '../family';

export interface Rounding {
  /** The step in which the series moves, on the modelling scale; under logs, at the median price. 0 if it never moves. */
  resolution: number;
  /** resolution² / 12, the variance of a rounding error: no shock can be known to have less. */
  varianceFloor: number;
  /** The share of changes between successive observations that are exactly zero. */
  zeroShare: number;
}

/** A few odd quotes do not hide the step of the rest. */
const SHARE_ON_STEP = 0.9;
const CANDIDATE_STEPS = 40;

function absoluteChanges(values: Float64Array): Float64Array {
  return values.subarray(1).map((value, t) => Math.abs(value - values[t]));
}

/** The smallest distinct values, with those closer than `noise` taken as one. */
function smallestDistinct(values: Float64Array, noise: number): number[] {
  const distinct: number[] = [];
  for (const value of values.toSorted()) {
    if (value > (distinct.at(-1) ?? 0) + noise && distinct.push(value) === CANDIDATE_STEPS) break;
  }
  return distinct;
}

/** The largest gap between prices of which nearly every move is a multiple, or else the smallest gap. */
function priceStep(prices: Float64Array, moves: Float64Array, noise: number): number {
  const gaps = smallestDistinct(absoluteChanges(prices.toSorted()), noise);
  const fits = (step: number): boolean => {
    let spare = (1 - SHARE_ON_STEP) * moves.length;
    for (let t = 0; t < moves.length && spare >= 0; t++) {
      const multiple = moves[t] / step;
      if (multiple < 0.5 || Math.abs(multiple - Math.round(multiple)) >= 1e-4) spare--;
    }
    return spare >= 0;
  };
  return gaps.findLast(fits) ?? gaps[0] ?? 0;
}

export function roundingOf({ values, logged }: Pick<Sample, 'values' | 'logged'>): Rounding {
  const prices = logged ? present(values).map(Math.exp) : present(values);
  const noise = 1e-13 * prices.reduce((largest, price) => Math.max(largest, Math.abs(price)), 0);
  const changes = absoluteChanges(prices);
  const moves = changes.filter((change) => change > noise);
  const step = priceStep(prices, moves, noise);
  const resolution = logged && step > 0 ? step / median(prices) : step;
  return {
    resolution,
    varianceFloor: resolution ** 2 / 12,
    zeroShare: changes.length > 0 ? 1 - moves.length / changes.length : 0,
  };
}

/** Arithmetic leaves errors of about 1e-16 of its operands, and sums of many leave more. */
const ARITHMETIC_ERROR = 1e-12;

function largestSize(values: Float64Array): number {
  let most = 0;
  for (let t = 0; t < values.length; t++) if (Math.abs(values[t]) > most) most = Math.abs(values[t]);
  return most;
}

/** Whether differences of these operands would all be zero in exact arithmetic. NaN is skipped. */
export function isRoundingNoise(differences: Float64Array, operands: Float64Array): boolean {
  return largestSize(differences) <= ARITHMETIC_ERROR * largestSize(operands);
}
