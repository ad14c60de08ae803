import { inverseRoots, lagPolynomial, type Complex } from '../../../engine/math/polynomial';
import type { DetailsContext, FittedModel, Sample } from '../../../engine/family';
import { armaFactors, type ArmaFactor } from '../../../engine/mean/arma';
import type { GapEstimates } from '../../../engine/series/gaps';
import { ArimaRun } from './run';

export interface ArimaDetails {
  /** The inverse roots of each factor, as a polynomial in B, or in Bˢ if it is seasonal. */
  roots: { factor: ArmaFactor['prefix']; spacing: number; values: Complex[] }[];
  gaps: GapEstimates;
  /**
   * The variance of the log return from the last price to each step of the forecast.
   * Empty unless the series is a price: logged, or positive throughout.
   */
  returnVariances: Float64Array;
  /** The number of observations from which that forecast starts. */
  origin: number;
}

/** A lognormal price with the forecast's mean and variance has a log variance of log(1 + variance / mean²). */
function returnVariances(run: ArimaRun, sample: Sample, horizon: number): Float64Array {
  if (!sample.logged && sample.values.some((value) => value <= 0)) return new Float64Array(0);
  let steps = 0;
  while (steps < horizon && run.design.hasRegressors(sample.values.length + steps)) steps++;
  const { mean, variance } = run.moments(sample.values.length, steps);
  if (sample.logged) return variance;
  return variance.map((each, step) => (mean[step] > 0 ? Math.log1p(each / mean[step] ** 2) : NaN));
}

export function arimaDetails(model: FittedModel, sample: Sample, { horizon }: DetailsContext): ArimaDetails {
  const run = new ArimaRun(model, sample);
  const gaps = run.smoothedGaps();
  return {
    roots: armaFactors(run.design.orders)
      .filter(({ from, to }) => to > from)
      .map(({ prefix, sign, spacing, from, to }) => ({
        factor: prefix,
        spacing,
        values: inverseRoots(lagPolynomial(run.coefficients.subarray(from, to), sign)),
      })),
    gaps: {
      indices: Float64Array.from(gaps, ({ index }) => index),
      means: Float64Array.from(gaps, ({ mean }) => mean),
      variances: Float64Array.from(gaps, ({ variance }) => variance),
    },
    returnVariances: returnVariances(run, sample, horizon),
    origin: sample.values.length,
  };
}
