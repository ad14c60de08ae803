import { roundingOf } from '../../../engine/series/rounding';
import type { DetailsContext, Sample } from '../../../engine/family';
import { LogNews } from './log-news';
import { halfLife, longRunVariance, newsImpact } from './properties';
import { testRestrictions, type RestrictionTest } from './restrictions';
import { GarchRun } from './run';
import { lawOf, type GarchFit } from './state';

const CURVE_POINTS = 81;
/** In standard deviations either side of 0. */
const CURVE_REACH = 4;

/** On the modelling scale. A number that does not exist is NaN. */
export interface GarchDetails {
  halfLife: number;
  longRunVariance: number;
  /** That of the period after the last observation. */
  nextVariance: number;
  /** The number of observations that the forecasts follow. */
  origin: number;
  /** The expected variance of the shock at steps 1 to the horizon. */
  shockVariances: Float64Array;
  /** From a previous variance of `state.presample`. Null under constant variance. */
  newsImpact: { shocks: Float64Array; variances: Float64Array } | null;
  /** The share of shocks whose effect on an EGARCH variance forecast is capped. */
  cappedShare: number;
  zeroShare: number;
  restrictions: RestrictionTest[];
}

export function detailsOf(model: GarchFit, sample: Sample, context: DetailsContext): GarchDetails {
  const { state } = model;
  const law = lawOf(model);
  const run = new GarchRun(model, sample);
  const { length } = sample.values;
  const estimation = { ...sample, values: sample.values.subarray(0, context.estimationLength) };
  const reach = CURVE_REACH * Math.sqrt(state.presample);
  const shocks = new Float64Array(CURVE_POINTS).map((_, i) => reach * ((2 * i) / (CURVE_POINTS - 1) - 1));
  const varies = state.weights.up.length > 0;
  return {
    halfLife: halfLife(state, law),
    longRunVariance: longRunVariance(state, law),
    nextVariance: run.nextVariance,
    origin: length,
    shockVariances: context.horizon > 0 ? run.moments(length, context.horizon).shockVariance : new Float64Array(0),
    newsImpact: varies ? { shocks, variances: newsImpact(state, law, state.presample, shocks) } : null,
    cappedShare: state.link === 'log' ? new LogNews(state.weights, law).cappedShare : 0,
    zeroShare: roundingOf(estimation).zeroShare,
    restrictions: testRestrictions(model, estimation, context),
  };
}
