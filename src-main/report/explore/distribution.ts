import type { Chart } from '@shared/report/chart';
import { chartBlock, type Block } from '@shared/report/report';
import { histogram, kernelDensity } from '../../engine/diagnostics/density';
import { standardise } from '../../engine/diagnostics/standardise';
import { normalPdf, normalQuantile } from '../../engine/math/special';
import { mean, present, standardDeviation } from '../../engine/math/statistics';

const TAIL_POINTS = 250;
const MIDDLE_POINTS = 500;

function histogramChart(id: string, label: string, sorted: Float64Array): Chart {
  const [centre, sd] = [mean(sorted), standardDeviation(sorted)];
  const bars = histogram(sorted);
  const { x, density } = kernelDensity(sorted);
  const normal = x.map((value) => normalPdf((value - centre) / sd) / sd);
  return {
    id: `${id}-histogram`,
    title: 'Histogram against the normal',
    x: { kind: 'number', label },
    y: { kind: 'number', label: 'Density', min: 0 },
    layers: [
      { kind: 'bars', name: '', tone: 'muted', x: bars.x, y: bars.density },
      { kind: 'line', name: 'Kernel density', tone: 'data', x, y: density },
      { kind: 'line', name: 'Normal', tone: 'model', x, y: normal, dashed: true },
    ],
    size: 'half',
  };
}

/** Every point of both tails, and an even selection of the points between them. */
function plottedRanks(count: number): number[] {
  const stride = Math.ceil(count / MIDDLE_POINTS);
  const ranks: number[] = [];
  for (let rank = 0; rank < count; rank++) {
    if (rank < TAIL_POINTS || rank >= count - TAIL_POINTS || rank % stride === 0) ranks.push(rank);
  }
  return ranks;
}

function quantileChart(id: string, label: string, sorted: Float64Array): Chart {
  const [centre, sd] = [mean(sorted), standardDeviation(sorted)];
  const ranks = plottedRanks(sorted.length);
  const x = ranks.map((rank) => normalQuantile((rank + 0.5) / sorted.length));
  const ends = [x[0], x[x.length - 1]];
  return {
    id: `${id}-quantiles`,
    title: 'Normal Q–Q plot',
    x: { kind: 'number', label: 'Quantile of the standard normal' },
    y: { kind: 'number', label },
    layers: [
      { kind: 'points', name: '', tone: 'data', x, y: ranks.map((rank) => sorted[rank]) },
      { kind: 'line', name: 'Normal', tone: 'model', x: ends, y: ends.map((z) => centre + sd * z), dashed: true },
    ],
    size: 'half',
  };
}

/** The histogram and the Q–Q plot; nothing where the values do not vary. */
export function distributionCharts(id: string, label: string, values: Float64Array): Block[] {
  if (!standardise(values)) return [];
  const sorted = present(values).sort();
  return [histogramChart(id, label, sorted), quantileChart(id, label, sorted)].map(chartBlock);
}
