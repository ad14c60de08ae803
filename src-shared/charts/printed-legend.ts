// On screen the legend is made of buttons. A saved picture has to carry its own.
import type { LegendComponentOption } from 'echarts/components';
import { fitted, type SeriesOption, textWidth } from './echarts';
import type { LegendEntry } from './legend';
import { COLOURS, FONT_SIZE } from './style';

const KEY_WIDTH = 28;
const TEXT_GAP = 5;
const ENTRY_GAP = 14;
const ROW_HEIGHT = 19;
const MARGIN = 8;

interface PrintedLegend {
  height: number;
  /** One for each entry, placed here so that the plot can start below the last. */
  legend: LegendComponentOption[];
  /** ECharts draws a key only for a series of that name. */
  series: SeriesOption[];
}

function keySeries(
  { kind, colour, opacity, lineWidth, dash, symbol, marked }: LegendEntry,
  name: string,
): SeriesOption {
  const itemStyle = { color: colour, opacity: kind === 'line' && !marked ? 0 : opacity };
  const lineStyle = {
    color: colour,
    opacity: kind === 'line' ? 1 : 0,
    width: lineWidth,
    type: dash.length > 0 ? dash : ('solid' as const),
  };
  return { type: 'line', name, data: [], symbol, lineStyle, itemStyle };
}

export function printedLegend(entries: LegendEntry[], width: number): PrintedLegend {
  let [left, row] = [MARGIN, 0];
  const legend = entries.map(({ name, kind }, index): LegendComponentOption => {
    const label = fitted(name, width - 2 * MARGIN - KEY_WIDTH - TEXT_GAP, 'print');
    const size = KEY_WIDTH + TEXT_GAP + textWidth(label, 'print');
    if (left > MARGIN && left + size > width - MARGIN) [left, row] = [MARGIN, row + 1];
    const place = { left, top: MARGIN + row * ROW_HEIGHT };
    left += size + ENTRY_GAP;
    return {
      ...place,
      data: [{ name: `key ${index}`, ...(kind === 'band' || kind === 'bars' ? { icon: 'rect' } : {}) }],
      formatter: () => label,
      align: 'left',
      padding: 0,
      itemWidth: KEY_WIDTH,
      itemHeight: 9,
      lineStyle: { width: 'inherit' },
      selectedMode: false,
      textStyle: { color: COLOURS.print.text, fontSize: FONT_SIZE },
    };
  });
  const series = entries.map((entry, index) => keySeries(entry, `key ${index}`));
  return { height: entries.length > 0 ? (row + 1) * ROW_HEIGHT + 5 : 0, legend, series };
}
