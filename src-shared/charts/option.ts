import type { Chart } from '../report/chart';
import { widest } from '../report/text';
import { axisOption, horizontalName, horizontalTicks, LINE_HEIGHT, nameLines, verticalScale } from './axes';
import { type Option, textWidth } from './echarts';
import { guideMargin, guideSeries } from './guides';
import { legendEntries } from './legend';
import { printedLegend } from './printed-legend';
import { fullRange, heightRange, type Range } from './range';
import { layerSeries, type Plot } from './series';
import { type ChartTheme, fontFamily } from './style';

/** The size of the picture in CSS pixels, and what the user has zoomed to or switched off. */
export interface View {
  width: number;
  height: number;
  range?: Range;
  hidden?: string[];
}

const X_LABELS_HEIGHT = 28;
/** Labels narrower than this leave the plots of a report starting at the same place. */
const USUAL_LABEL_WIDTH = 30;
const RIGHT_MARGIN = 16;
const SMALLEST_PLOT = 20;

/** Axes with the same declared limits get the same length, so that a unit circle is round. */
const isSquare = ({ x, y }: Chart): boolean =>
  x.kind === 'number' && x.min !== undefined && x.max !== undefined && x.min === y.min && x.max === y.max;

/** What ECharts should draw, and where the plot then lies. Only what can be seen at this size is passed on. */
export function chartOption(chart: Chart, theme: ChartTheme, view: View): { option: Option; plot: Plot } {
  const layers = chart.layers.filter(({ name, x }) => x.length > 0 && !view.hidden?.includes(name));
  const entries =
    theme === 'print' ? legendEntries(chart, theme).filter(({ name }) => !view.hidden?.includes(name)) : [];
  const key = printedLegend(entries, view.width);
  const x = view.range ?? fullRange(chart);
  const guides = chart.guides ?? [];

  const xName = nameLines(horizontalName(chart), 0.8 * view.width, theme, chart.size === 'small' ? 1 : 2);
  const top = key.height + (guides.some(({ axis, label }) => axis === 'x' && label) ? 20 : 10);
  const height = Math.max(SMALLEST_PLOT, view.height - top - X_LABELS_HEIGHT - LINE_HEIGHT * xName.length);
  const { range: y, ticks: yTicks } = verticalScale(chart, heightRange(chart, layers, x), height);

  const yName = nameLines(chart.y.label, height + 16, theme, 2);
  const yLabels = yTicks.map(({ label }) => label);
  const yNameGap =
    14 +
    Math.max(
      USUAL_LABEL_WIDTH,
      widest(yLabels, (label) => textWidth(label, theme)),
    );
  const left = Math.ceil(yNameGap + LINE_HEIGHT * yName.length + 2);
  const right = Math.max(RIGHT_MARGIN, guideMargin(guides, theme));
  const room = Math.max(SMALLEST_PLOT, Math.min(view.width - left - right, isSquare(chart) ? height : Infinity));
  const xTicks = horizontalTicks(chart, x, room, theme);
  const overhangs = xTicks.map(({ at, label }) => textWidth(label, theme) / 2 - (room * (x[1] - at)) / (x[1] - x[0]));
  const width = room - Math.max(0, Math.max(...overhangs) + 1 - right);

  const plot: Plot = { x, y, left, top, width, height };
  const option: Option = {
    animation: false,
    backgroundColor: theme === 'print' ? '#ffffff' : 'transparent',
    textStyle: { fontFamily: fontFamily(theme) },
    grid: { left, top, width, height, outerBoundsMode: 'none' },
    xAxis: axisOption('x', { range: x, ticks: xTicks, name: xName, nameGap: X_LABELS_HEIGHT - 1 }, theme),
    yAxis: axisOption('y', { range: y, ticks: yTicks, name: yName, nameGap: yNameGap }, theme),
    legend: key.legend,
    series: [
      ...layers.map((layer) => layerSeries(chart, layer, plot, theme)),
      guideSeries(guides, plot, theme),
      ...key.series,
    ],
  };
  return { option, plot };
}
