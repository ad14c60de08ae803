import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeSeries } from '@main/engine/diagnostics/describe';
import { memoryEstimates } from '@main/engine/diagnostics/long-memory';
import { exploreReport } from '@main/report/explore';
import { DEFAULT_DESCRIBE_SETTINGS } from '@shared/settings';
import { readColumn, seriesOf } from '../../support/data';
import { tableIn } from '../../support/families';

const nile = readColumn('nile.csv');
const described = (values, settings = {}) =>
  describeSeries(seriesOf(values, { calendar: { frequency: 'none' } }), { ...DEFAULT_DESCRIBE_SETTINGS, ...settings });
const meanings = (values, settings) =>
  tableIn(exploreReport(seriesOf(values), described(values, settings)), 'long-memory').rows.map((row) => row.at(-1));

// From R, by docs/validation/scripts/long-memory.R: fracdiff's fdGPH, and Robinson's objective.
// gretl's fractint gives the same local Whittle estimate for the Nile.
test('the estimates agree with R', () => {
  const returns = described(readColumn('dem2gbp.csv')).longMemory;
  const found = [memoryEstimates(nile), returns.values, returns.squares];
  const expected = [
    [0.3896247, 0.2935592, 0.4029708],
    [0.1421499, 0.1111118, 0.0602803],
    [0.4039813, 0.1111118, 0.2640837],
  ];
  expect(found.map(({ gph, localWhittle }) => [gph.d, gph.se, localWhittle.d])).toEqual(
    expected.map((row) => row.map((value) => expect.closeTo(value, 6))),
  );
});

test('units, origin and missing values at the ends change nothing', () => {
  const plain = memoryEstimates(nile);
  fc.assert(
    fc.property(fc.integer({ min: -8, max: 8 }), fc.integer({ min: -1000, max: 1000 }), (power, shift) => {
      const moved = memoryEstimates(Float64Array.of(NaN, ...nile.map((y) => (y + shift) * 10 ** power), NaN));
      expect([moved.gph.d, moved.localWhittle.d]).toEqual(
        [plain.gph.d, plain.localWhittle.d].map((d) => expect.closeTo(d, 8)),
      );
    }),
    { seed: 1, numRuns: 20 },
  );
});

test.each([
  ['untested-too-few', nile.slice(0, 49)],
  ['untested-constant', nile.map(() => 3)],
  ['untested-exact', nile.map((_, t) => t % 4)],
  ['untested-too-gappy', nile.map((y, t) => (t % 3 === 1 ? NaN : y))],
])('%s is the reason for no estimate', (code, values) => {
  expect(memoryEstimates(values).localWhittle).toMatchObject({ d: NaN, reason: { code } });
});

test('the squares of a price are not read as volatility, and those of returns are', () => {
  const prices = meanings(readColumn('pepper.csv', 'black'), { log: true });
  expect(prices[1]).toMatch(/unit root/);
  expect(prices[3]).toMatch(/only echo/);
  expect(meanings(readColumn('dem2gbp.csv')).slice(1)).toEqual([
    'No long memory is found.',
    ...Array(2).fill('Volatility fades slowly, as under FIGARCH.'),
  ]);
});
