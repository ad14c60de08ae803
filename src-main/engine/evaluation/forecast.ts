import type { FitSettings } from '@shared/settings';
import type { Sample } from '../family';
import { forecastPaths, futureFrom, type Future, type RunningModel } from './future';
import { centralInterval, emptyPredictions, missing, recordPrediction } from './predictions';
import type { Forecast, Risk } from './result';

const FAN_LEVELS = [50, 80];

function describeFuture(future: Future, { horizon, level, log }: FitSettings): Forecast {
  const forecast: Forecast = {
    ...emptyPredictions(horizon),
    bands: FAN_LEVELS.filter((inner) => inner < level).map((inner) => ({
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

export function riskOfPassing(future: Future, sample: Sample, threshold: number): Risk {
  const level = sample.logged ? Math.log(Math.max(0, threshold)) : threshold;
  const above = level >= sample.values[sample.values.length - 1];
  const paths = future.paths();
  const atDate = Float64Array.from(paths, (_, at) => {
    const below = level === -Infinity ? 0 : future.law(at + 1).cdf(level);
    return above ? 1 - below : below;
  });
  const passed = new Uint8Array(paths[0].length);
  const byDate = new Float64Array(paths.length);
  paths.forEach((draws, at) => {
    let returned = 0;
    for (let path = 0; path < draws.length; path++) {
      if (above ? draws[path] > level : draws[path] < level) passed[path] = 1;
      else returned += passed[path];
    }
    // Only paths that passed and came back are counted by simulation, so the chance is never below that at the date.
    byDate[at] = Math.min(1, Math.max((atDate[at] || 0) + returned / draws.length, byDate[at - 1] ?? 0));
  });
  return { threshold, direction: above ? 'above' : 'below', atDate, byDate };
}

/** The future after the last observation. The same settings always give the same paths. */
export function finalFuture(running: RunningModel, sample: Sample, horizon: number, seed: number): Future {
  return futureFrom(running, sample.values.length, horizon, forecastPaths(horizon), seed);
}

export function forecastAhead(
  running: RunningModel,
  sample: Sample,
  settings: FitSettings,
): { forecast: Forecast; risk: Risk | null } {
  if (settings.horizon === 0) {
    return { forecast: { ...emptyPredictions(0), bands: [], volatility: missing(0), paths: 0 }, risk: null };
  }
  const future = finalFuture(running, sample, settings.horizon, settings.seed);
  return {
    forecast: describeFuture(future, settings),
    risk: settings.threshold === undefined ? null : riskOfPassing(future, sample, settings.threshold),
  };
}
