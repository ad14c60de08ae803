// What each component is like, and when it was at work.

import type { Chart, Layer } from '@shared/report/chart';
import { formatNumber, formatPercent } from '@shared/report/format';
import { chartBlock, lead, tableBlock, warning, type Block, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import type { ReportedFit } from '../../../report/family-reporter';
import type { MixtureDetails } from '../engine/details';
import { structureOfSpec } from '../engine/spec';
import type { MixtureState } from '../engine/state';
import { autoregressionRadius } from '../engine/stationarity';
import { dateColumn, timeAxes } from '../../../report/wording';

export type MixtureReport = ReportedFit<MixtureState, MixtureDetails>;

interface Reading {
  /** Each component's name, which says so where it has collapsed. */
  names: string[];
  /** For each observation, the index of its most probable component, or −1. */
  likeliest: number[];
}

function readingOf({ model, details: { probabilities } }: MixtureReport): Reading {
  const names = structureOfSpec(model.spec).blocks.map(({ label }, k) => {
    const collapsed = model.state.collapses.some(({ component }) => component === k);
    return `Component ${label}${collapsed ? ' (collapsed)' : ''}`;
  });
  const likeliest = Array.from(probabilities[0], (_, t) => {
    const shares = probabilities.map((share) => share[t]);
    return shares.indexOf(Math.max(...shares));
  });
  return { names, likeliest };
}

/** Standard deviations closer than this ratio are not worth calling calm and volatile. */
const DISTINCT_SPREADS = 1.5;

function finding({ model, details: { typicalSpreads } }: MixtureReport, { names }: Reading): Block {
  const { components, collapses } = model.state;
  if (collapses.length > 0) {
    return warning({
      text: 'A component has collapsed, so this is not a good fit, whatever its likelihood.',
      advice: 'Try a simpler model.',
    });
  }
  if (components.length === 1) return lead('With one component, the model is a single autoregression.');
  const [calm, wild] = [Math.min, Math.max].map((pick) => typicalSpreads.indexOf(pick(...typicalSpreads)));
  const ratio = typicalSpreads[wild] / typicalSpreads[calm];
  if (!(ratio >= DISTINCT_SPREADS)) {
    return lead('The components are about equally volatile; what separates them is the path that each expects.');
  }
  const weights = [calm, wild].map((k) => components[k].weight);
  const [calmShare, wildShare] = weights.map((weight) => formatPercent(weight, Math.min(...weights) < 0.01 ? 2 : 0));
  return lead(
    `${names[calm]} is the calm one, ${calmShare} of the time. ` +
      `${names[wild]} takes ${wildShare}, with shocks typically ${formatNumber(ratio, 2)} times as large.`,
  );
}

const inLogs = ({ settings }: MixtureReport): string => (settings.log ? ', in logs' : '');

function componentTable(fit: MixtureReport, { names, likeliest }: Reading): Table {
  return {
    id: 'mixture-components',
    title: 'Components',
    columns: [
      { label: 'Component', kind: 'text' },
      { label: 'Weight', kind: 'percent' },
      { label: 'Times most probable', kind: 'integer' },
      { label: 'Typical SD', kind: 'significant' },
      { label: 'Largest AR root', kind: 'number', decimals: 3 },
    ],
    rows: fit.model.state.components.map(({ weight, ar }, k) => [
      names[k],
      weight,
      likeliest.filter((index) => index === k).length,
      fit.details.typicalSpreads[k],
      ar.length > 0 ? autoregressionRadius(ar) : null,
    ]),
    notes: [
      ...(fit.settings.holdout > 0 ? ['The counts include the hold-out.'] : []),
      `Typical SD is the median over time of the component's standard deviation${inLogs(fit)}.`,
      'The root is the largest modulus of an inverse root. Above 1 the component is explosive by itself, though the mixture may still be stationary.',
    ],
  };
}

function colouredSeries(fit: MixtureReport, { names, likeliest }: Reading): Chart {
  const { times, values } = fit.series;
  const points = names.map((name, k): Layer => {
    const [x, y] = [times, values].map((all) => all.filter((_, t) => likeliest[t] === k));
    return { kind: 'points', name, tone: k, x, y };
  });
  return {
    id: 'mixture-series',
    title: 'The series by its most probable component',
    ...timeAxes(fit.series),
    layers: [{ kind: 'line', name: '', tone: 'muted', x: times, y: values }, ...points],
  };
}

function probabilityChart({ series, details }: MixtureReport, { names }: Reading): Chart {
  let lower = details.probabilities[0].map((share) => 0 * share);
  const layers = details.probabilities.map((shares, k): Layer => {
    const band = { lower, upper: lower.map((below, t) => Math.min(1, below + shares[t])) };
    lower = band.upper;
    return { kind: 'band', name: names[k], tone: k, x: series.times, ...band };
  });
  return {
    id: 'mixture-probabilities',
    title: 'Component probabilities, stacked',
    x: { kind: 'time', calendar: series.calendar },
    y: { kind: 'number', label: 'Probability', min: 0, max: 1, percent: true },
    layers,
  };
}

function volatilityChart(fit: MixtureReport): Chart {
  const { series, details } = fit;
  return {
    id: 'mixture-volatility',
    title: 'Conditional volatility and its source',
    x: { kind: 'time', calendar: series.calendar },
    y: { kind: 'number', label: `Standard deviation${inLogs(fit)}`, min: 0 },
    layers: [
      { kind: 'line', name: 'Whole mixture', tone: 'model', x: series.times, y: details.volatility },
      {
        kind: 'line',
        name: 'Within components',
        tone: 'muted',
        x: series.times,
        y: details.withinVolatility,
        dashed: true,
      },
    ],
  };
}

function historyTable({ series, details }: MixtureReport, { names, likeliest }: Reading): Table {
  return {
    id: 'mixture-history',
    title: 'Component probabilities by date',
    detail: true,
    columns: [
      dateColumn(series),
      { label: series.name, kind: 'number' },
      { label: 'Most probable', kind: 'text' },
      ...names.map((label) => ({ label, kind: 'percent' as const })),
      { label: 'Volatility', kind: 'number' },
    ],
    rows: Array.from(series.times, (time, t) => [
      time,
      series.values[t],
      names[likeliest[t]] ?? null,
      ...details.probabilities.map((shares) => shares[t]),
      details.volatility[t],
    ]),
  };
}

export function componentSection(fit: MixtureReport): Section {
  const reading = readingOf(fit);
  return {
    id: 'mixture-components',
    title: 'Components',
    blocks: [
      finding(fit, reading),
      chartBlock(colouredSeries(fit, reading)),
      tableBlock(componentTable(fit, reading)),
      chartBlock(probabilityChart(fit, reading)),
      chartBlock(volatilityChart(fit)),
      tableBlock(historyTable(fit, reading)),
    ],
  };
}
