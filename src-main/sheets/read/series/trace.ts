import type { SeriesChoice } from '@shared/import/choice';
import type { Note } from '@shared/notes';
import type { Advice } from '../advice';
import type { Timeline } from '../dates/timeline';
import { Dropped } from '../table/dropped';
import type { Table } from '../table/table';

/** What has been decided so far. It is filled in step by step, so that the wizard can show it even after a refusal. */
export interface Trace {
  table?: Table;
  timeline?: Timeline;
  resolved: SeriesChoice;
  advice: Advice[];
  /** Steps that were asked for. */
  notes: Note[];
  dropped: Dropped;
  filteredRows: number;
}

export function startTrace(choice: SeriesChoice): Trace {
  return { resolved: { ...choice }, advice: [], notes: [], dropped: new Dropped(), filteredRows: 0 };
}
