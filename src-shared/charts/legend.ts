import type { Chart, Layer } from '../report/chart';
import { type ChartTheme, type Look, lookOf } from './style';

export interface LegendEntry extends Look {
  name: string;
  kind: Layer['kind'];
}

/** How many bands of a fan lie over this one's area, itself included. */
function fanDepth(chart: Chart, band: Extract<Layer, { kind: 'band' }>): number {
  const at = band.x.length - 1;
  const covering = chart.layers.filter(
    (other) =>
      other.kind === 'band' &&
      other.tone === band.tone &&
      other.x[at] === band.x[at] &&
      other.lower[at] <= band.lower[at] &&
      other.upper[at] >= band.upper[at],
  );
  return Math.max(1, covering.length);
}

/** A layer's look in a key, where a band is as dark as it appears in its fan. */
export function legendLook(chart: Chart, layer: Layer, theme: ChartTheme): Look {
  const look = lookOf(chart, layer, theme);
  return layer.kind === 'band' ? { ...look, opacity: 1 - (1 - look.opacity) ** fanDepth(chart, layer) } : look;
}

/** One entry for each name, lines before bands; none for a lone layer, which the title and axis describe. */
export function legendEntries(chart: Chart, theme: ChartTheme): LegendEntry[] {
  if (chart.layers.length < 2) return [];
  return chart.layers
    .toSorted((a, b) => Number(a.kind === 'band') - Number(b.kind === 'band'))
    .filter(({ name }, index, layers) => name !== '' && layers.findIndex((first) => first.name === name) === index)
    .map((layer) => ({ ...legendLook(chart, layer, theme), name: layer.name, kind: layer.kind }));
}
