import type { ComposedSpec } from '@shared/model/spec';
import type { Chart, Layer } from '@shared/report/chart';
import { formatNumber, formatPValue } from '@shared/report/format';
import { chartBlock, lead, note, tableBlock, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import type { Parameter } from '../../../engine/family';
import { normalQuantile } from '../../../engine/math/special';
import { LARGEST_D } from '../../../engine/mean/arma';
import type { ReportedFit } from '../../../report/family-reporter';
import { capitalised, numberColumn, periodsName, textColumn } from '../../../report/wording';
import type { ArfimaDetails } from '../engine/details';
import type { RestrictedMemory } from '../engine/restricted';

export type ArfimaReport = ReportedFit<null, ArfimaDetails, ComposedSpec>;

type Estimate = RestrictedMemory & { method: string };

/** What an order of integration says of a shock to the level. */
function meaningOf(order: number): string {
  if (order < 0) return 'shocks are reversed, as in a series that was differenced too often';
  if (order < 0.5) return 'the series is stationary, but shocks fade slowly';
  if (order < 1) return 'the series is not stationary, yet shocks fade in the end';
  return 'shocks never fade';
}

/** d with its limits, by each method that was used. The last is the one to trust. */
function estimatesOf({ details: { restricted }, settings }: ArfimaReport, { estimate, se }: Parameter): Estimate[] {
  const reach = normalQuantile(0.5 + settings.level / 200) * se;
  return [
    { method: 'Maximum likelihood', d: estimate, lower: estimate - reach, upper: estimate + reach },
    ...(restricted ? [{ method: 'Restricted likelihood', ...restricted }] : []),
  ];
}

function finding(fit: ArfimaReport, parameter: Parameter): string {
  const { model, details, settings } = fit;
  const differences = model.spec.mean.d;
  const [{ d, lower, upper }] = estimatesOf(fit, parameter).slice(-1);
  const order = (value: number): string => (differences + value).toFixed(2);
  if (parameter.role === 'fixed')
    return `The order of integration was held at ${order(d)}: ${meaningOf(differences + d)}.`;
  if (Math.abs(d) >= LARGEST_D || Number.isNaN(lower)) {
    return `The order of integration has run to the edge of what this model allows, ${order(d)}, so it is no estimate.`;
  }
  const from = lower <= -LARGEST_D ? `${order(-LARGEST_D)} or less` : order(lower);
  const to = upper >= LARGEST_D ? `${order(LARGEST_D)} or more` : order(upper);
  const subject = details.restricted ? 'Corrected for bias, the' : 'The';
  const stated = `${subject} order of integration is ${order(d)} (${settings.level}% limits ${from} to ${to})`;
  if (lower <= 0 && upper >= 0) return `${stated}, which cannot be told from the ${differences} of an ARIMA model.`;
  const meaning = lower > -LARGEST_D && upper < LARGEST_D ? `: ${meaningOf(differences + d)}` : '';
  return `${stated}, which is ${d > 0 ? 'above' : 'below'} ${differences}${meaning}.`;
}

function responseChart({ details: { response, shortMemory }, series }: ArfimaReport): Chart {
  const x = response.map((_, step) => step);
  const without: Layer[] = shortMemory
    ? [{ kind: 'line', name: 'Without long memory', tone: 'muted', dashed: true, x, y: shortMemory.response }]
    : [];
  return {
    id: 'shock-response',
    title: 'What is left of a shock',
    x: { kind: 'number', label: `${capitalised(periodsName(series))} after the shock` },
    y: { kind: 'number', label: 'Effect of a shock of 1' },
    layers: [...without, { kind: 'line', name: 'This model', tone: 'model', x, y: response }],
    guides: [{ axis: 'y', at: 0 }],
  };
}

function memoryTable(fit: ArfimaReport, parameter: Parameter): Table {
  const { model, details, settings } = fit;
  const differences = model.spec.mean.d;
  const test = details.shortMemory?.test;
  const labels = ['d', 'Order', `Lower ${settings.level}%`, `Upper ${settings.level}%`];
  const notes = [
    'The order is d plus the ordinary differences. The parameters and forecasts are those of maximum likelihood.',
    details.restricted &&
      'Maximum likelihood understates d in a short series, most of all beside an AR term, and its limits are then too narrow. The restricted likelihood allows for the estimated mean, and its limits are those of its profile.',
    test &&
      `The ordinary likelihood-ratio test of d = 0 gives ${formatNumber(test.statistic, 3)}, with a p-value of ${formatPValue(test.pValue)}.`,
  ];
  return {
    id: 'long-memory',
    title: 'Order of integration',
    columns: [textColumn('Method'), ...labels.map((label) => numberColumn(label, 3))],
    rows: estimatesOf(fit, parameter).map(({ method, d, lower, upper }) => [
      method,
      d,
      ...[d, lower, upper].map((value) => differences + value),
    ]),
    notes: notes.filter((text) => typeof text === 'string'),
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
