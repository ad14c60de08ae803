import { futureTimes, timeLabel, type Frequency } from '@shared/calendar';
import type { Note } from '@shared/notes';
import type { Series } from '@shared/series';
import type { Source } from '../kind';
import { batchNote } from './notes';

/** The periods by which a series must trail the others. Fewer is a report that is merely late. */
const STALE_PERIODS: Record<Frequency, number> = { daily: 15, weekly: 4, monthly: 3, quarterly: 2, annual: 2, none: 0 };
/** The group's end is the latest that this share of its series reach, so that one mistyped year makes none stale. */
const CURRENT_SHARE = 0.1;

/** Gives the warning of a series that ends well before the others of its group. */
export function staleWarnings(sources: Pick<Source, 'last'>[]): (series: Pick<Series, 'calendar' | 'times'>) => Note[] {
  const lasts = sources.flatMap(({ last }) => last ?? []).sort((a, b) => b - a);
  const end = lasts[Math.floor(CURRENT_SHARE * lasts.length)];
  return ({ calendar, times }) => {
    const last = times[times.length - 1];
    const overdue = futureTimes(calendar, last, STALE_PERIODS[calendar.frequency]).at(-1) ?? Infinity;
    if (!(end >= overdue)) return [];
    return [batchNote('stale-series', { last: timeLabel(calendar, last), others: timeLabel(calendar, end) })];
  };
}
