import type { Calendar } from '@shared/calendar';
import type { Note } from '@shared/notes';
import { unitLabel, type Series } from '@shared/series';
import { isFromOneOrigin } from '@shared/steps';
import { accuracyOf, oneStepAccuracy, type Accuracy } from '../../engine/evaluation/accuracy';
import { ownCriteria } from '../../engine/evaluation/criteria';
import type { FitResult, Predictions, Risk, WindowMean } from '../../engine/evaluation/result';
import type { FitStatus } from '../../engine/family';
import { forecastTimes } from '../../report/wording';

const RECENT_OBSERVATIONS = 36;

/** One series of a batch. Its size does not grow with the length of the series. */
export interface BatchSummary {
  model: string;
  status: FitStatus | 'collapsed';
  log: boolean;
  level: number;
  nObs: number;
  aic: number;
  warnings: Note[];
  valueLabel: string;
  calendar: Calendar;
  recent: { times: Float64Array; values: Float64Array };
  times: Float64Array;
  forecast: Predictions;
  accuracy: Accuracy | null;
  /** At each step that was scored, where there are several. */
  steps?: Accuracy[];
  /** The hold-out was one forecast, so `accuracy` is over all its steps. */
  fromOneOrigin?: boolean;
  risk: Risk | null;
  average?: WindowMean;
}

export interface Fitted {
  name: string;
  summary: BatchSummary;
}

export function summariseFit(series: Series, fit: FitResult): BatchSummary {
  const { mean, median, se, spread, lower, upper } = fit.forecast;
  const { nObs, aic } = ownCriteria(fit);
  const from = Math.max(0, fit.length - RECENT_OBSERVATIONS);
  return {
    model: fit.model,
    status: fit.fitted.degenerate && fit.fitted.status !== 'failed' ? 'collapsed' : fit.fitted.status,
    log: fit.settings.log,
    level: fit.settings.level,
    nObs,
    aic,
    warnings: fit.warnings,
    valueLabel: unitLabel(series),
    calendar: series.calendar,
    recent: { times: series.times.slice(from, fit.length), values: series.values.slice(from, fit.length) },
    times: forecastTimes(series, fit),
    forecast: { mean, median, se, spread, lower, upper },
    accuracy: oneStepAccuracy(series, fit),
    ...(fit.holdout.length > 1 && { steps: fit.holdout.map((forecasts) => accuracyOf(series, fit, forecasts)) }),
    ...(isFromOneOrigin(fit.settings) && { fromOneOrigin: true }),
    risk: fit.risk,
    ...(fit.average && { average: fit.average }),
  };
}
