// Dates as people type them to name the ends of a stretch of time.

import { dayNumber, daysInMonth, MONTH_NAMES, periodStart, type Calendar } from './calendar';
import { Refusal } from './refusal';

/** Both ends are included. */
export interface TimeSpan {
  from: number;
  to: number;
}

const months = (year: number, month: number, count: number): TimeSpan => ({
  from: dayNumber(year, month, 1),
  to: dayNumber(year, month + count, 1) - 1,
});

/** Reads the ISO forms, and whatever `timeLabel` writes. */
export function typedPeriod(text: string, calendar: Calendar): TimeSpan | null {
  if (calendar.frequency === 'none') {
    const row = /^(?:row )?(\d+)$/i.exec(text);
    return row && { from: Number(row[1]), to: Number(row[1]) };
  }
  const quarter = /^(\d{4})[ -]?Q([1-4])$/i.exec(text);
  if (quarter) return months(Number(quarter[1]), 3 * Number(quarter[2]) - 2, 3);
  const named = /^(?:(\d\d?) )?([a-z]{3})[a-z]*[ -](\d{4})$/i.exec(text);
  const parts = named
    ? [named[3], 1 + MONTH_NAMES.findIndex((name) => name.toLowerCase() === named[2].toLowerCase()), named[1]]
    : /^(\d{4})(?:-(\d\d?)(?:-(\d\d?))?)?$/.exec(text)?.slice(1);
  if (!parts) return null;
  const [year, month, day] = parts.map((part) => (part === undefined ? undefined : Number(part)));
  if (year === undefined) return null;
  const isCropYear = calendar.frequency === 'annual' && !named && day === undefined && month === (year + 1) % 100;
  if (month === undefined || isCropYear) return months(year, calendar.yearStartMonth ?? 1, 12);
  if (month < 1 || month > 12) return null;
  if (day === undefined) return months(year, month, 1);
  const time = dayNumber(year, month, day);
  return day >= 1 && day <= daysInMonth(year, month) ? { from: time, to: time } : null;
}

/** From the first day of `from` to the last of `to`. A month, quarter or year counts if any of its days does. */
export function typedSpan(typed: { from: string; to: string }, calendar: Calendar): TimeSpan {
  const [first, last] = [typed.from, typed.to].map((text) => {
    const period = typedPeriod(text.trim(), calendar);
    if (period) return period;
    throw new Refusal(
      calendar.frequency === 'none'
        ? `This series has no dates, so "${text}" cannot be found. Give the number of a value.`
        : `"${text}" is not a clear date. Write it like 2020-01-31, 2020-01 or 2020.`,
    );
  });
  if (first.from > last.to)
    throw new Refusal(`The dates start (${typed.from}) after they end (${typed.to}). Swap them.`);
  const isShort = calendar.frequency === 'daily' || calendar.frequency === 'weekly';
  return { from: isShort ? first.from : periodStart(calendar, first.from), to: last.to };
}
