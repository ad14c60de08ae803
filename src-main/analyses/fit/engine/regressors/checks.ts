// What is refused before a model with regressors is estimated, and which of its results are conditional.

import { formatRegressor, isOfColumn, meanParameterName } from '@shared/model/regressor';
import { regressorsOf, type ModelSpec } from '@shared/model/spec';
import type { Note } from '@shared/notes';
import { Refusal } from '@shared/refusal';
import { forecastRegressors } from '@shared/remedies';
import { listed } from '@shared/report/text';
import type { FitSettings } from '@shared/settings';
import type { RegressorFuture } from '../../../../engine/evaluation/result';
import type { Sample } from '../../../../engine/family';
import { present } from '../../../../engine/math/statistics';
import { columnTerms, knownValues, stepsNeeded } from './futures';
import { regressorNote } from './notes';
import { columnNamed, logged, regressorValues, termOf } from '../../../../engine/regressors/values';

/** A comparison reads the columns of all its models, so a name is refused only if none of them has it. */
export function refuseStrayNames(sample: Sample, { future = {}, scenarios = [] }: FitSettings): void {
  const stray = [...Object.keys(future), ...scenarios.map(({ column }) => column)].find(
    (name) => !columnNamed(name, sample),
  );
  if (stray === undefined) return;
  const names = sample.regressors.map(({ name }) => `"${name}"`);
  const remedy =
    names.length > 0 ? `Name ${listed(names)}, without any log or lag.` : 'Add it to the model, or leave it out.';
  throw new Refusal(`"${stray}" is given a future or a scenario, but is not a regressor of the model. ${remedy}`);
}

export function refuseLogOfNonPositive(model: string, spec: ModelSpec, sample: Sample): void {
  for (const { text, source, lag, logs } of columnTerms(spec, sample)) {
    const values = knownValues(source, sample, sample.values.length);
    // A value beside a missing price is never read.
    const isRead = (t: number): boolean => !Number.isNaN(values[t]) && !Number.isNaN(sample.values[t + lag] ?? 0);
    const at = values.findIndex((value, t) => isRead(t) && Number.isNaN(logged(value, logs)));
    if (at < 0) continue;
    const unlogged = model.replace(text, () => formatRegressor({ source, lag, logs: 0 }));
    throw new Refusal(
      `${text} needs positive values, but "${source}" is ${values[at]} for ${sample.label(at)}. Use it without the log, or correct that value.`,
      { remedies: [{ label: `Use ${source} without the log`, model: unlogged }] },
    );
  }
}

/** A dummy whose event lies in the hold-out, or outside the series, has no effect to estimate. */
export function refuseUnseenEvents(spec: ModelSpec, sample: Sample, { holdout, fixed = {} }: FitSettings): void {
  const { length } = sample.values;
  for (const text of regressorsOf(spec)) {
    if ([meanParameterName(text), `vx_${text}`].some((name) => Object.hasOwn(fixed, name))) continue;
    const all = regressorValues(text, sample);
    const values = sample.values.map((value, t) => (Number.isNaN(value) ? NaN : all[t]));
    const [first] = present(values);
    const change = values.findIndex((value) => !Number.isNaN(value) && value !== first);
    if (change >= length - holdout) {
      const shorter = length - change - 1;
      throw new Refusal(
        `The regressor "${text}" first changes in ${sample.label(change)}, inside the hold-out, so the estimation ` +
          `sample says nothing of its effect. Use ${shorter > 0 ? `a hold-out of ${shorter} or less` : 'no hold-out'}, or remove it.`,
        { remedies: [{ label: 'Fit with no hold-out', settings: { holdout: 0 } }] },
      );
    }
    if (change < 0 && !isOfColumn(termOf(text, sample))) {
      throw new Refusal(
        `${text} is ${first} at every observation, from ${sample.label(0)} to ${sample.label(length - 1)}, so its ` +
          'effect cannot be estimated. Give a date that has a value, after the first.',
      );
    }
  }
}

export function refuseMissingFuture(future: RegressorFuture, sample: Sample, horizon: number): void {
  const { column, rule, lags } = future;
  const { length } = sample.values;
  if (horizon === 0 || typeof rule === 'string') return;
  const values = knownValues(column, sample, length + stepsNeeded(future, horizon));
  for (let t = rule ? length : Math.max(0, length - lags[0]); t < length + horizon - lags[0]; t++) {
    const value = rule ? (rule[t - length] ?? NaN) : values[t];
    if (!Number.isNaN(logged(value, Number(future.logged)))) continue;
    const reached = t + lags[0] - length;
    const dated = lags[0] > 0 ? ` for ${sample.label(t)}` : '';
    const add = rule ? 'Give a value for each date' : 'Add its future values in the rows after the last observation';
    throw new Refusal(
      `The forecast for ${sample.label(length + reached)} needs a ${Number.isNaN(value) ? '' : 'positive '}value of ` +
        `"${column}"${dated}. ${add}, have it forecast, or set the horizon to ${reached}.`,
      {
        remedies: [
          forecastRegressors([column]),
          { label: `Set the horizon to ${reached}`, settings: { horizon: reached } },
        ],
      },
    );
  }
}

/** `steps` are those at which the hold-out was scored. */
export function conditionalWarnings(futures: RegressorFuture[], steps: number[], horizon: number): Note[] {
  const names = (uses: (future: RegressorFuture) => boolean): string[] =>
    futures.filter(uses).map(({ column }) => column);
  const scored = names(({ rule, lags }) => rule === null && steps.some((step) => step > lags[0]));
  const given = names(({ rule, lags }) => typeof rule !== 'string' && horizon > lags[0]);
  if (scored.length + given.length === 0) return [];
  return [regressorNote('conditional-forecast', { scores: scored.length > 0, scored, given })];
}
