import katex from 'katex';
import { expect, it } from 'vitest';
import { reporter } from '@main/families/ets/report';
import { parseModel } from '@shared/model/parse';
import { fit } from '../../engine/evaluation/support';
import { seriesOf } from '../../support/data';
import { airline } from './support';

function reported(model, settings) {
  const series = seriesOf(airline);
  const { fitted, details, settings: used } = fit(series, model, { horizon: 2, ...settings });
  return { model: fitted, details, series, settings: used };
}

it('prints the recursions of each form', () => {
  const plain = (text) => reporter.equations(parseModel(text), false).map((equation) => equation.plain);
  expect(plain('ets(A,N,N)')).toEqual([
    'y(t) = m(t) + e(t),   m(t) = l(t-1)',
    'l(t) = l(t-1) + alpha e(t)',
    'e(t) ~ N(0, sigma2)',
  ]);
  expect(plain('ets(M,Md,M)').slice(1)).toEqual([
    'l(t) = l(t-1) b(t-1)^phi + alpha e(t) / c(t-s)',
    'b(t) = b(t-1)^phi + beta e(t) / c(t-s) / l(t-1)',
    'c(t) = c(t-s) + gamma e(t) / (l(t-1) b(t-1)^phi)',
    'e(t) / m(t) ~ N(0, sigma2)',
  ]);
});

it.each(['ets(auto)', 'ets(M,Md,M)', 'ets(A,Ad,A)'])('the equations of %s can be typeset', (text) => {
  const { model } = reported(text.replace('auto', 'A,N,N'));
  for (const { tex } of reporter.equations(parseModel(text), true, model.parameters)) {
    expect(katex.renderToString(tex)).toContain('katex');
  }
});

it('gives components that make up the next forecast, as percentages after logs', () => {
  const result = reported('ets(A,A,A)', { log: true });
  const { rows } = reporter.sections(result)[0].blocks.at(-1).table;
  const [, , level, slope] = rows.at(-1);
  const forecast = fit(result.series, 'ets(A,A,A)', { log: true }).forecast.median[0];
  expect(level * (1 + slope) * (1 + rows.at(-12)[4])).toBeCloseTo(forecast, 6);
  const { paragraphs, references } = reporter.methods(result);
  expect(paragraphs[0]).toContain('additive errors, an additive trend and an additive season of period 12');
  expect(references).toEqual([expect.stringMatching(/^Hyndman, R. J., Koehler/)]);
});
