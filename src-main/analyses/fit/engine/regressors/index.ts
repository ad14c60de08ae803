// A fit's regressors, from the checks before estimation to the futures and scenarios that are stored with it.

import type { Scenario } from '@shared/futures';
import { sameName } from '@shared/model/regressor';
import type { ModelSpec } from '@shared/model/spec';
import type { FitSettings } from '@shared/settings';
import { describeFuture, finalFuture } from '../../../../engine/evaluation/forecast';
import { centralInterval, missing } from '../../../../engine/evaluation/predictions';
import type { RegressorFuture, RegressorResults, ScenarioForecast, UsedFuture } from '../../../../engine/evaluation/result';
import type { Family, FittedModel, Sample } from '../../../../engine/family';
import { refuseLogOfNonPositive, refuseMissingFuture, refuseStrayNames, refuseUnseenEvents } from './checks';
import {
  askedFutures,
  knownValues,
  project,
  stepsNeeded,
  valuesStillAhead,
  withModel,
  type SampleWithFutures,
} from './futures';
import { knowingOnlyThePast } from './run';

/** Refuses regressors that cannot be estimated or forecast with, and settles the future of the others. */
export function withFutures(sample: Sample, text: string, spec: ModelSpec, settings: FitSettings): SampleWithFutures {
  refuseStrayNames(sample, settings);
  refuseLogOfNonPositive(text, spec, sample);
  refuseUnseenEvents(spec, sample, settings);
  const asked = askedFutures(spec, sample, settings);
  for (const future of asked) refuseMissingFuture(future, sample, settings.horizon);
  const from = sample.values.length - settings.holdout;
  return { ...sample, futures: { from, columns: asked.map((future) => withModel(future, sample, from)) } };
}

function used(future: RegressorFuture, sample: Sample, { horizon, level }: FitSettings): UsedFuture {
  const { length } = sample.values;
  const steps = stepsNeeded(future, horizon);
  const { values, run } = future.rule
    ? project(future, sample, length, steps)
    : { values: knownValues(future.column, sample, length + steps), run: null };
  const [lower, upper] = [missing(steps), missing(steps)];
  run
    ?.exactLaws(length, steps)
    .forEach((law, at) => ([lower[at], upper[at]] = centralInterval(law, level / 100, future.logged)));
  return { ...future, values: values.slice(length), lower, upper };
}

export function regressorResults(
  family: Family,
  model: FittedModel,
  sample: SampleWithFutures,
  settings: FitSettings,
): RegressorResults | undefined {
  if (!sample.futures?.columns.length) return undefined;
  const { from, columns } = sample.futures;
  const futures = columns.map((future) => used(future, sample, settings));

  function under(scenario: Scenario): ScenarioForecast[] {
    const usual = futures.find(({ column }) => sameName(column, scenario.column));
    if (!usual || settings.horizon === 0) return [];
    const rule =
      'percent' in scenario
        ? Array.from(usual.values, (value) => value * (1 + scenario.percent / 100))
        : valuesStillAhead(scenario.values, sample, settings);
    const changed = { ...usual, rule };
    refuseMissingFuture(changed, sample, settings.horizon);
    const supposed = {
      ...sample,
      futures: { from, columns: futures.map((each) => (each === usual ? changed : each)) },
    };
    const running = { model, run: knowingOnlyThePast(family, supposed).run(model, supposed) };
    const { mean, median, se, spread, lower, upper } = describeFuture(finalFuture(running, supposed, settings.horizon, settings.seed), settings);
    const values = Float64Array.from(rule.slice(0, usual.values.length));
    return [{ scenario, values, forecast: { mean, median, se, spread, lower, upper } }];
  }

  return { futures, scenarios: (settings.scenarios ?? []).flatMap(under) };
}
