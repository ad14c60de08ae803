import { describe, expect, it } from 'vitest';
import { commonCriteria } from '@main/engine/evaluation/criteria';
import { planComparison } from '@main/analyses/comparison/engine/plan';
import { rankModels } from '@main/analyses/comparison/engine/rank';
import { Random } from '@main/engine/math/random';
import { sum } from '@main/engine/math/statistics';
import { comparisonJson } from '@main/analyses/comparison/report/json';
import { parseModel } from '@shared/model/parse';
import { familyOf } from '@shared/model/spec';
import { readColumn, seriesOf } from '../../support/data';
import { worded } from '../../support/notes';
import { compare, fit, pepper } from './support';

const series = seriesOf(pepper);
const json = ({ series, plan, outcomes, ranking }) => comparisonJson(series, plan, outcomes, ranking);

describe('the plan', () => {
  it('fields the benchmarks and the main families, and says what it chose', () => {
    const { settings, models, reasons } = planComparison(series, {});
    expect(settings).toMatchObject({ log: true, holdout: 24, horizon: 12 });
    expect(new Set(models.map((model) => familyOf(parseModel(model))))).toEqual(
      new Set(['naive', 'arima', 'garch', 'sv', 'mixture', 'auto', 'ets', 'theta']),
    );
    expect(worded(reasons)).toMatch(/last 24 months.*Logs are used.*KPSS/);
  });

  it("keeps the user's choices, and fits a repeated model once", () => {
    const plan = planComparison(series, { log: false, holdout: 0, level: undefined }, [
      'AR(1) + garch(1,1)',
      'garch(1,1)+ar(1)',
    ]);
    expect(plan).toMatchObject({ settings: { log: false, holdout: 0, level: 95 }, models: ['AR(1) + garch(1,1)'] });
    expect(plan.reasons).toMatchObject([{ code: 'plan-repeated-model' }]);
  });

  it('does not depend on the values in the hold-out', () => {
    const changed = seriesOf(pepper.map((price, t) => (t >= pepper.length - 24 ? price * (1 + 50 * (t % 2)) : price)));
    expect(planComparison(changed, {})).toEqual(planComparison(series, {}));
  });

  it('takes no logs of a hold-out that goes negative', () => {
    expect(planComparison(seriesOf([...pepper, -1]), {}).settings.log).toBe(false);
  });

  it('still ranks something on thirteen points', () => {
    const { plan, ranking } = compare(seriesOf(readColumn('thirteen.csv')));
    expect(plan.settings.holdout).toBe(2);
    expect(ranking.standings.length).toBeGreaterThan(1);
  });
});

describe('criteria on a common sample', () => {
  const models: [string, boolean][] = [
    ['ar(2)', false],
    ['arima(1,1,0)', true],
    ['snaive', true],
    ['diff(1)+garch(1,1)', false],
    ['diff(1)+sv(qml)', true],
  ];
  const criteriaAt = (factor) =>
    commonCriteria(
      models.map(([model, log]) => fit(seriesOf(pepper.map((price) => factor * price)), model, { log, horizon: 0 })),
    );

  it('keep their differences when prices are multiplied by 100, across logs and differencing', () => {
    const [before, after] = [1, 100].map(criteriaAt);
    before.forEach(({ nObs, aic }, i) => {
      expect(nObs).toBe(pepper.length - 12);
      expect(after[i].aic - aic).toBeCloseTo(2 * nObs * Math.log(100), 3);
    });
  });

  it.each(['arima(1,1,1)', 'arima(1,1,0)+gjr(1,1)+t', 'arima(1,1,0)+svl', 'diff(1)+mar(2;1,1)', 'auto'])(
    'are the likelihood of %s plus the Jacobian of the log',
    (model) => {
      const result = fit(series, model, { log: true, horizon: 0 });
      const [{ nObs, logLik }] = commonCriteria([result]);
      expect(nObs).toBe(result.fitted.nObs);
      expect(logLik).toBeCloseTo(result.fitted.logLik - sum(pepper.slice(-nObs).map(Math.log)), 2);
    },
  );
});

describe('the ranking', () => {
  const random = new Random(1);
  const whiteNoise = seriesOf(Array.from({ length: 400 }, () => 100 + random.normal()));
  const comparison = compare(whiteNoise, ['naive', 'arma(0,0)+x(absent)', 'arma(0,0)'], { holdout: 200, log: false });
  const { plan, outcomes } = comparison;

  it('puts the true model first and a refused one last', () => {
    const { recommended, recommendation, models } = json(comparison);
    expect(recommended).toBe('arma(0,0)');
    expect(recommendation).toMatch(/more than chance/);
    expect(models.map(({ model, rank }) => [model, rank])).toEqual([
      ['arma(0,0)', 1],
      ['naive', 2],
      ['arma(0,0)+x(absent)', null],
    ]);
    expect(models[2]).toMatchObject({ status: 'failed', error: expect.stringMatching(/absent/) });
  });

  it.each([{ status: 'failed' }, { degenerate: true }])('never recommends a fit with %o', (fault) => {
    const best = outcomes[2];
    const spoiled = { ...best, fit: { ...best.fit, fitted: { ...best.fit.fitted, ...fault } } };
    expect(rankModels(whiteNoise, plan, [spoiled, outcomes[1], outcomes[0]])).toMatchObject({
      recommended: 2,
      order: [2, 0, 1],
    });
    expect(rankModels(whiteNoise, plan, [spoiled]).recommended).toBeNull();
  });

  it('does not depend on the order of arrival, and ranks what has arrived', () => {
    const reversed = outcomes.toReversed();
    expect(json({ ...comparison, outcomes: reversed, ranking: rankModels(whiteNoise, plan, reversed) })).toEqual(
      json(comparison),
    );
    expect(rankModels(whiteNoise, plan, [])).toMatchObject({ order: [], recommended: null });
    expect(rankModels(whiteNoise, plan, outcomes.slice(0, 2)).recommended).toBe(0);
  });

  it('says when the hold-out cannot tell models apart', () => {
    const twins = json(compare(series, ['naive', 'diff(1)+noconst'], { holdout: 24 }));
    expect(twins.recommendation).toMatch(/cannot tell it apart/);
    expect(twins.models[1].tests[0].dieboldMariano.squaredError.kind).toBe('identical');
    expect(json(compare(series, ['naive', 'snaive'], { holdout: 4 })).recommendation).toMatch(/so short a hold-out/);
  });

  it('goes by BIC without a hold-out', () => {
    const { basis, models } = json(compare(series, ['snaive', 'naive', 'arima(1,1,0)'], { holdout: 0 }));
    expect(basis).toBe('bic');
    expect(models.map(({ model }) => model)).toEqual(['arima(1,1,0)', 'naive', 'snaive']);
  });
});
