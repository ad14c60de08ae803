import type { Series } from '@shared/series';
import type { FitSettings } from '@shared/settings';
import type { ForecastMoments, Sample } from '../family';
import { futureFrom, simulationFor, type Future, type RunningModel } from './future';
import { untradedSteps } from './plausibility';
import { centralInterval, emptyPredictions, missing, recordPrediction } from './predictions';
import type { FitResult, Forecast, Risk, WindowMean } from './result';
import { dateWindow, windowMean } from './window-mean';

const FAN_LEVELS = [50, 80];

const innerLevels = (level: number): number[] => FAN_LEVELS.filter((inner) => inner < level);

export function describeFuture(
  future: Future,
  { horizon, level, log }: FitSettings,
  bandLevels: number[] = innerLevels(level),
): Forecast {
  const forecast: Forecast = {
    ...emptyPredictions(horizon),
    bands: bandLevels.map((inner) => ({
      level: inner,
      lower: missing(horizon),
      upper: missing(horizon),
    })),
    volatility: future.moments.shockVariance.map(Math.sqrt),
    paths: future.simulated ? future.paths()[0].length : 0,
  };
  for (let at = 0; at < horizon; at++) {
    const law = future.law(at + 1);
    recordPrediction(forecast, at, law, level / 100, log);
    for (const band of forecast.bands) [band.lower[at], band.upper[at]] = centralInterval(law, band.level / 100, log);
  }
  return forecast;
}

/** For each step, the share of paths that were beyond the level at an earlier step and are not now. */
function returnedShares(paths: Float64Array[], isBeyond: (value: number) => boolean): number[] {
  const passed = new Uint8Array(paths[0].length);
  return paths.map((draws) => {
    let returned = 0;
    for (let path = 0; path < draws.length; path++) {
      if (isBeyond(draws[path])) passed[path] = 1;
      else returned += passed[path];
    }
    return returned / draws.length;
  });
}

export function riskOfPassing(future: Future, sample: Sample, threshold: number, direction?: Risk['direction']): Risk {
  const level = sample.logged ? Math.log(Math.max(0, threshold)) : threshold;
  const above = direction ? direction === 'above' : level >= sample.values[sample.values.length - 1];
  const atDate = future.moments.mean.map((_, at) => {
    const below = level === -Infinity ? 0 : future.law(at + 1).cdf(level);
    return above ? 1 - below : below;
  });
  const byDate = new Float64Array(atDate.length);
  let returned: number[] = [];
  for (let at = 0; at < atDate.length; at++) {
    if (at >= returned.length) {
      returned = returnedShares(future.paths(at + 1), (value) => (above ? value > level : value < level));
    }
    // Only paths that passed and came back are counted by simulation, so the chance is never below that at the date.
    byDate[at] = Math.min(1, Math.max((atDate[at] || 0) + returned[at], byDate[at - 1] ?? 0));
  }
  return { threshold, direction: above ? 'above' : 'below', atDate, byDate };
}

/** The future after the last observation. What it says of a step depends on the seed, and never on the horizon. */
export function finalFuture(running: RunningModel, sample: Sample, horizon: number, seed: number): Future {
  const byStep: Future[] = [];
  while (byStep.length < horizon) {
    const { upTo, paths } = simulationFor(byStep.length + 1);
    const reach = Math.min(upTo, horizon);
    const future = futureFrom(running, sample.values.length, reach, paths, seed);
    while (byStep.length < reach) byStep.push(future);
  }
  const moment = (name: keyof ForecastMoments): Float64Array =>
    Float64Array.from(byStep, ({ moments }, at) => moments[name][at]);
  return {
    moments: { mean: moment('mean'), variance: moment('variance'), shockVariance: moment('shockVariance') },
    simulated: byStep[horizon - 1].simulated,
    law: (step) => byStep[step - 1].law(step),
    paths: (upTo = horizon) => byStep[upTo - 1].paths(),
  };
}

/** The mean price over the window of the settings, which may reach past their horizon. */
export function averageAhead(
  running: RunningModel,
  series: Series,
  sample: Sample,
  { average, level, seed }: FitSettings,
  bandLevels: number[],
): WindowMean | undefined {
  if (!average) return undefined;
  const window = dateWindow(series, average);
  const last = window.steps[window.steps.length - 1];
  const future = finalFuture(running, sample, last, seed);
  return windowMean(future, window, [level, ...bandLevels], sample.logged, untradedSteps(series, last));
}

export type Ahead = Pick<FitResult, 'forecast' | 'risk' | 'average'>;

/** Everything that the settings ask about the dates after `series`, of which `sample` is the modelling scale. */
export function forecastAhead(running: RunningModel, series: Series, sample: Sample, settings: FitSettings): Ahead {
  const { horizon, seed, level, threshold, direction } = settings;
  const future = horizon > 0 ? finalFuture(running, sample, horizon, seed) : null;
  const average = averageAhead(running, series, sample, settings, innerLevels(level));
  return {
    forecast: future
      ? describeFuture(future, settings)
      : { ...emptyPredictions(0), bands: [], volatility: missing(0), paths: 0 },
    risk: future && threshold !== undefined ? riskOfPassing(future, sample, threshold, direction) : null,
    ...(average && { average }),
  };
}
