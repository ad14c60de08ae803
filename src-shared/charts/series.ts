// Each layer of a chart as an ECharts series.
import type { CustomSeriesOption, LineSeriesOption } from 'echarts/charts';
import type { Chart, Layer } from '../report/chart';
import type { SeriesOption } from './echarts';
import { barStep, heightsOf, type Range } from './range';
import { type ChartTheme, type Look, lookOf } from './style';
import { outline, scatter } from './thin';

/** The plotting area: what it shows, and where it lies in the picture, in pixels. */
export interface Plot {
  x: Range;
  y: Range;
  left: number;
  top: number;
  width: number;
  height: number;
}

type Curve = Exclude<Layer, { kind: 'band' }>;
type Band = Extract<Layer, { kind: 'band' }>;

const PIXELS_PER_MARK = 55;
const WIDEST_BAR = 44;
const LONE_BAND_WIDTH = 10;
const DRAWING_ORDER = { band: 2, bars: 3, line: 4, points: 5 };

export const pixelX = (plot: Plot, x: number): number =>
  plot.left + (plot.width * (x - plot.x[0])) / (plot.x[1] - plot.x[0]);
export const pixelY = (plot: Plot, y: number): number =>
  plot.top + (plot.height * (plot.y[1] - y)) / (plot.y[1] - plot.y[0]);

function lineSeries({ x, y }: Curve, indices: number[], look: Look, plot: Plot): LineSeriesOption {
  const length = pixelX(plot, x[indices[indices.length - 1]]) - pixelX(plot, x[indices[0]]);
  const markEvery = Math.max(1, Math.round((indices.length * PIXELS_PER_MARK) / Math.abs(length)));
  const data = indices.map((i, place) => {
    const value = [x[i], Number.isFinite(y[i]) ? y[i] : NaN];
    // A value between two gaps has no line to show it.
    const alone = !Number.isFinite(y[indices[place - 1]]) && !Number.isFinite(y[indices[place + 1]]);
    if (look.marked && place % markEvery === 0) return { value, symbol: look.symbol, symbolSize: 6 };
    return alone ? { value, symbol: 'circle', symbolSize: indices.length === 1 ? 6 : 3 } : value;
  });
  return {
    type: 'line',
    data,
    symbol: 'none',
    showSymbol: data.some((item) => !Array.isArray(item)),
    lineStyle: {
      color: look.colour,
      width: look.lineWidth,
      type: look.dash.length > 0 ? look.dash : 'solid',
      join: 'round',
    },
  };
}

function pointSeries({ x, y }: Curve, look: Look, plot: Plot): SeriesOption {
  const symbolSize = x.length > 2000 ? 3 : x.length > 60 ? 4.5 : 7;
  const cells = [plot.width, plot.height].map((pixels) => Math.round((2 * pixels) / symbolSize));
  const data = scatter(x, y, [plot.x, plot.y], cells).map((i) => [x[i], y[i]]);
  return { type: 'scatter', data, symbol: look.symbol, symbolSize, large: true, progressive: 0 };
}

function polygons(shapes: number[][][], look: Look, plot: Plot): CustomSeriesOption {
  const style = { fill: look.colour, opacity: look.opacity };
  return {
    type: 'custom',
    clip: true,
    data: [[plot.x[0], plot.y[0]]],
    renderItem: () => ({
      type: 'group',
      children: shapes.map((points) => ({ type: 'polygon', shape: { points }, style })),
    }),
  };
}

const box = (left: number, right: number, bottom: number, top: number): number[][] => [
  [left, bottom],
  [left, top],
  [right, top],
  [right, bottom],
];

function bandShapes({ x, lower, upper }: Band, indices: number[], plot: Plot): number[][][] {
  const runs: number[][] = [[]];
  for (const i of indices) {
    if (Number.isNaN(lower[i]) || Number.isNaN(upper[i])) runs.push([]);
    else runs[runs.length - 1].push(i);
  }
  // An infinite limit runs off the plot.
  const height = (y: number): number => Math.max(-1e6, Math.min(1e6, pixelY(plot, y)));
  return runs
    .filter((run) => run.length > 0)
    .map((run) => {
      const [top, bottom] = [upper, lower].map((edge) => run.map((i) => [pixelX(plot, x[i]), height(edge[i])]));
      if (run.length > 1) return [...top, ...bottom.reverse()];
      const half = x.length === 1 ? LONE_BAND_WIDTH / 2 : 1;
      return box(top[0][0] - half, top[0][0] + half, bottom[0][1], top[0][1]);
    });
}

/** A histogram's bars touch. Those at lags, dates or categories stand apart, and side by side with other layers'. */
function barShapes(chart: Chart, layer: Curve, indices: number[], plot: Plot): number[][][] {
  const step = barStep(layer.x);
  const slot = (plot.width * step) / (plot.x[1] - plot.x[0]);
  const histogram = chart.x.kind === 'number' && !(step === 1 && Number.isInteger(layer.x[0]));
  const beside: Layer[] = chart.layers.filter(({ kind, x }) => kind === 'bars' && x[0] === layer.x[0]);
  const whole = histogram ? slot - Math.min(1, slot / 5) : Math.min(0.6 * slot, WIDEST_BAR * beside.length);
  const width = whole / beside.length;
  return indices
    .filter((i) => Number.isFinite(layer.y[i]))
    .map((i) => {
      const left = pixelX(plot, layer.x[i]) - whole / 2 + width * beside.indexOf(layer);
      return box(left, left + Math.max(0.75, width), pixelY(plot, 0), pixelY(plot, layer.y[i]));
    });
}

function drawing(chart: Chart, layer: Layer, look: Look, plot: Plot): SeriesOption {
  if (layer.kind === 'points') return pointSeries(layer, look, plot);
  const indices = outline(layer.x, heightsOf(layer), plot.x, plot.width);
  if (layer.kind === 'line') return lineSeries(layer, indices, look, plot);
  const shapes = layer.kind === 'band' ? bandShapes(layer, indices, plot) : barShapes(chart, layer, indices, plot);
  return polygons(shapes, look, plot);
}

export function layerSeries(chart: Chart, layer: Layer, plot: Plot, theme: ChartTheme): SeriesOption {
  const look = lookOf(chart, layer, theme);
  const z =
    layer.tone === 'muted' && layer.kind !== 'band' && layer.kind !== 'bars'
      ? DRAWING_ORDER.line - 0.5
      : DRAWING_ORDER[layer.kind];
  return {
    ...drawing(chart, layer, look, plot),
    z,
    silent: true,
    itemStyle: { color: look.colour, opacity: look.opacity },
  };
}
