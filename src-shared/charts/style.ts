import type { Chart, Layer } from '../report/chart';

export type ChartTheme = 'light' | 'dark' | 'print';

interface Colours {
  data: string;
  /** Data that a model's line runs along, which must differ from it in lightness. */
  fittedData: string;
  model: string;
  muted: string;
  alert: string;
  /** After Okabe and Ito, whose hues stay apart for colour-blind readers. */
  palette: string[];
  text: string;
  axis: string;
  grid: string;
}

export const COLOURS: Record<ChartTheme, Colours> = {
  light: {
    data: '#33393d',
    fittedData: '#8d959b',
    model: '#0f6b5c',
    muted: '#a3abb0',
    alert: '#c2410c',
    palette: ['#0072b2', '#d55e00', '#009e73', '#b8578f', '#c48a00', '#4aa3d8', '#5b4b9e'],
    text: '#525b61',
    axis: '#8a9399',
    grid: '#e8ebec',
  },
  dark: {
    data: '#dde2e4',
    fittedData: '#899399',
    model: '#5cc8b2',
    muted: '#6b757b',
    alert: '#ff9566',
    palette: ['#56b4e9', '#f0803c', '#35c79a', '#e08fbd', '#e9c23c', '#a5d8f5', '#a99bea'],
    text: '#aab3b8',
    axis: '#707a80',
    grid: '#2e3438',
  },
  print: {
    data: '#000000',
    fittedData: '#858585',
    model: '#0f6b5c',
    muted: '#a6a6a6',
    alert: '#b03a0a',
    palette: ['#005a8e', '#d55e00', '#007a59', '#b8578f', '#9c6e00', '#4aa3d8', '#46397d'],
    text: '#000000',
    axis: '#000000',
    grid: '#e6e6e6',
  },
};

export const FONT_SIZE = 12;

export function fontFamily(theme: ChartTheme): string {
  const latin = theme === 'print' ? 'Arial, Helvetica' : "'Inter Variable'";
  return `${latin}, 'Noto Sans Devanagari Variable', 'Nirmala UI', sans-serif`;
}

const DASHES = [[], [6, 3], [1.5, 2.5], [8, 3, 1.5, 3], [12, 4]];
const SCREEN_SYMBOLS = ['circle', 'triangle', 'rect', 'diamond'];
/** Filled and hollow by turns, which tells small grey symbols apart. */
const PRINT_SYMBOLS = ['circle', 'emptyTriangle', 'rect', 'emptyCircle', 'triangle', 'emptyRect', 'diamond'];
const BAND_OPACITY = 0.17;
const MUTED_BAND_OPACITY = 0.3;
/** Areas that lie side by side differ in lightness as well as hue. */
const AREA_OPACITIES = [0.25, 0.9, 0.55];
const BAR_OPACITIES = [0.9, 0.35, 0.6];
/** Above this many points a line is drawn thin, or it would be a blot. */
const CROWDED_LINE = 400;

export interface Look {
  colour: string;
  opacity: number;
  lineWidth: number;
  dash: number[];
  symbol: string;
  /** Symbols along a line, where colour cannot be relied on to tell it from others. */
  marked: boolean;
}

/** The place of a layer among those that it must be told from, with observed data first. */
function rank(chart: Chart, layer: Layer): number {
  const rivals = chart.layers
    .filter(({ kind, tone }) => kind === layer.kind && tone !== 'muted')
    .sort((a, b) => Number(b.tone === 'data') - Number(a.tone === 'data'));
  const identity = (one: Layer): string => `${one.tone} ${one.kind === 'line' && one.dashed === true}`;
  return Math.max(0, [...new Set(rivals.map(identity))].indexOf(identity(layer)));
}

function colourOf(chart: Chart, { kind, tone, x }: Layer, colours: Colours): string {
  if (typeof tone === 'number') return colours.palette[tone % colours.palette.length];
  if (tone !== 'data' || kind !== 'line' || chart.x.kind !== 'time') return colours[tone];
  const middle = x[x.length >> 1];
  const fitted = chart.layers.some((other) => other.kind === 'line' && other.tone === 'model' && other.x[0] < middle);
  return fitted ? colours.fittedData : colours.data;
}

function dashOf(layer: Layer, theme: ChartTheme, place: number): number[] {
  if (layer.kind !== 'line') return [];
  const paletteRound = typeof layer.tone === 'number' ? Math.floor(layer.tone / COLOURS[theme].palette.length) : 0;
  const index = theme === 'print' ? place : paletteRound;
  return DASHES[index % DASHES.length || (layer.dashed ? 1 : 0)];
}

function opacityOf(chart: Chart, layer: Layer, theme: ChartTheme, place: number): number {
  const stacked = typeof layer.tone === 'number' && chart.layers.every(({ kind }) => kind === 'band');
  if (stacked) return AREA_OPACITIES[place % AREA_OPACITIES.length];
  if (layer.kind === 'band') return layer.tone === 'muted' ? MUTED_BAND_OPACITY : BAND_OPACITY;
  if (layer.kind === 'points') return layer.x.length > CROWDED_LINE ? 0.55 : 0.85;
  if (layer.kind === 'line') return 1;
  // Bars stand back when a curve is drawn over them.
  if (chart.layers.some(({ kind, x }) => kind === 'line' && x.length > 2)) return 0.4;
  return BAR_OPACITIES[theme === 'print' ? place % BAR_OPACITIES.length : 0];
}

export function lookOf(chart: Chart, layer: Layer, theme: ChartTheme): Look {
  const { tone } = layer;
  const place = rank(chart, layer);
  const symbols = theme === 'print' ? PRINT_SYMBOLS : SCREEN_SYMBOLS;
  const amongRivals =
    tone === 'data' && chart.layers.some((other) => other.kind === 'line' && typeof other.tone === 'number');
  const weight = tone === 'muted' ? 1 : tone === 'model' || amongRivals ? 1.9 : 1.4;
  const crowded = layer.x.length > (chart.size ? CROWDED_LINE / 2 : CROWDED_LINE);
  return {
    colour: colourOf(chart, layer, COLOURS[theme]),
    opacity: opacityOf(chart, layer, theme, place),
    lineWidth: crowded ? 0.7 * weight : weight,
    dash: dashOf(layer, theme, place),
    symbol: symbols[place % symbols.length],
    marked: theme === 'print' && layer.kind === 'line' && typeof tone === 'number' && !crowded,
  };
}
