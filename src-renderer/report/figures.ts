import { init } from '@shared/charts/echarts';
import type { View } from '@shared/charts/option';
import { pictureOption } from '@shared/charts/picture';
import { withResolution } from '@shared/charts/png';
import { printSize } from '@shared/charts/print';
import { type ChartTheme, FONT_SIZE, fontFamily } from '@shared/charts/style';
import { isChart, type Picture } from '@shared/report/chart';
import type { Figure } from '@shared/report/figure';
import type { Report } from '@shared/report/report';

const PRINT_DPI = 300;
const CSS_DPI = 96;

/** A canvas does not wait for a font, and does not redraw when one arrives. */
export async function loadFonts(chart: Picture, theme: ChartTheme): Promise<void> {
  const named = isChart(chart) ? { ...chart, layers: chart.layers.map(({ name }) => name) } : chart;
  const words = JSON.stringify([named, '0−…']);
  await document.fonts.load(`${FONT_SIZE}px ${fontFamily(theme)}`, words);
}

/** A chart in the print style at 300 dots to the inch. */
export async function chartPng(chart: Picture, view: View): Promise<Uint8Array> {
  await loadFonts(chart, 'print');
  const canvas = document.createElement('canvas');
  const instance = init(canvas, null, {
    width: view.width,
    height: view.height,
    devicePixelRatio: PRINT_DPI / CSS_DPI,
  });
  try {
    instance.setOption(pictureOption(chart, 'print', view));
    const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, 'image/png'));
    if (!blob) throw new Error(`The chart "${chart.title}" could not be drawn.`);
    return withResolution(new Uint8Array(await blob.arrayBuffer()), PRINT_DPI);
  } finally {
    instance.dispose();
  }
}

/** Every chart of a report, for Word. They are drawn one by one, so the window stays alive between them. */
export async function renderFigures(report: Report): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const block of report.sections.flatMap(({ blocks }) => blocks)) {
    if (block.kind !== 'chart') continue;
    const size = printSize(block.chart);
    figures.push({ chartId: block.chart.id, png: await chartPng(block.chart, size), ...size });
  }
  return figures;
}
