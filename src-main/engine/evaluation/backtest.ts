// Forecasts of the hold-out. Each uses the observations before its origin, and parameters estimated from no later ones.

import { LIMITS } from '@shared/limits';
import type { Note } from '@shared/notes';
import type { Progress } from '@shared/progress';
import { Refusal } from '@shared/refusal';
import type { FitSettings } from '@shared/settings';
import { isRefitted, scoredSteps } from '@shared/steps';
import type { Distribution } from '../math/distribution';
import type { EstimateOptions, Sample, Family } from '../family';
import { crps } from './crps';
import { finalFuture } from './forecast';
import { futureFrom, type RunningModel } from './future';
import { evaluationNote } from './notes';
import { emptyPredictions, missing, recordPrediction } from './predictions';
import type { HoldoutForecasts } from './result';
import { sampleFrom, sampleUntil } from './sample';

const PATHS_PER_ORIGIN = 2000;

/** Its sample starts at `offset` in the series. */
interface Forecaster extends RunningModel {
  /** Without it and the model, the parameters cannot be estimated again. */
  family?: Family;
  offset: number;
}

export function estimateOptionsOf({ seed, fixed = {}, tuning = {} }: FitSettings): EstimateOptions {
  return { seed, fixed, tuning };
}

function emptyForecasts(step: number, estimationLength: number, length: number): HoldoutForecasts {
  const start = estimationLength + step - 1;
  const [crps, logScore, pit, modelSd] = Array.from({ length: 4 }, () => missing(length - start));
  return { step, start, ...emptyPredictions(length - start), crps, logScore, pit, modelSd };
}

function record(into: HoldoutForecasts, target: number, law: Distribution, sample: Sample, level: number): void {
  const at = target - into.start;
  const actual = sample.values[target];
  recordPrediction(into, at, law, level / 100, sample.logged);
  into.modelSd[at] = Math.sqrt(law.variance);
  if (Number.isNaN(actual)) return;
  into.crps[at] = crps(law, actual, sample.logged);
  into.logScore[at] = (sample.logged ? actual : 0) - law.logPdf(actual);
  into.pit[at] = law.cdf(actual);
}

/** The model estimated again on `[offset, origin)` with its orders kept, or null if that fails. */
function refit(
  { family, model: last }: Forecaster,
  sample: Sample,
  offset: number,
  origin: number,
  settings: FitSettings,
): Forecaster | null {
  if (!family || !last) return null;
  const window = sampleFrom(sample, offset);
  const options = { ...estimateOptionsOf(settings), warmStart: last, skipStandardErrors: true };
  try {
    const model = family.estimate(last.spec, sampleUntil(window, origin - offset), options);
    return model.status === 'failed' ? null : { family, model, run: family.run(model, window), offset };
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
}

function forecastFrom(
  origin: number,
  from: Forecaster,
  into: HoldoutForecasts[],
  sample: Sample,
  settings: FitSettings,
): void {
  const [oneStep, ...longer] = into.filter(({ step }) => origin + step <= sample.values.length);
  const first = from.run.oneStep(origin - from.offset);
  if (!first) return;
  record(oneStep, origin, first, sample, settings.level);
  if (longer.length === 0) return;
  const horizon = longer[longer.length - 1].step;
  const future = futureFrom(from, origin - from.offset, horizon, PATHS_PER_ORIGIN, settings.seed + from.offset);
  for (const forecasts of longer) {
    record(forecasts, origin + forecasts.step - 1, future.law(forecasts.step), sample, settings.level);
  }
}

/** The forecast that would have been published at the start of the hold-out. Its rows are steps 1, 2 and so on. */
function fromOneOrigin(from: Forecaster, sample: Sample, { holdout, level, seed }: FitSettings): HoldoutForecasts {
  if (holdout > LIMITS.horizon) {
    throw new Refusal(`One forecast reaches at most ${LIMITS.horizon} steps, not ${holdout}. Use a shorter hold-out.`);
  }
  const origin = sample.values.length - holdout;
  const forecasts = emptyForecasts(1, origin, sample.values.length);
  const future = finalFuture(from, sampleUntil(sample, origin), holdout, seed);
  for (let step = 1; step <= holdout; step++) record(forecasts, origin + step - 1, future.law(step), sample, level);
  return forecasts;
}

function backtestWarnings(unreachable: number[], failedRefits: string[]): Note[] {
  const [count, first] = [failedRefits.length, failedRefits[0]];
  return [
    ...(unreachable.length > 0 ? [evaluationNote('holdout-too-short', { steps: unreachable })] : []),
    ...(count > 0 ? [evaluationNote('refits-failed', { count, first })] : []),
  ];
}

export function backtest(
  initial: Forecaster,
  sample: Sample,
  settings: FitSettings,
  progress: Progress,
): { holdout: HoldoutForecasts[]; warnings: Note[] } {
  const { length } = sample.values;
  const estimationLength = length - settings.holdout;
  const { window = 'fixed', refitEvery = 1 } = settings.backtest ?? {};
  const wanted = scoredSteps(settings);
  if (settings.holdout === 0) {
    const asked = window !== 'fixed' || wanted.length > 1;
    return { holdout: [], warnings: asked ? [evaluationNote('backtest-without-holdout')] : [] };
  }
  if (window === 'origin') return { holdout: [fromOneOrigin(initial, sample, settings)], warnings: [] };
  const holdout = wanted
    .filter((step) => step <= settings.holdout)
    .map((step) => emptyForecasts(step, estimationLength, length));
  const failedRefits: string[] = [];
  let forecaster = initial;
  for (let done = 0; done < settings.holdout; done++) {
    const origin = estimationLength + done;
    progress(done / settings.holdout, 'Forecasting the hold-out');
    if (isRefitted(settings.backtest) && done > 0 && done % refitEvery === 0) {
      const renewed = refit(forecaster, sample, window === 'rolling' ? done : 0, origin, settings);
      if (renewed) forecaster = renewed;
      else failedRefits.push(sample.label(origin));
    }
    forecastFrom(origin, forecaster, holdout, sample, settings);
  }
  return { holdout, warnings: backtestWarnings(wanted.slice(holdout.length), failedRefits) };
}
