// How long volatility lasts, where it settles, and how it answers a shock.

import { countOfPeriods } from '@shared/calendar';
import type { Chart } from '@shared/report/chart';
import { formatNumber } from '@shared/report/format';
import { chartBlock, lead, tableBlock, type Block, type Section } from '@shared/report/report';
import type { Cell, Table } from '@shared/report/table';
import { answersShocks } from '../engine/properties';
import { periodsName, textColumn } from '../../../report/wording';
import { isPoorlyDetermined, isSetByBound, reportedLongRunVariance, type ReportedGarch } from './fit';
import { longMemoryBlocks } from './long-memory';

const PERSISTENCE_MEANS = {
  square: 'The sum of the alphas and betas, with each gamma weighted by the share of the variance that falls carry.',
  power: 'The sum of the betas and of each alpha times E(|z| − gamma z)^delta.',
  log: 'The sum of the betas.',
};


function finding(fit: ReportedGarch): string {
  const { details, series, model } = fit;
  const { halfLife, longRunVariance, nextVariance } = details;
  if (!answersShocks(model.state.weights)) return 'Past shocks have no effect on volatility in this fit.';
  if (Number.isNaN(halfLife))
    return 'A shock to volatility never dies away in this model, so volatility has no long-run level.';
  const lasts =
    halfLife < 1
      ? `within ${countOfPeriods(series.calendar, 1)}`
      : `in about ${formatNumber(halfLife, 2)} ${periodsName(series)}`;
  const gone = `Half of a shock to volatility is gone ${lasts}.`;
  if (isSetByBound(fit)) return `${gone} Omega lies on its lower bound, so the fit gives no long-run level.`;
  if (isPoorlyDetermined(fit)) return `${gone} The data say little about its long-run level.`;
  const ratio = Math.sqrt(nextVariance / longRunVariance);
  const now =
    ratio > 0 && ratio < Infinity ? ` Volatility is now ${formatNumber(ratio, 2)} times its long-run level.` : '';
  return gone + now;
}

function dynamicsTable(fit: ReportedGarch): Table {
  const { model, details, series, settings } = fit;
  const { link, persistence, intercept, weights, presample, memory } = model.state;
  const { halfLife, nextVariance, zeroShare } = details;
  const longRunVariance = reportedLongRunVariance(fit);
  const none = Number.isNaN(halfLife) ? 'There is none, as shocks never die away.' : '';
  const noLevel = none || (isSetByBound(fit) ? 'Not given, as omega lies on its lower bound.' : '');
  const row = (name: string, value: number, meaning: string, se: number = NaN): Cell[] => [name, value, se, meaning];
  const symmetric = link === 'square' && !model.parameters.some(({ name }) => name === 'gamma1');
  const longRun = [
    link === 'power'
      ? '(E σ^delta)^(2/delta), the level at which the variance equation settles'
      : 'The level to which variance forecasts return',
    intercept.regressors.length > 0 ? ', with the regressors at their means.' : '.',
  ].join('');
  const severalLags = memory !== 0 && Math.max(link === 'log' ? 0 : weights.up.length, weights.beta.length) > 1;
  return {
    id: 'garch-dynamics',
    title: 'Persistence and long-run variance',
    columns: [
      textColumn('Measure'),
      { label: 'Value', kind: 'significant' },
      { label: 'Std. error', kind: 'significant' },
      textColumn('What it is'),
    ],
    rows: [
      row(
        'Persistence',
        persistence.estimate,
        memory === 0
          ? 'With d of 0, it is phi1.'
          : symmetric
            ? 'The sum of the alphas and betas.'
            : PERSISTENCE_MEANS[link],
        persistence.se > 1e-9 ? persistence.se : NaN,
      ),
      row(
        `Half-life, ${periodsName(series)}`,
        halfLife,
        none || `log ½ over the log of the ${severalLags ? 'largest root of the variance equation' : 'persistence'}.`,
      ),
      row('Long-run variance', longRunVariance, noLevel || longRun),
      row('Long-run volatility', Math.sqrt(longRunVariance), noLevel || 'Its square root.'),
      row(
        'Next volatility',
        Math.sqrt(nextVariance),
        'The standard deviation of the first shock after the last observation.',
      ),
      row('Mean squared shock', presample, 'Over the estimation sample; the variance equation starts from it.'),
      row('Zero changes, %', 100 * zeroShare, 'How often a value repeats the one before.'),
    ],
    notes: [
      `Variances and volatilities are those of the shock e(t), in ${settings.log ? 'logs: a volatility of 0.05 is about 5% of the price' : 'the units of the series'}.`,
    ],
  };
}

function newsImpactBlocks({ model, details, settings }: ReportedGarch): Block[] {
  if (!details.newsImpact) return [];
  const { shocks, variances } = details.newsImpact;
  const mirrored = variances.toReversed();
  const asymmetric = variances.some((value, i) => Math.abs(value - mirrored[i]) > 1e-9 * value);
  const shockLabel = `Last shock${settings.log ? ', in logs' : ''}`;
  const chart: Chart = {
    id: 'news-impact',
    title: 'News impact curve',
    x: { kind: 'number', label: shockLabel },
    y: { kind: 'number', label: 'Next variance', min: 0 },
    layers: [
      { kind: 'line', name: 'Next variance', tone: 'model', x: shocks, y: variances },
      ...(asymmetric
        ? [
            {
              kind: 'line',
              name: 'After the opposite shock',
              tone: 'muted',
              dashed: true,
              x: shocks,
              y: mirrored,
            } as const,
          ]
        : []),
    ],
    guides: [{ axis: 'x', at: 0 }],
  };
  const table: Table = {
    id: 'news-impact-values',
    title: 'News impact curve',
    columns: [
      { label: shockLabel, kind: 'significant' },
      { label: 'Next variance', kind: 'significant' },
    ],
    rows: Array.from(shocks, (shock, i) => [shock, variances[i]]),
    notes: [`Earlier variances are held at the mean squared shock, ${formatNumber(model.state.presample)}.`],
    detail: true,
  };
  return [chartBlock(chart), tableBlock(table)];
}

export function dynamicsSection(fit: ReportedGarch): Section {
  const [chart, ...values] = newsImpactBlocks(fit);
  const { memory } = fit.model.state;
  return {
    id: 'garch-dynamics',
    title: 'Volatility dynamics',
    blocks: memory
      ? [...longMemoryBlocks(fit, memory), chart, ...values]
      : [lead(finding(fit)), chart, tableBlock(dynamicsTable(fit)), ...values],
  };
}
