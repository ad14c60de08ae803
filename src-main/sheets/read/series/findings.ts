// What a careful reader would point out about a series before modelling it.
import { type Calendar, isoDate, isSpacedOut, timeLabel } from '@shared/calendar';
import type { SeriesChoice } from '@shared/import/choice';
import { correctionsAt, isDerived, type Stage } from '@shared/import/corrections';
import { dataNote } from '@shared/import/notes';
import { agree, some, someRows } from '@shared/import/phrases';
import type { Note } from '@shared/notes';
import type { Series } from '@shared/series';
import { type Advice, filterFixes } from '../advice';
import { partsAt } from '../dates/sources';
import type { Timeline } from '../dates/timeline';
import { isRemark } from '../table/fields';
import { isBlankLabel, labelsIn } from '../table/groups';
import type { Table } from '../table/table';
import { lowerMedian, steps } from '../tally';
import type { Spacing } from './frequency';
import { keep, type Observations, type Source } from './observations';
import { suspectOutliers } from './outliers';

const LONG_GAP_DAYS = 14;

function correctedTimes(stage: Stage, choice: SeriesChoice): Set<number> {
  return new Set(correctionsAt(stage, choice).map(({ time }) => time));
}

/** A price is never zero, but changes and returns are, so a column with negative values is left alone. */
export function zeroAdvice(observations: Observations, choice: SeriesChoice, { periodOf }: Spacing): Advice[] {
  const { values } = observations;
  if (!values.includes(0) || values.some((value) => value < 0)) return [];
  const [days, periods] = [correctedTimes('file', choice), correctedTimes('derived', choice)];
  const isSettled = (time: number): boolean => days.has(time) || periods.has(periodOf(time));
  const zeros = keep(observations, (i) => values[i] === 0 && !isSettled(observations.times[i]));
  const zeroRows = Array.from(zeros.rows, (row) => row + 1);
  if (zeroRows.length === 0) return [];
  return [
    {
      kind: 'zeros',
      note: dataNote('zeros', { count: zeroRows.length, rows: someRows(zeroRows) }),
      rows: zeroRows,
      times: Array.from(zeros.times, periodOf),
      fixes: [{ label: 'Treat zeros as missing', change: { missing: [...(choice.missing ?? []), '0'] } }],
    },
  ];
}

/** Rows of several markets, varieties or units can follow one another without ever sharing a date. */
export function mixtureAdvice({ table, timeline }: Source, { rows }: Observations, choice: SeriesChoice): Advice[] {
  const fields = table.fields.filter(
    (field) => field.role === 'text' && !isRemark(field) && (field.column >= 0 || !timeline.precision),
  );
  return fields.flatMap((field): Advice[] => {
    const labels = labelsIn(table, field, rows).filter((label) => !isBlankLabel(label));
    if (labels.length < 2 || labels.length > rows.length / 2) return [];
    return [
      {
        kind: 'mixed',
        note: dataNote('labels-mixed', { column: field.name, labels: some(labels) }),
        fixes: filterFixes(choice, field.name, labels),
      },
    ];
  });
}

/** Among columns of periods, one that names none is a yearly average, or a period with a slip in its name. */
export function unusedColumnAdvice({ fields, periodFields }: Table, timeline: Timeline): Advice[] {
  const across = timeline.sources.filter(({ field }) => !field);
  if (across.length === 0) return [];
  const unused = [
    ...fields.filter(
      (field) =>
        field.role === 'number' && field.column > periodFields[0]?.field.column && !timeline.fields.includes(field),
    ),
    ...periodFields.map(({ field }) => field).filter(({ column }) => !partsAt(across, 0, column)),
  ];
  if (unused.length === 0) return [];
  return [{ kind: 'guess', note: dataNote('columns-unused', { columns: some(unused.map(({ name }) => name)) }) }];
}

/** There is no frequency between weekly and monthly, so such dates count as days. */
function spacingNote({ stepDays, monthDays }: Calendar, usual: number): Note {
  if (monthDays) return dataNote('dates-on-month-days', { days: monthDays });
  return stepDays ? dataNote('dates-days-apart', { days: stepDays }) : dataNote('dates-uneven', { days: usual });
}

