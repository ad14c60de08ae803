import type { SeriesChoice } from '@shared/import/choice';
import { datedRows } from '../dates/timeline';
import { chooseTable } from '../table/choose-sheet';
import { groupingField, labelsIn, selectRows } from '../table/groups';
import type { Workbook } from '../workbook';
import { chooseValue } from './extract';
import { timelineFor } from './source';

/** The values of a grouping column in file order. Rows without a date, such as totals, make no group. */
export function listGroups(workbook: Workbook, choice: SeriesChoice, by: string): string[] {
  const grouped = { ...choice, where: [...(choice.where ?? []), { column: by, value: '' }] };
  const table = chooseTable(workbook, grouped);
  const field = groupingField(table, by);
  const timeline = timelineFor(table, chooseValue(table, grouped), choice);
  return labelsIn(table, field, datedRows(table, timeline, selectRows(table, timeline, choice.where ?? [])));
}
