import { type Calendar, countOfPeriods, FREQUENCIES, nextTime, timeLabel } from '@shared/calendar';
import type { SeriesChoice } from '@shared/import/choice';
import { type Advice, Question } from '../advice';
import { middle } from '../dates/regularity';
import type { Aggregated, Method } from './aggregate';
import { type Spacing, spacingOf } from './frequency';

const METHOD_NAMES: Record<Method, string> = {
  mean: 'means',
  last: 'last values',
  sum: 'sums',
  weighted: 'weighted means',
};

/** The spacing to resample to; nothing if the file has it already or none was asked for. */
export function resampleTarget({ calendar }: Spacing, { resample, weekScheme }: SeriesChoice): Spacing | undefined {
  if (!resample) return undefined;
  const isFiner =
    calendar.frequency !== 'none' && FREQUENCIES.indexOf(calendar.frequency) <= FREQUENCIES.indexOf(resample);
  if (!isFiner) {
    const has = calendar.frequency === 'none' ? 'has no dates' : `is ${calendar.frequency}`;
    throw new Question(`This series ${has}, so it cannot be made ${resample}. Leave it as it is (drop --resample).`, [
      { label: 'Do not resample', change: { resample: undefined } },
    ]);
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
): string {
  const weeks =
    to.frequency !== 'weekly' ? '' : to.weekScheme ? ` of a ${to.weekScheme}-week year` : ', each from a Monday';
  const by = method === 'weighted' ? ` The weights are "${weight}".` : '';
  const plain =
    result.unweighted.length > 0
      ? ` ${countOfPeriods(to, result.unweighted.length)} had no weights and took the plain mean.`
      : '';
  return `The ${from.frequency} values were turned into ${to.frequency} ${METHOD_NAMES[method]}${weeks}.${by}${plain}`;
}

/** A download usually stops in the middle of a period, whose mean or sum then rests on a few days. */
export function partialPeriodAdvice(
  { times, counts, rows }: Aggregated,
  lastDate: number,
  calendar: Calendar,
): Advice[] {
  const last = times.length - 1;
  const usual = middle(counts);
  if (last < 2 || counts[last] >= 0.75 * usual || lastDate + 1 >= nextTime(calendar, times[last])) return [];
  const message = `${timeLabel(calendar, times[last])} may be incomplete: it rests on ${counts[last]} of the usual ${usual} values. To leave it out, end earlier (--to).`;
  const to = timeLabel({ frequency: 'daily' }, times[last] - 1);
  return [
    {
      kind: 'gaps',
      message,
      rows: [rows[last] + 1],
      times: [times[last]],
      fixes: [{ label: 'Leave it out', change: { to } }],
    },
  ];
}
