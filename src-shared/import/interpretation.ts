import type { Hints } from '../refusal';
import type { Layout, SeriesChoice } from './choice';
import type { WordedSeries } from './notes';

/** One click in the wizard. `choice` is complete: it replaces the one that was interpreted. */
export interface ChoiceRemedy {
  label: string;
  choice: SeriesChoice;
}

/** Why there is no series. */
export interface Problem {
  message: string;
  remedies: ChoiceRemedy[];
  hints?: Hints;
}

/** Something that the user should look at, although the series can be used. */
export interface Finding {
  kind: 'guess' | 'zeros' | 'gaps' | 'duplicates' | 'outliers' | 'unreadable' | 'mixed';
  /** Of its note. */
  code: string;
  message: string;
  /** Spreadsheet rows, from 1; the first thousand. */
  rows: number[];
  /** The periods of the series that it concerns; the first thousand. */
  times: number[];
  remedies: ChoiceRemedy[];
}

/** Spreadsheet rows, from 1, with both ends included. */
interface RowRange {
  first: number;
  last: number;
}

/** Notes store these, so none is ever reworded. */
export type DropReason =
  | 'title'
  | 'empty row'
  | 'heading or note'
  | 'repeated header'
  | 'another table'
  | 'total or average'
  | 'no date'
  | 'unreadable date'
  | 'date of another kind than the rest'
  | 'stub of a week'
  | 'no value'
  | 'value is not a number'
  | 'copy of an earlier row'
  | 'total of other rows';

export interface DroppedRows {
  reason: DropReason;
  count: number;
  ranges: RowRange[];
}

export interface SheetSummary {
  name: string;
  rows: number;
  columns: number;
  hidden: boolean;
}

export interface ColumnSummary {
  /** Empty for the column that is made from section headings. */
  letter: string;
  header: string;
  /** What to call the column in a choice: its header where that is unique, and otherwise its letter. */
  name: string;
  role: 'date' | 'number' | 'text';
  /** Text columns: the first distinct values in file order, and how many there are in all. */
  values: string[];
  distinct: number;
  /** Those that occur in the rows which the filters on other columns keep; absent when there is no such filter. */
  matching?: string[];
}

export interface TableSummary {
  sheet: string;
  layout: Layout;
  /** From 1; 0 when there is no header. */
  headerRow: number;
  firstDataRow: number;
  /** Without the empty ones. */
  columns: ColumnSummary[];
  /** What `value`, `weight`, `deflate` and regressors can name. */
  variables: string[];
  /** What `value` can name without picking rows: the columns or measures, and a grid's yearly columns. */
  measures: string[];
}

/** Everything that the import wizard shows. It holds a series or a problem, never both. */
export interface Interpretation {
  sheets: SheetSummary[];
  /** Absent when no table was found. */
  table?: TableSummary;
  /** The choice with every guess filled in. Store it to get the same series again; edit the user's own choice. */
  resolved: SeriesChoice;
  series?: WordedSeries;
  problem?: Problem;
  findings: Finding[];
  dropped: DroppedRows[];
  /** Rows that a filter or the date range leaves out. */
  filteredRows: number;
}
