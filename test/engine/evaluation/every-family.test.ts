import { describe, expect, it } from 'vitest';
import { commonCriteria, ownCriteria } from '@main/engine/evaluation/criteria';
import { Random } from '@main/engine/math/random';
import { FAMILIES, familyNamed } from '@main/families/registry';
import { parseModel } from '@shared/model/parse';
import { familyOf } from '@shared/model/spec';
import { estimateOptions, sampleOf, seriesOf } from '../../support/data';
import { fit, pepper, relativeGap } from './support';

const MODELS = Object.values(FAMILIES).flatMap(({ examples }) => examples);
const QUANTILES = ['median', 'lower', 'upper'];
const prices = pepper.slice(60, 200);
const tuning = { particles: 100 };

describe.each(MODELS)('%s', (model) => {
  it('never looks ahead, with its first parameters or after a refit', () => {
    const holdout = 8;
    const known = 5;
    const origin = prices.length - holdout + known;
    // Gaps just before each origin would betray a fill that uses later values.
    const gapped = prices.map((price, t) => ([50, prices.length - holdout - 1, origin - 1].includes(t) ? NaN : price));
    const settings = {
      log: true,
      holdout,
      horizon: 0,
      tuning,
      backtest: { window: 'rolling', refitEvery: known, steps: [2] },
    };
    const [plain, changed] = [1, 10].map((factor) =>
      fit(seriesOf(gapped.map((price, t) => (t >= origin ? factor * price : price))), model, settings),
    );
    expect(changed.fitted).toEqual(plain.fitted);
    expect(changed.filtered.logDensity).toEqual(plain.filtered.logDensity);
    plain.holdout.forEach((forecasts, i) => {
      for (const key of [...QUANTILES, 'mean', 'se']) {
        expect(changed.holdout[i][key].slice(0, known + 1)).toEqual(forecasts[key].slice(0, known + 1));
      }
      expect(forecasts.median.every(Number.isFinite)).toBe(true);
    });
    expect(changed.holdout[0].crps[known]).toBeGreaterThan(10 * plain.holdout[0].crps[known]);
  });

  it('simulates the same first steps whatever the horizon', () => {
    const sample = sampleOf(prices.map(Math.log), { period: 12 });
    const spec = parseModel(model);
    const family = familyNamed(familyOf(spec));
    const run = family.run(
      family.estimate(spec, sample, estimateOptions({ tuning, skipStandardErrors: true })),
      sample,
    );
    const [near, far] = [3, 15].map((horizon) => run.simulate(prices.length, horizon, 50, new Random(1)));
    near.forEach((draws, at) => expect(relativeGap(draws, far[at])).toBeLessThan(1e-12));
  });

  it.each([false, true])('is the same fit in any units (logs: %s)', (log) => {
    const settings = { log, holdout: 4, horizon: 3, tuning };
    const [small, large] = [1e-4, 1e4].map((factor) =>
      fit(seriesOf(prices.map((price) => factor * price)), model, settings),
    );
    const scaledUp = (values) => values.map((value) => 1e8 * value);
    expect([large.model, large.fitted.status]).toEqual([small.model, small.fitted.status]);
    for (const key of QUANTILES)
      expect(relativeGap(large.forecast[key], scaledUp(small.forecast[key]))).toBeLessThan(1e-4);
    expect(relativeGap(large.holdout[0].crps, scaledUp(small.holdout[0].crps))).toBeLessThan(1e-3);

    if (large.fitted.likelihood === 'none') return;
    const [before, after] = commonCriteria([small, large]);
    expect(after.logLik - before.logLik).toBeCloseTo(-before.nObs * Math.log(1e8), 2);
    if (large.fitted.likelihood === 'quasi') return;
    expect(large.fitted.logLik - small.fitted.logLik).toBeCloseTo(
      log ? 0 : -ownCriteria(small).nObs * Math.log(1e8),
      2,
    );
  });
});
