import { countOfPeriods } from '@shared/calendar';
import type { ComposedSpec } from '@shared/model/spec';
import type { Chart, Layer } from '@shared/report/chart';
import { formatNumber } from '@shared/report/format';
import { chartBlock, lead, note, tableBlock, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import { rejects } from '../../../engine/diagnostics/test-result';
import type { Parameter } from '../../../engine/family';
import { normalQuantile } from '../../../engine/math/special';
import type { ReportedFit } from '../../../report/family-reporter';
import { numberColumn, textColumn } from '../../../report/wording';
import type { ArfimaDetails } from '../engine/details';

export type ArfimaReport = ReportedFit<null, ArfimaDetails, ComposedSpec>;

/** What an order of integration says of a shock to the level. */
function meaningOf(order: number): string {
  if (order < 0) return 'shocks are reversed, as in a series that was differenced too often';
  if (order < 0.5) return 'the series is stationary, but shocks fade slowly';
  if (order < 1) return 'the series is not stationary, yet shocks fade in the end';
  return 'shocks never fade';
}

function finding({ model, details }: ArfimaReport, d: Parameter): string {
  const differences = model.spec.mean.d;
  const order = differences + d.estimate;
  const stated = `The order of integration is ${formatNumber(order, 2)}`;
  if (model.warnings.some(({ code }) => code === 'memory-near-limit')) {
    return `The order of integration has run to the edge of what this model allows, ${formatNumber(order, 2)}, so it is no estimate.`;
  }
  if (d.role === 'fixed') return `${stated}, as it was held: ${meaningOf(order)}.`;
  const test = details.shortMemory?.test;
  if (!test) return `${stated}, but it could not be tested against ${differences}.`;
  return rejects(test)
    ? `${stated}, significantly ${d.estimate > 0 ? 'above' : 'below'} ${differences}: ${meaningOf(order)}.`
    : `${stated}, which cannot be told from ${differences}: an ARIMA model fits about as well.`;
}

function responseChart({ details: { response, shortMemory }, series }: ArfimaReport): Chart {
  const x = response.map((_, step) => step);
  const without: Layer[] = shortMemory
    ? [{ kind: 'line', name: 'Without long memory', tone: 'muted', dashed: true, x, y: shortMemory.response }]
    : [];
  const unit = countOfPeriods(series.calendar, 2).replace('2 ', '');
  return {
    id: 'shock-response',
    title: 'What is left of a shock',
    x: { kind: 'number', label: `${unit[0].toUpperCase()}${unit.slice(1)} after the shock` },
    y: { kind: 'number', label: 'Effect of a shock of 1' },
    layers: [...without, { kind: 'line', name: 'This model', tone: 'model', x, y: response }],
    guides: [{ axis: 'y', at: 0 }],
  };
}

function memoryTable({ model, details, settings }: ArfimaReport, d: Parameter): Table {
  const reach = normalQuantile(0.5 + settings.level / 200) * d.se;
  const order = model.spec.mean.d + d.estimate;
  const test = details.shortMemory?.test;
  return {
    id: 'long-memory',
    title: 'Order of integration',
    columns: [
      textColumn('Differences'),
      ...['d', 'Order', `Lower ${settings.level}%`, `Upper ${settings.level}%`, 'LR test of d = 0'].map((label) =>
        numberColumn(label, 3),
      ),
      { label: 'p-value', kind: 'pValue' },
    ],
    rows: [
      [model.spec.mean.d, d.estimate, order, order - reach, order + reach, test?.statistic ?? NaN, test?.pValue ?? NaN],
    ],
    notes: [
      'The order is d plus the ordinary differences. The likelihood-ratio test refits the same orders with d = 0.',
    ],
  };
}

export function memorySections(fit: ArfimaReport): Section[] {
  const d = fit.model.parameters.find(({ name }) => name === 'd');
  if (!d || fit.model.status === 'failed') return [];
  const caution =
    'A trend, a break or a missing AR term can pass for long memory. Trust d only if it stays much the same when the orders or the period change.';
  const blocks = [
    lead(finding(fit, d)),
    chartBlock(responseChart(fit)),
    tableBlock(memoryTable(fit, d)),
    note(caution),
  ];
  return [{ id: 'long-memory', title: 'Long memory', blocks }];
}
