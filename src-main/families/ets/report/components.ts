import { isDamped, isGrowthRate } from '@shared/models/ets';
import type { Chart } from '@shared/report/chart';
import { formatNumber, formatPercent } from '@shared/report/format';
import { chartBlock, lead, paragraph, tableBlock, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import { unitLabel } from '@shared/series';
import { halfLifeAt } from '../../../engine/math/statistics';
import type { ReportedFit } from '../../../report/family-reporter';
import { amount, chartTitle, dateColumn, numberColumn, periods, span, timeAxes } from '../../../report/wording';
import type { EtsDetails } from '../engine';
import type { EtsState } from '../engine/run';

export type EtsFit = ReportedFit<EtsState, EtsDetails>;

/** A weight this near an end of its range acts as if it were on it. */
const NEGLIGIBLE = 0.005;

/** A slope or a season: in per cent where it multiplies the price, and otherwise in the price's units. */
interface Effect {
  name: string;
  values: Float64Array;
  relative: boolean;
}

function effectOf(name: string, states: Float64Array, isFactor: boolean, logged: boolean): Effect {
  // A factor of a log has no reading as a change in price, so it is shown as a change in the log.
  const values = states.map((state) => (isFactor ? state - 1 : logged ? Math.expm1(state) : state));
  return { name: isFactor && logged ? `${name} in the log` : name, values, relative: isFactor || logged };
}

function effectsOf({ model, details, settings }: EtsFit): { slope?: Effect; season?: Effect } {
  const { trend, season } = model.state.smoothing;
  return {
    ...(trend !== 'N' && { slope: effectOf('Slope', details.slope, isGrowthRate(trend), settings.log) }),
    ...(season !== 'N' && { season: effectOf('Seasonal effect', details.season, season === 'M', settings.log) }),
  };
}

function latestStates(fit: EtsFit, level: Float64Array): string {
  const { series } = fit;
  const last = level.length - 1;
  const { slope } = effectsOf(fit);
  const where = `At ${span(series, last, last + 1)} the level${fit.model.state.smoothing.season === 'N' ? '' : ', without the season,'} is ${amount(series, level[last])}`;
  if (!slope) return `${where}.`;
  const change = slope.values[last];
  const size = slope.relative ? formatPercent(Math.abs(change), 2) : amount(series, Math.abs(change));
  return `${where}, and its slope is a ${change < 0 ? 'fall' : 'rise'} of ${size} each ${periods(series, 1)}.`;
}

function meaningOfWeights({ model, series }: EtsFit): string {
  const { alpha, beta, gamma, phi, trend, season } = model.state.smoothing;
  const sentences = [
    alpha > 1 - NEGLIGIBLE
      ? 'The level follows each new value in full, as in a random walk, so nothing is smoothed out of it.'
      : alpha < NEGLIGIBLE
        ? 'The level hardly responds to new values.'
        : `The level takes in ${formatPercent(alpha, 0)} of each forecast error.`,
  ];
  if (trend !== 'N' && beta < NEGLIGIBLE / 10) sentences.push('The slope hardly responds to new values.');
  if (isDamped(trend) && phi > 0 && phi < 1) {
    const halfLife = Number(formatNumber(halfLifeAt(phi), 2));
    sentences.push(`Damping halves the slope in about ${halfLife === 1 ? 'one ' : ''}${periods(series, halfLife)}.`);
  }
  if (season !== 'N') {
    sentences.push(
      gamma < NEGLIGIBLE
        ? 'The seasonal pattern is all but fixed.'
        : `Each season's effect takes in ${formatPercent(gamma, 0)} of that season's error.`,
    );
  }
  return sentences.join(' ');
}

export function componentSection(fit: EtsFit): Section {
  const { series, details, settings } = fit;
  const level = settings.log ? details.level.map(Math.exp) : details.level;
  const x = series.times.subarray(0, level.length);
  const actual = series.values.subarray(0, level.length);
  const effects = Object.entries(effectsOf(fit));
  const levelChart: Chart = {
    id: 'ets-level',
    title: chartTitle(series, 'Level'),
    ...timeAxes(series),
    layers: [
      { kind: 'line', name: 'Actual', tone: 'data', x, y: actual },
      { kind: 'line', name: 'Level', tone: 'model', x, y: level },
    ],
  };
  const effectCharts = effects.map(([id, { name, values, relative }]): Chart => ({
    id: `ets-${id}`,
    title: name,
    x: levelChart.x,
    y: { kind: 'number', label: relative ? 'Per cent' : unitLabel(series), percent: relative },
    layers: [{ kind: 'line', name, tone: 'model', x, y: values }],
    guides: [{ axis: 'y', at: 0 }],
    ...(effects.length > 1 && { size: 'half' }),
  }));
  const table: Table = {
    id: 'ets-states',
    title: 'Components',
    columns: [
      dateColumn(series),
      numberColumn('Actual'),
      numberColumn('Level'),
      ...effects.map(([, { name, relative }]) =>
        relative ? ({ label: name, kind: 'percent', decimals: 2 } as const) : numberColumn(name),
      ),
    ],
    rows: Array.from(x, (time, t) => [time, actual[t], level[t], ...effects.map(([, { values }]) => values[t])]),
    notes: ['Each row is updated by the values up to its date, and by no later one.'],
    detail: true,
  };
  return {
    id: 'components',
    title: 'Components',
    blocks: [
      lead(latestStates(fit, level)),
      ...[levelChart, ...effectCharts].map(chartBlock),
      paragraph(meaningOfWeights(fit)),
      tableBlock(table),
    ],
  };
}
