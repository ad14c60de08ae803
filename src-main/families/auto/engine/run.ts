// Forecasts of any step, from what was issued for the scored steps after the last observation before the origin.

import { MEMBER_NAMES } from '@shared/models/auto';
import type { ModelRun } from '../../../engine/family';
import { dot } from '../../../engine/math/matrix';
import { QuantileLaw } from './law';
import { PROBABILITIES } from './limits';
import { ingredientsOf, memberForecasts, REGRESSION } from './members';
import { joinedPaths, responseMatching } from './paths';
import type { Issue, Replay } from './replay';
import { clamp } from './ridge';
import { interpolate, placeOf, SCORED_STEPS } from './steps';

/** Keeps the residual of a value beyond all reach finite, as that of other families is. */
const LARGEST_SCORE = 8;

/** The parts of one step's median, on the modelling scale. */
export interface StepParts {
  /** Changes from the last observation, in the order of `MEMBER_NAMES`. */
  members: number[];
  weights: number[];
  shift: number;
}

/** The steps ascend, and count from the issue's observation. */
export function partsOf({ origin, steps: scored }: Issue, steps: number[], { waves, perMonth }: Replay): StepParts[] {
  return ingredientsOf(origin, steps, waves).map((ingredients) => {
    const { step } = ingredients;
    const members = memberForecasts(origin, ingredients, perMonth);
    members[REGRESSION] += interpolate(step, (at) => scored[at].fitted);
    const weights = MEMBER_NAMES.map((_, k) => interpolate(step, (at) => scored[at].weights[k]));
    return { members, weights, shift: interpolate(step, (at) => scored[at].shift) };
  });
}

function quantilesAt({ steps }: Issue, step: number): number[] {
  const { index, share } = placeOf(step);
  const [before, after] = [steps[index].limits, steps[index + 1].limits];
  // Past the last scored step all of them grow alike, and no faster than a random walk's.
  const growth = clamp(after.usualError / before.usualError, 1, Math.SQRT2) ** Math.max(0, share - 1);
  return PROBABILITIES.map(
    (_, i) => growth * before.quantiles[i] * (after.quantiles[i] / before.quantiles[i]) ** Math.min(1, share),
  );
}

/** The latest issue that knows only the first `origin` observations. */
export function issueBefore({ issues }: Replay, origin: number): Issue | null {
  for (let index = origin - 1; index >= 0; index--) if (issues[index]) return issues[index];
  return null;
}

export function runOf(replay: Replay, values: Float64Array): ModelRun {
  function lawsFrom(origin: number, horizon: number): QuantileLaw[] | null {
    const issue = issueBefore(replay, origin);
    if (!issue) return null;
    const steps = Array.from({ length: horizon }, (_, at) => origin - issue.origin.index + at);
    return partsOf(issue, steps, replay).map(
      ({ members, weights, shift }, at) =>
        new QuantileLaw(issue.origin.level + dot(weights, members) + shift, quantilesAt(issue, steps[at])),
    );
  }
  const firstLaws: (QuantileLaw | null)[] = [];
  const oneStep = (t: number): QuantileLaw | null => (firstLaws[t] ??= lawsFrom(t, 1)?.[0] ?? null);
  let latest: { origin: number; horizon: number; laws: QuantileLaw[] | null } | undefined;
  function exactLaws(origin: number, horizon: number): QuantileLaw[] | null {
    if (latest?.origin !== origin || latest.horizon !== horizon) {
      latest = { origin, horizon, laws: lawsFrom(origin, horizon) };
    }
    return latest.laws;
  }
  return {
    oneStep,
    exactLaws,
    moments(origin, horizon) {
      const laws = exactLaws(origin, horizon);
      const issue = issueBefore(replay, origin);
      const each = (of: (at: number) => number | undefined): Float64Array =>
        Float64Array.from({ length: horizon }, (_, at) => of(at) ?? NaN);
      return {
        mean: each((at) => laws?.[at].mean),
        variance: each((at) => laws?.[at].variance),
        shockVariance: each(() => (issue ? oneStep(issue.origin.index + 1)?.variance : NaN)),
      };
    },
    simulate(origin, horizon, paths, random) {
      const [laws, issue] = [exactLaws(origin, horizon), issueBefore(replay, origin)];
      if (!laws || !issue) return Array.from({ length: horizon }, () => new Float64Array(paths).fill(NaN));
      const withinYear = SCORED_STEPS.filter((step) => step <= 12 * replay.perMonth);
      const sizes = withinYear.map((_, at) => issue.steps[at].limits.usualError);
      return joinedPaths(laws, origin - 1 - issue.origin.index, responseMatching(withinYear, sizes), paths, random);
    },
    standardisedResiduals: () =>
      values.map((value, t) => clamp(oneStep(t)?.scoreOf(value) ?? NaN, -LARGEST_SCORE, LARGEST_SCORE)),
    residualKind: 'quantile',
  };
}
