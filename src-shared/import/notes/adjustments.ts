// What was done to a series because it was asked for: resampling, deflating and correcting.
import { countOfPeriods, type Frequency, MONTH_NAMES, type WeekScheme } from '../../calendar';
import type { Catalogue } from '../../notes';
import { counted } from '../../report/text';
import { listSome, quoted, type Some } from '../phrases';

const METHODS = { mean: 'means', last: 'last values', sum: 'sums', weighted: 'weighted means' };

export const ADJUSTMENT_NOTES = {
  resampled: (values: {
    from: Frequency;
    to: Frequency;
    weekScheme: WeekScheme | null;
    method: keyof typeof METHODS;
    weight: string | null;
    unweighted: number;
    /** Of years that are not calendar years. */
    firstMonth?: number;
  }) => {
    const { from, to, weekScheme, method, weight, unweighted } = values;
    const weeks = to !== 'weekly' ? '' : weekScheme ? ` of a ${weekScheme}-week year` : ', each from a Monday';
    const years = values.firstMonth ? `, each from ${MONTH_NAMES[values.firstMonth - 1]}` : '';
    const by = method === 'weighted' ? ` The weights are "${weight}".` : '';
    const plain =
      unweighted > 0 ? ` ${countOfPeriods({ frequency: to }, unweighted)} had no weights and took the plain mean.` : '';
    return `The ${from} values were turned into ${to} ${METHODS[method]}${weeks}${years}.${by}${plain}`;
  },
  'period-incomplete': (values: { period: string; count: number; usual: number; end: 'from' | 'to' }) => ({
    text: `${values.period} may be incomplete: it rests on ${values.count} of the usual ${values.usual} values.`,
    advice: values.end === 'from' ? 'To leave it out, narrow the range.' : 'It can be left out until it is complete.',
    options: [values.end === 'from' ? 'from' : 'completeEnd'],
  }),
  'periods-short': (values: { periods: Some<string>; usual: number; isSum: boolean }) => {
    const { periods, usual, isSum } = values;
    const effect = isSum ? 'sums are too low' : 'means may be off, as they miss a part of the season';
    return `Of the usual ${usual} values, some are missing in ${listSome(periods)}. Such ${effect}.`;
  },
  'end-left-out': ({ period, count }: { period: string; count: number }) =>
    `${period} is left out until it is complete: it has ${counted(count, 'value')} so far.`,
  deflated: ({ index, base }: { index: string; base: string }) =>
    `Deflated by ${quoted(index)}, to the prices of ${base}.`,
  'index-missing': ({ frequency, count }: { frequency: Frequency; count: number }) =>
    `The index is missing for ${countOfPeriods({ frequency }, count)}, whose values were left out.`,
  corrected: (values: { period: string; old: number | null; value: number | null; reason: string | null }) => {
    const { period, old, value, reason } = values;
    const before = old === null ? 'the missing value' : Number(old.toPrecision(10));
    return `Corrected ${period}: ${before} was ${value === null ? 'excluded' : `changed to ${value}`}${reason ? ` (${reason})` : ''}.`;
  },
  'corrections-outside': ({ periods }: { periods: Some<string> }) =>
    `${counted(periods[0], 'correction')} fell outside the series and had no effect: ${listSome(periods)}.`,
} satisfies Catalogue;
