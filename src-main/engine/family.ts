// The one interface between a model family and everything that forecasts, scores, reports or stores a model.

import type { Calendar } from '@shared/calendar';
import type { FamilyName, ModelSpec } from '@shared/model/spec';
import type { Note } from '@shared/notes';
import type { Progress } from '@shared/progress';
import type { Regressor } from '@shared/series';
import type { Tuning } from '@shared/settings';
import type { Distribution } from './math/distribution';
import type { Random } from './math/random';

/** A series on the modelling scale: logged if that was asked for, and not yet differenced. */
export interface Sample {
  /** NaN is missing. Trend and harmonics measure time from index 0. */
  values: Float64Array;
  /** Aligned with `values`; each may run on into the future. */
  regressors: Regressor[];
  /** The seasonal period; 1 for none. */
  period: number;
  logged: boolean;
  /** Names the date at an index, future ones included, for messages. */
  label(index: number): string;
  /** The date at an index, future ones included. A sample that is only numbers has none. */
  dates?: { calendar: Calendar; at(index: number): number };
  /** Harmonics count observations, where they would otherwise follow the calendar. */
  countedHarmonics?: boolean;
}

/** Whether logs are open to the user: they are not yet taken, and every value is positive. */
export const mayLog = ({ logged, values }: Sample): boolean => !logged && !values.some((value) => value <= 0);

/** In the units of the sample. A standard error that does not exist is NaN, and `note` says why. */
export interface Parameter {
  name: string;
  estimate: number;
  se: number;
  robustSe: number;
  /** `derived` is a function of the others and is not counted in AIC; nor is `fixed`. */
  role: 'estimated' | 'fixed' | 'derived';
  note?: Note;
}

/** NaN if there is no such parameter. */
export function estimateNamed(parameters: Pick<Parameter, 'name' | 'estimate'>[], name: string): number {
  return parameters.find((each) => each.name === name)?.estimate ?? NaN;
}

/** `converged` means that the gradient was checked; `boundary`, that an estimate lies on a constraint. */
export type FitStatus = 'converged' | 'boundary' | 'failed';

export interface SearchCandidate {
  model: string;
  logLik: number;
  aic: number;
  bic: number;
  status: FitStatus;
  degenerate?: boolean;
  chosen: boolean;
}

/** The candidates of one order search, all on the same observations. */
export interface OrderSearch {
  title: string;
  criterion: NonNullable<Tuning['criterion']>;
  nObs: number;
  candidates: SearchCandidate[];
  /** Decisions that were not made by the criterion, such as differencing. */
  notes: Note[];
}

/** Plain data that the codec can store. It can be run on new observations without refitting. */
export interface FittedModel<State = unknown, Spec extends ModelSpec = ModelSpec> {
  family: FamilyName;
  /** With every searched order and the seasonal period resolved. */
  spec: Spec;
  parameters: Parameter[];
  /** Of the series as modelled, with all constants. NaN where `likelihood` is `none`. */
  logLik: number;
  /** A `quasi` likelihood is of transformed data and is never ranked against another model. With `none` there is no AIC. */
  likelihood: 'exact' | 'conditional' | 'simulated' | 'quasi' | 'none';
  nObs: number;
  /** The number of parameters that AIC and BIC count. */
  parameterCount: number;
  status: FitStatus;
  /** The likelihood rests on a collapsed variance, so the model must not win on it. */
  degenerate?: boolean;
  warnings: Note[];
  searches: OrderSearch[];
  /** Whatever else the family needs to run the model. */
  state: State;
  /** What it took from the other series of its group, so that it can be run again without them. */
  lesson?: unknown;
}

export interface EstimateOptions {
  seed: number;
  /** Parameters to hold, by name. With all of them held, the model is only filtered. */
  fixed: Record<string, number>;
  tuning: Tuning;
  /** The same model fitted to an overlapping window, as a start. */
  warmStart?: FittedModel;
  /** From the family's `group`. The fitted model keeps it. */
  lesson?: unknown;
  /** True where only forecasts are wanted, so that standard errors can be skipped. */
  skipStandardErrors?: boolean;
  progress?: Progress;
}

/** Exact moments for steps 1 to the horizon, on the modelling scale with differencing undone. */
export interface ForecastMoments {
  mean: Float64Array;
  /** Of the forecast error of the level. */
  variance: Float64Array;
  /** The expected variance of each step's own shock; its root is the volatility forecast. */
  shockVariance: Float64Array;
}

/**
 * A fitted model filtered through a sample, which starts where the estimation sample started and may run beyond it.
 * An `origin` is the number of observations known, so step 1 forecasts index `origin`. Nothing looks past its origin.
 */
export interface ModelRun {
  /** The law of `values[t]` given all before it, for t up to `values.length`; null while the model cannot start. */
  oneStep(t: number): Distribution | null;
  moments(origin: number, horizon: number): ForecastMoments;
  /** Future paths of the level: element `[step][path]`, with step 0 the first. */
  simulate(origin: number, horizon: number, paths: number, random: Random): Float64Array[];
  /** The laws of steps 1 to the horizon, where they have a closed form. Otherwise they come from `simulate`. */
  exactLaws?(origin: number, horizon: number): Distribution[] | null;
  /** Residuals that are independent with unit variance if the model is right; NaN where there is none. */
  standardisedResiduals(): Float64Array;
  /** What the family calls those residuals, when they are not shocks over their conditional standard deviation. */
  residualKind?: 'quantile';
}

export interface Family<State = unknown, Details = unknown, Spec extends ModelSpec = ModelSpec> {
  /** Throws a `Refusal` for a sample that the model cannot use. A search that fails returns status `failed`. */
  estimate(spec: Spec, sample: Sample, options: EstimateOptions): FittedModel<State, Spec>;
  run(model: FittedModel<State, Spec>, sample: Sample): ModelRun;
  /** Plain data for the family's own tables and pictures, computed once and stored with the result. */
  details(model: FittedModel<State, Spec>, sample: Sample, context: DetailsContext): Details;
  /** Null unless `smaller`, of any family, is `larger` under restrictions. Without it no likelihood-ratio test is made. */
  nests?(smaller: FittedModel, larger: FittedModel<State, Spec>): Nesting | null;
  /** For the specs with the trait `learnsFromGroup`. */
  group?: GroupLearning;
}

/** Something of one series of a group, with the series' name. */
export interface Named<Value> {
  name: string;
  value: Value;
}

/**
 * How a family learns from the other series of a group, in three stages that may run in different processes. Each gets
 * whole samples, hold-outs included, so what a lesson says at a date must come from no later date of any series.
 */
export interface GroupLearning<Summary = unknown, Pooled = unknown, Lesson = unknown> {
  /** Of each series that is learnt from. In a large group those are only some. */
  summarise(sample: Sample): Summary;
  /** The summaries come in an order that does not depend on the group's. */
  pool(summaries: Named<Summary>[]): Pooled;
  /** Small, since it is stored with each fit. Undefined if the group has nothing for this series. */
  lesson(sample: Sample, name: string, pooled: Pooled): Lesson | undefined;
}

/** What kind of special case one model is of another. */
export interface Nesting {
  /** Some restriction puts a parameter on the edge of its range. */
  onBoundary: boolean;
  /** Some parameter of the larger model has no effect under the restriction. */
  unidentified: boolean;
  /** Why the ratio of their likelihoods still cannot be tested. */
  obstacle?: Note;
}

export interface DetailsContext {
  /** The number of leading observations that the parameters came from. */
  estimationLength: number;
  horizon: number;
  /** Of bands and regions, as a fraction. */
  level: number;
  seed: number;
  tuning: Tuning;
}
