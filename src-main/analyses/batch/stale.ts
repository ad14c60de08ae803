import { timeLabel } from '@shared/calendar';
import type { Note } from '@shared/notes';
import type { Series } from '@shared/series';
import { groupEnd, trails } from '../../engine/series/stale';
import type { Source } from '../kind';
import { batchNote } from './notes';

/** Gives the warning of a series that ends well before the others of its group. */
export function staleWarnings(sources: Pick<Source, 'last'>[]): (series: Pick<Series, 'calendar' | 'times'>) => Note[] {
  const end = groupEnd(sources.flatMap(({ last }) => last ?? []));
  return ({ calendar, times }) => {
    const last = times[times.length - 1];
    if (!trails(calendar, last, end)) return [];
    return [batchNote('stale-series', { last: timeLabel(calendar, last), others: timeLabel(calendar, end) })];
  };
}
