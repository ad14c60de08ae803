import type { CurveGrid, Values } from '../report/chart';
import { fitted } from './echarts';
import type { Range } from './range';
import { pixelX, pixelY, type Plot } from './series';
import { type Shape, textShape } from './shapes';
import { type ChartTheme, COLOURS, FONT_SIZE } from './style';
import { numberTicks, tickStep } from './ticks';

const MARGIN = { left: 58, right: 8, top: 22, bottom: 38 };
const GAP = 10;
const TALLEST_ROW = 100;
/** Rows are squeezed to keep the plots within this height, which fits a page. */
const PLOTS_HEIGHT = 720;
const WIDEST_COLUMN = 280;
const SMALL_TEXT = FONT_SIZE - 2;

type Curve = CurveGrid['curves'][number][number];

const rowHeight = ({ rows }: CurveGrid): number => Math.min(TALLEST_ROW, Math.floor(PLOTS_HEIGHT / rows.length));

export function curveGridHeight(grid: CurveGrid): number {
  return MARGIN.top + grid.rows.length * rowHeight(grid) - GAP + MARGIN.bottom;
}

/** It always holds zero, against which each band is read. */
function rowRange(curves: Curve[]): Range {
  const heights = curves.flatMap(({ y, lower, upper }) => [...y, ...lower, ...upper]).filter(Number.isFinite);
  const [low, high] = [Math.min(0, ...heights), Math.max(0, ...heights)];
  const margin = 0.05 * (high - low) || 1;
  return [low - margin, high + margin];
}

function plotShapes({ y, lower, upper }: Curve, plot: Plot, theme: ChartTheme): Shape[] {
  const colours = COLOURS[theme];
  const points = (values: Values): number[][] =>
    Array.from(values, (value, step) => [pixelX(plot, step), pixelY(plot, value)]).filter(
      ([, at]) => !Number.isNaN(at),
    );
  const line = (values: Values, stroke: string, lineWidth: number): Shape => ({
    type: 'polyline',
    shape: { points: points(values) },
    style: { stroke, lineWidth, fill: 'none' },
  });
  return [
    {
      type: 'rect',
      shape: { x: plot.left, y: plot.top, width: plot.width, height: plot.height },
      style: { fill: 'none', stroke: colours.muted, lineWidth: 0.6 },
    },
    {
      type: 'polygon',
      shape: { points: [...points(upper), ...points(lower).reverse()] },
      style: { fill: colours.model, opacity: 0.2 },
    },
    line(new Float64Array(y.length), colours.axis, 0.6),
    line(y, colours.model, 1.6),
  ];
}

export function curveGridShapes(grid: CurveGrid, width: number, theme: ChartTheme): Shape[] {
  const { rows, columns, curves } = grid;
  const across = Math.min(WIDEST_COLUMN, (width - MARGIN.left - MARGIN.right + GAP) / columns.length);
  const down = rowHeight(grid);
  const x: Range = [0, Math.max(1, curves[0][0].y.length - 1)];
  const ranges = curves.map(rowRange);
  const plotAt = (i: number, j: number): Plot => ({
    x,
    y: ranges[i],
    left: MARGIN.left + j * across,
    top: MARGIN.top + i * down,
    width: across - GAP,
    height: down - GAP,
  });
  const bottom = MARGIN.top + rows.length * down - GAP;
  const size = SMALL_TEXT;
  const rowLabels = rows.flatMap((name, i) => {
    const plot = plotAt(i, 0);
    const label = fitted(name, (down * FONT_SIZE) / (size + 1), theme);
    return [
      textShape(label, 8, plot.top + plot.height / 2, theme, { rotation: Math.PI / 2, size: size + 1 }),
      ...numberTicks(plot.y, tickStep(plot.y, 4)).map((tick) =>
        textShape(tick.label, MARGIN.left - 4, pixelY(plot, tick.at), theme, { align: 'right', size }),
      ),
    ];
  });
  const xTicks = numberTicks(x, Math.max(1, tickStep(x, across / 28)));
  const columnLabels = columns.flatMap((name, j) => {
    const plot = plotAt(0, j);
    const label = fitted(name, (across * FONT_SIZE) / (size + 1), theme);
    return [
      textShape(label, plot.left + plot.width / 2, MARGIN.top / 2, theme, { size: size + 1 }),
      ...xTicks.map((tick) => textShape(tick.label, pixelX(plot, tick.at), bottom + 10, theme, { size })),
    ];
  });
  return [
    ...curves.flatMap((row, i) => row.flatMap((curve, j) => plotShapes(curve, plotAt(i, j), theme))),
    ...rowLabels,
    ...columnLabels,
    textShape(grid.xLabel, MARGIN.left + (columns.length * across - GAP) / 2, bottom + 28, theme),
  ];
}
