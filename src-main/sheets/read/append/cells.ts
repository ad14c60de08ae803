// The cells of a merged table from which a series is taken.
import type { SeriesChoice } from '@shared/import/choice';
import { chooseValue } from '../series/extract';
import { filtersFor } from '../series/variables';
import { matchingRows } from '../table/groups';
import type { MergedTable } from './merge';
import type { Records } from './records';
import type { MergedWorkbook } from './sheets';

export interface Cells {
  table: MergedTable;
  rows: Int32Array;
  columns: Set<number>;
}

export function rowsOf({ table }: Records, choice: SeriesChoice): Int32Array {
  return matchingRows(table, filtersFor(table, chooseValue(table, choice), choice.where ?? []));
}

/** Nothing if no newer table was merged into the series' sheet. */
export function cellsOf({ tables }: MergedWorkbook, choice: SeriesChoice): Cells | undefined {
  const table = tables.get(choice.sheet ?? '');
  if (!table || !('joined' in table)) return undefined;
  const columns = new Set(chooseValue(table.joined.table, choice).fields.map(({ column }) => column));
  return { table, rows: rowsOf(table.joined, choice), columns };
}
