// A regressor's values after an origin, from what was known at that origin.

import { seasonalPeriod } from '@shared/calendar';
import { parseModel } from '@shared/model/parse';
import { isOfColumn, sameName, type RegressorTerm } from '@shared/model/regressor';
import { regressorsOf, type ModelSpec } from '@shared/model/spec';
import { Refusal } from '@shared/refusal';
import type { FitSettings } from '@shared/settings';
import { estimateArima } from '../../../../families/arima/engine/estimate';
import { ArimaRun } from '../../../../families/arima/engine/run';
import type { RegressorFuture } from '../../../../engine/evaluation/result';
import type { FittedModel, Sample } from '../../../../engine/family';
import { present } from '../../../../engine/math/statistics';
import { columnNamed, datesOf, logged, termOf } from '../../../../engine/regressors/values';

/** A sample whose forecasts, from the origin `from` on, take their regressors from `futures`. */
export type SampleWithFutures = Sample & { futures?: { from: number; columns: RegressorFuture[] } };

const LEAST_CYCLES = 3;
const DAYS_IN_52_WEEKS = 364;

/** The terms of a model that read a column, by their text. */
export function columnTerms(spec: ModelSpec, sample: Sample): (RegressorTerm<string> & { text: string })[] {
  return regressorsOf(spec).flatMap((text) => {
    const term = termOf(text, sample);
    return isOfColumn(term) ? [{ ...term, text }] : [];
  });
}

/** The column's first `length` values, padded with NaN. */
export function knownValues(column: string, sample: Sample, length: number): Float64Array {
  const values = new Float64Array(length).fill(NaN);
  values.set(columnNamed(column, sample)?.values.subarray(0, length) ?? []);
  return values;
}

/** The column up to an origin, as a series to be modelled. */
function ownSample({ column, logged: inLogs }: RegressorFuture, sample: Sample, origin: number): Sample {
  const values = knownValues(column, sample, origin).map((value) => logged(value, Number(inLogs)));
  return { ...sample, values, regressors: [], logged: inLogs };
}

