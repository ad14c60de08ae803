import type { DropReason } from '@shared/import/interpretation';
import { dataNote } from '@shared/import/notes';
import { quoted, someRows } from '@shared/import/phrases';
import { type Advice, Question } from '../advice';
import { DATE, EMPTY, TEXT } from '../cells/kinds';
import { isSummaryLabel } from '../cells/text';
import { partsAt } from '../dates/sources';
import type { Timeline } from '../dates/timeline';
import type { Dropped } from '../table/dropped';
import { cellOf, type Field, kindOf } from '../table/fields';
import type { Table } from '../table/table';
import { cellText } from '../workbook';
import type { Figures } from './figures';
import { unseenAdvice } from './unseen';

/** Parallel arrays, oldest first. */
export interface Observations {
  times: Float64Array;
  values: Float64Array;
  /** Of the sheet, from 0. */
  rows: Float64Array;
  weights?: Float64Array;
}

/** All that is needed to read one variable. */
export interface Source {
  table: Table;
  timeline: Timeline;
  fields: Field[];
  figures: Figures;
  rows: Int32Array;
  /** The weight that goes with a figure. */
  weightAt?: (field: Field, row: number) => number;
  weightFields?: Field[];
}

function pick({ times, values, rows, weights }: Observations, indices: ArrayLike<number>): Observations {
  const take = (from: Float64Array): Float64Array => new Float64Array(indices.length).map((_, i) => from[indices[i]]);
  return { times: take(times), values: take(values), rows: take(rows), weights: weights && take(weights) };
}

export function keep(observations: Observations, holds: (index: number) => boolean): Observations {
  const { length } = observations.times;
  const indices = new Int32Array(length);
  let count = 0;
  for (let i = 0; i < length; i++) if (holds(i)) indices[count++] = i;
  return count === length ? observations : pick(observations, indices.subarray(0, count));
}

export function withValues(observations: Observations): Observations {
  return keep(observations, (i) => !Number.isNaN(observations.values[i]));
}

/** Calls `visit` with each run of equal times. */
export function forEachRun(times: Float64Array, visit: (start: number, end: number) => void): void {
  for (let start = 0, end = 1; start < times.length; start = end++) {
    while (end < times.length && times[end] === times[start]) end += 1;
    visit(start, end);
  }
}

function isSummaryRow({ fields }: Table, row: number): boolean {
  return fields.some((field) => kindOf(field, row) === TEXT && isSummaryLabel(cellText(cellOf(field, row))));
}

/** The time of each figure. Without dates, every row but a total takes the next number. */
function timeReader({ table, timeline, rows }: Source): (row: number, column: number) => number {
  if (timeline.precision) return timeline.timeAt;
  // A label such as "Average" that the first row has too names a series.
  const hasTotals = !isSummaryRow(table, rows[0]);
  let count = 0;
  return (row) => (hasTotals && isSummaryRow(table, row) ? NaN : ++count);
}

/** Every dated figure of the rows, missing ones included. */
export function observe(source: Source): Observations {
  const { fields, figures, weightAt } = source;
  const size = source.rows.length * fields.length;
  const [times, values, rows] = [0, 1, 2].map(() => new Float64Array(size));
  const weights = weightAt && new Float64Array(size);
  const timeAt = timeReader(source);
  let count = 0;
  for (const row of source.rows) {
    for (const field of fields) {
      times[count] = timeAt(row, field.column);
      if (Number.isNaN(times[count])) continue;
      if (weights) weights[count] = weightAt(field, row);
      values[count] = figures.valueAt(field, row);
      rows[count++] = row;
    }
  }
  const order = new Int32Array(count).map((_, i) => i);
  if (order.some((i) => times[i] < times[i - 1])) order.sort((a, b) => times[a] - times[b] || a - b);
  return pick({ times, values, rows, weights }, order);
}

interface Unread {
  row: number;
  text: string;
}

function undatedReason({ table, timeline, fields }: Source, row: number): DropReason {
  if (isSummaryRow(table, row)) return 'total or average';
  if (timeline.weekScheme === '52' && partsAt(timeline.sources, row, fields[0].column)?.week === 53)
    return 'stub of a week';
  const lacking = timeline.sources.flatMap(({ field, at }) => (field && !at(row) ? [field] : []));
  if (lacking.some((field) => kindOf(field, row) === EMPTY)) return 'no date';
  const isLonger = (field: Field): boolean =>
    /^\d{4}$/.test(cellText(cellOf(field, row))) || kindOf(field, row) === DATE;
  return lacking.length > 0 && lacking.every(isLonger) ? 'date of another kind than the rest' : 'unreadable date';
}

function unreadAdvice(cells: Unread[], of: 'date' | 'value'): Advice[] {
  if (cells.length === 0) return [];
  const rows = cells.map(({ row }) => row + 1);
  const example = cells.find(({ text }) => text !== '')?.text ?? '';
  const note = dataNote('cells-unread', { of, count: cells.length, example, rows: someRows(rows) });
  return [{ kind: 'unreadable', note, rows }];
}

/** Lists the rows that gave no value, with the reason, and warns of those that may have held one. */
export function auditRows(source: Source, observations: Observations, dropped: Dropped): Advice[] {
  const { fields, figures, timeline } = source;
  const dated = observations.rows.slice().sort();
  const [badDates, badValues]: Unread[][] = [[], []];
  let next = 0;
  for (const row of source.rows) {
    const isDated = dated[next] === row;
    while (dated[next] === row) next += 1;
    const lacking = fields.filter((field) => Number.isNaN(figures.valueAt(field, row)));
    const hasValue = lacking.length < fields.length;
    if (!isDated) {
      const reason = hasValue || isSummaryRow(source.table, row) ? undatedReason(source, row) : 'heading or note';
      dropped.add(reason, row);
      const text = timeline.fields
        .map((field) => cellText(cellOf(field, row)))
        .join(' ')
        .trim();
      if (reason === 'unreadable date' || reason === 'no date') badDates.push({ row, text });
      continue;
    }
    const unread = lacking.filter((field) => !figures.isMissing(field, row));
    for (const field of unread) badValues.push({ row, text: cellText(cellOf(field, row)) });
    if (!hasValue) dropped.add(unread.length > 0 ? 'value is not a number' : 'no value', row);
  }

  const tokens = [...new Set(badValues.map(({ text }) => text))];
  const figuresLost = badValues.filter(({ text }) => /\d/.test(text));
  if (figuresLost.length > Math.max(3, observations.times.length / 5)) {
    const [{ row, text }] = figuresLost;
    throw new Question(
      `${figuresLost.length} values are not plain numbers: row ${row + 1} has ${quoted(text)}. Correct them, choose another column, or say what the decimal mark is.`,
      tokens.length <= 5 ? [{ label: 'Treat them as missing', change: { missing: tokens } }] : [],
      ['value', 'decimal'],
    );
  }
  return [
    ...unreadAdvice(badDates, 'date'),
    ...unreadAdvice(badValues, 'value'),
    ...unseenAdvice(source, withValues(observations).rows),
  ];
}
