import { isoDate } from '@shared/calendar';
import type { AppendOptions, AppendSummary } from '@shared/import/interpretation';
import { cellOf, type Field } from '../table/fields';
import { labelKey } from '../table/groups';
import { filledRight, headerTexts } from '../table/lines';
import { type Cell, cellText, type Workbook } from '../workbook';
import { Draft, unambiguous } from './draft';
import { refuseLostDates, refuseUnlike } from './likeness';
import { fieldKey, labelTexts, type Measured, type Records, recordsOf } from './records';

/** The same column in the dataset and in the newer file. */
type Pair = [old: Field, fresh: Field];

function pairFields(old: Field[], fresh: Field[]): Pair[] {
  return old.flatMap((field): Pair[] => {
    const twin = fresh.find((each) => fieldKey(each) === fieldKey(field));
    return twin ? [[field, twin]] : [];
  });
}

function groupedBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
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
    JSON.stringify([records.dateKey(row, old.spacing), ...labelTexts(fields, row).map(labelKey)]);
  const open = groupedBy(old.rows, (row) => keyOf(old, oldLabels, row));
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

/** A column of the newer file, the dataset's like of it, and where its figures go. */
interface Transfer {
  own: Measured;
  twin?: Measured;
  column: number;
}

type Outcome = 'added' | 'unchanged' | 'conflict';

function valueOf(column: Measured | undefined, row: number | undefined): number {
  return column && row !== undefined ? column.figures.valueAt(column.field, row) : NaN;
}

/** Puts the newer file's rows into the draft, and says how many of them are new. */
function merge(draft: Draft, old: Records, fresh: Records, takesNew: boolean): AppendSummary & { newRows: number } {
  const unpaired = groupedBy(old.columns, ({ key }) => key);
  const transfers = fresh.columns.map((own): Transfer => {
    const twin = unpaired.get(own.key)?.shift();
    return { own, twin, column: twin?.field.column ?? addColumn(draft, old, fresh, own) };
  });
  const labels = pairFields(old.labels, fresh.table.fields);
  const freshLabels = labels.map((pair) => pair[1]);
  const matches = matchRows(old, fresh, labels, (oldRow, row) =>
    transfers.every(({ own, twin }) => !twin || Object.is(valueOf(twin, oldRow), valueOf(own, row))),
  );
  const summary: AppendSummary = { added: 0, unchanged: 0, conflicts: [] };

  const transfer = (
    { own, twin, column }: Transfer,
    row: number,
    target: number,
    time: number,
  ): Outcome | undefined => {
    const [before, after] = [valueOf(twin, matches.get(row)), valueOf(own, row)];
    if (Number.isNaN(after) && !matches.has(row)) draft.set(target, column, cellOf(own.field, row));
    if (Number.isNaN(after) || Number.isNaN(time)) return undefined;
    if (sameValue(before, after)) return 'unchanged';
    if (Number.isNaN(before) || takesNew) draft.set(target, column, after);
    if (Number.isNaN(before)) return 'added';
    const key = labelTexts(freshLabels, row).filter(Boolean).join(', ');
    summary.conflicts.push({ key, date: isoDate(time), column: own.name, old: before, new: after });
    return 'conflict';
  };

  const addRow = rowAdder(draft, old, fresh);
  for (const row of fresh.rows) {
    const target = matches.get(row) ?? addRow(row);
    const byTime = groupedBy(transfers, ({ own }) => String(fresh.timeline.timeAt(row, own.field.column)));
    for (const [time, together] of byTime) {
      const outcomes = together.map((each) => transfer(each, row, target, Number(time)));
      if (outcomes.includes('conflict')) continue;
      if (outcomes.includes('added')) summary.added += 1;
      else if (outcomes.includes('unchanged')) summary.unchanged += 1;
    }
  }
  return { ...summary, newRows: fresh.rows.length - matches.size };
}

/** Extends a dataset by a newer download of the same kind. Neither workbook is changed. */
export function appendWorkbook(
  existing: Workbook,
  newer: Workbook,
  options: AppendOptions,
): AppendSummary & { workbook: Workbook } {
  const { choice = {}, newerChoice, onConflict } = options;
  const old = recordsOf(existing, choice);
  const { order, yearStart, weekScheme } = old.timeline;
  const sheet = newer.sheets.find(({ name }) => name === old.table.sheet.name)?.name;
  const fallback = { dateOrder: order, decimal: old.columns[0]?.figures.mark };
  const fresh = recordsOf(newer, { sheet, yearStart, weekScheme, ...newerChoice }, fallback);
  refuseUnlike(old, fresh, newer.fileName);

  const draft = new Draft(old);
  const { newRows, ...summary } = merge(draft, old, fresh, onConflict === 'take-new');
  const workbook = {
    ...existing,
    sheets: existing.sheets.map((each) => (each === old.table.sheet ? draft.finish() : each)),
  };
  refuseLostDates(old, recordsOf(workbook, choice), newRows, newer.fileName);
  return { ...summary, workbook };
}
