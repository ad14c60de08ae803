import { expect, it } from 'vitest';
import { formatModel } from '@shared/model/format';
import { fitted, ONION_COMPONENTS, PEPPER, simulated, stickyPrices } from './support';

const TWO_REGIMES = [
  { weight: 0.6, intercept: 1, ar: [0.3, 0.4], baseVariance: 0.25, arch: [] },
  { weight: 0.4, intercept: -2, ar: [], baseVariance: 2, arch: [] },
];

it.each([
  ['mar(auto)', TWO_REGIMES, 'mar(2;2,0)'],
  ['mar-arch(auto)+noconst', ONION_COMPONENTS, 'mar-arch(2;1,0;1,1)+noconst'],
])('%s finds the orders that made the data', (text, components, expected) => {
  expect(formatModel(fitted(text, simulated(components, 900, 1)).model.spec)).toBe(expected);
});

it('scores two and three components on one sample, best first', () => {
  const { model } = fitted('diff(1)+mar(auto)', PEPPER);
  const [{ candidates, nObs, criterion }] = model.searches;
  expect({ nObs, criterion }).toEqual({ nObs: 267, criterion: 'bic' });
  expect(new Set(candidates.map((candidate) => candidate.model[4]))).toEqual(new Set('23'));
  expect(formatModel(model.spec)).toBe(`diff(1)+${candidates[0].model}`);
  expect(candidates.filter(({ chosen }) => chosen)).toEqual([candidates[0]]);
  const scores = candidates.filter(({ degenerate }) => !degenerate).map(({ bic }) => bic);
  expect(scores).toEqual(scores.toSorted((a, b) => a - b));

  // The same observations, by leaving out the two that an order of 1 does not need.
  const alone = fitted('diff(1)+mar(2;1,1)', PEPPER.subarray(2)).model;
  const listed = candidates.find((candidate) => candidate.model === 'mar(2;1,1)');
  expect(listed.logLik).toBeCloseTo(alone.logLik, 5);
  expect(listed.bic).toBeCloseTo(-2 * alone.logLik + 7 * Math.log(267), 4);
});

it('ranks by the criterion that is asked for', () => {
  const [byBic, byAic] = [{}, { criterion: 'aic' }].map(
    (tuning) => fitted('diff(1)+mar(auto)', PEPPER, { tuning }).model.searches[0].candidates,
  );
  expect(byAic[0].aic).toBeLessThan(byBic[0].aic);
  expect(byAic[0].bic).toBeGreaterThan(byBic[0].bic);
});

it('tries GMTD with two and three components', () => {
  const [{ candidates }] = fitted('diff(1)+gmtd(auto)', PEPPER).model.searches;
  expect(candidates.map(({ model }) => model).sort()).toEqual(['gmtd(1)', 'gmtd(2)']);
});

it('does not let a collapsed candidate win on its criterion', () => {
  const { model } = fitted('diff(1)+mar(auto)', stickyPrices(150, 0.2, 1));
  const [chosen, ...others] = model.searches[0].candidates;
  expect(others.some(({ degenerate, bic }) => degenerate && bic < chosen.bic)).toBe(true);
  expect([chosen.degenerate, model.degenerate]).toEqual([false, false]);
});

it('leaves out candidates that a short series cannot bear', () => {
  const { model } = fitted('diff(1)+mar-arch(auto)', PEPPER.subarray(0, 32));
  expect(3 * model.parameterCount + 2).toBeLessThanOrEqual(model.searches[0].nObs);
});
