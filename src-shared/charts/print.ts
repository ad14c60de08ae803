import type { Chart } from '../report/chart';
import { escapeMarkup, printable } from '../report/text';
import { init } from './echarts';
import { legendEntries } from './legend';
import { chartOption, type View } from './option';
import { printedLegend } from './printed-legend';

/** In CSS pixels: 15.9 cm across an A4 page, and 7.8 cm for one of a pair or a journal's column. */
const SIZES = { full: [600, 272], half: [296, 216], small: [296, 168] };

/** A chart's size on paper. A long legend adds to the height rather than squeezing the plot. */
export function printSize(chart: Chart): View {
  const [width, height] = SIZES[chart.size ?? 'full'];
  return { width, height: height + printedLegend(legendEntries(chart, 'print'), width).height };
}

/** A chart in the print style, as an SVG file whose text stays text. */
export function chartSvg(chart: Chart, view: View): string {
  const instance = init(null, null, { renderer: 'svg', ssr: true, width: view.width, height: view.height });
  try {
    instance.setOption(chartOption(chart, 'print', view).option);
    const title = `<title>${escapeMarkup(printable(chart.title))}</title>`;
    return instance.renderToSVGString().replace(/<svg[^>]*>/, (tag) => tag + title);
  } finally {
    instance.dispose();
  }
}
