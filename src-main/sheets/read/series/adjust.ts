// From one value for each period to the series that is modelled.
import { type Calendar, nextTime, timeLabel } from '@shared/calendar';
import type { Correction } from '@shared/import/choice';
import { dataNote } from '@shared/import/notes';
import { quoted, some } from '@shared/import/phrases';
import type { Note } from '@shared/notes';
import { Question } from '../advice';
import { keep, type Observations } from './observations';

function valuesByTime({ times, values }: Observations): Map<number, number> {
  return new Map(Array.from(times, (time, i) => [time, values[i]]));
}

/** Every period from the first to the last. The days of a daily series stay as they are. */
export function onGrid(observations: Observations, calendar: Calendar): Observations {
  if (calendar.frequency === 'daily') return observations;
  const [times, values, rows, weights]: number[][] = [[], [], [], []];
  let time = observations.times[0];
  observations.times.forEach((own, i) => {
    for (; time <= own; time = nextTime(calendar, time)) {
      times.push(time);
      values.push(time === own ? observations.values[i] : NaN);
      rows.push(time === own ? observations.rows[i] : -1);
      if (observations.weights) weights.push(time === own ? observations.weights[i] : 0);
    }
  });
  return {
    times: Float64Array.from(times),
    values: Float64Array.from(values),
    rows: Float64Array.from(rows),
    weights: observations.weights && Float64Array.from(weights),
  };
}

/** Without missing values at either end, or anywhere in a daily series. */
export function trimmed(observations: Observations, calendar: Calendar): Observations {
  const { values } = observations;
  const isPresent = (value: number): boolean => !Number.isNaN(value);
  const [first, last] = [values.findIndex(isPresent), values.findLastIndex(isPresent)];
  return keep(observations, (i) => (calendar.frequency === 'daily' ? isPresent(values[i]) : i >= first && i <= last));
}

/** In the prices of the last period that has both a value and an index. */
export function deflated(
  prices: Observations,
  index: Observations,
  name: string,
  calendar: Calendar,
  notes: Note[],
): Observations {
  const levels = valuesByTime(keep(index, (i) => index.values[i] > 0));
  const base = prices.times.findLast((time) => levels.has(time));
  if (base === undefined) {
    throw new Question(
      `The index ${quoted(name)} has no positive value on the dates of the series. Choose another.`,
      [],
      ['deflate'],
    );
  }
  const values = prices.values.map(
    (value, i) => (value * (levels.get(base) ?? NaN)) / (levels.get(prices.times[i]) ?? NaN),
  );
  const lost = values.filter(Number.isNaN).length;
  notes.push(dataNote('deflated', { index: name, base: timeLabel(calendar, base) }));
  if (lost > 0) notes.push(dataNote('index-missing', { frequency: calendar.frequency, count: lost }));
  return { ...prices, values };
}

export function corrected(
  observations: Observations,
  corrections: Correction[],
  calendar: Calendar,
  notes: Note[],
): Observations {
  if (corrections.length === 0) return observations;
  const places = new Map(Array.from(observations.times, (time, i) => [time, i]));
  const values = observations.values.slice();
  const outside: string[] = [];
  for (const { time, value, reason } of new Map(corrections.map((each) => [each.time, each])).values()) {
    const [place, label] = [places.get(time), timeLabel(calendar, time)];
    if (place === undefined) {
      outside.push(label);
      continue;
    }
    const old = Number.isNaN(values[place]) ? null : values[place];
    notes.push(dataNote('corrected', { period: label, old, value, reason: reason ?? null }));
    values[place] = value ?? NaN;
  }
  if (outside.length > 0) notes.push(dataNote('corrections-outside', { periods: some(outside) }));
  return { ...observations, values };
}

/** A regressor's values at the times of the series, and then at the later times that the file holds. */
export function aligned(regressor: Observations, times: Float64Array, calendar: Calendar): Float64Array {
  const last = times[times.length - 1];
  const future = Array.from(regressor.times.filter((time) => time > last));
  const all = Array.from(times);
  if (calendar.frequency === 'daily') for (const time of future) all.push(time);
  else
    for (let time = nextTime(calendar, last); time <= (future.at(-1) ?? last); time = nextTime(calendar, time))
      all.push(time);
  const values = valuesByTime(regressor);
  return Float64Array.from(all, (time) => values.get(time) ?? NaN);
}
