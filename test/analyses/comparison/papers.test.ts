import { describe, expect, it } from 'vitest';
import { comparisonReport } from '@main/analyses/comparison/report';
import { dickeyFullerCriticalValue } from '@main/engine/diagnostics/dickey-fuller-law';
import { sum } from '@main/engine/math/statistics';
import { forPaper } from '@shared/report/paper';
import { compare, fit, pepper } from '../../engine/evaluation/support';
import { seriesOf } from '../../support/data';

const series = seriesOf(pepper.slice(100, 220));
const tuning = { starts: 4, particles: 100, criterion: 'aic' };

function reportOf(paper, models, settings = {}) {
  const { plan, outcomes, ranking } = compare(series, models, { paper, tuning, ...settings });
  const report = comparisonReport(series, plan, outcomes, ranking);
  const printed = forPaper(
    report,
    { short: true },
    outcomes.map((each) => each.fit?.model ?? each.model),
  );
  const blocks = printed.sections.flatMap((section) => section.blocks);
  const exhibits = blocks.flatMap((block) => block.table ?? block.chart ?? []);
  return {
    fits: outcomes.map((each) => each.fit),
    printed,
    texts: blocks.flatMap(({ text }) => text ?? []),
    exhibit: (id) => exhibits.find((each) => each.id === id),
    numbers: exhibits
      .flatMap(({ title, rows }) => /the paper's \w+ (\w+)\)$/.exec(title)?.[1].replace(/^/, rows ? 'T' : 'F') ?? [])
      .join(' '),
  };
}

describe('the short Word report has every table and figure, in order,', () => {
  it('of the threshold paper, with all five rivals in the hold-out', () => {
    const { numbers, exhibit, fits, printed } = reportOf('threshold');
    expect(numbers).toBe('T1 T2 F1a F1b T3 T4 F2 T5 T6');
    expect(printed.sections.map(({ id }) => id)).not.toContain('omitted');
    const { rows, columns } = exhibit('table-5');
    expect(columns.slice(2).map(({ label }) => label)).toEqual([
      'GARCH(1,1)',
      'EGARCH(1,1)-t',
      'GJR(1,1)',
      'SV(qml)-no constant',
      'SVT(qml)',
    ]);
    const squares = rows.map((row) => (row[1] - row.at(-1).estimate) ** 2);
    expect(exhibit('table-6').rows[1].at(-1)).toBeCloseTo(sum(squares) / 10, 6);
    expect(fits[0].settings).not.toHaveProperty('paper');
    const shared = printed.methods.paragraphs.filter((text) => text.startsWith('Restrictions were tested'));
    // GARCH and GJR share theirs; EGARCH-t adds a sentence.
    expect(shared).toHaveLength(2);
  });

  it('of the state-space paper, with ARMA on prices and SV on logs', () => {
    const { numbers, fits, texts, exhibit } = reportOf('state-space');
    expect(numbers).toBe('F2 F3 T1 T2 T3 F4a F4b T4 T5 F5 F6 F7 F8');
    expect(fits.map(({ settings }) => settings.log)).toEqual([false, true]);
    const { columns, rows } = exhibit('table-5');
    expect(texts[0]).toContain(`${columns[rows[1][1] < rows[1][2] ? 1 : 2].label} forecast volatility best`);
  });

  it('of the particle paper', () => {
    expect(reportOf('particle').numbers).toBe('T1 T2 F1a F1b T3');
  });

  it('of the lecture', () => {
    const { exhibit } = reportOf('garch', undefined, { holdout: 6 });
    expect(exhibit('coefficients').columns).toHaveLength(6);
    expect(exhibit('nested').rows).toHaveLength(3);
  });

  it('of the mixture paper, whose three steps are those of a fit that ends at their origin', () => {
    const { numbers, exhibit, fits } = reportOf('mixtures');
    expect(numbers).toBe('F1a F1b F2 T1 T2 F3a F3b F3c');
    const { forecast } = fit(seriesOf(series.values.slice(0, -19)), fits[2].model, { tuning, horizon: 3 });
    exhibit('table-2').rows.forEach((row, at) => {
      expect(row[1]).toBe(series.values.at(at - 19));
      expect(row.at(-1).estimate).toBeCloseTo(forecast.mean[at], 6);
      expect(row.at(-1).se).toBeCloseTo(forecast.se[at], 6);
    });
    const { x, y } = exhibit('figure-3c').layers[0];
    expect(sum(y) * (x[1] - x[0])).toBeCloseTo(0.99, 1);
  });
});

it.each(['threshold', 'state-space', 'particle', 'mixtures'])(
  '%s says what a changed analysis cannot give',
  (paper) => {
    const { texts } = reportOf(paper, ['naive', 'theta'], { holdout: 0 });
    expect(texts.filter((text) => /^The paper's .* is left out, since it needs/.test(text)).length).toBeGreaterThan(3);
  },
);

it("has Fuller's (1996) critical values for 100 observations", () => {
  const found = ['constant', 'trend'].flatMap((kind) =>
    [0.01, 0.05, 0.1].map((size) => dickeyFullerCriticalValue(size, 100, kind)),
  );
  [-3.5, -2.89, -2.58, -4.05, -3.45, -3.15].forEach((value, i) =>
    expect(Math.abs(found[i] - value)).toBeLessThan(0.02),
  );
});
