import { isAdditive } from '@shared/models/ets';
import type { ForecastMoments, ModelRun } from '../../../engine/family';
import { normalDistribution, normalLaws } from '../../../engine/math/distribution';
import { pathMoments } from '../../../engine/math/path-moments';
import { Random } from '../../../engine/math/random';
import { firstObserved } from '../../../engine/series/gaps';
import { exactMoments } from './moments';
import { gainsAfter, shocksOf, smooth, States, type Smoothing } from './states';

export interface EtsState {
  smoothing: Smoothing;
  sigma2: number;
  /** The errors of the estimation sample are too small by the degrees of freedom spent on them; later ones are not. */
  forecastSigma2: number;
  estimationLength: number;
}

/** For the moments of the forms that have no formula. */
const MOMENT_PATHS = 5000;

export function runSmoothing(state: EtsState, values: Float64Array): ModelRun {
  const { smoothing } = state;
  const history = smooth(smoothing, values);
  const first = firstObserved(values);
  const relative = smoothing.error === 'M';
  const sigma2At = (origin: number): number => (origin < state.estimationLength ? state.sigma2 : state.forecastSigma2);

  /** A forecast from within a gap starts from the last observation. */
  const lastKnown = (origin: number): { now: Smoothing; from: number } => {
    let from = origin;
    while (from > first && Number.isNaN(values[from - 1])) from--;
    if (from <= first) return { now: smoothing, from };
    const seasons = smoothing.seasons.slice();
    for (let t = Math.max(first, from - seasons.length); t < from; t++) seasons[t % seasons.length] = history.season[t];
    return { now: { ...smoothing, level: history.level[from - 1], slope: history.slope[from - 1], seasons }, from };
  };

  const simulate: ModelRun['simulate'] = (origin, horizon, paths, random) => {
    const { now, from } = lastKnown(origin);
    const [states, gains, sd] = [new States(now), gainsAfter(now, 0), Math.sqrt(sigma2At(origin))];
    const draws = Array.from({ length: horizon }, () => new Float64Array(paths));
    for (let path = 0; path < paths; path++) {
      const source = random.forkInTurn();
      states.reset(now);
      for (let t = from; t < origin + horizon; t++) {
        const forecast = states.forecast(t);
        const error = sd * source.normal() * (relative ? forecast : 1);
        if (t >= origin) draws[t - origin][path] = forecast + error;
        states.update(t, error, gains);
      }
    }
    return draws;
  };

  const moments = (origin: number, horizon: number): ForecastMoments => {
    const { now, from } = lastKnown(origin);
    const sigma2 = sigma2At(origin);
    const exact = exactMoments(now, sigma2, from, origin - from + horizon);
    if (exact) {
      const [mean, variance, shockVariance] = [exact.mean, exact.variance, exact.shockVariance].map((steps) =>
        steps.subarray(origin - from),
      );
      return { mean, variance, shockVariance };
    }
    const { mean, variance } = pathMoments(simulate(origin, horizon, MOMENT_PATHS, new Random(0, origin)));
    ({ mean: mean[0], variance: variance[0] } = oneStep(origin) ?? { mean: NaN, variance: NaN });
    const shockVariance = mean.map((centre, at) =>
      relative ? (sigma2 * (variance[at] + centre * centre)) / (1 + sigma2) : sigma2,
    );
    return { mean, variance, shockVariance };
  };

  const oneStep: ModelRun['oneStep'] = (t) => {
    const forecast = history.forecast[t];
    if (Number.isNaN(forecast)) return null;
    return normalDistribution(forecast, sigma2At(t) * history.variance[t] * (relative ? forecast * forecast : 1));
  };

  return {
    oneStep,
    moments,
    simulate,
    exactLaws(origin, horizon) {
      if (!isAdditive(smoothing)) return null;
      return normalLaws(moments(origin, horizon));
    },
    standardisedResiduals: () => shocksOf(smoothing, values, history).map((shock) => shock / Math.sqrt(state.sigma2)),
  };
}
