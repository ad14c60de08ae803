// Every variance model is one recursion, so that one filter, one gradient and one forecast serve them all:
//   s(t) = intercept(t) + Σ up_i · rise(t−i) + Σ down_i · fall(t−i) + Σ beta_j · s(t−j).
//
//   link     s        rise, fall
//   square   σ²       e² on the side where e lies, 0 on the other
//   power    σ^power  |e|^power likewise
//   log      log σ²   |z| likewise, less E|z|/2 on both sides
//
// A model says how its own parameters give the weights.

import type { DeclaredParameter, DerivedParameter, Transform } from '../../../../engine/estimation/problem';

export type Link = 'square' | 'power' | 'log';

export interface LagWeights {
  up: Float64Array;
  down: Float64Array;
  beta: Float64Array;
  power: number;
}

export interface Orders {
  q: number;
  p: number;
}

/** A start in the terms of a plain GARCH, which each model turns into its own. */
export interface Guess {
  alpha: number[];
  beta: number[];
  /** From −1 to 1: how much more a fall counts than a rise. */
  tilt: number;
  power: number;
}

/** Its vectors hold only the parameters of the lags, none of which depends on the units of the data. */
export interface VarianceModel {
  link: Link;
  /** With long memory, the name of its order. Such a model has a weight for every lag of a fractional difference. */
  memory?: string;
  parameters: DeclaredParameter[];
  transform?: Transform;
  derived?: DerivedParameter;
  start(guess: Guess): number[];
  fillWeights(working: Float64Array, weights: LagWeights): void;
  /** The chain rule, from derivatives by the weights to derivatives by the working parameters. */
  chain(working: Float64Array, slopes: LagWeights, gradient: Float64Array): void;
}

export function zeroWeights({ q, p }: Orders): LagWeights {
  return { up: new Float64Array(q), down: new Float64Array(q), beta: new Float64Array(p), power: 2 };
}

export function numbered(
  prefix: string,
  count: number,
  bounds: Omit<DeclaredParameter, 'name'> = {},
): DeclaredParameter[] {
  return Array.from({ length: count }, (_, i) => ({ name: `${prefix}${i + 1}`, ...bounds }));
}

/** The alphas and betas together may pass 1, but beyond a beta of 1 the variance explodes whatever the shocks. */
export const BETA_BOUNDS = { lower: 0, upper: 1 };
