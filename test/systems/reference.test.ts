// Against R (urca 1.3, vars 1.6-1) and gretl 2022c, by markets.R and markets.inp in docs/validation/scripts.
import { describe, expect, test } from 'vitest';
import { Random } from '@main/engine/math/random';
import { modulus } from '@main/engine/math/polynomial';
import { fPValue } from '@main/engine/math/special';
import { coefficientErrors } from '@main/systems/engine/joint-regression';
import { autocorrelationTest } from '@main/systems/engine/omitted-terms';
import { companionRoots, impulseResponses, varianceShares } from '@main/systems/engine/responses';
import { fitSystem, runSystem } from '@main/systems/fit';
import { selectLags } from '@main/systems/var/engine/lag-order';
import { johansenTests } from '@main/systems/vecm/engine/johansen';
import { betaErrors, onePriceTest, weakExogeneityTest } from '@main/systems/vecm/engine/long-run';
import { rankLaw } from '@main/systems/vecm/engine/rank-law';
import { parseSystem } from '@shared/systems';
import { expectNear } from '../support/near';
import { fourLogs, fromR, monthsOf } from '../support/systems';

const r = fromR();
const fit = (text, sample) => fitSystem(parseSystem(text), sample);

describe('a VAR', () => {
  const sample = fourLogs({ deterministic: 'trend', seasons: monthsOf(200) });
  const fitted = fit('var(2)', sample);

  test("has R's estimates, likelihood and roots, with a trend and seasonal dummies", () => {
    expectNear(fitted.regression.coefficients[1].slice(-8), r.varEstimates);
    expectNear(coefficientErrors(fitted.regression)[1].slice(-8), r.varErrors);
    expectNear(fitted.logLik, r.varLogLik);
    expectNear(companionRoots(fitted.form).map(modulus), r.varRoots);
  });

  test("has R's forecasts, in levels and from changes", () => {
    const [first, , , , , last] = runSystem(fitted, sample)[2].exactLaws(180, 6);
    expectNear([first.mean, last.mean, first.quantile(0.025), last.quantile(0.025)], r.varForecast);
    const { mean } = runSystem(fit('diff(1)+var(2)', fourLogs()), fourLogs())[3].moments(180, 6);
    expectNear([mean[0], mean[5]], r.changesForecast);
  });

  test("has R's criteria and gretl's test of autocorrelation", () => {
    const { aic, hq, bic } = selectLags(fourLogs(), 5).orders[2];
    expectNear([aic, hq, bic], r.criteria);
    const { statistic, df, residualDf } = autocorrelationTest(fit('var(2)', fourLogs()), 2);
    // gretl rounds the second degrees of freedom down, in the statistic too.
    const whole = Math.floor(residualDf);
    const asGretl = (statistic * whole) / residualDf;
    expectNear([asGretl, fPValue(asGretl, df, whole), df, whole], [1.184, 0.2269, 32, 584], 5e-4);
  });
});

describe('a VECM', () => {
  test.each([
    ['none', [104.06, 61.283, 22.426, 0.3938], [0.0006, 0.6012, 0.0003, 0.593]],
    ['restricted-constant', [114.32, 67.762, 28.584, 4.4344], [0.0022, 0.363, 0.0013, 0.3623]],
    ['constant', [113.6, 67.084, 28.049, 3.8994], [0.0003, 0.0483, 0.0007, 0.0483]],
    ['restricted-trend', [118.38, 71.129, 29.124, 4.1172], [0.017, 0.7252, 0.0051, 0.727]],
    ['trend', [117.68, 70.446, 28.485, 3.4862], [0.0011, 0.0619, 0.0022, 0.0619]],
  ])("has gretl's rank tests in the case %s", (deterministic, traces, pValues) => {
    const tests = johansenTests(fourLogs({ deterministic }), 2);
    expectNear(
      tests.map(({ trace }) => trace),
      traces,
      5e-5,
    );
    const found = ['tracePValue', 'maxEigenPValue'].flatMap((key) => [tests[2][key], tests[3][key]]);
    expectNear(found, pValues, 6e-5, 1);
  });

  test('has critical values within 1% of those of MacKinnon, Haug and Michelis (1999)', () => {
    const critical = (statistic) =>
      [1, 2, 3, 4, 12].map((trends) => rankLaw(statistic, 'constant', trends).criticalValue(0.05));
    expectNear(critical('trace'), [3.8415, 15.4943, 29.7961, 47.8545, 334.9795], 0.01);
    expectNear(critical('maxEigen'), [3.8415, 14.2639, 21.1314, 27.5858, 76.5734], 0.01);
  });

  test("has gretl's estimates, with a restricted trend", () => {
    const { cointegration, regression, logLik } = fit('vecm(2,2)', fourLogs({ deterministic: 'restricted-trend' }));
    expectNear(cointegration.beta[1], [0, 1, -0.057389, -0.96301, -0.0003645], 2e-5);
    expectNear(cointegration.alpha[1], [-0.137895, -0.504042, -0.164528, -0.145951], 1e-5);
    expectNear(logLik, 987.71269);
    // gretl counts a share of β against each equation, and so has 170 degrees of freedom to these 171.
    const asGretl = (errors) => errors.map((se) => se * Math.sqrt(171 / 170));
    expectNear(asGretl(betaErrors(cointegration, regression)[1].slice(2)), [0.1154, 0.12049, 0.00023888], 1e-4);
    expectNear(asGretl(coefficientErrors(regression)[1].slice(0, 2)), [0.0769945, 0.0740758], 1e-5);
  });

  test("has R's likelihood ratios, responses and variance shares", () => {
    const sample = fourLogs({ deterministic: 'restricted-constant' });
    const { cointegration, form } = fit('vecm(2,3)', sample);
    const onePrice = onePriceTest(cointegration, sample, 2, 199, new Random(1));
    expectNear(onePrice.statistic, r.onePrice);
    // The simulated markets keep fixed ratios, and stop doing so once one is squared.
    expect(onePrice.pValue).toBeGreaterThan(0.5);
    const squared = {
      ...sample,
      values: sample.values.with(
        1,
        sample.values[1].map((value) => 2 * value),
      ),
    };
    expect(onePriceTest(fit('vecm(2,3)', squared).cointegration, squared, 2, 99, new Random(1)).pValue).toBe(0.01);
    expectNear(
      [0, 1, 2, 3].map((i) => weakExogeneityTest(cointegration, i).statistic),
      r.weakExogeneity,
    );
    const responses = impulseResponses(form, 'cholesky', 13);
    expectNear(
      [0, 3, 12].map((step) => responses[step][3][1]),
      r.vecmResponses,
    );
    expectNear(varianceShares(form, 'cholesky', 10)[2], r.vecmShares);
  });
});
