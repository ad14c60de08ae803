import { isChart, type Picture } from '../report/chart';
import { escapeMarkup, printable } from '../report/text';
import { init } from './echarts';
import { legendEntries } from './legend';
import type { View } from './option';
import { ownHeight, pictureOption } from './picture';
import { printedLegend } from './printed-legend';

/** In CSS pixels: 15.9 cm across an A4 page, and 7.8 cm for one of a pair or a journal's column. */
const SIZES = { full: [600, 272], half: [296, 216], small: [296, 168] };

/** A chart's size on paper. A long legend adds to the height rather than squeezing the plot. */
export function printSize(chart: Picture): View {
  const [width, height] = SIZES[chart.size ?? 'full'];
  if (!isChart(chart)) return { width, height: ownHeight(chart, width, 'print') };
  return { width, height: height + printedLegend(legendEntries(chart, 'print'), width).height };
}

/** A text that holds every word of a picture, for choosing its fonts. */
export function pictureWords(picture: Picture): string {
  return JSON.stringify(picture, (_key, value: unknown) => (ArrayBuffer.isView(value) ? undefined : value));
}

/** A chart in the print style, as an SVG file whose text stays text. */
export function chartSvg(chart: Picture, view: View): string {
  const instance = init(null, null, { renderer: 'svg', ssr: true, width: view.width, height: view.height });
  try {
    instance.setOption(pictureOption(chart, 'print', view));
    const title = `<title>${escapeMarkup(printable(chart.title))}</title>`;
    return instance.renderToSVGString().replace(/<svg[^>]*>/, (tag) => tag + title);
  } finally {
    instance.dispose();
  }
}
