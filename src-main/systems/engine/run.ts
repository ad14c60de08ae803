// A fitted system run through a sample. It hands out one `ModelRun` for each series, so that forecasts, backtests and
// scores are those of any other model.

import type { ForecastMoments, ModelRun } from '../../engine/family';
import { normalLaws, type Distribution } from '../../engine/math/distribution';
import { cholesky, dot, multiplyVector, zeroMatrix, type Matrix } from '../../engine/math/matrix';
import type { Random } from '../../engine/math/random';
import type { SystemSample, VarForm } from '../system';
import { completeRows, onGrid } from './design';
import { lagsAt, termsAt } from './recursion';
import { movingAverageWeights } from './responses';

/** The law of a system's shocks, which is normal given the past. */
export interface ShockProcess {
  isConstant: boolean;
  means: Float64Array;
  /** The expected covariance at each step from an origin. */
  covariances(origin: number, horizon: number): Matrix[];
  /** The function fills `shocks`, less their means, for each step in turn. Step 0 starts a new path. */
  sampler(origin: number): (step: number, shocks: Float64Array, random: Random) => void;
}

export function constantShocks(covariance: Matrix): ShockProcess {
  const lower = cholesky(covariance) ?? [];
  const normals = new Float64Array(covariance.length);
  return {
    isConstant: true,
    means: new Float64Array(covariance.length),
    covariances: (_, horizon) => Array.from({ length: horizon }, () => covariance),
    sampler: () => (_, shocks, random) => {
      for (let i = 0; i < shocks.length; i++) {
        normals[i] = random.normal();
        shocks[i] = dot(lower[i], normals);
      }
    },
  };
}

/** Element `[series][t]`, with NaN where a value or one of its lags is missing. */
export function residualsOf(form: VarForm, sample: SystemSample): Float64Array[] {
  const rows = completeRows(sample, form.lags.length);
  const terms = Array.from(rows, (t) => termsAt(form, sample, t));
  return sample.values.map((values, i) => {
    const errors = Float64Array.from(
      rows,
      (t, row) => values[t] - terms[row][i] - lagsAt(form.lags, sample.values, i, t),
    );
    return onGrid(errors, rows, values.length);
  });
}

/** `form` is of the levels. */
export function runsOf(form: VarForm, sample: SystemSample, process: ShockProcess): ModelRun[] {
  const { lags } = form;
  const [count, order] = [sample.values.length, lags.length];
  const canStart = (origin: number): boolean =>
    origin >= order && !sample.values[0].subarray(origin - order, origin).includes(NaN);

  /** Each call of the function overwrites the path that the last one returned. Without `random` it is the mean. */
  function pathMaker(origin: number, horizon: number): (random?: Random) => Matrix {
    const values = zeroMatrix(count, order + horizon);
    values.forEach((row, i) => row.set(sample.values[i].subarray(origin - order, origin)));
    const terms = Array.from({ length: horizon }, (_, step) => termsAt(form, sample, origin + step));
    const path = values.map((row) => row.subarray(order));
    const shocks = new Float64Array(count);
    const draw = process.sampler(origin);
    return (random) => {
      for (let step = 0; step < horizon; step++) {
        if (random) draw(step, shocks, random);
        for (let i = 0; i < count; i++) {
          path[i][step] = terms[step][i] + process.means[i] + lagsAt(lags, values, i, order + step) + shocks[i];
        }
      }
      return path;
    };
  }

  function moments(series: number, origin: number, horizon: number): ForecastMoments {
    const covariances = process.covariances(origin, horizon);
    const weights = movingAverageWeights(lags, count, horizon).map((matrix) => matrix[series]);
    const part = (lag: number, step: number): number =>
      dot(weights[lag], multiplyVector(covariances[step], weights[lag]));
    const variance = new Float64Array(horizon);
    for (let step = 0; step < horizon; step++) {
      if (process.isConstant) variance[step] = (variance[step - 1] ?? 0) + part(step, 0);
      else for (let lag = 0; lag <= step; lag++) variance[step] += part(lag, step - lag);
    }
    const shockVariance = Float64Array.from(covariances, (covariance) => covariance[series][series]);
    return { mean: pathMaker(origin, horizon)()[series], variance, shockVariance };
  }

  return sample.values.map((values, series): ModelRun => {
    const laws = (origin: number, horizon: number): Distribution[] => normalLaws(moments(series, origin, horizon));
    const oneStep: ModelRun['oneStep'] = (t) => (canStart(t) ? laws(t, 1)[0] : null);
    return {
      oneStep,
      moments: (origin, horizon) => moments(series, origin, horizon),
      exactLaws: (origin, horizon) => (process.isConstant ? laws(origin, horizon) : null),
      simulate(origin, horizon, paths, random) {
        const nextPath = pathMaker(origin, horizon);
        const draws = zeroMatrix(horizon, paths);
        for (let path = 0; path < paths; path++) {
          const drawn = nextPath(random.forkInTurn())[series];
          for (let step = 0; step < horizon; step++) draws[step][path] = drawn[step];
        }
        return draws;
      },
      standardisedResiduals: () =>
        values.map((value, t) => {
          const law = oneStep(t);
          return law ? (value - law.mean) / Math.sqrt(law.variance) : NaN;
        }),
    };
  });
}
