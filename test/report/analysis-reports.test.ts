import katex from 'katex';
import { describe, expect, it } from 'vitest';
import { viewForecast } from '@main/analyses/fit/engine/forecast-view';
import { rankModels } from '@main/analyses/comparison/engine/rank';
import { batchReport, summariseFit } from '@main/analyses/batch/report';
import { comparisonReport } from '@main/analyses/comparison/report';
import { fitReport } from '@main/analyses/fit/report';
import { forecastReport } from '@main/analyses/fit/report/forecast-report';
import { fitJson } from '@main/analyses/fit/report/json';
import { compare, fit, pepper } from '../engine/evaluation/support';
import { seriesOf } from '../support/data';

const series = seriesOf(pepper.slice(-130));
const blocksOf = (report, kind) =>
  report.sections.flatMap(({ blocks }) => blocks.filter((block) => block.kind === kind));
const tableOf = (report, id) => blocksOf(report, 'table').find(({ table }) => table.id === id).table;
const leadOf = (report) => report.sections[0].blocks[0].text;
/** The last author and the year. A date has a month before its year. */
const CITATION = /(?!(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec) )([A-Z][a-z]+) \(?(\d{4})\)/g;

/** What every screen and export takes for granted. */
function expectWellFormed(report) {
  const tables = blocksOf(report, 'table').map(({ table }) => table);
  const charts = blocksOf(report, 'chart').map(({ chart }) => chart);
  for (const items of [report.sections, tables, charts]) {
    const ids = items.map(({ id }) => id);
    expect(ids).toEqual([...new Set(ids)]);
  }
  for (const { columns, rows } of tables) expect(rows.filter((row) => row.length !== columns.length)).toEqual([]);
  for (const layer of charts.flatMap(({ layers }) => layers))
    expect((layer.y ?? layer.upper).length).toBe(layer.x.length);
  for (const { tex } of blocksOf(report, 'equations').flatMap(({ equations }) => equations)) katex.renderToString(tex);
  const prose = [
    ...blocksOf(report, 'text').map(({ text }) => text),
    ...tables.flatMap(({ notes = [] }) => notes),
    ...(report.methods?.paragraphs ?? []),
  ];
  expect(prose.filter((text) => /NaN|undefined|null|Infinity| {2}/.test(text))).toEqual([]);
  for (const [, author, year] of report.methods?.paragraphs.join(' ').matchAll(CITATION) ?? []) {
    expect(report.methods.references).toContainEqual(expect.stringMatching(`${author}.*\\(${year}\\)`));
  }
  expect(report.sections[0].blocks[0].tone).toBe('lead');
}

describe('the report of a fit', () => {
  const everything = {
    log: true,
    holdout: 12,
    horizon: 3,
    threshold: 2500,
    backtest: { window: 'expanding', refitEvery: 6, steps: [3] },
  };

  it.each(['snaive', 'arma(auto)', 'diff(1)+gjr(1,1)+t', 'diff(1)+sv(qml)', 'diff(1)+mar(2;1,1)', 'auto'])(
    'is well formed for %s',
    (model) => {
      const result = fit(series, model, everything);
      const report = fitReport(series, result);
      expectWellFormed(report);
      expectWellFormed(forecastReport(series, viewForecast(series, result, { step: 2 })));
      expect(report.sections.map(({ title }) => title)).toEqual(
        expect.arrayContaining(['Forecast', 'Risk', 'Parameters', 'Hold-out']),
      );
    },
  );

  it.each([{ horizon: 0 }, { horizon: 1, holdout: 1, threshold: 0 }])('is well formed with %o', (settings) => {
    const result = fit(series, 'naive', settings);
    expectWellFormed(fitReport(series, result));
    expectWellFormed(forecastReport(series, viewForecast(series, result, {})));
  });

  it('labels the median and the mean after logs, and agrees with the JSON', () => {
    const result = fit(series, 'naive', { log: true, holdout: 5 });
    const { columns, rows, notes } = tableOf(fitReport(series, result), 'forecast');
    const { median, se, lower, upper, mean } = fitJson(series, result).forecast[4];
    expect(columns.slice(1, 6).map(({ label }) => label)).toEqual([
      'Forecast (median)',
      'Standard error',
      'Lower 95%',
      'Upper 95%',
      'Mean',
    ]);
    expect(rows[4].slice(1, 6)).toEqual([median, se, lower, upper, mean]);
    expect(notes.join(' ')).toMatch(
      /starts from the last observation, Oct 2010, with the parameters estimated up to May 2010/,
    );
  });

  it('leads with a warning, not a forecast, when the estimation failed', () => {
    const result = fit(series, 'naive');
    expect(leadOf(fitReport(series, result))).toMatch(/^The forecast is 2100 for Nov 2010/);
    expect(leadOf(fitReport(series, { ...result, fitted: { ...result.fitted, status: 'failed' } }))).toMatch(
      /do not rely/,
    );
  });

  it('has JSON that survives being printed', () => {
    const json = fitJson(series, fit(series, 'auto', everything));
    expect(JSON.parse(JSON.stringify(json))).toEqual(json);
    expect(json.members.length).toBeGreaterThan(1);
  });
});

