// What a tooltip says. It reads the chart's own data, not the thinned copy that is drawn.
import { timeLabel } from '../calendar';
import type { Axis, Chart, Layer } from '../report/chart';
import { formatNumber } from '../report/format';
import { barStep, heightsOf, isSorted } from './range';
import { pixelX, pixelY, type Plot } from './series';

export interface Reading {
  x: number;
  heading: string;
  rows: { layer: Layer; name: string; text: string; heights: number[] }[];
}

const MOST_ROWS = 10;
const DIGITS = 5;

function axisText(axis: Axis, value: number): string {
  if (axis.kind === 'time') return timeLabel(axis.calendar, value);
  if (axis.kind === 'category') return axis.categories[Math.round(value)] ?? '';
  if (axis.percent) return `${formatNumber(100 * value, 3)}%`;
  return Number.isInteger(value) ? String(value) : formatNumber(value, DIGITS);
}

/** Sloping reference lines and unnamed context are drawn to be compared with, not read. */
function readable(layers: Layer[]): Layer[] {
  const named = layers.filter(({ name, kind, x }) => name !== '' && !(kind === 'line' && x.length === 2));
  return named.length > 0 ? named : layers;
}

/** The heights of a layer at `x`: its own point there or, on a number axis, the curve or bar that passes over it. */
function heightsAt(chart: Chart, layer: Layer, x: number): number[] {
  const curves = heightsOf(layer);
  const exact = layer.x.indexOf(x);
  if (exact >= 0) return curves.map((y) => y[exact]);
  if (chart.x.kind !== 'number' || layer.kind === 'points') return [];
  if (layer.kind === 'bars') {
    const half = barStep(layer.x) / 2;
    return [layer.y[layer.x.findIndex((centre) => Math.abs(centre - x) <= half)]];
  }
  const next = layer.x.findIndex((value) => value > x);
  const share = (x - layer.x[next - 1]) / (layer.x[next] - layer.x[next - 1]);
  return curves.map((y) => y[next - 1] + share * (y[next] - y[next - 1]));
}

function reading(chart: Chart, x: number, found: { layer: Layer; heights: number[] }[]): Reading {
  const label = chart.x.kind === 'number' ? `${chart.x.label}: ` : '';
  const rows = found.map(({ layer, heights }) => ({
    layer,
    heights,
    name: layer.name || chart.y.label,
    text: heights.map((y) => axisText(chart.y, y)).join(' to '),
  }));
  return { x, heading: label + axisText(chart.x, x), rows };
}

/** Every layer's value at one of the chart's positions; of very many, those nearest to `height`. */
export function readingAt(chart: Chart, layers: Layer[], x: number, height: number = Infinity): Reading {
  const found = readable(layers)
    .map((layer) => ({ layer, heights: heightsAt(chart, layer, x) }))
    .filter(({ heights }) => heights.length > 0 && heights.every((y) => y !== undefined && !Number.isNaN(y)))
    .sort((a, b) => Number(a.layer.kind === 'band') - Number(b.layer.kind === 'band'));
  const nearest = found
    .toSorted((a, b) => Math.abs(a.heights[0] - height) - Math.abs(b.heights[0] - height) || 0)
    .filter(({ layer }, index, all) => all.findIndex((other) => other.layer.name === layer.name) === index)
    .slice(0, MOST_ROWS);
  return reading(
    chart,
    x,
    found.filter((row) => nearest.includes(row)),
  );
}

/** The reading for a pointer at a pixel: the nearest position along the axis, or the nearest point of a cloud. */
export function readingNear(chart: Chart, layers: Layer[], plot: Plot, left: number, top: number): Reading | undefined {
  let best: { distance: number; layer: Layer; index: number; cloud: boolean } | undefined;
  for (const layer of readable(layers)) {
    const [y] = heightsOf(layer);
    const cloud = layer.kind === 'points' && !isSorted(layer.x);
    for (let index = 0; index < y.length; index++) {
      if (Number.isNaN(y[index]) || !(layer.x[index] >= plot.x[0] && layer.x[index] <= plot.x[1])) continue;
      const distance = (pixelX(plot, layer.x[index]) - left) ** 2 + (cloud ? (pixelY(plot, y[index]) - top) ** 2 : 0);
      if (!best || distance < best.distance) best = { distance, layer, index, cloud };
    }
  }
  if (!best) return undefined;
  const { layer, index, cloud } = best;
  if (cloud) return reading(chart, layer.x[index], [{ layer, heights: [heightsOf(layer)[0][index]] }]);
  const height = plot.y[1] - ((top - plot.top) / plot.height) * (plot.y[1] - plot.y[0]);
  return readingAt(chart, layers, layer.x[index], height);
}

/** The next position with a value, to the right (1) or left (−1) of `x`. */
export function nextPosition(layers: Layer[], x: number, direction: 1 | -1): number | undefined {
  let next = direction * Infinity;
  for (const layer of readable(layers)) {
    const [y] = heightsOf(layer);
    layer.x.forEach((value: number, i: number) => {
      if (!Number.isNaN(y[i]) && direction * value > direction * x && direction * value < direction * next)
        next = value;
    });
  }
  return Number.isFinite(next) ? next : undefined;
}