/** An ARIMA model with searched orders and harmonics, or failing that a random walk. */
function ownModel(own: Sample): FittedModel | null {
  const known = present(own.values);
  if (new Set(known).size <= 2) return null;
  const { calendar } = datesOf(own);
  const tradingWeek = calendar.frequency === 'daily' && own.period === seasonalPeriod(calendar);
  const seasonal = own.period > 1 && !tradingWeek && known.length >= LEAST_CYCLES * own.period;
  for (const text of [`arima(auto,auto,auto)${seasonal ? '+season(auto)' : ''}`, 'diff(1)+noconst']) {
    const spec = parseModel(text);
    if (spec.kind !== 'composed') continue;
    try {
      const model = estimateArima(spec, own, {
        seed: 1,
        fixed: {},
        tuning: { criterion: 'bic' },
        skipStandardErrors: true,
      });
      if (model.status !== 'failed') return { ...model, warnings: [], searches: [] };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  }
  return null;
}

/** Typed values belong to their dates, so those for dates that have since been observed are dropped. */
export function valuesStillAhead(values: number[], sample: Sample, { futureAfter }: FitSettings): number[] {
  const { at } = datesOf(sample);
  return values.slice(sample.values.filter((_, t) => at(t) > (futureAfter ?? Infinity)).length);
}

/** How each column of a model gets its future, with no model yet to forecast it. */
export function askedFutures(spec: ModelSpec, sample: Sample, settings: FitSettings): RegressorFuture[] {
  const terms = columnTerms(spec, sample);
  const columns = terms
    .map(({ source }) => source)
    .filter((name, at, all) => all.findIndex((other) => sameName(other, name)) === at);
  return columns.map((column) => {
    const own = terms.filter(({ source }) => sameName(source, column));
    const lags = own.map(({ lag }) => lag);
    const rule = Object.entries(settings.future ?? {}).find(([name]) => sameName(name, column))?.[1] ?? null;
    return {
      column,
      rule: Array.isArray(rule) ? valuesStillAhead(rule, sample, settings) : rule === 'file' ? null : rule,
      lags: [Math.min(...lags), Math.max(...lags)],
      logged: own.some(({ logs }) => logs > 0),
      model: null,
    };
  });
}

/** Typed values exist only for the final forecast, so the hold-out forecasts such a column too. */
export function withModel(future: RegressorFuture, sample: Sample, estimationLength: number): RegressorFuture {
  const forecast = future.rule === 'forecast' || Array.isArray(future.rule);
  return forecast ? { ...future, model: ownModel(ownSample(future, sample, estimationLength)) } : future;
}

/** The last known value before `t`, in steps of `back`. */
function lastKnown(values: Float64Array, t: number, back: (t: number) => number): number {
  let at = back(t);
  while (at >= 0 && Number.isNaN(values[at])) at = back(at);
  return values[at] ?? NaN;
}

/** The index a seasonal cycle before another: for a daily series, the last day of trade 52 weeks before. */
function cycleBefore(sample: Sample): (t: number) => number {
  const { calendar, at } = datesOf(sample);
  if (calendar.frequency !== 'daily') return (t) => t - sample.period;
  return (t) => {
    let earlier = t;
    while (earlier >= 0 && at(earlier) > at(t) - DAYS_IN_52_WEEKS) earlier -= 1;
    return earlier;
  };
}

export interface Projection {
  /** The column up to the origin, and then as it is expected. */
  values: Float64Array;
  /** Gives the errors of those expectations, in logs if the future is. null where they are taken as certain. */
  run: ArimaRun | null;
}

/** `steps` values past the origin. Gaps that a forecast would need are filled too, as where a report comes late. */
export function project(future: RegressorFuture, sample: Sample, origin: number, steps: number): Projection {
  const known = knownValues(future.column, sample, origin);
  const { rule, model } = future;
  const typed = Array.isArray(rule) && origin === sample.values.length ? rule : null;
  const run = model && new ArimaRun(model, ownSample(future, sample, origin));
  const expected = new Map<number, number>();
  for (const { index, mean } of run?.smoothedGaps() ?? []) expected.set(index, mean);
  if (steps > 0) run?.moments(origin, steps).mean.forEach((mean, step) => expected.set(origin + step, mean));
  const floor = known.some((value) => value < 0) ? -Infinity : 0;
  const values = new Float64Array(origin + steps).fill(NaN);
  values.set(known);
  const observed = values.slice();
  const from = Math.min(origin - future.lags[1], known.findLastIndex((value) => !Number.isNaN(value)) + 1);
  for (let t = Math.max(0, from); t < values.length; t++) {
    if (!Number.isNaN(values[t])) continue;
    const mean = expected.get(t) ?? NaN;
    if (typed && t >= origin) values[t] = typed[t - origin] ?? NaN;
    else if (!Number.isNaN(mean)) values[t] = future.logged ? Math.exp(mean) : Math.max(floor, mean);
    else {
      const lastYear = rule === 'seasonal' ? lastKnown(observed, t, cycleBefore(sample)) : NaN;
      values[t] = Number.isNaN(lastYear) ? lastKnown(observed, t, (at) => at - 1) : lastYear;
    }
  }
  return { values, run: typed || steps === 0 ? null : run };
}

/** The future values that a forecast to this horizon reads. */
export const stepsNeeded = ({ lags }: RegressorFuture, horizon: number): number => Math.max(0, horizon - lags[0]);

/** The sample as it was known at an origin, with each column that has a rule carried on by it. */
export function knownAt(
  sample: SampleWithFutures,
  origin: number,
  horizon: number,
): { known: Sample; projections: Map<RegressorFuture, Projection> } {
  const ruled = (sample.futures?.columns ?? []).filter(({ rule }) => rule !== null);
  const projections = new Map(
    ruled.map((future) => [future, project(future, sample, origin, stepsNeeded(future, horizon))]),
  );
  const regressors = sample.regressors.map(({ name, values }) => {
    const future = ruled.find(({ column }) => sameName(column, name));
    return { name, values: (future && projections.get(future)?.values) ?? values };
  });
  return { known: { ...sample, values: sample.values.subarray(0, origin), regressors }, projections };
}
