import { expect, test } from 'vitest';
import { heatMapShapes } from '@shared/charts/heat-map';
import { leadDiagramShapes } from '@shared/charts/lead-diagram';
import { chartSvg, printSize } from '@shared/charts/print';

const heatMap = (rows, columns, value) => ({
  kind: 'heatMap',
  id: 'map',
  title: 'Map',
  label: 'Correlation',
  decimals: 2,
  rows,
  columns,
  values: rows.map((_, i) => columns.map((_, j) => value(i, j))),
});
const names = (count) => Array.from({ length: count }, (_, i) => `Market number ${i + 1}`);
const lightness = ({ style }) => style.fill.match(/\d+/g).reduce((total, part) => total + Number(part), 0);

test('a heat map darkens with the value, prints it, and leaves a missing one blank', () => {
  const map = heatMap(['<b>{a|b}'], ['a', 'b', 'c', 'd'], (_, j) => [-0.5, NaN, 0.25, 1][j]);
  const cells = heatMapShapes(map, 600, 'print').filter(({ type, shape }) => type === 'rect' && shape.height > 20);
  expect(cells).toHaveLength(3);
  expect(cells.map(lightness)).toEqual(cells.map(lightness).toSorted((a, b) => b - a));
  const svg = chartSvg(map, printSize(map));
  for (const text of ['−0.50', '0.25', '&lt;b&gt;{a|b}']) expect(svg).toContain(`>${text}<`);
});

test('a heat map of 60 series fits a page', () => {
  const map = heatMap(names(60), names(60), (i, j) => i - j);
  const { width, height } = printSize(map);
  expect(height).toBeLessThan(880);
  for (const { shape } of heatMapShapes(map, width, 'print').filter(({ type }) => type === 'rect')) {
    expect(shape.x + shape.width).toBeLessThanOrEqual(width);
  }
});

test.each([2, 3, 5, 12])('an arrow among %i series points at the one that follows', (count) => {
  const nodes = names(count).map((name) => ({ name }));
  const shapes = leadDiagramShapes({ nodes, arrows: [{ from: 1, to: 0 }] }, 600, 'print');
  const [x, y] = shapes.find(({ type }) => type === 'polygon').shape.points[0];
  const distances = shapes
    .filter(({ type }) => type === 'rect')
    .map(({ shape }) =>
      Math.hypot(
        Math.max(shape.x - x, x - shape.x - shape.width, 0),
        Math.max(shape.y - y, y - shape.y - shape.height, 0),
      ),
    );
  expect(distances[0]).toBeGreaterThan(0);
  expect(distances[0]).toBeLessThan(8);
  expect(distances[1]).toBeGreaterThan(distances[0]);
});
