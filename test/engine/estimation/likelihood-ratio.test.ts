import { expect, test } from 'vitest';
import { likelihoodRatio as ratioWithin } from '@main/engine/estimation/likelihood-ratio';
import { familyNamed } from '@main/families/registry';
import { parseModel } from '@shared/model/parse';
import { familyOf } from '@shared/model/spec';
import { estimateOptions, sampleOf } from '../../support/data';
import { dem2gbp, detailsOf, simulated } from '../../families/garch/support';

const values = dem2gbp.slice(0, 300);

function fit(text, fixed = {}, data = values) {
  const spec = parseModel(text);
  return familyNamed(familyOf(spec)).estimate(
    spec,
    sampleOf(data),
    estimateOptions({ fixed, skipStandardErrors: true }),
  );
}

function likelihoodRatio(a, b, hasGaps) {
  const [smaller, larger] = [a, b].sort((x, y) => x.parameterCount - y.parameterCount);
  return ratioWithin(smaller, larger, familyNamed(larger.family), hasGaps);
}

test.each([
  ['ar(1)', 'arma(2,1)', 2, false, true],
  ['ar(1)+noconst', 'ar(2)', 2, false, false],
  ['arma(0,0)', 'arch(1)', 1, true, false],
  ['arma(0,0)', 'garch(1,1)', 2, true, true],
  ['arma(0,0)', 'sv', 2, true, true],
  ['arch(1)', 'garch(1,1)', 1, true, false],
  ['igarch(1,1)', 'garch(1,1)', 1, false, false],
  ['garch(1,1)', 'ar(1)+gjr(1,1)+inmean', 3, false, false],
  ['gjr(1,1)', 'aparch(1,1)', 1, false, false],
  ['garch(1,1)', 'garch(1,1)+t', 1, true, false],
  ['garch(1,1)', 'garch(1,1)+ged', 1, false, false],
  ['garch(1,1)+t', 'garch(1,1)+skewt', 1, false, false],
  ['egarch(1,1)', 'egarch(2,1)', 2, false, false],
  ['sv', 'svl', 1, false, false],
  ['mar(2;1,0)', 'mar(2;1,1)', 1, false, false],
])('%s is tested inside %s', (smaller, larger, df, onBoundary, unidentified) => {
  const [inner, outer] = [fit(smaller), fit(larger)];
  const result = likelihoodRatio(outer, inner);
  expect(result).toMatchObject({ df, onBoundary, unidentified });
  expect(result.statistic).toBeCloseTo(2 * (outer.logLik - inner.logLik), 2);
});

test.each([
  ['garch(1,1)', 'egarch(1,1)'],
  ['arch(2)', 'gjr(1,1)'],
  ['garch(1,1)+ged', 'gjr(1,1)+t'],
  ['garch(1,1)', 'igarch(2,2)'],
  ['ma(1)', 'ar(2)'],
  ['ar(1)', 'ar(1)+garch(1,1)'],
  ['garch(1,1)', 'diff(1)+gjr(1,1)'],
  ['sv(qml)', 'svl'],
  ['mar(2;1,1)', 'mar(3;1,1,1)'],
  ['naive', 'garch(1,1)'],
])('%s is not tested against %s', (a, b) => expect(likelihoodRatio(fit(a), fit(b))).toBeNull());

test('held values count as restrictions, in either model', () => {
  expect(likelihoodRatio(fit('garch(1,1)', { alpha1: 0.1 }), fit('garch(1,1)'))).toMatchObject({
    df: 1,
    onBoundary: false,
  });
  expect(likelihoodRatio(fit('garch(1,1)'), fit('ar(2)+gjr(1,1)', { gamma1: 0.1 }))).toBeNull();
  expect(likelihoodRatio(fit('garch(1,1)'), fit('ar(2)+gjr(1,1)', { gamma1: 0 }))).toMatchObject({ df: 2 });
});

test('the 5% points are those of χ²(1) and of the mixtures in Kodde and Palm (1986)', () => {
  const inner = fit('garch(1,1)');
  const pValue = (text, statistic) =>
    likelihoodRatio(inner, { ...fit(text), logLik: inner.logLik + statistic / 2 }).pValue;
  expect(pValue('gjr(1,1)', 3.841)).toBeCloseTo(0.05, 4);
  expect(pValue('garch(1,1)+t', 2.706)).toBeCloseTo(0.05, 4);
  expect(pValue('garch(1,1)+skewt', 5.138)).toBeCloseTo(0.05, 4);
  expect(pValue('garch(1,1)+t', 0)).toBe(1);
});

test('a failed fit, or a larger model that fits worse, gives a reason and no p-value', () => {
  const [inner, outer] = [fit('garch(1,1)'), fit('gjr(1,1)')];
  for (const spoilt of [{ status: 'failed' }, { logLik: inner.logLik - 1 }]) {
    expect(likelihoodRatio(inner, { ...outer, ...spoilt })).toMatchObject({
      pValue: NaN,
      reason: { code: expect.stringMatching(/^ratio-/) },
    });
  }
});

test("a fit's own tests reject what is false of a simulated series and keep what is true", () => {
  const truth = { mu: 0, omega: 0.1, alpha1: 0.02, gamma1: 0.25, beta1: 0.75, nu: 6 };
  const data = simulated('gjr(1,1)+t', truth, 2000, 1);
  const { restrictions } = detailsOf(fit('gjr(1,1)+inmean+skewt', {}, data), data);
  expect(Object.fromEntries(restrictions.map(({ name, pValue }) => [name, pValue < 0.01]))).toEqual({
    constantVariance: true,
    symmetry: true,
    noInMean: false,
    normalErrors: true,
    noSkew: false,
  });
});

test('leaves the threshold model to its own test, which holds the signs of the shocks', () => {
  expect(likelihoodRatio(fit('svl'), fit('svt'))).toMatchObject({
    pValue: NaN,
    reason: { code: 'ratio-not-smooth' },
  });
});