describe('the report of a comparison', () => {
  const models = ['x(absent)', 'naive', 'snaive', 'diff(1)', 'arima(1,1,0)', 'arima(1,1,0)+garch(1,1)+t'];

  it.each([0, 1, 24])('is well formed as each result arrives, with a hold-out of %s', (holdout) => {
    const { plan, outcomes } = compare(series, models, {
      holdout,
      horizon: 2,
      backtest: { window: 'fixed', refitEvery: 1, steps: [12] },
    });
    for (let count = 0; count <= outcomes.length; count++) {
      const arrived = outcomes.slice(0, count);
      const report = comparisonReport(series, plan, arrived, rankModels(series, plan, arrived));
      expectWellFormed(report);
      expect(tableOf(report, 'ranking').rows.length).toBe(count);
    }
  });

  it('sets out actual values, then forecasts with their standard errors, and tests nested models', () => {
    const { plan, outcomes, ranking } = compare(series, ['diff(1)', 'arima(1,1,0)'], { log: false, holdout: 6 });
    const report = comparisonReport(series, plan, outcomes, ranking);
    const [smaller, larger] = outcomes.map((outcome) => outcome.fit);
    const forecasts = ranking.order
      .map((index) => outcomes[index].fit.holdout[0])
      .map(({ mean, se }) => ({ estimate: mean[5], se: se[5] }));
    expect(tableOf(report, 'holdout').rows[5]).toEqual([series.times.at(-1), 2100, ...forecasts]);
    expect(tableOf(report, 'nested').rows[0].slice(0, 4)).toEqual([
      'diff(1)',
      'arima(1,1,0)',
      2 * (larger.fitted.logLik - smaller.fitted.logLik),
      1,
    ]);
  });
});

describe('the report of a batch', () => {
  const summary = summariseFit(series, fit(series, 'naive', { holdout: 4, horizon: 3, threshold: 2500 }));
  const bad = { name: 'Bad', error: 'Too short.' };

  it('gives a bad series its own row, lists every forecast and caps the pictures', () => {
    const report = batchReport('Markets', [
      bad,
      ...Array.from({ length: 100 }, (_, i) => ({ name: `Market ${i}`, summary })),
    ]);
    expectWellFormed(report);
    expect(leadOf(report)).toMatch(/^100 of 101 series/);
    expect(tableOf(report, 'batch').rows[0].slice(0, 2)).toEqual(['Bad', 'error']);
    expect(tableOf(report, 'errors').rows).toEqual([['Bad', 'Too short.']]);
    expect(tableOf(report, 'forecast').rows.length).toBe(300);
    expect(blocksOf(report, 'chart').length).toBe(24);
  });

  it('is well formed with nothing fitted', () => {
    expectWellFormed(batchReport('Markets', []));
    expectWellFormed(batchReport('Markets', [bad]));
  });

  it('holds no view of the whole series', () => {
    expect(summary.recent.values.buffer.byteLength).toBe(36 * 8);
  });
});

describe('what a reader or a script must not miss', () => {
  it('shows the AICc that decided a search', () => {
    const result = fit(seriesOf(pepper.slice(-40)), 'ar(auto)', { tuning: { criterion: 'aicc' } });
    const { columns, rows } = tableOf(fitReport(seriesOf(pepper.slice(-40)), result), 'search-1');
    const { logLik, parameterCount: k } = result.fitted;
    expect(columns[2].label).toBe('AICc');
    expect(rows[0][2]).toBeCloseTo(-2 * logLik + 2 * k + (2 * k * (k + 1)) / (40 - k - 1), 3);
  });

  it('puts the warnings of the winner beside its forecast', () => {
    const mistyped = seriesOf(series.values.map((price, t) => (t === 60 ? 10 * price : price)));
    const { plan, outcomes, ranking } = compare(mistyped, ['naive', 'snaive']);
    const { blocks } = comparisonReport(mistyped, plan, outcomes, ranking).sections[1];
    expect(blocks[2]).toMatchObject({ tone: 'warning', text: expect.stringContaining('Jan 2005') });
  });

  it('marks a collapsed fit in a batch, in JSON and in the methods', () => {
    const held = seriesOf(series.values.map((_, t) => series.values[t - (t % 6)]));
    const result = fit(held, 'diff(1)+mar(2;0,0)');
    expect([summariseFit(held, result).status, fitJson(held, result).collapsed]).toEqual(['collapsed', true]);
    expect(fitReport(held, result).methods.paragraphs.join()).toMatch(/inflates the likelihood/);
  });

  it('gives the persistence, half-life and long-run variance of a GARCH in JSON', () => {
    const fixed = { omega: 50, alpha1: 0.1, beta1: 0.4 };
    const { persistence, halfLife, longRunVariance } = fitJson(series, fit(series, 'diff(1)+garch(1,1)', { fixed }));
    expect([persistence, halfLife, longRunVariance]).toEqual([0.5, 1, 100].map((value) => expect.closeTo(value, 6)));
  });

  it('tells in the methods how a GARCH was chosen, what was held and how gaps were filled', () => {
    const gapped = seriesOf(series.values.with(40, NaN));
    const result = fit(gapped, 'ar(auto)+diff(auto)+garch(1,1)', { log: true, horizon: 1, fixed: { beta1: 0.5 } });
    const text = fitReport(gapped, result).methods.paragraphs.join(' ');
    expect(text).toMatch(
      /Khandakar.*ARMA orders were chosen.*constant variance.*held beta1.*missing value.*next month/,
    );
  });

  it('moves a long name from the axis to the title of a chart', () => {
    const named = { ...series, name: 'Modal price of red onion at Lasalgaon, Nashik', unit: 'Rs/quintal' };
    const [{ chart }] = blocksOf(fitReport(named, fit(named, 'naive')), 'chart');
    expect([chart.y.label, chart.title]).toEqual(['Rs/quintal', `Forecast by naive: ${named.name}`]);
  });
});
