// Another series as a regressor: its values at the dates of the series that it is to explain.

import { FREQUENCIES, nextTime, timeLabel } from '@shared/calendar';
import { LIMITS } from '@shared/limits';
import { Refusal } from '@shared/refusal';
import type { Series } from '@shared/series';
import { mean, present } from '../math/statistics';

/** Markets close on different days, so a day takes the other's latest value, if that is no older than this. */
const OLDEST_DAYS = 6;

const datesText = ({ calendar, times }: Series): string =>
  `${timeLabel(calendar, times[0])} to ${timeLabel(calendar, times[times.length - 1])}`;

function refuseOtherFrequency({ name, calendar: { frequency } }: Series, other: Series): void {
  const own = other.calendar.frequency;
  if (FREQUENCIES.indexOf(own) <= FREQUENCIES.indexOf(frequency) && (own === 'none') === (frequency === 'none')) return;
  throw new Refusal(
    own === 'none' || frequency === 'none'
      ? `Only one of "${name}" and "${other.name}" has dates, so they cannot be lined up. Give both their dates.`
      : `"${other.name}" is ${own}, so it has no value for each date of "${name}", which is ${frequency}. Make that series ${own} too, or choose another regressor.`,
  );
}

/** A finer series is averaged over each period. The values run on past the series for as long as the other does. */
export function alignedValues(series: Series, other: Series): Float64Array {
  refuseOtherFrequency(series, other);
  const { calendar } = series;
  const end = other.times[other.times.length - 1];
  const times = [...series.times];
  const next = (): number => nextTime(calendar, times[times.length - 1]);
  while (next() <= end && times.length < series.times.length + LIMITS.horizon) times.push(next());
  let [from, to] = [0, 0];
  const isDaily = calendar.frequency === 'daily';
  const values = Float64Array.from(times, (time) => {
    while (other.times[from] < (isDaily ? time - OLDEST_DAYS : time)) from += 1;
    while (other.times[to] < (isDaily ? time + 1 : nextTime(calendar, time))) to += 1;
    const inPeriod = present(other.values.subarray(from, to));
    if (inPeriod.length === 0 || (isDaily && time > end)) return NaN;
    return isDaily ? inPeriod[inPeriod.length - 1] : mean(inPeriod);
  });
  if (values.subarray(0, series.times.length).some(Number.isFinite)) return values;
  throw new Refusal(
    `"${other.name}" (${datesText(other)}) shares no date with "${series.name}" (${datesText(series)}). Choose another regressor.`,
  );
}
