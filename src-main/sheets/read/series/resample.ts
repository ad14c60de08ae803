import {
  type Calendar,
  FREQUENCIES,
  type Frequency,
  isoDate,
  MONTH_NAMES,
  nextTime,
  timeLabel,
} from '@shared/calendar';
import type { SeriesChoice } from '@shared/import/choice';
import { dataNote } from '@shared/import/notes';
import { some } from '@shared/import/phrases';
import type { Note } from '@shared/notes';
import { type Advice, Question } from '../advice';
import { USUAL_FISCAL_START } from '../cells/date-parts';
import { lowerMedian, steps } from '../tally';
import type { Aggregated, Method } from './aggregate';
import { type Spacing, spacingOf } from './frequency';
import { keep, type Observations } from './observations';

const MONTHS: Partial<Record<Frequency, number>> = { monthly: 1, quarterly: 3, annual: 12 };

/** The first month of the fiscal years to resample to: as was said, or as the file's own years start, or April. */
export function fiscalStartOf({ fiscalStart, yearStart = 1 }: SeriesChoice): number {
  return fiscalStart ?? (yearStart > 1 ? yearStart : USUAL_FISCAL_START);
}

function refuseResampling(message: string): never {
  throw new Question(message, [{ label: 'Do not resample', change: { resample: undefined } }], ['resample']);
}

function yearsFrom(calendar: Calendar, first: number): Spacing | undefined {
  const { frequency, yearStartMonth = 1 } = calendar;
  if (frequency === 'annual' && first === yearStartMonth) return undefined;
  if (frequency === 'annual' || (frequency === 'quarterly' && first % 3 !== 1))
    refuseResampling(
      `This series is ${frequency}, and its periods cannot be divided among years that start in ${MONTH_NAMES[first - 1]}.`,
    );
  return spacingOf(first === 1 ? { frequency: 'annual' } : { frequency: 'annual', yearStartMonth: first });
}

/** The spacing to resample to; nothing if the file has it already or none was asked for. */
export function resampleTarget({ calendar }: Spacing, choice: SeriesChoice): Spacing | undefined {
  const { resample, weekScheme } = choice;
  if (!resample) return undefined;
  const frequency = resample === 'fiscal' ? 'annual' : resample;
  if (FREQUENCIES.indexOf(calendar.frequency) > FREQUENCIES.indexOf(frequency)) {
    const has = calendar.frequency === 'none' ? 'has no dates' : `is ${calendar.frequency}`;
    refuseResampling(`This series ${has}, so it cannot be made ${frequency}. Leave it as it is.`);
  }
  if (frequency === 'annual') return yearsFrom(calendar, resample === 'fiscal' ? fiscalStartOf(choice) : 1);
  if (frequency !== 'weekly') return calendar.frequency === frequency ? undefined : spacingOf({ frequency });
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
    ...(to.yearStartMonth && { firstMonth: to.yearStartMonth }),
  });
}

/** A period with fewer than this share of the usual number of values is incomplete. */
const USUAL_SHARE = 0.75;
const YEARLY_SHARE = 0.9;
const RECENT_REPORTS = 20;

/** How many values a period usually has, and the fewest with which it is complete. Every month of a year counts. */
function expectedCounts(counts: Float64Array, own: Calendar, target: Calendar): { usual: number; fewest: number } {
  const exact = (MONTHS[target.frequency] ?? NaN) / (MONTHS[own.frequency] ?? NaN);
  if (exact > 0) return { usual: exact, fewest: exact };
  return {
    usual: lowerMedian(counts),
    fewest: lowerMedian(counts) * (target.frequency === 'annual' ? YEARLY_SHARE : USUAL_SHARE),
  };
}

/** Without the last period if it has too few values, or if the spacing of recent reports leaves room for another. */
export function completePeriods(
  periods: Aggregated,
  dates: Float64Array,
  own: Calendar,
  calendar: Calendar,
  notes: Note[],
): Observations {
  const { times, counts } = periods;
  const last = times.length - 1;
  const daysLeft = nextTime(calendar, times[last]) - 1 - dates[dates.length - 1];
  const longestPause = Math.max(...steps(dates.subarray(-RECENT_REPORTS)));
  const hasFewValues = counts[last] < expectedCounts(counts, own, calendar).fewest;
  if (last === 0 || daysLeft <= 0 || !(hasFewValues || daysLeft >= longestPause)) return periods;
  notes.push(dataNote('end-left-out', { period: timeLabel(calendar, times[last]), count: counts[last] }));
  return keep(periods, (i) => i < last);
}

/** A download usually starts and stops in the middle of a period, whose mean or sum then rests on a few days. */
export function partialPeriodAdvice(
  { times, counts, rows }: Aggregated,
  dates: Float64Array,
  own: Calendar,
  calendar: Calendar,
  method: Method,
): Advice[] {
  const last = times.length - 1;
  const { usual, fewest } = expectedCounts(counts, own, calendar);
  const ends = [
    {
      at: 0,
      isCut: dates[0] > times[0],
      end: 'from' as const,
      change: { from: isoDate(nextTime(calendar, times[0])) },
    },
    {
      at: last,
      isCut:
        (MONTHS[own.frequency] ? nextTime(own, dates[dates.length - 1]) : dates[dates.length - 1] + 1) <
        nextTime(calendar, times[last]),
      end: 'to' as const,
      change: { completeEnd: true },
    },
  ];
  const cut = ends.filter(({ at, isCut }) => last >= 2 && isCut && counts[at] < fewest);
  const advice = cut.map(({ at, end, change }): Advice => ({
    kind: 'gaps',
    note: dataNote('period-incomplete', { period: timeLabel(calendar, times[at]), count: counts[at], usual, end }),
    rows: [rows[at] + 1],
    times: [times[at]],
    fixes: [{ label: 'Leave it out', change }],
  }));
  const isLong = (MONTHS[calendar.frequency] ?? 0) > 1;
  const short =
    isLong && method !== 'last'
      ? Array.from(times).filter((_, i) => counts[i] < fewest && !cut.some(({ at }) => at === i))
      : [];
  if (short.length === 0) return advice;
  const periods = some(short.map((time) => timeLabel(calendar, time)));
  return [
    ...advice,
    { kind: 'gaps', note: dataNote('periods-short', { periods, usual, isSum: method === 'sum' }), times: short },
  ];
}
