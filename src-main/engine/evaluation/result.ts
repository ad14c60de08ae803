// What an analysis stores. Arrays are in the units of the file unless said, and NaN is a number that does not exist.

import type { FutureRule, Scenario } from '@shared/futures';
import type { Note } from '@shared/notes';
import type { Series } from '@shared/series';
import type { FitSettings } from '@shared/settings';
import type { ResidualChecks } from '../diagnostics/residual-checks';
import type { FittedModel } from '../family';

/** Predictive distributions in brief, one for each date. */
export interface Predictions {
  mean: Float64Array;
  median: Float64Array;
  se: Float64Array;
  /** Half the width of the central 68.3% interval, which stands in for a standard error that does not exist. */
  spread: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
}

export interface Forecast extends Predictions {
  /** Central intervals at other levels than that of the limits, for the fan chart. */
  bands: { level: number; lower: Float64Array; upper: Float64Array }[];
  /** The standard deviation of each step's own shock, on the modelling scale. */
  volatility: Float64Array;
  /** The number of simulated paths behind the steps after the first; 0 where their laws are exact. */
  paths: number;
}

/** Forecasts of the hold-out made `step` observations before their targets, with the scores that need the whole law. */
export interface HoldoutForecasts extends Predictions {
  step: number;
  /** The index in the series of the first target. */
  start: number;
  crps: Float64Array;
  /** Minus the log of the predictive density, so that lower is better. */
  logScore: Float64Array;
  /** The predictive distribution function at the actual value. */
  pit: Float64Array;
  /** The standard deviation of the forecast error, on the modelling scale. */
  modelSd: Float64Array;
}

/** One-step results with the parameters of the estimation sample, for every observation. */
export interface Filtered {
  /** The one-step mean on the modelling scale, with a log undone. */
  fitted: Float64Array;
  /** The one-step standard deviation, on the modelling scale. */
  volatility: Float64Array;
  /** Of the value in the file's units, for the estimation sample only. */
  logDensity: Float64Array;
}

/** The forecast of the mean price over a window of dates. */
export interface WindowMean {
  /** The first and last dates of the series in the window. */
  from: number;
  to: number;
  /** How many of its dates are known, forecast, and left out because that season has never had a price. */
  observed: number;
  forecast: number;
  untraded: number;
  median: number;
  lower: number;
  upper: number;
  /** Central intervals at other levels than that of the limits. */
  bands: { level: number; lower: number; upper: number }[];
}

/** The chance of a price being on one side of a threshold: the side asked for, or that away from the last value. */
export interface Risk {
  threshold: number;
  direction: 'above' | 'below';
  atDate: Float64Array;
  /** On at least one date up to each. */
  byDate: Float64Array;
}

/** A column that a model reads, and how its future is got. */
export interface RegressorFuture {
  column: string;
  /** null takes the file's own values, for the hold-out and for the dates after the last observation. */
  rule: FutureRule | null;
  /** The shortest and longest lag at which it enters. Steps up to the shortest need no future. */
  lags: [number, number];
  /** Whether it is forecast in logs, as it is where the model takes its log. */
  logged: boolean;
  /** What forecasts it, from the estimation sample. null holds its last value, as for a dummy. */
  model: FittedModel | null;
}

/** What the final forecast took a column to be, at each date after the last observation that it reads. */
export interface UsedFuture extends RegressorFuture {
  values: Float64Array;
  /** NaN unless the column was forecast. */
  lower: Float64Array;
  upper: Float64Array;
}

export interface ScenarioForecast {
  scenario: Scenario;
  /** Of its column, at the dates of `UsedFuture.values`. */
  values: Float64Array;
  forecast: Predictions;
}

export interface RegressorResults {
  futures: UsedFuture[];
  scenarios: ScenarioForecast[];
}

export interface FitResult {
  /** The text as typed, or the resolved text where orders were searched. */
  model: string;
  requested: string;
  settings: FitSettings;
  fitted: FittedModel;
  /** The family's own tables and pictures. */
  details: unknown;
  /** Of estimation with its standard errors. */
  seconds: number;
  /** The parameters were kept from a fit to the series before it grew. */
  rolled: boolean;
  /** Of the series that was analysed. */
  length: number;
  /** The number of leading observations that the parameters came from. */
  estimationLength: number;
  warnings: Note[];
  filtered: Filtered;
  /** Of the estimation sample. */
  residuals: { kind: 'standardised' | 'quantile'; checks: ResidualChecks };
  /** One step first, then any longer steps. Empty without a hold-out. */
  holdout: HoldoutForecasts[];
  forecast: Forecast;
  risk: Risk | null;
  average?: WindowMean;
  /** Its paths drew in turn from one stream, as in format 1, so they depend on the horizon that it was fitted with. */
  sharedStream?: true;
  /** Absent where the model reads no column, and in format 1. */
  regressors?: RegressorResults;
}

/** A model with the series as it was when the model was fitted. */
export interface FittedSeries {
  series: Series;
  fit: FitResult;
}

export type FitOutcome = { model: string; fit: FitResult } | { model: string; error: string };
