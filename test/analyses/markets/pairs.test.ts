// Against R (lmtest, sandwich) and gretl 2022c, by markets.R and markets.inp in docs/validation/scripts.
import { expect, test } from 'vitest';
import { asymmetricEcm } from '@main/analyses/markets/engine/asymmetric-ecm';
import { engleGranger, longRunGaps } from '@main/analyses/markets/engine/engle-granger';
import { asWald, grangerTests } from '@main/analyses/markets/engine/granger';
import { phiDraws, thresholdTests } from '@main/analyses/markets/engine/threshold';
import { dickeyFullerPValue } from '@main/engine/diagnostics/dickey-fuller-law';
import { Random } from '@main/engine/math/random';
import { expectNear } from '../../support/near';
import { fourLogs, fromR, systemSample } from '../../support/systems';

const r = fromR();
const [north, south, east] = fourLogs().values;

test("the Engle–Granger test has gretl's statistic, and the critical values of MacKinnon (2010)", () => {
  const { statistic, slope } = engleGranger(east, north, 1);
  expectNear([statistic, slope], [-4.63961, 0.979605], 2e-6);
  const surfaces = [
    [0.01, -3.89644, -10.9519, -22.527],
    [0.05, -3.33613, -6.1101, -6.823],
    [0.1, -3.04445, -4.2412, -2.72],
  ];
  for (const [size, limit, first, second] of surfaces) {
    const pValues = [50, 200].map((n) => dickeyFullerPValue(limit + first / n + second / n ** 2, n, 'pair').pValue);
    expectNear(pValues, [size, size], 0.04);
  }
});

test("Toda and Yamamoto's test is R's Wald test of the first lags", () => {
  const { statistic, pValue } = asWald(grangerTests(systemSample([north, south]), 'todaYamamoto', 2, 1)[0][1]);
  expectNear([statistic, pValue], r.todaYamamoto, 1e-6, 0);
});

test('the threshold models are those that a regression at every candidate finds', () => {
  const tests = thresholdTests([north, south], 1, phiDraws(180, new Random(1), 99), new Random(2), 199);
  const numbers = tests.flatMap(({ threshold, above, below, phi, symmetry }) => [
    threshold,
    above.estimate,
    below.estimate,
    phi.statistic,
    symmetry.statistic,
  ]);
  expectNear(numbers, r.thresholds);
  // The F table would give the searched momentum model 0.009.
  expect(tests[3].symmetry.pValue).toBeGreaterThan(0.04);
  expect(tests[0].phi.pValue).toBe(0.01);
});

test("the asymmetric error-correction model has R's estimates and HC3 tests", () => {
  const { speed, cumulative } = asymmetricEcm(systemSample([north, south]), longRunGaps(south, north).gaps, 1);
  expectNear(
    [speed.rise.estimate, speed.fall.estimate, speed.rise.se, speed.test.statistic, cumulative.test.statistic],
    r.ecm,
  );
});
