import type { SeriesChoice } from '@shared/import/choice';
import { quoted } from '@shared/import/phrases';
import { unknownName } from '../advice';
import { cache } from '../cache';
import { halfWidth, matchKey } from '../cells/text';
import { datedRows, type Timeline } from '../dates/timeline';
import { cellText } from '../workbook';
import { distinctIds, type Field } from './fields';
import { findField } from './lookup';
import type { Table } from './table';

export type Filters = NonNullable<SeriesChoice['where']>;

const BLANK = '(blank)';

/** A table's rows by the label that one column gives them. */
interface Groups {
  /** In file order. */
  labels: string[];
  find(label: string): number | undefined;
  groupOf(row: number): number;
  rowsOf(group: number): Int32Array;
}

/** Alike for labels that differ only in case, spacing, the width of their letters or a closing full stop. */
export function labelKey(label: string): string {
  if (/^-?\d{1,15}\.0+$/.test(label)) return String(Number(label));
  return matchKey(halfWidth(label || BLANK)).replace(/(?<=[\p{L}\p{M}])\.$/u, '');
}

function index(field: Field, rows: Int32Array): Groups {
  const labels: string[] = [];
  const byKey = new Map<string, number>();
  const groupOfId = new Int32Array(field.cells.length);
  for (const id of [...distinctIds(field, rows), ...(rows.some((row) => field.ids[row] === 0) ? [0] : [])]) {
    const label = cellText(field.cells[id]) || BLANK;
    const key = labelKey(label);
    groupOfId[id] = byKey.get(key) ?? labels.push(label) - 1;
    byKey.set(key, groupOfId[id]);
  }
  const groupOf = (row: number): number => groupOfId[field.ids[row]];
  const starts = new Int32Array(labels.length + 1);
  for (const row of rows) starts[groupOf(row) + 1] += 1;
  for (let group = 0; group < labels.length; group++) starts[group + 1] += starts[group];
  const [sorted, next] = [new Int32Array(rows.length), starts.slice()];
  for (const row of rows) sorted[next[groupOf(row)]++] = row;
  return {
    labels,
    find: (label) => byKey.get(labelKey(label.trim())),
    groupOf,
    rowsOf: (group) => sorted.subarray(starts[group], starts[group + 1]),
  };
}

const cachedGroups = cache<Groups>();

export function groupsOf(table: Table, field: Field): Groups {
  return cachedGroups(field, null, () => index(field, table.rows));
}

/** The labels that a column has in some rows, in file order. */
export function labelsIn(table: Table, field: Field, rows: Iterable<number>): string[] {
  const { labels, groupOf } = groupsOf(table, field);
  const seen = new Set<number>();
  for (const row of rows) seen.add(groupOf(row));
  return [...seen].map((group) => labels[group]);
}

export function isBlankLabel(label: string): boolean {
  return label === BLANK;
}

export function groupingField(table: Table, column: string): Field {
  const field = findField(table.fields, column);
  if (field) return field;
  const labelled = table.fields.filter(({ role }) => role === 'text');
  const names = (labelled.length > 0 ? labelled : table.fields).map(({ name }) => name);
  throw unknownName(`There is no column ${quoted(column)}.`, column, names, 'Name a column of the table.', undefined);
}

function refuseFilter(table: Table, timeline: Timeline, where: Filters, failed: number): never {
  const { column, value } = where[failed];
  const field = groupingField(table, column);
  const earlier = where.slice(0, failed);
  const among = earlier.map((filter) => `${filter.column} is ${quoted(filter.value)} and `).join('');
  throw unknownName(
    `There is no row where ${among}${field.name} is ${quoted(value)}.`,
    value,
    labelsIn(table, field, datedRows(table, timeline, matchingRows(table, earlier))),
    'Choose one of them.',
    'where',
    (label) => ({ where: where.with(failed, { column, value: label }) }),
  );
}

export function matchingRows(table: Table, where: Filters): Int32Array {
  const filters = where.map(({ column, value }) => {
    const groups = groupsOf(table, groupingField(table, column));
    const group = groups.find(value);
    return { groups, group, rows: group === undefined ? new Int32Array(0) : groups.rowsOf(group) };
  });
  // Starting from the smallest group keeps a batch over thousands of markets linear in the file's size.
  const smallest = filters.reduce(
    (rows, filter) => (filter.rows.length < rows.length ? filter.rows : rows),
    table.rows,
  );
  return where.length < 2
    ? smallest
    : smallest.filter((row) => filters.every(({ groups, group }) => groups.groupOf(row) === group));
}

/** The rows that pass every filter, in file order. If none does, the labels of dated rows are offered. */
export function selectRows(table: Table, timeline: Timeline, where: Filters): Int32Array {
  const rows = matchingRows(table, where);
  if (rows.length > 0) return rows;
  return refuseFilter(
    table,
    timeline,
    where,
    where.findIndex((_, i) => matchingRows(table, where.slice(0, i + 1)).length === 0),
  );
}
