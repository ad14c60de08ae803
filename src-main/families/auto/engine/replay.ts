// Lives through a series: after each observation it scores the forecasts that have fallen due, and makes new ones.

import { MEMBER_NAMES, type MemberName } from '@shared/models/auto';
import type { Sample } from '../../../engine/family';
import { dot } from '../../../engine/math/matrix';
import { ErrorRecord, phaseOf, type Limits } from './limits';
import { ingredientsOf, memberForecasts, REGRESSION, REGRESSOR_COUNT, regressorsOf, stateOf } from './members';
import { OriginReader, type Origin } from './origin';
import { clamp, robustWeight, RunningRidge, zeros } from './ridge';
import { Waves } from './season';
import { SCORED_STEPS, stepsPerMonth } from './steps';
import { MemberLosses } from './weights';

/** In observations at one step. It rises with the step, because later changes overlap. */
const REGRESSION_PENALTY = 5;
const REGRESSION_MEMORY = 400;
/** Earlier origins know too little for their errors to say which member is best. */
const FIRST_SCORED = 8;
/** From trough to peak, in usual monthly changes. */
const STRONG_SEASON = 6;

/** A forecast of one of the scored steps. */
export interface StepForecast {
  /** Changes from the origin, in the order of `MEMBER_NAMES`. */
  members: number[];
  weights: number[];
  regressors: number[];
  /** The fitted part of the regression member. */
  fitted: number;
  seasonal: number;
  /** The weighted mean of the members. */
  change: number;
  /** What the group adds to that. */
  shift: number;
  limits: Limits;
}

export interface Issue {
  origin: Origin;
  state: number[];
  steps: StepForecast[];
}

export interface Replay {
  waves: Waves;
  perMonth: number;
  /** By the index of the origin's observation; null where there is none, or too few came before. */
  issues: (Issue | null)[];
}

export interface ReplayOptions {
  /** The one member to use. */
  member?: MemberName;
  /** What the group adds at each scored step, from the observation at this index. */
  shifts?(index: number): ArrayLike<number> | undefined;
}

class StepRecord {
  readonly losses: MemberLosses;
  errors: ErrorRecord;
  /** The first origin whose errors count towards the limits. */
  private errorsFrom = 0;
  private readonly regression = new RunningRidge(REGRESSOR_COUNT);
  private coefficients: number[] = zeros(REGRESSOR_COUNT);

  constructor(
    readonly step: number,
    private readonly perMonth: number,
  ) {
    this.losses = new MemberLosses(step, perMonth);
    this.errors = new ErrorRecord(step, perMonth);
  }

  /** The error of a random walk. */
  private unit({ scale }: Origin): number {
    return scale * Math.sqrt(this.step);
  }

  score(origin: Origin, forecast: StepForecast, actual: number): void {
    const { members, regressors, fitted } = forecast;
    const change = actual - origin.level;
    if (origin.index >= this.errorsFrom) this.errors.add(change - forecast.change - forecast.shift, forecast.limits);
    if (origin.count < FIRST_SCORED) return;
    const unit = this.unit(origin);
    this.losses.add(members, change, unit);
    const outcome = (change - members[REGRESSION] + fitted) / unit;
    this.regression.discount(1 - 1 / (REGRESSION_MEMORY * this.perMonth));
    this.regression.add(regressors, outcome, robustWeight(outcome, dot(regressors, regressors) / REGRESSOR_COUNT));
    const penalty = REGRESSION_PENALTY * this.step ** 0.7;
    this.coefficients = this.regression.solve(() => penalty);
  }

  forgetErrors(before: number): void {
    this.errors = new ErrorRecord(this.step, this.perMonth);
    this.errorsFrom = before;
  }

  fitted(origin: Origin, regressors: number[]): number {
    return dot(this.coefficients, regressors) * this.unit(origin);
  }
}

/** The usual error of the next scored step, if errors go on growing much as they did over the last two. */
function extrapolatedError(origin: Origin, shorter: StepForecast[]): number {
  const at = shorter.length;
  if (at === 0) return origin.scale;
  const last = shorter[at - 1].limits.usualError;
  const ratio = (index: number): number => Math.log(SCORED_STEPS[index] / SCORED_STEPS[index - 1]);
  const power = at < 2 ? 0.5 : Math.log(last / shorter[at - 2].limits.usualError) / ratio(at - 1);
  return last * Math.exp(ratio(at) * clamp(0.7 * power + 0.15, 0.1, 0.7));
}

export function replay(sample: Sample, { member, shifts }: ReplayOptions = {}): Replay {
  const { values, logged, period } = sample;
  const [waves, perMonth] = [new Waves(sample), stepsPerMonth(sample)];
  const reader = new OriginReader(sample, waves);
  const records = SCORED_STEPS.map((step) => new StepRecord(step, perMonth));
  const only = member && Array.from(MEMBER_NAMES, (name) => Number(name === member));
  const issues: Replay['issues'] = Array.from(values, () => null);
  const phases: number[][] = [];
  // A price can rise further than it can fall. A series that has not always been positive, or is forecast to
  // all but vanish, is not taken for one.
  let isPrice = true;
  let hasSeason = false;

  function issue(origin: Origin): Issue {
    const steps: StepForecast[] = [];
    const state = stateOf(origin, perMonth);
    const added = shifts?.(origin.index);
    let scores: number[] | null = null;
    ingredientsOf(origin, SCORED_STEPS, waves).forEach((ingredients, at) => {
      const record = records[at];
      const members = memberForecasts(origin, ingredients, perMonth);
      const regressors = regressorsOf(state, origin, ingredients);
      const fitted = record.fitted(origin, regressors);
      members[REGRESSION] += fitted;
      scores = record.losses.scores(scores);
      const earned = record.losses.weights(scores);
      const weights = only ?? earned;
      const change = dot(weights, members);
      const target = origin.index + record.step;
      const limits = record.errors.limits({
        origin,
        firstError: steps[0]?.limits.usualError,
        guess: extrapolatedError(origin, steps),
        disagreement: disagreementOf(members, earned, change),
        phase: period > 1 ? (phases[target] ??= phaseOf(waves.angle(target))) : null,
        units: logged ? 'logs' : isPrice && change > -0.75 * origin.level ? { price: origin.level + change } : 'other',
      });
      const { seasonal } = ingredients;
      steps.push({ members, weights, regressors, fitted, seasonal, change, shift: added?.[at] ?? 0, limits });
    });
    return { origin, state, steps };
  }

  values.forEach((value, index) => {
    if (Number.isNaN(value)) return;
    isPrice &&= value > 0;
    records.forEach((record, at) => {
      const due = index >= record.step ? issues[index - record.step] : null;
      if (due) record.score(due.origin, due.steps[at], value);
    });
    const origin = reader.read(index);
    if (origin && !hasSeason && origin.season.shrunk.some((coefficient) => coefficient !== 0)) {
      hasSeason = true;
      // Errors that were made before a strong season could be estimated would keep the limits wide for years.
      if (waves.range(origin.season.shrunk, index) > STRONG_SEASON * origin.scale * Math.sqrt(perMonth)) {
        for (const record of records) record.forgetErrors(index);
      }
    }
    issues[index] = origin && issue(origin);
  });
  return { waves, perMonth, issues };
}

function disagreementOf(members: number[], weights: number[], change: number): number {
  let total = 0;
  for (let k = 0; k < members.length; k++) total += weights[k] * (members[k] - change) ** 2;
  return Math.sqrt(total);
}
