import { isoDate } from '@shared/calendar';
import type { AppendOptions, AppendSummary } from '@shared/import/interpretation';
import { matchKey } from '../cells/text';
import { cellOf, type Field } from '../table/fields';
import { filledRight, headerTexts } from '../table/names';
import { type Cell, cellText, type Workbook } from '../workbook';
import { Draft, unambiguous } from './draft';
import { refuseUnlike } from './likeness';
import { fieldKey, labelTexts, type Measured, type Records, recordsOf } from './records';

/** The same column in the dataset and in the newer file. */
type Pair = [old: Field, fresh: Field];

function pairFields(old: Field[], fresh: Field[]): Pair[] {
  return old.flatMap((field): Pair[] => {
    const twin = fresh.find((each) => fieldKey(each) === fieldKey(field));
    return twin ? [[field, twin]] : [];
  });
}

/** The dataset's row for each row of the newer file. Of rows with one key, those with the same figures pair first. */
function matchRows(
  old: Records,
  fresh: Records,
  labels: Pair[],
  agree: (oldRow: number, row: number) => boolean,
): Map<number, number> {
  const [oldLabels, freshLabels] = [0, 1].map((side) => labels.map((pair) => pair[side]));
  const keyOf = (records: Records, fields: Field[], row: number): string =>
    JSON.stringify([records.dateKey(row, old.spacing), ...labelTexts(fields, row).map(matchKey)]);
  const open = new Map<string, number[]>();
  for (const row of old.rows) {
    const key = keyOf(old, oldLabels, row);
    if (!open.get(key)?.push(row)) open.set(key, [row]);
  }
  const matches = new Map<number, number>();
  for (const exactly of [true, false]) {
    for (const row of fresh.rows.filter((each) => !matches.has(each))) {
      const candidates = open.get(keyOf(fresh, freshLabels, row)) ?? [];
      const place = candidates.findIndex((oldRow) => !exactly || agree(oldRow, row));
      if (place >= 0) matches.set(row, candidates.splice(place, 1)[0]);
    }
  }
  return matches;
}

/** Gives the dataset a column for a period or a variable that only the newer file has. */
function addColumn(draft: Draft, old: Records, fresh: Records, { field }: Measured): number {
  const column = draft.addColumn();
  const { header, sheet, periodFields } = fresh.table;
  const periods = periodFields.find((each) => each.field === field)?.periods;
  if (!periods) {
    if (old.table.header.rows.length > 0) draft.set(old.table.header.rows[0], column, field.header);
    return column;
  }
  header.rows.forEach((row, line) => {
    const index = header.periodRows.indexOf(row);
    const text = filledRight(headerTexts(sheet, row))[field.column];
    const namesMeasure = index < 0 || text !== cellText(periods[index]);
    draft.set(
      old.table.header.rows[line],
      column,
      namesMeasure ? text : unambiguous(fresh.timeline.sources[index], field.column, text),
    );
  });
  return column;
}

/** Writes the date and the labels of a row that the dataset lacks, under its section's heading if it has one. */
function rowAdder(draft: Draft, old: Records, fresh: Records): (row: number) => number {
  const figures = new Set(old.columns.map(({ field }) => field));
  const copied = pairFields(
    old.table.fields.filter((field) => !figures.has(field) && !old.timeline.fields.includes(field)),
    fresh.table.fields,
  );
  const dates = old.timeline.sources.flatMap(({ field, provides, precision }) => {
    const twins = fresh.timeline.sources.filter(
      (each) => each.field && each.provides.includes('year') === provides.includes('year'),
    );
    return field
      ? [{ column: field.column, twin: twins.find((each) => each.precision === precision) ?? twins[0] }]
      : [];
  });
  const section = copied.find(([{ column }]) => column < 0)?.[1];
  let heading: Cell | undefined;
  return (row) => {
    if (section && cellOf(section, row) !== heading) draft.set(draft.addRow(), 0, (heading = cellOf(section, row)));
    const target = draft.addRow();
    for (const [{ column }, twin] of copied) if (column >= 0) draft.set(target, column, cellOf(twin, row));
    for (const { column, twin } of dates)
      draft.set(target, column, unambiguous(twin, row, twin.field ? cellOf(twin.field, row) : ''));
    return target;
  };
}

function sameValue(one: number, other: number): boolean {
  // A workbook holds more digits than the CSV that was saved from it.
  return Math.abs(one - other) <= 1e-9 * Math.abs(one);
}

/** Extends a dataset by a newer download of the same kind. Neither workbook is changed. */
export function appendWorkbook(
  existing: Workbook,
  newer: Workbook,
  options: AppendOptions,
): AppendSummary & { workbook: Workbook } {
  const { choice = {}, newerChoice, onConflict } = options;
  const old = recordsOf(existing, choice);
  const sheet = newer.sheets.find(({ name }) => name === old.table.sheet.name)?.name;
  const fallback = { dateOrder: old.timeline.order, decimal: old.columns[0]?.figures.mark };
  const fresh = recordsOf(
    newer,
    { sheet, yearStart: old.timeline.yearStart, weekScheme: old.timeline.weekScheme, ...newerChoice },
    fallback,
  );
  refuseUnlike(old, fresh, newer.fileName);

  const draft = new Draft(old);
  const oldColumns = new Map(old.columns.map((column) => [column.key, column]));
  const columns = fresh.columns.map((own) => {
    const twin = oldColumns.get(own.key);
    return { own, twin, column: twin?.field.column ?? addColumn(draft, old, fresh, own) };
  });
  const valueOf = (column: Measured | undefined, row: number | undefined): number =>
    column && row !== undefined ? column.figures.valueAt(column.field, row) : NaN;
  const labels = pairFields(old.labels, fresh.table.fields);
  const matches = matchRows(old, fresh, labels, (oldRow, row) =>
    columns.every(({ own, twin }) => !twin || Object.is(valueOf(twin, oldRow), valueOf(own, row))),
  );

  const addRow = rowAdder(draft, old, fresh);
  const summary: AppendSummary = { added: 0, unchanged: 0, conflicts: [] };
  for (const row of fresh.rows) {
    const oldRow = matches.get(row);
    const target = oldRow ?? addRow(row);
    const outcomes = new Map<number, 'added' | 'unchanged' | 'conflict'>();
    for (const { own, twin, column } of columns) {
      const [before, after, time] = [
        valueOf(twin, oldRow),
        valueOf(own, row),
        fresh.timeline.timeAt(row, own.field.column),
      ];
      if (Number.isNaN(after) && oldRow === undefined) draft.set(target, column, cellOf(own.field, row));
      if (Number.isNaN(after + time)) continue;
      const outcome = Number.isNaN(before) ? 'added' : sameValue(before, after) ? 'unchanged' : 'conflict';
      if (outcome === 'added' || (outcome === 'conflict' && onConflict === 'take-new'))
        draft.set(target, column, after);
      if (outcome === 'conflict') {
        const key = labelTexts(
          labels.map((pair) => pair[1]),
          row,
        )
          .filter(Boolean)
          .join(', ');
        summary.conflicts.push({ key, date: isoDate(time), column: own.name, old: before, new: after });
      }
      if (outcome === 'conflict' || (outcomes.get(time) ?? 'unchanged') === 'unchanged') outcomes.set(time, outcome);
    }
    for (const outcome of outcomes.values()) if (outcome !== 'conflict') summary[outcome] += 1;
  }
  const sheets = existing.sheets.map((each) => (each === old.table.sheet ? draft.finish() : each));
  return { ...summary, workbook: { ...existing, sheets } };
}
