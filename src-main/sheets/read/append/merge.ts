// One table of a newer download, merged into one table of a dataset.
import { isoDate } from '@shared/calendar';
import type { Conflict } from '@shared/import/append';
import type { SeriesChoice } from '@shared/import/choice';
import { cellOf, type Field } from '../table/fields';
import { labelKey } from '../table/groups';
import { filledRight, headerTexts } from '../table/lines';
import { groupedBy } from '../tally';
import { type Cell, cellText, type Sheet, type Workbook } from '../workbook';
import { Draft, unambiguous } from './draft';
import { refuseLostDates } from './likeness';
import { fieldKey, labelTexts, type Measured, type Records, recordsOf } from './records';

/** The same column in the dataset and in the newer file. */
type Pair = [old: Field, fresh: Field];

function pairFields(old: Field[], fresh: Field[]): Pair[] {
  return old.flatMap((field): Pair[] => {
    const counterpart = fresh.find((each) => fieldKey(each) === fieldKey(field));
    return counterpart ? [[field, counterpart]] : [];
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
    const counterparts = fresh.timeline.sources.filter(
      (each) => each.field && each.provides.includes('year') === provides.includes('year'),
    );
    return field
      ? [
          {
            column: field.column,
            counterpart: counterparts.find((each) => each.precision === precision) ?? counterparts[0],
          },
        ]
      : [];
  });
  const section = copied.find(([{ column }]) => column < 0)?.[1];
  let heading: Cell | undefined;
  return (row) => {
    if (section && cellOf(section, row) !== heading) draft.set(draft.addRow(), 0, (heading = cellOf(section, row)));
    const target = draft.addRow();
    for (const [{ column }, counterpart] of copied)
      if (column >= 0) draft.set(target, column, cellOf(counterpart, row));
    for (const { column, counterpart } of dates)
      draft.set(target, column, unambiguous(counterpart, row, counterpart.field ? cellOf(counterpart.field, row) : ''));
    return target;
  };
}

export function sameValue(one: number, other: number): boolean {
  // A workbook holds more digits than the CSV that was saved from it.
  return Math.abs(one - other) <= 1e-9 * Math.abs(one);
}

/** A column of the newer file, the matching column of the dataset, and where its figures go. */
interface Transfer {
  own: Measured;
  counterpart?: Measured;
  column: number;
}

type Outcome = 'added' | 'unchanged' | 'conflict';

function valueOf(column: Measured | undefined, row: number | undefined): number {
  return column && row !== undefined ? column.figures.valueAt(column.field, row) : NaN;
}

/** A place in the merged sheet, from 0, and its date. */
export interface Place {
  row: number;
  column: number;
  time: number;
}

/** A cell of the newer file that holds something other than a figure or a mark for none. */
export interface UnreadCell extends Place {
  /** In the newer file, from 1. */
  fileRow: number;
  text: string;
}

interface Tally {
  added: number;
  unchanged: number;
  /** Observations with a conflict in any of their columns. */
  disputed: number;
  conflicts: { conflict: Conflict; place: Place }[];
  unread: UnreadCell[];
  /** The rows and columns of the merged sheet that the newer file has. */
  rows: Set<number>;
  columns: Set<number>;
  newRows: number;
}

export interface MergedTable extends Tally {
  old: Records;
  joined: Records;
}

/** Whether the newer file's value is taken in the conflict with this id. */
export type Settle = (id: string) => boolean;

function fill(draft: Draft, old: Records, fresh: Records, takesNew: Settle): Tally {
  const unpaired = groupedBy(old.columns, ({ key }) => key);
  const transfers = fresh.columns.map((own): Transfer => {
    const counterpart = unpaired.get(own.key)?.shift();
    return { own, counterpart, column: counterpart?.field.column ?? addColumn(draft, old, fresh, own) };
  });
  const labels = pairFields(old.labels, fresh.table.fields);
  const freshLabels = labels.map((pair) => pair[1]);
  const matches = matchRows(old, fresh, labels, (oldRow, row) =>
    transfers.every(
      ({ own, counterpart }) => !counterpart || Object.is(valueOf(counterpart, oldRow), valueOf(own, row)),
    ),
  );
  const tally: Tally = {
    added: 0,
    unchanged: 0,
    disputed: 0,
    conflicts: [],
    unread: [],
    rows: new Set(),
    columns: new Set(transfers.map(({ column }) => column)),
    newRows: fresh.rows.length - matches.size,
  };

  const transfer = (
    { own, counterpart, column }: Transfer,
    row: number,
    target: number,
    time: number,
  ): Outcome | undefined => {
    const [before, after] = [valueOf(counterpart, matches.get(row)), valueOf(own, row)];
    const place = { row: target, column, time };
    if (Number.isNaN(after)) {
      const cell = cellOf(own.field, row);
      // Where dates run across, an old row has new cells too.
      if (!matches.has(row) || !counterpart) draft.set(target, column, cell);
      const isKnown = counterpart && matches.has(row) && cellOf(counterpart.field, target) === cell;
      if (!isKnown && !Number.isNaN(time) && !own.figures.isMissing(own.field, row))
        tally.unread.push({ ...place, fileRow: row + 1, text: cellText(cell) });
    }
    if (Number.isNaN(after) || Number.isNaN(time)) return undefined;
    if (sameValue(before, after)) return 'unchanged';
    if (Number.isNaN(before)) {
      draft.set(target, column, after);
      return 'added';
    }
    const id = `${old.table.sheet.name}!${target}:${column}`;
    const key = labelTexts(freshLabels, row).filter(Boolean).join(', ');
    const conflict = { id, key, date: isoDate(time), column: own.name, old: before, new: after, taken: takesNew(id) };
    if (conflict.taken) draft.set(target, column, after);
    tally.conflicts.push({ conflict, place });
    return 'conflict';
  };

  const addRow = rowAdder(draft, old, fresh);
  for (const row of fresh.rows) {
    const target = matches.get(row) ?? addRow(row);
    tally.rows.add(target);
    const byTime = groupedBy(transfers, ({ own }) => String(fresh.timeline.timeAt(row, own.field.column)));
    for (const [time, together] of byTime) {
      const outcomes = together.map((each) => transfer(each, row, target, Number(time)));
      if (outcomes.includes('conflict')) tally.disputed += 1;
      else if (outcomes.includes('added')) tally.added += 1;
      else if (outcomes.includes('unchanged')) tally.unchanged += 1;
    }
  }
  return tally;
}

export function withSheet(workbook: Workbook, sheet: Sheet): Workbook {
  return { ...workbook, sheets: workbook.sheets.map((each) => (each.name === sheet.name ? sheet : each)) };
}

/** @param choice says how the dataset's table is read */
export function mergeTable(old: Records, fresh: Records, choice: SeriesChoice, takesNew: Settle): MergedTable {
  const draft = new Draft(old);
  const tally = fill(draft, old, fresh, takesNew);
  const joined = recordsOf(withSheet(old.workbook, draft.finish()), choice);
  refuseLostDates(old, joined, tally.newRows, fresh.workbook.fileName);
  return { ...tally, old, joined };
}
