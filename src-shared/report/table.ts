import type { Calendar } from '../calendar';

/** A number with its standard error, printed as `1.23 (0.45)`. */
export interface Estimate {
  estimate: number;
  se: number;
  /** Printed as stars. */
  pValue?: number;
}

/** A forecast with its limits, printed as `12 (9–16)`. */
export interface Interval {
  estimate: number;
  lower: number;
  upper: number;
}

/** null and NaN are blank. Text is always shown as text. */
export type Cell = string | number | null | Estimate | Interval;

/** In a `stacked` column, a standard error or the limits stand beneath their number. */
export type Column = { label: string; stacked?: true } & (
  | { kind: 'text' | 'integer' | 'pValue' }
  /** Without `decimals`, one number of decimals is chosen for the whole column from its values. */
  | { kind: 'number' | 'estimate'; decimals?: number }
  /** Cells are fractions: 0.95 is shown as 95.0%. */
  | { kind: 'percent'; decimals?: number }
  /** Each cell keeps its own significant digits, for columns that mix sizes, such as parameters. */
  | { kind: 'significant'; digits?: number; leastDecimals?: number }
  /** Cells are times of this calendar. */
  | { kind: 'time'; calendar: Calendar }
);

/** The one form of a table for the screen, the terminal, the clipboard, Excel and Word. */
export interface Table {
  id: string;
  title: string;
  columns: Column[];
  rows: Cell[][];
  /** Rows to stress, such as the best model. */
  highlight?: number[];
  notes?: string[];
  /** A table for look-up, such as one row for each observation: in the workbook, folded on screen, and nowhere else. */
  detail?: boolean;
}
