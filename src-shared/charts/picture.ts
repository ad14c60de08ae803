import { type Chart, isChart, type Picture } from '../report/chart';
import { curveGridHeight, curveGridShapes } from './curve-grid';
import type { Option } from './echarts';
import { heatMapHeight, heatMapShapes } from './heat-map';
import { leadDiagramHeight, leadDiagramShapes } from './lead-diagram';
import { chartOption, type View } from './option';
import { shapesOption } from './shapes';
import type { ChartTheme } from './style';

/** Any picture but a chart is as tall as what it holds. */
export function ownHeight(picture: Exclude<Picture, Chart>, width: number, theme: ChartTheme): number {
  if (picture.kind === 'heatMap') return heatMapHeight(picture, width, theme);
  return picture.kind === 'curveGrid' ? curveGridHeight(picture) : leadDiagramHeight(picture);
}

/** What ECharts should draw for a picture of any kind. */
export function pictureOption(picture: Picture, theme: ChartTheme, view: View): Option {
  if (isChart(picture)) return chartOption(picture, theme, view).option;
  if (picture.kind === 'heatMap') return shapesOption(heatMapShapes(picture, view.width, theme), theme);
  if (picture.kind === 'curveGrid') return shapesOption(curveGridShapes(picture, view.width, theme), theme);
  return shapesOption(leadDiagramShapes(picture, view.width, theme), theme);
}
