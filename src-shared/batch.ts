import type { SeriesChoice } from './import/choice';

/** In place of a grouping column, for a table that has a column for each series. */
export const EACH_COLUMN = 'each-column';

/** The choice of one series of a batch. */
export function groupChoice(choice: SeriesChoice, by: string, group: string): SeriesChoice {
  if (by === EACH_COLUMN) return { ...choice, value: group };
  return { ...choice, where: [...(choice.where ?? []), { column: by, value: group }] };
}
