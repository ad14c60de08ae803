import { formatModel } from '@shared/model/format';
import { parseModel } from '@shared/model/parse';
import { familyOf, isSearched, traitsOf } from '@shared/model/spec';
import { stage, type Progress } from '@shared/progress';
import { Refusal } from '@shared/refusal';
import type { Series } from '@shared/series';
import type { FitSettings } from '@shared/settings';
import { isFromOneOrigin, isRefitted } from '@shared/steps';
import { checkResiduals } from '../../../engine/diagnostics/residual-checks';
import type { ModelRun, Named, Sample } from '../../../engine/family';
import { familyNamed } from '../../../families/registry';
import { conditionalWarnings } from './regressors/checks';
import { knownAt } from './regressors/futures';
import { regressorResults, withFutures } from './regressors';
import { knowingOnlyThePast } from './regressors/run';
import { backtest, estimateOptionsOf } from '../../../engine/evaluation/backtest';
import { commonWarnings } from '../../../engine/evaluation/warnings';
import { forecastAhead } from '../../../engine/evaluation/forecast';
import { forecastWarnings } from '../../../engine/evaluation/plausibility';
import { missing, toFileUnits } from '../../../engine/evaluation/predictions';
import type { Filtered, FitResult, FittedSeries } from '../../../engine/evaluation/result';
import { checkRoll, rolledSettings } from '../../../engine/evaluation/roll';
import { sampleUntil, toSample } from '../../../engine/evaluation/sample';

interface AnalyseOptions {
  /** In seconds. */
  clock: () => number;
  progress?: Progress;
  /** A fit of the same series before it grew. Its parameters are kept, and the new observations join its hold-out. */
  previous?: FittedSeries;
  /** What the family pooled from the series' group, under the name that the series has there. */
  group?: Named<unknown>;
}

type Estimation = Pick<FitResult, 'model' | 'requested' | 'fitted' | 'seconds' | 'estimationLength'>;

export function refuseLongHoldout(series: Series, holdout: number): void {
  const { length } = series.values;
  if (holdout === 0 || holdout < length - 1) return;
  throw new Refusal(
    `A hold-out of ${holdout} leaves too little to estimate from, since the series has ${length} observations. ` +
      `Use a shorter one, such as ${Math.floor(length / 5)}.`,
  );
}

function estimate(
  text: string,
  sample: Sample,
  settings: FitSettings,
  lesson: unknown,
  clock: () => number,
  progress: Progress,
): Estimation {
  const spec = parseModel(text);
  const estimationLength = sample.values.length - settings.holdout;
  const options = { ...estimateOptionsOf(settings), lesson, progress };
  progress(0, 'Estimating');
  const started = clock();
  const fitted = familyNamed(familyOf(spec)).estimate(spec, sampleUntil(sample, estimationLength), options);
  const seconds = clock() - started;
  return {
    model: isSearched(spec) ? formatModel(fitted.spec) : text,
    requested: text,
    fitted,
    seconds,
    estimationLength,
  };
}

/** The parameters are kept, but the group has grown too, so its lesson is the new one. */
function keptEstimation(
  { model, requested, fitted, seconds, estimationLength }: FitResult,
  lesson: unknown,
): Estimation {
  const renewed = (lesson ?? fitted.lesson) ? { ...fitted, lesson } : fitted;
  return { model, requested, fitted: renewed, seconds, estimationLength };
}

function filter(run: ModelRun, { values, logged }: Sample, estimationLength: number): Filtered {
  const [fitted, volatility, logDensity] = [values.length, values.length, estimationLength].map(missing);
  for (let t = 0; t < values.length; t++) {
    const law = run.oneStep(t);
    if (!law) continue;
    fitted[t] = toFileUnits(law.mean, logged);
    volatility[t] = Math.sqrt(law.variance);
    // The Jacobian of the log puts every model's density on the scale of the file.
    if (t < estimationLength && !Number.isNaN(values[t])) {
      logDensity[t] = law.logPdf(values[t]) - (logged ? values[t] : 0);
    }
  }
  return { fitted, volatility, logDensity };
}

function checkedResiduals(
  run: ModelRun,
  { fitted, estimationLength }: Estimation,
  period: number,
): FitResult['residuals'] {
  const values = run.standardisedResiduals().slice(0, estimationLength);
  const checks = checkResiduals(values, traitsOf(fitted.spec).residualDf, period);
  return { kind: run.residualKind ?? 'standardised', checks };
}

/** Fits one model, checks it, scores it on the hold-out and forecasts from the last observation. */
export function analyseFit(series: Series, modelText: string, given: FitSettings, options: AnalyseOptions): FitResult {
  const { clock, progress, previous, group } = options;
  const asked = previous ? rolledSettings(previous, given) : given;
  const { length } = series.values;
  const observed = toSample(series, asked);
  if (!previous) refuseLongHoldout(series, asked.holdout);
  const revisions = previous ? checkRoll(previous, series, asked) : [];
  const settings = { ...asked, holdout: previous ? length - previous.fit.estimationLength : asked.holdout };
  const sample = withFutures(observed, modelText, parseModel(modelText), settings);
  const estimationShare = isRefitted(asked.backtest) ? 0.2 : 0.8;
  const lesson = group && familyNamed(familyOf(parseModel(modelText))).group?.lesson(observed, group.name, group.value);
  const estimation = previous
    ? keptEstimation(previous.fit, lesson)
    : estimate(modelText.trim(), sample, asked, lesson, clock, stage(progress, 0, estimationShare));
  const { fitted, estimationLength } = estimation;
  const family = familyNamed(fitted.family);
  const forecasting = knowingOnlyThePast(family, sample);
  const run = forecasting.run(fitted, sample);
  const ahead = forecastAhead({ model: fitted, run }, series, sample, settings);
  const tested = backtest(
    { family: forecasting, model: fitted, run, offset: 0 },
    sample,
    settings,
    stage(progress, estimationShare, 0.95),
  );
  progress?.(0.95, 'Checking the fit');
  const { horizon, seed, tuning = {} } = settings;
  const regressors = regressorResults(family, fitted, sample, settings);
  const scoredSteps = tested.holdout.map(({ step }) => (isFromOneOrigin(settings) ? settings.holdout : step));
  return {
    ...estimation,
    ...(regressors && { regressors }),
    ...ahead,
    settings,
    details: family.details(fitted, knownAt(sample, length, Math.max(1, horizon)).known, {
      estimationLength,
      horizon,
      level: settings.level / 100,
      seed,
      tuning,
    }),
    rolled: previous !== undefined,
    length,
    warnings: [
      ...forecastWarnings(series, ahead.forecast, tested.holdout),
      ...conditionalWarnings(regressors?.futures ?? [], scoredSteps, horizon),
      ...revisions,
      ...fitted.warnings,
      ...commonWarnings(fitted, sample, ahead.forecast),
      ...tested.warnings,
    ],
    filtered: filter(run, sample, estimationLength),
    residuals: checkedResiduals(run, estimation, sample.period),
    holdout: tested.holdout,
  };
}
