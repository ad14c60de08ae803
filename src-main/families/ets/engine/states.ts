// The recursions of exponential smoothing (Hyndman et al. 2008, chapter 2), in the error e = y − forecast.
// They are the same for additive and multiplicative errors, which differ only in the variance of e.
//
//               additive                multiplicative
//   trend       q = l + φ b             q = l b^φ
//   season      forecast = q + s        forecast = q s
//   adjusted    u = e                   u = e / s
//   new level   q + α u                 q + α u
//   new slope   φ b + β u               b^φ + β u / l
//   new season  s + γ e                 s + γ e / q

import { isGrowthRate, type EtsForm } from '@shared/models/ets';
import { firstObserved } from '../../../engine/series/gaps';

/** A form with its numbers. Without a trend, `beta` and `slope` are 0; without a season, `seasons` is one 0. */
export interface Smoothing extends EtsForm {
  alpha: number;
  beta: number;
  gamma: number;
  phi: number;
  /** The states before the first observation. The season of index t is t modulo the length of `seasons`. */
  level: number;
  slope: number;
  seasons: Float64Array;
}

/** How far an error moves each state, and its variance as a multiple of that of one shock. */
export interface Gains {
  level: number;
  slope: number;
  season: number;
  variance: number;
}

/** Only a simulated or negative price can drive a growth factor this low, and its power must still exist. */
const LEAST_GROWTH = 1e-8;

/**
 * The gains of the first observation after `gap` missing ones, whose error also holds the shocks that the gap hid.
 * They are the Kalman gains of the additive form, given that the states were known before the gap.
 */
export function gainsAfter({ alpha, beta, gamma, phi, seasons }: Smoothing, gap: number): Gains {
  const gains = { level: alpha, slope: beta, season: gamma, variance: 1 };
  for (let lag = 1, power = phi, damping = phi; lag <= gap; lag++, power *= phi, damping += power) {
    const [onLevel, onSeason] = [alpha + beta * damping, lag % seasons.length === 0 ? gamma : 0];
    const onError = onLevel + onSeason;
    gains.level += onError * onLevel;
    gains.slope += onError * beta * power;
    gains.season += onError * onSeason;
    gains.variance += onError * onError;
  }
  const { variance } = gains;
  return { level: gains.level / variance, slope: gains.slope / variance, season: gains.season / variance, variance };
}

/** The states as they move through time: `forecast`, then `update`, for each index in turn. */
export class States {
  level = NaN;
  slope = NaN;
  readonly seasons: Float64Array;
  /** Of the latest forecast: the damped slope, and the level that it leads to. */
  growth = NaN;
  base = NaN;
  readonly growthRate: boolean;
  readonly seasonRatio: boolean;
  private readonly phi: number;

  constructor(smoothing: Smoothing) {
    this.seasons = new Float64Array(smoothing.seasons.length);
    this.growthRate = isGrowthRate(smoothing.trend);
    this.seasonRatio = smoothing.season === 'M';
    this.phi = smoothing.phi;
    this.reset(smoothing);
  }

  reset({ level, slope, seasons }: Smoothing): void {
    this.level = level;
    this.slope = slope;
    this.seasons.set(seasons);
  }

  forecast(t: number): number {
    const season = this.seasons[t % this.seasons.length];
    this.growth = this.growthRate ? Math.max(LEAST_GROWTH, this.slope) ** this.phi : this.phi * this.slope;
    this.base = this.growthRate ? this.level * this.growth : this.level + this.growth;
    return this.seasonRatio ? this.base * season : this.base + season;
  }

  /** A missing value has an error of 0. */
  update(t: number, error: number, gains: Gains): void {
    const at = t % this.seasons.length;
    const adjusted = this.seasonRatio ? error / this.seasons[at] : error;
    this.slope = this.growth + gains.slope * (this.growthRate ? adjusted / this.level : adjusted);
    this.level = this.base + gains.level * adjusted;
    this.seasons[at] += gains.season * (this.seasonRatio ? error / this.base : error);
  }
}

/** Each index has the states after it, and the one-step forecast of it. All are NaN before the first observation. */
export interface StateHistory {
  level: Float64Array;
  slope: Float64Array;
  season: Float64Array;
  /** These two run one index past the values. */
  forecast: Float64Array;
  /** In variances of one shock: more than 1 after a gap. */
  variance: Float64Array;
}


export function smooth(smoothing: Smoothing, values: Float64Array): StateHistory {
  const { length } = values;
  const [level, slope, season, forecast, variance] = [0, 0, 0, 1, 1].map((extra) =>
    new Float64Array(length + extra).fill(NaN),
  );
  const states = new States(smoothing);
  const usual = gainsAfter(smoothing, 0);
  for (let t = firstObserved(values), gap = 0; t <= length; t++) {
    const gains = gap === 0 ? usual : gainsAfter(smoothing, gap);
    forecast[t] = states.forecast(t);
    variance[t] = gains.variance;
    if (t === length) break;
    gap = Number.isNaN(values[t]) ? gap + 1 : 0;
    states.update(t, gap > 0 ? 0 : values[t] - forecast[t], gains);
    level[t] = states.level;
    slope[t] = states.slope;
    season[t] = states.seasons[t % states.seasons.length];
  }
  return { level, slope, season, forecast, variance };
}

/** The errors in units of their shock: relative to the forecast if they are multiplicative, and shrunk after a gap. */
export function shocksOf({ error }: EtsForm, values: Float64Array, history: StateHistory): Float64Array {
  return values.map((value, t) => {
    const forecast = history.forecast[t];
    return (value - forecast) / ((error === 'M' ? Math.abs(forecast) : 1) * Math.sqrt(history.variance[t]));
  });
}
