// The values of a regressor term at each index of a sample: a column with its logs and lag, or an event.

import { nextTime } from '@shared/calendar';
import { LIMITS } from '@shared/limits';
import { eventDays, readRegressor, sameName, type DatedEvent, type RegressorTerm } from '@shared/model/regressor';
import { Refusal } from '@shared/refusal';
import type { Regressor } from '@shared/series';
import type { Sample } from '../family';

export function columnNamed(name: string, { regressors }: Pick<Sample, 'regressors'>): Regressor | undefined {
  return regressors.find((each) => each.name === name) ?? regressors.find((each) => sameName(each.name, name));
}

export function termOf(text: string, sample: Pick<Sample, 'regressors'>): RegressorTerm {
  return readRegressor(text, (name) => columnNamed(name, sample) !== undefined);
}

/** A sample that is only numbers is dated by row. */
export function datesOf({ dates }: Sample): NonNullable<Sample['dates']> {
  return dates ?? { calendar: { frequency: 'none' }, at: (index) => index + 1 };
}

/** An event is known for ever, so its values run on to the longest horizon. */
function eventValues(event: DatedEvent, sample: Sample): Float64Array {
  const { calendar, at } = datesOf(sample);
  const { from, to } = eventDays(event, calendar);
  const values = new Float64Array(sample.values.length + LIMITS.horizon);
  // A period belongs to the event if any of its days does. A daily series has no period for a day without trade.
  const end = (t: number): number => (calendar.frequency === 'daily' ? at(t) + 1 : nextTime(calendar, at(t)));
  let first = 0;
  while (first < values.length && at(first) < from) first += 1;
  if (first > 0 && end(first - 1) > from) first -= 1;
  if (event.kind === 'step') return values.fill(1, first);
  for (let t = first; t < values.length && at(t) <= to; t++) values[t] = 1;
  return values;
}

/** NaN for a value that has no log. */
export function logged(value: number, logs: number): number {
  return logs === 0 ? value : logged(value > 0 ? Math.log(value) : NaN, logs - 1);
}

/** Aligned with the sample, and longer by the future values that are known. NaN is missing. */
export function regressorValues(text: string, sample: Sample): Float64Array {
  const { source, lag, logs } = termOf(text, sample);
  const own = typeof source === 'string' ? columnNamed(source, sample)?.values : eventValues(source, sample);
  if (!own) throw new Refusal(`The regressor "${source}" was not read with the series. Choose its column.`);
  if (lag + logs === 0) return own;
  const values = new Float64Array(own.length + lag).fill(typeof source === 'string' ? NaN : 0);
  own.forEach((value, t) => (values[t + lag] = logged(value, logs)));
  return values;
}
