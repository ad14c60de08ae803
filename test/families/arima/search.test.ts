import { describe, expect, test } from 'vitest';
import { searchMean } from '@main/families/arima/engine/search';
import { formatModel } from '@shared/model/format';
import { parseModel } from '@shared/model/parse';
import { readColumn, sampleOf } from '../../support/data';
import { worded } from '../../support/notes';
import { airline, expectNear, fit, simulate, withGaps } from './support';

const chosen = (text, sample, options) => formatModel(fit(text, sample, options).spec);
const BIC = { tuning: { criterion: 'bic' } };

describe('the grid on the mark–pound returns', () => {
  const model = fit('arma(auto)', sampleOf(readColumn('dem2gbp.csv')));
  const [{ candidates, nObs }] = model.searches;

  test('no likelihood is below the better of those of gretl and R', () => {
    const peers = [
      [1311.0964, 1311.0051, 1310.3599, 1309.1706, 1308.763, 1308.548],
      [1311.0098, 1310.3367, 1309.8612, 1308.6415, 1308.6295, 1308.5475],
      [1310.3722, 1309.8311, 1309.6911, 1308.6183, 1307.0608, 1298.8841],
      [1309.1852, 1308.6664, 1300.3062, 1299.8615, 1299.6916, 1298.9199],
      [1308.842, 1308.6574, 1307.2934, 1299.7072, 1298.926, 1298.741],
      [1308.4904, 1308.4875, 1298.8619, 1299.0099, 1296.5008, 1293.3581],
    ].flat();
    expect(candidates).toHaveLength(36);
    peers.forEach((minus, k) => expect(candidates[k].logLik, candidates[k].model).toBeGreaterThan(-minus - 1e-3));
  });

  test('a further term never lowers the likelihood', () => {
    candidates.forEach(({ logLik }, k) => {
      if (k % 6 > 0) expect(logLik).toBeGreaterThan(candidates[k - 1].logLik - 1e-6);
      if (k >= 6) expect(logLik).toBeGreaterThan(candidates[k - 6].logLik - 1e-6);
    });
  });

  test('the fit is the regular candidate with the lowest AIC, on the same observations', () => {
    const [best] = candidates.filter(({ status }) => status === 'converged').sort((a, b) => a.aic - b.aic);
    expect(candidates.filter((candidate) => candidate.chosen)).toEqual([best]);
    expect([formatModel(model.spec), model.nObs]).toEqual([best.model, nObs]);
    expect(2 * model.parameterCount - 2 * model.logLik).toBeCloseTo(best.aic, 3);
  });
});

test.each([[[]], [[10, 11, 60]]])('a model fitted alone does as well as in the grid, with gaps at %j', (gaps) => {
  const sample = withGaps(sampleOf(readColumn('lynx.csv')), gaps);
  const { candidates } = fit('arma(auto)', sample).searches[0];
  for (const text of ['ar(2)', 'arma(2,2)', 'arma(3,3)']) {
    expect(fit(text, sample).logLik).toBeGreaterThan(candidates.find(({ model }) => model === text).logLik - 1e-3);
  }
});

test('BIC recovers simulated orders', () => {
  expect(chosen('arma(auto)', sampleOf(simulate(600, { ar: { 1: 0.7 }, ma: { 1: 0.5 } })), BIC)).toBe('arma(1,1)');
  expect(chosen('ar(auto)', sampleOf(simulate(600, { ar: { 1: 0.5, 3: -0.4 } })), BIC)).toBe('ar(3)');
});

test('arima(auto) finds the airline model, in any units and with gaps', () => {
  const sample = airline();
  const [a, b] = [1, 100].map((factor) =>
    fit('arima(auto)', { ...sample, values: sample.values.map((y) => factor * y) }),
  );
  expect(formatModel(a.spec)).toBe('sarima(0,1,1)(0,1,1)[12]');
  const differences = ({ searches: [{ candidates }] }) => candidates.map(({ aic }) => aic - candidates[0].aic);
  expectNear(differences(b), differences(a), 0.01);
  expect(chosen('arima(auto)', withGaps(sample, [3, 50, 51]))).toBe('sarima(0,1,1)(0,1,1)[12]');
});

test('a random walk keeps its difference, and its drift only if it has one', () => {
  const walk = simulate(300, { ar: { 1: 1 } });
  expect(chosen('arima(auto)', sampleOf(walk), BIC)).toBe('diff(1)+noconst');
  expect(chosen('arima(auto)', sampleOf(walk.map((y, t) => y + t / 2)), BIC)).toBe('diff(1)');
});

test('a difference that the MA root cancels becomes a trend', () => {
  const model = fit('arima(auto)', sampleOf(simulate(300, { ar: { 1: 0.5 } }).map((y, t) => y + t / 10)), BIC);
  expect([formatModel(model.spec), model.status]).toEqual(['ar(1)+trend', 'converged']);
  expect(worded(model.searches[0].notes)).toMatch(/cancels a difference/);
});

test('diff(auto) counts the unit roots', () => {
  const orders = [{}, { 1: 1 }, { 1: 2, 2: -1 }].map(
    (ar) => fit('diff(auto)', sampleOf(simulate(300, { ar }))).spec.mean.d,
  );
  expect(orders).toEqual([0, 1, 2]);
});

test('season(auto) counts the harmonics, and finds none without a period', () => {
  const wave = (k, t) => Math.sin((2 * Math.PI * k * t) / 12);
  const values = simulate(240, { ar: { 1: 0.5 } }).map((y, t) => y + 2 * wave(1, t) + wave(2, t));
  expect(chosen('ar(1)+season(auto)', sampleOf(values, { period: 12 }), BIC)).toBe('ar(1)+season(2)');
  expect(chosen('ar(1)+season(auto)', sampleOf(values), BIC)).toBe('ar(1)');
});

test('a short series gets the models that it can carry', () => {
  const [{ candidates, notes }] = fit('arma(auto)', sampleOf(readColumn('thirteen.csv'))).searches;
  expect(candidates.map(({ model }) => model)).toEqual(['arma(0,0)', 'arma(0,1)', 'ar(1)']);
  expect(worded(notes)).toMatch(/33 models were left out/);
});

test('a long period with gaps is searched on a bridged series, says so, and ends in an exact fit', () => {
  const values = simulate(330, { ar: { 52: 1 }, ma: { 1: 0.6 } });
  const model = fit('sarima(auto,0,0)(0,1,0)', withGaps(sampleOf(values, { period: 52 }), [70, 200]));
  expect(worded(model.searches[0].notes)).toMatch(/bridged/);
  expect(model.nObs).toBe(330 - 52 - 2);
});

test('another family gets the same orders, and keeps its in-mean term', () => {
  const { mean, searches } = searchMean(parseModel('arima(auto)+garch(1,1)+inmean').mean, airline(), { tuning: {} });
  expect(mean).toEqual({ ...fit('arima(auto)', airline()).spec.mean, inMean: true });
  expect(searches).toHaveLength(1);
});
