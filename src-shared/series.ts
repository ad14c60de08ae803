import type { Calendar } from './calendar';

export interface Regressor {
  /** As the model text names it. */
  name: string;
  /** Aligned with the series, and longer than it by the future values that the file holds. NaN is missing. */
  values: Float64Array;
}

/**
 * One price series in the file's units, oldest first. It starts and ends with a value.
 * A daily series is the days that have a value; at other frequencies a missing period keeps its place as NaN.
 */
export interface Series {
  name: string;
  unit?: string;
  calendar: Calendar;
  /** Day numbers, or 1, 2, 3, … when the frequency is `none`. */
  times: Float64Array;
  values: Float64Array;
  /** The spreadsheet row of each value, from 1 (the first, where several were merged); 0 for a gap. */
  rows: Float64Array;
  regressors: Regressor[];
  /** What the importer decided, dropped or found suspect, one sentence each. */
  notes: string[];
}
