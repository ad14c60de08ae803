// ECharts with only the parts that are used.
import {
  CustomChart,
  type CustomSeriesOption,
  LineChart,
  type LineSeriesOption,
  ScatterChart,
  type ScatterSeriesOption,
} from 'echarts/charts';
import {
  GridSimpleComponent,
  type GridComponentOption,
  LegendPlainComponent,
  type LegendComponentOption,
  MarkLineComponent,
  type MarkLineComponentOption,
} from 'echarts/components';
import { type ComposeOption, format, use } from 'echarts/core';
import { CanvasRenderer, SVGRenderer } from 'echarts/renderers';
import { printable, shortened } from '../report/text';
import { type ChartTheme, FONT_SIZE, fontFamily } from './style';

use([
  CustomChart,
  LineChart,
  ScatterChart,
  GridSimpleComponent,
  LegendPlainComponent,
  MarkLineComponent,
  CanvasRenderer,
  SVGRenderer,
]);

export { type ECharts, init } from 'echarts/core';

export type SeriesOption = CustomSeriesOption | LineSeriesOption | ScatterSeriesOption;
export type Option = ComposeOption<
  SeriesOption | GridComponentOption | LegendComponentOption | MarkLineComponentOption
>;

export function textWidth(text: string, theme: ChartTheme): number {
  return format.getTextRect(text, `${FONT_SIZE}px ${fontFamily(theme)}`).width;
}

export function fitted(text: string, pixels: number, theme: ChartTheme): string {
  return shortened(printable(text), (start) => textWidth(start, theme) <= pixels);
}
