// Pictures as PNG files, drawn without a window: ECharts writes SVG, and resvg paints it.
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { setPlatformAPI } from 'echarts/core';
import { PRINT_DPI, PRINT_ZOOM, withResolution } from '@shared/charts/png';
import { chartSvg, pictureWords, printSize } from '@shared/charts/print';
import type { Figure, Picture } from '@shared/report/chart';
import { inlinedBytes, typefacesFor } from './figure-fonts';
import { textWidth, withOutlinedText } from './lettering';

let started: Promise<void> | undefined;

function painted(svg: string): Uint8Array {
  const drawing = new Resvg(svg, { fitTo: { mode: 'zoom', value: PRINT_ZOOM }, background: 'white' });
  const image = drawing.render();
  const png = image.asPng();
  image.free();
  drawing.free();
  return png;
}

export async function drawFigure(picture: Picture): Promise<Figure> {
  await (started ??= inlinedBytes(() => import('@resvg/resvg-wasm/index_bg.wasm?url&inline')).then(initWasm));
  const typefaces = await typefacesFor(pictureWords(picture));
  // Left to itself, ECharts would allow an em for every vowel sign, and cut names that fit.
  setPlatformAPI({ measureText: (text = '', font = '') => ({ width: textWidth(text, font, typefaces) }) });
  const size = printSize(picture);
  const png = painted(withOutlinedText(chartSvg(picture, size), typefaces));
  return { chartId: picture.id, png: withResolution(png, PRINT_DPI), ...size };
}
