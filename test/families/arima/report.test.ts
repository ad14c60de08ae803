import katex from 'katex';
import { describe, expect, test } from 'vitest';
import { analyseFit } from '@main/analyses/fit/engine/analyse-fit';
import { reporter } from '@main/families/arima/report';
import { meanEquations, meanSentence } from '@main/report/mean';
import { fitReport } from '@main/analyses/fit/report';
import { parseModel } from '@shared/model/parse';
import { DEFAULT_FIT_SETTINGS } from '@shared/settings';
import { expectNear } from './support';
import { readColumn, seriesOf } from '../../support/data';

function reportOf(text, values, settings = {}) {
  const series = seriesOf(values);
  const fit = analyseFit(series, text, { ...DEFAULT_FIT_SETTINGS, ...settings }, { clock: () => 0 });
  const report = fitReport(series, fit);
  const blocks = report.sections.flatMap((section) => section.blocks);
  return {
    fit,
    methods: report.methods,
    text: blocks.map((block) => block.text ?? '').join(' '),
    rows: (id) => blocks.find(({ table }) => table?.id === id)?.table.rows,
  };
}

describe('equations', () => {
  const plain = (text, logged, parameters) =>
    meanEquations(parseModel(text), logged, parameters).map((each) => each.plain);

  test('in symbols', () => {
    expect(plain('arima(1,1,1)+x(rain)', true)).toEqual([
      'Δ log y(t) = mu + x_rain Δ rain(t) + u(t)',
      'u(t) = ar1 u(t-1) + e(t) + ma1 e(t-1)',
    ]);
    expect(plain('trend+garch(1,1)+inmean', false)).toEqual(['y(t) = mu + trend t + lambda sigma(t) + e(t)']);
  });

  test('with estimates, each factor has its own signs', () => {
    const parameters = Object.entries({ ar1: 0.5, sar1: -0.25, sma1: -0.75 }).map(([name, estimate]) => ({
      name,
      estimate,
    }));
    expect(plain('sarima(1,1,0)(1,1,1)[12]', false, parameters)).toEqual([
      'Δ Δ12 y(t) = u(t)',
      '(1 - 0.5000 B)(1 + 0.2500 B^12) u(t) = (1 - 0.7500 B^12) e(t)',
    ]);
  });

  test.each([
    'arima(auto)+season(auto)',
    'sarima(2,2,1)(2,1,1)+season(2)',
    'arma(0,0)+noconst',
    'ma(2)+x(50% {a_b} \\ $)',
  ])('%s can be typeset', (text) => {
    for (const { tex } of reporter.equations(parseModel(text), true))
      expect(katex.renderToString(tex)).toContain('katex');
  });

  test('the sentence lists the terms', () => {
    expect(meanSentence(parseModel('arima(1,1,0)+season(2)+x(rain)'), true)).toBe(
      'The mean of the natural logarithm of the series was modelled as an ARIMA(1,1,0) process with a drift, 2 seasonal harmonics and the regressor rain.',
    );
  });
});

test('the lynx cycle shows in the roots', () => {
  const { rows, text } = reportOf('ar(2)', readColumn('lynx.csv'), { fixed: { ar1: 1.38, ar2: -0.74 } });
  const cycle = (2 * Math.PI) / Math.acos(1.38 / (2 * Math.sqrt(0.74)));
  expectNear(rows('roots')[0].slice(3), [Math.sqrt(0.74), cycle], 1e-9);
  expect(text).toMatch(/stationary and invertible/);
});

test('a gap in a log random walk is a Brownian bridge, in the units of the file', () => {
  const { rows, methods } = reportOf('diff(1)+noconst', [90, 100, NaN, 400, 380], {
    log: true,
    fixed: { sigma2: 0.02 },
  });
  const spread = Math.exp(1.959964 * 0.1);
  expect(rows('gaps')).toHaveLength(1);
  expectNear(rows('gaps')[0].slice(1), [200, 200 / spread, 200 * spread], 1e-4);
  expect(methods.references.join()).toMatch(/Koopman, S. J. \(1997\)/);
});

describe('return volatility', () => {
  const variances = (values, settings) =>
    reportOf('diff(1)+noconst', values, { horizon: 3, ...settings })
      .rows('return-volatility')
      ?.map((row) => row[1]);

  test('is log(1 + variance / mean²) of a price', () => {
    expectNear(variances([4, 3, 2], { fixed: { sigma2: 1 } }), [1.25, 1.5, 1.75].map(Math.log), 1e-12);
  });

  test('is the forecast variance of a log price', () => {
    expectNear(variances([4, 3, 2], { log: true, fixed: { sigma2: 0.04 } }), [0.04, 0.08, 0.12], 1e-12);
  });

  test('is absent for a series that is not a price', () => {
    expect(variances([4, -3, 2], { fixed: { sigma2: 1 } })).toBeUndefined();
  });
});

test('the grid has AR orders down and MA orders across', () => {
  const { fit, rows, methods } = reportOf('arma(auto)', readColumn('nile.csv'));
  const candidate = fit.fitted.searches[0].candidates.find(({ model }) => model === 'arma(1,2)');
  expect([rows('aic-grid')[1][3], rows('bic-grid')[1][3]]).toEqual([candidate.aic, candidate.bic]);
  expect(methods.paragraphs.join()).toMatch(/ARMA orders were chosen by AIC among 36 models/);
});

test('a seasonal search has no grid, and cites its rule for differencing', () => {
  const { rows, methods } = reportOf('arima(auto)', readColumn('airline.csv'), { log: true });
  expect(rows('aic-grid')).toBeUndefined();
  expect(methods.references.join()).toMatch(/Khandakar/);
});

test('differencing alone is reported without a table, and claims no seasonal test', () => {
  const { rows, text, methods } = reportOf('diff(auto)', readColumn('airline.csv'));
  expect(rows('search-1')).toBeUndefined();
  expect(text).toMatch(/One ordinary difference is taken/);
  expect(methods.paragraphs.join()).toMatch(/ordinary differences by KPSS tests\./);
});

test('the origin and period of the waves are stated', () => {
  const { text } = reportOf('ar(1)+season(1)', readColumn('airline.csv'), { period: 6 });
  expect(text).toContain('Time t is 0 at Jan 2000. The seasonal period s is 6.');
});
