// What a saved fit says of the future when asked anew: another horizon, price or window, with nothing refitted.

import type { Note } from '@shared/notes';
import { orRefusal, Refusal } from '@shared/refusal';
import type { Series } from '@shared/series';
import { viewedSettings, type ForecastView } from '@shared/settings';
import { averageAhead, describeFuture, finalFuture, riskOfPassing } from '../../../engine/evaluation/forecast';
import type { Future, RunningModel } from '../../../engine/evaluation/future';
import { forecastWarnings } from '../../../engine/evaluation/plausibility';
import { toFileUnits } from '../../../engine/evaluation/predictions';
import type { FitResult } from '../../../engine/evaluation/result';
import { sampleUntil, toSample } from '../../../engine/evaluation/sample';
import type { ModelRun, Sample } from '../../../engine/family';
import type { Distribution } from '../../../engine/math/distribution';
import { familyNamed } from '../../../families/registry';
import { regressorResults } from './regressors';
import { conditionalWarnings, refuseMissingFuture } from './regressors/checks';
import type { SampleWithFutures } from './regressors/futures';
import { knowingOnlyThePast } from './regressors/run';

const GRID_POINTS = 241;
const PUBLISHED_LEVELS = [50, 80, 95];
/** The warnings that depend on how far the forecast reaches. */
const OF_THE_HORIZON = ['never-observed', 'negative-forecast', 'implausible-forecast', 'conditional-forecast'];

export interface ViewedForecast {
  /** The fit as it would be had it been asked this, with limits at all the published levels. */
  fit: FitResult;
  step: number;
  /** The predictive density at that step, in the units of the file. */
  density: { x: Float64Array; y: Float64Array };
  /** Why the window has no mean, as when new prices have overtaken it. */
  averageRefused?: string;
}

/** Draws the paths that a fit of format 1 was saved with, and newer ones only past its horizon. */
function withSavedPaths(run: ModelRun, savedHorizon: number): ModelRun {
  const simulate: ModelRun['simulate'] = (origin, horizon, paths, random) => {
    if (horizon > savedHorizon) return run.simulate(origin, horizon, paths, random);
    const shared = Object.assign(random, { fork: () => random, forkInTurn: () => random });
    return run.simulate(origin, savedHorizon, paths, shared).slice(0, horizon);
  };
  return Object.assign(Object.create(run) as ModelRun, { simulate });
}

/** A stored model run through the series that it was fitted to, ready to forecast to `horizon`. */
export function savedRun(
  series: Series,
  fit: FitResult,
  horizon: number,
): { sample: SampleWithFutures; run: ModelRun } {
  const whole = toSample(series, fit.settings);
  const futures = { from: fit.estimationLength, columns: fit.regressors?.futures ?? [] };
  const sample = { ...sampleUntil(whole, fit.length), regressors: whole.regressors, futures };
  for (const future of futures.columns) refuseMissingFuture(future, sample, horizon);
  const run = knowingOnlyThePast(familyNamed(fit.fitted.family), sample).run(fit.fitted, sample);
  return { sample, run: fit.sharedStream ? withSavedPaths(run, fit.settings.horizon) : run };
}

/** A format 1 fit keeps its saved steps, whatever the horizon. */
function viewedFuture(running: RunningModel, sample: Sample, fit: FitResult, horizon: number): Future {
  const { seed, horizon: saved } = fit.settings;
  const future = finalFuture(running, sample, horizon, seed);
  if (!fit.sharedStream || saved === 0 || horizon <= saved) return future;
  const early = finalFuture(running, sample, saved, seed);
  const reaching = (step: number): Future => (step <= saved ? early : future);
  return { ...future, law: (step) => reaching(step).law(step), paths: (upTo = horizon) => reaching(upTo).paths(upTo) };
}

function densityOf(law: Distribution, log: boolean): ViewedForecast['density'] {
  // After logs the upper tail is long, and would squeeze the body of the picture.
  const [low, high] = [0.002, log ? 0.99 : 0.998].map((probability) => law.quantile(probability));
  const grid = Float64Array.from({ length: GRID_POINTS }, (_, i) => low + ((high - low) * i) / (GRID_POINTS - 1));
  return { x: grid.map((x) => toFileUnits(x, log)), y: grid.map((x) => Math.exp(law.logPdf(x) - (log ? x : 0))) };
}

function warningsAt(series: Series, fit: FitResult): Note[] {
  const { forecast, regressors, settings } = fit;
  return [
    ...forecastWarnings(series, forecast, []),
    ...conditionalWarnings(regressors?.futures ?? [], [], settings.horizon),
    ...fit.warnings.filter(({ code }) => !OF_THE_HORIZON.includes(code)),
  ];
}

export function viewForecast(series: Series, saved: FitResult, view: ForecastView): ViewedForecast {
  const settings = viewedSettings(saved.settings, view);
  const { horizon, level, log, threshold, direction } = settings;
  const { sample, run } = savedRun(series, saved, horizon);
  const running = { model: saved.fitted, run };
  const future = viewedFuture(running, sample, saved, horizon);
  const bandLevels = PUBLISHED_LEVELS.filter((other) => other !== level);
  const average = orRefusal(() => averageAhead(running, series, sample, settings, bandLevels));
  const fit: FitResult = {
    ...saved,
    settings,
    forecast: describeFuture(future, settings, bandLevels),
    risk: threshold === undefined ? null : riskOfPassing(future, sample, threshold, direction),
    average: average instanceof Refusal ? undefined : average,
    regressors: saved.regressors && regressorResults(familyNamed(saved.fitted.family), saved.fitted, sample, settings),
  };
  const step = Math.min(view.step ?? 1, horizon);
  return {
    fit: { ...fit, warnings: warningsAt(series, fit) },
    step,
    density: densityOf(future.law(step), log),
    ...(average instanceof Refusal && { averageRefused: average.message }),
  };
}