function dailyGapAdvice({ calendar, times, rows }: Series): Advice[] {
  const gaps = steps(times);
  const usual = lowerMedian(gaps);
  const fixes = (usual > 7 ? (['monthly'] as const) : (['weekly', 'monthly'] as const)).map((resample) => ({
    label: `Use ${resample} means`,
    change: { resample },
  }));
  const advice: Advice[] =
    usual >= 5 || isSpacedOut(calendar) ? [{ kind: 'gaps', note: spacingNote(calendar, usual), fixes }] : [];
  // Where reports keep to a spacing, one that is missed shifts the season of all that follow.
  const mostSteps = isSpacedOut(calendar) ? 1.7 : 3;
  const long = Array.from(gaps.keys()).filter((i) => gaps[i] > Math.max(LONG_GAP_DAYS, mostSteps * usual));
  if (long.length === 0) return advice;
  const longest = long.reduce((best, i) => (gaps[i] > gaps[best] ? i : best));
  const [from, to] = [longest, longest + 1].map((i): [string, number] => [timeLabel(calendar, times[i]), rows[i]]);
  const note = dataNote('long-gaps', { count: long.length, days: gaps[longest], from, to });
  return [
    ...advice,
    { kind: 'gaps', note, rows: long.map((i) => rows[i + 1]), times: long.map((i) => times[i + 1]), fixes },
  ];
}

export function gapAdvice(series: Series): Advice[] {
  const { calendar, times, values, rows } = series;
  if (calendar.frequency === 'daily') return dailyGapAdvice(series);
  const missing = Array.from(values.keys()).filter((i) => Number.isNaN(values[i]));
  if (missing.length === 0) return [];
  const starts = missing.filter((i) => !Number.isNaN(values[i - 1]));
  const ends = missing.filter((i) => !Number.isNaN(values[i + 1]));
  const label = (i: number): string => timeLabel(calendar, times[i]);
  const gaps = starts.map((start, gap): [string, string, number] => [label(start), label(ends[gap]), rows[start - 1]]);
  const note = dataNote('periods-missing', { frequency: calendar.frequency, count: missing.length, gaps: some(gaps) });
  return [{ kind: 'gaps', note, rows: starts.map((i) => rows[i - 1]), times: missing.map((i) => times[i]) }];
}

/** A slip such as 2108 for 2018 would move the end of the series, and every forecast with it. */
export function strayDateAdvice(
  { calendar, times, values, rows }: Series,
  { corrections = [] }: SeriesChoice,
): Advice[] {
  const present = Array.from(values.keys()).filter((i) => !Number.isNaN(values[i]));
  if (present.length < 8) return [];
  const [first, second, penultimate, last] = [0, 1, -2, -1].map((place) => present.at(place) ?? 0);
  const ends = [
    { at: first, gap: times[second] - times[first], end: 'from' as const, change: { from: isoDate(times[second]) } },
    {
      at: last,
      gap: times[last] - times[penultimate],
      end: 'to' as const,
      // A fixed end would keep out every later download too.
      change: { corrections: [...corrections, { time: times[last], value: null, reason: 'Stray date' }] },
    },
  ];
  return ends
    .filter(({ gap }) => calendar.frequency !== 'none' && gap > Math.max(300, times[penultimate] - times[second]))
    .map(({ at, end, change }) => ({
      kind: 'outliers',
      note: dataNote('stray-date', { period: timeLabel(calendar, times[at]), row: rows[at], end }),
      rows: [rows[at]],
      times: [times[at]],
      fixes: [{ label: 'Leave it out', change }],
    }));
}

export function outlierAdvice({ calendar, times, values, rows }: Series, choice: SeriesChoice): Advice[] {
  const corrections = choice.corrections ?? [];
  const settled = correctedTimes(isDerived(choice) ? 'derived' : 'file', choice);
  const places = suspectOutliers(values).filter((i) => !settled.has(times[i]));
  if (places.length === 0) return [];
  const when = (i: number): string | null => (calendar.frequency === 'none' ? null : timeLabel(calendar, times[i]));
  const suspects = places.map((i): [number, string | null, number] => [values[i], when(i), rows[i]]);
  const exclusions = places.map((i) => ({ time: times[i], value: null, reason: 'Suspect outlier' }));
  return [
    {
      kind: 'outliers',
      note: dataNote('outliers', { suspects: some(suspects) }),
      rows: places.map((i) => rows[i]),
      times: places.map((i) => times[i]),
      fixes: [
        {
          label: `Exclude ${agree(places.length, 'it', 'them')}`,
          change: { corrections: [...corrections, ...exclusions] },
        },
      ],
    },
  ];
}
