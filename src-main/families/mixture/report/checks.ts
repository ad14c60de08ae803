// Whether the mixture is stationary, and how sure its maximum is.

import { paragraph, tableBlock, type Block, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import { sum } from '../../../engine/math/statistics';
import type { Stationarity } from '../engine/stationarity';
import type { MixtureState } from '../engine/state';

const MAXIMA_OF_A_KIND = 5;
const KINDS = { regular: 'Regular', collapsed: 'Collapsed component', unfinished: 'Did not converge' };

export function stationaritySentence({ firstOrder, secondOrder }: Stationarity): string {
  if (firstOrder >= 1) return 'The fitted mixture is neither first- nor second-order stationary.';
  if (secondOrder >= 1) return 'The fitted mixture is first-order but not second-order stationary.';
  return 'The fitted mixture is first- and second-order stationary.';
}

function stationarityTable({ firstOrder, secondOrder }: Stationarity): Table {
  const rows: [string, number][] = [
    ['First order (mean)', firstOrder],
    ['Second order (variance)', secondOrder],
  ];
  return {
    id: 'mixture-stationarity',
    title: 'Stationarity of the mixture',
    columns: [
      { label: 'Condition', kind: 'text' },
      { label: 'Spectral radius', kind: 'number', decimals: 4 },
      { label: 'Stationary', kind: 'text' },
    ],
    rows: rows.map(([name, radius]) => [name, radius, radius < 1 ? 'Yes' : 'No']),
    notes: [
      'A condition holds where its radius is below 1. Both concern the series after differencing and mean terms.',
    ],
  };
}

export function startsSentence({ starts, maxima }: MixtureState): string {
  const finished = sum(maxima.map((maximum) => maximum.starts));
  const reached =
    maxima[0].kind === 'unfinished' ? 'none converged' : `${maxima[0].starts} reached the reported maximum`;
  if (finished === starts) return `Of ${starts} start${starts === 1 ? '' : 's'}, ${reached}.`;
  return `Of ${starts} starts, the ${finished} most promising were run to the end, and ${reached}.`;
}

function maximaTable({ maxima }: MixtureState): Table {
  const shown = Object.keys(KINDS).flatMap((name) =>
    maxima.filter(({ kind }) => kind === name).slice(0, MAXIMA_OF_A_KIND),
  );
  const hidden = maxima.length - shown.length;
  return {
    id: 'mixture-maxima',
    title: 'Where the starts ended',
    columns: [
      { label: 'Maximum', kind: 'text' },
      { label: 'Log-likelihood, less the reported', kind: 'number', decimals: 3 },
      { label: 'Starts', kind: 'integer' },
    ],
    rows: shown.map(({ kind, logLik, starts }) => [KINDS[kind], logLik - maxima[0].logLik, starts]),
    highlight: [0],
    notes: [
      ...(hidden > 0 ? [`${hidden} lower ${hidden === 1 ? 'maximum is' : 'maxima are'} not shown.`] : []),
      ...(maxima.some(({ kind }) => kind === 'collapsed')
        ? [
            'A collapsed component inflates the likelihood, so such a maximum is reported only where there is no regular one, or where a quarter of the observations are in a spike of repeated prices.',
          ]
        : []),
    ],
  };
}

export function checkSection(state: MixtureState): Section {
  const starts: Block[] = state.starts > 0 ? [paragraph(startsSentence(state)), tableBlock(maximaTable(state))] : [];
  return {
    id: 'mixture-checks',
    title: 'Stationarity and starts',
    blocks: [
      paragraph(stationaritySentence(state.stationarity)),
      tableBlock(stationarityTable(state.stationarity)),
      ...starts,
    ],
  };
}
