// What the user decides about an append, and the account that it gives of itself.

import { z } from 'zod';
import type { Calendar } from '../calendar';
import type { Note } from '../notes';

export const appendDecisionsSchema = z.strictObject({
  onConflict: z.enum(['keep-old', 'take-new']),
  /** The ids of the conflicts that are settled the other way. */
  except: z.array(z.string().max(1100)).optional(),
  /** The doubts are known, and the newer file is to be appended all the same. */
  sameKind: z.boolean().optional(),
  /** Columns whose new labels, such as a new variety, may join a series that has had only one. */
  admit: z.array(z.string().max(1000)).max(100).optional(),
  /** Lets the series grow whose range ends at a fixed date. */
  extend: z.boolean().optional(),
  /** The dataset's sheet that takes a newer file of one sheet. */
  sheet: z.string().max(1000).optional(),
});

export type AppendDecisions = z.infer<typeof appendDecisionsSchema>;

/** A value on which a dataset, or a correction of it, and a newer download disagree. */
export interface Conflict {
  id: string;
  /** The labels of the row, such as its market and variety. */
  key: string;
  date: string;
  column: string;
  /** NaN where a correction filled a gap. */
  old: number;
  new: number;
  /** What the user made of the old value; null if it was excluded. Taking the new value drops the correction. */
  corrected?: number | null;
  taken: boolean;
}

/** What an append does to one series. */
export interface SeriesAccount {
  id: number;
  name: string;
  calendar: Calendar;
  /** Periods that had no value and now have one. */
  added: number;
  /** Periods whose value is another, or is gone. */
  revised: number;
  last: number;
  lastValue: number;
  /** Why it ends no later than it did. Absent if it grew. */
  reason?: Note;
  warnings: Note[];
}

export interface AppendSummary {
  /** These two count observations: one date of one row. */
  added: number;
  unchanged: number;
  conflicts: Conflict[];
  series: SeriesAccount[];
  /** Signs that the file is of something else. It is appended only if the user says that it is the same. */
  doubts: Note[];
  /** About the file as a whole. */
  warnings: Note[];
  /** Columns whose new labels are kept out of a series unless they are admitted. */
  admissible: string[];
  /** Whether a fixed end keeps, or would keep, newer values out of a series. */
  extendable: boolean;
  /** The sheets of the dataset that a newer file of one sheet might belong to, when its name does not say. */
  possibleSheets: string[];
  /** Whether appending would change the project at all. */
  changes: boolean;
}
