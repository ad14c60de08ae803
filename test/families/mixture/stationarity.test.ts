import fc from 'fast-check';
import { expect, it } from 'vitest';
import { futureMoments } from '@main/families/mixture/engine/future';
import { stationarityOf } from '@main/families/mixture/engine/stationarity';
import { anyComponents, fitted, ONION_COMPONENTS, ONION_MAR, PEPPER } from './support';

const component = (weight, ar, arch = []) => ({ weight, intercept: 0, ar, baseVariance: 1, arch });

it('has the closed forms of order 1, where an explosive component can be part of a stationary mixture', () => {
  const { firstOrder, secondOrder } = stationarityOf([component(0.8, [0.5]), component(0.2, [-1.5])]);
  expect(firstOrder).toBeCloseTo(0.8 * 0.5 - 0.2 * 1.5, 9);
  expect(secondOrder).toBeCloseTo(0.8 * 0.25 + 0.2 * 2.25, 9);
  expect(stationarityOf([component(0.5, [], [0.4]), component(0.5, [], [1.2])]).secondOrder).toBeCloseTo(0.8, 9);
  expect(stationarityOf([component(1, [])])).toEqual({ firstOrder: 0, secondOrder: 0 });
});

it('takes a mixture of random walks for a unit root, at any weights', () => {
  for (let percent = 1; percent < 100; percent++) {
    const components = [component(percent / 100, [1.3, -0.3]), component(1 - percent / 100, [1])];
    expect(stationarityOf(components).firstOrder).toBe(1);
  }
});

it("finds the onion paper's three-component MAR not to be second-order stationary", () => {
  const { stationarity } = fitted('mar(3;2,2,1)+noconst', PEPPER, { fixed: ONION_MAR }).model.state;
  expect(stationarity.firstOrder).toBeLessThan(1);
  expect(stationarity.secondOrder).toBeCloseTo(1.15, 2);
});

it('gives the rate at which the forecast variance of an explosive mixture grows', () => {
  const history = { values: new Float64Array(8), gapVariance: new Float64Array(8) };
  const agrees = (tame) => {
    const components = [
      ...tame.map((one) => ({ ...one, weight: one.weight / 2 })),
      component(0.5, [0.6, -0.3], [2, 1]),
    ];
    const [before, after] = futureMoments(components, history, 8, 150).slice(-2);
    expect(stationarityOf(components).secondOrder).toBeCloseTo(after.shockVariance / before.shockVariance, 6);
  };
  fc.assert(fc.property(anyComponents, agrees), { seed: 4, numRuns: 15, examples: [[ONION_COMPONENTS]] });
});
