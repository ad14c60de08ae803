// On which days a daily series has lately been reported, so that its forecasts fall on such days too.
import { type Calendar, fallsOn, weekday } from '@shared/calendar';
import { lowerMedian, share, steps } from '../tally';

const FEWEST_DAYS = 10;
const RECENT_DAYS = 300;
const RECENT_REPORTS = 72;
const DAYS_PER_MONTH = 30.4;
const NEARLY_ALL = 0.85;

/** Nothing if that is all seven. */
function tradingDays(times: Float64Array): number[] | undefined {
  const counts = [0, 0, 0, 0, 0, 0, 0];
  for (const time of times) counts[weekday(time)] += 1;
  const days = counts.flatMap((count, day) => (count >= Math.max(...counts) / 4 ? [day] : []));
  return days.length < 7 ? days : undefined;
}

/** So many days of the month, if nearly every report falls on one of them. */
function monthDays(times: Float64Array, count: number): number[] | undefined {
  const days: number[] = [];
  let others = times;
  while (days.length < count && others.length > 0) {
    const shares = Array.from({ length: 31 }, (_, i) => share(others, (time) => fallsOn(time, i + 1)));
    const day = shares.lastIndexOf(Math.max(...shares)) + 1;
    days.push(day);
    others = others.filter((time) => !fallsOn(time, day));
  }
  return others.length <= (1 - NEARLY_ALL) * times.length ? days.sort((a, b) => a - b) : undefined;
}

/** Reports that come two or three times a month: on fixed days of it, or at a fixed interval. */
function spacedOut(times: Float64Array): Pick<Calendar, 'stepDays' | 'monthDays'> | undefined {
  const gaps = steps(times);
  const usual = lowerMedian(gaps);
  const perMonth = Math.round(DAYS_PER_MONTH / usual);
  if (perMonth !== 2 && perMonth !== 3) return undefined;
  const days = monthDays(times, perMonth);
  if (days) return { monthDays: days };
  // A holiday moves a report by a day or two.
  const isEven =
    share(gaps, (gap) => gap === usual) > 0.5 && share(gaps, (gap) => (gap + 2) % usual <= 4) >= NEARLY_ALL;
  return isEven ? { stepDays: usual } : undefined;
}

export function withReportingDays(calendar: Calendar, times: Float64Array): Calendar {
  if (calendar.frequency !== 'daily' || times.length < FEWEST_DAYS) return calendar;
  const spacing = spacedOut(times.subarray(-RECENT_REPORTS));
  if (spacing) return { ...calendar, ...spacing };
  const days = tradingDays(times.subarray(-RECENT_DAYS));
  return days ? { ...calendar, tradingDays: days } : calendar;
}
