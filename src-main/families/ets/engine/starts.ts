// Where the search begins. The likelihood often has one maximum that follows the last price and another that smooths.

import { isGrowthRate, type EtsForm } from '@shared/models/ets';
import { seasonalIndices } from '../../../engine/diagnostics/seasons';
import { leastSquares } from '../../../engine/math/regression';
import { mean } from '../../../engine/math/statistics';
import { firstObserved } from '../../../engine/series/gaps';
import type { InitialSeasons } from './initial-seasons';

/** `beta` and `gamma` are shares of the most that `alpha` allows them. */
export interface Start {
  alpha: number;
  beta: number;
  gamma: number;
  phi: number;
  level: number;
  slope: number;
  /** Of the free seasons, from neutral. */
  departures: number[];
}

/** A trend adds maxima at which the slope is fixed, or follows the last change. */
function weightsToTry({ trend, season }: EtsForm): Pick<Start, 'alpha' | 'beta' | 'gamma' | 'phi'>[] {
  const [trending, seasonal] = [trend !== 'N', season !== 'N'];
  const tried: [alpha: number, beta: number, gamma: number, phi: number, included: boolean][] = [
    [0.9, 0, 0.01, 0.98, true],
    [0.15, 0.02, 0.05, 0.97, true],
    [0.6, 0.3, 0.5, 0.85, seasonal],
    [0.99, 0.7, 0, 0.8, trending],
    [0.9, 0.05, 0.9, 0.98, trending],
    [0.9, 0.15, 0, 0.8, trending && !seasonal],
    [0.02, 0.9, 0, 0.95, trending && !seasonal],
  ];
  return tried.flatMap(([alpha, beta, gamma, phi, included]) => (included ? [{ alpha, beta, gamma, phi }] : []));
}

/** By classical decomposition, and neutral where the series is too short or too gappy for that. */
function seasonalDepartures(values: Float64Array, seasons: InitialSeasons): number[] {
  const { period, neutral, observed, free } = seasons;
  const of = values.map((_, t) => t % period);
  const { indices } = seasonalIndices(values, { period, of }, neutral === 1 ? 'ratio' : 'difference');
  const states = observed.map((season) => (neutral === 1 ? indices[season] / 100 - 1 : indices[season]) || 0);
  return free.map((_, k) => states[k] - mean(states));
}

export function startsOf(form: EtsForm, values: Float64Array, seasons: InitialSeasons): Start[] {
  const departures = seasonalDepartures(values, seasons);
  const states = seasons.all(Float64Array.from(departures));
  const growthRate = isGrowthRate(form.trend);
  const first = firstObserved(values);
  const adjusted = values
    .map((value, t) => (form.season === 'M' ? value / states[t % states.length] : value - states[t % states.length]))
    .subarray(first);
  const linear = growthRate ? adjusted.map(Math.log) : adjusted;
  const time = linear.map((_, t) => t + 1);
  const drift = form.trend === 'N' ? 0 : leastSquares(linear, [time.map(() => 1), time]).coefficients[1];
  const starts = weightsToTry(form).map((weights) => {
    // The first level matters for as long as alpha remembers it.
    const memory = time.map((t) => (1 - weights.alpha) ** t);
    const detrended = linear.map((value, t) => value - drift * time[t]);
    const [level] = leastSquares(detrended, [time.map(() => 1)], memory).coefficients;
    return growthRate
      ? { ...weights, departures, level: Math.exp(level), slope: Math.exp(drift) }
      : { ...weights, departures, level, slope: drift };
  });
  // A plain weighted mean of positive values is positive, so every form has a likelihood here.
  const plain = { alpha: 0.8, beta: 0, gamma: 0, phi: 0.9, level: values[first], slope: Number(growthRate) };
  return [...starts, { ...plain, departures: departures.map(() => 0) }];
}
