import { describe, expect, test } from 'vitest';
import { numericalGradient, unboundedBox } from '@main/engine/math/derivatives';
import { Random } from '@main/engine/math/random';
import { sum } from '@main/engine/math/statistics';
import { GarchLikelihood } from '@main/families/garch/engine/likelihood';
import { startsOf } from '@main/families/garch/engine/starts';
import { structureOf } from '@main/families/garch/engine/structure';
import { parseModel } from '@shared/model/parse';
import { sampleOf } from '../../support/data';
import { pepper, whiteNoise } from './support';

const values = pepper.slice(0, 120).map(Math.log);
const regressors = ['a', 'b'].map((name, k) => ({ name, values: whiteNoise(120, k + 1) }));
const complete = sampleOf(values, { regressors, period: 4 });
const gappy = { ...complete, values: values.map((value, t) => ([1, 17, 18, 60, 118].includes(t) ? NaN : value)) };

const MEANS = [
  'diff(1)',
  'arima(1,1,2)+inmean+vx(a)+vx(b)',
  'sarima(1,0,1)(1,1,2)+x(a)+inmean',
  'arima(2,1,0)+trend+season(1)+vx(b)',
];
const VARIANCES = [
  'arch(3)',
  'garch(1,1)',
  'garch(2,3)',
  'gjr(3,2)',
  'egarch(1,1)',
  'egarch(3,2)',
  'igarch(2,3)',
  'aparch(1,1)',
  'aparch(2,2)',
];

function expectGradientsToAgree(text, sample, boundEachLag = false) {
  const structure = structureOf(parseModel(text), sample, {}, boundEachLag);
  const likelihood = new GarchLikelihood(structure);
  const random = new Random(text.length);
  const theta = startsOf(structure, 2, 1)[1].map(
    (value) => value * (0.9 + 0.1 * random.uniform()) || 0.1 * random.uniform() - 0.05,
  );
  const [analytic, numerical] = [theta.slice(), theta.slice()];
  const logLik = likelihood.gradient(theta, analytic);
  numericalGradient((x) => likelihood.logLik(x), theta, logLik, numerical, unboundedBox(theta.length, 0.02));
  expect(sum(likelihood.contributions(theta)), text).toBeCloseTo(logLik, 8);
  analytic.forEach((slope, i) =>
    expect(Math.abs(slope - numerical[i]) / (1 + Math.abs(slope)), `${text}, ${i}`).toBeLessThan(1e-5),
  );
}

test.each([
  'diff(1)+figarch(1,1)+t',
  'diff(1)+figarch(0,1)+vx(a)',
  'diff(1)+arfima(1,1)+figarch(1,0)+inmean+skewt',
  'arfima(2,0)+x(a)+egarch(1,1)',
])('analytic and numerical gradients agree with long memory: %s', (text) => {
  for (const sample of [complete, gappy]) expectGradientsToAgree(text, sample);
});

describe.each(['normal', 't', 'ged', 'skewt'])('analytic and numerical gradients agree with %s errors', (errors) => {
  test.each(VARIANCES)('%s', (variance) => {
    for (const mean of MEANS) {
      for (const sample of [complete, gappy]) expectGradientsToAgree(`${mean}+${variance}+${errors}`, sample);
    }
  });

  test('egarch with bounds on each lag', () => expectGradientsToAgree(`diff(1)+egarch(3,2)+${errors}`, complete, true));

  test('constant variance', () => expectGradientsToAgree(`arima(1,1,1)+${errors}`, gappy));
});
