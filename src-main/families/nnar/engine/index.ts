// The time-delay neural network, or neural network autoregression (Hyndman and Athanasopoulos 2021):
//   e(t) = b + Σ v_j tanh(a_j + Σ w_ji e(t − lag_i)) + ε(t),   ε(t) ~ N(0, sigma2),
// averaged over networks trained from random starts. e is the series itself or, in the hybrid of Zhang (2003), the
// residual of a mean model.

import type { NnarSpec } from '@shared/models/nnar';
import type { Family, FittedModel, Sample } from '../../../engine/family';
import { mean } from '../../../engine/math/statistics';
import { firstStageMean, meanStage } from '../../arima/engine/mean-stage';
import { estimateNnar } from './estimate';
import { completeRows } from './lags';
import { output } from './network';
import { NnarRun } from './run';
import type { NnarState } from './state';

export interface NnarDetails {
  /** For each row of the training data: the value, its first lag, and the network's forecast. */
  values: Float64Array;
  previous: Float64Array;
  forecasts: Float64Array;
  /** For each lag, the derivative of the forecast by it, over those rows. */
  slopes: { mean: number; least: number; most: number }[];
}

const STEP = 1e-4;

function run({ spec, parameters, state }: FittedModel<NnarState, NnarSpec>, sample: Sample): NnarRun {
  return new NnarRun(state, meanStage(firstStageMean(spec.mean), parameters, sample));
}

export const family: Family<NnarState, NnarDetails, NnarSpec> = {
  estimate: estimateNnar,
  run,
  details(model, sample, { estimationLength }) {
    const { lags, weights, centre, scale } = model.state;
    const series = meanStage(firstStageMean(model.spec.mean), model.parameters, sample).residuals;
    const rows = completeRows(series.subarray(0, estimationLength), lags);
    const inputs = rows.map((t) => Float64Array.from(lags, (lag) => (series[t - lag] - centre) / scale));
    return {
      values: Float64Array.from(rows, (t) => series[t]),
      previous: Float64Array.from(rows, (t) => series[t - 1]),
      forecasts: Float64Array.from(inputs, (x) => centre + scale * output(weights, x)),
      slopes: lags.map((_, i) => {
        const moved = (x: Float64Array, step: number): number => output(weights, x.with(i, x[i] + step));
        const slopes = Float64Array.from(inputs, (x) => (moved(x, STEP) - moved(x, -STEP)) / (2 * STEP)).sort();
        return { mean: mean(slopes), least: slopes[0], most: slopes[slopes.length - 1] };
      }),
    };
  },
};
