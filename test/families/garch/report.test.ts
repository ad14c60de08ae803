import katex from 'katex';
import { expect, test } from 'vitest';
import { reporter } from '@main/families/garch/report';
import { parseModel } from '@shared/model/parse';
import { GARCH_MODELS } from '@shared/models/garch';
import { DEFAULT_FIT_SETTINGS } from '@shared/settings';
import { dem2gbp, detailsOf, fit, whiteNoise } from './support';
import { sampleOf, seriesOf } from '../../support/data';

const values = dem2gbp.slice(0, 400);
const sample = sampleOf(values, { regressors: [{ name: 'rain_%', values: whiteNoise(412, 1) }] });

function reported(text, fixed = {}) {
  const model = fit(text, sample, { fixed });
  return { model, details: detailsOf(model, sample), series: seriesOf(values), settings: DEFAULT_FIT_SETTINGS };
}

const tableOf = (fitted, id) =>
  reporter
    .sections(fitted)
    .flatMap(({ blocks }) => blocks)
    .find(({ table }) => table?.id === id).table;

test.each([
  [
    'gjr(1,1)',
    { gamma1: -0.05 },
    'sigma²(t) = 0.02000 + 0.1000 e²(t-1) - 0.05000 [e(t-1) < 0] e²(t-1) + 0.8000 sigma²(t-1)',
  ],
  [
    'egarch(1,1)',
    { gamma1: -0.05 },
    'log sigma²(t) = 0.02000 + 0.1000 (|z(t-1)| - E|z|) - 0.05000 z(t-1) + 0.8000 log sigma²(t-1)',
  ],
  [
    'aparch(1,1)',
    { gamma1: -0.05, delta: 1.5 },
    'sigma(t)^1.500 = 0.02000 + 0.1000 (|e(t-1)| + 0.05000 e(t-1))^1.500 + 0.8000 sigma(t-1)^1.500',
  ],
])('%s prints its fitted equation', (text, own, expected) => {
  const { model } = reported(text, { mu: 0, omega: 0.02, alpha1: 0.1, beta1: 0.8, ...own });
  expect(reporter.equations(model.spec, false, model.parameters).at(-1).plain).toBe(expected);
});

// FIGARCH has its own, in long-memory.test.ts.
test.each(GARCH_MODELS.filter((name) => name !== 'figarch'))(
  'every equation of %s typesets, and every citation has its reference',
  (name) => {
    const fitted = reported(`${name}(${name === 'arch' ? 2 : '2,1'})+vx(rain_%)+inmean+skewt`);
    const { spec, parameters } = fitted.model;
    const equations = [
      ...reporter.equations(spec, true, parameters),
      ...reporter.equations(parseModel(`${name}(auto)+ged`), false),
    ];
    for (const { tex } of equations) expect(() => katex.renderToString(tex, { strict: 'error' })).not.toThrow();
    const { paragraphs, references } = reporter.methods(fitted);
    expect(references).toHaveLength(new Set(paragraphs.join(' ').match(/\([A-Z][^()]* \d{4}\)/g)).size);
    expect(
      JSON.stringify(
        reporter
          .sections(fitted)
          .flatMap(({ blocks }) =>
            blocks.map(({ text, table }) => [text, table?.notes, table?.rows.map(([first]) => first)]),
          ),
      ),
    ).not.toMatch(/NaN|undefined/);
  },
);

test('the summed variance of a GARCH(1,1) matches its closed form', () => {
  const { rows } = tableOf(
    reported('garch(1,1)', { mu: 0, omega: 0.02, alpha1: 0.1, beta1: 0.8 }),
    'variance-forecast',
  );
  expect(rows[11][3]).toBeCloseTo(12 * 0.2 + ((rows[0][1] - 0.2) * (1 - 0.9 ** 12)) / 0.1, 10);
});

test('an IGARCH shows no long-run variance, and constant variance shows only its tests', () => {
  expect(tableOf(reported('igarch(1,1)'), 'garch-dynamics').rows[2]).toEqual([
    'Long-run variance',
    NaN,
    NaN,
    expect.stringContaining('none'),
  ]);
  expect(reporter.sections(reported('ar(1)+t')).map(({ id }) => id)).toEqual(['restrictions']);
});
