// What a careful reader would point out about a series before modelling it.
import { countOfPeriods, type Frequency } from '../../calendar';
import type { Catalogue, Wording } from '../../notes';
import type { Hints } from '../../refusal';
import { counted } from '../../report/text';
import { agree, listed, listSome, quoted, rowList, type Some } from '../phrases';

/** A period's label and its row. */
type Dated = [period: string, row: number];

function evenlySpaced(spacing: string, perYear: number): Wording & Hints {
  return {
    text: `The dates ${spacing}. The series is listed as daily, but each date is one step and forecasts keep to that spacing.`,
    advice: `For a yearly season, set the period to ${perYear}, or take monthly means.`,
    remedy: { label: `Set the period to ${perYear}`, settings: { period: perYear } },
    options: ['resample'],
  };
}

export const FINDING_NOTES = {
  zeros: ({ count, rows }: { count: number; rows: Some<number> }) => ({
    text: `${counted(count, 'value')} ${agree(count, 'is', 'are')} zero (${rowList(rows)}).`,
    advice: 'If zero means no trade or no report, treat it as missing.',
    remedy: { label: 'Treat zeros as missing', choice: { missing: ['0'] } },
  }),
  'labels-mixed': ({ column, labels }: { column: string; labels: Some<string> }) => ({
    text: `The series mixes rows whose ${quoted(column)} is ${listSome(labels, quoted)}.`,
    advice: 'To keep one, filter on it.',
    options: ['where'],
  }),
  'copies-left-out': ({ rows }: { rows: Some<number> }) =>
    `${counted(rows[0], 'duplicate row')}, the same as an earlier one in every column, ${agree(rows[0], 'was', 'were')} left out (${rowList(rows)}).`,
  'duplicates-averaged': (values: { dates: number; weighted: boolean; unweighted: number; rows: Some<number> }) => {
    const { dates, weighted, unweighted, rows } = values;
    const plain = unweighted > 0 ? ` ${counted(unweighted, 'date')} had no weights and took the plain mean.` : '';
    return `${counted(dates, 'date')} had several values, which were replaced by their ${weighted ? 'weighted ' : ''}mean (${rowList(rows)}).${plain}`;
  },
  'dates-uneven': ({ days }: { days: number }) => ({
    text: `The dates are usually ${days} days apart, but not evenly, so each is taken as one step of a daily series.`,
    advice: 'Means may suit it better.',
    remedy: { label: 'Use means', choice: { resample: days > 7 ? 'monthly' : 'weekly' } },
  }),
  'dates-days-apart': ({ days }: { days: number }) => evenlySpaced(`are ${days} days apart`, Math.round(365.25 / days)),
  'dates-on-month-days': ({ days }: { days: number[] }) =>
    evenlySpaced(`fall on days ${listed(days)} of each month`, 12 * days.length),
  'long-gaps': ({ count, days, from, to }: { count: number; days: number; from: Dated; to: Dated }) =>
    `There ${agree(count, 'is', 'are')} ${counted(count, 'long gap')}. The longest is ${days} days, from ${from[0]} (row ${from[1]}) to ${to[0]} (row ${to[1]}). A daily series steps over its gaps.`,
  'periods-missing': (values: {
    frequency: Frequency;
    count: number;
    gaps: Some<[first: string, last: string, afterRow: number]>;
  }) => {
    const { frequency, count, gaps } = values;
    const spans = listSome(gaps, ([first, last, row]) => {
      const span = first === last ? first : `${first} to ${last}`;
      return frequency === 'none' ? span : `${span} (after row ${row})`;
    });
    return `${countOfPeriods({ frequency }, count)} ${agree(count, 'has', 'have')} no value: ${spans}.`;
  },
  'stray-date': ({ period, row, end }: { period: string; row: number; end: 'from' | 'to' }) => ({
    text: `${period} (row ${row}) lies far from every other date and may be mistyped.`,
    advice: 'Correct the file, or narrow the range.',
    options: [end],
  }),
  outliers: ({ suspects }: { suspects: Some<[value: number, period: string | null, row: number]> }) => {
    const [count] = suspects;
    const examples = listSome(
      suspects,
      ([value, period, row]) => `${Number(value.toPrecision(8))} (${period === null ? '' : `${period}, `}row ${row})`,
    );
    return `${counted(count, 'value')} ${agree(count, 'stands far from its', 'stand far from their')} neighbours and may be mistyped: ${examples}. Nothing was changed.`;
  },
} satisfies Catalogue;
