import { expect, test } from 'vitest';
import { VarianceFilter } from '@main/families/garch/engine/variance-filter';
import { whiteNoise } from './support';

const LENGTH = 200;
const START = 2;

function filtered(link, beta, shocks, scale) {
  const weights = { up: Float64Array.of(0.05), down: Float64Array.of(0.2), beta: Float64Array.of(beta), power: 2 };
  const intercept = link === 'log' ? 0.4 * Math.log(scale) : 0.1 * scale ** 2;
  const intercepts = Float64Array.from({ length: LENGTH }, (_, t) => intercept * (1 + (t % 3) / 10));
  const filter = new VarianceFilter(link, weights, intercepts, new Uint8Array(LENGTH).fill(1, START));
  filter.meanAbsolute = link === 'log' ? 0.8 : 0;
  filter.setPresample(scale ** 2, START);
  expect(filter.isFirstOrder(START)).toBe(true);
  filter.run(shocks, START);
  return filter;
}

test.each([
  ['square', 0.8, 1e4, false],
  ['square', 1.5, 1, true],
  ['log', 0.8, 1e-5, false],
  ['log', 1.5, 10, true],
])('the first-order loop equals the general one: %s link, beta %d, scale %d', (link, beta, scale, clamps) => {
  const shocks = whiteNoise(LENGTH, 1).map((shock) => shock * scale);
  // Shocks that come from a function always take the general loop.
  const [quick, general] = [shocks, (t) => shocks[t]].map((given) => filtered(link, beta, given, scale));
  expect([quick.clamped, general.clamped]).toEqual([clamps, clamps]);
  for (const name of ['state', 'rises', 'falls', 'sigma', 'standardised']) {
    const gaps = general[name].map((value, t) => Math.abs(quick[name][t] - value) / (1 + Math.abs(value)));
    expect(Math.max(...gaps), name).toBeLessThan(1e-12);
  }
});
