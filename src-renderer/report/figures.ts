import { init } from '@shared/charts/echarts';
import type { View } from '@shared/charts/option';
import { pictureOption } from '@shared/charts/picture';
import { PRINT_DPI, PRINT_ZOOM, withResolution } from '@shared/charts/png';
import { pictureWords } from '@shared/charts/print';
import { type ChartTheme, FONT_SIZE, fontFamily } from '@shared/charts/style';
import type { Picture } from '@shared/report/chart';

/** A canvas does not wait for a font, and does not redraw when one arrives. */
export async function loadFonts(chart: Picture, theme: ChartTheme): Promise<void> {
  await document.fonts.load(`${FONT_SIZE}px ${fontFamily(theme)}`, `${pictureWords(chart)}0−…`);
}

/** A chart in the print style at 300 dots to the inch. */
export async function chartPng(chart: Picture, view: View): Promise<Uint8Array> {
  await loadFonts(chart, 'print');
  const canvas = document.createElement('canvas');
  const instance = init(canvas, null, {
    width: view.width,
    height: view.height,
    devicePixelRatio: PRINT_ZOOM,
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
