import type { Calendar } from './calendar';
import type { Note } from './notes';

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
  /** What the importer decided, dropped or found suspect; `wordDataNote` words them. */
  notes: Note[];
}

export interface SeriesOutline {
  unit?: string;
  calendar: Calendar;
  count: number;
  first: number;
  last: number;
  /** Whether it can be logged. */
  isPositive: boolean;
}

export function outlineOf({ unit, calendar, times, values }: Omit<Series, 'notes'>): SeriesOutline {
  const count = values.reduce((total, value) => total + (Number.isNaN(value) ? 0 : 1), 0);
  return {
    unit,
    calendar,
    count,
    first: times[0],
    last: times[times.length - 1],
    isPositive: !values.some((value) => value <= 0),
  };
}

/** What heads an axis or a column of its values: its unit, or the price unit in brackets in its name. */
export function unitLabel({ name, unit }: Pick<Series, 'name' | 'unit'>): string {
  return unit || /\(((?:Rs|INR|USD|US\$|\p{Sc})(?![a-z])[^()]*)\)/iu.exec(name)?.[1] || 'Value';
}
