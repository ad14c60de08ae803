// How the ranking changes with the horizon.

import { countOfPeriods } from '@shared/calendar';
import { lead, tableBlock, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import { listed } from '@shared/report/text';
import { ahead, aheadOver, integerColumn, numberColumn, sharedDecimals, textColumn } from '../../../report/wording';
import type { Compared } from './compared';

const MOST_STEP_COLUMNS = 12;
const MOST_NAMED_RUNS = 4;

function winnersSentence({ series, ranked, byStep }: Compared): string {
  const runs: { from: number; to: number; winner: number }[] = [];
  for (const { step, winner } of byStep) {
    const last = runs.at(-1);
    if (last?.winner === winner && last.to === step - 1) last.to = step;
    else runs.push({ from: step, to: step, winner });
  }
  const winners = new Set(runs.map(({ winner }) => winner));
  if (winners.size === 1) return `${ranked[runs[0].winner].fit.model} is the best at every step that was scored.`;
  const named = runs.length > MOST_NAMED_RUNS ? [runs[0], runs[runs.length - 1]] : runs;
  const phrases = named.map((run) => `${ranked[run.winner].fit.model} at ${aheadOver(series, run)}`);
  return `The best model changes with the horizon: it is ${listed(phrases)}.`;
}

function winnerTable({ series, ranked, byStep }: Compared, decimals: number): Table {
  const place = (crps: number[]): number => 1 + crps.filter((score) => score < crps[0]).length;
  return {
    id: 'winners',
    title: 'The best model at each step',
    columns: [
      textColumn('Forecast'),
      integerColumn('N'),
      textColumn('Best model'),
      numberColumn('Its CRPS', decimals),
      numberColumn('CRPS of the first', decimals),
      integerColumn('Place of the first'),
    ],
    rows: byStep.map(({ step, n, crps, winner }) => [
      ahead(series, step),
      n,
      ranked[winner].fit.model,
      crps[winner],
      crps[0],
      place(crps),
    ]),
    notes: [
      `"The first" is ${ranked[0].fit.model}, which heads the ranking. Small differences between steps are often chance.`,
    ],
    detail: byStep.length > 2 * MOST_STEP_COLUMNS,
  };
}

function crpsTable({ series, ranked, byStep }: Compared, decimals: number): Table {
  const stride = Math.ceil(byStep.length / MOST_STEP_COLUMNS);
  const shown = byStep.filter((_, i) => (byStep.length - 1 - i) % stride === 0);
  return {
    id: 'crps-by-step',
    title: 'CRPS of every model, by how far ahead it forecast',
    columns: [
      textColumn('Model'),
      ...shown.map(({ step }) => numberColumn(countOfPeriods(series.calendar, step), decimals)),
    ],
    rows: ranked.map(({ fit }, place) => [fit.model, ...shown.map(({ crps }) => crps[place])]),
    highlight: [0],
    detail: true,
  };
}

/** Nothing where only one step was scored. */
export function stepSections(comparison: Compared): Section[] {
  const { byStep, ranked } = comparison;
  if (byStep.length < 2 || ranked.length < 2) return [];
  const decimals = sharedDecimals(Float64Array.from(byStep, ({ crps }) => crps[0]));
  const tables = [winnerTable(comparison, decimals), crpsTable(comparison, decimals)];
  return [
    { id: 'by-step', title: 'By horizon', blocks: [lead(winnersSentence(comparison)), ...tables.map(tableBlock)] },
  ];
}
