import { type Calendar, FREQUENCIES, isoDate, nextTime, timeLabel } from '@shared/calendar';
import type { SeriesChoice } from '@shared/import/choice';
import { dataNote } from '@shared/import/notes';
import type { Note } from '@shared/notes';
import { type Advice, Question } from '../advice';
import { middle, steps } from '../tally';
import type { Aggregated, Method } from './aggregate';
import { type Spacing, spacingOf } from './frequency';
import { keep, type Observations } from './observations';

/** The spacing to resample to; nothing if the file has it already or none was asked for. */
export function resampleTarget({ calendar }: Spacing, { resample, weekScheme }: SeriesChoice): Spacing | undefined {
  if (!resample) return undefined;
  const isFiner =
    calendar.frequency !== 'none' && FREQUENCIES.indexOf(calendar.frequency) <= FREQUENCIES.indexOf(resample);
  if (!isFiner) {
    const has = calendar.frequency === 'none' ? 'has no dates' : `is ${calendar.frequency}`;
    throw new Question(
      `This series ${has}, so it cannot be made ${resample}. Leave it as it is.`,
      [{ label: 'Do not resample', change: { resample: undefined } }],
      ['resample'],
    );
  }
  if (resample === 'monthly') return calendar.frequency === 'monthly' ? undefined : spacingOf({ frequency: 'monthly' });
  if (calendar.frequency === 'weekly' && (!weekScheme || weekScheme === (calendar.weekScheme ?? 'seven-day')))
    return undefined;
  return spacingOf(
    weekScheme && weekScheme !== 'seven-day' ? { frequency: 'weekly', weekScheme } : { frequency: 'weekly' },
  );
}

export function resampleNote(
  from: Calendar,
  to: Calendar,
  method: Method,
  weight: string | undefined,
  result: Aggregated,
): Note {
  return dataNote('resampled', {
    from: from.frequency,
    to: to.frequency,
    weekScheme: to.weekScheme ?? null,
    method,
    weight: weight ?? null,
    unweighted: result.unweighted.length,
  });
}

/** A period with fewer than this share of the usual number of values is incomplete. */
const USUAL_SHARE = 0.75;
const RECENT_REPORTS = 20;

/** Without the last period if it is thin, or if the pace of recent reports says that it has another to come. */
export function completePeriods(periods: Aggregated, dates: Float64Array, calendar: Calendar, notes: Note[]): Observations {
  const { times, counts } = periods;
  const last = times.length - 1;
  const daysLeft = nextTime(calendar, times[last]) - 1 - dates[dates.length - 1];
  const longestPause = Math.max(...steps(dates.subarray(-RECENT_REPORTS)));
  const isThin = counts[last] < USUAL_SHARE * middle(counts);
  if (last === 0 || daysLeft <= 0 || !(isThin || daysLeft >= longestPause)) return periods;
  notes.push(dataNote('end-left-out', { period: timeLabel(calendar, times[last]), count: counts[last] }));
  return keep(periods, (i) => i < last);
}

/** A download usually starts and stops in the middle of a period, whose mean or sum then rests on a few days. */
export function partialPeriodAdvice(
  { times, counts, rows }: Aggregated,
  dates: Float64Array,
  calendar: Calendar,
): Advice[] {
  const last = times.length - 1;
  const usual = middle(counts);
  const ends = [
    {
      at: 0,
      isCut: dates[0] > times[0],
      end: 'from' as const,
      change: { from: isoDate(nextTime(calendar, times[0])) },
    },
    {
      at: last,
      isCut: dates[dates.length - 1] + 1 < nextTime(calendar, times[last]),
      end: 'to' as const,
      change: { completeEnd: true },
    },
  ];
  return ends
    .filter(({ at, isCut }) => last >= 2 && isCut && counts[at] < USUAL_SHARE * usual)
    .map(({ at, end, change }) => ({
      kind: 'gaps',
      note: dataNote('period-incomplete', { period: timeLabel(calendar, times[at]), count: counts[at], usual, end }),
      rows: [rows[at] + 1],
      times: [times[at]],
      fixes: [{ label: 'Leave it out', change }],
    }));
}
