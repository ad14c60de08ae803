import type { Calendar } from '../calendar';

export type Values = Float64Array | number[];

export type Axis =
  | { kind: 'time'; calendar: Calendar }
  | { kind: 'number'; label: string; min?: number; max?: number; percent?: boolean }
  /** Positions are indices into `categories`. */
  | { kind: 'category'; label: string; categories: string[] };

/** `data` for what was observed, `model` for the accent, `muted` for context; a number picks from the palette. */
export type Tone = 'data' | 'model' | 'muted' | 'alert' | number;

/** NaN breaks a line or a band. */
export type Layer = { name: string; tone: Tone; x: Values } & (
  | { kind: 'line'; y: Values; dashed?: boolean }
  | { kind: 'points' | 'bars'; y: Values }
  /** Overlapping bands darken, which makes a fan. */
  | { kind: 'band'; lower: Values; upper: Values }
);

/** A reference line across the plot. */
export interface Guide {
  axis: 'x' | 'y';
  at: number;
  label?: string;
}

/** A picture as data; the theme and the medium decide how it looks. */
export interface Chart {
  id: string;
  title: string;
  x: Axis;
  y: Extract<Axis, { kind: 'number' }>;
  layers: Layer[];
  guides?: Guide[];
  /** Two `half` charts stand side by side; `small` is for small multiples. Full width when absent. */
  size?: 'half' | 'small';
}
