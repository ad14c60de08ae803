import type { HeatMap } from '../report/chart';
import { widest } from '../report/text';
import { fitted, textWidth } from './echarts';
import type { Range } from './range';
import { type Shape, textShape } from './shapes';
import { type ChartTheme, COLOURS, FONT_SIZE } from './style';

/** Red, green and blue of the least and the greatest value. */
const RAMPS: Record<ChartTheme, number[][]> = {
  light: [
    [241, 248, 246],
    [8, 74, 63],
  ],
  dark: [
    [33, 43, 45],
    [140, 226, 207],
  ],
  print: [
    [247, 251, 250],
    [8, 74, 63],
  ],
};
const GAP = 6;
const TALLEST_ROW = 24;
const SHORTEST_ROW = 11;
/** Rows are squeezed to keep the cells within this height, which fits a page. */
const CELLS_HEIGHT = 660;
const WIDEST_COLUMN = 96;
const LONGEST_SLANTED_LABEL = 110;
const SCALE = { width: 140, height: 9, steps: 28, room: 44 };

interface Layout {
  left: number;
  top: number;
  cellWidth: number;
  cellHeight: number;
  /** Of the column labels: 0 where they fit across their cells. */
  slant: number;
}

function layoutOf({ rows, columns }: HeatMap, width: number, theme: ChartTheme): Layout {
  const measure = (text: string): number => textWidth(text, theme);
  const left = Math.min(0.3 * width, widest(rows, measure) + 2) + GAP;
  const cellHeight = Math.max(SHORTEST_ROW, Math.min(TALLEST_ROW, Math.floor(CELLS_HEIGHT / rows.length)));
  const across = (margin: number): number => Math.min(WIDEST_COLUMN, (width - left - margin) / columns.length);
  const longest = widest(columns, measure);
  if (longest + 4 <= across(2)) return { left, top: FONT_SIZE + 2 * GAP, cellWidth: across(2), cellHeight, slant: 0 };
  const length = Math.min(longest, LONGEST_SLANTED_LABEL);
  const slant = across(length) < 2 * FONT_SIZE ? Math.PI / 2 : Math.PI / 4;
  const cellWidth = across(2 + 0.8 * length * Math.cos(slant));
  return { left, top: Math.ceil(length * Math.sin(slant)) + 3 * GAP, cellWidth, cellHeight, slant };
}

export function heatMapHeight(map: HeatMap, width: number, theme: ChartTheme): number {
  const { top, cellHeight } = layoutOf(map, width, theme);
  return top + map.rows.length * cellHeight + SCALE.room;
}

function valueRange({ range, values }: HeatMap): Range {
  const finite = values.flatMap((row) => Array.from(row).filter(Number.isFinite)).sort((a, b) => a - b);
  return range ?? [finite[0] ?? 0, finite.at(-1) ?? 0];
}

function shade(share: number, theme: ChartTheme): string {
  const [least, greatest] = RAMPS[theme];
  return `rgb(${least.map((from, i) => Math.round(from + share * (greatest[i] - from))).join(',')})`;
}

const written = (value: number, decimals: number): string =>
  value
    .toFixed(decimals)
    .replace(/^-(?=[0.]*$)/, '')
    .replace('-', '−');

function cellShapes(map: HeatMap, { left, top, cellWidth, cellHeight }: Layout, theme: ChartTheme): Shape[] {
  const [least, greatest] = valueRange(map);
  const texts = map.values.flatMap((row) => Array.from(row, (value) => written(value, map.decimals)));
  const numbered = cellHeight > FONT_SIZE && widest(texts, (text) => textWidth(text, theme)) < cellWidth;
  return map.values.flatMap((row, i) =>
    Array.from(row).flatMap((value, j): Shape[] => {
      if (!Number.isFinite(value)) return [];
      const share = greatest > least ? Math.min(1, Math.max(0, (value - least) / (greatest - least))) : 0.5;
      const [x, y] = [left + j * cellWidth, top + i * cellHeight];
      const shape = { x, y, width: cellWidth - 1, height: cellHeight - 1 };
      const cell: Shape = { type: 'rect', shape, style: { fill: shade(share, theme) } };
      if (!numbered) return [cell];
      const isDark = theme === 'dark' ? share < 0.47 : share > 0.62;
      const look = { colour: isDark ? '#ffffff' : '#000000', size: FONT_SIZE - 1 };
      return [cell, textShape(written(value, map.decimals), x + cellWidth / 2, y + cellHeight / 2, theme, look)];
    }),
  );
}

function labelShapes({ rows, columns }: HeatMap, layout: Layout, theme: ChartTheme): Shape[] {
  const { left, top, cellWidth, cellHeight, slant } = layout;
  const rowLook = { align: 'right' as const, size: Math.min(FONT_SIZE, cellHeight - 1) };
  const size = Math.min(FONT_SIZE, Math.max(7, Math.floor(cellWidth)));
  const columnLook = slant ? { align: 'left' as const, rotation: slant, size } : {};
  return [
    ...rows.map((name, i) =>
      textShape(fitted(name, left - GAP, theme), left - GAP, top + (i + 0.5) * cellHeight, theme, rowLook),
    ),
    ...columns.map((name, j) => {
      const label = fitted(name, slant ? LONGEST_SLANTED_LABEL : cellWidth, theme);
      return textShape(label, left + (j + 0.5) * cellWidth, top - (slant ? GAP : GAP + 4), theme, columnLook);
    }),
  ];
}

function scaleShapes(map: HeatMap, layout: Layout, width: number, theme: ChartTheme): Shape[] {
  const { left } = layout;
  const top = layout.top + map.rows.length * layout.cellHeight + 2 * GAP;
  const step = SCALE.width / SCALE.steps;
  const [least, greatest] = valueRange(map).map((value) => written(value, map.decimals));
  const below = top + SCALE.height + FONT_SIZE;
  const nameAt = left + SCALE.width + 2 * GAP;
  return [
    ...Array.from({ length: SCALE.steps }, (_, k): Shape => {
      const shape = { x: left + k * step, y: top, width: step + 0.5, height: SCALE.height };
      return { type: 'rect', shape, style: { fill: shade(k / (SCALE.steps - 1), theme) } };
    }),
    {
      type: 'rect',
      shape: { x: left, y: top, width: SCALE.width, height: SCALE.height },
      style: { fill: 'none', stroke: COLOURS[theme].axis, lineWidth: 0.5 },
    },
    textShape(least, left, below, theme, { align: 'left' }),
    textShape(greatest, left + SCALE.width, below, theme, { align: 'right' }),
    textShape(fitted(map.label, width - nameAt, theme), nameAt, top + SCALE.height / 2, theme, { align: 'left' }),
  ];
}

export function heatMapShapes(map: HeatMap, width: number, theme: ChartTheme): Shape[] {
  const layout = layoutOf(map, width, theme);
  return [
    ...cellShapes(map, layout, theme),
    ...labelShapes(map, layout, theme),
    ...scaleShapes(map, layout, width, theme),
  ];
}
