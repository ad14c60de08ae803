import katex from 'katex';
import { describe, expect, it } from 'vitest';
import { decode, encode } from '@shared/codec';
import { parseModel } from '@shared/model/parse';
import { DEFAULT_FIT_SETTINGS } from '@shared/settings';
import { analyseFit } from '@main/analyses/fit/engine/analyse-fit';
import { reporter } from '@main/families/sv/report';
import { fitReport } from '@main/analyses/fit/report';
import { readColumn, seriesOf } from '../../support/data';
import { simulateSv, volatilityOf } from '../../support/sv';

const pepper = seriesOf(readColumn('pepper.csv', 'black').with(40, NaN));

function reportOf(text, series = pepper, settings = { log: true, holdout: 6 }) {
  const fit = analyseFit(
    series,
    text,
    { ...DEFAULT_FIT_SETTINGS, tuning: { particles: 100 }, ...settings },
    { clock: () => 0 },
  );
  const report = fitReport(series, decode(encode(fit)));
  const blocks = report.sections.flatMap((section) => section.blocks);
  const table = (id) => blocks.find((block) => block.table?.id === id)?.table;
  return { fit, report, blocks, table };
}

const column = (table, label) => table.rows.map((row) => row[table.columns.findIndex((each) => each.label === label)]);

describe('the report of a stochastic volatility fit', () => {
  it.each([
    ['arima(1,1,0)+svt', 'asymmetry-tests'],
    ['arima(1,1,0)+svt(qml)', 'quasi-likelihood'],
    ['arima(1,1,0)+svl(particle)+t', 'em-trace'],
  ])('of %s is whole after storage', (text, ownTable) => {
    const { report, blocks, table } = reportOf(text);
    expect(table(ownTable).rows.length).toBeGreaterThan(1);
    expect(table('volatility-paths').rows).toHaveLength(270);
    for (const kind of ['table', 'chart']) {
      const ids = blocks.flatMap((block) => block[kind]?.id ?? []);
      expect(new Set(ids).size).toBe(ids.length);
    }
    for (const block of blocks)
      block.table?.rows.forEach((row) => expect(row).toHaveLength(block.table.columns.length));
    expect([...blocks.map((block) => block.text ?? ''), ...report.methods.paragraphs].join()).not.toMatch(
      /NaN|undefined/,
    );
  });

  it('has bands that hold the true volatility as often as they say, and the volatility of the forecast table', () => {
    const { values, logVariances } = simulateSv(volatilityOf({ kappa: -0.3 }), 1500, 1);
    const { table } = reportOf('svl', seriesOf(values), { level: 80 });
    for (const name of ['Predicted', 'Filtered', 'Smoothed']) {
      const [lower, upper] = ['lower', 'upper'].map((side) => column(table('volatility-paths'), `${name} ${side}`));
      const inside = logVariances.filter((h, t) => lower[t] < Math.exp(h / 2) && Math.exp(h / 2) < upper[t]);
      expect(Math.abs(inside.length / 1500 - 0.8)).toBeLessThan(0.05);
    }
    expect(column(table('volatility-forecast'), 'Volatility')).toEqual(column(table('forecast'), 'Volatility'));
    expect(column(table('asymmetry-tests'), 'p-value')[0]).toBeLessThan(0.001);
  });

  it('reads nothing into phi where the volatility does not move', () => {
    const leadOf = (fixed) =>
      reportOf('diff(1)+sv', pepper, { log: true, fixed }).report.sections.find(({ id }) => id === 'volatility')
        .blocks[0].text;
    expect(leadOf({ phi: -0.3, sigma_eta: 0.01 })).toMatch(/hardly moves/);
    expect(leadOf({ phi: 0.9, sigma_eta: 0.3 })).toMatch(/wears off in about 7 months/);
  });

  it.each(['sv(qml)', 'svt(qml)'])(
    'says that %s used least squares only where there was a mean to estimate',
    (text) => {
      const methodsOf = (mean) => reportOf(`${mean}+${text}`).report.methods.paragraphs.join(' ');
      expect(methodsOf('diff(1)')).toMatch(/least squares/);
      expect(methodsOf('diff(1)+noconst')).not.toMatch(/least squares/);
    },
  );

  it('typesets the equations of every model, in symbols and in numbers', () => {
    const { fit } = reportOf('diff(1)+svt(qml)', pepper, { log: true, horizon: 0 });
    for (const text of ['sv', 'svl+t', 'svt(qml)']) {
      for (const parameters of [undefined, fit.fitted.parameters]) {
        for (const { tex } of reporter.equations(parseModel(text), true, parameters)) {
          expect(() => katex.renderToString(tex, { strict: 'error' })).not.toThrow();
        }
      }
    }
    const parameters = Object.entries({ mu_h: -2, phi: 0.9 }).map(([name, estimate]) => ({ name, estimate, se: NaN }));
    const plain = reporter.equations(parseModel('sv'), false, parameters).map((each) => each.plain);
    expect(plain).toContain('h(t+1) = -2.000 + 0.9000 (h(t) + 2.000) + η(t)');
  });
});
