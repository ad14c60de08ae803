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
  /** One of a set, such as one for each market, which a shortened report keeps whole. */
  isPanel?: true;
}

/** A table of numbers as shaded cells. Shades darken with the value, so that it reads in greyscale. */
export interface HeatMap extends Pick<Chart, 'id' | 'title' | 'size'> {
  kind: 'heatMap';
  rows: string[];
  columns: string[];
  /** Element `[row][column]`; NaN is a blank cell. */
  values: Values[];
  /** What the values are, written under the scale. */
  label: string;
  decimals: number;
  /** The values of the lightest and the darkest shade; the least and the greatest when absent. */
  range?: [number, number];
}

/** Series on a ring, with an arrow from each to those that it leads. */
export interface LeadDiagram extends Pick<Chart, 'id' | 'title' | 'size'> {
  kind: 'leadDiagram';
  nodes: { name: string; stressed?: boolean }[];
  /** Between places in `nodes`. A weak arrow is dashed. */
  arrows: { from: number; to: number; weak?: boolean }[];
}

/** Small plots in rows and columns, each a curve with its band over steps from 0. A row has one vertical scale. */
export interface CurveGrid extends Pick<Chart, 'id' | 'title' | 'size'> {
  kind: 'curveGrid';
  rows: string[];
  columns: string[];
  /** Element `[row][column]`. */
  curves: { y: Values; lower: Values; upper: Values }[][];
  xLabel: string;
}

/** Whatever a report draws. Only a `Chart` has a legend, a tooltip and zoom. */
export type Picture = Chart | HeatMap | LeadDiagram | CurveGrid;

export const isChart = (picture: Picture): picture is Chart => !('kind' in picture);

/** A chart drawn for print. `width` and `height` are its size on the page, in CSS pixels (96 to the inch). */
export interface Figure {
  chartId: string;
  png: Uint8Array;
  width: number;
  height: number;
}
