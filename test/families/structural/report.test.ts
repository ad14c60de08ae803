import katex from 'katex';
import { expect, test } from 'vitest';
import { reporter } from '@main/families/structural/report';
import { fitReport } from '@main/analyses/fit/report';
import { parseModel } from '@shared/model/parse';
import { fit } from '../../engine/evaluation/support';
import { readColumn, seriesOf } from '../../support/data';
import { reportText, tableIn } from '../../support/families';
import { simulated } from './support';

const reported = (series, text, settings) => fitReport(series, fit(series, text, settings));

test.each([false, true])('the adjusted series has the season taken out (logs: %s)', (log) => {
  const series = seriesOf(readColumn('airline.csv'));
  const report = reported(series, 'structural(level,slope,season)', { log });
  const [, actual, season, adjusted] = tableIn(report, 'adjusted').rows[138];
  expect(log ? (adjusted * season) / 100 : adjusted + season).toBeCloseTo(actual, 9);
  // July 1960 is 622, and the mean of that year is 476.
  expect(Math.abs(adjusted - 476)).toBeLessThan(15);
  expect(reportText(report)).toMatch(/highest in Jul 2011 \(\+.*lowest in Nov 2011 \(−/);
});

test('every component is reported, with the regressor kept as text', () => {
  const truth = { sigma2: 0.3, sigma2_level: 0.1, sigma2_tvx_x: 0.02, sigma2_season: 0.001 };
  const { values, regressors } = simulated(truth, 96, 1);
  const series = seriesOf(values.with(0, NaN).with(50, NaN), { regressors: [{ ...regressors[0], name: 'rain_%' }] });
  const text = 'structural(level,slope,season,cycle)+tvx(rain_%)';
  const report = reported(series, text, { holdout: 6 });
  expect(tableIn(report, 'latest-components').rows.map(([name]) => name)).toEqual([
    'Level',
    'Slope (per month)',
    'Season',
    'Cycle',
    'Coefficient of rain_%',
  ]);
  expect(tableIn(report, 'gaps').rows).toHaveLength(1);
  expect(reportText(report)).not.toMatch(/NaN|undefined|object/);
  expect(report.methods.references.join()).toMatch(/Harvey, A. C. \(1989\)/);
  const fitted = report.sections.flatMap(({ blocks }) => blocks).flatMap(({ equations = [] }) => equations);
  for (const { tex } of [...fitted, ...reporter.equations(parseModel(text), true)]) {
    expect(() => katex.renderToString(tex, { strict: 'error' })).not.toThrow();
  }
});

test('the fitted equations of the local level', () => {
  const report = reported(seriesOf(readColumn('nile.csv')), 'structural(level)');
  expect(reportText(report)).toContain(
    'y(t) = level(t) + e(t), e(t) ~ N(0, 15099)\nlevel(t+1) = level(t) + eta(t), eta(t) ~ N(0, 1469)',
  );
});
