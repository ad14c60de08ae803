import { expect, it } from 'vitest';
import { comparisonJson } from '@main/analyses/comparison/report/json';
import { fitReport } from '@main/analyses/fit/report';
import { fitJson } from '@main/analyses/fit/report/json';
import { readColumn, seriesOf } from '../../support/data';
import { compare, fit, pepper, relativeGap } from './support';

const errorRows = (series, result) =>
  fitReport(series, result)
    .sections.flatMap(({ blocks }) => blocks)
    .find(({ table }) => table?.id === 'in-sample-errors').table.rows;

it("has the training errors of accuracy() in R's forecast 8.20", () => {
  const series = seriesOf(readColumn('nile.csv'));
  const fixed = { alpha: 0.245533863, level0: 1110.686859951 };
  const { n, rmse, mae, mape, r2 } = fitJson(series, fit(series, 'ets(A,N,N)', { fixed })).inSample;
  expect(relativeGap([n, rmse, mae, mape, r2], [100, 142.782159, 112.247055, 12.9545845, 0.280930587])).toBeLessThan(
    1e-6,
  );
});

it('undoes logs, and scores neither a gap nor the hold-out', () => {
  const series = seriesOf([10, 12, NaN, 9, 15, 500, 700]);
  const { inSample } = fitJson(series, fit(series, 'naive', { log: true, holdout: 2 }));
  const { n, mse, mae, mape, r2 } = inSample;
  expect(relativeGap([n, mse, mae, mape, r2], [3, 49 / 3, 11 / 3, 30, 1 - 49 / 18])).toBeLessThan(1e-12);
});

it('sets the last value beside a fit, on the same observations', () => {
  const series = seriesOf(pepper.with(30, NaN));
  const [own, last] = errorRows(series, fit(series, 'diff(1)+noconst'));
  expect(relativeGap(last.slice(1), own.slice(1))).toBeLessThan(1e-9);
});

it('has no MAPE where a value is zero', () => {
  const series = seriesOf([3, 1, 0, 2, 5, 4]);
  expect(fitJson(series, fit(series, 'naive')).inSample).toMatchObject({ mape: null, mae: 1.8 });
});

it('scores the models of a comparison on the observations that all predict', () => {
  const { series, plan, outcomes, ranking } = compare(seriesOf(pepper), ['snaive', 'theta', 'naive'], { holdout: 12 });
  const { models } = comparisonJson(series, plan, outcomes, ranking);
  expect(models.map(({ commonInSample }) => commonInSample.n)).toEqual(new Array(3).fill(pepper.length - 24));
  const snaive = models.find(({ model }) => model === 'snaive');
  expect(snaive.commonInSample).toEqual(snaive.inSample);
});
