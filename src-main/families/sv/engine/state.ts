// What a fitted stochastic volatility model keeps besides its parameters, all in the units of the sample.

import type { LogSquareModel } from './qml/kalman';
import type { Volatility } from './volatility';

export interface ParticleRecord {
  count: number;
  /** Of the log-likelihood. */
  monteCarloError: number;
  /** The exact log-likelihood at the estimates, and how far that is below its nearest maximum. */
  exactLogLik: number;
  shortfall: number;
  /** One entry for each EM iteration. The estimates average the last `averaged`. */
  trace: { logLik: Float64Array; parameters: { name: string; values: Float64Array }[]; averaged: number };
}

export interface SvState {
  volatility: Volatility;
  /** The share of changes that are exactly zero. */
  zeroShare: number;
  /** The maximised log-likelihoods of the model and of those nested in it, for tests. `svt` keeps the signs of `svl`. */
  nested?: { sv: number; svl: number; svt?: number };
  /** `offset` is Fuller's, or 0. */
  qml?: { model: LogSquareModel; offset: number };
  particle?: ParticleRecord;
}
