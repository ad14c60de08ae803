import { describe, expect, it } from 'vitest';
import { comparisonReport } from '@main/analyses/comparison/report';
import { comparisonJson } from '@main/analyses/comparison/report/json';
import { accuracyOf } from '@main/engine/evaluation/accuracy';
import { dieboldMariano } from '@main/engine/evaluation/diebold-mariano';
import { Random } from '@main/engine/math/random';
import { fitReport } from '@main/analyses/fit/report';
import { compare, fit, pepper } from '../../engine/evaluation/support';
import { seriesOf } from '../../support/data';

// A strong season on a slow walk: last month is the better guide to next month, and last year to six months on.
const random = new Random(3);
let walk = 0;
const series = seriesOf(
  Array.from({ length: 180 }, (_, t) => 500 + 30 * Math.sin((Math.PI * t) / 6) + (walk += 6 * random.normal())),
);
const run = (settings) => compare(series, ['naive', 'snaive'], { log: false, holdout: 60, ...settings });
const jsonOf = ({ plan, outcomes, ranking }) => comparisonJson(series, plan, outcomes, ranking);
const reportOf = ({ plan, outcomes, ranking }) => comparisonReport(series, plan, outcomes, ranking);
const ORIGIN = { window: 'origin', refitEvery: 1, steps: [] };

describe('ranking at the steps that the forecast is for', () => {
  const atSix = run({ at: { from: 6, to: 6 } });

  it('recommends the winner there, says so first, and names the winner at each step', () => {
    expect(jsonOf(run({})).recommended).toBe('naive');
    const json = jsonOf(atSix);
    expect(json.recommended).toBe('snaive');
    expect(json.recommendation).toMatch(/^Forecasting 6 months ahead, the best forecasts/);
    expect(json.winners.map(({ step }) => step)).toEqual([1, 2, 3, 4, 5, 6]);
    expect([json.winners[0].model, json.winners[5].model]).toEqual(['naive', 'snaive']);
    expect(reportOf(atSix).sections[1].blocks[0].text).toMatch(
      /changes with the horizon: it is naive at 1 .* snaive at . to 6 months/,
    );
  });

  it('shows the errors of that step: for naive, the changes over six months', () => {
    const changes = series.values.slice(125).map((value, i) => Math.abs(value - series.values[119 + i]));
    const { accuracy } = atSix.ranking.standings[1].deciding;
    expect(accuracy.n).toBe(55);
    expect(accuracy.mae).toBeCloseTo(changes.reduce((a, b) => a + b) / 55, 9);
  });

  it('tests that step with its overlap', () => {
    const [naive, snaive] = atSix.outcomes.map(({ fit }) => fit.holdout[5].crps);
    expect(atSix.ranking.standings[1].deciding.tests.crps).toEqual(dieboldMariano(naive, snaive, 6));
  });

  it('weighs the steps of a range equally', () => {
    const { outcomes, ranking } = run({ at: { from: 2, to: 4 } });
    const { fit: best } = outcomes[ranking.recommended];
    const scores = [1, 2, 3].map((i) => accuracyOf(series, best, best.holdout[i]).crps);
    expect(ranking.standings[0].deciding.accuracy.crps).toBeCloseTo((scores[0] + scores[1] + scores[2]) / 3, 9);
  });

  it('lengthens the hold-out and the forecast to suit, and refuses a hold-out that cannot reach', () => {
    expect(run({ at: { from: 13, to: 13 }, holdout: undefined }).plan.settings).toMatchObject({
      holdout: 36,
      horizon: 13,
    });
    expect(() => run({ at: { from: 6, to: 6 }, holdout: 5 })).toThrow(
      /cannot score forecasts 6 months ahead. Hold out 12/,
    );
  });
});

describe('a hold-out forecast from one origin', () => {
  it.each(['arima(1,1,0)', 'arima(1,1,0)+gjr(1,1)'])('of %s is the forecast of the series cut there', (model) => {
    const held = fit(seriesOf(pepper.slice(0, 150)), model, { log: true, holdout: 9, backtest: ORIGIN });
    const { forecast } = fit(seriesOf(pepper.slice(0, 141)), model, { log: true, horizon: 9 });
    expect(held.holdout).toHaveLength(1);
    for (const key of ['median', 'lower', 'upper']) expect(held.holdout[0][key]).toEqual(forecast[key]);
  });

  it('ranks on the steps asked for, makes no test, and never calls itself one step ahead', () => {
    const comparison = run({ holdout: 12, backtest: ORIGIN, at: { from: 2, to: 3 } });
    const naive = comparison.ranking.standings.find(({ outcome }) => outcome === 0).deciding;
    const errors = [169, 170].map((t) => Math.abs(series.values[t] - series.values[167]));
    expect(naive).toMatchObject({ tests: null, setPValue: NaN, accuracy: { n: 2 } });
    expect(naive.accuracy.mae).toBeCloseTo((errors[0] + errors[1]) / 2, 9);
    expect(jsonOf(comparison).recommendation).toMatch(/^Forecasting 2 to 3 months ahead of Dec 2013/);
    for (const report of [reportOf(comparison), fitReport(series, comparison.outcomes[0].fit)]) {
      const scored = report.sections.filter(({ id }) => id !== 'fitted');
      expect(JSON.stringify([scored, report.methods])).not.toMatch(/1 month ahead|one step ahead|Diebold/);
    }
  });
});
