// Predictive densities by horizon, with their modes and highest-density regions.

import { futureTimes, timeLabel } from '@shared/calendar';
import type { Chart, Layer } from '@shared/report/chart';
import { decimalsFor, formatNumber, formatPercent } from '@shared/report/format';
import { caption, chartBlock, lead, note, tableBlock, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import { listed } from '@shared/report/text';
import type { StepDensity } from '../engine/details';
import { dateColumn, numberColumn, valueLabel } from '../../../report/wording';
import type { MixtureReport } from './components';

type Dated = StepDensity & { time: number; date: string };

function datedDensities({ series, details, settings }: MixtureReport): Dated[] {
  const times = futureTimes(series.calendar, series.times[series.times.length - 1], settings.horizon);
  return details.densities.map((density) => {
    const time = times[density.step - 1];
    return { ...density, time, date: timeLabel(series.calendar, time) };
  });
}

function finding(densities: Dated[], level: number): string {
  const split = densities.find(({ modes }) => modes.length > 1);
  const { date, modes, regions } = split ?? densities[0];
  const peaks = listed(modes.map(({ at }) => formatNumber(at)));
  const ranges = regions.map(({ lower, upper }) => `${formatNumber(lower)} to ${formatNumber(upper)}`).join(' or ');
  const region = `the shortest ${level}% region is ${ranges}`;
  return split
    ? `The forecast for ${date} has ${modes.length} peaks, at ${peaks}, so one number describes it poorly; ${region}.`
    : `Each density has one peak. For ${date} the most likely value is ${peaks}, and ${region}.`;
}

function densityChart(fit: MixtureReport, { step, date, x, density, modes, regions }: Dated): Chart {
  const shaded = regions.map(({ lower, upper }): Layer => {
    const inside = (_: number, i: number): boolean => x[i] >= lower && x[i] <= upper;
    const top = density.filter(inside);
    const name = `${fit.settings.level}% highest density`;
    return { kind: 'band', name, tone: 'model', x: x.filter(inside), lower: top.map(() => 0), upper: top };
  });
  return {
    id: `mixture-density-${step}`,
    title: `${date}, step ${step}`,
    size: 'small',
    x: { kind: 'number', label: valueLabel(fit.series) },
    y: { kind: 'number', label: 'Density', min: 0 },
    layers: [
      ...shaded,
      { kind: 'line', name: '', tone: 'model', x, y: density },
      {
        kind: 'points',
        name: 'Mode',
        tone: 'data',
        x: modes.map(({ at }) => at),
        y: modes.map((mode) => mode.density),
      },
    ],
  };
}

function modeTable({ series, settings }: MixtureReport, densities: Dated[]): Table {
  const { x } = densities[0];
  const decimals = Math.max(1, decimalsFor(x[x.length - 1] - x[0]));
  return {
    id: 'mixture-modes',
    title: `Modes and ${settings.level}% highest-density regions`,
    columns: [
      dateColumn(series),
      { label: 'Step', kind: 'integer' },
      { label: 'Density', kind: 'text' },
      numberColumn('Mode', decimals),
      { label: 'Its share', kind: 'percent' },
      numberColumn('Region from', decimals),
      numberColumn('Region to', decimals),
      { label: 'Its probability', kind: 'percent' },
    ],
    rows: densities.flatMap(({ time, step, method, modes, regions }) =>
      Array.from({ length: Math.max(modes.length, regions.length) }, (_, i) => {
        const [mode, region] = [modes.at(i), regions.at(i)];
        const cells = [mode?.at, mode?.probability, region?.lower, region?.upper, region?.probability];
        return [time, step, method, ...cells.map((cell) => cell ?? null)];
      }),
    ),
    notes: [
      "A mode's share is the probability between the troughs on either side of it.",
      'A highest-density region is the shortest set of values with the stated probability. It can come in several pieces, each on a row of its own, and it differs from the forecast limits, which leave equal tails.',
    ],
  };
}

function curveTable({ series }: MixtureReport, densities: Dated[]): Table {
  return {
    id: 'mixture-curves',
    title: 'Points of the densities',
    detail: true,
    columns: [dateColumn(series), { label: series.name, kind: 'number' }, { label: 'Density', kind: 'significant' }],
    rows: densities.flatMap(({ time, x, density }) => Array.from(x, (value, i) => [time, value, density[i]])),
  };
}

function methodNote({ details }: MixtureReport, { step, method, relativeSpread }: Dated): string {
  if (method === 'exact') return 'The density is exact.';
  if (method === 'simulated') {
    return `The density is exact at step 1, and beyond it is averaged over ${details.paths} simulated paths.`;
  }
  return (
    `Beyond step 1 these are naive approximations, which put expectations in place of unknown values. At step ${step} ` +
    `the standard deviation is ${formatPercent(relativeSpread, 0)} of the exact one. The forecast limits do not use them.`
  );
}

export function densitySections(fit: MixtureReport): Section[] {
  const densities = datedDensities(fit);
  if (densities.length === 0) return [];
  const blocks = [
    lead(finding(densities, fit.settings.level)),
    ...densities.map((density) => chartBlock(densityChart(fit, density))),
    tableBlock(modeTable(fit, densities)),
    note(methodNote(fit, densities[densities.length - 1])),
    ...(densities[densities.length - 1].step < fit.settings.horizon
      ? [caption('Later densities are too wide to be drawn.')]
      : []),
    tableBlock(curveTable(fit, densities)),
  ];
  return [{ id: 'mixture-densities', title: 'Predictive densities', blocks }];
}
