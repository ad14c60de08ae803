import type { SeriesChoice } from '@shared/import/choice';
import type { DroppedRows } from '@shared/import/interpretation';
import { dataNote } from '@shared/import/notes';
import type { LeftOut } from '@shared/import/notes/table';
import { some } from '@shared/import/phrases';
import type { Note } from '@shared/notes';
import type { Series } from '@shared/series';
import { labelKey } from '../table/groups';
import { ONLY_MEASURE, type Table } from '../table/table';
import type { Workbook } from '../workbook';
import type { Variable } from './variables';

/** The variable with the labels that picked its rows: `Modal Price, Agra, Desi`. */
export function seriesName(
  workbook: Workbook,
  table: Table,
  value: Variable,
  { where = [] }: SeriesChoice,
): Pick<Series, 'name' | 'unit'> {
  const labels = where
    .map((filter) => filter.value)
    .filter((label) => !value.label || labelKey(label) !== labelKey(value.name));
  const header =
    table.periodFields.length > 0 ? (value.name === ONLY_MEASURE ? '' : value.name) : value.fields[0].header;
  const { unit } = value;
  const own = unit ? header.replace(`(${unit})`, '').trim() : header;
  const name = [own, ...labels].filter(Boolean).join(', ') || table.title || workbook.fileName.replace(/\.\w+$/, '');
  return unit ? { name, unit } : { name };
}

export function droppedNote(dropped: DroppedRows[]): Note[] {
  const reasons = dropped.map(({ reason, count, ranges }): LeftOut => [
    reason,
    count,
    some(ranges.map(({ first, last }) => [first, last])),
  ]);
  return reasons.length > 0 ? [dataNote('rows-left-out', { reasons })] : [];
}
