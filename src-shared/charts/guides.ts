import type { LineSeriesOption } from 'echarts/charts';
import type { Guide } from '../report/chart';
import { widest } from '../report/text';
import { nameLines } from './axes';
import { fitted, textWidth } from './echarts';
import { pixelX, type Plot } from './series';
import { type ChartTheme, COLOURS, FONT_SIZE } from './style';

const ABOVE_THE_DATA = 6;
const LABEL_GAP = 4;
const WIDEST_MARGIN_LABEL = 76;

const marginLines = (label: string, theme: ChartTheme): string[] => nameLines(label, WIDEST_MARGIN_LABEL, theme, 3);

/** The room that level guides need for their labels, which stand beside the plot so as to hide no data. */
export function guideMargin(guides: Guide[], theme: ChartTheme): number {
  const lines = guides.flatMap(({ axis, label = '' }) => (axis === 'y' ? marginLines(label, theme) : []));
  return LABEL_GAP + widest(lines, (line) => textWidth(line, theme));
}

/** A label above an upright guide leans away from the plot's edges and from its neighbours' labels. */
function lean(guide: Guide, guides: Guide[], plot: Plot, theme: ChartTheme): 'left' | 'center' | 'right' {
  const half = ({ label = '' }: Guide): number => textWidth(label, theme) / 2 + 3;
  const at = pixelX(plot, guide.at);
  if (at + half(guide) > plot.left + plot.width) return 'right';
  if (at - half(guide) < plot.left) return 'left';
  const close = guides.find(
    (other) =>
      other !== guide &&
      other.axis === 'x' &&
      other.label &&
      Math.abs(pixelX(plot, other.at) - at) < half(guide) + half(other),
  );
  if (!close) return 'center';
  return (close.at - guide.at || guides.indexOf(close) - guides.indexOf(guide)) > 0 ? 'right' : 'left';
}

/** Reference lines, carried by a series with no data. */
export function guideSeries(all: Guide[], plot: Plot, theme: ChartTheme): LineSeriesOption {
  const colours = COLOURS[theme];
  const guides = all.filter(({ axis, at }) => at >= plot[axis][0] && at <= plot[axis][1]);
  const data = guides.map((guide) => {
    const { axis, at, label = '' } = guide;
    const lineStyle = { type: axis === 'y' && at === 0 ? ('solid' as const) : [4, 3] };
    const text = axis === 'y' ? marginLines(label, theme).join('\n') : fitted(label, plot.width / 2, theme);
    const align = axis === 'y' ? 'left' : lean(guide, guides, plot, theme);
    return { ...(axis === 'y' ? { yAxis: at } : { xAxis: at }), lineStyle, label: { formatter: () => text, align } };
  });
  return {
    type: 'line',
    data: [],
    markLine: {
      data,
      z: ABOVE_THE_DATA,
      precision: -1,
      silent: true,
      symbol: 'none',
      label: { color: colours.text, fontSize: FONT_SIZE - 1, textBorderWidth: 0, position: 'end', distance: LABEL_GAP },
      lineStyle: { color: colours.axis, width: theme === 'print' ? 0.7 : 1 },
    },
  };
}
