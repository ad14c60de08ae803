// What part of the plane a chart shows.
import type { Chart, Layer, Values } from '../report/chart';

export type Range = [from: number, to: number];

/** Zooming stops when this many of the closest points would fill the plot. */
const FEWEST_STEPS_SHOWN = 3;

export function isSorted(values: Values): boolean {
  for (let i = 1; i < values.length; i++) if (!(values[i] >= values[i - 1])) return false;
  return true;
}

/** The least distance between neighbours; Infinity for a single point. */
function smallestStep(x: Values): number {
  let step = Infinity;
  for (let i = 1; i < x.length; i++) if (x[i] !== x[i - 1]) step = Math.min(step, Math.abs(x[i] - x[i - 1]) || step);
  return step;
}

/** The room that each bar has along the axis. */
export function barStep(x: Values): number {
  const step = smallestStep(x);
  return Number.isFinite(step) ? step : 1;
}

function widen(range: Range, value: number): void {
  if (!Number.isFinite(value)) return;
  if (value < range[0]) range[0] = value;
  if (value > range[1]) range[1] = value;
}

/** Gives a range some length when it holds one value or none. */
function withLength([from, to]: Range, margin: number): Range {
  if (from > to) return [0, 1];
  return to - from > 1e-12 * Math.abs(from) ? [from, to] : [from - margin, to + margin];
}

function guidesOn(chart: Chart, axis: 'x' | 'y'): number[] {
  return (chart.guides ?? []).filter((guide) => guide.axis === axis).map(({ at }) => at);
}

/** The horizontal range before any zoom. */
export function fullRange(chart: Chart): Range {
  if (chart.x.kind === 'category') return [-0.5, Math.max(1, chart.x.categories.length) - 0.5];
  const range: Range = [Infinity, -Infinity];
  for (const { kind, x } of chart.layers) {
    const half = kind === 'bars' ? barStep(x) / 2 : 0;
    for (const value of x) {
      widen(range, value - half);
      widen(range, value + half);
    }
  }
  for (const at of guidesOn(chart, 'x')) widen(range, at);
  const [from, to] = withLength(range, 1);
  const margin = (to - from) * (chart.layers.some(({ kind }) => kind === 'points') ? 0.02 : 0.008);
  const limits = chart.x.kind === 'number' ? chart.x : { min: undefined, max: undefined };
  return [limits.min ?? from - margin, limits.max ?? to + margin];
}

export function heightsOf(layer: Layer): Values[] {
  return layer.kind === 'band' ? [layer.lower, layer.upper] : [layer.y];
}

/** The heights reached within a horizontal range. Bars stand on zero. */
export function heightRange(chart: Chart, layers: Layer[], [from, to]: Range): Range {
  const range: Range = [Infinity, -Infinity];
  for (const layer of layers) {
    if (layer.kind === 'bars') widen(range, 0);
    for (const y of heightsOf(layer)) {
      for (let i = 0; i < y.length; i++) if (layer.x[i] >= from && layer.x[i] <= to) widen(range, y[i]);
    }
  }
  for (const at of guidesOn(chart, 'y')) widen(range, at);
  return withLength([chart.y.min ?? range[0], chart.y.max ?? range[1]], Math.abs(range[0]) / 10 || 1);
}

/** A wanted range, made no narrower than the data can fill and moved inside the chart; undefined for the whole. */
export function allowedRange(chart: Chart, [from, to]: Range): Range | undefined {
  const [first, last] = fullRange(chart);
  const step = Math.min(...chart.layers.map(({ x }) => smallestStep(x)));
  const span = Math.max(to - from, FEWEST_STEPS_SHOWN * step, 1e-6 * (last - first));
  if (span >= last - first) return undefined;
  const start = Math.min(Math.max((from + to - span) / 2, first), last - span);
  return [start, start + span];
}
