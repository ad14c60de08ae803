import { daysInMonth, civilDate, nextTime, periodStart, type Calendar } from '@shared/calendar';
import type { Series } from '@shared/series';
import { mean, present } from '../../../engine/math/statistics';

const MONTHLY: Calendar = { frequency: 'monthly' };
const LAST_WEEK = 7;

export const isFinerThanMonthly = ({ frequency }: Calendar): boolean => frequency === 'daily' || frequency === 'weekly';

/** It has a price in its last seven days, or no more is due: the last week of a 48-week year's month starts on the 22nd. */
function isMonthComplete(calendar: Calendar, time: number): boolean {
  const { year, month, day } = civilDate(time);
  return day > daysInMonth(year, month) - LAST_WEEK || civilDate(nextTime(calendar, time)).month !== month;
}

/** Daily and weekly prices as monthly means, without a last month that is incomplete. Other series are as they were. */
export function monthlyMeans(series: Series): Series {
  if (!isFinerThanMonthly(series.calendar)) return series;
  const observed = [...series.times.keys()].filter((t) => !Number.isNaN(series.values[t]));
  const months = Map.groupBy(observed, (t) => periodStart(MONTHLY, series.times[t]));
  const last = series.times[series.times.length - 1];
  if (!isMonthComplete(series.calendar, last) && months.size > 1) months.delete(periodStart(MONTHLY, last));
  const starts = [...months.keys()];
  const times: number[] = [];
  for (let time = starts[0]; time <= starts[starts.length - 1]; time = nextTime(MONTHLY, time)) times.push(time);
  const meansOf = (values: Float64Array): Float64Array =>
    Float64Array.from(times, (time) =>
      mean(present(Float64Array.from(months.get(time) ?? [], (t) => values[t] ?? NaN))),
    );
  return {
    ...series,
    calendar: MONTHLY,
    times: Float64Array.from(times),
    values: meansOf(series.values),
    rows: Float64Array.from(times, (time) => series.rows[months.get(time)?.[0] ?? -1] ?? 0),
    regressors: series.regressors.map((regressor) => ({ ...regressor, values: meansOf(regressor.values) })),
  };
}
