import type { Chart } from '@shared/report/chart';
import { formatNumber } from '@shared/report/format';
import { chartBlock, lead, tableBlock, type Block, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import { median, present } from '../../../engine/math/statistics';
import { LIKELIHOOD_PASSES } from '../engine/particle/filter';
import type { ParticleRecord } from '../engine/state';
import { numberColumn, textColumn, timeAxes } from '../../../report/wording';
import { shockTimes, type SvReport } from './common';

function summaryTable({ model, settings }: SvReport, record: ParticleRecord, sizes: Float64Array): Table {
  return {
    id: 'particle-summary',
    title: 'The particle filter',
    columns: [textColumn('Quantity'), { label: 'Value', kind: 'significant', digits: 6 }],
    rows: [
      ['Particles', record.count],
      ['Seed', settings.seed],
      ['EM iterations', record.trace.logLik.length],
      ['Iterations averaged for the estimates', record.trace.averaged],
      [`Simulated log-likelihood, from ${LIKELIHOOD_PASSES} passes`, model.logLik],
      ['Its Monte Carlo standard error', record.monteCarloError],
      ['Exact log-likelihood at the estimates', record.exactLogLik],
      ['Its shortfall from the exact maximum', record.shortfall],
      ['Median effective sample size', Math.round(median(sizes))],
      ['Smallest effective sample size', Math.round(sizes.reduce((least, size) => Math.min(least, size), Infinity))],
    ],
    notes: ['Standard errors of the parameters come from the exact likelihood at the estimates.'],
  };
}

function traceBlocks({ logLik, parameters, averaged }: ParticleRecord['trace']): Block[] {
  if (logLik.length === 0) return [];
  const x = logLik.map((_, index) => index + 1);
  const traces = [{ name: 'Log-likelihood', values: logLik }, ...parameters];
  const charts = traces.map(({ name, values }, index): Chart => ({
    id: `em-trace-${index}`,
    title: `${name} by iteration`,
    x: { kind: 'number', label: 'EM iteration' },
    y: { kind: 'number', label: name },
    layers: [{ kind: 'line', name: '', tone: 'model', x, y: values }],
    guides: [{ axis: 'x', at: logLik.length - averaged + 1, label: 'Averaged from here' }],
    size: 'small',
  }));
  const table: Table = {
    id: 'em-trace',
    title: 'Convergence of EM',
    columns: [{ label: 'Iteration', kind: 'integer' }, ...traces.map(({ name }) => numberColumn(name))],
    rows: Array.from(x, (iteration, index) => [iteration, ...traces.map(({ values }) => values[index])]),
    detail: true,
  };
  return [...charts.map(chartBlock), tableBlock(table)];
}

export function particleSections(fit: SvReport): Section[] {
  const { particle } = fit.model.state;
  const { effectiveSizes } = fit.details;
  if (!particle || !effectiveSizes) return [];
  const sentence =
    `With ${particle.count} particles the log-likelihood is ${fit.model.logLik.toFixed(2)}, with a Monte Carlo standard ` +
    `error of ${formatNumber(particle.monteCarloError, 2)}; its exact value is ${particle.exactLogLik.toFixed(2)}.`;
  const sizes: Chart = {
    id: 'effective-sample-size',
    title: 'Effective sample size before resampling',
    x: timeAxes(fit.series).x,
    y: { kind: 'number', label: 'Particles', min: 0, max: particle.count },
    layers: [{ kind: 'line', name: '', tone: 'model', x: shockTimes(fit), y: effectiveSizes }],
  };
  const summary = summaryTable(fit, particle, present(effectiveSizes));
  return [
    {
      id: 'particles',
      title: 'Particle filter',
      blocks: [lead(sentence), chartBlock(sizes), tableBlock(summary), ...traceBlocks(particle.trace)],
    },
  ];
}
